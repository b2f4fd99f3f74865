// The host starts the server from a copy of the data folder: the same epoch, but another history.
import { copyFile } from "node:fs/promises";
import { expect, onTestFinished, test, vi } from "vitest";
import { aClub, aServer, clubAt, queueOf } from "../support/api.ts";
import { aTab, cut } from "../support/outbox.ts";
import { aSqliteDatabase } from "../support/stores.ts";

const duel = (a) => ({ a, b: "Bob", outcome: "a" });
const winnersIn = ({ rounds, fighters }) => rounds.map(({ a }) => fighters.find(({ id }) => id === a).name);

/** A club with the rounds won by `inOriginal`. `useCopy` restarts its server from a copy that has `inCopy` instead. */
async function aCopiedClub(inOriginal, inCopy) {
  const [original, copy] = [await aSqliteDatabase(), await aSqliteDatabase()];
  onTestFinished(() => Promise.all([original.drop(), copy.drop()]));
  let current = original;
  const server = await aServer({ database: { open: () => current.open() } });
  const club = await aClub({ server });
  await server.stop();
  await copyFile(original.file, copy.file);
  await server.restart();
  for (const winner of inOriginal) await club.edit("addRound", duel(winner));
  const elsewhere = await aServer({ database: copy });
  for (const winner of inCopy) await clubAt(elsewhere, club).edit("addRound", duel(winner));
  await elsewhere.stop();
  function useCopy() {
    current = copy;
    return server.restart();
  }
  return { club, useCopy };
}

const copies = [
  ["behind", ["Cy"]],
  ["at the same version", ["Cy", "Di"]],
  ["ahead", ["Cy", "Di", "Ed"]],
];

test.each(copies)("an open page follows a copy that is %s", async (_, inCopy) => {
  const { club, useCopy } = await aCopiedClub(["Ann", "Ann"], inCopy);
  const follower = club.follow({ short: () => true });
  await expect.poll(() => follower.status).toBe("live");
  await useCopy();
  await expect.poll(() => winnersIn(follower.club)).toEqual(inCopy);
  await club.edit("addRound", duel("Flo"));
  await expect.poll(() => follower.club).toEqual(await club.state());
});

test("a browser's cached answer is not taken for a copy's at the same version", async () => {
  const { club, useCopy } = await aCopiedClub(["Ann"], ["Cy"]);
  const headers = { "if-none-match": (await club.call("GET", "/live")).headers.get("etag") };
  expect((await club.call("GET", "/live", { headers })).status).toBe(304);
  await useCopy();
  expect(winnersIn((await club.call("GET", "/live", { headers })).body)).toEqual(["Cy"]);
});

test("the short form, which the server keeps up to date by itself, has the time of the latest edit", async () => {
  const club = await aClub();
  await club.call("GET", "/live");
  const { update } = await club.edit("addRound", duel("Ann"));
  expect((await club.call("GET", "/live")).body.editedAt).toBe(update.editedAt);
});

test("a page that knows only its epoch and version still gets its updates", async () => {
  const { club } = await aCopiedClub(["Ann", "Cy"], []);
  const { epoch } = await club.state();
  async function versionsAfter(version) {
    const headers = { "if-none-match": `W/"${epoch}-${version}"` };
    const { body } = await club.call("GET", `/updates?epoch=${epoch}&after=${version}`, { headers });
    return body.updates.map((update) => update.version);
  }
  expect([await versionsAfter(0), await versionsAfter(2)]).toEqual([[1, 2], []]);
});

test.each(copies)("a desk's waiting presses count once in a copy that is %s", async (_, inCopy) => {
  const { club, useCopy } = await aCopiedClub(["Ann", "Ann"], inCopy);
  const tab = await aTab(club, { wire: cut });
  tab.press("addUpcoming", { names: ["Gus", "Hal"] });
  tab.press("removeUpcoming", { id: tab.outbox.club.upcoming[0].id });
  tab.press("addRound", duel("Flo"));
  // The desk's first press reaches the copy before any read has told it that the history is another.
  tab.readWire = cut;
  await useCopy();
  const flushed = tab.flush();
  await expect.poll(async () => queueOf(await club.state())).toEqual(["Gus", "Hal"]);
  tab.readWire = (send) => send();
  tab.follower.wake();
  await flushed;
  const state = await club.state();
  expect([winnersIn(state), queueOf(state), tab.outbox.refused]).toEqual([[...inCopy, "Flo"], ["Hal"], []]);
  expect(winnersIn(tab.outbox.club)).toEqual(winnersIn(state));
});

test("a press that was acknowledged just before the server went back to a copy is sent again", async () => {
  const { club, useCopy } = await aCopiedClub(["Ann", "Ann"], []);
  const tab = await aTab(club);
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"], shouldAdvanceTime: true });
  onTestFinished(() => vi.useRealTimers());
  tab.wire = async (send) => {
    const answer = await (await send()).json();
    await useCopy();
    await expect.poll(() => tab.follower.club.rounds).toEqual([]);
    tab.wire = (send) => send();
    return Response.json(answer);
  };
  tab.press("addRound", duel("Flo"));
  await expect.poll(() => tab.follower.club.rounds).toEqual([]);
  const hasSent = () => vi.advanceTimersByTime(500) && tab.outbox.waiting.length === 0;
  await expect.poll(hasSent).toBe(true);
  expect(winnersIn(await club.state())).toEqual(["Flo"]);
});
