// Finds the snapshots that hold a round which no other snapshot has, such as one that a restore took out of its club.
import { z } from "zod";
import type { Snapshot } from "./snapshot-files.ts";
import { examine, runOnFile, sqlText } from "./whole-file.ts";

/**
 * A SQL condition: the database `schema` has the round `missing`. The time is compared as well as the id, because after a
 * restore of the whole file, a club gives out the same ids again.
 */
const hasRound = (schema: string): string =>
  `EXISTS (SELECT 1 FROM ${schema}.round AS r WHERE r.club = missing.club AND r.id = missing.id AND r.at = missing.at)`;

const withAttached = ({ file }: Snapshot, sql: string): string =>
  `ATTACH ${sqlText(file)} AS other; ${sql}; DETACH other;`;

const serialRows = z.array(z.object({ serial: z.int() }));

async function compare(candidates: Snapshot[], [latest, ...kept]: Snapshot[]): Promise<Snapshot[]> {
  if (!latest) return candidates;
  // The latest snapshot has nearly every round, so comparing with it first keeps the table of missing rounds small.
  const collect = ({ serial }: Snapshot): string =>
    `INSERT INTO missing SELECT ${serial}, club, id, at FROM other.round AS missing WHERE NOT ${hasRound("main")}`;
  const sql = [
    "CREATE TEMP TABLE missing (serial, club, id, at);",
    ...candidates.map((snapshot) => withAttached(snapshot, collect(snapshot))),
    ...kept.map((snapshot) => withAttached(snapshot, `DELETE FROM missing WHERE ${hasRound("other")}`)),
  ].join("\n");
  const query = "SELECT DISTINCT MAX(serial) AS serial FROM missing GROUP BY club, id, at";
  const rows = serialRows.parse(await runOnFile(latest.file, { sql, query }));
  return candidates.filter((snapshot) => rows.some(({ serial }) => serial === snapshot.serial));
}

async function soundAmong(snapshots: Snapshot[]): Promise<Snapshot[]> {
  const sound = [];
  for (const snapshot of snapshots) if (typeof (await examine(snapshot.file)) === "object") sound.push(snapshot);
  return sound;
}

/**
 * The `candidates` for deletion that must stay, because they hold a round that none of the `kept` snapshots has. Of
 * several that hold the same round, only the latest is needed. Both lists must have the latest first.
 */
export async function lastCopiesAmong(candidates: Snapshot[], kept: Snapshot[]): Promise<Snapshot[]> {
  if (candidates.length === 0) return [];
  try {
    return await compare(candidates, kept);
  } catch {
    // One damaged snapshot fails the whole comparison. It cannot be restored, so it counts as holding no rounds.
    return compare(await soundAmong(candidates), await soundAmong(kept));
  }
}
