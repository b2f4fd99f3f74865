import type { Answer } from "../contract/answers.ts";
import type { Period } from "../state/past.ts";
import { nameOf } from "../state/roster.ts";
import type { Club } from "../state/schemas.ts";
import { periodOf } from "./period.ts";
import { FIRST_RATING, roundRating } from "./ratings.ts";

export type Standing = Answer<"standings">["standings"][number];

let collator: Intl.Collator | undefined;

/** The collator is made at the first call, because making one as the page loads would delay the score on a slow phone. */
function alphabetically(x: string, y: string): number {
  collator ??= new Intl.Collator("en");
  return collator.compare(x, y);
}

type Unranked = Omit<Standing, "rank">;
const byRecord = (x: Unranked, y: Unranked): number => y.wins - x.wins || x.losses - y.losses;

/** A comparator for each value of the `rankBy` setting. It returns zero for two fighters who share a rank. */
const rankings: Record<Club["rankBy"], (x: Unranked, y: Unranked) => number> = {
  wins: byRecord,
  sets: (x, y) => y.sets - x.sets || byRecord(x, y),
  rating: (x, y) => Math.round(y.rating) - Math.round(x.rating),
};

/** Empty tallies for the fighters who have won a set without fighting a round. */
function winnersByForfeitAlone(club: Club, night: number | undefined): Period["tallies"] {
  const { tallies, won } = periodOf(club, night);
  const fought = new Set(tallies.map(({ id }) => id));
  return won
    .filter(([id]) => !fought.has(id))
    .map(([id]) => {
      const rating = periodOf(club).tallies.find((career) => career.id === id)?.rating ?? FIRST_RATING;
      return { id, wins: 0, losses: 0, draws: 0, streak: 0, bestStreak: 0, rating };
    });
}

/**
 * The standings of one night, or of all time, ordered by the `rankBy` setting and then by name.
 * A night's standings count only that night, except for `rating`: that is the all-time rating as it stood after the
 * fighter's last round of the night.
 */
export function standings(club: Club, night?: number): Standing[] {
  const { tallies, won } = periodOf(club, night);
  const [sets, ahead] = [new Map(won), rankings[club.rankBy]];
  const rows = tallies
    .concat(club.rankBy === "sets" ? winnersByForfeitAlone(club, night) : [])
    .map(({ id, ...tally }) => ({
      id,
      name: nameOf(club, id),
      ...tally,
      rating: roundRating(tally.rating),
      sets: sets.get(id) ?? 0,
    }))
    .sort((x, y) => ahead(x, y) || alphabetically(x.name, y.name) || x.id - y.id);
  let rank = 1;
  return rows.map((row, index) => {
    if (ahead(rows[index - 1] ?? row, row) !== 0) rank = index + 1;
    return { ...row, rank };
  });
}
