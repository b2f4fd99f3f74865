// Estimates the cost of computing an uncached response, for the rate limit. One unit is the cost of adding one round to
// the standings, about a tenth of a microsecond.

import type { AskedDelay } from "../club/state/earlier.ts";
import { memo } from "../club/state/memo.ts";
import type { Club, Round } from "../club/state/schemas.ts";
import { secondsOf } from "../service/delayed-reads.ts";
import { MOST_UPDATES } from "../service/log-reads.ts";

const charactersIn = memo((rounds: Round[]) => rounds.reduce((sum, { note }) => sum + (note?.length ?? 0), 0));

/** The cost of a statistic that is computed from every round. */
export function countingWork({ rounds, sets }: Club): number {
  return rounds.length + sets.length;
}

/** The cost of a search or an export, which reads every round's text. */
export function readingWork(club: Club): number {
  return 10 * countingWork(club) + charactersIn(club.rounds) / 3;
}

/**
 * The cost of reading the updates after a version. Up to 50 are free, so a page that keeps up is never limited here.
 */
export function catchingUpWork({ version }: Club, after: number): number {
  const missed = version - after;
  return missed > 50 && missed <= MOST_UPDATES ? missed * 1000 : 0;
}

/**
 * The cost of the earlier states within a delay. It is charged before the log is read, so it is an estimate: for each
 * minute of the delay, one page of the log and one pass over the history.
 */
export function delayWork(club: Club, { delay = 0 }: { delay?: AskedDelay }): number {
  return Math.ceil(secondsOf(club, delay) / 60) * (50_000 + countingWork(club));
}

/** The cost of reading the best pickers' names, and checking each against the list of offensive words. */
export function pickersWork(rows: number): number {
  return 200 * rows;
}
