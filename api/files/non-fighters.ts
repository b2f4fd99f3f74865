// Recognises text in a fighter's column that is not a fighter: placeholders such as BYE, totals, headers, results
// and remarks.
import { english } from "./header-words.ts";
import type { Line } from "./lines.ts";
import { CALLED_OFF, saysDraw } from "./outcome-words.ts";

const PLACEHOLDER =
  /^(\(?bye\)?|freilos|spielfrei|exempt|tb[acd]|#?n\/a|null|#[\w/]+[!?]|[-–—?_*]+|(winner|loser) of .*\d.*)$/i;
const TOTAL = /^((\S+ |grand|sub)?tota(ls?|les|ux|is)( \S+)?|sum(me|a)?|somme|soma|(ins)?gesamt|average):?$/i;
/** A number, a score or a date. */
const NUMERIC = /^[+-]?\d[\d .,:/%–-]*$/;

export const isPlaceholder = (name: string): boolean => PLACEHOLDER.test(name);
export const isNumeric = (name: string): boolean => NUMERIC.test(name);

/**
 * A row of totals has a word such as "Total" in some cell. Its fighters' cells hold only that word, numbers or nothing.
 */
export function isTotalsRow(cells: string[], names: string[]): boolean {
  const numeric = names.filter((name) => name === "" || isNumeric(name));
  if (numeric.length === 0) return false;
  return numeric.length === names.length
    ? cells.some((cell) => TOTAL.test(cell))
    : names.some((name) => TOTAL.test(name));
}

const { winner, loser, points } = english;
const HEADING = new RegExp(`^(?:${winner}|${loser}|${points}|losses|name|player|fighter|rank)$`, "i");

/** Whether two names are the header of another table, such as standings under the results. */
export const isAnotherHeader = (names: string[]): boolean => names.every((name) => HEADING.test(name));

/**
 * Whether a name is really a result, such as "Draw" or "No contest". "Drew", and short marks such as "D" or "NC", may
 * be people's names, so they do not count.
 */
export function isResultWord(name: string): boolean {
  return name.length > 2 && !/^drew$/i.test(name) && (saysDraw(name) || CALLED_OFF.test(name));
}

const REMARK = /^no |\b(cancell?ed|holidays?|vacation|sick|break|week)\b/i;
/** Three or more words, of which the last two are in lower case. */
const SENTENCE = /\S \p{Ll}+ \p{Ll}+[.!]?$/u;

/**
 * The lines that may be a remark and not a round, such as "no stream this week, sick". One of the two names reads like
 * a remark, and neither appears in any other line.
 */
export function likelyRemarks(lines: Line[]): Line[] {
  const counts = new Map<string, number>();
  for (const { keys } of lines) for (const key of [keys.a, keys.b]) counts.set(key, (counts.get(key) ?? 0) + 1);
  return lines.filter(
    ({ a, b, keys }) =>
      counts.get(keys.a) === 1 &&
      counts.get(keys.b) === 1 &&
      [a, b].some((name) => REMARK.test(name) || SENTENCE.test(name)),
  );
}
