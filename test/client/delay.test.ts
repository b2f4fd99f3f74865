import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { Delay } from "../../api/client/delay.ts";
import { scoreOf } from "../../api/club/figures/score.ts";
import { publicClub } from "../../api/club/state/privacy.ts";
import { nameOf } from "../../api/club/state/roster.ts";
import { diff } from "../../api/club/sync/diff.ts";
import { blocksName, Rewinder } from "../../api/club/sync/rewinder.ts";
import { matchLine, queueLine, standingsLine } from "../../api/club/wording/lines.ts";
import { english } from "../../api/runtime/english.ts";
import { aRing, NOW } from "../club/ring.ts";

beforeEach(() => vi.useFakeTimers({ now: Date.parse(NOW) }));
afterEach(() => vi.useRealTimers());

const pass = (seconds) => vi.advanceTimersByTime(seconds * 1000);

/** A club with a delay of a minute, and a viewer whose clock is `ahead` ms ahead of the server's. */
function aViewer({ ahead = 0, ...settings } = {}) {
  const ring = aRing({ queue: [..."ABCD"], rotation: "winner-stays", requeue: true, delay: 60, ...settings });
  const serverTime = () => new Date(Date.now() - ahead);
  const shown = [];
  const delay = new Delay((club) => shown.push(club));
  const log = [];
  let latest = { ...publicClub(ring.club), editedAt: serverTime().toISOString() };
  const viewer = {
    delay,
    shown,
    missed(type, input) {
      const editedAt = serverTime().toISOString();
      const { club, change } = ring.do(type, input, editedAt);
      log.unshift({ ...change, follows: latest.editedAt, reverse: diff(club, latest) });
      latest = { ...publicClub(club), editedAt };
      return latest;
    },
    pushed: (type, input) => delay.take(viewer.missed(type, input), { blocked: blocksName(log[0]) }),
    answered: () => delay.readClock(serverTime().toUTCString()),
    load() {
      const rewinder = new Rewinder(latest, latest);
      viewer.answered();
      delay.take(
        latest,
        undefined,
        log.map((change) => rewinder.before(change)),
      );
    },
    rounds: () => shown.at(-1).rounds.length,
    lineup() {
      const club = shown.at(-1);
      const ids = [club.match.a, club.match.b, ...club.upcoming.map(({ fighter }) => fighter)];
      return ids.map((id) => nameOf(club, id)).join("");
    },
  };
  return viewer;
}
const win = ["recordResult", { outcome: "a" }];

test("each update is shown when its own delay is over", () => {
  const viewer = aViewer();
  viewer.load();
  viewer.pushed(...win);
  pass(10);
  viewer.pushed(...win);
  const after = (seconds) => pass(seconds) && viewer.rounds();
  expect([after(49), after(1), after(9), after(1)]).toEqual([0, 1, 1, 2]);
});

test.each([0, 3_600_000, -3_600_000])(
  "a first load spoils neither seats nor queue, with a clock %i ms out",
  (ahead) => {
    const viewer = aViewer({ ahead });
    for (const seconds of [100, 20, 20]) {
      viewer.missed(...win);
      pass(seconds);
    }
    viewer.load();
    const after = (seconds) => pass(seconds) && `${viewer.rounds()} ${viewer.lineup()}`;
    expect([after(19), after(1), after(20)]).toEqual(["1 ACDB", "2 ADBC", "3 ABCD"]);
  },
);

test("a first load in the middle of a set shows the score that the stream has", () => {
  const viewer = aViewer({ firstTo: 2 });
  viewer.missed(...win);
  pass(100);
  viewer.missed(...win);
  viewer.load();
  expect([viewer.lineup(), scoreOf(viewer.shown.at(-1))]).toEqual(["ABCD", { a: 1, b: 0 }]);
});

