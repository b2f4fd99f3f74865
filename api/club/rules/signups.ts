// Viewers joining and leaving by themselves, and the host approving or declining them. None of these edits is an undo
// step, except a forfeit: that is a result, which the host must be able to take back.

import type { Inputs } from "../contract/operations.ts";
import { Refusal, refuse } from "../contract/refusal.ts";
import { turnOf } from "../figures/bracket/order.ts";
import { runningSet } from "../figures/score.ts";
import { isEntrant } from "../figures/tournament.ts";
import { fighterOf, type Identity, identityIn, isFromChat, signupOf } from "../members/links.ts";
import { message } from "../messages/message.ts";
import type { FullClub, Signup } from "../state/backstage.ts";
import { limits } from "../state/limits.ts";
import { nameKey, nameKeyOf } from "../state/names.ts";
import { Enrolment, fighterNamed, named } from "../state/roster.ts";
import type { Side } from "../state/schemas.ts";
import { withoutRow } from "../sync/rows.ts";
import { echoesHiddenName, isMemberBlocked, isNameBlocked } from "./blocks.ts";
import { joinQueue, withPriority } from "./fair-queue.ts";
import { withoutOldPlaces } from "./left-overs.ts";
import { entryOf, joinFront, leaveLineup, lineup, nightSeats, seatOf, setExcluded } from "./lineup.ts";
import { userBlocked, withLink, withMemberName } from "./members.ts";
import { forfeitSet } from "./rotation.ts";
import { notUndoable, type RuleContext, type Ruling, withBackstage } from "./rule.ts";
import { alreadyQueued } from "./upcoming.ts";

export const badTicket = refuse("bad-ticket", "refusal.badTicket");
export const nameBlocked = refuse("name-blocked", "refusal.nameBlocked");
const noSignup = refuse("no-signup", "refusal.noSignup");

const isPending = (signup: Signup): boolean => signup.fighter === null;

export function signupWith(club: FullClub, ticket: string): Signup | undefined {
  return club.backstage.signups.find((signup) => signup.ticket === ticket);
}

function withoutSignup(club: FullClub, id: number): FullClub {
  return withBackstage(club, { signups: withoutRow(club.backstage.signups, id) });
}

function withSignup(club: FullClub, signup: Signup): FullClub {
  return withBackstage(club, { signups: [...club.backstage.signups, signup] });
}

function letIn(club: FullClub, request: Omit<Signup, "id" | "fighter">, context: RuleContext): Ruling {
  const roster = new Enrolment(club, context.newId);
  const fighter = roster.idOf(request.name);
  if (lineup(club).has(fighter)) return alreadyQueued(club, fighter);
  const linked = withLink({ ...club, fighters: roster.fighters }, identityIn(request), fighter);
  const joined = joinQueue(linked, [fighter], context);
  const next = request.subscriber && club.subscribersFirst ? withPriority(joined, fighter, context) : joined;
  // An approved sign-up gets a new id too, because undo compares ids to see who has joined since a step.
  const signup = { ...request, id: context.newId(), fighter };
  const summary = message("edit.joined", { fighter: named(next, fighter) });
  return notUndoable(withSignup(next, signup), summary, entryOf(next, fighter)?.id);
}

/** The fighter of this name, if they are seated, queued, or still in the running tournament. */
export function placedAs(club: FullClub, name: string): number | undefined {
  const id = fighterNamed(club, name)?.id;
  return id && (lineup(club).has(id) || turnOf(club, id)) ? id : undefined;
}

/** The checks on who is asking. A claim must pass these too. */
function checkCanAsk(club: FullClub, request: Omit<Signup, "id" | "fighter">): Refusal | undefined {
  const { name, holder, ticket } = request;
  const { signups } = club.backstage;
  if (isNameBlocked(club, name)) return nameBlocked;
  if (isMemberBlocked(club, identityIn(request))) return userBlocked;
  const known = fighterNamed(club, name);
  if (known && !request.claim && lineup(club).has(known.id)) return alreadyQueued(club, known.id);
  if (signups.some((signup) => isPending(signup) && nameKeyOf(signup) === nameKey(name))) {
    return refuse("already-queued", "refusal.nameWaiting");
  }
  // A member always has the same ticket, and may have only one sign-up. On the viewer page the holder is an IP address,
  // which a whole school may share, so it may have up to `placesPerAddress` sign-ups.
  if (signupWith(club, ticket)) return refuse("too-many-places", "refusal.holdsPlace");
  if (signups.filter((signup) => signup.holder === holder).length >= club.placesPerAddress) {
    return refuse("too-many-places", "refusal.networkFull", { most: club.placesPerAddress });
  }
  return undefined;
}

function checkCanJoin(club: FullClub, request: Omit<Signup, "id" | "fighter">): Refusal | undefined {
  if (club.signups === "closed") return refuse("signups-closed", "refusal.signupsClosed");
  const waiting = club.backstage.signups.filter((signup) => isPending(signup) && !signup.claim);
  const cap = club.queueCap ?? limits.upcoming;
  const isFull = club.upcoming.length + waiting.length >= cap;
  return checkCanAsk(club, request) ?? (isFull ? refuse("queue-full", "refusal.queueFull", { cap }) : undefined);
}

