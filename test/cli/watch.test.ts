import { existsSync, mkdirSync, readdirSync, readFileSync, rmdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { TextFiles, textsOf } from "../../api/cli/text-files.ts";
import { IDLE_MS } from "../../api/club/figures/nights.ts";
import { aRing, NOW } from "../club/ring.ts";
import { aClub, aServer } from "../support/api.ts";
import { aFolder, theCommand } from "./command.ts";

const { start, run } = theCommand();
const duel = { a: "Solaire", b: "Oscar", outcome: "a" };
const textIn = (folder, name) => existsSync(join(folder, name)) && readFileSync(join(folder, name), "utf8");

test("watch prints the state, then each update once, through a restart, and is not counted as a viewer", async () => {
  const club = await aClub();
  const state = await club.state();
  const watcher = start(["watch", `${club.url}/overlay`]);
  await watcher.says("Live.");
  expect((await club.call("GET", "/viewers")).body).toEqual({ viewers: 0 });
  const first = await club.edit("addRound", duel);
  await club.server.restart();
  const second = await club.edit("addRound", duel);
  await watcher.says(`"version":${second.version}`);
  const { code, stdout } = await watcher.stop();
  const lines = stdout
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect(lines).toEqual([
    { club: club.slug, epoch: state.epoch, version: state.version, state },
    first.update,
    second.update,
  ]);
  expect(code).toBe(0);
});

test("a closed pipe ends it quietly", async () => {
  const club = await aClub();
  const watcher = start(["watch", club.url]);
  await watcher.says("Live.");
  watcher.child.stdout.destroy();
  await club.edit("addRound", duel);
  expect(await watcher.ended).toMatchObject({ code: 0, stderr: expect.stringMatching(/Live\.\n$/) });
});

test("a mistyped club is an error", async () => {
  const { url } = await aServer();
  expect(await run(["watch", `${url}/c/typo`])).toMatchObject({ code: 1, stderr: 'There is no club "typo" there.\n' });
});

test("--out keeps text files, and replaces only those that change", async () => {
  const club = await aClub({ rotation: "winner-stays", firstTo: 2 });
  await club.edit("addUpcoming", { names: ["Solaire", "月影", "Oscar", "Lautrec"] });
  const out = join(aFolder(), "obs");
  const watcher = start(["watch", club.url, "--out", out]);
  await expect.poll(() => textIn(out, "tonight.txt")).toBe("");
  const inodes = () => ["title.txt", "match.txt"].map((name) => statSync(join(out, name)).ino);
  const [title, match] = inodes();
  await club.edit("recordResult", { outcome: "b" });
  await expect.poll(() => textIn(out, "tonight.txt")).not.toBe("");
  await watcher.stop();
  expect(Object.fromEntries(readdirSync(out).map((name) => [name, textIn(out, name)]))).toEqual({
    "title.txt": "Undead Burg",
    "match.txt": "Solaire 0–1 月影",
    "name-a.txt": "Solaire",
    "name-b.txt": "月影",
    "score-a.txt": "0",
    "score-b.txt": "1",
    "next.txt": "Oscar",
    "queue.txt": "Oscar\nLautrec",
    "last-round.txt": "月影 beat Solaire",
    "standings.txt": "1. 月影 1–0\n2. Solaire 0–1",
    "tonight.txt": "1. 月影 1–0\n2. Solaire 0–1",
  });
  expect([inodes()[0] === title, inodes()[1] === match]).toEqual([true, false]);
});

test("tonight.txt counts tonight alone, and standings.txt every night", () => {
  const ring = aRing();
  ring.beat("Ana", "Bo");
  ring.do("startNight");
  ring.beat("Ana", "Cy");
  expect(textsOf(ring.club, Date.parse(NOW))).toMatchObject({
    "tonight.txt": "1. Ana 1–0\n2. Cy 0–1",
    "standings.txt": "1. Ana 2–0\n2. Bo 0–1\n2. Cy 0–1",
  });
});

test("last-round.txt is empty until tonight has a round", () => {
  const ring = aRing();
  ring.beat("Ana", "Bo");
  ring.do("startNight");
  expect(textsOf(ring.club, Date.parse(NOW))["last-round.txt"]).toBe("");
});

test("when a night goes idle, the match leaves the files by itself and the standings stay", async () => {
  vi.useFakeTimers({ now: Date.parse(NOW), toFake: ["setTimeout", "clearTimeout", "Date"] });
  onTestFinished(() => vi.useRealTimers());
  const ring = aRing({ rotation: "winner-stays", firstTo: 2, queue: ["Ana", "Bo", "Cy"] });
  ring.results("a");
  const out = aFolder();
  const files = new TextFiles(out, expect.unreachable);
  files.showClub(ring.club);
  await expect.poll(() => textIn(out, "match.txt")).toBe("Ana 1–0 Bo");
  vi.advanceTimersByTime(IDLE_MS + 60_000);
  await files.close();
  expect(readdirSync(out).filter((name) => textIn(out, name))).toEqual(["standings.txt", "title.txt", "tonight.txt"]);
});

test("a file that cannot be replaced for a while gets the latest text afterwards, and holds up no other", async () => {
  const [out, warnings] = [aFolder(), []];
  // A folder with the file's name makes the rename fail, as it does on Windows while OBS reads the file.
  mkdirSync(join(out, "held.txt"));
  const files = new TextFiles(out, (warning) => warnings.push(warning));
  files.show({ "held.txt": "1", "free.txt": "1" });
  files.show({ "held.txt": "2", "free.txt": "2" });
  await expect.poll(() => warnings).toEqual([expect.stringMatching(/Still trying.*held\.txt/)]);
  expect(textIn(out, "free.txt")).toBe("2");
  rmdirSync(join(out, "held.txt"));
  await expect.poll(() => textIn(out, "held.txt")).toBe("2");
  await files.close();
});