test("results missed while out of touch wait only for what is left of their delay", () => {
  const viewer = aViewer();
  viewer.load();
  const missed = [viewer.missed("swapSides"), viewer.missed(...win)];
  pass(100);
  missed.push(viewer.missed(...win));
  pass(40);
  viewer.answered();
  for (const club of missed) viewer.delay.take(club, {});
  const after = (seconds) => pass(seconds) && viewer.rounds();
  expect([after(0), after(19), after(1)]).toEqual([1, 1, 2]);
});

test("the delay and the opening of sign-ups are not themselves delayed", () => {
  const viewer = aViewer();
  viewer.load();
  viewer.pushed(...win);
  viewer.pushed("updateClub", { signups: "open", delay: 90 });
  expect(viewer.shown.at(-1)).toMatchObject({ signups: "open", delay: 90, rounds: [] });
  viewer.pushed("updateClub", { delay: 0 });
  expect(viewer.rounds()).toBe(1);
});

test.each([
  ["is queued", []],
  ["is seated", [["seatFighters", { a: "A", b: "Troll" }]]],
  ["has fought", [["seatFighters", { a: "A", b: "Troll" }], win]],
  ["has come and gone", [["addRound", { a: "Troll", b: "A", outcome: "a" }], ["undo"], ["undo"]]],
])("a name that is hidden when its fighter %s is never shown again, whatever is still held back", (_, edits) => {
  for (const wait of [0, 30, 61]) {
    const viewer = aViewer();
    viewer.load();
    for (const edit of [["addUpcoming", { name: "Troll" }], ...edits]) pass(2) && viewer.pushed(...edit);
    pass(wait);
    viewer.shown.length = 0;
    viewer.pushed("blockName", { name: "Troll", hide: true });
    expect(viewer.shown).toHaveLength(1);
    pass(61);
    expect(JSON.stringify(viewer.shown)).not.toContain("Troll");
    expect(() =>
      viewer.shown.map((club) => [matchLine(club, english), queueLine(club, english), standingsLine(club, english)]),
    ).not.toThrow();
  }
});

test("hiding a name gives away no result that is still held back", () => {
  const viewer = aViewer();
  viewer.load();
  viewer.pushed(...win);
  pass(10);
  viewer.pushed("blockName", { name: "A", hide: true });
  expect([viewer.rounds(), viewer.lineup()]).toEqual([0, "Hidden 1BCD"]);
});

test("a viewer's own delay counts in place of the host's", () => {
  const viewer = aViewer();
  viewer.delay.setOwn(120);
  viewer.load();
  viewer.pushed(...win);
  pass(100);
  expect(viewer.rounds()).toBe(0);
  viewer.delay.setOwn(0);
  expect(viewer.rounds()).toBe(1);
});

test("a flood of updates is held as at most 160 states, and none is shown early", () => {
  const viewer = aViewer();
  viewer.load();
  for (let count = 0; count < 590; count++) {
    viewer.pushed(...win);
    pass(0.1);
  }
  expect(viewer.rounds()).toBe(0);
  viewer.shown.length = 0;
  pass(31);
  expect(viewer.rounds()).toBe(300);
  pass(30);
  expect(viewer.rounds()).toBe(590);
  expect(viewer.shown.length).toBeLessThanOrEqual(160);
});

test("the end of a night leaves the delayed queue whole, and a name that is hidden after it still goes at once", () => {
  const viewer = aViewer();
  viewer.load();
  viewer.pushed("endNight");
  pass(10);
  viewer.pushed("updateClub", { about: "Good night" });
  expect(viewer.lineup()).toBe("ABCD");
  viewer.pushed("blockName", { name: "D", hide: true });
  expect(viewer.shown.at(-1).fighters.map(({ name }) => name)).not.toContain("D");
});

test("a longer delay takes back no result that was already shown, on a page opened later either", () => {
  const viewer = aViewer({ delay: 10 });
  viewer.load();
  viewer.pushed(...win);
  pass(15);
  viewer.pushed("updateClub", { delay: 60 });
  const stayed = viewer.rounds();
  viewer.load();
  expect([stayed, viewer.rounds()]).toEqual([1, 1]);
});
