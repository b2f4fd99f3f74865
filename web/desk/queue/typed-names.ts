import { tidy } from "../../../api/club/state/names.ts";

/**
 * Matches a list marker at the start of a line: "1. ", "2) ", "#3 ", "(4) ", "- " or "• ". Most markers need the space
 * after them, since without it they may be part of a name, like "-_-".
 */
const MARKER = /^(?:(?:#\d{1,3}[.):]?|\(?\d{1,3}[.):]|\d{1,3} ?[-–]|[-–—*•·◦▪>+]) |[•◦▪])/;
/**
 * Matches a number at the start of a line, as in "1.Ann" or "1 Ann". Such numbers are removed as list numbering only if
 * every line has one and they are consecutive.
 */
const NUMBER = /^(\d{1,3})(?:[.)] ?| |$)/;

const withoutAt = (name: string): string => tidy(name.replace(/^@(?=.)/, ""));

/** Matches a heading above a pasted list: a first line that ends in a word and a colon, such as "Tonight:". */
const HEADING = /^.*\p{L}{3}[:：] *[\r\n]/u;

/** The cells of each line of pasted text, without list markers, numbering or a leading "@". */
function rowsIn(pasted: string): string[][] {
  const lines = pasted
    .replace(/^[ \r\n]+/, "")
    .replace(HEADING, "")
    .split(/[\r\n]/)
    .filter(tidy);
  const numbers = lines.map((line) => Number(NUMBER.exec(tidy(line))?.[1]));
  const numbered = lines.length > 1 && numbers.every((number, index) => number === (numbers[0] ?? 0) + index);
  return lines.map((line) =>
    (numbered ? line.trimStart().replace(/^\d+[.)]?/, "") : line)
      .split("\t")
      .map((cell) => withoutAt(tidy(tidy(cell).replace(MARKER, "")))),
  );
}

/** Every cell of pasted text, as a name. */
export function cellsIn(pasted: string): string[] {
  return rowsIn(pasted).flat().filter(Boolean);
}

/** Matches a cell that is a number, a date or a time, such as a sign-up form's "3/14/2026 7:02:11 PM". */
const NUMBER_OR_TIME = /^[\d\s/:.,-]*([AP]M)?$/i;

/** Matches the heading of a table's column of names. */
const NAME_HEADING = /^((your|player|twitch|in-game) )?((user ?|nick)?name|player|fighter|(gamer ?)?tag)s?\W*$/i;

/**
 * The names in pasted text. Several lines that all have tabs are a table from a spreadsheet. Its names are under a heading such
 * as "Name", or else in the first column that has words, and its other columns hold such things as each fighter's build.
 */
export function namesIn(pasted: string): string[] {
  const rows = rowsIn(pasted);
  const [first = [], second] = rows;
  const isTable = second && rows.every((row) => row.length > 1);
  const columns = isTable ? first.map((_, index) => rows.map((row) => row[index] ?? "")) : [];
  const names =
    columns.find(([heading = ""]) => NAME_HEADING.test(heading)) ??
    columns.find((cells) => !cells.every((cell) => NUMBER_OR_TIME.test(cell)));
  return (names?.slice(NAME_HEADING.test(names[0] ?? "") ? 1 : 0) ?? rows.flat()).filter(Boolean);
}

/**
 * Splits the names further at commas. A name may contain a comma, so the editor chooses whether to add the split names
 * or the unsplit ones.
 */
export function splitAtCommas(names: string[]): string[] {
  return names.flatMap((name) => name.split(/[,，、،]/).flatMap(namesIn));
}
