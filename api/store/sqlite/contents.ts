// Reads a few facts from a database file without opening it as a store. The file may be in any format, since a snapshot
// is never migrated, so these queries name only columns that the first format had.
import { z } from "zod";
import type { ClubSummary } from "../../club/contract/computer.ts";
import type { SavedBlock } from "../../club/contract/imports.ts";
import { outcomeSchema } from "../../club/state/schemas.ts";
import { summaryRow } from "../records.ts";
import { flagColumn, jsonColumn } from "../tables.ts";
import { SUMMARIES } from "./store.ts";
import { runOnFile } from "./whole-file.ts";

const LATEST_FIRST = "ORDER BY round.at DESC, round.id DESC LIMIT 1";
const nameIn = (side: string): string => `(SELECT name FROM fighter WHERE club = slug AND id = round.${side})`;
const CLUBS = `
  SELECT *,
    (SELECT json_object('a', ${nameIn("a")}, 'b', ${nameIn("b")}, 'outcome', outcome, 'at', at) FROM round
     WHERE club = slug AND id = (SELECT id FROM round WHERE club = slug ${LATEST_FIRST})) AS lastRound,
    (SELECT json_object('title', title, 'at', at) FROM night
     WHERE club = slug AND id = (SELECT night FROM round WHERE club = slug AND night NOT NULL ${LATEST_FIRST})) AS lastNight
  FROM (${SUMMARIES})`;

const latestRow = z.object({
  lastRound: jsonColumn
    .pipe(z.object({ a: z.string(), b: z.string(), outcome: outcomeSchema, at: z.string() }))
    .nullable(),
  lastNight: jsonColumn.pipe(z.object({ title: z.string().nullable(), at: z.string() })).nullable(),
});

export type ClubInFile = ClubSummary & z.infer<typeof latestRow>;

export async function clubsInFile(file: string): Promise<ClubInFile[]> {
  const rows = await runOnFile(file, { query: CLUBS });
  return rows.map((row) => ({ ...summaryRow.parse(row), ...latestRow.parse(row) }));
}

const BLOCKS =
  "SELECT slug, blocked.* FROM club LEFT JOIN blocked ON blocked.club = slug WHERE NOT deleted ORDER BY id";
const blockRow = z.object({
  slug: z.string(),
  name: z.string().nullable(),
  hide: flagColumn.default(false),
  ticket: z.string().nullish(),
  holder: z.string().nullish(),
});

/** Each club's blocks, by slug. A club that has none is listed too, but a deleted club is not. */
export type BlocksByClub = Map<string, SavedBlock[]>;

export async function blocksInFile(file: string): Promise<BlocksByClub> {
  const blocks: BlocksByClub = new Map();
  for (const { slug, name, hide, ticket, holder } of blockRow.array().parse(await runOnFile(file, { query: BLOCKS }))) {
    if (!blocks.has(slug)) blocks.set(slug, []);
    if (name !== null) blocks.get(slug)?.push({ name, hide, ...(ticket && { ticket }), ...(holder && { holder }) });
  }
  return blocks;
}
