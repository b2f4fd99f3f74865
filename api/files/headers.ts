// Infers each column's role from its header.
import type { ColumnRole, Shape } from "../club/contract/imports.ts";
import { fromKeys, keysOf } from "../club/state/keys.ts";
import { english, type HeaderWords, headerKey, type Language, otherLanguages } from "./header-words.ts";

/**
 * "either" is a fighter whose side is not given. `rolesFrom` turns it, "winnerScore" and "loserScore" into a role or
 * "ignore" once the other columns are known.
 */
type Meaning = ColumnRole | "either" | "winnerScore" | "loserScore";
/** A header has the meaning of the first pattern that matches it. */
type Patterns = [Meaning, RegExp][];

const compiled = (rows: [Meaning, string][]): Patterns =>
  rows.map(([meaning, pattern]) => [meaning, new RegExp(`^(?:${pattern})$`)]);

/**
 * The `fallback` patterns are mostly the headers of well-known exports. They apply only to a role that no other column
 * has.
 */
function patternsFor(words: HeaderWords): Record<"usual" | "fallback", Patterns> {
  const [WHO, POINTS] = [`(?:${words.who})`, `(?:${words.points})`];
  const side = (marks: string, names: string): string =>
    `(?:${WHO}?(?:${marks})|(?:${marks}|${names})${WHO}|${WHO}?(?:${names}))`;
  const [A, B] = [side("a|1|one", words.first), side("b|2|two", words.second)];
  const HANDLE = "(?:name|tag|nick|username)";
  const scoreOf = (marks: string): string => `(?:${marks})(?:score|points|pts)|(?:score|points|pts)(?:${marks})`;
  return {
    usual: compiled([
      ["a", `(?![12]$)${A}(?:name)?`],
      ["b", `(?![12]$)${B}(?:name)?|${words.opponent}`],
      ["scoreA", `${A}${POINTS}|${POINTS}(?:${A}|for)|s1`],
      ["scoreB", `(?:${B}|${words.opponent})${POINTS}|${POINTS}(?:${B}|${words.opponent})|s2`],
      ["winner", `(?:${words.winner})${WHO}?|wonby|whowon|won`],
      ["loser", `(?:${words.loser})${WHO}?|lost`],
      ["outcome", words.outcome],
      ["either", `(?!p$)${WHO}(?:name)?`],
      ["score", `${POINTS}|finalscore`],
      ["date", words.date],
      ["time", words.time],
      ["note", words.note],
    ]),
    fallback: compiled([
      ["a", `(?:${A}|entrant1)${HANDLE}?(?<!^1)|rfighter|whiteid|homeneutral`],
      ["b", `(?:${B}|entrant2)${HANDLE}?(?<!^2)|blackid|visitorneutral`],
      ["scoreA", "(?:ft)?hg|entrant1score|win1"],
      ["scoreB", "(?:ft)?ag|entrant2score|win2"],
      ["winnerScore", scoreOf("w|winner|winning")],
      ["loserScore", scoreOf("l|loser|losing")],
      ["winner", `winner(?:${HANDLE}|tie)`],
      ["loser", `loser(?:${HANDLE}|tie)`],
      ["outcome", "ftr|res|wl|win"],
      ["score", "ft|fulltime|scorescsv"],
      ["bout", words.bout],
      ["draw", words.draw],
    ]),
  };
}

/** Each language's patterns include the English words, because sheets often mix the two. */
const languages = [
  { language: "en" as const, ...patternsFor(english) },
  ...keysOf(otherLanguages).map((language) => ({
    language,
    ...patternsFor(
      fromKeys<HeaderWords>(keysOf(english), (kind) => `${english[kind]}|${otherLanguages[language][kind]}`),
    ),
  })),
];

/** A header's key with and without its brackets: "Score (home)" needs them, and "Result (W/L)" matches only without. */
const keysOfHeader = (header: string): string[] =>
  header.length > 60 ? [] : [headerKey(header), headerKey(header.replace(/\(.*\)/, ""))];

function meaningOf(keys: string[], patterns: Patterns): Meaning {
  return keys.map((key) => patterns.find(([, pattern]) => pattern.test(key))?.[0]).find(Boolean) ?? "ignore";
}

/**
 * A shape is a way to write a round in columns. `needs` are its required columns, and `checks` are optional ones that
 * its result is checked against.
 */
const shapes: { shape: Shape; needs: ColumnRole[]; checks: ColumnRole[] }[] = [
  { shape: "outcome", needs: ["a", "b", "outcome"], checks: ["scoreA", "scoreB", "score", "draw"] },
  { shape: "scores", needs: ["a", "b", "scoreA", "scoreB"], checks: [] },
  { shape: "winner-loser", needs: ["winner", "loser"], checks: ["outcome", "scoreA", "scoreB", "score", "draw"] },
  { shape: "outcome", needs: ["bout", "outcome"], checks: ["scoreA", "scoreB", "score", "draw"] },
  { shape: "scores", needs: ["bout", "scoreA", "scoreB"], checks: [] },
];

const shapeFor = (roles: Meaning[]): (typeof shapes)[number] | undefined =>
  shapes.find(({ needs }) => needs.every((role) => roles.includes(role)));

export function shapeOf(roles: ColumnRole[]): Shape | undefined {
  return shapeFor(roles)?.shape;
}

