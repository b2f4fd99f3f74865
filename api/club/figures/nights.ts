import type { Club, Night, Round } from "../state/schemas.ts";

/** A night in which no editor has done anything for this long is over, though nobody ended it. */
export const IDLE_MS = 6 * 60 * 60_000;

export function tonight(club: Club): Night {
  const night = club.nights.at(-1);
  if (!night) throw new Error(`Club ${club.slug} has no night; every club is created with one.`);
  return night;
}

/** Finds a night by its id, given as a string. The word "current" means tonight. */
export function nightNamed(club: Club, named: string | undefined): Night | undefined {
  return named === "current" ? tonight(club) : club.nights.find(({ id }) => String(id) === named);
}

/** Tonight's rounds. The history is scanned from its end, and only as far back as the start of the night. */
export function roundsTonight(club: Club): Round[] {
  const { id, at } = tonight(club);
  const start = club.rounds.findLastIndex((round) => round.night !== id && (round.night !== null || round.at < at));
  return club.rounds.slice(start + 1).filter(({ night }) => night === id);
}

/** Tonight's latest round, if it has one. An imported round is in no night. */
export function lastRoundTonight(club: Club): Round | undefined {
  const { id, at } = tonight(club);
  const last = club.rounds.findLast((round) => round.night !== null || round.at < at);
  return last?.night === id ? last : undefined;
}

/** When an editor last changed tonight's rounds or its line-up, to within a minute. */
export function lastActive(club: Club): number {
  const { id, at, activeAt } = tonight(club);
  const fought = lastRoundTonight(club)?.at ?? club.past?.nights.find((night) => night.id === id)?.lastAt;
  return Math.max(Date.parse(activeAt ?? at), Date.parse(fought ?? at));
}

/**
 * The time, in epoch milliseconds, from which tonight counts as over. It is 0 if the night has been ended, and
 * otherwise `IDLE_MS` after the last activity.
 */
export function overFrom(club: Club): number {
  return tonight(club).endedAt ? 0 : lastActive(club) + IDLE_MS;
}

/** Whether tonight has been ended, or has been idle for `IDLE_MS`. `now` is in epoch milliseconds. */
export function isNightOver(club: Club, now: number): boolean {
  return overFrom(club) <= now;
}

/**
 * Whether a fighter's place dates from before the night went idle. Ask only once the night is over. Such a place is not
 * one for the next night, because starting that clears it.
 */
export function isLeftOver(club: Club, fighter: number): boolean {
  const { leftOver } = club.match.paused ?? club.match;
  return !tonight(club).endedAt && (leftOver?.fighters.includes(fighter) ?? true);
}

/**
 * The club for display once the night is over. A night that went idle still has its last pair and its queue, and they
 * must be shown neither as fighting nor as waiting for the next night.
 */
export function betweenNights(club: Club): Club {
  const upcoming = club.upcoming.filter(({ fighter }) => !isLeftOver(club, fighter));
  return { ...club, upcoming, match: { ...club.match, a: null, b: null } };
}

/** The latest night that has a round. Imported rounds belong to none. */
export function foughtNight({ rounds, nights, past }: Club): Night | undefined {
  const id = rounds.findLast(({ night }) => night !== null)?.night ?? past?.nights.findLast(({ rounds }) => rounds)?.id;
  return nights.findLast((night) => night.id === id);
}

/**
 * The night to show a recap of: the latest with a round, so that starting a new night does not leave the recap empty.
 */
export function lastNightFought(club: Club): Night {
  return foughtNight(club) ?? tonight(club);
}
