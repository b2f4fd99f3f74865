import type { Inputs } from "../contract/operations.ts";
import { Refusal, refuse } from "../contract/refusal.ts";
import { placeOf } from "../figures/queue.ts";
import { hiddenNameOf } from "../hiding/aliases.ts";
import { list, message } from "../messages/message.ts";
import type { FullClub } from "../state/backstage.ts";
import { Enrolment, fighterById, fighterKnownAs, named } from "../state/roster.ts";
import type { Entry, Side } from "../state/schemas.ts";
import { replaceRow, withoutRow } from "../sync/rows.ts";
import { inOrder, joinQueue, moveByHand } from "./fair-queue.ts";
import { withoutOldPlaces } from "./left-overs.ts";
import { entryOf, lineup, nightSeats, seatOf } from "./lineup.ts";
import { withOpenNight } from "./nights.ts";
import { type RuleContext, type Ruling, withBackstage } from "./rule.ts";

const notQueued = refuse("not-queued", "refusal.notQueued");

export function alreadyQueued(club: FullClub, fighter: number): Refusal {
  const key = seatOf(nightSeats(club), fighter) ? "refusal.alreadySeated" : "refusal.alreadyQueued";
  return refuse("already-queued", key, { fighter: named(club, fighter) });
}

/** Adds one name or several to the queue. Any who are already seated or queued are skipped. */
export function addUpcoming(club: FullClub, { name, names = [] }: Inputs["addUpcoming"], context: RuleContext): Ruling {
  const roster = new Enrolment(club, context.newId);
  const given = [...new Set((name === undefined ? names : [name]).map((name) => roster.idOf(name)))];
  const cleared = withoutOldPlaces({ ...club, fighters: roster.fighters }, given, context);
  const present = lineup(cleared);
  const joining = given.filter((fighter) => !present.has(fighter));
  const [first] = joining;
  if (first === undefined) {
    const [only, another] = given;
    return only && !another ? alreadyQueued(club, only) : refuse("already-queued", "refusal.allQueued");
  }
  const next = joinQueue(withOpenNight(cleared, context), joining, context);
  const summary =
    joining.length === 1
      ? message("edit.queued", { fighter: named(next, first) })
      : message("edit.queuedSeveral", { count: joining.length });
  return { club: next, summary, id: entryOf(next, first)?.id };
}

function hasHistory({ rounds, sets, entrants }: FullClub, id: number): boolean {
  const fought = ({ a, b }: Record<Side, number>): boolean => a === id || b === id;
  return entrants.some(({ fighter }) => fighter === id) || rounds.some(fought) || sets.some(fought);
}

/**
 * Gives a queue entry, and its sign-up, to the fighter with this name. Past rounds stay with the fighter who fought
 * them. A fighter with no history is simply renamed, so that hiding them later covers their old name too.
 */
function renameEntry(club: FullClub, entry: Entry, name: string, context: RuleContext): FullClub | Refusal {
  const known = fighterKnownAs(club, name);
  const own = fighterById(club, entry.fighter);
  const keepsId = known ? known === own : !hasHistory(club, entry.fighter) && !hiddenNameOf(club, entry.fighter);
  if (own && keepsId) return { ...club, fighters: replaceRow(club.fighters, { ...own, name }) };
  if (known && lineup(club).has(known.id)) return alreadyQueued(club, known.id);
  const roster = new Enrolment(club, context.newId);
  const fighter = roster.idOf(name);
  const upcoming = replaceRow(club.upcoming, { ...entry, fighter });
  const signups = club.backstage.signups.map((signup) =>
    signup.fighter === entry.fighter ? { ...signup, fighter } : signup,
  );
  return withBackstage({ ...club, fighters: roster.fighters, upcoming }, { signups });
}

export function updateUpcoming(club: FullClub, input: Inputs["updateUpcoming"], context: RuleContext): Ruling {
  const { id, name, excluded, position } = input;
  const old = club.upcoming.find((entry) => entry.id === id);
  if (!old) return notQueued;
  const renamed = name === undefined ? club : renameEntry(club, old, name, context);
  if (renamed instanceof Refusal) return renamed;

  const entry = { ...old, ...renamed.upcoming.find((entry) => entry.id === id), excluded: excluded ?? old.excluded };
  const moves = position !== undefined && club.upcoming[position] !== old;
  const next = moves
    ? moveByHand(renamed, entry, position, context)
    : { ...renamed, upcoming: replaceRow(renamed.upcoming, entry) };
  const changes = list("commas", [
    name !== undefined && message("edit.entryRenamed", { name: named(next, entry.fighter) }),
    excluded !== undefined && message(excluded ? "edit.entryAway" : "edit.entryBack"),
    position !== undefined && message("edit.entryMoved", { place: placeOf(next, entry.fighter) ?? 0 }),
  ]);
  return { club: next, summary: message("edit.changedEntry", { fighter: named(club, old.fighter), changes }) };
}

export function removeUpcoming(club: FullClub, { id }: Inputs["removeUpcoming"]): Ruling {
  const entry = club.upcoming.find((entry) => entry.id === id);
  if (!entry) return notQueued;
  return {
    club: { ...club, upcoming: withoutRow(club.upcoming, id) },
    summary: message("edit.unqueued", { fighter: named(club, entry.fighter) }),
  };
}

export function clearUpcoming(club: FullClub): Ruling {
  return { club: { ...club, upcoming: [] }, summary: message("edit.emptiedQueue") };
}

/**
 * Shuffles the queue. The command carries the random seed, so the desk predicts the same order as the server computes.
 */
export function shuffleUpcoming(club: FullClub, { seed }: Inputs["shuffleUpcoming"], context: RuleContext): Ruling {
  // An integer hash, used because rules have no source of randomness.
  const scatter = (x: number): number => Math.imul(x ^ (x >>> 15), 0x2c1b3c6d) ^ (x >>> 12);
  const start = scatter(scatter(seed ?? Date.parse(context.now)));
  const lots = new Map(club.upcoming.map((entry, index) => [entry, scatter(scatter(scatter(start + index)))]));
  const drawn = [...club.upcoming].sort((x, y) => (lots.get(x) ?? 0) - (lots.get(y) ?? 0));
  return { club: inOrder(club, drawn, context), summary: message("edit.shuffledQueue") };
}
