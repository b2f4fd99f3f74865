// Undo, corrections and merges in a tournament.
import { expect, test } from "vitest";
import { aCup } from "./cup.ts";

const roundId = (cup, index) => cup.club.rounds.at(index).id;

test("undo steps back through the whole bracket, from the final to before its start", () => {
  const cup = aCup("double", 4, { rotation: "winner-stays", queue: ["Xi", "Yan"] });
  const pairs = cup.playOut();
  expect(cup.seats()).toEqual(["Xi", "Yan"]);
  for (const pair of pairs.reverse()) {
    cup.do("undo");
    expect([cup.seats().join(" "), cup.tournament().champion]).toEqual([pair, null]);
  }
  cup.do("undo");
  expect([cup.seats(), cup.club.tournaments, cup.id("Ann")]).toEqual([["Xi", "Yan"], [], undefined]);
});

test("undoing the start takes with it the set that a block has cost a troll since", () => {
  const cup = aCup("single", 4);
  cup.do("blockName", { name: "Di" });
  expect(cup.club.sets).toMatchObject([{ forfeit: "b" }]);
  cup.do("undo");
  expect([cup.club.sets, cup.club.fighters]).toEqual([[], []]);
});

test("when a result is undone, a troll who was blocked since forfeits to the right winner alone", () => {
  const cup = aCup("single", 3).wins("Cy");
  cup.do("blockName", { name: "Ann" });
  expect(cup.tournament().champion).toBe("Cy");
  cup.do("undo");
  expect([cup.seats(), cup.club.sets]).toEqual([["Bob", "Cy"], []]);
  expect([cup.wins("Bob").tournament().champion, cup.club.sets.length]).toEqual(["Bob", 2]);
});

test("when a night that began from an earlier round is undone, a forfeit since counts in the night before", () => {
  const cup = aCup("single", 4);
  cup.beat("Xi", "Yan");
  const [firstNight] = cup.wins("Ann").club.nights;
  cup.do("startNight", { from: roundId(cup, 1) });
  cup.do("blockName", { name: "Cy" });
  cup.do("undo");
  expect(cup.club.nights).toEqual([firstNight]);
  expect(cup.club.sets).toMatchObject([
    { forfeit: null, night: firstNight.id },
    { forfeit: "b", night: firstNight.id },
  ]);
});

test("a correction that costs no later set goes through, and the seats follow", () => {
  const cup = aCup("single", 4).wins("Ann", "Bob");
  cup.do("updateRound", { id: roundId(cup, 0), outcome: "b" });
  expect(cup.seats()).toEqual(["Di", "Bob"]);
});

test("a correction that costs later sets says which, and is made only when that is agreed", () => {
  const cup = aCup("single", 4).wins("Ann", "Bob", "Ann");
  const correction = { id: roundId(cup, 0), outcome: "b" };
  const refusal = cup.try("updateRound", correction);
  expect([refusal.code, refusal.detail]).toEqual([
    "changes-bracket",
    'Ann vs Di (Semi-final) goes to Di. The bracket drops 1 later set: Ann vs Bob (Final). The rounds stay in the history. The tournament goes on from there. To go ahead, send "dropSets": true.',
  ]);
  expect(cup.tournament().champion).toBe("Ann");
  cup.do("updateRound", { ...correction, dropSets: true });
  expect([cup.seats(), cup.club.rounds.length, cup.tournament().status]).toEqual([["Di", "Bob"], 3, "running"]);
  cup.do("undo");
  expect(cup.tournament().champion).toBe("Ann");
});

test.each([
  ["first", 0, "Ann"],
  ["second", 1, "Bob"],
])(
  "a dropped final does not come back when the %s semi-final is played again with the same winner",
  (_, index, winner) => {
    const cup = aCup("single", 4).wins("Ann", "Bob", "Ann");
    cup.do("removeRound", { id: roundId(cup, index), dropSets: true });
    expect(cup.wins(winner).on()).toMatchObject({ stage: "Final", score: { a: 0, b: 0 } });
  },
);

test("correcting the final changes the champion", () => {
  const cup = aCup("single", 2).wins("Ann");
  cup.do("updateRound", { id: roundId(cup, 0), outcome: "b" });
  expect(cup.tournament().champion).toBe("Bob");
});

test("a correction that leaves a set undecided has it played on from its score", () => {
  const cup = aCup("single", 2, { firstTo: 2 }).wins("Ann", "Ann");
  cup.do("updateRound", { id: roundId(cup, 1), outcome: "b" });
  expect([cup.seats(), cup.score()]).toEqual([["Ann", "Bob"], { a: 1, b: 1 }]);
});

test("a tournament of an earlier night is not taken up again", () => {
  const cup = aCup("single", 4).wins("Ann", "Bob", "Ann");
  cup.do("startNight");
  const correction = { id: roundId(cup, 0), outcome: "b" };
  expect(cup.try("updateRound", correction).detail).toContain("The tournament is left without a champion.");
  cup.do("updateRound", { ...correction, dropSets: true });
  expect(cup.tournament()).toMatchObject({ status: "abandoned", champion: null });
});

test("a rename and a merge follow, though two who are both still entered cannot be merged", () => {
  const cup = aCup("single", 4).wins("Ann");
  cup.beat("Anna", "Xi");
  cup.do("renameFighter", { id: cup.id("Bob"), name: "Robert" });
  cup.do("mergeFighter", { id: cup.id("Ann"), into: cup.id("Anna") });
  expect(cup.wins("Robert").seats()).toEqual(["Anna", "Robert"]);
  expect(cup.try("mergeFighter", { id: cup.id("Cy"), into: cup.id("Di") }).code).toBe("tournament-running");
});
