import { expect, onTestFinished, test, vi } from "vitest";
import { changePassword } from "../../api/client/api.ts";
import { fightOf } from "../../api/club/figures/score.ts";
import { describeRound } from "../../api/club/wording/results.ts";
import { english } from "../../api/runtime/english.ts";
import { aClub, PASSWORD, queueOf } from "../support/api.ts";
import { aStorage, aTab, cut } from "../support/outbox.ts";

const duel = { a: "Solaire", b: "Oscar", outcome: "a" };
const results = (club) => club.rounds.map((round) => english(describeRound(club, round)));
const outline = (club) => ({ results: results(club), fight: fightOf(club), queue: queueOf(club) });
const mostRoundsShown = (tab) => Math.max(...tab.shown.map((club) => club.rounds.length));
const answering = (status, code, headers) => async () => Response.json({ code, detail: code }, { status, headers });

async function aNight() {
  const club = await aClub({ rotation: "winner-stays" });
  await club.edit("addUpcoming", { names: ["Ann", "Bob", "Cy", "Di"] });
  return club;
}

test("results pressed offline show at once, and each lands on the fight that it was pressed for", async () => {
  const club = await aNight();
  const tab = await aTab(club, { wire: cut });
  for (const outcome of ["a", "b", "b"]) tab.win(outcome);
  const predicted = outline(tab.outbox.club);
  expect(predicted.results).toEqual(["Ann beat Bob", "Cy beat Ann", "Cy beat Di"]);
  await tab.flush();
  expect(outline(await club.state())).toEqual(predicted);
  expect(outline(tab.outbox.club)).toEqual(predicted);
  expect(tab.storage.list()).toEqual([]);
});

test("an edit whose update comes before its answer is never shown twice, nor taken away", async () => {
  const tab = await aTab(await aClub());
  tab.wire = async (send) => {
    const answer = await send();
    await expect.poll(() => tab.follower.club.rounds).toHaveLength(1);
    return answer;
  };
  tab.shown.length = 0;
  tab.press("addRound", duel);
  await expect.poll(() => tab.outbox.waiting).toEqual([]);
  expect(new Set(tab.shown.map((club) => club.rounds.length))).toEqual(new Set([1]));
});

test("an edit whose answer was lost counts once and shows once, also across a reload", async () => {
  const club = await aClub();
  const first = await aTab(club, { wire: (send) => send().then(cut) });
  first.press("addRound", duel);
  await expect.poll(() => first.follower.club.rounds).toHaveLength(1);
  first.close();
  const second = await aTab(club, { storage: first.storage, wire: cut });
  expect(second.outbox.waiting).toHaveLength(1);
  await second.flush();
  expect([mostRoundsShown(first), mostRoundsShown(second)]).toEqual([1, 1]);
  expect(results(await club.state())).toEqual(["Solaire beat Oscar"]);
});

test("two tabs keep each other's edits, and sending them from both counts each once", async () => {
  const club = await aClub();
  const storage = aStorage();
  const left = await aTab(club, { storage, wire: cut });
  left.press("addRound", duel);
  const right = await aTab(club, { storage, wire: cut });
  right.press("addRound", { ...duel, outcome: "b" });
  left.press("addRound", { ...duel, outcome: "draw" });
  expect(storage.list()).toHaveLength(3);
  await Promise.all([left.flush(), right.flush()]);
  expect((await club.state()).rounds.map((round) => round.outcome).sort()).toEqual(["a", "b", "draw"]);
  expect(storage.list()).toEqual([]);
});

test("edits are sent even when the browser will store nothing", async () => {
  const club = await aClub();
  const tab = await aTab(club, { storage: { ...aStorage(), put: () => false }, wire: cut });
  tab.press("addRound", duel);
  tab.press("addRound", duel);
  await tab.flush();
  expect((await club.state()).rounds).toHaveLength(2);
});

test("fighters queued offline can be moved, renamed and merged, and no made-up id is sent", async () => {
  const club = await aClub();
  const tab = await aTab(club, { wire: cut });
  tab.press("addUpcoming", { names: ["Ann", "Bob", "Cy", "Anne", "Ed"] });
  const entry = (position) => tab.outbox.club.upcoming[position];
  tab.press("updateUpcoming", { id: entry(2).id, position: 0 });
  tab.press("renameFighter", { id: entry(2).fighter, name: "Rob" });
  tab.press("mergeFighter", { id: entry(3).fighter, into: entry(1).fighter });
  tab.press("removeUpcoming", { id: entry(3).id });
  await club.edit("addUpcoming", { name: "Zed" });
  await tab.flush();
  expect(queueOf(await club.state())).toEqual(["Cy", "Zed", "Ann", "Rob"]);
  expect(tab.sent.join()).not.toMatch(/\d{10}/);
});

