import { expect, test } from "vitest";
import { recapOf } from "../../api/club/figures/history.ts";
import { waitOf } from "../../api/club/figures/pace.ts";
import { aRing, NOW } from "./ring.ts";

const aNight = (firstTo) =>
  aRing({ rotation: "winner-stays", signups: "open", firstTo, queue: ["Ann", "Bob", "Cy", "Di", "Ed"] });
const longestReign = ({ club }) => recapOf(club, club.nights[0]).longestReign;

test("a set that is played out is a row, with its fighters and its length", () => {
  const ring = aNight(2);
  const [id, a, b] = [ring.club.match.set, ring.id("Ann"), ring.id("Bob")];
  ring.results("a", "draw", "b");
  expect(ring.club.sets).toEqual([]);
  ring.results("b");
  ring.do("updateClub", { firstTo: 5 });
  expect(ring.club.sets).toEqual([
    { id, a, b, firstTo: 2, abandoned: false, forfeit: null, night: ring.club.nights[0].id },
  ]);
  expect(longestReign(ring)).toMatchObject({ name: "Bob", sets: 1 });
});

test.each([
  ["dismissed", (ring) => ring.do("dismissFighter", { side: "b", to: "out" })],
  ["sent away", (ring) => ring.do("dismissFighter", { side: "b", to: "away" })],
  ["unseated", (ring) => ring.do("seatFighters", { a: "Ann", b: ring.queue()[0] })],
  ["blocked", (ring) => ring.do("blockName", { name: ring.seats()[1] })],
  ["overtaken by a new night", (ring) => ring.do("startNight")],
])("in first to 3, two opponents who are %s at 1–0 make no reign", (_, interrupt) => {
  const ring = aNight(3);
  for (const _ of "12") {
    ring.results("a");
    interrupt(ring);
  }
  expect(ring.club.sets).toMatchObject(Array(2).fill({ firstTo: 3, abandoned: true }));
  expect(longestReign(ring)).toBeNull();
});

test("an abandoned set neither lengthens a reign nor ends it", () => {
  const ring = aNight(2);
  ring.results("a", "a", "b");
  ring.do("dismissFighter", { side: "b", to: "out" });
  ring.results("a", "a");
  expect([longestReign(ring).sets, ring.club.match.reign]).toEqual([2, 2]);
});

test("a set whose winning round is undone after its winner has left is abandoned", () => {
  const ring = aRing({ rotation: "winner-stays", signups: "open", firstTo: 2 });
  for (const name of ["Ann", "Bob"]) ring.signUp(name);
  ring.results("a", "a");
  ring.do("withdrawSignup", { ticket: "Ann's ticket" });
  ring.do("undo");
  expect([ring.club.sets, longestReign(ring)]).toMatchObject([[{ abandoned: true }], null]);
});

test("a set keeps its row when an undo cannot resume it, because one of its fighters has left since", () => {
  const ring = aRing({ rotation: "winner-stays", signups: "open", firstTo: 2 });
  for (const name of ["Ann", "Bob"]) ring.signUp(name);
  const { set } = ring.club.match;
  ring.results("a");
  ring.do("dismissFighter", { side: "b", to: "away" });
  ring.do("withdrawSignup", { ticket: "Ann's ticket" });
  ring.do("undo");
  expect(ring.club.sets).toMatchObject([{ id: set, abandoned: true }]);
});

test("a set that a correction leaves unwon counts for nobody, whatever sets are played to since", () => {
  const ring = aNight(2);
  const [first] = ring.results("a", "b", "a");
  ring.do("updateClub", { firstTo: 1 });
  ring.do("removeRound", { id: first.id });
  expect([ring.club.sets, longestReign(ring)]).toMatchObject([[{ firstTo: 2 }], null]);
  ring.do("undo");
  expect(longestReign(ring)).toMatchObject({ sets: 1 });
});

test("a set follows the correction of its rounds, and goes with the last of them", () => {
  const ring = aNight(1);
  const [{ id }] = ring.results("a");
  ring.do("updateRound", { id, b: "Zed", outcome: "b" });
  expect(ring.club.sets).toMatchObject([{ a: ring.id("Ann"), b: ring.id("Zed") }]);
  expect([longestReign(ring).name, ring.id("Bob")]).toEqual(["Zed", undefined]);
  ring.do("removeRound", { id });
  expect([ring.club.sets, ring.id("Zed")]).toEqual([[], undefined]);
});

test("abandoned sets do not shorten the wait that a viewer is told", () => {
  const ring = aNight(3);
  for (const minutes of [0, 1, 2]) {
    ring.do("recordResult", { outcome: "a" }, new Date(Date.parse(NOW) + minutes * 60_000).toISOString());
    ring.do("dismissFighter", { side: "b", to: "back" });
  }
  // With no finished set to average, a first-to-3 set is assumed to last four rounds.
  expect(waitOf(ring.club, ring.club.upcoming[0].fighter).ms).toBe(4 * 60_000);
});
