// The tidying that `decide` does after every rule: it records ended sets, moves a tournament on, fills empty seats,
// counts the reign, opens or closes picks, and drops sign-ups, fighters and nights that are no longer needed.

import { type Refusal, refuse } from "../contract/refusal.ts";
import { isEntrant } from "../figures/tournament.ts";
import { identityIn } from "../members/links.ts";
import type { FullClub, Signup } from "../state/backstage.ts";
import { fightersIn, type ListName, type Lists, listNames, lists, listsOf } from "../state/lists.ts";
import { diffRows, sameFields } from "../sync/rows.ts";
import { isMemberBlocked } from "./blocks.ts";
import { followBracket } from "./follow-bracket.ts";
import { fillSeats, lineup, nightSeats, seated, withReign } from "./lineup.ts";
import { dropUnusedNights, noteActivity } from "./nights.ts";
import { withPicksTimed } from "./picks.ts";
import { endSetIfWon } from "./rotation.ts";
import { type Accepted, type RuleContext, withBackstage } from "./rule.ts";
import { recordSets } from "./sets.ts";
import { placedAs } from "./signups.ts";

/**
 * Removes the sign-ups of fighters who have left the line-up, unless they are entrants in a running tournament. If a
 * merge has left a fighter with two sign-ups, only the newer one is kept. A claim ends with the place that it is for.
 * A member's sign-up also ends if the edit has made them blocked, as a merge with a blocked fighter does.
 */
function endSignups(club: FullClub): FullClub {
  const { signups } = club.backstage;
  const placed = lineup(club);
  const present = (fighter: number): boolean => placed.has(fighter) || isEntrant(club, fighter);
  const newest = new Map(signups.map(({ fighter, id }) => [fighter, id]));
  const lasts = ({ id, fighter, name, claim }: Signup): boolean =>
    fighter === null ? !claim || placedAs(club, name) !== undefined : present(fighter) && newest.get(fighter) === id;
  return withBackstage(club, {
    signups: signups.filter((row) => lasts(row) && !isMemberBlocked(club, identityIn(row))),
  });
}

/** The fighters in those rows of a list that an edit changed or removed. */
function fightersInOldRows<Name extends ListName>(name: Name, before: Lists, after: Lists): number[] {
  return (diffRows(after[name], before[name])?.put ?? []).flatMap((row) => fightersIn(name, row));
}

/**
 * Removes from `unused` every fighter whom the list names. It reads from the newest row, and stops once `unused` is
 * empty.
 */
function removeThoseNamedIn<Name extends ListName>(unused: Set<unknown>, name: Name, rows: Lists[Name]): void {
  const { fighters } = lists[name];
  rows.findLast((row) => {
    for (const field of fighters) unused.delete(row[field]);
    return unused.size === 0;
  });
}

/**
 * Removes from the roster every fighter who has no seat and is named in no list. Only fighters whom the edit touched
 * are checked.
 */
function forgetFighters(before: FullClub, club: FullClub): FullClub {
  const [was, is] = [listsOf(before), listsOf(club)];
  const naming = listNames.filter((name) => lists[name].fighters.length > 0);
  const unused = new Set([
    ...seated(nightSeats(before)),
    ...(diffRows(before.fighters, club.fighters)?.put ?? []).map(({ id }) => id),
    ...naming.flatMap((name) => fightersInOldRows(name, was, is)),
  ]);
  for (const fighter of lineup(club)) unused.delete(fighter);
  for (const name of naming) removeThoseNamedIn(unused, name, is[name]);
  return unused.size > 0 ? { ...club, fighters: club.fighters.filter(({ id }) => !unused.has(id)) } : club;
}

export function settle(before: FullClub, { club: ruled, history, restores }: Accepted, context: RuleContext): FullClub {
  const followed = followBracket(recordSets(before, ruled), context);
  // When a tournament ends, the set that it interrupted resumes. That set may already be won, if one of its rounds was
  // corrected or `firstTo` was lowered in the meantime.
  const resumed = before.match.paused && !followed.match.paused && !restores;
  const refilled = withReign(fillSeats(resumed ? endSetIfWon(followed, context) : followed));
  const club = withPicksTimed(before, forgetFighters(before, endSignups(refilled)), restores ? undefined : context.now);
  if (restores || history === "notUndoable") return club;
  const lineupChanged = !sameFields(before.match, club.match) || diffRows(before.upcoming, club.upcoming);
  return dropUnusedNights(before, lineupChanged ? noteActivity(club, context.now) : club);
}

/** Refuses an edit that grows a list past its limit. A list that is already too long may keep its length. */
export function checkLimits(before: FullClub, after: FullClub): Refusal | undefined {
  const [was, is] = [listsOf(before), listsOf(after)];
  for (const name of listNames) {
    const { limit } = lists[name];
    if (!limit || is[name].length <= Math.max(limit, was[name].length)) continue;
    return refuse("limit-reached", "refusal.limitReached", { most: limit, list: name });
  }
  return undefined;
}
