import type { Fight } from "../contract/body-kit.ts";
import type { Inputs } from "../contract/operations.ts";
import { Refusal, refuse } from "../contract/refusal.ts";
import { runningBracket } from "../figures/bracket/bracket.ts";
import { waitingIn } from "../figures/queue.ts";
import { runningSet } from "../figures/score.ts";
import { message, type Value, type Values } from "../messages/message.ts";
import type { FullClub } from "../state/backstage.ts";
import { Enrolment, fighterKnownAs, named } from "../state/roster.ts";
import type { Side } from "../state/schemas.ts";
import { describeRound } from "../wording/results.ts";
import { sendToBack } from "./fair-queue.ts";
import { withoutOldPlaces } from "./left-overs.ts";
import {
  fillSeats,
  joinFront,
  leaveQueue,
  leaveSeat,
  otherSide,
  seated,
  seatOf,
  setExcluded,
  stayerSide,
} from "./lineup.ts";
import { withOpenNight } from "./nights.ts";
import { endSetIfWon, forfeitSet, retire } from "./rotation.ts";
import { againstThemselves, appendRound } from "./rounds.ts";
import type { RuleContext, Ruling } from "./rule.ts";
import { dismissEntrant, playFirst } from "./tournament.ts";

const emptySeat = refuse("empty-seat", "refusal.emptySeat");

/** The seated pair, as a message's values `a` and `b`. */
function seatedPair(club: FullClub): Values {
  const nameIn = (seat: number | null): Value => (seat === null ? message("edit.nobody") : named(club, seat));
  return { a: nameIn(club.match.a), b: nameIn(club.match.b) };
}

/**
 * Refuses a press if the match has moved on since the editor saw it (`seen`): a round was recorded, or the pair
 * changed. Otherwise returns a function that maps a side as the editor saw it to that fighter's side now, because
 * someone may have swapped the sides.
 */
function sidesSince(club: FullClub, seen: Fight | undefined): ((side: Side) => Side) | Refusal {
  if (!seen) return (side) => side;
  const { match } = club;
  const last = seen.fought < match.fought && club.rounds.findLast((round) => round.set !== null);
  if (last) return refuse("fight-changed", "refusal.alreadyRecorded", { round: describeRound(club, last) });
  const [a, b] = [seen.a, seen.b].map((name) => (name === null ? null : fighterKnownAs(club, name)?.id));
  if (seen.fought === match.fought && a === match.a && b === match.b) return (side) => side;
  if (seen.fought === match.fought && a === match.b && b === match.a) return otherSide;
  return refuse("fight-changed", "refusal.matchChanged", seatedPair(club));
}

export function recordResult(club: FullClub, input: Inputs["recordResult"], context: RuleContext): Ruling {
  const sideNow = sidesSince(club, input.fight);
  if (sideNow instanceof Refusal) return sideNow;
  const [outcome, note] = [input.outcome === "draw" ? input.outcome : sideNow(input.outcome), input.note];
  const { a, b, set, fought } = club.match;
  if (a === null || b === null) return emptySeat;
  const counted = withOpenNight({ ...club, match: { ...club.match, fought: fought + 1 } }, context);
  const recorded = appendRound(counted, { a, b, outcome, note: note || null, set }, context);
  return outcome === "draw" ? recorded : { ...recorded, club: endSetIfWon(recorded.club, context) };
}

export function seatFighters(club: FullClub, names: Inputs["seatFighters"], context: RuleContext): Ruling {
  const bracket = runningBracket(club);
  if (bracket) return playFirst(club, bracket, names, context);
  const roster = new Enrolment(club, context.newId);
  const a = names.a === null ? null : roster.idOf(names.a);
  const b = names.b === null ? null : roster.idOf(names.b);
  if (names.a !== null && a === b) return againstThemselves(names.a);

  let next = leaveQueue(withoutOldPlaces({ ...club, fighters: roster.fighters }, [a, b], context), [a, b]);
  for (const side of ["b", "a"] as const) {
    const fighter = club.match[side];
    if (fighter === null || fighter === a || fighter === b) continue;
    // A fighter whom the rotation has just seated, and who has not fought yet, goes back to the front of the queue.
    const waiting = club.rotation !== "manual" && fighter !== club.match.champion && runningSet(club).length === 0;
    next = waiting ? joinFront(leaveSeat(next, side, context), fighter, context) : retire(next, side, context);
  }
  next = { ...next, match: { ...next.match, a, b, stays: stayerSide(club, { a, b }) } };
  // Empty seats are refilled from the queue at the end of this edit. If that would reseat a fighter whom the editor has
  // just unseated, mark that fighter as away, so that they are passed over.
  for (const fighter of seated(club.match).filter((fighter) => fighter !== a && fighter !== b)) {
    if (seatOf(fillSeats(next).match, fighter)) next = setExcluded(next, fighter, true, context);
  }
  const summary = message("edit.seatedPair", seatedPair(next));
  return { club: (a ?? b) === null ? next : withOpenNight(next, context), summary };
}

export function swapSides(club: FullClub): Ruling {
  const { a, b, stays } = club.match;
  const match = { ...club.match, a: b, b: a, stays: stays && otherSide(stays) };
  return { club: { ...club, match }, summary: message("edit.swapped") };
}

export function updateMatch(club: FullClub, input: Inputs["updateMatch"]): Ruling {
  if (club.match.paused) return refuse("tournament-running", "refusal.allComersInTournament");
  const sideNow = sidesSince(club, input.fight);
  if (sideNow instanceof Refusal) return sideNow;
  const stays = input.stays && sideNow(input.stays);
  const fighter = stays && club.match[stays];
  if (stays && !fighter) return emptySeat;
  const summary = fighter ? message("edit.allComers", { fighter: named(club, fighter) }) : message("edit.noAllComers");
  return { club: { ...club, match: { ...club.match, stays } }, summary };
}

export function dismissFighter(club: FullClub, input: Inputs["dismissFighter"], context: RuleContext): Ruling {
  const { to, forfeit, fight } = input;
  const sideNow = sidesSince(club, fight);
  if (sideNow instanceof Refusal) return sideNow;
  const side = sideNow(input.side);
  const fighter = club.match[side];
  if (fighter === null) return refuse("empty-seat", "refusal.seatAlreadyEmpty");
  const bracket = runningBracket(club);
  if (bracket) return dismissEntrant(club, bracket, { fighter, out: to === "out" }, context);
  // If nobody else is waiting, a fighter who is sent to the back of the queue would be reseated at once. That would
  // only reset the score, so it is refused.
  const nobodyElse = club.rotation !== "manual" && waitingIn(club).length === 0;
  if (to === "back" && !forfeit && nobodyElse) return refuse("not-queued", "refusal.nobodyToReplace");
  if (forfeit && seated(club.match).length < 2) return emptySeat;
  const left = forfeit ? forfeitSet(club, side, context) : leaveSeat(club, side, context);
  const name = named(club, fighter);
  return {
    club:
      to === "out"
        ? left
        : to === "back"
          ? sendToBack(left, fighter, context)
          : joinFront(left, fighter, context, true),
    summary: forfeit ? message("edit.forfeited", { fighter: name }) : message("edit.dismissed", { fighter: name, to }),
  };
}
