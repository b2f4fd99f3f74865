import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { aFollower, CREATED_AT, DESK, MINUTE, pass, SECOND } from "./following.ts";

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

test("a viewer reads at once, and misses no edit that is made before its socket connects", async () => {
  const statuses = [];
  const { world } = await aFollower({ connectMs: SECOND }, { onStatus: (status) => statuses.push(status) });
  world.edit();
  expect([world.seen, statuses]).toEqual([[0], []]);
  await pass(SECOND);
  expect([world.seen, statuses]).toEqual([[0, 1], ["live"]]);
  expect(world.reads().map(({ route }) => route)).toEqual(["state", "updates"]);
});

test("a desk subscribes first and reads second", async () => {
  const { world, follower } = await aFollower({}, DESK);
  const [negotiated, read] = world.requests;
  expect([negotiated.route, read.route, read.at - negotiated.at, follower.status]).toEqual([
    "negotiate",
    "state",
    50,
    "live",
  ]);
});

test("updates that come in order need no request, and repeats change nothing", async () => {
  const { world, follower, stored } = await aFollower();
  const [first, second] = [world.edit(), world.edit()];
  for (const update of [first, first, second, first]) world.deliver(update, "server");
  await pass();
  expect([follower.club, world.seen, world.reads().length]).toEqual([stored(), [0, 1, 2], 2]);
});

test("updates that come out of order are applied in order", async () => {
  const { world } = await aFollower();
  world.down = true;
  for (const update of [world.edit(), world.edit(), world.edit()].reverse()) world.deliver(update);
  expect(world.seen).toEqual([0, 1, 2, 3]);
});

test("a viewer with a socket makes at most six requests an hour, and none for a result", async () => {
  const { world, follower } = await aFollower();
  const { length } = world.requests;
  for (let minute = 0; minute < 240; minute++) {
    world.deliver(world.edit());
    await pass(MINUTE);
  }
  const times = world.requests.slice(length).map(({ at }) => at);
  expect([follower.club.version, times.length >= 9]).toEqual([240, true]);
  expect(Math.min(...times.slice(1).map((at, n) => at - times[n]))).toBeGreaterThanOrEqual(10 * MINUTE);
});

test("viewers who hear of a large change fetch it over eight seconds, and not at all for one that was overtaken", async () => {
  const crowd = [];
  for (let viewer = 0; viewer < 200; viewer++) crowd.push(await aFollower());
  for (const { world } of crowd) {
    const [first, second] = [world.edit(), world.edit()];
    for (const update of [second, first]) world.deliver(update);
  }
  await pass(10 * SECOND);
  expect(crowd.filter(({ world }) => world.reads().length > 2)).toEqual([]);

  const start = Date.now();
  for (const { world } of crowd) world.deliver({ ...world.edit(), patch: undefined });
  await pass(8 * SECOND);
  expect(new Set(crowd.map(({ follower }) => follower.club.version))).toEqual(new Set([3]));
  const seconds = crowd.map(({ world }) => Math.floor((world.reads()[2].at - start) / SECOND));
  expect(new Set(seconds).size).toBe(8);
});

test("the crew fetches a gap, or an update announced by version alone, at once", async () => {
  const { world } = await aFollower({}, DESK);
  world.edit();
  world.deliver(world.edit());
  await pass();
  expect(world.seen).toEqual([0, 1, 2]);
  world.deliver({ ...world.edit(), patch: undefined });
  await pass();
  expect(world.seen).toEqual([0, 1, 2, 3]);
});

test.each([
  [DESK, 25 * SECOND],
  [{}, 24 * MINUTE],
])("with %j a lost last message is made up for within %i ms, and at once on a return to the tab", async (who, ms) => {
  const { world, follower } = await aFollower({}, who);
  world.edit();
  await pass(ms);
  expect(follower.club.version).toBe(1);
  world.edit();
  follower.wake();
  await pass();
  expect(follower.club.version).toBe(2);
});

