import { expect, test } from "vitest";
import { limits } from "../../api/club/state/limits.ts";
import { aClub, aServer, aTestDatabase, clubAt } from "../support/api.ts";
import { aBot, aMember, pickTable, somePickers } from "../support/members.ts";

/** Ann and Bob are seated with picks open, and Cy and Di wait. `pass` moves the server's clock on. */
async function aPickingNight({ serverOptions, ...settings } = {}) {
  let now = Date.now();
  const server = await aServer({ now: () => now, ...serverOptions });
  const club = await aClub({ server, rotation: "winner-stays", requeue: true, picks: true, ...settings });
  await club.edit("addUpcoming", { names: ["Ann", "Bob", "Cy", "Di"] });
  return Object.assign(club, {
    pass: (seconds) => (now += seconds * 1000),
    win: (outcome) => club.edit("recordResult", { outcome }),
    picks: async () => (await club.call("GET", "/picks")).body,
    idOf: async (name) => (await club.state()).fighters.find((fighter) => fighter.name === name).id,
  });
}

/** Three pick Ann, and Zed picks Bob. A right pick of Ann is worth 33 points, and one of Bob 78. */
async function threeToOne(club) {
  const pickers = await somePickers(club, "Uma", "Vic", "Wes", "Zed");
  await Promise.all(pickers.map((picker, index) => picker.pick(index < 3 ? "Ann" : "Bob")));
  return pickers;
}
const ANN_WON = ["Uma 33 1-0", "Vic 33 1-0", "Wes 33 1-0", "Zed 0 0-1"];
const BOB_WON = ["Uma 0 0-1", "Vic 0 0-1", "Wes 0 0-1", "Zed 78 1-0"];
const byName = async (club, query) => (await pickTable(club, query)).sort();
const numbersIn = ({ counts }) => counts.map(({ picks }) => picks);

test("picks are off until the host turns them on, and then open for the seated pair", async () => {
  const club = await aPickingNight({ picks: false });
  expect([(await aMember(club).pick("Ann")).status, (await club.picks()).open]).toEqual([409, false]);
  await club.edit("updateClub", { picks: true });
  const { match } = await club.state();
  const counts = [match.a, match.b].map((fighter) => ({ fighter, picks: 0 }));
  expect(await club.picks()).toEqual({ set: match.set, open: true, counts });
});

test("of pickers who are level, those with a name are listed first", async () => {
  const club = await aPickingNight();
  const nameless = Array.from({ length: 20 }, () => aMember(club));
  await Promise.all([...nameless, ...(await somePickers(club, "Uma"))].map((picker) => picker.pick("Ann")));
  await club.win("a");
  expect(await pickTable(club, "?limit=1")).toEqual(["Uma 10 1-0"]);
});

test("a pick can be changed, follows its fighter through a swap, and is no edit", async () => {
  const club = await aPickingNight();
  const [member, { version }] = [aMember(club), await club.state()];
  expect(numbersIn((await member.pick("Ann")).body)).toEqual([1, 0]);
  expect(numbersIn((await member.pick("Bob")).body)).toEqual([0, 1]);
  expect([(await member.pick("Cy")).body.code, (await club.state()).version]).toEqual(["not-in-set", version]);
  await club.edit("swapSides");
  expect(numbersIn(await club.picks())).toEqual([1, 0]);
  await club.win("a");
  expect(await pickTable(club)).toEqual(["null 10 1-0"]);
});

test("picks close after pickSeconds plus the delay", async () => {
  const club = await aPickingNight({ pickSeconds: 30, delay: 20 });
  club.pass(49);
  expect((await aMember(club).pick("Ann")).status).toBe(200);
  club.pass(1);
  expect([(await aMember(club).pick("Ann")).status, (await club.picks()).open]).toEqual([409, false]);
});

test.each([1, 2])(
  "in a first to %i, the first round closes picks, and undoing it does not reopen them",
  async (firstTo) => {
    const club = await aPickingNight({ firstTo });
    const { match } = await club.state();
    const pick = async () =>
      (await aMember(club).call("PUT", "/picks", { set: match.set, fighter: match.a })).body.code;
    await club.win("a");
    expect(await pick()).toBe("picks-closed");
    await club.edit("undo");
    expect([await pick(), (await club.picks()).open]).toEqual(["picks-closed", false]);
  },
);

test("an instance that has not heard of a result takes no pick after it", async () => {
  const database = await aTestDatabase();
  const club = await aPickingNight({ serverOptions: { database } });
  const other = clubAt(await aServer({ database }), club);
  const { match } = await club.state();
  const pick = () => aMember(other).call("PUT", "/picks", { set: match.set, fighter: match.a });
  expect((await pick()).status).toBe(200);
  await club.win("a");
  expect([(await pick()).status, await pickTable(club)]).toEqual([409, ["null 10 1-0"]]);
});

