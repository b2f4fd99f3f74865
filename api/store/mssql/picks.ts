// Every write here first locks the club's row, which guards its rows in the tables of picks too.
import {
  ALL_TIME,
  type AsOf,
  PICK_TABLES,
  type PickStore,
  pickerColumns,
  pickerRows,
  tallyRows,
  totalRows,
} from "../picks.ts";
import type { Database } from "./database.ts";
import { BY_SEEKS, LOCK_CLUB } from "./locking.ts";
import { ascii, json, type Parameters, whole } from "./parameters.ts";

/** Text from JSON has the database's default collation, which ignores letter case. A member's key must not. */
const EXACT = "COLLATE Latin1_General_BIN2";
const keysIn = (parameter: string): string =>
  `(SELECT given_key ${EXACT} AS given_key FROM OPENJSON(${parameter}) WITH (given_key VARCHAR(100) '$')) AS given`;

/** Begins a transaction, or ends the batch with no result sets if the club has been edited since `@version`. */
const BEGIN_IF_CURRENT = `
  BEGIN TRANSACTION;
  UPDATE club WITH (UPDLOCK) SET deleted = deleted
  WHERE slug = @slug AND epoch = @epoch AND version = @version AND deleted = 0;
  IF @@ROWCOUNT = 0
  BEGIN
    ROLLBACK;
    RETURN;
  END;`;

function asOf({ slug, epoch, version }: AsOf): Parameters {
  return { slug: ascii(slug), epoch: ascii(epoch), version: whole(version) };
}

const TALLIES = "SELECT [set], fighter, picks, night, points FROM pick_tally WHERE club = @slug";

const READ_PICKERS = `
  SELECT member, names FROM ${keysIn("@members")} JOIN picker ON club = @slug AND member = given_key ${BY_SEEKS};
  SELECT holder, COUNT(*) AS [count]
  FROM ${keysIn("@holders")} JOIN picker ON club = @slug AND holder = given_key
  WHERE since > @since AND since < @until GROUP BY holder ${BY_SEEKS};`;

const GIVEN_PICKERS = `(
  SELECT member ${EXACT} AS member, names, holder, since FROM OPENJSON(@pickers)
  WITH (member VARCHAR(100), names VARCHAR(8000), holder VARCHAR(100), since VARCHAR(40))) AS given`;
const GIVEN_PICKS = `(
  SELECT member ${EXACT} AS member, fighter FROM OPENJSON(@picks) WITH (member VARCHAR(100), fighter INT)) AS given`;
const SAME_PICKER = "stored.club = @slug AND stored.member = given.member";
const SAME_PICK = `${SAME_PICKER} AND stored.[set] = @set`;

// Each pick adds one to its fighter's tally, and takes one from the tally of the pick that it replaces.
const SAVE_PICKS = `
  ${BEGIN_IF_CURRENT}
  UPDATE stored SET names = given.names FROM ${GIVEN_PICKERS} JOIN picker AS stored ON ${SAME_PICKER} ${BY_SEEKS};
  INSERT INTO picker (club, member, names, holder, since)
  SELECT @slug, member, names, holder, since FROM ${GIVEN_PICKERS}
  WHERE NOT EXISTS (SELECT 1 FROM picker AS stored WHERE ${SAME_PICKER}) ${BY_SEEKS};
  INSERT INTO picker (club, member, names, holder, since)
  SELECT @slug, member, '', '', '' FROM ${GIVEN_PICKS}
  WHERE NOT EXISTS (SELECT 1 FROM picker AS stored WHERE ${SAME_PICKER}) ${BY_SEEKS};

  INSERT INTO pick_tally (club, [set], fighter, picks, points)
  SELECT DISTINCT @slug, @set, fighter, 0, 0 FROM ${GIVEN_PICKS}
  WHERE NOT EXISTS (SELECT 1 FROM pick_tally WHERE club = @slug AND [set] = @set AND fighter = given.fighter);
  UPDATE pick_tally SET picks = picks
    + (SELECT COUNT(*) FROM ${GIVEN_PICKS} WHERE given.fighter = pick_tally.fighter)
    - (SELECT COUNT(*) FROM ${GIVEN_PICKS} JOIN pick AS stored ON ${SAME_PICK} WHERE stored.fighter = pick_tally.fighter)
  WHERE club = @slug AND [set] = @set ${BY_SEEKS};

  UPDATE stored SET fighter = given.fighter FROM ${GIVEN_PICKS} JOIN pick AS stored ON ${SAME_PICK} ${BY_SEEKS};
  INSERT INTO pick (club, [set], member, fighter)
  SELECT @slug, @set, member, fighter FROM ${GIVEN_PICKS}
  WHERE NOT EXISTS (SELECT 1 FROM pick AS stored WHERE ${SAME_PICK}) ${BY_SEEKS};
  ${TALLIES} AND [set] = @set;
  COMMIT;`;

const GIVEN_TALLIES = "OPENJSON(@tallies) WITH ([set] INT '$.set', fighter INT, night INT, points INT) AS given";
const SAME_TALLY = "tally.club = @slug AND tally.[set] = given.[set] AND tally.fighter = given.fighter";

