// To avoid deadlocks, locks are always taken in one order: the row in the `club` table, then rate-limit buckets by
// name. The lock on a `club` row also guards that club's rows in the other tables.
import { isDeepStrictEqual } from "node:util";
import { retention } from "../store.ts";
import type { Database, Results } from "./database.ts";
import { flag, type Parameters } from "./parameters.ts";

/** Locks the club's row. `UPDLOCK` holds the lock even if the engine sees that the update changes nothing. */
export const LOCK_CLUB = "UPDATE club WITH (UPDLOCK) SET deleted = deleted WHERE slug = @slug;";

/**
 * A query hint that forces an index seek for each row and foreign key. Otherwise a query plan made while the tables
 * were small might scan them, and wait for locks on other clubs' rows.
 */
export const BY_SEEKS = "OPTION (LOOP JOIN, FORCE ORDER)";

/**
 * Makes several reads consistent, with or without snapshot isolation. The `watched` columns of the club's row are read
 * before and after. If they changed, the reads run again with the club locked. So reads seldom delay writes, and writes
 * never starve reads.
 */
export function steadyRead(watched: string, reads: string): (db: Database, parameters: Parameters) => Promise<Results> {
  const stamp = `SELECT ${watched} FROM club WHERE slug = @slug;`;
  const batch = `
    BEGIN TRANSACTION;
    IF @lock = 1 ${LOCK_CLUB}
    ${stamp}
    ${reads}
    ${stamp}
    COMMIT;`;
  return async (db, parameters) => {
    let results = await db.run(batch, { ...parameters, lock: flag(false) });
    if (!isDeepStrictEqual(results.at(0), results.at(-1))) {
      results = await db.run(batch, { ...parameters, lock: flag(true) });
    }
    return results.slice(1, -1);
  };
}

/**
 * SQL that deletes a batch of old rows. Put it after a COMMIT, where it holds no other lock; it skips rows that others
 * have locked. Its failure does not fail the write before it, and the next write prunes what it left.
 */
export function pruning(table: string, condition: string): string {
  return `
    BEGIN TRY
      DELETE TOP (${retention.pruneBatch}) ${table}
      FROM ${table} WITH (FORCESEEK, ROWLOCK, READPAST, READCOMMITTEDLOCK) WHERE ${condition};
    END TRY
    BEGIN CATCH
      IF ERROR_NUMBER() NOT IN (1205, 1222) THROW;
    END CATCH;`;
}
