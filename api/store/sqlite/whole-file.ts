// Checking and copying a whole database file. This runs in a worker thread, so that it does not block requests, and
// because libsql releases a file only when its thread ends: Windows cannot rename or delete a file that is open.
import { once } from "node:events";
import { closeSync, fsyncSync, openSync, renameSync, rmSync, statSync } from "node:fs";
import { Worker } from "node:worker_threads";
import { z } from "zod";
import { driver, troubleOf } from "./driver.ts";

/**
 * The worker thread's code. It is a string, because the server is bundled and has no separate file to start a thread
 * from.
 */
const THREAD = `
  const { parentPort, workerData: { path, file, sql, query } } = require("node:worker_threads");
  const driver = require(path);
  let db;
  try {
    db = new (driver.DatabaseSync ?? driver)(file);
    db.exec("PRAGMA busy_timeout = 2000;" + sql);
    parentPort.postMessage({ rows: query ? db.prepare(query).all() : [] });
  } catch (error) {
    parentPort.postMessage({ failure: { ...error, message: error.message } });
  } finally {
    db?.close();
  }`;

/** Quotes text as a SQL literal, for the statements that `runOnFile` runs without parameters. */
export const sqlText = (text: string): string => `'${text.replaceAll("'", "''")}'`;

export async function runOnFile(file: string, { sql = "", query = "" }): Promise<unknown[]> {
  const workerData = { path: driver.path, file, sql, query };
  const thread = new Worker(THREAD, { eval: true, workerData, env: {}, execArgv: ["--no-warnings"] });
  const [[{ rows, failure }]] = await Promise.all([once(thread, "message"), once(thread, "exit")]);
  if (failure) throw Object.assign(new Error(), failure);
  return rows;
}

const SOUND = `
  CREATE TEMP TABLE verdict (sound, CONSTRAINT "its pages, indexes and keys agree" CHECK (sound));
  INSERT INTO verdict SELECT integrity_check = 'ok' FROM pragma_integrity_check;
  INSERT INTO verdict SELECT 0 FROM pragma_foreign_key_check;
  INSERT INTO verdict SELECT json_valid(reversal) FROM step;`;
const CONTENTS = "SELECT user_version AS format, (SELECT COUNT(epoch) FROM club) AS clubs FROM pragma_user_version";
const contentsRows = z.tuple([z.object({ format: z.int(), clubs: z.int() })]);

/**
 * What `examine` found in a database file. `clubs` includes deleted clubs, so 0 means that there has never been one.
 */
export type Finding = "missing" | "empty" | "damaged" | { format: number; clubs: number };

/**
 * Checks every page of a database. Rejects only on an error that says nothing about the file's health, such as a lock.
 */
export async function examine(file: string): Promise<Finding> {
  // A missing or empty file is not opened: SQLite would treat it as a new database and delete its write-ahead log.
  const size = statSync(file, { throwIfNoEntry: false })?.size;
  if (!size) return size === 0 ? "empty" : "missing";
  try {
    return contentsRows.parse(await runOnFile(file, { sql: SOUND, query: CONTENTS }))[0];
  } catch (error) {
    const trouble = troubleOf(error);
    if (trouble === "damaged" || trouble === "bad-statement") return "damaged";
    throw error;
  }
}

/**
 * Writes a consistent copy of the database that only its owner can read. The copy gets its final name only once it is
 * complete.
 */
export async function copyDatabase(file: string, copy: string): Promise<void> {
  const partial = `${copy}.${process.pid}.partial`;
  const descriptor = openSync(partial, "wx", 0o600);
  try {
    await runOnFile(file, { sql: `VACUUM INTO ${sqlText(partial)}` })
      .then(() => fsyncSync(descriptor))
      .finally(() => closeSync(descriptor));
    renameSync(partial, copy);
  } finally {
    rmSync(partial, { force: true });
  }
}
