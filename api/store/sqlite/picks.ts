import { z } from "zod";
import type { Tally } from "../../club/picks/scoring.ts";
import {
  ALL_TIME,
  type AsOf,
  PICK_TABLES,
  type PickBatch,
  type PickerQuery,
  type PickerRows,
  type PickStore,
  pickerColumns,
  pickerRows,
  tallyRows,
  totalRows,
} from "../picks.ts";
import type { Database } from "./database.ts";

const TALLIES = "SELECT [set], fighter, picks, night, points FROM pick_tally WHERE club = :slug";

function isCurrent(db: Database, { slug, epoch, version }: AsOf): boolean {
  const sql = "SELECT 1 FROM club WHERE slug = :slug AND epoch = :epoch AND version = :version AND NOT deleted";
  return db.row(sql, { slug, epoch, version }) !== undefined;
}

function readPickers(db: Database, slug: string, { members, newcomers }: PickerQuery): PickerRows {
  const known =
    "SELECT member, names FROM picker WHERE club = :slug AND member IN (SELECT value FROM json_each(:keys))";
  const counted = `
    SELECT holder, COUNT(*) AS count FROM picker
    WHERE club = :slug AND holder IN (SELECT value FROM json_each(:keys)) AND since > :since AND since < :until
    GROUP BY holder`;
  return pickerRows.parse({
    pickers: db.rows(known, { slug, keys: JSON.stringify(members) }),
    newcomers: newcomers
      ? db.rows(counted, {
          slug,
          keys: JSON.stringify(newcomers.holders),
          since: newcomers.since,
          until: newcomers.until,
        })
      : [],
  });
}

function savePicks(db: Database, club: AsOf, { set, pickers, picks }: PickBatch): Tally[] | "conflict" {
  if (!isCurrent(db, club)) return "conflict";
  const { slug } = club;
  db.run(
    `INSERT INTO picker (club, member, names, holder, since)
     SELECT :slug, value ->> 'member', value ->> 'names', value ->> 'holder', value ->> 'since'
     FROM json_each(:rows) WHERE true
     ON CONFLICT DO UPDATE SET names = excluded.names`,
    { slug, rows: JSON.stringify(pickers.map(pickerColumns)) },
  );
  const given = { slug, set, rows: JSON.stringify(picks) };
  db.run(
    `INSERT OR IGNORE INTO picker (club, member, names, holder, since)
     SELECT :slug, value ->> 'member', '', '', '' FROM json_each(:rows)`,
    { slug, rows: given.rows },
  );
  // Each pick adds one to its fighter's tally, and takes one from the tally of the pick that it replaces.
  db.run(
    `INSERT INTO pick_tally (club, [set], fighter, picks, points)
     SELECT :slug, :set, fighter, SUM(change), 0 FROM (
       SELECT value ->> 'fighter' AS fighter, 1 AS change FROM json_each(:rows)
       UNION ALL
       SELECT fighter, -1 FROM pick
       WHERE club = :slug AND [set] = :set AND member IN (SELECT value ->> 'member' FROM json_each(:rows)))
     GROUP BY fighter
     ON CONFLICT DO UPDATE SET picks = picks + excluded.picks`,
    given,
  );
  db.run(
    `REPLACE INTO pick (club, [set], member, fighter)
     SELECT :slug, :set, value ->> 'member', value ->> 'fighter' FROM json_each(:rows)`,
    given,
  );
  return tallyRows.parse(db.rows(`${TALLIES} AND [set] = :set`, { slug, set }));
}

/** Adds one tally's picks to the totals of its night and of all time, or with a `sign` of -1 takes them out. */
const ADD_TO_TOTALS = `
  INSERT INTO pick_total (club, night, member, points, right_picks, wrong_picks)
  SELECT :slug, iif(scope.all_time, ${ALL_TIME}, tally.night), pick.member,
         :sign * tally.points, :sign * (tally.points > 0), :sign * (tally.points = 0)
  FROM pick_tally AS tally CROSS JOIN (SELECT true AS all_time UNION SELECT false) AS scope
  CROSS JOIN pick USING (club, [set], fighter)
  WHERE tally.club = :slug AND tally.[set] = :set AND tally.fighter = :fighter AND tally.night IS NOT NULL
  ON CONFLICT DO UPDATE SET points = points + excluded.points,
    right_picks = right_picks + excluded.right_picks, wrong_picks = wrong_picks + excluded.wrong_picks`;

