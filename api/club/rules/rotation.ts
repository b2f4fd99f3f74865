import { tonight } from "../figures/nights.ts";
import { scoreOf } from "../figures/score.ts";
import { firstToOf } from "../figures/tournament.ts";
import type { FullClub } from "../state/backstage.ts";
import type { Side } from "../state/schemas.ts";
import { apply } from "../sync/apply.ts";
import { joinQueue } from "./fair-queue.ts";
import { leaveSeat, otherSide, withReign } from "./lineup.ts";
import { emptyRing } from "./ring.ts";
import type { RuleContext } from "./rule.ts";
import { recordSets } from "./sets.ts";

/** Unseats a fighter who has had their turn, and queues them again if `requeue` is on. */
export function retire(club: FullClub, side: Side, context: RuleContext): FullClub {
  const fighter = club.match[side];
  if (fighter === null) return club;
  const next = leaveSeat(club, side, context);
  return club.requeue ? joinQueue(next, [fighter], context) : next;
}

/** The sides whose fighters leave their seats after a set, with the loser's side first. */
function leaversAfter({ match, rotation, maxStreak }: FullClub, winner: Side): Side[] {
  if (match.stays) return [otherSide(match.stays)];
  if (rotation === "manual") return [];
  const stepsDown = rotation === "both-leave" || (maxStreak !== null && match.reign >= maxStreak);
  return stepsDown ? [otherSide(winner), winner] : [otherSide(winner)];
}

export function endSet(club: FullClub, winner: Side, context: RuleContext): FullClub {
  if (club.match.paused) return emptyRing(club, context);
  const match = { ...club.match, set: context.newId(), lastWinner: club.match[winner] ?? undefined };
  const crowned = withReign(recordSets(club, { ...club, match }));
  return leaversAfter(crowned, winner).reduce((club, side) => retire(club, side, context), crowned);
}

export function endSetIfWon(club: FullClub, context: RuleContext, firstTo: number = firstToOf(club)): FullClub {
  const score = scoreOf(club);
  if (score.a === score.b || Math.max(score.a, score.b) < firstTo) return club;
  return endSet(club, score.a > score.b ? "a" : "b", context);
}

/** The fighter on `side` forfeits the running set and leaves. Their opponent wins it, and no round is added. */
export function forfeitSet(club: FullClub, side: Side, context: RuleContext): FullClub {
  const { a, b, set: id } = club.match;
  if (a === null || b === null) return club;
  const set = { id, a, b, firstTo: club.firstTo, abandoned: false, forfeit: side, night: tonight(club).id };
  return endSet(leaveSeat(apply(club, { sets: { put: [set] } }), side, context), otherSide(side), context);
}
