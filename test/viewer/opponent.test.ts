import { expect, test } from "vitest";
import { nameOf } from "../../api/club/state/roster.ts";
import { nextOpponents } from "../../web/viewer/member/opponent.ts";
import { aRing } from "../club/ring.ts";

test.each([
  [{ rotation: "winner-stays" }, ["B", "A", "AB", "", ""]],
  [{ rotation: "winner-stays", maxStreak: 1 }, ["B", "A", "", "", ""]],
  [{ rotation: "both-leave" }, ["B", "A", "D", "C", ""]],
  [{ rotation: "manual" }, ["", "", "", "", ""]],
])("with %j, A to E next meet %j", (settings, expected) => {
  const ring = aRing({ ...settings, queue: [..."ABCDE"] });
  const opponentsOf = (name) => nextOpponents(ring.club, ring.id(name)).map((id) => nameOf(ring.club, id));
  expect([..."ABCDE"].map((name) => opponentsOf(name).join(""))).toEqual(expected);
});
