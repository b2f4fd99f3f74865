import { expect, test } from "vitest";
import { profileOf, recapOf } from "../../api/club/figures/history.ts";
import { tonight } from "../../api/club/figures/nights.ts";
import { headToHead } from "../../api/club/figures/pairs.ts";
import { searchRounds } from "../../api/club/figures/search.ts";
import { standings } from "../../api/club/figures/standings.ts";
import { aRing } from "./ring.ts";

test("standings go by wins, then fewer losses, then name, and list only those who have fought", () => {
  const ring = aRing({ queue: ["Waiting"] });
  for (const [a, b] of [
    ["Zed", "Ana"],
    ["Ana", "bo"],
    ["Émile", "Cy"],
  ])
    ring.beat(a, b);
  expect(standings(ring.club).map(({ name }) => name)).toEqual(["Émile", "Zed", "Ana", "bo", "Cy"]);
});

test("ratings are Elo from 1500 with K = 32, a draw scoring one half", () => {
  const ring = aRing();
  ring.beat("Ana", "Bo");
  ring.do("addRound", { a: "Bo", b: "Ana", outcome: "draw" });
  // 32 points apart, Ana was expected to score 1 / (1 + 10^-0.08) = 0.54592, and so gives back 1.4695.
  expect(standings(ring.club)).toMatchObject([
    { name: "Ana", wins: 1, draws: 1, streak: 0, bestStreak: 1, rating: 1514.53 },
    { name: "Bo", losses: 1, draws: 1, rating: 1485.47 },
  ]);
});

test("a night's standings count that night alone, with career ratings", () => {
  const ring = aRing();
  const first = tonight(ring.club).id;
  ring.beat("Ana", "Bo");
  const { id } = ring.do("startNight");
  ring.beat("Ana", "Cy");
  expect(standings(ring.club, first)).toMatchObject([{ name: "Ana", wins: 1, rating: 1516 }, { name: "Bo" }]);
  expect(standings(ring.club, id)).toMatchObject([{ name: "Ana", wins: 1, rating: 1531.26 }, { name: "Cy" }]);
});

test("a fighter's page follows the correction of an old round", () => {
  const ring = aRing();
  const [, second] = [ring.beat("Ana", "Bo"), ring.beat("Bo", "Ana"), ring.beat("Ana", "Cy"), ring.beat("Ana", "Bo")];
  expect(profileOf(ring.club, ring.id("Ana"))).toMatchObject({ winRate: 0.75, streak: 2, bestStreak: 2 });
  ring.do("updateRound", { id: second.id, outcome: "b" });
  const profile = profileOf(ring.club, ring.id("Ana"));
  expect(profile).toMatchObject({
    winRate: 1,
    bestStreak: 4,
    opponents: [
      { name: "Bo", wins: 3 },
      { name: "Cy", wins: 1 },
    ],
  });
  expect(profile.ratings.map(({ rating }) => Math.round(rating))).toEqual([1516, 1531, 1545, 1558]);
  expect(headToHead(ring.club, ring.id("Bo"), ring.id("Ana"))).toEqual({ wins: 0, losses: 3, draws: 0 });
});

test("a recap names the most wins, the longest reign in sets, and the biggest upset", () => {
  const ring = aRing({ rotation: "winner-stays", firstTo: 2, queue: ["Ana", "Bo", "Cy", "Di", "Eve"] });
  ring.results("a", "b", "a", "a", "a", "b", "b", "b");
  expect(recapOf(ring.club, tonight(ring.club))).toMatchObject({
    rounds: 8,
    fighters: 5,
    mostWins: { name: "Ana", wins: 4 },
    longestReign: { name: "Ana", sets: 2 },
    biggestUpset: { winner: { name: "Di" }, loser: { name: "Ana" } },
  });
});

test("a night with no rounds has an empty recap", () => {
  const { club } = aRing();
  expect(recapOf(club, tonight(club))).toMatchObject({
    rounds: 0,
    mostWins: null,
    longestReign: null,
    biggestUpset: null,
  });
});

test("rounds are found by names, notes and dates, newest first, a page at a time", () => {
  const ring = aRing();
  const first = ring.do(
    "addRound",
    { a: "Zoë", b: "Bo", outcome: "a", note: "Parried" },
    "2026-03-01T20:00:00.000Z",
  ).id;
  const second = ring.do("addRound", { a: "Zoë", b: "Cy", outcome: "a" }, "2026-04-01T20:00:00.000Z").id;
  const found = (query) => searchRounds(ring.club, { limit: 10, ...query }).rounds.map(({ id }) => id);
  expect(found({ search: "ZOE" })).toEqual([second, first]);
  expect(found({ search: "zoe parr" })).toEqual([first]);
  expect(found({ search: "2026-04" })).toEqual([second]);
  expect(found({ fighter: ring.id("Bo") })).toEqual([first]);
  expect(found({ before: second })).toEqual([first]);
  expect(searchRounds(ring.club, { limit: 1 })).toMatchObject({ rounds: [{ id: second }], more: true });
});

test.each([
  ["en-US", "Dec 25", ["Ana"]],
  ["en-US", "dec 2, 2026", ["Declan"]],
  ["en-US", "2026-12-25", ["Ana"]],
  ["en-US", "ana dec 2", []],
  ["en-US", "Jan", ["Jan"]],
  ["en-US", "Jan 5", ["Cy"]],
  ["de-DE", "5.1.", ["Cy"]],
  ["ja-JP", "12/25", ["Ana"]],
])("in Tokyo, with dates shown in %s, a search for %j finds the rounds of %j", (locale, search, winners) => {
  const ring = aRing();
  const times = { Jan: "2026-11-01", Declan: "2026-12-01", Ana: "2026-12-24", Cy: "2027-01-04" };
  for (const [a, day] of Object.entries(times))
    ring.do("addRound", { a, b: "Bo", outcome: "a" }, `${day}T20:00:00.000Z`);
  const inTokyo = (language, dateStyle) => (at) =>
    new Date(at).toLocaleDateString(language, { dateStyle, timeZone: "Asia/Tokyo" });
  const calendar = { isoDay: inTokyo("sv", "short"), shown: inTokyo(locale, "medium") };
  const { rounds } = searchRounds(ring.club, { search, calendar, limit: 10 });
  expect(rounds.map(({ a }) => a)).toEqual(winners.map(ring.id));
});

test("a search whose last page is exactly full offers no more", () => {
  const ring = aRing();
  for (const loser of ["Bo", "Cy"]) ring.beat("Ana", loser);
  expect([1, 2, 3].map((limit) => searchRounds(ring.club, { limit }).more)).toEqual([true, false, false]);
});