function scorePicks(db: Database, club: AsOf, tallies: Tally[], keepFrom: number): "scored" | "conflict" {
  if (!isCurrent(db, club)) return "conflict";
  const { slug } = club;
  for (const { set, fighter, night, points } of tallies) {
    db.run(ADD_TO_TOTALS, { slug, set, fighter, sign: -1 });
    db.run(
      `UPDATE pick_tally SET night = :night, points = :points
       WHERE club = :slug AND [set] = :set AND fighter = :fighter`,
      { slug, set, fighter, night, points },
    );
    db.run(ADD_TO_TOTALS, { slug, set, fighter, sign: 1 });
  }
  for (const table of ["pick", "pick_tally"]) {
    db.run(`DELETE FROM ${table} WHERE club = :slug AND [set] < :keepFrom`, { slug, keepFrom });
  }
  return "scored";
}

const TOTALS = `
  SELECT member, names, points, right_picks AS [right], wrong_picks AS wrong
  FROM pick_total CROSS JOIN picker USING (club, member)
  WHERE club = :slug AND night = :night AND right_picks + wrong_picks > 0`;

function forgetPicker(db: Database, slug: string, member: string, nobody: string): void {
  const own = "club = :slug AND member = :member";
  // A scored tally keeps its count, because the other pickers' points were worked out from it.
  db.run(
    `UPDATE pick_tally SET picks = picks - 1 WHERE club = :slug AND night IS NULL AND EXISTS (
       SELECT 1 FROM pick WHERE ${own} AND [set] = pick_tally.[set] AND fighter = pick_tally.fighter)`,
    { slug, member },
  );
  db.run(`DELETE FROM pick WHERE ${own} AND [set] IN (SELECT [set] FROM pick_tally WHERE club = :slug)`, {
    slug,
    member,
  });
  db.run(`DELETE FROM pick_total WHERE ${own}`, { slug, member });
  db.run(`UPDATE picker SET member = :nobody, names = '' WHERE ${own}`, { slug, member, nobody });
}

export function clearPicks(db: Database, slug: string): void {
  for (const table of PICK_TABLES) db.run(`DELETE FROM ${table} WHERE club = :slug`, { slug });
}

/** A club's rows in each of `PICK_TABLES`, as JSON: a list that has a list of column values for each row. */
export type CopiedPicks = string[];

function columnsOf(db: Database, table: string): string[] {
  const rows = z
    .object({ name: z.string() })
    .array()
    .parse(db.rows(`PRAGMA table_info(${table})`));
  return rows.map(({ name }) => `[${name}]`);
}

export function copyPicks(db: Database, slug: string): CopiedPicks {
  return PICK_TABLES.map((table) => {
    const sql = `SELECT json_group_array(json_array(${columnsOf(db, table)})) AS copy FROM ${table} WHERE club = :slug`;
    return z.object({ copy: z.string() }).parse(db.row(sql, { slug })).copy;
  });
}

export function replacePicks(db: Database, slug: string, copied: CopiedPicks): void {
  clearPicks(db, slug);
  PICK_TABLES.forEach((table, index) => {
    const values = columnsOf(db, table).map((_, column) => `value ->> ${column}`);
    db.run(`INSERT INTO ${table} SELECT ${values} FROM json_each(:rows)`, { rows: copied[index] ?? "[]" });
  });
}

export function pickStoreOn(db: Database): PickStore {
  return {
    readPickers: (slug, query) => db.read(() => readPickers(db, slug, query)),
    savePicks: (club, batch) => db.write(() => savePicks(db, club, batch)),
    readTallies: (slug, set) =>
      db.read(() =>
        tallyRows.parse(set ? db.rows(`${TALLIES} AND [set] = :set`, { slug, set }) : db.rows(TALLIES, { slug })),
      ),
    scorePicks: (club, tallies, keepFrom) => db.write(() => scorePicks(db, club, tallies, keepFrom)),
    readPickTotals: (slug, night) => db.read(() => totalRows.parse(db.rows(TOTALS, { slug, night }))),
    forgetPicker: (slug, member, nobody) => db.write(() => forgetPicker(db, slug, member, nobody)),
  };
}
