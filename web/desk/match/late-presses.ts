// Decides whether a press comes too late. A moderator sees the stream late, and may press for something that the host
// has already dealt with. The server cannot tell that from a new result, so the desk asks for a second press.

import { effect } from "@preact/signals";
import { type Message, message } from "../../../api/club/messages/message.ts";
import { seated } from "../../../api/club/rules/lineup.ts";
import type { FullClub } from "../../../api/club/state/backstage.ts";
import type { Club, Match, Outcome, Round } from "../../../api/club/state/schemas.ts";
import { describeRound } from "../../../api/club/wording/results.ts";
import { serverNow } from "../../browser/server.ts";
import { backstage, followed, outbox, ownRounds, ownVersions } from "../state/live.ts";
import { ownEdits } from "../state/press.ts";

const REACTION_MS = 10_000;

const justChanged = message("desk.justChanged");

/** For how long after someone else's edit a press needs confirming: the stream's delay, and the time to react. */
export function lateMs(club: Club): number {
  return club.delay * 1000 + REACTION_MS;
}

/** Identifies the last press that got a warning instead of being sent. Repeating that press confirms it. */
let warned: string | undefined;

function once(press: string, warning: Message): Message | undefined {
  if (warned === press) return undefined;
  warned = press;
  return warning;
}

/** When a pair's set last ended without a round, as it does by a forfeit or a no-show. */
let cutShortAt = Number.NEGATIVE_INFINITY;
let lastMatch: Match | undefined;
effect(() => {
  const [before, after] = [lastMatch, followed.value?.match];
  lastMatch = after;
  if (!before || !after || seated(before).length < 2) return;
  if (after.set !== before.set && after.fought === before.fought) cutShortAt = performance.now();
});

/**
 * Whether the running set began because a viewer left their seat or was blocked. Such an edit makes no undo step, so
 * every step is then older than the set.
 */
export function seatWasLeft({ match, backstage: { steps } }: FullClub): boolean {
  return steps.every(({ id }) => id < match.set);
}

function someoneElsesResult(club: FullClub): Round | undefined {
  const round = followed.peek()?.rounds.at(-1);
  if (!round?.night || round !== club.rounds.at(-1)) return undefined;
  if (serverNow() - Date.parse(round.at) >= lateMs(club)) return undefined;
  // The update for this desk's own result may arrive before the response to its request, so check the outbox too.
  const mine = ownRounds.has(round.id) || outbox.waiting.some(({ command }) => command.type === "recordResult");
  return mine ? undefined : round;
}

/** Says who has just changed the pair. Undefined if it was this desk, or if this desk has made an edit since. */
function changeOfPair(club: FullClub): Message | undefined {
  if (performance.now() - cutShortAt >= lateMs(club) || seated(club.match).length < 2) return undefined;
  // A set that the server has not sent was begun by an edit in this desk's outbox.
  if (club.match.set !== followed.peek()?.match.set) return undefined;
  if (!seatWasLeft(club)) return ownEdits.has(club.backstage.steps.at(-1)?.edit ?? null) ? undefined : justChanged;
  // The undo steps are fetched after the club's update, so the step of the edit may be yet to come.
  return backstage.peek()?.version === followed.peek()?.version ? message("desk.justLeft") : justChanged;
}

/** The warning to show instead of recording a result, just after someone else's result or change of the pair. */
export function lateWarning(club: FullClub, outcome: Outcome): Message | undefined {
  const round = someoneElsesResult(club);
  if (round) {
    const warning = message("desk.justRecorded", { round: describeRound(club, round) });
    return once(`${round.id} ${outcome}`, warning);
  }
  const change = changeOfPair(club);
  return change && once(`${club.match.set} ${outcome}`, change);
}

/**
 * The warning to show instead of undoing, if another editor has just undone an edit. Both of them probably meant to
 * undo the same mistake, and the other may have recorded the right result since.
 */
export function lateUndoWarning(club: FullClub): Message | undefined {
  const next = club.backstage.steps.findLast(({ stack }) => stack === "undo");
  if (!next || outbox.waiting.length > 0) return undefined;
  // The activity list has the latest edit first.
  for (const { version, at, message: edit } of backstage.peek()?.activity ?? []) {
    if (ownVersions.has(version) || serverNow() - Date.parse(at) >= lateMs(club)) break;
    if (edit.key !== "edit.undid") continue;
    return once(`${version} undo`, message("desk.justUndone", { ...edit.values, next: next.message }));
  }
  return undefined;
}
