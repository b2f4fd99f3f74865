// Builds the short form of a club: its recent rounds, with the older ones folded into totals in `past`.
import { playedSince } from "../figures/bracket/played.ts";
import { recordsIn, shownPair } from "../figures/pairs.ts";
import { periodOf } from "../figures/period.ts";
import { setsFoughtTonight } from "../figures/sets.ts";
import { limits } from "../state/limits.ts";
import type { Past } from "../state/past.ts";
import type { Club, Round } from "../state/schemas.ts";
import type { Played } from "../state/tournaments.ts";
import { patchBetween } from "./diff.ts";
import { follow } from "./follow.ts";

/** How many of the latest nights the short form keeps, for the viewer page to list. */
const NIGHTS = 32;

/**
 * Where the folded part of the history ends: the index of the first round that is kept, and the id of the first set
 * that is kept. The cut never falls inside a set.
 */
function cutOf({ rounds, match }: Club, recent: number): { index: number; firstSet: number } {
  // Rounds within the longest possible delay stay unfolded, so that small patches lead back to earlier states.
  const young = new Date(Date.parse(rounds.at(-1)?.at ?? "1970") - limits.delaySeconds * 1000).toISOString();
  let [index, firstSet] = [rounds.length, match.set];
  for (let at = rounds.length - 1; at >= 0; at--) {
    const round = rounds[at];
    if (!round) break;
    // An imported round (one with no night) moves the cut only if it is among the last `recent`. Such rounds belong to
    // no set and are never delayed, and thousands may share one timestamp.
    if (at >= rounds.length - recent) index = at;
    if (round.night === null) continue;
    if (index > at && round.at < young && round.id < firstSet) break;
    [index, firstSet] = [at, Math.min(firstSet, round.set ?? round.id)];
  }
  return { index, firstSet };
}

/**
 * The id of the first tournament that the short form keeps; all later ones are kept too. It must keep the newest
 * tournament, and any with a set that is not folded into `past` or was fought on one of `nights` (night ids).
 */
function firstTournament(club: Club, played: Played[], firstSet: number, nights: unknown[]): number {
  const oldest = played.find(({ id, night }) => id >= firstSet || nights.includes(night));
  return Math.min(oldest?.slot.tournament ?? Number.POSITIVE_INFINITY, club.tournaments.at(-1)?.id ?? 0);
}

/** How many rounds the short form keeps: enough that some are left to show after every undo step is used. */
const RECENT_ROUNDS = 2 * limits.undoSteps;

/**
 * Folds all but the recent rounds into `past`. A club with no more than `recent` rounds stays as it is. `club` may be
 * short already, so the pairs' records are counted from `allRounds`.
 */
function shortened(club: Club, allRounds: Round[], recent: number): Club {
  const { index, firstSet } = cutOf(club, recent);
  const last = club.rounds[index - 1] ?? club.past?.last;
  if (!last) return club;
  const old = { ...club, rounds: club.rounds.slice(0, index), sets: club.sets.filter(({ id }) => id < firstSet) };
  const rounds = club.rounds.slice(index);

  const before = new Map(club.past?.nights.map((night) => [night.id, night]));
  const lastNights = [old.rounds.findLast(({ night }) => night !== null)?.night, old.sets.at(-1)?.night];
  const openNights = lastNights.every(Boolean) ? lastNights : [...before.keys(), ...lastNights];
  const nights = club.nights.filter(({ id }) => openNights.includes(id));
  const allPlayed = playedSince(club, club.tournaments[0]?.id ?? Number.POSITIVE_INFINITY);
  const first = firstTournament(club, allPlayed, firstSet, openNights);
  const played = allPlayed.filter(({ id, slot }) => id < firstSet && slot.tournament >= first);
  const past: Past = {
    last: { id: last.id, at: last.at },
    firstSet,
    all: periodOf(old),
    nights: nights.map((night) => ({
      ...periodOf(old, night.id),
      id: night.id,
      lastAt: old.rounds.findLast((round) => round.night === night.id)?.at ?? before.get(night.id)?.lastAt ?? null,
      fought: [...setsFoughtTonight({ ...old, nights: [night] })],
    })),
    pairs: recordsIn(allRounds.slice(0, allRounds.length - rounds.length), [...rounds, shownPair(club) ?? []].flat()),
    ...(played.length > 0 && { played }),
  };
  const needed = new Set([...openNights, ...rounds.map(({ night }) => night)]);
  return {
    ...club,
    nights: club.nights.filter(({ id }, n) => needed.has(id) || n >= club.nights.length - NIGHTS),
    rounds,
    sets: club.sets.slice(old.sets.length),
    tournaments: club.tournaments.filter(({ id }) => id >= first),
    entrants: club.entrants.filter(({ tournament }) => tournament >= first),
    past,
  };
}

/** A short form, with the whole club that it was made from. */
export interface ShortForm {
  whole: Club;
  short: Club;
}

/**
 * The short form of a club. Folding a long history is slow, so when it can, this updates an `earlier` short form with
 * the changes since, as a page would.
 */
export function shortFormOf(whole: Club, earlier?: ShortForm, recent: number = RECENT_ROUNDS): ShortForm {
  const followed =
    earlier?.whole.epoch === whole.epoch
      ? follow(earlier.short, patchBetween(earlier.whole, whole), whole.version, recent)
      : undefined;
  const current = followed ? { ...followed, editedAt: whole.editedAt } : whole;
  return { whole, short: shortened(current, whole.rounds, recent) };
}
