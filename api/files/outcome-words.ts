// The words and short marks, such as "W" or "1", that sheets use for a round's result.
import { nameKey } from "../club/state/names.ts";
import type { Outcome } from "../club/state/schemas.ts";
import type { Language } from "./header-words.ts";

export type Words = Map<string, Outcome>;

export const wordKey = (text: string): string =>
  nameKey(text)
    .normalize("NFD")
    .replace(/[ _\p{M}]/gu, "");

export function wordsFor(words: Partial<Record<Outcome, string[]>>): Words {
  const outcomes: Outcome[] = ["a", "b", "draw"];
  return new Map(
    outcomes.flatMap((outcome) => (words[outcome] ?? []).map((word) => [wordKey(word), outcome] as const)),
  );
}

/**
 * The words for each outcome. The CSV export writes the first word that is not a fighter's name in that round, which is
 * always one of the first three.
 */
export const outcomeWords: Record<Outcome, string[]> = {
  a: ["a", "side a", "fighter a", "1", "p1", "player 1", "player a", "fighter 1", "team 1", "a wins"],
  b: ["b", "side b", "fighter b", "2", "p2", "player 2", "player b", "fighter 2", "team 2", "b wins"],
  draw: [
    ...["draw", "tie", "drawn", "tied", "drew", "d", "x", "½-½", "1/2-1/2", "d/d"],
    ...["unentschieden", "remis", "nul", "match nul", "égalité", "empate", "tablas"],
  ],
};

/** Cells such as "W/L", which give both fighters' results in the order of their columns. */
export const pairWords = wordsFor({ a: ["w/l", "w-l"], b: ["l/w", "l-w"] });

/** Words for one fighter's result. "a" means that this fighter won, and "b" that they lost. */
export const winLossWords = wordsFor({
  a: ["w", "win", "won", "sieg", "gewonnen", "victoire", "gagné", "victoria", "ganado", "vitória"],
  b: ["l", "loss", "lose", "lost", "niederlage", "verloren", "défaite", "perdu", "derrota", "perdido"],
});

/**
 * Sets of marks for a win, a loss and a draw. A mark's meaning depends on the other marks in its column. If two sets
 * fit equally well, the earlier one is used.
 */
const MARKS: { languages?: Language[]; marks: [win: string, loss: string, ...draw: string[]] }[] = [
  { languages: ["en"], marks: ["w", "l", "d", "t"] },
  { languages: ["fr"], marks: ["v", "d", "n"] },
  { languages: ["es", "pt"], marks: ["v", "d", "e"] },
  { languages: ["es"], marks: ["g", "p", "e"] },
  { languages: ["fr"], marks: ["g", "p", "n"] },
  { languages: ["de"], marks: ["s", "n", "u"] },
  { marks: ["1", "0", "0.5", ".5", "0,5", "½"] },
  { marks: ["1", "-1", "0"] },
  { marks: ["1", "2", "0"] },
  { languages: ["en"], marks: ["true", "false"] },
  { languages: ["en"], marks: ["yes", "no"] },
  { marks: ["y", "n"] },
  { languages: ["de"], marks: ["ja", "nein"] },
  { languages: ["fr"], marks: ["oui", "non"] },
  { languages: ["es"], marks: ["sí", "no"] },
  { languages: ["pt"], marks: ["sim", "não"] },
];

/**
 * Picks the set in `MARKS` that covers the most of `used`, which holds the `wordKey` of each outcome in a column. One
 * matching mark is enough only if the set is in the headers' language: a lone "D" is a draw in English and a loss in
 * French.
 */
export function marksFor(used: Set<string>, language: Language): Words {
  const fits = MARKS.map(({ languages = [], marks: [win, loss, ...draw] }) => {
    const words = new Map([...wordsFor({ a: [win], b: [loss], draw })].filter(([mark]) => used.has(mark)));
    return { words, fit: words.size + (languages.includes(language) ? 0.5 : 0) };
  });
  const best = fits.reduce((best, other) => (other.fit > best.fit ? other : best));
  return best.fit > 1 ? best.words : new Map();
}

const draws = wordsFor({ draw: outcomeWords.draw });
export const saysDraw = (text: string): boolean => text !== "" && draws.has(wordKey(text));
export const saysYes = (text: string): boolean =>
  /^(true|yes|y|1|✓|✔|ja|wahr|oui|vrai|s[ií]|sim|verdade(i?r)o)$/i.test(text) || saysDraw(text);

export const WALKOVER = /^(w[/.]?o\.?|walk-? ?over|kampflos|forfait)$/i;
/** Words that mean a round does not count, even in a row that names a winner. */
export const CALLED_OFF =
  /^(nc|nc\/nc|no[ -]contest|no result|cancell?ed|postponed|abandoned|abgesagt|annulé|aplazado|adiado|cancelado)$/i;
/** Words that mean "no result" only in the winner's cell. In another cell, "DQ" says how the round was won. */
export const NO_WINNER = /^(dq|\*|tb[acd])$/i;