/** What the picks of the given tallies add to each total, by the `night` and `points` that are stored for them. */
const WORTH = `(
  SELECT scope.night, pick.member, SUM(tally.points) AS points,
         SUM(SIGN(tally.points)) AS right_picks, SUM(1 - SIGN(tally.points)) AS wrong_picks
  FROM ${GIVEN_TALLIES} JOIN pick_tally AS tally ON ${SAME_TALLY} AND tally.night IS NOT NULL
  CROSS APPLY (SELECT tally.night UNION ALL SELECT ${ALL_TIME}) AS scope (night)
  JOIN pick ON pick.club = @slug AND pick.[set] = tally.[set] AND pick.fighter = tally.fighter
  GROUP BY scope.night, pick.member) AS worth`;
const SAME_TOTAL = "stored.club = @slug AND stored.night = worth.night AND stored.member = worth.member";

const moveTotals = (sign: "+" | "-"): string => `
  UPDATE stored SET points = stored.points ${sign} worth.points,
    right_picks = stored.right_picks ${sign} worth.right_picks, wrong_picks = stored.wrong_picks ${sign} worth.wrong_picks
  FROM ${WORTH} JOIN pick_total AS stored ON ${SAME_TOTAL} ${BY_SEEKS};`;

const SCORE_PICKS = `
  ${BEGIN_IF_CURRENT}
  ${moveTotals("-")}
  UPDATE tally SET night = given.night, points = given.points
  FROM ${GIVEN_TALLIES} JOIN pick_tally AS tally ON ${SAME_TALLY} ${BY_SEEKS};
  ${moveTotals("+")}
  INSERT INTO pick_total (club, night, member, points, right_picks, wrong_picks)
  SELECT @slug, night, member, points, right_picks, wrong_picks FROM ${WORTH}
  WHERE NOT EXISTS (SELECT 1 FROM pick_total AS stored WHERE ${SAME_TOTAL}) ${BY_SEEKS};
  DELETE FROM pick WHERE club = @slug AND [set] < @keep_from;
  DELETE FROM pick_tally WHERE club = @slug AND [set] < @keep_from;
  COMMIT;
  SELECT 'scored' AS outcome;`;

const TOTALS = `
  SELECT total.member, names, points, right_picks AS [right], wrong_picks AS wrong
  FROM pick_total AS total JOIN picker ON picker.club = total.club AND picker.member = total.member
  WHERE total.club = @slug AND night = @night AND right_picks + wrong_picks > 0;`;

// A scored tally keeps its count, because the other pickers' points were worked out from it.
const FORGET_PICKER = `
  BEGIN TRANSACTION;
  ${LOCK_CLUB}
  UPDATE pick_tally SET picks = picks - 1 WHERE club = @slug AND night IS NULL AND EXISTS (
    SELECT 1 FROM pick
    WHERE pick.club = @slug AND member = @member AND pick.[set] = pick_tally.[set] AND pick.fighter = pick_tally.fighter);
  DELETE FROM pick
  WHERE club = @slug AND member = @member AND [set] IN (SELECT [set] FROM pick_tally WHERE club = @slug);
  DELETE FROM pick_total WHERE club = @slug AND member = @member;
  UPDATE picker SET member = @nobody, names = '' WHERE club = @slug AND member = @member;
  COMMIT;`;

export const CLEAR_PICKS = PICK_TABLES.map((table) => `DELETE FROM ${table} WHERE club = @slug;`).join("\n");

export function pickStoreOn(db: Database): PickStore {
  return {
    async readPickers(slug, { members, newcomers }) {
      const [pickers, counted] = await db.run(READ_PICKERS, {
        slug: ascii(slug),
        members: json(members),
        holders: json(newcomers?.holders ?? []),
        since: ascii(newcomers?.since),
        until: ascii(newcomers?.until),
      });
      return pickerRows.parse({ pickers, newcomers: counted });
    },
    async savePicks(club, { set, pickers, picks }) {
      const given = { set: whole(set), pickers: json(pickers.map(pickerColumns)), picks: json(picks) };
      const [tallies] = await db.run(SAVE_PICKS, { ...asOf(club), ...given });
      return tallies ? tallyRows.parse(tallies) : "conflict";
    },
    async readTallies(slug, set) {
      const [rows] = await db.run(set ? `${TALLIES} AND [set] = @set;` : TALLIES, {
        slug: ascii(slug),
        set: whole(set),
      });
      return tallyRows.parse(rows);
    },
    async scorePicks(club, tallies, keepFrom) {
      const [scored] = await db.run(SCORE_PICKS, { ...asOf(club), tallies: json(tallies), keep_from: whole(keepFrom) });
      return scored ? "scored" : "conflict";
    },
    async readPickTotals(slug, night) {
      return totalRows.parse((await db.run(TOTALS, { slug: ascii(slug), night: whole(night) }))[0]);
    },
    async forgetPicker(slug, member, nobody) {
      await db.run(FORGET_PICKER, { slug: ascii(slug), member: ascii(member), nobody: ascii(nobody) });
    },
  };
}
