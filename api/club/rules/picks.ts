// The little that picks keep in the club's state. The picks themselves are no edits: see api/service/picks.
import type { Inputs } from "../contract/operations.ts";
import { runningSet } from "../figures/score.ts";
import { message } from "../messages/message.ts";
import type { FullClub } from "../state/backstage.ts";
import { nameKey, nameKeyOf } from "../state/names.ts";
import { seated } from "./lineup.ts";
import { notUndoable, type RuleContext, type Ruling, withBackstage } from "./rule.ts";

const hasPair = (club: FullClub): boolean => club.picks && seated(club.match).length === 2;

function closingTime(before: FullClub, club: FullClub, now: string | undefined): string | undefined {
  if (!hasPair(club) || runningSet(club).length > 0) return undefined;
  if (hasPair(before) && before.match.set === club.match.set) return before.match.picksUntil;
  return now && new Date(Date.parse(now) + (club.pickSeconds + club.delay) * 1000).toISOString();
}

/**
 * Sets `match.picksUntil` when a pair sits down, and removes it at their first round. An undo or a redo passes no
 * `now`, and so never opens picks: viewers may have seen how the set that it brings back ended.
 */
export function withPicksTimed(before: FullClub, club: FullClub, now: string | undefined): FullClub {
  const picksUntil = closingTime(before, club, now);
  const { picksUntil: old, ...match } = club.match;
  return picksUntil === old ? club : { ...club, match: { ...match, ...(picksUntil && { picksUntil }) } };
}

export function allowName(club: FullClub, { name }: Inputs["allowName"], context: RuleContext): Ruling {
  const others = club.backstage.allowed.filter((row) => nameKeyOf(row) !== nameKey(name));
  const row = { id: context.newId(), name };
  const next = withBackstage(club, { allowed: [...others, row] });
  return notUndoable(next, message("edit.allowedName", { name: { name } }), row.id);
}