/**
 * Adjusts the roles that the host chose. If there are two fighters and no result, a "winner" column, or else a "score"
 * column such as 2-1, becomes the outcome.
 */
export function withImpliedOutcome(roles: ColumnRole[]): ColumnRole[] {
  const at = roles.indexOf(roles.includes("winner") ? "winner" : "score");
  return at >= 0 && !shapeFor(roles) && shapeFor(roles.with(at, "outcome")) ? roles.with(at, "outcome") : roles;
}

/** Changes to "ignore" each role that the sheet's shape does not use. */
export function keepUsed(roles: ColumnRole[]): ColumnRole[] {
  const found = shapeFor(roles);
  if (!found) return roles;
  const used = new Set<ColumnRole>([...found.needs, ...found.checks, "date", "note"]);
  if (roles.includes("date")) used.add("time");
  if (!roles.includes("scoreA")) used.delete("scoreB");
  if (!roles.includes("scoreB")) used.delete("scoreA");
  return roles.map((role) => (used.has(role) ? role : "ignore"));
}

function rolesFrom(meanings: Meaning[]): ColumnRole[] {
  let found = meanings;
  const has = (meaning: Meaning): boolean => found.includes(meaning);
  const reassign = (from: Meaning, to: Meaning): void => {
    if (has(from) && !has(to)) found = found.with(found.indexOf(from), to);
  };

  reassign("either", "a");
  reassign("either", "b");
  const paired = (has("a") && has("b")) || (has("bout") && !has("loser"));
  if (found.filter((meaning) => meaning === "score").length === 2 || has("scoreB")) {
    const aFirst = paired ? found.indexOf("a") <= found.indexOf("b") : found.indexOf("winner") < found.indexOf("loser");
    reassign("score", aFirst ? "scoreA" : "scoreB");
    reassign("score", aFirst ? "scoreB" : "scoreA");
  }
  if (paired) {
    // If there is a winner column, a "result" column holds the score or the method of winning.
    if (has("winner")) found = found.map((meaning) => (meaning === "outcome" ? "score" : meaning));
    reassign("winner", "outcome");
    if (!has("scoreA")) reassign("score", "outcome");
  } else {
    reassign("winnerScore", "scoreA");
    reassign("loserScore", "scoreB");
  }

  // Keep duplicates of a required role, the date or the time, so that `checkLayout` asks the host to choose. For any
  // other role, use the first column.
  const needs: Meaning[] = [...(shapeFor(found)?.needs ?? found), "date", "time"];
  return found.map((meaning, index) => {
    if (meaning === "either" || meaning === "winnerScore" || meaning === "loserScore") return "ignore";
    return needs.includes(meaning) || found.indexOf(meaning) === index ? meaning : "ignore";
  });
}

/** Whether a header names its side by a number or a letter. "Player 1" and "Score B" do, and "White" does not. */
export function isNumbered(header: string): boolean {
  const words = header.normalize("NFKC").replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " ");
  return /(?<!\d)[12](?!\d)|(?<!\p{L})(a|b|one|two|first|second)(?!\p{L})/iu.test(words);
}

/**
 * Makes numbered score columns follow the order of the fighters' columns, unless those are numbered too. Under "Black,
 * White, Score 1, Score 2", the first score is Black's, although White is side a.
 */
function withScoresInColumnOrder(roles: ColumnRole[], headers: string[]): ColumnRole[] {
  const sides: ColumnRole[] = roles.includes("a") ? ["a", "b"] : ["winner", "loser"];
  const [a = -1, b = -1] = sides.map((role) => roles.indexOf(role));
  const [scoreA, scoreB] = [roles.indexOf("scoreA"), roles.indexOf("scoreB")];
  const areNumbered = (...columns: number[]): boolean => columns.every((at) => isNumbered(headers[at] ?? ""));
  const swaps = b >= 0 && b < a && areNumbered(scoreA, scoreB) && !areNumbered(a, b);
  return swaps ? roles.with(scoreA, "scoreB").with(scoreB, "scoreA") : roles;
}

/** Reads the headers as English if that gives a shape, and otherwise in the language that fits them best. */
export function readHeaders(headers: string[]): { roles: ColumnRole[]; language: Language } {
  const keys = headers.map(keysOfHeader);
  const readings = languages.map(({ language, usual, fallback }) => {
    const meanings = keys.map((header) => meaningOf(header, usual));
    for (const [index, header] of keys.entries()) {
      const meaning = meanings[index] === "ignore" && meaningOf(header, fallback);
      if (meaning && !meanings.includes(meaning)) meanings[index] = meaning;
    }
    const roles = withScoresInColumnOrder(rolesFrom(meanings), headers);
    const known = roles.filter((role) => role !== "ignore").length;
    return { roles, language, fit: known + (shapeOf(roles) ? (language === "en" ? 2000 : 1000) : 0) };
  });
  return readings.reduce((best, other) => (other.fit > best.fit ? other : best));
}

const OPPONENT = new RegExp(
  `^(?:${[english, ...Object.values(otherLanguages)].map((words) => words.opponent).join("|")})$`,
);

/** Whether a header means "opponent". A "W" in that sheet is the other fighter's win, whichever column comes first. */
export const namesOpponent = (header: string): boolean => OPPONENT.test(headerKey(header));
