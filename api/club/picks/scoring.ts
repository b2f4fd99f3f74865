// Works out from the club's sets what each pick is worth. Nothing here is remembered, so an undo, a correction or a
// merge gives other values by itself.
import { rowsSince } from "../figures/score.ts";
import { roundsBySet, winnerOfSet } from "../figures/sets.ts";
import { currentId } from "../members/links.ts";
import type { FullClub } from "../state/backstage.ts";
import type { PickCounts, Round, Side } from "../state/schemas.ts";
import { pointsFor } from "./open.ts";

/** The picks for one fighter in one set, and what each of them has added to its picker's totals. */
export interface Tally {
  set: number;
  /** The fighter's id at the time of the picks. */
  fighter: number;
  picks: number;
  /** The night whose totals have these picks. Null if they count for nothing, as while the set runs. */
  night: number | null;
  /** 0 for a wrong pick. */
  points: number;
}

/** How many picks each of a pair has, side `a` first. `tallies` are those of their set. */
export function countsOf(club: FullClub, pair: Record<Side, number | null>, tallies: Tally[]): PickCounts {
  const picksFor = (fighter: number): number =>
    tallies.reduce((sum, tally) => sum + (currentId(club, tally.fighter) === fighter ? tally.picks : 0), 0);
  return [pair.a, pair.b].filter((id) => id !== null).map((fighter) => ({ fighter, picks: picksFor(fighter) }));
}

/** The rounds that the stream has not shown yet at `now`, because it lags by the club's delay. */
export function roundsNotOnStream({ rounds, delay }: FullClub, now: number): Round[] {
  const shownUntil = new Date(now - delay * 1000).toISOString();
  return delay === 0 ? [] : rounds.slice(rounds.findLastIndex(({ at }) => at <= shownUntil) + 1);
}

/**
 * The tallies whose `night` or `points` no longer agree with the club, with the right values. A set that the stream
 * has not finished showing is left as it is, so that nobody learns its result from their points.
 */
export function rescored(club: FullClub, tallies: Tally[], now: number): Tally[] {
  const oldest = tallies.reduce((lowest, { set }) => Math.min(lowest, set), Number.POSITIVE_INFINITY);
  const sets = new Map(rowsSince(club.sets, oldest).map((set) => [set.id, set]));
  const rounds = roundsBySet(rowsSince(club.rounds, oldest));
  const held = new Set(roundsNotOnStream(club, now).map(({ set }) => set));

  function worthOf(tally: Tally): Pick<Tally, "night" | "points"> {
    const [set, picked] = [sets.get(tally.set), currentId(club, tally.fighter)];
    const winner = set && !set.forfeit && !set.abandoned && winnerOfSet(set, rounds.get(set.id) ?? []);
    if (!winner || (picked !== set.a && picked !== set.b)) return { night: null, points: 0 };
    const ofSet = tallies.filter((other) => other.set === set.id);
    return { night: set.night, points: picked === winner ? pointsFor(countsOf(club, set, ofSet), winner) : 0 };
  }

  return tallies.flatMap((tally) => {
    const { night, points } = held.has(tally.set) ? tally : worthOf(tally);
    return night === tally.night && points === tally.points ? [] : { ...tally, night, points };
  });
}
