// If the host never ends a night, it goes idle with fighters still seated and queued: the "left-overs". More fighters
// may join the queue before the next night is started. `match.leftOver` records who the left-overs are, so that
// clearing the old line-up does not remove the newcomers.
import { isNightOver, tonight } from "../figures/nights.ts";
import type { FullClub, Step } from "../state/backstage.ts";
import { leaveLineup, lineup, nightSeats, withNightSeats } from "./lineup.ts";
import type { RuleContext } from "./rule.ts";

/** Records the current line-up in `match.leftOver`, if this is the first edit since the night went idle. */
export function withLeftOversNoted(club: FullClub, now: string): FullClub {
  if (nightSeats(club).leftOver || tonight(club).endedAt || !isNightOver(club, Date.parse(now))) return club;
  return withNightSeats(club, { leftOver: { fighters: [...lineup(club)], before: club.backstage.nextId } });
}

/**
 * Clears `match.leftOver`, so that nobody counts as left over from an idle night any more. It is called when a round is
 * recorded, and when a night starts or ends.
 */
export function withNoLeftOvers(club: FullClub): FullClub {
  return nightSeats(club).leftOver ? withNightSeats(club, { leftOver: undefined }) : club;
}

/** Removes from the line-up any of `fighters` who are left over from an idle night, so that they can join afresh. */
export function withoutOldPlaces(club: FullClub, fighters: (number | null)[], context: RuleContext): FullClub {
  const { leftOver } = nightSeats(club);
  const leaving = leftOver?.fighters.filter((fighter) => fighters.includes(fighter)) ?? [];
  if (!leftOver || leaving.length === 0) return club;
  const staying = leftOver.fighters.filter((fighter) => !leaving.includes(fighter));
  const noted = withNightSeats(club, { leftOver: { ...leftOver, fighters: staying } });
  return leaving.reduce((club, fighter) => leaveLineup(club, fighter, context), noted);
}

/**
 * A step from before the night went idle restores seats that have no `leftOver`. This puts it back, and counts whoever
 * the step returns to the line-up as left over too.
 */
export function keepLeftOvers(now: FullClub, restored: FullClub, { id, reversal }: Step): FullClub {
  const { leftOver } = nightSeats(now);
  if (!leftOver || id >= leftOver.before) return restored;
  const fighters = [...new Set([...leftOver.fighters, ...reversal.left])];
  return withNightSeats(restored, { leftOver: { ...leftOver, fighters } });
}
