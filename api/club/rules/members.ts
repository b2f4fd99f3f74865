// Keeps `backstage.members`, the club's memory of who has joined under which name. No undo changes it.
import type { Inputs } from "../contract/operations.ts";
import { refuse } from "../contract/refusal.ts";
import { fighterIn, type Identity, isFromChat, rowsOf, signupOf } from "../members/links.ts";
import { message } from "../messages/message.ts";
import type { FullClub, Member, Step } from "../state/backstage.ts";
import { limits } from "../state/limits.ts";
import { nameKey, nameKeyOf } from "../state/names.ts";
import { isMemberBlocked, wasBlockedAs } from "./blocks.ts";
import { notUndoable, type RuleContext, type Ruling, withBackstage } from "./rule.ts";

export const userBlocked = refuse("user-blocked", "refusal.userBlocked");

function without(members: Member[], dropped: (Member | undefined | false)[]): Member[] {
  return members.filter((row) => !dropped.includes(row));
}

/** Notes that a member has asked to join under a name, so that blocking that name will block them too. */
export function withMemberName(club: FullClub, identity: Identity, name: string, context: RuleContext): FullClub {
  const { members } = club.backstage;
  const own = rowsOf(club, identity);
  const same = own.find((row) => nameKeyOf(row) === nameKey(name));
  const ownOldest = !same && own.length >= limits.namesPerMember && own.find(({ linked }) => !linked);
  const isFull = !same && !ownOldest && members.length >= limits.memberNames;
  const oldest = isFull && (members.find((row) => !wasBlockedAs(club, row)) ?? members[0]);
  // The row gets a new id each time, so that the names which are dropped at a limit are those unused for longest.
  const row = { fighter: null, linked: false, ...same, ...identity, id: context.newId(), name };
  return withBackstage(club, { members: [...without(members, [same, ownOldest, oldest]), row] });
}

/**
 * Links a member to a fighter, through the row of the name that they asked for last. A fighter is linked to at most one
 * browser and one chat user, so whoever used the name before loses the link, and with it the lobby's password.
 */
export function withLink(club: FullClub, identity: Identity, fighter: number): FullClub {
  const own = rowsOf(club, identity);
  const losesLink = (row: Member): boolean =>
    own.includes(row) || (isFromChat(row) === isFromChat(identity) && fighterIn(club, row) === fighter);
  const members = club.backstage.members.map((row) => {
    if (row === own.at(-1)) return { ...row, fighter, linked: true };
    return row.linked && losesLink(row) ? { ...row, linked: false } : row;
  });
  return withBackstage(club, { members });
}

/** An undo step, less the sign-up of this member that it would bring back. */
function withoutSignupOf(ticket: string, step: Step): Step {
  const signups = step.reversal.signups.filter((signup) => signup.ticket !== ticket);
  return signups.length < step.reversal.signups.length ? { ...step, reversal: { ...step.reversal, signups } } : step;
}

/**
 * Forgets which names a browser has joined under. Their rounds stay, and so does a place that they have: it is then as
 * if the host had typed it in.
 */
export function forgetMember(club: FullClub, { ticket }: Inputs["forgetMember"]): Ruling {
  if (isMemberBlocked(club, { ticket })) return userBlocked;
  const { members, signups, steps } = club.backstage;
  const signup = signupOf(club, { ticket });
  const next = withBackstage(club, {
    members: without(members, rowsOf(club, { ticket })),
    signups: signups.filter((other) => other !== signup),
    steps: steps.map((step) => withoutSignupOf(ticket, step)),
  });
  return notUndoable(next, message("edit.forgotMember"));
}
