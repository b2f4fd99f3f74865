import { existsSync, mkdirSync, readFileSync, rmSync, statSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { afterEach, expect, onTestFinished, test, vi } from "vitest";
import { FORMAT } from "../../../api/club/state/formats.ts";
import { folders } from "../../../api/setup/folders.ts";
import { pendingMigrations } from "../../../api/store/migrations.ts";
import { blocksInFile, clubsInFile } from "../../../api/store/sqlite/contents.ts";
import { openGuardedStore } from "../../../api/store/sqlite/guarded.ts";
import { keeping, surplusOf } from "../../../api/store/sqlite/snapshot-files.ts";
import { examine, runOnFile } from "../../../api/store/sqlite/whole-file.ts";
import { DamagedDatabase } from "../../../api/store/store.ts";
import { aFolder } from "../../cli/command.ts";

import { aClubIn } from "../clubs.ts";

afterEach(() => vi.useRealTimers());

async function open(file) {
  const store = await openGuardedStore(file, folders.sqliteMigrations);
  onTestFinished(() => store.close());
  return store;
}

/** A data folder with one club, as a server has it. */
async function aServedFile() {
  const file = join(aFolder(), "ringside.sqlite");
  const store = await open(file);
  const it = await aClubIn(store);
  const warnings = [];
  store.keepSnapshots((warning) => warnings.push(warning));
  async function occasions() {
    await store.snapshots.settled();
    return store.snapshots.list().map(({ occasion }) => occasion);
  }
  await occasions();
  return { file, store, it, warnings, occasions };
}

test("a snapshot is taken at the start, at a night's end, before a deletion and at the stop", async () => {
  const { store, it, occasions } = await aServedFile();
  await it.edit();
  await it.edit({ type: "endNight", input: {} });
  await expect.poll(occasions).toEqual(["night", "start"]);
  await it.edit();
  await it.change({ deleteClub: true });
  await store.close();
  expect(await occasions()).toEqual(["stop", "deletion", "night", "start"]);
  const rounds = async (snapshot) => (await store.snapshots.clubsIn(snapshot)).map(({ rounds }) => rounds);
  expect(await Promise.all(store.snapshots.list().map(rounds))).toEqual([[], [2], [1], [0]]);
});

test("one is taken daily, also once the clock has been put back, and at most one a minute for nights", async () => {
  vi.useFakeTimers({ toFake: ["setInterval", "setTimeout", "Date", "performance"] });
  const { it, occasions } = await aServedFile();
  const after = (ms) => vi.advanceTimersByTimeAsync(ms).then(occasions);
  expect(await after(23.9 * 3_600_000)).toEqual(["start"]);
  expect(await after(600_000)).toEqual(["daily", "start"]);
  vi.setSystemTime(Date.now() - 365 * 86_400_000);
  expect(await after(600_000)).toEqual(["daily", "daily", "start"]);

  for (let again = 0; again < 3; again++) {
    await it.edit({ type: "endNight", input: {} });
    await it.edit({ type: "undo", input: {} });
    expect(await after(1000)).toEqual(["night", "daily", "daily", "start"]);
  }
  expect((await after(60_000)).slice(0, 3)).toEqual(["night", "night", "daily"]);
});

test("one is taken after an import, and every ten minutes for as long as a club is edited", async () => {
  vi.useFakeTimers({ toFake: ["setInterval", "setTimeout", "Date", "performance"] });
  const { it, occasions } = await aServedFile();
  const after = (ms) => vi.advanceTimersByTimeAsync(ms).then(occasions);
  const rounds = [{ a: "Ann", b: "Bob", outcome: "a", at: null, note: null }];
  await it.edit({ type: "importRounds", input: { rounds } });
  expect(await after(0)).toEqual(["import", "start"]);
  await it.edit();
  expect(await after(600_000)).toEqual(["play", "import", "start"]);
  expect(await after(600_000)).toEqual(["play", "import", "start"]);
  await it.edit();
  expect(await after(600_000)).toEqual(["play", "play", "import", "start"]);
});

/** The database of release 0.1.0, which has format 1, migrated as far as `format`. */
async function aFileInFormat(format) {
  const file = join(aFolder(), "ringside.sqlite");
  writeFileSync(file, gunzipSync(readFileSync("test/fixtures/0.1.0/ringside.sqlite.gz")));
  for (const { number, sql } of pendingMigrations(folders.sqliteMigrations, 1).slice(0, format - 1)) {
    await runOnFile(file, { sql: `${sql}\nPRAGMA user_version = ${number};` });
  }
  return file;
}

test.each([1, FORMAT - 1])("a database in format %i is copied before it is migrated", async (format) => {
  const file = await aFileInFormat(format);
  const snapshots = (await open(file)).snapshots.list();
  expect(snapshots).toMatchObject([{ occasion: "migration" }]);
  expect([await examine(snapshots[0].file), await examine(file)]).toMatchObject([{ format }, { format: FORMAT }]);
});

test("a snapshot from the first release is described, and its blocks are read, without migrating it", async () => {
  const file = await aFileInFormat(1);
  const store = await open(file);
  const [snapshot] = store.snapshots.list();
  const clubs = await store.snapshots.clubsIn(snapshot);
  expect(clubs).toEqual(await clubsInFile(file));
  expect(clubs).toContainEqual(
    expect.objectContaining({ lastRound: expect.objectContaining({ a: expect.any(String) }) }),
  );
  const blocks = await blocksInFile(snapshot.file);
  expect(blocks).toEqual(await blocksInFile(file));
  expect([...blocks.values()].flat()).toContainEqual({ name: expect.any(String), hide: false });
});

const overwrite = (file) => writeFileSync(file, readFileSync(file).fill(7, 8192, 20_480));

test.each([
  ["damaged", "overwritten in the middle", overwrite],
  ["damaged", "cut short", (file) => truncateSync(file, 9000)],
  ["damaged", "replaced by text", (file) => writeFileSync(file, "a,b,outcome\n".repeat(500))],
  [
    "damaged",
    "without its fighters",
    (file) => runOnFile(file, { sql: "PRAGMA foreign_keys = 0; DELETE FROM fighter" }),
  ],
  ["damaged", "with a garbled undo step", (file) => runOnFile(file, { sql: "UPDATE step SET reversal = '{'" })],
  ["empty", "cut to nothing", (file) => truncateSync(file, 0)],
  ["missing", "deleted", (file) => rmSync(file)],
])("a file is called %s when it is %s, with the latest good snapshot, and is left alone", async (word, _, harm) => {
  const { store, it } = await aServedFile();
  await it.edit();
  await store.close();
  // Use a copy, because the driver may still have the original file open.
  const [stop, start] = store.snapshots.list();
  const file = join(store.snapshots.folder, "../other.sqlite");
  writeFileSync(file, readFileSync(stop.file));
  overwrite(stop.file);
  await harm(file);
  const bytes = () => existsSync(file) && readFileSync(file).toString("base64");
  const before = bytes();

  const error = await open(file).catch((error) => error);
  expect(error).toBeInstanceOf(DamagedDatabase);
  expect(error).toMatchObject({ message: `The database ${file} is ${word}.`, latestGood: { file: start.file } });
  expect([bytes(), store.snapshots.list().length]).toEqual([before, 2]);
});

test("a file that is emptied before any snapshot does not start silently either, and a new folder does", async () => {
  const file = join(aFolder(), "ringside.sqlite");
  writeFileSync(file, "");
  await expect(open(file)).rejects.toMatchObject({ message: expect.stringMatching(/empty/), latestGood: undefined });
  rmSync(file);
  expect(await (await open(file)).listClubs()).toEqual([]);
});

test("a database that goes bad while it is served pushes out no snapshot, and lets no club be deleted", async () => {
  const { file, store, it, occasions } = await aServedFile();
  await it.edit();
  await runOnFile(file, { sql: "PRAGMA foreign_keys = 0; DELETE FROM fighter" });
  for (let tries = 0; tries <= keeping.perOccasion; tries++) {
    await expect(store.snapshots.take("start")).rejects.toThrow("The database is damaged");
  }
  await expect(it.change({ deleteClub: true })).rejects.toMatchObject({ code: "unavailable" });
  expect([await occasions(), store.snapshots.trouble]).toEqual([["start"], expect.stringMatching("damaged")]);
});

test("old snapshots go from the folder, and other files stay", async () => {
  const { store, occasions } = await aServedFile();
  const own = join(store.snapshots.folder, "my-copy.sqlite");
  mkdirSync(own);
  for (let count = 0; count < keeping.perOccasion + 2; count++) await store.snapshots.take("deletion");
  expect(await occasions()).toEqual([...Array(keeping.perOccasion).fill("deletion"), "start"]);
  expect(existsSync(own)).toBe(true);
  if (process.platform !== "win32") expect(statSync(store.snapshots.list()[0].file).mode & 0o777).toBe(0o600);
});

const keptOf = (snapshots) => snapshots.filter((snapshot) => !surplusOf(snapshots).includes(snapshot));
const aSnapshot = (day, occasion, bytes = 1) => ({
  at: new Date(day * 86_400_000).toISOString(),
  day,
  occasion,
  bytes,
});

test("a day of restarts pushes out neither the other days nor the other occasions", () => {
  const restarts = Array.from({ length: 50 }, () => aSnapshot(100, "start"));
  const weeks = Array.from({ length: 20 }, (_, week) => aSnapshot(93 - 7 * week, "start"));
  const kept = keptOf([...restarts, ...weeks, aSnapshot(-100, "migration")]).map(({ day }) => day);
  expect(kept).toEqual([...Array(6).fill(100), ...weeks.slice(0, 13).map(({ day }) => day), -100]);
});

test.each([
  [100e6, 5],
  [101e6, 4],
  [900e6, 2],
])("of snapshots with %i bytes each, the latest %i are kept", (bytes, count) => {
  const snapshots = Array.from({ length: 10 }, (_, age) => aSnapshot(100 - age, "daily", bytes));
  expect(keptOf(snapshots)).toEqual(snapshots.slice(0, count));
});