test("a round that is still waiting cannot be corrected, and the editor is told why", async () => {
  const tab = await aTab(await aClub(), { wire: cut });
  tab.press("addRound", duel);
  expect(english(tab.press("removeRound", { id: tab.outbox.club.rounds[0].id }).message)).toMatch(/still on its way/);
  expect(tab.outbox.waiting).toHaveLength(1);
});

test("undo and redo work offline, on waiting presses and on stored ones", async () => {
  const club = await aNight();
  await club.edit("recordResult", { outcome: "a" });
  const tab = await aTab(club, { wire: cut });
  tab.win("b");
  tab.undo();
  tab.undo();
  expect(outline(tab.outbox.club)).toMatchObject({ results: [], queue: ["Cy", "Di"] });
  tab.redo();
  tab.win("a");
  const predicted = outline(tab.outbox.club);
  expect(predicted.results).toEqual(["Ann beat Bob", "Ann beat Cy"]);
  await tab.flush();
  expect(outline(await club.state())).toEqual(predicted);
  expect(tab.outbox.refused).toEqual([]);
});

test("undoing a press that is then refused leaves the other editor's result alone", async () => {
  const club = await aNight();
  const tab = await aTab(club, { wire: cut });
  tab.win("a");
  tab.undo();
  await club.edit("recordResult", { outcome: "a" });
  await tab.flush();
  expect(results(await club.state())).toEqual(["Ann beat Bob"]);
  expect(tab.outbox.refused.map((edit) => english(edit.refused))).toEqual([expect.stringMatching(/already recorded/)]);
});

test("undoing a waiting press never takes back another editor's edit that reads the same", async () => {
  const club = await aClub();
  const tab = await aTab(club, { wire: cut });
  tab.press("addRound", duel);
  tab.undo();
  tab.wire = async (send) => {
    const answer = await send();
    await club.edit("addRound", duel);
    await expect.poll(() => tab.follower.club.rounds).toHaveLength(2);
    tab.wire = (send) => send();
    return answer;
  };
  tab.outbox.wake();
  await expect.poll(() => tab.outbox.waiting).toEqual([]);
  expect((await club.state()).rounds).toHaveLength(2);
  expect(tab.outbox.refused.map((edit) => english(edit.refused))).toEqual([
    expect.stringMatching(/Someone edited first/),
  ]);
});

test("a refused edit keeps its text and reason across a reload, and holds up no other", async () => {
  const club = await aClub();
  const tab = await aTab(club, { wire: cut });
  tab.press("addUpcoming", { name: "Ann" });
  tab.press("addUpcoming", { name: "Bob" });
  await club.edit("addUpcoming", { name: "ann" });
  await tab.flush();
  expect(queueOf(tab.outbox.club)).toEqual(["ann", "Bob"]);
  tab.close();
  const { outbox } = await aTab(club, { storage: tab.storage });
  expect(outbox.refused).toMatchObject([
    { command: { input: { name: "Ann" } }, refused: { english: "ann is already in the queue." } },
  ]);
  outbox.discard(outbox.refused);
  expect(tab.storage.list()).toEqual([]);
});

test.each([
  [429, "rate-limited"],
  [503, "waking"],
])("an edit waits through a %i and then goes by itself", async (status, code) => {
  const club = await aClub();
  const tab = await aTab(club, { wire: answering(status, code, { "retry-after": "1" }) });
  tab.press("addRound", duel);
  await expect.poll(() => tab.outbox.stallReason).toBe(code);
  tab.wire = (send) => send();
  await expect.poll(() => tab.outbox.waiting).toEqual([]);
  expect((await club.state()).rounds).toHaveLength(1);
});

test("a 200 that is not the server's, as from a Wi-Fi login page, leaves the edit waiting to go by itself", async () => {
  const club = await aClub();
  const tab = await aTab(club, { wire: async () => Response.json({ captive: true }) });
  tab.press("addRound", duel);
  await expect.poll(() => tab.outbox.stallReason).toBe("offline");
  tab.wire = (send) => send();
  await expect.poll(() => tab.outbox.waiting).toEqual([]);
  expect((await club.state()).rounds).toHaveLength(1);
});

