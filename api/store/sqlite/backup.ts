// Backing up a whole SQLite database, and restoring it.
import { chmodSync, existsSync, mkdirSync, mkdtempSync, renameSync, statSync } from "node:fs";
import { copyFile, rm } from "node:fs/promises";
import { join } from "node:path";
import { english } from "../../runtime/english.ts";
import { NewerDatabase } from "../migrations.ts";
import { StoreUnavailable } from "../store.ts";
import { explained } from "./database.ts";
import { troubleOf } from "./driver.ts";
import { openSqliteStore, type SqliteStore } from "./store.ts";
import { copyDatabase, examine, runOnFile } from "./whole-file.ts";

/** The suffixes of the files that make up one SQLite database. */
const PARTS = ["", "-wal", "-shm", "-journal"];

export async function backUp(file: string, backup: string): Promise<void> {
  if (existsSync(backup)) throw new Error(`${backup} exists already. Choose another name.`);
  await copyDatabase(file, backup);
}

interface Reading {
  backup: string;
  /** The database that is in use. The working copy is made beside it, where there is room for a database. */
  file: string;
  migrations: string;
}

async function openCopy({ backup, migrations }: Reading, copy: string): Promise<SqliteStore> {
  // Copy the write-ahead log too: a backup made by copying the data folder has its latest edits there.
  for (const part of ["", "-wal"].filter((part) => existsSync(backup + part))) {
    await copyFile(backup + part, copy + part);
    chmodSync(copy + part, 0o600); // Backups are often kept read-only.
  }
  const finding = await examine(copy);
  if (typeof finding === "string") throw new Error(`The file is ${finding}.`);
  return openSqliteStore(copy, migrations);
}

/** Runs `work` on a temporary copy of a backup, migrated to the current format. The backup itself is only read. */
export async function withCopyOf<T>(
  reading: Reading,
  work: (store: SqliteStore, copy: string) => Promise<T>,
): Promise<T> {
  const scratch = `${reading.file}.restoring`;
  mkdirSync(scratch, { recursive: true, mode: 0o700 });
  const copy = join(mkdtempSync(join(scratch, "copy-")), "copy");
  let store: SqliteStore | undefined;
  try {
    store = await openCopy(reading, copy);
    return await work(store, copy);
  } catch (cause) {
    const trouble = troubleOf(cause);
    if (trouble === "full" || trouble === "unwritable") throw explained(cause);
    const ofTheSystem = cause instanceof Error && "syscall" in cause;
    if (ofTheSystem || cause instanceof NewerDatabase || cause instanceof StoreUnavailable) throw cause;
    throw new Error(`${reading.backup} is damaged, or is not a Ringside database. Nothing was changed.`, { cause });
  } finally {
    await store?.close();
    // Windows may keep the copy locked until this process ends. A later call, or the next start, then deletes it.
    await rm(scratch, { recursive: true, force: true }).catch(() => undefined);
  }
}

export interface Restoring extends Reading {
  /** The path to which the replaced database is moved. */
  kept: string;
  /** Runs on the restored database before any server can see it. */
  prepare(store: SqliteStore): Promise<void>;
  /** Runs after every check has passed, just before the files are swapped. */
  beforeReplacing(): Promise<void>;
}

/**
 * Throws if a server has the database open. It tests this by leaving WAL mode, which only a database's sole user can
 * do. That also merges the write-ahead log into the file.
 */
async function ensureUnused(file: string): Promise<void> {
  try {
    await runOnFile(file, { sql: "PRAGMA journal_mode = DELETE" });
  } catch (cause) {
    // A damaged database is the usual reason for a restore, so it is no error here.
    if (troubleOf(cause) === "damaged") return;
    if (troubleOf(cause) !== "locked") throw cause;
    throw new Error(english("command.databaseInUse", { file }), { cause });
  }
}

/** Replaces the database with a backup. The caller must hold the folder's lock. Returns whether there was a database to replace. */
export async function restore(restoring: Restoring): Promise<boolean> {
  const { file, kept, prepare } = restoring;
  const ready = `${file}.${process.pid}.ready`;
  try {
    await withCopyOf(restoring, async (store, copy) => {
      for (const { slug } of await store.listClubs()) await store.load(slug);
      await prepare(store);
      await copyDatabase(copy, ready);
    });
    const replacing = existsSync(file);
    if (statSync(file, { throwIfNoEntry: false })?.size) await ensureUnused(file);
    await restoring.beforeReplacing();
    for (const part of PARTS) if (existsSync(file + part)) renameSync(file + part, kept + part);
    renameSync(ready, file);
    return replacing;
  } finally {
    await rm(ready, { force: true });
  }
}
