// A night's date, splitting an earlier night, and what a new night keeps of one that went idle.
import { expect, test } from "vitest";
import { recapOf } from "../../api/club/figures/history.ts";
import { tonight } from "../../api/club/figures/nights.ts";
import { aRing, NOW } from "./ring.ts";

const daysOn = (days) => new Date(Date.parse(NOW) + days * 86_400_000).toISOString();
const nightsOf = ({ club }) => club.nights.map((night) => [night.title, night.at, recapOf(club, night).rounds]);
const aQueue = () => aRing({ rotation: "winner-stays", signups: "open", requeue: true, queue: [..."ABCD"] });
const win = (ring, days) => ring.do("recordResult", { outcome: "a" }, daysOn(days)).id;

test("a night is dated by its first round, and by the next one if that is removed", () => {
  const ring = aQueue();
  const first = win(ring, 7);
  win(ring, 8);
  expect(tonight(ring.club).at).toBe(daysOn(7));
  ring.do("removeRound", { id: first }, daysOn(8));
  expect(tonight(ring.club).at).toBe(daysOn(8));
});

test("beginning a night within the first of three splits that one, leaves the others, and can be undone", () => {
  const ring = aQueue();
  const [, second, third] = [0, 1, 2, 2].map((days) => win(ring, days));
  for (const [title, days] of Object.entries({ Two: 7, Three: 14 })) {
    ring.do("startNight", { title }, daysOn(days));
    win(ring, days);
  }
  const before = ring.club;
  for (const from of [third, second]) ring.do("startNight", { from }, daysOn(14));
  expect(nightsOf(ring)).toEqual([
    [null, NOW, 1],
    [null, daysOn(1), 1],
    [null, daysOn(2), 2],
    ["Two", daysOn(7), 1],
    ["Three", daysOn(14), 1],
  ]);
  expect(ring.club.sets.map(({ night }) => night)).toEqual(ring.club.rounds.map(({ night }) => night));
  for (const _ of [second, third]) ring.do("undo", {}, daysOn(14));
  expect([ring.club.nights, ring.club.rounds, ring.club.sets]).toEqual([before.nights, before.rounds, before.sets]);
});

test("beginning a night within last week's does not merge its rounds into tonight", () => {
  const ring = aQueue();
  const [, from] = [0, 1].map((days) => win(ring, days));
  ring.do("startNight", { title: "Tonight" }, daysOn(7));
  win(ring, 7);
  ring.do("startNight", { from }, daysOn(7));
  expect(nightsOf(ring).map(([, , rounds]) => rounds)).toEqual([1, 1, 1]);
});

/** A week ago A beat B. A and C are still seated, and D and B still queued. */
function anIdleNight() {
  const ring = aQueue();
  win(ring, 0);
  const later = (type, input = {}) => ring.do(type, input, daysOn(7));
  return Object.assign(ring, { later, everyone: () => [...ring.seats(), ...ring.queue()].filter(Boolean) });
}

test("a new night clears an idle night's line-up, and keeps whoever has signed up or been queued since", () => {
  const ring = anIdleNight();
  ring.later("signUp", { name: "Eve", ticket: "t", holder: "h" });
  ring.later("addUpcoming", { names: ["Fay", "Gus"] });
  ring.later("startNight", { clear: true });
  expect([ring.everyone(), ring.club.backstage.signups.length]).toEqual([["Eve", "Fay", "Gus"], 1]);
});

test("last week's fighters are kept too if they sign up, or the host queues or seats them, again", () => {
  const ring = anIdleNight();
  ring.later("signUp", { name: "D", ticket: "t", holder: "h" });
  ring.later("addUpcoming", { names: ["C", "Eve"] });
  ring.later("seatFighters", { a: "A", b: "Eve" });
  ring.later("startNight", { clear: true });
  expect(ring.everyone().sort()).toEqual(["A", "C", "D", "Eve"]);
});

test("a chat user who still has last week's place can join again, and is kept", () => {
  const ring = aQueue();
  const join = { user: "1", name: "Eve", command: "join" };
  ring.do("relayChat", join);
  ring.do("relayChat", join, daysOn(7));
  ring.do("startNight", { clear: true }, daysOn(7));
  expect([ring.seats(), ring.queue(), ring.club.backstage.signups.length]).toEqual([["Eve", null], [], 1]);
});

test("a tournament that was started after the night went idle plays on in the new night, and an older one does not", () => {
  const [fresh, old] = [anIdleNight(), anIdleNight()];
  fresh.later("startTournament", { format: "single", names: ["X", "Y"] });
  old.do("startTournament", { format: "single", names: ["X", "Y"] });
  for (const ring of [fresh, old]) ring.later("startNight", { clear: true });
  expect([fresh.everyone(), old.everyone()]).toEqual([["X", "Y"], []]);
});

test("once play has gone on, clearing the line-up clears all of it", () => {
  const ring = anIdleNight();
  ring.later("addUpcoming", { name: "Eve" });
  win(ring, 7);
  ring.later("startNight", { clear: true });
  expect(ring.everyone()).toEqual([]);
});

test("undoing a new night brings the old line-up back, and a second try still keeps whoever came since", () => {
  const ring = anIdleNight();
  ring.later("signUp", { name: "Eve", ticket: "t", holder: "h" });
  ring.later("startNight", { clear: true });
  ring.later("undo");
  expect(ring.everyone().sort()).toEqual([..."ABCD", "Eve"]);
  ring.later("startNight", { clear: true });
  expect(ring.everyone()).toEqual(["Eve"]);
});

test("undoing last week's result does not make whoever came since a left-over", () => {
  const ring = anIdleNight();
  ring.later("signUp", { name: "Eve", ticket: "t", holder: "h" });
  ring.later("undo");
  ring.later("startNight", { clear: true });
  expect(ring.everyone()).toEqual(["Eve"]);
});
