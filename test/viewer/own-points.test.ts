import { expect, test } from "vitest";
import { ownPoints } from "../../web/viewer/picks/own-points.ts";
import { aRing } from "../club/ring.ts";

/** The club before and after A beat B, whom half the crowd had picked, and the viewer's pick of A. */
function aResult() {
  const ring = aRing({ rotation: "winner-stays", requeue: true, queue: [..."ABC"] });
  const before = ring.club;
  ring.results("a");
  const counts = [..."AB"].map((name) => ({ fighter: ring.id(name), picks: 1 }));
  ring.club = { ...ring.club, sets: [{ ...ring.club.sets[0], counts }] };
  const picks = [{ set: before.match.set, fighter: ring.id("A") }];
  return { ring, before, picks, total: { points: 155, rank: 1, right: 3, wrong: 0, through: before.match.set } };
}

test("a viewer whose stream lags more than the club's delay learns nothing from the server's figures", () => {
  const { ring, before, picks, total } = aResult();
  const reported = { total, club: ring.club };
  expect(ownPoints(before, picks, reported)).toEqual({ points: 100 });
  expect(ownPoints(ring.club, picks, reported)).toEqual({ points: 155, rank: 1 });
});

test("a result that the server has not scored yet is added once", () => {
  const { ring, picks, total } = aResult();
  const reported = { total: { ...total, points: 100, through: total.through - 1 }, club: ring.club };
  expect(ownPoints(ring.club, picks, reported).points).toBe(155);
});

test("a new night starts with no points", () => {
  const { ring, picks, total } = aResult();
  const reported = { total, club: ring.club };
  ring.do("startNight");
  expect(ownPoints(ring.club, picks, reported)).toBeUndefined();
});
