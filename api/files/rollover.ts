// Infers two things from the order of the rows: where a new year begins, if the dates have no year, and where an
// evening goes on past midnight. Each guess adds a warning that names its row.
import type { ImportOptions } from "../club/contract/imports.ts";
import { message } from "../club/messages/message.ts";
import type { Findings } from "./findings.ts";

const HOUR_MS = 3_600_000;
const DAY_MS = 24 * HOUR_MS;
/** Only a time before this hour can be the first one past midnight. A later one is the morning of its own date. */
const MORNING_MS = 6 * HOUR_MS;
const YEAR_MS = 366 * DAY_MS;
/**
 * Limits for recognising a row from the old year that was typed in after the new year's first rows. It is at most `age`
 * older than the row above it, and the new year resumes within `dates` dates.
 */
const LATE_ENTRY = { age: 45 * DAY_MS, dates: 5 };

/** 1 for a sheet that runs oldest first, and -1 for one that runs newest first. */
type Direction = 1 | -1;

export interface RowDay {
  row: number;
  /** A timestamp at midnight UTC. */
  day: number;
}

export interface RowTime extends RowDay {
  sinceMidnight: number;
}

const stepsBetween = (values: number[]): number[] => values.slice(1).map((value, at) => value - (values[at] ?? value));

/**
 * Guesses a sheet's direction from values that wrap around after `cycle`, such as days of the year. It picks the
 * direction in which the rows span less time, unless the host chose an `order`.
 */
function directionOf(values: number[], cycle: number, order: ImportOptions["order"]): Direction {
  if (order) return order === "oldest-first" ? 1 : -1;
  const steps = stepsBetween(values);
  const span = (direction: Direction): number =>
    steps.reduce((sum, step) => sum + ((direction * step + cycle) % cycle), 0);
  return span(-1) < span(1) ? -1 : 1;
}

/**
 * For each row, its year minus the first row's year. The days must all be given in the same leap year. The year changes
 * where the date jumps more than half a year against the sheet's direction.
 */
export function yearsPassed(rows: RowDay[], order: ImportOptions["order"], findings: Findings): Map<number, number> {
  const changes = rows.filter(({ day }, at) => day !== rows[at - 1]?.day);
  const days = changes.map(({ day }) => day);
  const direction = directionOf(days, YEAR_MS, order);
  const turns = new Map<number, number>();
  for (const [at, { row, day }] of changes.entries()) {
    const step = direction * (day - (days[at - 1] ?? day));
    const isPastNewYear = (later: number): boolean => direction * (later - day) < -YEAR_MS / 2;
    // For example, in Jan 5, Dec 28, Jan 12, the Dec 28 belongs to the year before.
    const isLateEntry =
      step > YEAR_MS - LATE_ENTRY.age && days.slice(at + 1, at + 1 + LATE_ENTRY.dates).some(isPastNewYear);
    const turn = isLateEntry ? -direction : step < -YEAR_MS / 2 ? direction : 0;
    turns.set(row, turn);
    if (turn) findings.warn(message(turn > 0 ? "file.yearAfter" : "file.yearBefore"), row);
    else if (step < 0 || step > YEAR_MS / 2) findings.warn(message("file.yearKept"), row);
  }
  let years = 0;
  return new Map(
    rows.map(({ row }) => {
      years += turns.get(row) ?? 0;
      return [row, years];
    }),
  );
}

/** The sheet's direction, judged by its dates, or by its times of day if the dates show none. */
function directionOfTimes(rows: RowTime[], order: ImportOptions["order"]): Direction {
  const balance = stepsBetween(rows.map(({ day }) => day)).reduce((sum, step) => sum + Math.sign(step), 0);
  if (!order && balance !== 0) return balance > 0 ? 1 : -1;
  return directionOf(
    rows.map(({ sinceMidnight }) => sinceMidnight),
    DAY_MS,
    order,
  );
}

/**
 * The rows that belong to the day after their written date, such as the last of 23:40, 23:55, 00:10. Any other time
 * that is out of order gets a warning, because the import sorts by time and so will move that row.
 */
export function rowsPastMidnight(rows: RowTime[], order: ImportOptions["order"], findings: Findings): Set<number> {
  const oldestFirst = directionOfTimes(rows, order) > 0 ? rows : rows.toReversed();
  const [pastMidnight, outOfOrder] = [new Set<number>(), new Set<number>()];
  for (const [at, { row, day, sinceMidnight }] of oldestFirst.entries()) {
    const before = oldestFirst[at - 1];
    if (before?.day !== day) continue;
    const previous = before.sinceMidnight + (pastMidnight.has(before.row) ? DAY_MS : 0);
    const latest = pastMidnight.has(before.row) ? DAY_MS / 2 : MORNING_MS;
    const turns = previous - sinceMidnight > DAY_MS / 2 && sinceMidnight < latest;
    if (turns) pastMidnight.add(row);
    if (sinceMidnight + (turns ? DAY_MS : 0) < previous) outOfOrder.add(row);
  }
  for (const { row } of rows) {
    if (pastMidnight.has(row)) findings.warn(message("file.pastMidnight"), row);
    if (outOfOrder.has(row)) findings.warn(message("file.timeOutOfOrder"), row);
  }
  return pastMidnight;
}
