import { expect, test } from "vitest";
import { aClub, namesIn, queueOf } from "../support/api.ts";
import { aBot, aMember } from "../support/members.ts";

/** Ann and Bob are seated, and the lobby has a password. */
async function anOpenNight(settings = {}) {
  const club = await aClub({ rotation: "winner-stays", signups: "open", ...settings });
  await club.edit("addUpcoming", { names: ["Ann", "Bob"] });
  await club.edit("setLobby", { text: "sesame" });
  return club;
}

const idOf = async (club, name) => (await club.state()).fighters.find((fighter) => fighter.name === name).id;
const pendingIn = async (club) => (await club.call("GET", "/backstage")).body.pending;
const approveFirst = async (club) => club.edit("approveSignup", { id: (await pendingIn(club))[0].id });
const winFor = (club, outcome) => club.edit("recordResult", { outcome });

/** A member who has joined as Pix, fought Ann, lost, and left. */
async function aRegular(club) {
  const member = aMember(club);
  await member.join("Pix");
  await winFor(club, "a");
  await winFor(club, "a");
  return member;
}

test("a sign-up whose answer was lost gives the same place when it is sent again", async () => {
  const club = await anOpenNight();
  const member = aMember(club);
  const first = await member.join("Pix");
  const again = await member.join("pix");
  expect([again.status, again.body.id, again.body.version]).toEqual([201, first.body.id, first.body.version]);
  expect((await member.join("Other")).body.code).toBe("too-many-places");
  expect((await member.call("DELETE", "/ticket")).status).toBe(200);
  expect(queueOf(await club.state())).toEqual([]);
});

test.each(["member.short", `member.${"a".repeat(257)}`, `member.${"a".repeat(31)}/`])(
  "%s is no secret",
  async (token) => {
    const member = aMember(await anOpenNight(), { token });
    expect([(await member.join("Pix")).status, (await member.call("GET", "/me")).status]).toEqual([401, 401]);
  },
);

test("a member's secret is stored only as a hash, and a stranger is not known", async () => {
  const club = await anOpenNight();
  const member = await aRegular(club);
  const stored = JSON.stringify(await (await club.server.database.open()).load(club.slug));
  expect(stored).not.toContain(member.token.slice("member.".length));
  expect(await aMember(club).me()).toMatchObject({ status: 401, code: "no-member" });
});

test("the club knows a member after their turn and their night, and calls them when the host types them in", async () => {
  const club = await anOpenNight();
  const member = await aRegular(club);
  await club.edit("endNight");
  await club.server.restart();
  const fighter = await idOf(club, "Pix");
  expect(await member.me()).toEqual({ name: "Pix", fighter });
  expect((await member.call("GET", "/ticket")).status).toBe(401);
  await club.edit("addUpcoming", { names: ["Pix", "Bob"] });
  expect(await member.me()).toEqual({ name: "Pix", fighter, lobby: "sesame" });
  expect((await member.call("PATCH", "/ticket", { excluded: true })).status).toBe(200);
});

test.each([
  ["a wrong result", (club) => winFor(club, "a")],
  ["a dismissal", (club) => club.edit("dismissFighter", { side: "b", to: "out" })],
  ["the night's end", (club) => club.edit("endNight")],
])("after %s and its undo, a seated member is as they were", async (_, slip) => {
  const club = await anOpenNight();
  const member = aMember(club);
  await member.join("Pix");
  await winFor(club, "a");
  const before = await member.me();
  await slip(club);
  expect((await member.me()).lobby).toBeUndefined();
  await club.edit("undo");
  expect([await member.me(), before.lobby]).toEqual([before, "sesame"]);
});

test("the link follows a rename and a merge, and an undo of the merge", async () => {
  const club = await anOpenNight();
  const member = await aRegular(club);
  const [pix, bob] = [await idOf(club, "Pix"), await idOf(club, "Bob")];
  await club.edit("renameFighter", { id: pix, name: "Pixel" });
  await club.edit("mergeFighter", { id: pix, into: bob });
  expect(await member.me()).toEqual({ name: "Bob", fighter: bob });
  await club.edit("undo");
  expect(await member.me()).toEqual({ name: "Pixel", fighter: pix });
  await club.edit("redo");
  expect((await member.me()).fighter).toBe(bob);
});

test("when another browser joins under a name, the first loses the link and the lobby's password", async () => {
  const club = await anOpenNight();
  const [first, second] = [await aRegular(club), aMember(club)];
  await second.join("Pix");
  expect([await first.me(), (await second.me()).lobby]).toEqual([{ name: "Pix", fighter: null }, "sesame"]);
  expect((await first.call("DELETE", "/ticket")).status).toBe(401);
});