test("the two who fight cannot pick, whether they signed up or the host typed their name", async () => {
  const club = await aPickingNight({ signups: "open" });
  const [member, say] = [aMember(club), await aBot(club)];
  await member.join("Pix");
  await club.edit("seatFighters", { a: "Ann", b: "Pix" });
  expect([(await member.pick("Ann")).body.code, await say("ann", "pick", "1")]).toEqual([
    "own-set",
    "You are in this set, so you cannot pick its winner.",
  ]);
});

test("a right pick earns more the fewer shared it, and undo, redo and a correction rescore", async () => {
  const club = await aPickingNight();
  const [, , , zed] = await threeToOne(club);
  const { id, update } = await club.win("a");
  expect([await byName(club), numbersIn(update.patch.sets.put[0])]).toEqual([ANN_WON, [3, 1]]);
  await club.edit("undo");
  expect(await byName(club)).toEqual([]);
  await club.edit("redo");
  expect(await byName(club, "?night=current")).toEqual(ANN_WON);
  await club.edit("updateRound", { id, outcome: "b" });
  expect([await byName(club), (await zed.me()).tonight]).toEqual([
    BOB_WON,
    { points: 78, rank: 1, right: 1, wrong: 0, through: update.patch.sets.put[0].id },
  ]);
  const { standings } = (await club.call("GET", "/picks/standings")).body;
  expect(standings.map(({ rank }) => rank)).toEqual([1, 2, 2, 2]);
});

test("picks follow their fighters through merges, before and after the result", async () => {
  const club = await aPickingNight();
  await club.edit("addRound", { a: "Anne", b: "Bobby", outcome: "draw" });
  await threeToOne(club);
  await club.edit("mergeFighter", { id: await club.idOf("Bob"), into: await club.idOf("Bobby") });
  expect(numbersIn(await club.picks())).toEqual([3, 1]);
  await club.win("b");
  await club.edit("mergeFighter", { id: await club.idOf("Ann"), into: await club.idOf("Anne") });
  expect(await byName(club)).toEqual(BOB_WON);
});

test.each([true, false])("a set that ends without a result scores nothing (forfeit: %s)", async (forfeit) => {
  const club = await aPickingNight({ firstTo: 2 });
  await threeToOne(club);
  await club.win("a");
  await club.edit("dismissFighter", { side: "b", to: "out", forfeit });
  expect(await byName(club)).toEqual([]);
});

test("each night has its own table, and a split night takes its sets' points along", async () => {
  const club = await aPickingNight();
  const [uma] = await somePickers(club, "Uma");
  await uma.pick("Ann");
  await club.win("a");
  await uma.pick("Ann");
  const { id } = await club.win("b");
  expect(await pickTable(club, "?night=current")).toEqual(["Uma 10 1-1"]);
  await club.edit("startNight", { from: id });
  const [first] = (await club.state()).nights;
  const tables = [`?night=${first.id}`, "?night=current", ""].map((query) => pickTable(club, query));
  expect(await Promise.all(tables)).toEqual([["Uma 10 1-0"], ["Uma 0 0-1"], ["Uma 10 1-1"]]);
  expect((await club.call("GET", `/nights/${first.id}`)).body.bestPickers).toMatchObject([{ name: "Uma", points: 10 }]);
});

test("under a delay, neither points nor a chat pick reveal a result before the stream does", async () => {
  const club = await aPickingNight({ delay: 20 });
  const say = await aBot(club);
  club.pass(20);
  expect(await say("uma", "pick", "an")).toBe("You picked Ann.");
  await club.win("a");
  club.pass(19);
  const recap = async () => (await club.call("GET", "/nights/current")).body.bestPickers;
  expect([await pickTable(club), await recap(), await say("uma", "points"), await say("uma", "pick", "2")]).toEqual([
    [],
    [],
    expect.stringMatching(/^You have no points/),
    expect.stringMatching(/^Picks are closed/),
  ]);
  club.pass(1);
  expect([
    await pickTable(club),
    await recap(),
    await say("uma", "points"),
    await say("uma", "pick", "2 easy"),
  ]).toEqual([
    ["uma 10 1-0"],
    [expect.objectContaining({ name: "uma" })],
    "You have 10 points tonight, and are number 1. You got 1 of 1 right.",
    "You picked Cy.",
  ]);
});

test("a pick from chat may be sloppy, but not ambiguous", async () => {
  const club = await aPickingNight();
  await club.edit("seatFighters", { a: "Bob", b: "Bo Jangles" });
  const [say, answers] = [await aBot(club), []];
  for (const typed of ["#2", "2!", "２", "jangles", "@BOB", "1 easy", "bo", "", "3"])
    answers.push(await say("uma", "pick", typed));
  const [jangles, bob, neither] = [
    "You picked Bo Jangles.",
    "You picked Bob.",
    expect.stringMatching(/^Put 1 for the left/),
  ];
  expect(answers).toEqual([jangles, jangles, jangles, jangles, bob, bob, neither, neither, neither]);
});

