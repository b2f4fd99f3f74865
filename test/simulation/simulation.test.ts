import fc from "fast-check";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { MANY_CASES, scaled } from "../support/seed.ts";
import { simulatePicks } from "./audience.ts";
import { anyCommand, tournamentCommand } from "./commands.ts";
import { simulate } from "./simulate.ts";

const { timeout } = AbortSignal;
beforeAll(() => {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "Date"] });
  // AbortSignal.timeout would leave a real timer behind for each request. The simulated network needs no timeout.
  AbortSignal.timeout = () => undefined;
});
afterAll(() => {
  vi.useRealTimers();
  AbortSignal.timeout = timeout;
});

test(
  "through every fault, edits land once, never under an ended token, and followers catch up",
  MANY_CASES,
  async () => {
    let acknowledged = 0;
    // The seed is not shrunk, because a smaller seed does not give a simpler night.
    const property = fc.asyncProperty(fc.noShrink(fc.noBias(fc.nat())), async (seed) => {
      const run = await simulate(seed, seed % 3 === 0 ? tournamentCommand : anyCommand);
      expect(run.violations).toEqual([]);
      acknowledged += run.acknowledged;
    });
    await fc.assert(property, { numRuns: scaled(40) });
    expect(acknowledged).toBeGreaterThan(40);
  },
);

test("a seed gives the same night every time, and rounds are fought in it", async () => {
  const run = await simulate(1);
  expect(run.rounds.length).toBeGreaterThan(2);
  expect(await simulate(1)).toEqual(run);
});

test("viewers stay behind if the desks' polls do not have a lost update sent again", async () => {
  const { violations } = await simulate(1, undefined, { rebroadcast: false });
  expect(violations).toContain("2 followers are not at the stored state a minute after the last update was lost.");
});

test("through every fault, each instance's table of pickers ends equal to a tally made apart", MANY_CASES, async () => {
  const [accepted, rows] = [new Set(), []];
  const property = fc.asyncProperty(fc.noShrink(fc.noBias(fc.nat())), async (seed) => {
    const run = await simulatePicks(seed);
    expect(run.violations).toEqual([]);
    for (const kind of run.accepted) accepted.add(kind);
    rows.push(...run.table);
  });
  await fc.assert(property, { numRuns: scaled(15) });
  expect([...accepted].sort()).toEqual(["edit", "forget", "joinTwice", "pick", "pickInChat"]);
  expect(rows.filter(({ points }) => points > 0).length).toBeGreaterThan(30);
});

test("a seed gives the same picks every time", async () => {
  const run = await simulatePicks(1823820788);
  expect(run.violations).toEqual([]);
  expect(await simulatePicks(1823820788)).toEqual(run);
});