test.each([
  ["queued, with sign-ups closed", {}, ["Cy"]],
  ["an entrant", { names: ["Cy", "Di"] }, []],
  ["an entrant who is also queued", { names: ["Cy", "Di"] }, ["Cy"]],
])(
  "someone who is %s gets the lobby's password after one press by the host, and no second place",
  async (_, cup, queue) => {
    const club = await anOpenNight({ signups: "closed" });
    if (queue.length > 0) await club.edit("addUpcoming", { names: queue });
    if (cup.names) await club.edit("startTournament", { format: "single", ...cup });
    const member = aMember(club);
    expect([(await member.join("Cy")).status, (await member.join("Cy")).status]).toEqual([201, 201]);
    expect(await member.me()).toEqual({ name: "Cy", fighter: null, waiting: "claim" });
    expect(await pendingIn(club)).toMatchObject([{ name: "Cy", claim: true }]);
    await approveFirst(club);
    expect(await member.me()).toEqual({ name: "Cy", fighter: await idOf(club, "Cy"), lobby: "sesame" });
    expect(queueOf(await club.state())).toEqual(queue);
  },
);

test("a claim ends with the place that it is for", async () => {
  const club = await anOpenNight();
  await aMember(club).join("Bob");
  await winFor(club, "a");
  expect(await pendingIn(club)).toEqual([]);
});

test("a block holds against a member who has left, under any new name, until it is lifted", async () => {
  const club = await anOpenNight();
  const member = await aRegular(club);
  const { id } = await club.edit("blockName", { name: "Pix", hide: true });
  expect([(await member.join("Fresh")).body.code, (await member.call("DELETE", "/me")).body.code]).toEqual([
    "user-blocked",
    "user-blocked",
  ]);
  await club.edit("unblockName", { id });
  expect((await member.join("Fresh")).status).toBe(201);
});

test("blocking an earlier name takes away the place that its member holds under a new one", async () => {
  const club = await anOpenNight();
  const member = await aRegular(club);
  await member.join("Second");
  await club.edit("renameFighter", { id: await idOf(club, "Pix"), name: "Renamed" });
  await club.edit("blockName", { name: "Renamed" });
  const state = await club.state();
  expect(namesIn(state, [state.match.a, state.match.b])).toEqual(["Ann", null]);
  expect((await member.join("Pix")).body.code).toBe("user-blocked");
});

test("a chat user who lost and was then blocked and hidden cannot join under a new name", async () => {
  const club = await anOpenNight();
  const say = await aBot(club);
  await say("troll", "join", "Nasty");
  await winFor(club, "a");
  await winFor(club, "a");
  await club.edit("blockName", { name: "Nasty", hide: true });
  expect(await say("troll", "join", "Nice")).toBe("The host does not allow you to join or pick.");
});

test("a block on a picker's earlier name stops them from joining", async () => {
  const club = await anOpenNight();
  const member = aMember(club);
  await member.rename("Nasty");
  await member.rename("Nice");
  await club.edit("blockName", { name: "Nasty" });
  expect([(await member.join("Pix")).body.code, (await member.rename("Other")).body.code]).toEqual([
    "user-blocked",
    "user-blocked",
  ]);
});

test.each([
  ["steps away", "PATCH", { excluded: true }, ["Pix"]],
  ["leaves", "DELETE", undefined, []],
])("a member who %s at 0–2 forfeits the set, and the host can undo that", async (_, method, body, queue) => {
  const club = await anOpenNight({ firstTo: 3 });
  const member = aMember(club);
  await member.join("Pix");
  await club.edit("dismissFighter", { side: "b", to: "out" });
  await winFor(club, "a");
  await winFor(club, "a");
  await member.call(method, "/ticket", body);
  const state = await club.state();
  expect([state.sets.at(-1), state.match.reign, queueOf(state)]).toMatchObject([{ forfeit: "b" }, 1, queue]);
  await club.edit("undo");
  expect((await club.call("GET", "/match")).body).toEqual({ a: "Ann", b: "Pix", score: { a: 2, b: 0 } });
});

test("in chat, which cannot ask, !brb in the middle of a set is refused", async () => {
  const club = await anOpenNight({ firstTo: 3 });
  const say = await aBot(club);
  await say("pix", "join");
  await club.edit("dismissFighter", { side: "b", to: "out" });
  await winFor(club, "a");
  expect(await say("pix", "brb")).toMatch(/^Your set is under way/);
  expect((await club.state()).sets).toEqual([]);
});

test("!leave by someone who joined on the page says so", async () => {
  const club = await anOpenNight();
  await aMember(club).join("pix");
  expect(await (await aBot(club))("pix", "leave")).toBe(
    "That name joined on the club's page, so change its place there.",
  );
});

test("a member who has not fought can choose a name, and a fighter cannot", async () => {
  const club = await anOpenNight();
  const [viewer, regular] = [aMember(club), await aRegular(club)];
  await viewer.rename("  Watcher ");
  expect(await viewer.me()).toEqual({ name: "Watcher", fighter: null });
  expect([(await viewer.rename("Ann")).body.code, (await regular.rename("New")).body.code]).toEqual([
    "already-queued",
    "has-fought",
  ]);
});

test("a member who is forgotten is a stranger again, and their rounds stay", async () => {
  const club = await anOpenNight();
  const member = aMember(club);
  await member.rename("Watcher");
  await member.join("Pix");
  await winFor(club, "a");
  await winFor(club, "a");
  expect((await member.call("DELETE", "/me")).status).toBe(204);
  expect([(await member.me()).code, (await club.state()).rounds.length]).toEqual(["no-member", 2]);
});
