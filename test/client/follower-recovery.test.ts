import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { aRing } from "../club/ring.ts";
import { bug, loggedErrors, throwsOnce } from "./bugs.ts";
import { aFollower, DESK, MINUTE, pass, SECOND } from "./following.ts";

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

test("a slow read of the whole club does not take back the updates that overtook it", async () => {
  const { world, follower } = await aFollower();
  const missed = world.edit();
  world.updatesGone = true;
  world.slowState = new Promise((resolve) => setTimeout(resolve, SECOND));
  follower.wake();
  await pass();
  for (const update of [missed, world.edit()]) world.deliver(update);
  await pass(2 * SECOND);
  expect([world.reads().at(-1).route, world.seen, follower.club.version]).toEqual(["state", [0, 1, 2], 2]);
});

test.each(["onChange", "onStatus"])("a bug in %s is logged, and is not taken for a lost connection", async (name) => {
  const logged = loggedErrors();
  const { world, follower } = await aFollower({}, { ...DESK, [name]: throwsOnce() });
  expect([logged, follower.status]).toEqual([[bug], "live"]);
  world.edit();
  await pass(MINUTE);
  expect(follower.club.version).toBe(1);
});

test("a listener that throws on one update from the socket still gets those that waited behind it", async () => {
  const [logged, onChange] = [loggedErrors(), vi.fn()];
  const { world } = await aFollower({}, { onChange });
  onChange.mockImplementationOnce(throwsOnce());
  world.down = true;
  for (const update of [world.edit(), world.edit()].reverse()) world.deliver(update);
  expect([logged, onChange.mock.calls.map(([{ version }]) => version)]).toEqual([[bug], [0, 1, 2]]);
});

test("an update that cannot be applied is logged, and the club is read whole", async () => {
  const [logged, statuses] = [loggedErrors(), []];
  const { world, follower, stored } = await aFollower({}, { ...DESK, onStatus: (status) => statuses.push(status) });
  world.deliver(Object.assign(world.edit(), { patch: { fighters: { put: [null, null] } } }));
  await pass();
  expect([follower.club, statuses]).toEqual([stored(), ["live"]]);
  expect(logged).toEqual([expect.any(TypeError)]);
});

test("a socket that cannot be made is logged, and an outage is not", async () => {
  const logged = loggedErrors();
  const { world, follower } = await aFollower({}, { openSocket: throwsOnce(() => ({ close() {} })) });
  expect(follower.status).toBe("polling");
  world.down = true;
  await pass(MINUTE);
  expect([logged, follower.status]).toEqual([[bug], "reconnecting"]);
});

test("a new epoch replaces the state, and a straggler from the old one does not bring it back", async () => {
  const { world, follower, stored } = await aFollower();
  world.deliver(world.edit());
  const [straggler] = world.updates;
  Object.assign(world, { ring: aRing({ epoch: "restored" }), updates: [] });
  world.deliver({ club: "burg", epoch: "restored", version: 0 });
  await pass(8 * SECOND);
  world.deliver(straggler);
  await pass(8 * SECOND);
  expect(follower.club).toEqual(stored());
});

test("a frame that makes no sense is passed over", async () => {
  loggedErrors();
  const { world, follower } = await aFollower();
  for (const frame of ["not JSON", "null", '{"type":"message","data":"text"}']) world.socket.message(frame);
  world.deliver({ ...world.edit(), club: "another" });
  await pass();
  expect([follower.status, follower.club.version]).toEqual(["live", 0]);
});

test.each([1, 2, 3])(
  "at version 2, a viewer who is pushed version %i of another history reads afresh",
  async (last) => {
    const { world, follower, stored } = await aFollower();
    for (const update of [world.edit(), world.edit()]) world.deliver(update);
    world.useOldCopy();
    for (let version = 1; version <= last; version++) world.edit("Cy");
    world.deliver(world.updates.at(-1));
    expect(world.seen).toEqual([0, 1, 2]);
    await pass(8 * SECOND);
    expect(follower.club).toEqual(stored());
  },
);

test("an update that waited behind a gap is not applied to a copy that ends just before it", async () => {
  const { world, follower, stored } = await aFollower();
  world.edit();
  const copy = world.ring.club;
  world.deliver(world.edit());
  world.ring.club = copy;
  world.updates.pop();
  world.socket.close();
  await pass(10 * SECOND);
  expect(follower.club).toEqual(stored());
});

test("an update that arrives while an older history is being read is not lost", async () => {
  const { world, follower, stored } = await aFollower();
  for (const update of [world.edit(), world.edit()]) world.deliver(update);
  world.useOldCopy();
  world.slowState = new Promise((resolve) => setTimeout(resolve, SECOND));
  follower.wake();
  await pass();
  world.deliver(world.edit("Cy"));
  await pass(SECOND);
  expect(follower.club).toEqual(stored());
});

test("a Wi-Fi login page's 200 is taken neither for the club nor for its updates", async () => {
  const logged = loggedErrors();
  const { world, follower, stored } = await aFollower({ portal: true });
  expect([follower.status, follower.club]).toEqual(["reconnecting", undefined]);
  world.portal = false;
  await pass(MINUTE);
  world.portal = true;
  follower.wake();
  await pass();
  expect([follower.status, follower.club, logged]).toEqual(["reconnecting", stored(), []]);
});
