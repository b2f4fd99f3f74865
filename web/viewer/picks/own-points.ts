// A viewer's own points. The page works them out from each result's update, so that a result makes no viewer fetch.
import type { Answer } from "../../../api/club/contract/answers.ts";
import { tonight } from "../../../api/club/figures/nights.ts";
import { winnerOfSet } from "../../../api/club/figures/sets.ts";
import { pointsFor } from "../../../api/club/picks/open.ts";
import type { Club, PickCounts } from "../../../api/club/state/schemas.ts";

export interface OwnPick {
  set: number;
  fighter: number;
  /** The crowd's split just after this pick. Undefined until the server has acknowledged it. */
  counts?: PickCounts;
}

/** The server's figures for this viewer, and the undelayed club as it was when they came. */
export interface Reported {
  total: Answer<"me">["tonight"];
  club: Club;
}

/** What a pick has earned in this state of the club: 0 if it was wrong, and undefined if it counts for nothing. */
export function worthOf(club: Club, pick: OwnPick): number | undefined {
  const set = club.sets.findLast(({ id }) => id === pick.set);
  if (!set?.counts || set.forfeit || set.abandoned || set.night !== tonight(club).id) return undefined;
  const rounds = club.rounds.filter((round) => round.set === set.id);
  const winner = winnerOfSet(set, rounds);
  // A fighter's id changes in a merge, but the order of `counts` still gives their side.
  const picked = [set.a, set.b].includes(pick.fighter)
    ? pick.fighter
    : set.counts[0]?.fighter === pick.fighter
      ? set.a
      : set.b;
  if (winner === undefined) return undefined;
  return winner === picked ? pointsFor(set.counts, pick.fighter) : 0;
}

/**
 * The points to show: the server's, corrected for each recent pick whose set has since ended, been undone or been
 * corrected, or which the viewer's stream has yet to show. The rank is left out if it would give a result away.
 */
export function ownPoints(
  shown: Club,
  picks: OwnPick[],
  reported: Reported,
): { points: number; rank?: number } | undefined {
  const total = tonight(reported.club).id === tonight(shown).id ? reported.total : undefined;
  const recent = picks.filter(({ set }) => set >= (shown.past?.firstSet ?? 0));
  const changes = recent.map((pick) => ({
    counted: total && pick.set <= total.through ? worthOf(reported.club, pick) : undefined,
    now: worthOf(shown, pick),
  }));
  if (!total && changes.every(({ now }) => now === undefined)) return undefined;
  const points = changes.reduce((sum, { counted = 0, now = 0 }) => sum + now - counted, total?.points ?? 0);
  const isAhead = changes.some(({ counted, now }) => counted !== undefined && now === undefined);
  return { points, rank: isAhead ? undefined : total?.rank };
}
