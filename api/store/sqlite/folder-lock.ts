// Lets only one server, or one restore, work in a data folder at a time.
import { mkdirSync, readdirSync, rmSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { explained } from "./database.ts";
import { type Connection, driver, troubleOf } from "./driver.ts";
import { snapshotFolder } from "./snapshot-files.ts";

export interface FolderLock {
  release(): void;
}

/** Deletes the working copies that a killed restore or a killed snapshot left. Each can be as large as the database. */
function clearTemporaryFiles(file: string): void {
  const ofRestore = (name: string): boolean =>
    name.startsWith(basename(file)) && /^\.(restoring$|\d+\.ready)/.test(name.slice(basename(file).length));
  const ofSnapshot = (name: string): boolean => /\.sqlite\.\d+\.partial/.test(name);
  for (const [folder, isTemporary] of [
    [dirname(file), ofRestore],
    [snapshotFolder(file), ofSnapshot],
  ] as const) {
    try {
      for (const name of readdirSync(folder).filter(isTemporary)) rmSync(join(folder, name), { recursive: true });
    } catch {
      // There may be no snapshots yet. On Windows another program may hold a file open, and the next start tries again.
    }
  }
}

/**
 * Takes the lock of the folder that holds the database `file`. Returns undefined if another process has it.
 *
 * The lock is an open SQLite transaction on an empty file, because Node has no file locks of its own. Every operating
 * system releases it when the process ends, so a crash leaves nothing stale, and a copy of the folder is not locked.
 */
export function lockFolderOf(file: string): FolderLock | undefined {
  mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
  let db: Connection | undefined;
  try {
    db = driver.connect(join(dirname(file), "running.lock"));
    db.exec("PRAGMA busy_timeout = 0; PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE");
  } catch (error) {
    db?.close();
    if (troubleOf(error) === "locked") return undefined;
    throw explained(error);
  }
  clearTemporaryFiles(file);
  return {
    release() {
      db.exec("ROLLBACK");
      db.close();
    },
  };
}
