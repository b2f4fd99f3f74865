import fc from "fast-check";
import { expect, test } from "vitest";
import { getBackstage, revokeKey } from "../../api/client/api.ts";
import { verbatim } from "../../api/club/messages/message.ts";
import { limits } from "../../api/club/state/limits.ts";
import { StoreUnavailable } from "../../api/store/store.ts";
import { hostileText } from "../fuzz/values.ts";
import { aServer } from "../support/api.ts";
import { aSpy } from "../support/interruptions.ts";
import { MANY_CASES } from "../support/seed.ts";
import { aBot, nightbot } from "./bot.ts";

const ann = { user: "101", displayName: "Ann" };

test("a viewer joins, asks, steps away, comes back, is called and leaves", async () => {
  const { club, say, queue } = await aBot();
  expect(await say("place", ann)).toBe("You are not in the queue.");
  expect(await say("join", ann)).toBe("You are number 2 in the queue, Ann.");
  expect(await say("brb", ann)).toBe("You are away, Ann. Your place is kept until you are back.");
  expect(await say("back", ann)).toBe("You are number 2 in the queue, Ann.");
  await club.edit("recordResult", { outcome: "a" });
  expect(await say("place", ann)).toBe("You are number 1 in the queue, Ann. You are next: get ready.");
  await club.edit("recordResult", { outcome: "a" });
  expect(await say("place", ann)).toBe("You are up, Ann!");
  expect([await say("leave", ann), await say("leave", ann)]).toEqual([
    "You have left the queue.",
    "You are not in the queue.",
  ]);
  expect(await queue()).toEqual([]);
  expect((await getBackstage(club.link)).activity[0]).toMatchObject({ by: "Nightbot", summary: "Ann left" });
});

test("the answer has the wait, once the night has a pace", async () => {
  let now = Date.now();
  const { club, say } = await aBot({ server: await aServer({ now: () => now }), requeue: true });
  for (const outcome of "aaa") {
    now += 180_000;
    await club.edit("recordResult", { outcome });
  }
  expect(await say("join", ann)).toBe("You are number 2 in the queue, Ann. About 6 min.");
});

test("one user has one place, whether Nightbot, another bot or the desk saw them", async () => {
  const { club, say, queue } = await aBot();
  await club.edit("relayChat", { user: "101", login: "ann", name: "Ann", command: "join" });
  const answers = [
    await say("join", { name: "Twin" }, nightbot()),
    await say("join", ann),
    await say("join", { user: "ANN", name: "Twin" }),
  ];
  expect(answers).toEqual(Array(3).fill("You are number 2 in the queue, Ann."));
  await say("join", { user: "bob" });
  await club.edit("relayChat", { user: "102", login: "bob", name: "Bob", command: "leave" });
  await say("join", { ...ann, provider: "YouTube", displayName: "@Annie" });
  expect(await queue()).toEqual(["Lautrec", "Ann", "Annie"]);
});

test("what a user types cannot make them someone else", async () => {
  const { club, key, say, queue } = await aBot();
  await say("join", ann);
  await say("leave", { user: "101" }, nightbot({ providerId: "666", name: "troll" }));
  await club.call("GET", `/bot/leave?key=${key}&user=666&displayName=Troll&user=101`);
  expect(await queue()).toEqual(["Lautrec", "Ann"]);
});

test("someone whom the host typed in hears their place, and cannot give it up", async () => {
  const { say, queue } = await aBot();
  const lautrec = { user: "7", displayName: "lautrec" };
  expect(await say("place", lautrec)).toMatch(/^You are number 1 in the queue, Lautrec/);
  expect(await say("join", lautrec)).toMatch(/^Someone of that name has a place/);
  await say("leave", lautrec);
  expect(await queue()).toEqual(["Lautrec"]);
});

