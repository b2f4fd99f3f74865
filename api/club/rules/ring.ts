// Hands the two seats from the night to a tournament and back, and clears them between a tournament's sets.
import { runningSet } from "../figures/score.ts";
import type { FullClub } from "../state/backstage.ts";
import type { RuleContext } from "./rule.ts";

const NOBODY = { a: null, b: null, champion: null, reign: 0, stays: null };

export function pauseNight(club: FullClub, context: RuleContext): FullClub {
  const { set, fought, picksUntil: _, ...seats } = club.match;
  const paused = { ...seats, set: runningSet(club).length > 0 ? set : null };
  return { ...club, match: { ...NOBODY, set: context.newId(), fought, paused } };
}

/** Restores the seats, score and reign that the tournament interrupted. Changes nothing if no tournament is running. */
export function resumeNight(club: FullClub, context: RuleContext): FullClub {
  const { paused, fought } = club.match;
  return paused ? { ...club, match: { ...paused, set: paused.set ?? context.newId(), fought } } : club;
}

/** Empties both seats in a tournament. `followBracket` seats the next pair later in the same edit. */
export function emptyRing(club: FullClub, context: RuleContext): FullClub {
  const { paused, putOff, fought } = club.match;
  return { ...club, match: { ...NOBODY, set: context.newId(), fought, paused, ...(putOff && { putOff }) } };
}
