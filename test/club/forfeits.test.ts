import { expect, test } from "vitest";
import { profileOf } from "../../api/club/figures/history.ts";
import { standings } from "../../api/club/figures/standings.ts";
import { aRing } from "./ring.ts";

const aSet = (settings) => aRing({ rotation: "winner-stays", firstTo: 3, queue: [..."ABCD"], ...settings });
const forfeit = (ring, side, to = "out") => ring.try("dismissFighter", { side, to, forfeit: true });

test("a forfeit gives the set to the opponent, even one who was behind, and makes up no round", () => {
  const ring = aSet();
  ring.results("a", "a");
  expect(forfeit(ring, "a").summary).toBe("A forfeited the set");
  expect([ring.seats(), ring.score()]).toEqual([["C", "B"], { a: 0, b: 0 }]);
  expect(ring.club.match).toMatchObject({ champion: ring.id("B"), reign: 1 });
  expect(standings(ring.club)).toMatchObject([
    { name: "A", wins: 2, sets: 0 },
    { name: "B", wins: 0, sets: 1 },
  ]);
});

test("a set that is forfeited before its first round is on the winner's page", () => {
  const ring = aSet();
  forfeit(ring, "b");
  expect(profileOf(ring.club, ring.id("A"))).toMatchObject({ wins: 0, sets: 1 });
});

test.each([
  ["out", ["D"]],
  ["back", ["D", "B"]],
  ["away", ["B (away)", "D"]],
])("one who forfeits and is sent %s goes there, even where losers rejoin", (to, queue) => {
  const ring = aSet({ requeue: true });
  forfeit(ring, "b", to);
  expect([ring.seats(), ring.queue()]).toEqual([["A", "C"], queue]);
});

test.each([{ rotation: "both-leave" }, { maxStreak: 1 }])("with %j the winner of a forfeit leaves too", (settings) => {
  const ring = aSet(settings);
  forfeit(ring, "b");
  expect(ring.seats()).toEqual(["C", "D"]);
});

test("a forfeit stands when the set's rounds are corrected or removed", () => {
  const ring = aSet();
  const [{ id }] = ring.results("a");
  forfeit(ring, "b");
  const { sets } = ring.club;
  expect(ring.do("updateRound", { id, outcome: "b" }).club.sets).toEqual(sets);
  expect(ring.do("removeRound", { id }).club.sets).toEqual(sets);
});

test("nobody forfeits to an empty seat", () => {
  expect(forfeit(aSet({ queue: ["A"] }), "a").code).toBe("empty-seat");
});

test.each([{}, { rotation: "both-leave" }, { requeue: true }])(
  "with %j, a viewer who leaves in mid-set forfeits, and so does one who was blocked once the host awards the set",
  (settings) => {
    const [blocked, leaving, byHost] = [0, 1, 2].map(() => {
      const ring = aSet({ ...settings, signups: "open", queue: ["A"] });
      ring.signUp("B");
      ring.do("addUpcoming", { names: [..."CDE"] });
      ring.results("b");
      ring.do("swapSides");
      return ring;
    });
    const outcome = (ring) => [ring.seats(), ring.queue(), ring.club.match.reign, standings(ring.club)];
    forfeit(byHost, "a");
    leaving.do("withdrawSignup", { ticket: "B's ticket" });
    blocked.do("blockName", { name: "B" });
    const before = outcome(blocked);
    expect(blocked.do("awardSet").summary).toBe("B forfeited the set");
    expect([outcome(leaving), outcome(blocked)]).toEqual([outcome(byHost), outcome(byHost)]);
    expect(blocked.try("awardSet").code).toBe("seats-right");
    blocked.do("undo");
    expect(outcome(blocked)).toEqual(before);
  },
);

test("a set that was left is past awarding once the next has a round", () => {
  const ring = aSet();
  ring.results("a");
  ring.do("dismissFighter", { side: "b", to: "out" });
  ring.results("a");
  expect(ring.try("awardSet").code).toBe("seats-right");
});