test.each([
  [{ signups: "closed" }, ann, /^Sign-ups are closed/],
  [{ queueCap: 1 }, ann, /^The queue is full/],
  [{}, { ...ann, name: "x".repeat(41) }, /up to 40 characters/],
  [{}, { user: "101" }, /up to 40 characters/],
  [{}, { displayName: "Ann" }, /did not say who/],
  [{}, { user: "%userId%", displayName: "%user%" }, /did not say who/],
  [{}, { ...ann, key: "chat.made.up" }, /key does not work/],
  [{}, { ...ann, key: "" }, /key does not work/],
])("with %j, a join of %j is told why not", async (settings, fields, why) => {
  const { say, queue } = await aBot(settings);
  expect(await say("join", fields)).toMatch(why);
  expect(await queue()).toEqual(["Lautrec"]);
});

test("a name that is unapproved, flagged, blocked or a link is never said", async () => {
  const { club, say } = await aBot({ signups: "approve" });
  await club.edit("blockName", { name: "Patches" });
  const waiting = [await say("join", ann), await say("join", ann), await say("place", ann), await say("brb", ann)];
  expect(new Set(waiting)).toEqual(new Set(["You have asked to join, and wait for the host to let you in."]));
  expect(await say("join", { user: "1", name: "Patches" })).toBe("The host does not allow that name.");

  await club.edit("updateClub", { signups: "open" });
  expect(await say("join", { user: "2", name: "fuck" })).toBe("You are number 2 in the queue.");
  expect(await say("join", { user: "3", name: "bit.ly/prize" })).toBe("You are number 3 in the queue.");
  await club.edit("addUpcoming", { name: "Patches" });
  expect(await say("place", { user: "1", displayName: "Patches" })).toBe("You are number 4 in the queue.");
});

test("a name that is an IP address is not said either", async () => {
  const { say } = await aBot();
  expect(await say("join", { ...ann, name: "127.0.0.1/x" })).toBe("You are number 2 in the queue.");
});

test("whatever a user is called or types, the answer is one safe line", MANY_CASES, async () => {
  const { say, club } = await aBot();
  const text = fc.oneof(
    hostileText,
    fc.constantFrom("$(eval 1)", "{x}", "/ban me", "😀".repeat(40), `a${"\u0e49".repeat(120)}`),
  );
  const short = text.map((typed) => typed.slice(0, 300));
  const command = fc.constantFrom("join", "join", "place", "brb", "back", "leave", "dance");
  const property = fc.asyncProperty(command, short, short, short, async (command, user, displayName, name) => {
    await say(command, { user, displayName, name });
  });
  await fc.assert(property, { numRuns: 150 });
  expect(club.server.logged.filter((line) => !line.includes("RATE_LIMIT"))).toEqual([]);
});

test("a preview or a HEAD changes nothing, and a revoked key ends at once", async () => {
  const { club, id, key, say, queue } = await aBot();
  expect(await say("join", ann, { "user-agent": "Mozilla/5.0 (compatible; Discordbot/2.0)" })).toMatch(
    /changes nothing/,
  );
  expect((await club.call("HEAD", `/bot/join?key=${key}&user=ann`)).status).toBe(200);
  await revokeKey(club.link, id);
  for (const command of ["place", "join"]) expect(await say(command, ann)).toMatch(/key does not work/);
  expect(await queue()).toEqual(["Lautrec"]);
});

test.each([
  ["asks for a place", "place", { displayName: "Lautrec" }],
  ["joins under a name that is too long", "join", { name: "x".repeat(41) }],
])("a revoked key still does not work after a restart, when a viewer %s", async (_, command, fields) => {
  const { club, id, say } = await aBot();
  await revokeKey(club.link, id);
  await club.server.restart();
  expect(await say(command, { ...ann, ...fields })).toMatch(/key does not work/);
});

test("a knocked-out entrant is told that their tournament is over, and a paused fighter that they are up after it", async () => {
  const { club, say } = await aBot();
  const placeOf = (displayName) => say("place", { user: displayName, displayName });
  await club.edit("startTournament", { format: "single", names: ["Ann", "Bob", "Cy"] });
  expect(await placeOf("Cy")).toBe("You are up, Cy!");
  await club.edit("recordResult", { outcome: "a" });
  expect(await placeOf("Cy")).toBe("Your tournament is over, Cy.");
  expect(await placeOf("Solaire")).toBe("You are up after the tournament, Solaire.");
});

