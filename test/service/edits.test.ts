import fc from "fast-check";
import { expect, test } from "vitest";
import { editorOperations } from "../../api/club/contract/operations.ts";
import { verbatim } from "../../api/club/messages/message.ts";
import { publicClub } from "../../api/club/state/privacy.ts";
import { apply } from "../../api/club/sync/apply.ts";
import { StoreUnavailable } from "../../api/store/store.ts";
import { aClub, aServer } from "../support/api.ts";
import { commandFor, randomChoices } from "../support/commands.ts";
import { aSpy } from "../support/interruptions.ts";
import { MANY_CASES } from "../support/seed.ts";

const duel = { a: "Solaire", b: "Oscar", outcome: "a" };

async function aWatchedClub() {
  const spy = aSpy();
  const sent = [];
  const publisher = { publish: async (update) => void sent.push(update) };
  const club = await aClub({ server: await aServer({ wrapStore: spy.wrapStore, publisher }) });
  await club.state();
  spy.calls.length = sent.length = 0;
  return { club, spy, sent };
}

test("a result sent twice counts once", async () => {
  const club = await aClub();
  const [first, second] = await Promise.all([club.edit("addRound", duel, "k1"), club.edit("addRound", duel, "k1")]);
  expect(second).toEqual(first);
  expect((await club.state()).rounds).toHaveLength(1);
});

test("a repeated removal gets its first answer, after later edits and a restart", async () => {
  const club = await aClub();
  const { id } = await club.edit("addRound", duel);
  const first = await club.edit("removeRound", { id }, "k1");
  await club.edit("addRound", duel);
  await club.server.restart();
  expect(await club.edit("removeRound", { id }, "k1")).toEqual(first);
});

test("a key belongs to one request in one club", async () => {
  const club = await aClub();
  await club.edit("addRound", duel, "k1");
  await expect(club.edit("addRound", { ...duel, outcome: "b" }, "k1")).rejects.toMatchObject({
    status: 409,
    code: "key-reused",
  });
  const other = await aClub({ server: club.server });
  expect((await other.edit("addRound", { ...duel, outcome: "b" }, "k1")).version).toBe(1);
});

test("two editors at once lose nothing", async () => {
  const club = await aClub();
  const { token } = (await club.call("POST", "/keys", { body: { label: "Mod" } })).body;
  const send = (n) =>
    club.call("POST", "/rounds", { body: { ...duel, note: `${n}` }, token: n % 2 ? token : club.token });
  const answers = await Promise.all(Array.from({ length: 40 }, (_, n) => send(n)));
  const inOrder = answers.map(({ body }) => body).sort((x, y) => x.version - y.version);
  const state = await club.state();
  expect(state.rounds.map(({ id }) => id)).toEqual(inOrder.map(({ id }) => id));
  expect([state.version, state.fighters.length, new Set(state.rounds.map(({ note }) => note)).size]).toEqual([
    40, 2, 40,
  ]);
});

test("an edit is one call to the store, and is published only after it", async () => {
  const { club, spy, sent } = await aWatchedClub();
  const committed = spy.hold("commit", "after");
  const editing = club.edit("addRound", duel);
  await committed.reached;
  expect(sent).toEqual([]);
  committed.release();
  expect([(await editing).update]).toEqual(sent);
  expect(spy.calls).toEqual(["commit"]);
});

test("a change too large for one message is announced by its version alone", async () => {
  const { club, sent } = await aWatchedClub();
  const { update } = await club.edit("addUpcoming", { names: Array.from({ length: 50 }, (_, n) => `Fighter ${n}`) });
  expect(sent).toEqual([{ club: club.slug, epoch: update.epoch, version: 1, editedAt: update.editedAt }]);
  expect((await club.call("GET", "/updates?after=0")).body.updates).toEqual([update]);
});

test("an edit whose commit lost its answer is found again by its key", async () => {
  const { club, spy } = await aWatchedClub();
  spy.next("commit", (real) =>
    real().then(() => Promise.reject(new StoreUnavailable("unavailable", verbatim("Cut off.")))),
  );
  await expect(club.edit("addRound", duel, "k1")).rejects.toMatchObject({ status: 503, retryAfterMs: 2000 });
  expect((await club.edit("addRound", duel, "k1")).version).toBe(1);
  spy.next("commit", (real) => real().then(real));
  expect((await club.edit("addRound", duel)).version).toBe(2);
  expect((await club.state()).rounds).toHaveLength(2);
});

const stateOf = ({ club, editedAt }) => ({ ...publicClub(club), editedAt });

function applyUpdate(state, { patch, version, editedAt, follows }) {
  expect(follows).toBe(state.editedAt);
  return { ...apply(state, patch, version), editedAt };
}

test("following the updates always gives the stored state", MANY_CASES, async () => {
  const server = await aServer();
  const store = await server.database.open();
  const property = fc.asyncProperty(fc.array(randomChoices, { minLength: 20, maxLength: 40 }), async (throws) => {
    const club = await aClub({ server, rotation: "winner-stays", signups: "open" });
    const start = await club.state();
    let followed = start;
    for (const thrown of throws) {
      const { type, input } = commandFor(followed, thrown);
      if (!(type in editorOperations)) continue;
      const answer = await club
        .edit(type, input)
        .catch((error) => void expect([400, 403, 404, 409]).toContain(error.status));
      if (answer) followed = applyUpdate(followed, answer.update);
    }
    const stored = await store.load(club.slug);
    expect(followed).toEqual(stateOf(stored));
    // The log is not served while it holds a hidden name.
    for (const { id, hide } of stored.club.backstage.blocked) if (hide) await club.edit("unblockName", { id });
    const { updates } = (await club.call("GET", `/updates?after=${start.version}`)).body;
    expect(updates.reduce(applyUpdate, start)).toEqual(stateOf(await store.load(club.slug)));
  });
  await fc.assert(property, { numRuns: 15 }).finally(() => store.close());
});
