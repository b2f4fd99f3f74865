// Infers a column's role from its first cells, where the header alone is not enough.
import type { ColumnRole } from "../club/contract/imports.ts";
import { tidy } from "../club/state/names.ts";
import { looksLikeDate, looksLikeTime } from "./dates.ts";
import { headerKey } from "./header-words.ts";
import { shapeOf } from "./headers.ts";
import type { Row } from "./table.ts";

const DATE_LIKE = /dat[eua]|fecha|day|time|completed|created|start|played/;
const BIRTH = /birth|born|dob|geburt|naiss|nacim|nascim/;
const DURATION = /duration|length|elapsed|minutes|lasted|clock|control|dauer|duree|duracion|duracao/;
/**
 * Headers such as "Fight time", which may mean a duration. The column holds times of day only if a cell matches
 * `EVENING`, as 20:15 and 8:15 PM do.
 */
const MAYBE_DURATION = /(fight|bout|duel|round|match|game|finish|kill|total)time/;
const EVENING = /^(1[6-9]|2[0-3]):|[ap]\.?m/i;
const HOME = /^(home|away|heim|domicile|local|casa)$/;
const FLAG = /^([01yn]|true|false|yes|no)$/i;
const WINS = /^(w|won|wins|victories|siege|victoires|victorias|vitorias)$/;
const LOSSES = /^(l|lost|losses|defeats|niederlagen|defaites|derrotas)$/;

interface Column {
  /** The `headerKey` of the column's header. */
  key: string;
  /** Whether most of the cells that are not empty pass a test. */
  mostly(test: (cell: string) => boolean): boolean;
  /** The cells that are not empty. */
  cells: string[];
}

export function sampleColumns(header: string[], body: Row[]): Column[] {
  return header.map((text, at) => {
    const filled = body.map(({ cells }) => tidy(cells[at]?.slice(0, 100) ?? "")).filter(Boolean);
    return { key: headerKey(text), cells: filled, mostly: (test) => filled.filter(test).length > filled.length / 2 };
  });
}

/**
 * Blanks a header such as "Home" if its column holds yes or no. That column says where a team played, and is not a
 * side's name.
 */
export function withoutFlagHeaders(header: string[], columns: Column[]): string[] {
  return header.map((text, at) =>
    HOME.test(columns[at]?.key ?? "") && columns[at]?.mostly((cell) => FLAG.test(cell)) ? "" : text,
  );
}

/**
 * Whether a column holds each round's duration. Either its header says so, or its cells are short times that are not in
 * rising order, such as 2:31 and then 0:45.
 */
function holdsDurations({ key, cells }: Column): boolean {
  const areShort = cells.every((cell) => /^[0-5]:\d\d(:\d\d)?$/.test(cell));
  const falls = cells.some((cell, at) => cell < (cells[at - 1] ?? ""));
  if (DURATION.test(key) || (areShort && falls && !/utc|gmt/.test(key))) return true;
  return MAYBE_DURATION.test(key) && !cells.some((cell) => EVENING.test(cell));
}

/**
 * The index of a column of durations that release 0.2.0 misread as the time of day, or -1. It is needed to recognise
 * the rounds that 0.2.0 imported.
 */
export function formerTimeColumn(roles: ColumnRole[], columns: Column[]): number {
  if (roles.includes("time")) return -1;
  return columns.findIndex(
    ({ key, mostly }, at) => roles[at] === "ignore" && !DURATION.test(key) && mostly(looksLikeTime),
  );
}

/**
 * Fills a missing date or time role with the first free column whose cells look like dates or times. A column of
 * durations is ignored, even if its header is "Time".
 */
export function withDateAndTime(given: ColumnRole[], columns: Column[]): ColumnRole[] {
  let roles = given;
  function find(role: "date" | "time", fits: (column: Column) => boolean): void {
    const free = (at: number): boolean => roles[at] === "ignore" || roles[at] === "time";
    const found = columns.findIndex((column, at) => free(at) && !BIRTH.test(column.key) && fits(column));
    if (found >= 0 && !roles.includes(role)) roles = roles.with(found, role);
  }
  find("date", ({ key, mostly }) => DATE_LIKE.test(key) && mostly(looksLikeDate));
  // If the header does not suggest a date, require a four-digit year, because a number or a score can also parse as a
  // date.
  find("date", ({ mostly }) => mostly((cell) => /\D\d{4}\b|\b\d{4}\D/.test(cell) && looksLikeDate(cell)));
  roles = roles.map((role, at) => (role === "time" && columns[at] && holdsDurations(columns[at]) ? "ignore" : role));
  find("time", (column) => !holdsDurations(column) && column.mostly(looksLikeTime));
  return roles;
}

/**
 * Whether the sheet is a standings table, with each fighter's totals of wins and losses. A sheet whose other columns
 * describe rounds may have such totals too, and is not standings.
 */
export function areStandings(roles: ColumnRole[], rows: Row[]): boolean {
  const headerIndex = rows.findIndex(({ cells }) => cells.some((cell) => LOSSES.test(headerKey(cell))));
  const columns = sampleColumns(rows[headerIndex]?.cells ?? [], rows.slice(headerIndex + 1));
  const hasCountsUnder = (header: RegExp): boolean =>
    columns.some(({ key, mostly }) => header.test(key) && mostly((cell) => /^\d+$/.test(cell)));
  const looksLikeRounds = shapeOf(roles) !== undefined && !columns.some(({ key }) => key === "won");
  return !looksLikeRounds && hasCountsUnder(WINS) && hasCountsUnder(LOSSES);
}
