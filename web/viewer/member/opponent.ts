import { waitingIn } from "../../../api/club/figures/queue.ts";
import { otherSide, seatOf } from "../../../api/club/rules/lineup.ts";
import type { Club } from "../../../api/club/state/schemas.ts";

/**
 * Whom a fighter meets next outside a tournament: one fighter, or the two whose set decides it. Empty if that cannot be
 * told yet.
 */
export function nextOpponents(club: Club, fighter: number): number[] {
  const { match, rotation, maxStreak } = club;
  const waiting = waitingIn(club).map((entry) => entry.fighter);
  const [side, index] = [seatOf(match, fighter), waiting.indexOf(fighter)];
  function candidates(): (number | null | undefined)[] {
    if (side) return [match[otherSide(side)]];
    if (index < 0 || rotation === "manual") return [];
    if (match.stays) return [match[match.stays]];
    if (rotation === "both-leave") return [waiting[index % 2 === 0 ? index + 1 : index - 1]];
    const mayStepDown = maxStreak !== null && match.reign + 1 >= maxStreak;
    return index === 0 && !mayStepDown ? [match.a, match.b] : [];
  }
  return candidates().filter((id) => typeof id === "number");
}
