import { afterEach, expect, onTestFinished, test, vi } from "vitest";
import { EXPIRY_MS, MAX_WAITING, PAUSE_MS, PickRelay } from "../../../api/client/twitch/pick-relay.ts";
import { limits } from "../../../api/club/state/limits.ts";

afterEach(() => vi.useRealTimers());

let lines = 0;
const line = (user, choice) => ({ id: `line-${++lines}`, command: "pick", user, name: user, choice });
const crowd = (size, choice = "1") => Array.from({ length: size }, (_, index) => line(`u${index}`, choice));
const wait = (ms) => vi.advanceTimersByTimeAsync(ms);
const problem = (status, code, headers) => Response.json({ code, detail: code }, { status, headers });

/** A relay for a club whose picks are open. Its server takes every pick, unless `failures` has an answer to give first. */
function aRelay(...failures) {
  vi.useFakeTimers();
  const club = { picks: true, match: { set: 7, picksUntil: "2030-01-01T00:00:00.000Z" } };
  const [bodies, outcomes, onTokenEnded] = [[], [], vi.fn()];
  async function fetch(_, { body }) {
    bodies.push(body);
    return failures.shift() ?? Response.json({ outcomes: JSON.parse(body).picks.map(() => "done") });
  }
  const relay = new PickRelay({
    link: () => ({ origin: "", slug: "burg", token: "t", fetch }),
    club: () => club,
    onOutcome: (outcome) => outcomes.push(outcome),
    onTokenEnded,
  });
  onTestFinished(() => relay.stop());
  const batches = () => bodies.map((body) => JSON.parse(body).picks.map(({ user, choice }) => `${user} ${choice}`));
  function receive(...lines) {
    for (const each of lines) relay.receive(each);
  }
  return { relay, club, bodies, batches, outcomes, onTokenEnded, receive };
}

test("5,000 picks in ten seconds take one request for each pause", async () => {
  const { receive, batches, outcomes } = aRelay();
  const picks = crowd(5000);
  while (picks.length > 0) {
    receive(...picks.splice(0, 5));
    await wait(10);
  }
  await wait(PAUSE_MS);
  expect(batches()).toHaveLength(1 + 10_000 / PAUSE_MS);
  expect(outcomes).toEqual(Array(5000).fill("done"));
});

test.each(["1", "騎".repeat(100)])("a burst is cut into requests that the server takes: %s", async (choice) => {
  const { receive, batches, bodies } = aRelay();
  receive(...crowd(1000, choice));
  await wait(2 * PAUSE_MS);
  expect(new Set(batches().flat()).size).toBe(1000);
  expect(Math.max(...batches().map(({ length }) => length))).toBeLessThanOrEqual(limits.relayedPicks);
  expect(Math.max(...bodies.map((body) => Buffer.byteLength(body)))).toBeLessThanOrEqual(limits.jsonBytes);
});

test("a user's last pick wins, even if Twitch repeats an earlier line", async () => {
  const { receive, batches } = aRelay();
  const early = line("bob", "1");
  receive(line("ann", "1"), early, line("bob", "2"), early, line("ann", "2"));
  await wait(PAUSE_MS);
  expect(batches()).toEqual([["ann 1"], ["ann 2", "bob 2"]]);
});

test("nothing is sent while picks are off, or after the set's first round", async () => {
  const { club, receive, batches, outcomes } = aRelay();
  club.match.picksUntil = undefined;
  receive(line("ann", "1"));
  club.picks = false;
  receive(line("ann", "1"));
  await wait(PAUSE_MS);
  expect([batches(), outcomes]).toEqual([[], ["picks-closed", "picks-off"]]);
});

test("a batch that failed is sent again when the server says, with any change of mind", async () => {
  const { receive, batches, outcomes } = aRelay(problem(429, "rate-limited", { "retry-after": "3" }));
  receive(line("ann", "1"), line("ann", "2"));
  await wait(2999);
  expect(batches()).toEqual([["ann 1"]]);
  await wait(1);
  expect([batches(), outcomes]).toEqual([[["ann 1"], ["ann 2"]], ["done"]]);
});

test("a pick that was held up never counts for the next pair", async () => {
  const { club, receive, batches, outcomes } = aRelay(problem(503, "busy"));
  receive(line("ann", "1"));
  club.match.set++;
  await wait(1000);
  expect([batches(), outcomes]).toEqual([[["ann 1"]], ["picks-closed"]]);
});

test("a desk that is cut off gives up on old picks, and keeps only so many", async () => {
  const { receive, batches, outcomes } = aRelay(problem(503, "busy", { "retry-after": `${EXPIRY_MS / 1000 + 1}` }));
  receive(...crowd(MAX_WAITING + 1));
  await wait(2 * EXPIRY_MS);
  expect([batches(), outcomes]).toEqual([[["u0 1"]], ["overflow", ...Array(MAX_WAITING).fill("expired")]]);
});

test("a refused batch is reported, and the next one is still sent", async () => {
  const { receive, outcomes } = aRelay(problem(400, "bad-input"));
  receive(line("ann", "1"), line("bob", "1"));
  await wait(PAUSE_MS);
  expect(outcomes).toEqual(["bad-input", "done"]);
});

test("the desk hears that its token has ended, and a stopped relay sends no more", async () => {
  const { relay, receive, batches, onTokenEnded } = aRelay(problem(401, "bad-token"));
  onTokenEnded.mockImplementation(() => relay.stop());
  receive(line("ann", "1"));
  await wait(EXPIRY_MS);
  expect([batches(), onTokenEnded.mock.calls]).toEqual([[["ann 1"]], [["t"]]]);
});