test("through an outage it keeps the last state, tries at most 10 s apart, and then catches up", async () => {
  const { world, follower, stored } = await aFollower();
  world.down = true;
  world.socket.close();
  world.edit();
  await pass(120 * MINUTE);
  expect([follower.status, follower.club.version]).toEqual(["reconnecting", 0]);
  const tries = world.requests.filter(({ route }) => route === "negotiate").map(({ at }) => at);
  const waits = tries
    .slice(1)
    .map((at, n) => at - tries[n])
    .slice(10);
  expect([Math.min(...waits) >= 5 * SECOND, Math.max(...waits) <= 10 * SECOND, new Set(waits).size > 100]).toEqual([
    true,
    true,
    true,
  ]);
  world.down = false;
  await pass(11 * SECOND);
  expect([follower.status, follower.club]).toEqual(["live", stored()]);
});

test("a half-open socket is noticed and replaced", async () => {
  const { world } = await aFollower();
  const first = world.socket;
  await pass(5 * MINUTE);
  expect(world.socket).toBe(first);
  world.pongs = false;
  await pass(31 * SECOND);
  expect(world.socket).not.toBe(first);
});

test("where no socket can be had it polls with ETags", async () => {
  const { world, follower } = await aFollower({ sockets: false });
  world.edit();
  await pass(5 * SECOND);
  expect([follower.status, follower.club.version, world.reads()[1].etag]).toEqual([
    "polling",
    1,
    `W/"e-0-${CREATED_AT}"`,
  ]);
});

test.each([
  [true, "live"],
  [false, "resting"],
])("after half an hour with no change it stops reading (socket: %s), until it is woken", async (sockets, status) => {
  const { world, follower } = await aFollower({ sockets }, DESK);
  await pass(31 * MINUTE);
  const { length } = world.reads();
  await pass(120 * MINUTE);
  expect([world.reads().length, follower.status]).toEqual([length, status]);
  follower.wake();
  await pass(MINUTE);
  expect(world.reads().length).toBeGreaterThan(length + 1);
});

test("an update after half an hour with no change starts the polling again", async () => {
  const { world, follower } = await aFollower({}, DESK);
  await pass(60 * MINUTE);
  const { length } = world.reads();
  world.deliver(world.edit());
  await pass(SECOND);
  expect(world.reads()).toHaveLength(length);
  world.edit();
  await pass(MINUTE);
  expect(follower.club.version).toBe(2);
});

test.each([
  [[503, "waking"], "waking"],
  [[404, "no-club"], "gone"],
])("it reports %j, and carries on by itself", async (refusal, status) => {
  const { world, follower } = await aFollower({ refusal });
  expect([follower.status, follower.club]).toEqual([status, undefined]);
  world.refusal = undefined;
  await pass(MINUTE);
  expect([follower.status, follower.club.version]).toEqual(["live", 0]);
});

test("a used-up database is asked after six times an hour, and an edit shows at once that it is back", async () => {
  const { world, follower } = await aFollower({ refusal: [503, "used-up", { "retry-after": "600" }] }, DESK);
  await pass(59 * MINUTE);
  expect([follower.status, world.reads().length]).toEqual(["used-up", 6]);
  world.refusal = undefined;
  world.deliver(world.edit());
  await pass();
  expect([follower.status, follower.club.version]).toEqual(["live", 1]);
});

test("woken during a read that is told “used up”, it asks once more and then waits", async () => {
  const { world, follower } = await aFollower({ refusal: [503, "used-up", { "retry-after": "600" }] });
  follower.wake();
  follower.wake();
  await pass(9 * MINUTE);
  // Two on arrival, one for the first waking, and one more for the second.
  expect(world.reads()).toHaveLength(4);
});

test("once stopped it does nothing more", async () => {
  const { follower } = await aFollower();
  follower.stop();
  expect(vi.getTimerCount()).toBe(0);
});
