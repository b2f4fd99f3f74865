// Any club can move to another server: an import accepts every export, however large.

import { isDeepStrictEqual } from "node:util";
import { expect, test } from "vitest";
import { exportClub, importFile } from "../../api/client/files.ts";
import { writeSource } from "../../api/club/repeats/round-source.ts";
import { limits } from "../../api/club/state/limits.ts";
import { lists, publicListNames } from "../../api/club/state/lists.ts";
import { TEXT_KINDS, textProblem } from "../../api/club/state/names.ts";
import { clubFile } from "../../api/files/club-file.ts";
import { writeCsv } from "../../api/files/write-csv.ts";
import { aRing, NOW } from "../club/ring.ts";
import { aClub } from "../support/api.ts";
import { aMember } from "../support/members.ts";
import { contentsOf } from "./reading.ts";

/** The longest allowed text of a kind, in characters that each take three bytes of UTF-8. */
const longest = (kind, letter = "中") => `${letter}${"\u20d0".repeat(limits[`${kind}Units`] - 1)}`;
const bytesIn = (value) => Buffer.byteLength(typeof value === "string" ? value : JSON.stringify(value));

test("a club with every list full and every text at its longest exports less than the import's size limit", async () => {
  expect(TEXT_KINDS.flatMap((kind) => textProblem(kind, longest(kind)) ?? [])).toEqual([]);
  const ring = aRing({ rotation: "winner-stays", queue: [..."一二三四"].map((letter) => longest("name", letter)) });
  ring.do("startNight", { title: longest("title") });
  const before = await writeCsv(ring.club);
  ring.do("startTournament", { format: "round-robin", names: ring.seats() });
  ring.do("recordResult", { outcome: "a", note: longest("note") });
  ring.do("renameFighter", { id: ring.club.fighters.at(-1).id, label: longest("label") });
  ring.do("updateClub", { title: longest("title"), about: longest("about") });
  const file = clubFile(ring.club);

  // Spare bytes for each row. In a real club an id may have one more digit and a rank three more, an imported round
  // also has `fileTime`, and a night has `activeAt` and `endedAt`.
  const GROWTH = 30;
  file.nights = [{ ...file.nights.at(-1), activeAt: NOW, endedAt: NOW }];
  const place = { run: limits.rounds, position: -limits.rounds, tab: 4095 };
  file.rounds = [{ ...file.rounds.at(-1), source: writeSource({ a: 4095, b: 4095, outcome: "draw", place }) }];
  const full = publicListNames.map((name) => (bytesIn(file[name].at(-1)) + GROWTH) * lists[name].limit);
  expect(full.reduce((sum, bytes) => sum + bytes, bytesIn(file))).toBeLessThan(limits.exportBytes);
  const row = bytesIn(await writeCsv(ring.club)) - bytesIn(before);
  expect((row + GROWTH) * limits.rounds).toBeLessThan(limits.exportBytes);
});

test("a club whose exports are over 20 MB moves whole, as JSON or as CSV", async () => {
  const [old, byJson, byCsv] = [await aClub(), await aClub(), await aClub()];
  const sheet = (day) =>
    `a,b,outcome,date,note\n${`Ann,Bob,a,2020-01-0${day},${"中".repeat(limits.note)}\n`.repeat(17_000)}`;
  for (const day of [1, 2]) await importFile(old.link, Buffer.from(sheet(day)));
  const [json, csv] = [await exportClub(old.link, "json"), await exportClub(old.link, "csv")];
  expect(Math.min(json.length, csv.length)).toBeGreaterThan(limits.importBytes);

  await importFile(byJson.link, json);
  await importFile(byCsv.link, csv);
  // Compared outside `expect`, which would take minutes to print a difference.
  const parsed = (bytes) => JSON.parse(Buffer.from(bytes).toString());
  expect(isDeepStrictEqual(parsed(await exportClub(byJson.link, "json")), parsed(json))).toBe(true);
  expect(Buffer.compare(await exportClub(byCsv.link, "csv"), csv)).toBe(0);
});

