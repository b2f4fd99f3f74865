// Checks that the short form, whose older rounds are folded into totals, gives the same figures as the whole club.

import fc from "fast-check";
import { expect, test } from "vitest";
import { Refusal } from "../../api/club/contract/refusal.ts";
import { latestBracket } from "../../api/club/figures/bracket/bracket.ts";
import { publicClub } from "../../api/club/state/privacy.ts";
import { follow } from "../../api/club/sync/follow.ts";
import { shortFormOf } from "../../api/club/sync/shorten.ts";
import { commandFor, randomChoices } from "../support/commands.ts";
import { MANY_CASES, scaled } from "../support/seed.ts";
import { figuresOf } from "./live-figures.ts";
import { aRing, NOW } from "./ring.ts";

const MINUTE = 60_000;
const overTheWire = (value) => JSON.parse(JSON.stringify(value));

/**
 * A club whose edits come `minutes` apart, and a follower that rereads the short form when it cannot apply an update.
 */
function aFollowed(recent, minutes = 20) {
  const ring = aRing({ rotation: "winner-stays", requeue: true, signups: "open", queue: ["Ann", "Bob", "Cy", "Di"] });
  const it = { ring, now: Date.parse(NOW), reads: 0 };
  it.read = () => {
    // Usually extend the cached short form, however old. Every fourth version, start without one, as after a restart.
    it.cached = shortFormOf(publicClub(ring.club), ring.club.version % 4 === 0 ? undefined : it.cached, recent);
    it.short = overTheWire(it.cached.short);
  };
  it.edit = (type, input = {}) => {
    it.now += minutes * MINUTE;
    const decision = ring.try(type, input, new Date(it.now).toISOString());
    if (decision instanceof Refusal) return;
    it.short = follow(it.short, overTheWire(decision.change.patch), ring.club.version, 1);
    if (!it.short && ++it.reads) it.read();
  };
  it.read();
  return it;
}

test(
  "whatever is done, and wherever the past was folded, the short form gives the figures of the whole",
  MANY_CASES,
  () => {
    let withPast = 0;
    const story = fc.array(randomChoices, { minLength: 30, maxLength: 80, size: "max" });
    const property = fc.property(story, fc.integer({ min: 1, max: 4 }), (throws, recent) => {
      const it = aFollowed(recent);
      for (const thrown of throws) {
        const { a, b, outcome, pick, other } = thrown;
        const at = thrown.yes ? new Date(it.now - (other % 300) * MINUTE).toISOString() : null;
        const { type, input } =
          pick % 3 === 0
            ? { type: "recordResult", input: { outcome } }
            : pick % 29 === 1
              ? { type: "importRounds", input: { rounds: [{ a, b, outcome, at, note: null }], repeats: "keep" } }
              : commandFor(it.ring.club, thrown);
        it.edit(type, input);
        if (other % 9 === 0) it.read();
        if (it.short.past) withPast++;
        expect(figuresOf(it.short)).toEqual(figuresOf(it.ring.club));
      }
    });
    fc.assert(property, { numRuns: scaled(150) });
    expect(withPast).toBeGreaterThan(1000);
  },
);

test("no result, change of seats or undo of a recent round has the club read again, and a correction of the past does", () => {
  const it = aFollowed(5);
  for (let round = 0; round < 30; round++) it.edit("recordResult", { outcome: "abb"[round % 3] });
  it.read();
  expect(it.short.rounds).toHaveLength(5);
  it.edit("undo");
  it.edit("addUpcoming", { name: "Ed" });
  for (let round = 0; round < 30; round++) it.edit("recordResult", { outcome: "aab"[round % 3] });
  it.edit("seatFighters", { a: "Ed", b: "Flo" });
  it.edit("endNight");
  it.edit("addRound", { a: "Ann", b: "Gus", outcome: "a" });
  expect(it.reads).toBe(0);
  it.edit("updateRound", { id: it.ring.club.rounds[0].id, outcome: "draw" });
  expect(it.reads).toBe(1);
});

test("a tournament's order of play is the same once its last round is folded away", () => {
  const it = aFollowed(1);
  it.edit("startTournament", { format: "double", names: ["Ann", "Bob", "Cy", "Di", "Ed", "Flo"] });
  while (it.ring.club.match.paused) {
    it.edit("recordResult", { outcome: "a" });
    it.edit("addRound", { a: "Xi", b: "Yan", outcome: "a" });
    it.edit("addRound", { a: "Xi", b: "Yan", outcome: "b" });
    it.read();
    it.edit("dismissFighter", { side: "a", to: "back" });
  }
  expect(latestBracket(it.short).status).toBe("finished");
});

test("the rounds of the longest delay are not folded", () => {
  const it = aFollowed(2, 1);
  for (let round = 0; round < 40; round++) it.edit("recordResult", { outcome: "abb"[round % 3] });
  it.read();
  expect(it.short.rounds).toHaveLength(16);
});

test("an undated import, whose rounds all have one time, is folded too", () => {
  const it = aFollowed(5);
  it.edit("importRounds", { rounds: Array(500).fill({ a: "Ann", b: "Bob", outcome: "a", at: null, note: null }) });
  it.edit("recordResult", { outcome: "a" });
  it.read();
  expect([it.short.rounds.length, it.short.past.all.rounds]).toEqual([5, 496]);
});

test("the server moves a cached short form on without reading the folded rounds again", () => {
  const it = aFollowed(5);
  for (let round = 0; round < 30; round++) it.edit("recordResult", { outcome: "abb"[round % 3] });
  const { whole, short } = shortFormOf(publicClub(it.ring.club), undefined, 5);
  // Plant an impossible count, to tell whether the next short form extends this one or is rebuilt from the rounds.
  const marked = { ...short, past: { ...short.past, all: { ...short.past.all, rounds: 1000 } } };
  const foldedRounds = () => shortFormOf(publicClub(it.ring.club), { whole, short: marked }, 5).short.past.all.rounds;
  it.edit("recordResult", { outcome: "a" });
  expect(foldedRounds()).toBe(1001);
  it.edit("updateRound", { id: it.ring.club.rounds[0].id, outcome: "draw" });
  expect(foldedRounds()).toBe(26);
});
