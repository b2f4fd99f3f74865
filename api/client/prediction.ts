// Predicts what the club will be after the edits in the outbox, by running the same rules as the server.

import type { Answer } from "../club/contract/answers.ts";
import { Refusal } from "../club/contract/refusal.ts";
import { decide } from "../club/rules/decide.ts";
import type { FullClub, Reversal, Step } from "../club/state/backstage.ts";
import type { Club, Update } from "../club/state/schemas.ts";
import { FIRST_PROVISIONAL, withRealIds } from "./provisional-ids.ts";
import type { OutboxEdit } from "./stored-edits.ts";

/**
 * The latest state from the server. The club and the backstage are read separately, so either may be a little ahead.
 */
export interface ServerState {
  club: Club;
  backstage: Answer<"backstage">;
}

/**
 * An empty reversal, for an undo step whose real one the desk does not have. A predicted undo then only moves the step
 * to the other stack, and the club changes when the server answers.
 */
const UNKNOWN_REVERSAL: Reversal = { patch: {}, fighters: [], arrived: [], left: [], toggled: [], signups: [] };

/**
 * The undo and redo steps to predict with. A step's reversal is used only if the club and the backstage are at the same
 * version, and every later step on its stack has a reversal too.
 */
function stepsOf({ club, backstage: { steps, epoch, version } }: ServerState): Step[] {
  const sameVersion = club.epoch === epoch && club.version === version;
  return steps.map((step, index) => {
    const usable = sameVersion && steps.slice(index).every(({ stack, reversal }) => stack !== step.stack || reversal);
    // Keep the English text as a fallback, since a newer server may use a key that this page's catalogue lacks.
    const message = { ...step.message, english: step.label };
    return { ...step, message, reversal: (usable && step.reversal) || UNKNOWN_REVERSAL };
  });
}

/** Whether both the club and its backstage have reached an update's version. Also true if the epoch has changed. */
export function hasReached(
  { club, backstage }: ServerState,
  { epoch, version }: Pick<Update, "epoch" | "version">,
): boolean {
  return club.epoch !== epoch || Math.min(club.version, backstage.version) >= version;
}

export function fullClubOf(known: ServerState): FullClub {
  const { pending, blocked, hidden, lobby } = known.backstage;
  const signups = pending.map((signup) => ({ ...signup, fighter: null, holder: "", ticket: "", subscriber: false }));
  const backstage = {
    nextId: FIRST_PROVISIONAL,
    lastPress: null,
    signups,
    members: [],
    merges: [],
    allowed: [],
    blocked,
    hidden,
    lobby,
    steps: stepsOf(known),
  };
  return { ...known.club, backstage };
}

export function predict(known: ServerState, edits: OutboxEdit[]): FullClub {
  let club = fullClubOf(known);
  for (const { key, epoch, command, provisional, at, sentOn } of edits) {
    // Skip an edit from another epoch, or one that was sent before this state was read and may be part of it already.
    if (epoch !== club.epoch || (sentOn !== undefined && sentOn < known.club.version)) continue;
    const real = withRealIds(club, command, provisional);
    const decision = real instanceof Refusal ? real : decide(club, real, new Date(at).toISOString(), key);
    if (!(decision instanceof Refusal)) club = decision.club;
  }
  return club;
}
