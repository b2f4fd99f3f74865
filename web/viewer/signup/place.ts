// A fighter's place in the line-up, as the viewer page shows it to that fighter.
import { isLeftOver } from "../../../api/club/figures/nights.ts";
import { type QueueWait, waitOf } from "../../../api/club/figures/pace.ts";
import { isAway } from "../../../api/club/figures/queue.ts";
import { isEntrant } from "../../../api/club/figures/tournament.ts";
import { entryOf, lineup, seated } from "../../../api/club/rules/lineup.ts";
import type { Club } from "../../../api/club/state/schemas.ts";

export interface Place {
  /** The fighter's status. "early" means that the night is over, and the fighter is queued for the next one. */
  stage: "early" | "away" | "queued" | "next" | "seated";
  wait?: QueueWait;
  /** In a tournament, the text to show instead of a number in the queue. */
  words?: [headline: string, detail: string];
}

export interface LiveAndShown {
  live: Club;
  /** The club as held back by the stream's delay. */
  shown: Club;
  /** Whether the live club's night is over. */
  over: boolean;
  /** The module with the tournament functions, which is loaded on demand. Undefined until it has arrived. */
  tournaments: { entrantsPlace(clubs: LiveAndShown, fighter: number): Place | undefined } | undefined;
}

/**
 * A fighter's wait, computed from the delayed queue (`shown`) with everyone who has joined since added at its end.
 * Using the live queue would reveal that a set had ended before the stream shows it, because the fighter would move up.
 */
function waitAsShown({ live, shown }: LiveAndShown, fighter: number): QueueWait | undefined {
  // If this fighter has fought and rejoined during the delay, drop their old entry and treat them as newly joined. That
  // spoils nothing, since they know that their own set has ended.
  const entry = entryOf(live, fighter)?.id;
  const kept = shown.upcoming.filter((row) => row.fighter !== fighter || row.id === entry);
  const known = lineup({ ...shown, upcoming: kept });
  if (!kept.some((row) => row.fighter === fighter)) known.delete(fighter);
  const joined = [...lineup(live)]
    .filter((id) => !known.has(id))
    .map((id) => ({ id, fighter: id, excluded: isAway(live, id), rank: 0 }));
  return waitOf({ ...shown, upcoming: [...kept, ...joined] }, fighter);
}

export function hasPlace(club: Club, fighter: number): boolean {
  return lineup(club).has(fighter) || isEntrant(club, fighter);
}

/**
 * A fighter's status and wait. Undefined if the fighter is not seated, queued or in the tournament. "next" and "seated"
 * come from the undelayed club, because the alert for a viewer's turn must not be late.
 */
export function placeIn(clubs: LiveAndShown, fighter: number): Place | undefined {
  const { live, over, tournaments } = clubs;
  if (!hasPlace(live, fighter) || (live.match.paused && !tournaments)) return undefined;
  if (over && isLeftOver(live, fighter)) return undefined;
  const entered = live.match.paused && !over && tournaments?.entrantsPlace(clubs, fighter);
  if (entered) return entered;
  if (isAway(live, fighter)) return { stage: "away" };
  if (over) return { stage: "early" };
  if (seated(live.match).includes(fighter)) return { stage: "seated" };
  const wait = waitOf(live, fighter);
  return wait?.next ? { stage: "next", wait } : { stage: "queued", wait: waitAsShown(clubs, fighter) };
}

export function isCalled(place: Place | undefined): boolean {
  return place?.stage === "next" || place?.stage === "seated";
}
