import { existsSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { ClubSummary } from "../club/contract/computer.ts";
import { english } from "../runtime/english.ts";
import * as operator from "../service/operator.ts";
import { passwordSchema } from "../service/passwords.ts";
import { folders } from "../setup/folders.ts";
import type { Settings } from "../setup/settings.ts";
import { openStore, sqliteFile } from "../setup/stores.ts";
import type { Snapshots } from "../store/sqlite/snapshots.ts";
import type { SqliteStore } from "../store/sqlite/store.ts";
import type { Store } from "../store/store.ts";
import { englishProblem, Failure } from "./failure.ts";
import { prompt } from "./prompt.ts";
import { type ServerFlags, settingsFrom } from "./server-settings.ts";
import { print, warn } from "./terminal.ts";

/** Checks that the database exists, because opening a missing one would create it. */
function existingFile(settings: Settings): string {
  const file = sqliteFile(settings);
  if (existsSync(file)) return file;
  throw new Failure("failed", `There is no database at ${file}. Check --data or RINGSIDE_DATA.`);
}

function sqliteSettings(flags: ServerFlags): Settings {
  const settings = settingsFrom(flags);
  if (!settings.SQL_CONNECTION_STRING) return settings;
  throw new Failure(
    "usage",
    "This is for SQLite, and SQL_CONNECTION_STRING is set. Use SQL Server's own backups, and `ringside after-restore`.",
  );
}

async function withStore(flags: ServerFlags, work: (store: Store) => Promise<void>): Promise<void> {
  const settings = settingsFrom(flags);
  if (!settings.SQL_CONNECTION_STRING) existingFile(settings);
  const store = await openStore(settings);
  try {
    await work(store);
  } finally {
    await store.close();
  }
}

async function findClub(store: Store, slug: string): Promise<ClubSummary> {
  const club = (await store.listClubs()).find((club) => club.slug === slug.toLowerCase());
  if (!club) throw new Failure("failed", `There is no club "${slug}". See \`ringside clubs list\`.`);
  return club;
}

/** A file name with a timestamp. The colons are replaced, because Windows forbids them in file names. */
const datedName = (stem: string): string => `${stem}-${new Date().toISOString().replace(/[:.]/g, "-")}.sqlite`;
const isFolder = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;

export async function backup(path: string, flags: ServerFlags): Promise<void> {
  const file = existingFile(sqliteSettings(flags));
  const copy = resolve(path, isFolder(path) ? datedName("ringside") : "");
  const folder = /[/\\]$/.test(path) ? path : dirname(copy);
  if (!isFolder(folder)) throw new Failure("failed", `There is no folder ${folder}.`);
  const { backUp } = await import("../store/sqlite/backup.ts");
  warn(`Backing up ${file}…`);
  await backUp(file, copy);
  print(copy);
}

const RENEWED = "Every login and key has ended, and open pages will read their club afresh.";

/** Gives each club in a restored database the blocks that it has in the one being replaced. */
async function keepLaterBlocks(restored: SqliteStore, snapshots: Snapshots): Promise<void> {
  const clubs = await restored.listClubs();
  const blocks = await snapshots.latestBlocks(clubs.map(({ slug }) => slug));
  for (const { slug } of clubs) {
    const blocked = blocks.get(slug) ?? [];
    const copy = blocked.length > 0 && (await restored.copyClub(slug));
    if (!copy) continue;
    const club = operator.withLaterBlocks(copy.club, blocked, new Date().toISOString());
    await restored.replaceClub({ ...copy, club }, club.epoch);
  }
}

/** Replaces the database `file` with the backup at `path`. The caller must hold the data folder's lock. */
export async function replaceDatabase(file: string, path: string): Promise<void> {
  const kept = join(dirname(file), datedName("replaced"));
  const sqlite = await import("../store/sqlite/backup.ts");
  const { Snapshots } = await import("../store/sqlite/snapshots.ts");
  warn(`Checking ${path}…`);
  const migrations = folders.sqliteMigrations;
  const snapshots = new Snapshots(file, migrations);
  const replaced = await sqlite.restore({
    backup: path,
    file,
    kept,
    migrations,
    async prepare(store) {
      await keepLaterBlocks(store, snapshots);
      await operator.afterRestore(store);
    },
    // Snapshot the database that is being replaced, so that single clubs can be recovered from it. If it is too damaged
    // for a snapshot, the file itself is still saved as `kept`.
    beforeReplacing: () => snapshots.take("restore").catch(() => undefined),
  });
  print(
    `Restored to ${file}`,
    replaced ? `The database it replaced is kept as ${kept}` : "There was none before.",
    RENEWED,
  );
}

export async function restore(path: string, flags: ServerFlags): Promise<void> {
  const file = sqliteFile(sqliteSettings(flags));
  if (!existsSync(path) || isFolder(path)) throw new Failure("failed", `There is no file ${path}.`);
  const lock = (await import("../store/sqlite/folder-lock.ts")).lockFolderOf(file);
  if (!lock) throw new Failure("failed", english("command.databaseInUse", { file }));
  try {
    await replaceDatabase(file, path);
  } finally {
    lock.release();
  }
}

export function afterRestore(flags: ServerFlags): Promise<void> {
  return withStore(flags, async (store) => {
    await operator.afterRestore(store);
    print(RENEWED);
  });
}

export function listClubs(flags: ServerFlags & { json?: boolean }): Promise<void> {
  return withStore(flags, async (store) => {
    const clubs = await store.listClubs();
    if (flags.json) return print(JSON.stringify(clubs));
    if (clubs.length === 0) return warn("There are no clubs yet.");
    const width = clubs.reduce((widest, { slug }) => Math.max(widest, slug.length), 4);
    // The title is the last column, because names in other scripts are hard to pad to a width.
    const row = (slug: string, rounds: string, edited: string, title: string): string =>
      [slug.padEnd(width), rounds.padStart(6), edited.padEnd(10), title].join("  ");
    print(row("SLUG", "ROUNDS", "EDITED", "TITLE"));
    for (const { slug, rounds, editedAt, title } of clubs) print(row(slug, `${rounds}`, editedAt.slice(0, 10), title));
  });
}

export function removeClub(given: string, flags: ServerFlags & { yes?: boolean }): Promise<void> {
  return withStore(flags, async (store) => {
    const { slug, rounds } = await findClub(store, given);
    const text = `${english("command.confirmRemoval", { slug, rounds })} `;
    const noTerminalAdvice = english("command.removalNeedsYes", { slug, rounds });
    if (!flags.yes && (await prompt({ text, noTerminalAdvice })).trim() !== slug) {
      throw new Failure("failed", "Nothing was removed.");
    }
    const refusal = await operator.removeClub(store, slug);
    if (refusal) throw new Failure("failed", english(refusal.message));
    print(english("command.removed", { slug, rounds }));
  });
}

async function askNewPassword(): Promise<string> {
  const question = { noTerminalAdvice: "Set RINGSIDE_PASSWORD to the new password.", hidden: true };
  const password = await prompt({ ...question, text: "New password: " });
  if (password === (await prompt({ ...question, text: "Once more: " }))) return password;
  throw new Failure("usage", "The two passwords differ. Nothing was changed.");
}

export function resetPassword(given: string, flags: ServerFlags): Promise<void> {
  return withStore(flags, async (store) => {
    const { slug } = await findClub(store, given);
    const { data, error } = passwordSchema.safeParse(process.env.RINGSIDE_PASSWORD || (await askNewPassword()), {
      reportInput: true,
    });
    if (error) throw new Failure("usage", `The password ${englishProblem(error)}.`);
    const refusal = await operator.resetPassword(store, slug, data);
    if (refusal) throw new Failure("failed", english(refusal.message));
    print(`${slug} has a new password. Its logins and keys have ended.`);
  });
}
