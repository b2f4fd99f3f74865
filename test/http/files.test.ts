import { expect, test } from "vitest";
import { createKey } from "../../api/client/api.ts";
import { exportClub, importFile } from "../../api/client/files.ts";
import { signUp } from "../../api/client/viewer-requests.ts";
import { readUpload } from "../../api/http/input.ts";
import { aClub, aServer, clubAt, queueOf } from "../support/api.ts";
import { withDetail } from "../support/words.ts";

const SHEET = Buffer.from("Date,Winner,Loser,Map\n2024-03-31,Solaire,Oscar,Burg\n2024-04-01,Oscar,Zoë,Parish\n");
const LIMITED = { RINGSIDE_RATE_LIMIT: "on" };

test("a dry run says what was understood, and changes nothing", async () => {
  const club = await aClub();
  await club.edit("addUpcoming", { name: "oscar" });
  const before = await club.state();
  expect(await importFile(club.link, SHEET, { dryRun: true })).toMatchObject({
    shape: "winner-loser",
    layout: { encoding: "utf-8", delimiter: "comma", headerRow: 1 },
    rounds: 2,
    repeats: 0,
    sample: [{ a: "Solaire", b: "Oscar", outcome: "a" }, { at: "2024-04-01T00:00:00.000Z" }],
    newFighters: ["Solaire", "Zoë"],
    ignoredColumns: ["Map"],
  });
  expect((await club.call("POST", "/import?dryrun=true", { body: SHEET })).status).toBe(400);
  expect(await club.state()).toEqual(before);
});

test("an import is one update and one undo step, and a fault in its last row lets nothing in", async () => {
  const club = await aClub();
  const faulty = await club.call("POST", "/import", { body: `${SHEET}soon,Ann,Bob` });
  expect(faulty.body).toMatchObject({ status: 400, code: "bad-file", fault: { row: 4 } });
  const columns = ["date", "loser", "winner", "note"];
  expect(await importFile(club.link, SHEET, { columns })).toMatchObject({ version: 1, imported: 2, published: true });
  await club.server.restart();
  expect((await club.state()).rounds).toMatchObject([{ note: "Burg", night: null, set: null }, { note: "Parish" }]);
  await club.edit("undo");
  expect(await club.state()).toMatchObject({ rounds: [], fighters: [] });
});

test("the same file twice is noticed, in another encoding too", async () => {
  const club = await aClub();
  await importFile(club.link, SHEET);
  const resaved = Buffer.from(`\ufeff${SHEET}`, "utf16le");
  await expect(importFile(club.link, resaved)).rejects.toMatchObject({ status: 409, fault: { repeats: 2 } });
  expect(await importFile(club.link, resaved, { dryRun: true })).toMatchObject({ rounds: 2, repeats: 2 });
  expect(await importFile(club.link, resaved, { repeats: "skip" })).toMatchObject({ imported: 0 });
});

test.each([undefined, "skip", "keep"])(
  "sent again under its key, on any instance, an import gets its first answer (repeats: %s)",
  async (repeats) => {
    const club = await aClub();
    const elsewhere = clubAt(await aServer({ database: club.server.database }), club);
    const undated = Buffer.from("winner,loser\nAnn,Bob");
    const first = await importFile(club.link, undated, { key: "k", repeats });
    expect(await importFile(elsewhere.link, undated, { key: "k", repeats })).toEqual(first);
    await expect(importFile(club.link, SHEET, { key: "k" })).rejects.toMatchObject({ code: "key-reused" });
    expect((await club.state()).rounds).toHaveLength(1);
  },
);

test("only an editor whose token stands can import, or even preview", async () => {
  const club = await aClub();
  const elsewhere = clubAt(await aServer({ database: club.server.database }), club);
  const status = async (token) => (await club.call("POST", "/import?dryRun=true", { body: SHEET, token })).status;
  const [helper, remote] = [await createKey(club.link, "Mod", "helper"), await createKey(club.link, "Deck", "remote")];
  expect([await status(null), await status(remote.token), await status(helper.token)]).toEqual([401, 403, 200]);
  await elsewhere.call("POST", "/logout");
  expect(await status(club.token)).toBe(401);
});

test("a file over 20 MB is refused", async () => {
  const club = await aClub();
  await expect(importFile(club.link, Buffer.alloc(20 * 2 ** 20 + 1))).rejects.toThrow("over the limit of 20 MB");
});

