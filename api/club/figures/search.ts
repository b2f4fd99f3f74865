import { memo } from "../state/memo.ts";
import { nameKey } from "../state/names.ts";
import type { Club, Fighter, Round } from "../state/schemas.ts";

/** How the person who searches sees the date of a timestamp. */
export interface Calendar {
  /** The date in their time zone, such as "2026-12-25". */
  isoDay(at: string): string;
  /** The date as their list of rounds shows it, such as "Dec 25, 2026". */
  shown(at: string): string;
}

/** The API's calendar. It shows no date but the timestamp itself. */
const utc: Calendar = { isoDay: (at) => at.slice(0, 10), shown: () => "" };

export interface RoundQuery {
  /** Words that must each be found in a fighter's name, the note or the date. */
  search?: string;
  calendar?: Calendar;
  night?: number;
  fighter?: number;
  /** For paging: return only the rounds before the one with this id. */
  before?: number;
  limit: number;
}

/** Text without case or accents, so that a search for "Zoe" finds both Zoe and Zoë. */
export function searchable(text: string): string {
  return nameKey(text)
    .normalize("NFD")
    .replace(/\p{Diacritic}/gu, "");
}

const searchableName = memo(({ name }: Fighter) => searchable(name));

/** A date's numbers and words, in order. Numbers lose their leading zeros, so that "5" finds "05". */
function partsOf(date: string): string[] {
  return date.match(/[1-9]\d*|\p{L}+/gu) ?? [];
}

/** Whether a word of the search is a run of a date's parts, such as "25", "dec" or "12/25". */
function isPartOf(date: string[], word: string[]): boolean {
  return word.length > 0 && date.some((_, start) => word.every((part, n) => date[start + n] === part));
}

interface Word {
  text: string;
  /** The ids of the fighters whose names contain the word. */
  fighters: Set<number>;
}

/** Returns a function that gives the words which a timestamp's date accounts for. */
function dateMatcher(words: Word[], { isoDay, shown }: Calendar): (at: string) => Word[] {
  const isoWords = words.filter(({ text }) => /^\d{4}[\d-]*$/.test(text));
  // Most searches are for names alone, and need no round's date.
  if (words.every(({ text, fighters }) => fighters.size > 0 && !/\d/.test(text))) return () => [];
  function wordsOn(day: string, at: string): Word[] {
    const date = partsOf(searchable(shown(at)));
    const found = words.filter(({ text }) => isPartOf(date, partsOf(text)));
    // On its own, a word that is in a fighter's name means that fighter: "Jan" is not all of January.
    const meant = found.length > 1 ? found : found.filter(({ fighters }) => fighters.size === 0);
    return [...meant, ...isoWords.filter(({ text }) => day.startsWith(text))];
  }
  // Cached for each day, because formatting a date is slow.
  const byDay = new Map<string, Word[]>();
  return (at) => {
    const day = isoDay(at);
    const found = byDay.get(day) ?? wordsOn(day, at);
    byDay.set(day, found);
    return found;
  };
}

function matcher(club: Club, { search = "", night, fighter, calendar = utc }: RoundQuery): (round: Round) => boolean {
  const words = [...new Set(searchable(search).split(" "))].filter(Boolean).map((text) => ({
    text,
    fighters: new Set(club.fighters.filter((row) => searchableName(row).includes(text)).map(({ id }) => id)),
  }));
  const dateWordsOf = dateMatcher(words, calendar);
  return (round) => {
    const { a, b, at, note } = round;
    if ((night !== undefined && round.night !== night) || (fighter !== undefined && a !== fighter && b !== fighter))
      return false;
    const dated = dateWordsOf(at);
    const unfound = words.filter((word) => !(word.fighters.has(a) || word.fighters.has(b) || dated.includes(word)));
    const noted = unfound.length > 0 && note !== null ? searchable(note) : "";
    return unfound.every(({ text }) => noted.includes(text));
  };
}

export interface RoundPage {
  rounds: Round[];
  more: boolean;
}

/**
 * Fills `page` with the matching rounds, newest first, until it is full. It yields after each round, so that the server
 * can handle other requests meanwhile.
 */
export function* searching(club: Club, query: RoundQuery, page: RoundPage): Generator<void> {
  const { before, limit } = query;
  const matches = matcher(club, query);
  const end = before === undefined ? club.rounds.length : club.rounds.findLastIndex(({ id }) => id === before);
  for (let index = end - 1; index >= 0 && !page.more; index--) {
    const round = club.rounds[index];
    if (round && matches(round)) {
      if (page.rounds.length < limit) page.rounds.push(round);
      else page.more = true;
    }
    yield;
  }
}

export function searchRounds(club: Club, query: RoundQuery): RoundPage {
  const page: RoundPage = { rounds: [], more: false };
  for (const _ of searching(club, query, page));
  return page;
}