test("a missing club and a database that is down are answered too, and the key is not logged", async () => {
  let down = false;
  const wrapStore = (store) => ({
    ...store,
    commit: (edit) => (down ? Promise.reject(new StoreUnavailable("waking", verbatim("Waking."))) : store.commit(edit)),
  });
  const { club, key, say } = await aBot({ server: await aServer({ wrapStore }) });
  down = true;
  expect(await say("join", ann)).toMatch(/cannot be reached/);
  expect(club.server.logged.join()).not.toContain(key);
  for (const slug of ["nowhere", "_"]) {
    const answer = await club.server.call("GET", `/api/clubs/${slug}/bot/join?key=${key}&user=1`);
    expect([answer.status, answer.text]).toEqual([200, expect.stringMatching(/no such club/)]);
  }
});

test("a spammer uses up only their own allowance, though the bot has one address", async () => {
  const server = await aServer({ settings: { RINGSIDE_RATE_LIMIT: "on" }, now: () => 1_800_000_000_000 });
  const { club, say } = await aBot({ server });
  const spam = await Promise.all(
    Array.from({ length: 320 }, (_, n) => say(n % 2 ? "place" : "join", { user: "troll" })),
  );
  expect(spam.filter((line) => !line.startsWith("Too many"))).toHaveLength(6);
  for (let user = 1; user <= 30; user++)
    expect(await say("join", { user, name: `Fan ${user}` })).toMatch(/^You are number/);
  await club.edit("recordResult", { outcome: "a" });
});

test("a result waits behind one bot command at most", async () => {
  const spy = aSpy();
  const { club, say } = await aBot({ server: await aServer({ wrapStore: spy.wrapStore }) });
  const { version } = await club.state();
  const commit = spy.hold("commit");
  const joins = Array.from({ length: 20 }, (_, user) => say("join", { user: user + 1, name: `Fan ${user}` }));
  await commit.reached;
  const result = club.edit("recordResult", { outcome: "a" });
  // Long enough for every request to arrive.
  await new Promise((resolve) => setTimeout(resolve, 1000));
  commit.release();
  expect((await result).version).toBe(version + 2);
  await Promise.all(joins);
});

test("a chat user whose name was blocked stays out under any other, until it is unblocked", async () => {
  const { club, say, queue } = await aBot();
  await say("join", { ...ann, name: "Troll" });
  const { id } = await club.edit("blockName", { name: "Troll" });
  expect(await say("join", { ...ann, name: "T r o l l" })).toBe("The host does not allow you to join or pick.");
  await say("join", { user: "102", displayName: "Bo" });
  await club.edit("unblockName", { id });
  await say("join", ann);
  expect(await queue()).toEqual(["Lautrec", "Bo", "Ann"]);
});

test("someone whom the host typed in is told to ask the host, and not that they have no place", async () => {
  const { say } = await aBot();
  expect(await say("brb", { user: "7", displayName: "Lautrec" })).toMatch(/^The host put that name in the queue/);
});

test("a name that would take the answer past what a bot says is left out of it", async () => {
  const { say } = await aBot();
  expect(await say("join", { ...ann, name: `中${"\u20d0".repeat(120)}` })).toBe("You are number 2 in the queue.");
});

test("a club with no room for another name does not say that its queue is full", async () => {
  const { club, say } = await aBot();
  const newcomers = Array.from({ length: limits.fighters - 3 }, (_, n) => `Solaire,Fighter ${n}`);
  await club.call("POST", "/import", { body: ["Winner,Loser", ...newcomers].join("\n") });
  expect((await club.state()).fighters).toHaveLength(limits.fighters);
  expect(await say("join", ann)).toBe("This club has no room for another name. Tell the host.");
});