test("brackets and quotes in notes do not make an export too large", async () => {
  const ring = aRing();
  const note = `"${"{[,".repeat(65)}"\\`;
  ring.do("importRounds", { rounds: Array(13_000).fill({ a: "Ann", b: "Bob", outcome: "a", at: null, note }) });
  expect((await contentsOf(JSON.stringify(clubFile(ring.club)))).club.rounds).toHaveLength(13_000);
});

test("a queue that a redo has taken past its limit moves too", async () => {
  const ring = aRing({ signups: "open", queue: Array.from({ length: limits.upcoming }, (_, n) => `Fighter ${n}`) });
  ring.do("undo");
  ring.signUp("Latecomer");
  ring.do("redo");
  const fresh = aRing();
  fresh.do("importClub", (await contentsOf(JSON.stringify(clubFile(ring.club)))).club);
  expect(fresh.queue()).toHaveLength(limits.upcoming + 1);
});

/** A club with a hidden fighter who has a round and a label, and a blocked chat user. */
async function aClubWithBlocks() {
  const club = await aClub({ signups: "open" });
  await club.edit("addRound", { a: "Patches", b: "Oscar", outcome: "a" });
  await club.edit("renameFighter", { id: (await club.state()).fighters[0].id, label: "Spear" });
  await club.edit("relayChat", { user: "7", name: "Spammer", command: "join" });
  await club.edit("blockName", { name: "Spammer" });
  await club.edit("blockName", { name: "Patches", hide: true });
  return { club, file: (await club.call("GET", "/owner/export.json")).body };
}

test("the owner's export moves the blocks too, and nothing public in either club has those names", async () => {
  const [{ club: old, file }, home] = [await aClubWithBlocks(), await aClub()];
  const answers = [await home.call("POST", "/import?dryRun=true", { body: file })];
  answers.push(await home.call("POST", "/import", { body: file }));
  for (const path of ["/undo", "/redo"]) answers.push(await home.call("POST", path));
  for (const club of [old, home])
    for (const path of ["", "/export.json", "/export.csv"]) answers.push(await club.call("GET", path));
  expect(answers.filter(({ status, text }) => status !== 200 || /Patches|Spear|Spammer/.test(text))).toEqual([]);
  expect((await home.call("GET", "/owner/export.json")).body).toEqual(file);

  const joining = home.edit("relayChat", { user: "7", name: "Another Name", command: "join" });
  await expect(joining).rejects.toMatchObject({ code: "user-blocked" });
  await home.edit("unblockName", { id: (await home.call("GET", "/backstage")).body.blocked[1].id });
  expect((await home.state()).fighters[0]).toMatchObject({ name: "Patches", label: "Spear" });
});

test("a browser that was blocked stays blocked after a move", async () => {
  const [old, home] = [await aClub({ signups: "open" }), await aClub()];
  const troll = aMember(old);
  await troll.join("Nasty");
  await old.edit("blockName", { name: "Nasty" });
  const { body } = await old.call("GET", "/owner/export.json");
  expect((await home.call("POST", "/import", { body })).status).toBe(200);
  expect((await aMember(home, troll).join("Nice")).body.code).toBe("user-blocked");
});

test("a file's blocks are checked, and a hidden name whose block was cut out of it stays off air", async () => {
  const [{ file }, home] = [await aClubWithBlocks(), await aClub()];
  const send = (blocked) => home.call("POST", "/import", { body: { ...file, blocked } });
  expect((await send([{ name: "", hide: true }])).body.detail).toContain('"blocked.0.name"');
  expect((await send([{ name: "X", hide: true, ticket: "中:1" }])).body.detail).toContain('"blocked.0.ticket"');
  expect((await send([])).status).toBe(200);
  expect((await home.state()).fighters[0].name).toBe("Hidden 1");
});