test("a chat user has one pick, whether it comes through the bot or a desk", async () => {
  const club = await aPickingNight();
  await (await aBot(club))("uma", "pick", "1");
  const picks = ["@Bob", "nobody"].map((choice) => ({ user: "77", login: "uma", name: "Uma", choice }));
  const { body } = await club.call("POST", "/picks/chat", { body: { picks } });
  expect([body.outcomes, numbersIn(await club.picks())]).toEqual([
    ["done", "not-in-set"],
    [0, 1],
  ]);
});

test.each([
  [{ signups: "approve" }, "Uma"],
  [{ wordFilter: true }, "fuck you"],
])("with %o, the picker %s is nameless until the host allows the name", async (settings, name) => {
  const club = await aPickingNight(settings);
  const [picker] = await somePickers(club, name);
  await picker.pick("Ann");
  await club.win("a");
  expect(await pickTable(club)).toEqual(["null 10 1-0"]);
  expect((await club.call("GET", "/pickers")).body.pickers).toMatchObject([{ name, waiting: true }]);
  await club.edit("allowName", { name });
  expect(await pickTable(club)).toEqual([`${name} 10 1-0`]);
});

test("Block and hide takes a picker off the table and stops their picks, whatever they are called next", async () => {
  const club = await aPickingNight();
  const [, , , zed] = await threeToOne(club);
  await club.win("b");
  await zed.rename("Harmless");
  expect((await pickTable(club))[0]).toBe("Harmless 78 1-0");
  await club.edit("blockName", { name: "Zed", hide: true });
  expect([await byName(club), (await zed.pick("Bob")).body.code]).toEqual([BOB_WON.slice(0, 3), "user-blocked"]);
});

test("a picker who is forgotten loses their points and their open pick", async () => {
  const club = await aPickingNight();
  const [uma] = await threeToOne(club);
  await club.win("a");
  await uma.pick("Ann");
  await uma.call("DELETE", "/me");
  expect([await byName(club), numbersIn(await club.picks())]).toEqual([ANN_WON.slice(1), [0, 0]]);
});

test("one address brings a school's worth of new pickers in a day and no more, on any instance", async () => {
  const options = {
    database: await aTestDatabase(),
    settings: { RINGSIDE_RATE_LIMIT: "on", RINGSIDE_TRUST_PROXY: "1" },
  };
  const club = await aPickingNight({ serverOptions: options });
  const other = clubAt(await aServer(options), club);
  const { match } = await club.state();
  const pick = async (member) => (await member.call("PUT", "/picks", { set: match.set, fighter: match.a })).status;
  const school = Array.from({ length: limits.newPickers }, () => aMember(club, { from: "192.0.2.1" }));
  expect(new Set(await Promise.all(school.map(pick)))).toEqual(new Set([200]));
  await school[0].call("DELETE", "/me");
  const latecomers = ["192.0.2.1", "192.0.2.2"].map((from) => aMember(other, { from }));
  expect(await Promise.all([...latecomers, school[1]].map(pick))).toEqual([429, 200, 200]);
});

test("picks that come together share their trips to the store, and each is counted", async () => {
  let saves = 0;
  const wrapStore = (store) => ({ ...store, savePicks: (...batch) => ++saves && store.savePicks(...batch) });
  const club = await aPickingNight({ serverOptions: { wrapStore } });
  const picks = Array.from({ length: 200 }, (_, n) => ({ user: `${n}`, name: `User ${n}`, choice: `${1 + (n % 2)}` }));
  await club.call("POST", "/picks/chat", { body: { picks } });
  expect([saves, numbersIn(await club.picks())]).toEqual([1, [100, 100]]);
});

test("a set's points become final once it is no longer among the latest that had picks", async () => {
  const club = await aPickingNight({ rotation: "manual" });
  await club.edit("seatFighters", { a: "Ann", b: "Bob" });
  const [[uma], rounds] = [await somePickers(club, "Uma"), []];
  let { match } = await club.state();
  for (let set = 0; set <= limits.pickedSets; set++) {
    await uma.call("PUT", "/picks", { set: match.set, fighter: match.a });
    const { id, update } = await club.win("a");
    rounds.push(id);
    match = update.patch.match;
  }
  expect(await pickTable(club)).toEqual(["Uma 2010 201-0"]);
  for (const id of rounds.slice(0, 2)) await club.edit("updateRound", { id, outcome: "b" });
  expect(await pickTable(club)).toEqual(["Uma 2000 200-1"]);
});
