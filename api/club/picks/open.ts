// Which set viewers can pick on, and what a right pick earns. Pages and the server both use these.
import type { Club, PickCounts } from "../state/schemas.ts";

/** Whether the running set takes picks at `now`, in epoch milliseconds. */
export function arePicksOpen({ match }: Club, now: number): boolean {
  return match.picksUntil !== undefined && now < Date.parse(match.picksUntil);
}

/** Whether the stream, which lags by the club's delay, has begun to show the pair whose picks are open. */
export function isPairOnStream({ match, pickSeconds, delay }: Club, now: number): boolean {
  return delay === 0 || now >= Date.parse(match.picksUntil ?? "") - pickSeconds * 1000;
}

/** The share of the picks that went to a fighter, from 0 to 1. Undefined if nobody has picked. */
export function shareOf(counts: PickCounts, fighter: number): number | undefined {
  const all = counts.reduce((sum, { picks }) => sum + picks, 0);
  return all === 0 ? undefined : (counts.find((count) => count.fighter === fighter)?.picks ?? 0) / all;
}

/** What a right pick earns: 10 points if everyone shared it, 55 if half did, and up to 100 if hardly anyone did. */
export function pointsFor(counts: PickCounts, winner: number): number {
  return 10 + Math.round(90 * (1 - (shareOf(counts, winner) ?? 1)));
}
