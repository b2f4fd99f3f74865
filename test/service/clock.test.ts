// A streamer's computer, whose clock may be ahead, or be put back.
import { expect, test } from "vitest";
import { login } from "../../api/client/api.ts";
import { exportClub, importFile } from "../../api/client/files.ts";
import { publicClub } from "../../api/club/state/privacy.ts";
import { aClub, aServer, PASSWORD } from "../support/api.ts";

const [MINUTE, HOUR] = [60_000, 3_600_000];

async function aClubWithAClock() {
  const clock = { now: Date.parse("2026-03-01T20:00:00.000Z") };
  const club = await aClub({
    server: await aServer({ settings: { RINGSIDE_RATE_LIMIT: "on" }, now: () => clock.now }),
  });
  async function fight(after, a) {
    clock.now += after;
    return club.edit("addRound", { a, b: "Oscar", outcome: "a", note: a });
  }
  return { club, clock, fight };
}

const timesIn = ({ rounds }) => rounds.map(({ note, at }) => `${note} ${at.slice(5, 16)}`);

test.each([1, 2, 23, 9000])("a clock that is put back %i hours locks out no edit and no login", async (hours) => {
  const { club, clock, fight } = await aClubWithAClock();
  await fight(0, "Ann");
  await login(club.link, PASSWORD);
  clock.now -= hours * HOUR;
  await fight(0, "Bob");
  await login(club.link, PASSWORD);
  await club.server.restart();
  await fight(0, "Cy");
});

const EVERY_EDIT = [
  ["updateClub", { signups: "open" }],
  ["addUpcoming", { name: "Eve" }],
  ["startNight", {}],
  ["undo", {}],
];

test.each([2, 24 * 21, 24 * 365 * 6])("a clock that is %i hours behind changes no saved date", async (hours) => {
  const { club, clock, fight } = await aClubWithAClock();
  for (const name of ["Ann", "Bob"]) await fight(7 * 24 * HOUR, name);
  const { rounds, nights } = await club.state();
  clock.now -= hours * HOUR;
  for (const [type, input] of EVERY_EDIT) await club.edit(type, input);
  await club.call("POST", "/signups", { body: { name: "Fay" }, token: null });
  await fight(0, "Cy");
  await fight(hours * HOUR + MINUTE, "Di");
  const state = await club.state();
  expect([state.rounds.slice(0, 2), state.nights[0].at]).toEqual([rounds, nights[0].at]);
  expect(timesIn(state).slice(2)).toEqual(["Cy 03-15T20:00", "Di 03-15T20:01"]);
});

test("once a clock that was ahead is right again, one edit moves its rounds back, and undo restores them", async () => {
  const { club, clock, fight } = await aClubWithAClock();
  await fight(0, "Ann");
  await fight(365 * 24 * HOUR, "Bob");
  await fight(5 * MINUTE, "Cy");
  const ahead = await club.state();
  clock.now -= 365 * 24 * HOUR - 20 * MINUTE;
  await club.edit("moveDatesBack");
  await fight(MINUTE, "Di");
  const state = await club.state();
  expect(timesIn(state)).toEqual(["Ann 03-01T20:00", "Bob 03-01T20:20", "Cy 03-01T20:25", "Di 03-01T20:26"]);
  expect(JSON.stringify(state)).not.toContain("2027-");
  const stored = await (await club.server.database.open()).load(club.slug);
  expect({ ...publicClub(stored.club), editedAt: stored.editedAt }).toEqual(state);

  for (const _ of ["Di", "the move"]) await club.edit("undo");
  expect((await club.state()).rounds).toEqual(ahead.rounds);
});

test("rounds that move back never pass an earlier one", async () => {
  const { club, clock, fight } = await aClubWithAClock();
  for (const name of ["Ann", "Bob", "Cy", "Di"]) await fight(HOUR, name);
  clock.now -= 2.5 * HOUR;
  await club.edit("moveDatesBack");
  await fight(0, "Ed");
  const times = ["Ann 03-01T21:00", "Bob 03-01T21:00", "Cy 03-01T21:00", "Di 03-01T21:30", "Ed 03-01T21:30"];
  await club.server.restart();
  expect(timesIn(await club.state())).toEqual(times);
});

test("no date is moved back to a clock that says 2020, nor when none is in the future", async () => {
  const { club, clock, fight } = await aClubWithAClock();
  await fight(0, "Ann");
  const refusal = async () => (await club.call("POST", "/dates/correct")).body.code;
  expect(await refusal()).toBe("dates-right");
  clock.now = Date.parse("2020-01-01");
  expect(await refusal()).toBe("wrong-clock");
});

test("a club's export keeps its dates when it is imported under a clock that is behind", async () => {
  const { club, clock, fight } = await aClubWithAClock();
  await fight(0, "Bob");
  const file = await exportClub(club.link, "json");
  clock.now = Date.parse("2020-01-01");
  const other = await aClub({ server: club.server, slug: "other" });
  await importFile(other.link, file);
  expect((await other.state()).rounds).toEqual((await club.state()).rounds);
});

test("a CSV from a clock that was ahead goes in, in order", async () => {
  const { club, clock, fight } = await aClubWithAClock();
  await fight(365 * 24 * HOUR, "Bob");
  await fight(MINUTE, "Ann");
  clock.now -= 365 * 24 * HOUR;
  const other = await aClub({ server: club.server, slug: "other" });
  await importFile(other.link, await exportClub(club.link, "csv"));
  expect(timesIn(await other.state())).toEqual([expect.stringMatching(/^Bob 03-01T20:0/), "Ann 03-01T20:01"]);
  expect(JSON.stringify((await other.state()).nights)).not.toContain("2027-");
});

test("a result that waited a week is dated when it was pressed, but not before the round before it", async () => {
  const { club, clock, fight } = await aClubWithAClock();
  await fight(0, "Ann");
  clock.now += 7 * 24 * HOUR;
  const send = (a, age) =>
    club.call("POST", "/rounds", { body: { a, b: "Oscar", outcome: "a", note: a }, headers: { "ringside-age": age } });
  await send("Bob", String(7 * 24 * 3600 - 300));
  await send("Cy", "9999999999");
  expect((await send("Di", "-1")).body.detail).toBe("Ringside-Age must be a whole number of seconds.");
  expect(timesIn(await club.state())).toEqual(["Ann 03-01T20:00", "Bob 03-01T20:05", "Cy 03-01T20:05"]);
});