/**
 * Removes the sign-up, and the seat or queue entry, that this viewer still has from a night that has gone idle, so that
 * they can sign up again.
 */
function withoutOldSignup(
  club: FullClub,
  { name, ticket }: Pick<Signup, "name" | "ticket">,
  context: RuleContext,
): FullClub {
  const [old, before = 0] = [signupWith(club, ticket), nightSeats(club).leftOver?.before];
  const cleared = withoutOldPlaces(club, [fighterNamed(club, name)?.id ?? null, old?.fighter ?? null], context);
  return old && old.id < before ? withoutSignup(cleared, old.id) : cleared;
}

/**
 * Joins the queue, or asks to. If a member on the viewer page gives the name of someone who already has a place, this
 * is a claim instead: it asks the host to link them to that fighter, which gives them the lobby's password.
 */
export function signUp(stored: FullClub, input: Inputs["signUp"], context: RuleContext): Ruling {
  const { flagged, blockedAsPicker, member, ...given } = input;
  if (blockedAsPicker) return userBlocked;
  const cleared = withoutOldSignup(stored, given, context);
  const placed = placedAs(cleared, given.name);
  const isSomeoneElse = placed !== undefined && placed !== fighterOf(cleared, identityIn(given));
  const claim = member && isSomeoneElse && !isFromChat(given);
  const request = { ...given, subscriber: given.subscriber ?? false, ...(claim && { claim }) };
  const refusal = claim ? checkCanAsk(cleared, request) : checkCanJoin(cleared, request);
  if (refusal) return refusal;

  const club = member ? withMemberName(cleared, identityIn(request), request.name, context) : cleared;
  // A tournament entrant need not be in the queue, so a stranger could sign up under their name and get the lobby's
  // password. Such a sign-up therefore waits for approval.
  const suspect = (flagged && club.wordFilter) || echoesHiddenName(club, request.name) || isSomeoneElse;
  if (club.signups === "open" && !suspect) return letIn(club, request, context);
  const summary = message(claim ? "edit.askedForLink" : "edit.askedToJoin");
  return notUndoable(withSignup(club, { ...request, id: context.newId(), fighter: null }), summary);
}

/** The fighter whose place this viewer may give up or step away from. Undefined if they have none. */
export function ownPlace(club: FullClub, identity: Identity): number | undefined {
  const fighter = fighterOf(club, identity);
  const hasPlace = fighter && (lineup(club).has(fighter) || isEntrant(club, fighter));
  return hasPlace && !isMemberBlocked(club, identity) ? fighter : undefined;
}

/** The fighter's side, if they are seated in a set that has had a round, outside a tournament. */
export function sideInMidSet(club: FullClub, fighter: number | undefined): Side | undefined {
  return fighter && !club.match.paused && runningSet(club).length > 0 ? seatOf(club.match, fighter) : undefined;
}

export function updateSignup(club: FullClub, input: Inputs["updateSignup"], context: RuleContext): Ruling {
  const { excluded, ...identity } = input;
  if (signupOf(club, identity)?.fighter === null) return refuse("not-let-in", "refusal.notLetIn");
  const fighter = ownPlace(club, identity);
  if (!fighter) return badTicket;
  const [side, values] = [excluded && sideInMidSet(club, fighter), { fighter: named(club, fighter) }];
  // Whoever walks out of a set forfeits it. Otherwise one tap would wipe a score of 0–2.
  if (side) {
    const next = joinFront(forfeitSet(club, side, context), fighter, context, true);
    return { club: next, summary: message("edit.forfeited", values) };
  }
  const summary = message(excluded ? "edit.steppedAway" : "edit.cameBack", values);
  return notUndoable(setExcluded(club, fighter, excluded, context), summary);
}

export function withdrawSignup(club: FullClub, identity: Inputs["withdrawSignup"], context: RuleContext): Ruling {
  const [signup, fighter] = [signupOf(club, identity), ownPlace(club, identity)];
  const next = signup ? withoutSignup(club, signup.id) : club;
  if (signup?.fighter === null) return notUndoable(next, message("edit.tookBackSignup"));
  if (!fighter) return badTicket;
  const [side, values] = [sideInMidSet(club, fighter), { fighter: named(club, fighter) }];
  if (side) return { club: forfeitSet(next, side, context), summary: message("edit.forfeited", values) };
  return notUndoable(leaveLineup(next, fighter, context), message("edit.left", values));
}

function pendingSignup(club: FullClub, id: number): Signup | Refusal {
  return club.backstage.signups.find((signup) => signup.id === id && isPending(signup)) ?? noSignup;
}

export function approveSignup(club: FullClub, { id }: Inputs["approveSignup"], context: RuleContext): Ruling {
  const signup = pendingSignup(club, id);
  if (signup instanceof Refusal) return signup;
  const next = withoutSignup(club, id);
  const claimed = signup.claim && placedAs(club, signup.name);
  if (!claimed) return letIn(next, signup, context);
  return notUndoable(
    withLink(next, identityIn(signup), claimed),
    message("edit.linked", { fighter: named(club, claimed) }),
  );
}

export function declineSignup(club: FullClub, { id }: Inputs["declineSignup"]): Ruling {
  const signup = pendingSignup(club, id);
  return signup instanceof Refusal ? signup : notUndoable(withoutSignup(club, id), message("edit.declinedSignup"));
}