test("a file that declares no length gets 20 MB, even if it begins like a club's own export", async () => {
  const body = new Blob(['{"format"', Buffer.alloc(20 * 2 ** 20, " ")]).stream();
  const request = new Request("http://127.0.0.1/", { method: "POST", body, duplex: "half" });
  expect(withDetail(await readUpload(request)).detail).toBe("The body is over the limit of 20 MB.");
});

test("previews are rate-limited, and results are not held up by that", async () => {
  const now = Date.now();
  const club = await aClub({ server: await aServer({ settings: LIMITED, now: () => now }) });
  for (let sent = 0; sent < 40; sent++) await importFile(club.link, SHEET, { dryRun: true });
  await expect(importFile(club.link, SHEET, { dryRun: true })).rejects.toMatchObject({ status: 429 });
  expect(await club.edit("addRound", { a: "Ann", b: "Bob", outcome: "a" })).toMatchObject({ version: 1 });
});

test("an import pays for the rounds that it adds, in its own transaction", async () => {
  const paid = [];
  const wrapStore = (store) => {
    const commit = store.commit.bind(store);
    return Object.assign(store, {
      commit: (edit) =>
        paid.push(edit.charges.filter(({ bucket }) => !bucket.startsWith("small-edits"))) && commit(edit),
    });
  };
  const club = await aClub({ server: await aServer({ settings: LIMITED, wrapStore }) });
  await importFile(club.link, SHEET);
  await importFile(club.link, Buffer.from(`${SHEET}2024-04-02,Ann,Bob`), { repeats: "skip" });
  const parts = paid.map((charges) => charges.map(({ capacityMs, costMs }) => Math.round(capacityMs / costMs)));
  expect(parts).toEqual([
    [120, 200_000 / 2, 2_000_000 / 2],
    [120, 200_000, 2_000_000],
  ]);
});

test("anyone can download the rounds, as a file that Excel opens rightly", async () => {
  const club = await aClub({ slug: "burg" });
  await importFile(club.link, SHEET);
  const { headers } = await club.call("GET", "/export.csv", { token: null });
  expect(headers.get("content-disposition")).toBe('attachment; filename="burg.csv"');
  expect(Buffer.from(await exportClub(club.link, "csv")).toString()).toBe(
    "\ufeffdate,a,b,outcome,note\r\n2024-03-31,Solaire,Oscar,a,\r\n2024-04-01,Oscar,Zoë,a,\r\n",
  );
});

test("a club moves to another server by its JSON, without its secrets, and plays on", async () => {
  const old = await aClub({ title: "Old", rotation: "winner-stays", firstTo: 2, signups: "approve" });
  await old.edit("addUpcoming", { names: ["Ann", "Bob", "Cy", "Di"] });
  await old.edit("startNight", { title: "Finals" });
  await old.edit("recordResult", { outcome: "a", note: "parry" });
  await old.edit("blockName", { name: "Troll" });
  await signUp(old.link, "Hopeful");
  const file = await exportClub(old.link, "json");
  expect(Buffer.from(file).toString()).not.toMatch(/Troll|Hopeful|ticket|holder|backstage/);
  await expect(importFile(old.link, file)).rejects.toMatchObject({ status: 409, code: "club-not-empty" });

  const club = await aClub();
  expect(await importFile(club.link, file)).toMatchObject({ version: 1, imported: 1 });
  await club.server.restart();
  const { slug, epoch, editedAt } = await club.state();
  expect(await club.state()).toEqual({ ...(await old.state()), slug, epoch, editedAt, version: 1 });
  await club.edit("addUpcoming", { name: "Ed" });
  await club.edit("recordResult", { outcome: "a" });
  expect(queueOf(await club.state())).toEqual(["Di", "Ed"]);
});

test("the preview of a grown sheet shows its new rounds, without a hidden name", async () => {
  const [club, sheet] = [await aClub(), "date,winner,loser\n2024-03-01,Ana,Bo\n"];
  await club.call("POST", "/import", { body: sheet });
  await club.edit("blockName", { name: "Troll", hide: true });
  const { body } = await club.call("POST", "/import?dryRun=true", { body: `${sheet}2024-03-08,Bo,troll\n` });
  expect(body.sample).toMatchObject([{ a: "Bo", b: "Hidden 1" }]);
});
