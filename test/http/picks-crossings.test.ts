// Members and picks in a tournament, under a wrong clock, on two instances, and in a move to another server.
import { expect, test } from "vitest";
import { limits } from "../../api/club/state/limits.ts";
import { aClub, aServer, aTestDatabase, clubAt } from "../support/api.ts";
import { aMember, pickTable, somePickers } from "../support/members.ts";

const YEAR = 365 * 86_400;

/** Ann and Bob are seated with picks open. `pass` moves the server's clock by some seconds, forwards or back. */
async function aPickingNight({ serverOptions, ...settings } = {}) {
  let now = Date.parse("2026-03-01T20:00:00Z");
  const options = { now: () => now, database: await aTestDatabase(), ...serverOptions };
  const server = await aServer(options);
  const club = await aClub({ server, rotation: "winner-stays", requeue: true, picks: true, ...settings });
  await club.edit("addUpcoming", { names: ["Ann", "Bob"] });
  return Object.assign(club, {
    pass: (seconds) => (now += seconds * 1000),
    win: (outcome) => club.edit("recordResult", { outcome }),
    onAnotherInstance: async () => clubAt(await aServer(options), club),
  });
}

const startCup = (club, ...names) => club.edit("startTournament", { format: "single", names });

test("each set of a tournament takes picks, and one that a correction drops from the bracket keeps its points", async () => {
  const club = await aPickingNight();
  const [uma] = await somePickers(club, "Uma");
  await startCup(club, "Cy", "Di", "Ed");
  await uma.pick("Di");
  const semiFinal = await club.win("a");
  await uma.pick("Di");
  await club.win("b");
  expect(await pickTable(club)).toEqual(["Uma 20 2-0"]);
  await club.edit("updateRound", { id: semiFinal.id, outcome: "b", dropSets: true });
  expect(await pickTable(club)).toEqual(["Uma 10 1-1"]);
  await club.edit("undo");
  expect(await pickTable(club)).toEqual(["Uma 20 2-0"]);
});

test("an entrant can pick in others' sets and not in their own, and a block's forfeit scores nothing", async () => {
  const club = await aPickingNight({ signups: "open" });
  const cy = aMember(club);
  await cy.join("Cy");
  await startCup(club, "Cy", "Di", "Ed");
  expect((await cy.pick("Di")).status).toBe(200);
  await club.edit("blockName", { name: "Ed" });
  expect([(await cy.pick("Di")).body.code, await pickTable(club)]).toEqual(["own-set", []]);
});

test("a set that a tournament interrupted after its first round keeps its picks, and takes no more", async () => {
  const club = await aPickingNight({ firstTo: 2 });
  const [uma, zed] = await somePickers(club, "Uma", "Zed");
  await uma.pick("Ann");
  await club.win("a");
  await startCup(club, "Cy", "Di");
  for (const outcome of "aa") await club.win(outcome);
  expect((await zed.pick("Ann")).body.code).toBe("picks-closed");
  await club.win("a");
  expect(await pickTable(club)).toEqual(["Uma 10 1-0"]);
});

test("picks that opened while the clock was ahead still close at the first round", async () => {
  const club = await aPickingNight({ firstTo: 2 });
  const [uma, zed] = await somePickers(club, "Uma", "Zed");
  club.pass(-3600);
  await uma.pick("Ann");
  await club.win("a");
  expect((await zed.pick("Ann")).body.code).toBe("picks-closed");
  await club.win("a");
  expect(await pickTable(club)).toEqual(["Uma 10 1-0"]);
});

test("under a delay, a result that is dated in the future is scored once the dates are moved back", async () => {
  const club = await aPickingNight({ delay: 20 });
  const [uma] = await somePickers(club, "Uma");
  await uma.pick("Ann");
  club.pass(YEAR);
  await club.win("a");
  club.pass(60 - YEAR);
  await club.edit("moveDatesBack");
  expect(await pickTable(club)).toEqual([]);
  club.pass(20);
  expect(await pickTable(club)).toEqual(["Uma 10 1-0"]);
});

test("pickers who first came while the clock was far ahead do not use up their address's allowance", async () => {
  const club = await aPickingNight({ serverOptions: { settings: { RINGSIDE_RATE_LIMIT: "on" } } });
  club.pass(YEAR);
  await somePickers(club, ...Array.from({ length: limits.newPickers }, (_, n) => `Pupil ${n}`));
  expect((await aMember(club).rename("Late")).status).toBe(429);
  club.pass(-YEAR);
  expect((await aMember(club).pick("Ann")).status).toBe(200);
});

test("a forgotten picker leaves another instance's table within a minute, and their name does at once", async () => {
  const club = await aPickingNight();
  const [other, [uma]] = [await club.onAnotherInstance(), await somePickers(club, "Uma")];
  await uma.pick("Ann");
  await club.win("a");
  expect(await pickTable(other)).toEqual(["Uma 10 1-0"]);
  await uma.call("DELETE", "/me");
  expect(String(await pickTable(other))).not.toContain("Uma");
  club.pass(60);
  expect(await pickTable(other)).toEqual([]);
});

test("a club with a blocked member can be moved, and they are blocked there too", async () => {
  const [club, moved] = [await aPickingNight({ signups: "open" }), await aClub()];
  const troll = aMember(club);
  await troll.join("Patches");
  await club.edit("blockName", { name: "Patches" });
  const { text } = await club.call("GET", "/owner/export.json");
  expect((await moved.call("POST", "/import", { body: text })).status).toBe(200);
  expect((await aMember(moved, { token: troll.token }).join("Fresh")).body.code).toBe("user-blocked");
});