const usedUp = answering(503, "used-up", { "retry-after": "600" });

test("an edit that is told “used up” after the desk was woken is tried again soon", async () => {
  const tab = await aTab(await aClub());
  tab.wire = async () => {
    tab.wire = (send) => send();
    tab.outbox.wake();
    return usedUp();
  };
  tab.press("addRound", duel);
  await expect.poll(() => tab.follower.club.rounds).toHaveLength(1);
});

test("a desk that was told “used up” carries on as soon as someone else's edit arrives", async () => {
  const club = await aClub();
  const tab = await aTab(club, { wire: usedUp });
  await expect.poll(() => tab.follower.status).toBe("live");
  tab.press("addRound", duel);
  await expect.poll(() => tab.outbox.stallReason).toBe("used-up");
  tab.wire = (send) => send();
  await club.edit("addRound", duel);
  await expect.poll(() => tab.follower.club.rounds).toHaveLength(2);
});

test("a rate-limited edit is not sent again before the server said to", async () => {
  const tab = await aTab(await aClub(), { wire: answering(429, "rate-limited", { "retry-after": "60" }) });
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  onTestFinished(() => vi.useRealTimers());
  tab.press("addRound", duel);
  await vi.waitUntil(() => tab.outbox.stallReason, { timeout: 30_000 });
  await vi.advanceTimersByTimeAsync(25_000);
  expect(tab.sent).toHaveLength(1);
  await vi.advanceTimersByTimeAsync(35_000);
  expect(tab.sent).toHaveLength(2);
});

test("while an edit is rate-limited, other editors' changes still show", async () => {
  const club = await aClub();
  const tab = await aTab(club, { wire: answering(429, "rate-limited", { "retry-after": "600" }) });
  tab.press("addUpcoming", { name: "Ann" });
  await club.edit("addUpcoming", { name: "Bob" });
  await expect.poll(() => queueOf(tab.outbox.club)).toEqual(["Bob", "Ann"]);
  expect(tab.sent).toHaveLength(1);
});

test("an edit waits for a new token when the old one has ended", async () => {
  const club = await aClub();
  const tab = await aTab(club);
  const { token } = await changePassword(club.link, PASSWORD, "a new password");
  tab.press("addRound", duel);
  await expect.poll(() => tab.outbox.stallReason).toBe("no-token");
  tab.token = token;
  await tab.flush();
  expect((await club.state()).rounds).toHaveLength(1);
});

test("after an hour an edit is sent only when the editor agrees", async () => {
  const club = await aClub();
  const tab = await aTab(club, { wire: cut });
  tab.press("addRound", duel);
  await expect.poll(() => tab.outbox.stallReason).toBe("offline");
  vi.setSystemTime(Date.now() + 61 * 60_000);
  onTestFinished(() => vi.useRealTimers());
  const tries = tab.sent.length;
  tab.outbox.wake();
  expect([tab.outbox.stallReason, tab.sent.length]).toEqual(["old", tries]);
  tab.outbox.sendOld();
  await tab.flush();
  expect((await club.state()).rounds).toHaveLength(1);
});

test("a result that waited offline is dated when it was pressed, also after the editor confirms it", async () => {
  const club = await aClub();
  const first = await aTab(club, { wire: cut });
  const { key } = first.press("addRound", duel);
  first.close();
  const pressedAt = Date.now() - 7 * 86_400_000;
  first.storage.put({ ...first.storage.get(key), at: pressedAt });
  const second = await aTab(club, { storage: first.storage });
  second.outbox.sendOld();
  await expect.poll(() => second.outbox.waiting).toEqual([]);
  const [{ at }] = (await club.state()).rounds;
  expect(Math.abs(Date.parse(at) - pressedAt)).toBeLessThan(3_600_000);
});

test("an edit made for a club that has since been replaced is refused unsent", async () => {
  const first = await aTab(await aClub(), { wire: cut });
  first.press("addRound", duel);
  first.close();
  const second = await aTab(await aClub(), { storage: first.storage });
  expect(english(second.outbox.refused[0].refused)).toMatch(/replaced/);
  expect(second.sent).toEqual([]);
});
