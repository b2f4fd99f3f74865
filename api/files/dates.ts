// Reads a column of dates as a whole, because other rows can settle the order of an ambiguous date such as 01/02/2024.
import type { DateOrder, ImportOptions } from "../club/contract/imports.ts";
import { Refusal } from "../club/contract/refusal.ts";
import { type Message, message } from "../club/messages/message.ts";
import { forEachInSlices } from "../runtime/time-slices.ts";
import { type DayReadings, inYear, readDay } from "./calendar.ts";
import { canonicalZone, localTimeConverter, splitTime, type TimeOfDay } from "./clock.ts";
import { badFile, excerpt } from "./fault.ts";
import type { Findings } from "./findings.ts";
import { type RowDay, rowsPastMidnight, yearsPassed } from "./rollover.ts";

export interface DateCell {
  row: number;
  text: string;
}

export interface Dates {
  /** For each cell: its time in `toISOString` form, null if it is empty, or a refusal if it is not a date. */
  times: (string | null | Refusal)[];
  order: DateOrder | undefined;
  /** By row: the times that release 0.2.0 may have misread the cell as. See `FileRows`. */
  formerTimes: Map<number, string[]>;
}

interface ParsedCell extends DateCell {
  readings: DayReadings;
  clock?: TimeOfDay;
}

const nameOf = (order: DateOrder): Message => message("file.dateOrder", { order });
const MAX_DATE_LENGTH = 60;
const DAY_MS = 86_400_000;

function parseCell(cell: DateCell, readingsOf: (day: string) => DayReadings): ParsedCell {
  // A Unix timestamp, in seconds or milliseconds.
  if (/^(\d{10}|\d{13})$/.test(cell.text)) {
    const sinceMidnight = Number(cell.text.padEnd(13, "0"));
    return { ...cell, readings: readingsOf("1970-01-01"), clock: { sinceMidnight, offset: 0 } };
  }
  // A spreadsheet's serial date: whole days, and then the time as a fraction of a day.
  const [, days, part] = /^(\d{5})[.,](\d+)$/.exec(cell.text) ?? [];
  if (days) {
    const sinceMidnight = Math.round(Number(`0.${part}`) * 86_400) * 1000;
    return { ...cell, readings: readingsOf(days), clock: { sinceMidnight, offset: undefined } };
  }
  // Drop a remark in brackets, such as (P) for a postponed match.
  const plain =
    cell.text.length <= MAX_DATE_LENGTH &&
    cell.text
      .normalize("NFKC")
      .toLowerCase()
      .replace(/ ?\(\p{L}+\)/u, "");
  const parts = plain ? splitTime(plain) : undefined;
  return { ...cell, readings: parts ? readingsOf(parts.day) : {}, clock: parts?.clock };
}

const isReadable = ({ dmy, mdy, ymd }: DayReadings): boolean => (dmy ?? mdy ?? ymd) !== undefined;

export function looksLikeDate(text: string): boolean {
  return isReadable(parseCell({ row: 0, text }, (day) => readDay(day, 2000)).readings);
}

export function looksLikeTime(text: string): boolean {
  const parts = splitTime(text.toLowerCase());
  return parts?.clock !== undefined && parts.day === "";
}

/**
 * The date orders that are in use with this cell's separator. Dots mean day first, and only dates with dashes may start
 * with a two-digit year.
 */
function likelyOrders({ text }: DateCell): DateOrder[] {
  if (/\d\. ?\d+\./.test(text)) return ["dmy"];
  return /\d-\d+-/.test(text) ? ["dmy", "mdy", "ymd"] : ["dmy", "mdy"];
}

/**
 * Finds a cell that may be a typo, and so should not decide the column's order: it is the only cell that `otherOrder`
 * cannot read, and under `otherOrder` the remaining dates span less time.
 */
function soleOutlier(cells: ParsedCell[], order: DateOrder, otherOrder: DateOrder): ParsedCell | undefined {
  const [outlier, second] = cells.filter(({ readings }) => readings[otherOrder] === undefined);
  const others = cells.filter((cell) => cell !== outlier);
  function spanIn(order: DateOrder): number {
    const days = others.flatMap(({ readings }) => readings[order] ?? []).sort((x, y) => x - y);
    return (days.at(-1) ?? 0) - (days[0] ?? 0);
  }
  return !second && spanIn(otherOrder) < spanIn(order) ? outlier : undefined;
}

/**
 * Picks the date order that reads the most cells from the top before it fails. Refuses, so that the host chooses, if
 * two orders read every cell with different results, or if the choice rests on a `soleOutlier`.
 */
function orderOf(column: ParsedCell[]): DateOrder | undefined | Refusal {
  // A cell that is not a date in any order becomes a bad row later, and is no evidence for an order.
  const cells = column.filter(({ readings }) => readings.ordered && isReadable(readings));
  const [first] = cells;
  if (!first) return undefined;
  const candidates = likelyOrders(first).map((order) => {
    const stop = cells.findIndex(({ readings }) => readings[order] === undefined);
    return { order, cellsRead: stop < 0 ? cells.length : stop };
  });
  const best = candidates.reduce((best, other) => (other.cellsRead > best.cellsRead ? other : best));
  for (const { order, cellsRead } of candidates) {
    const ambiguous =
      cellsRead === cells.length && cells.find(({ readings }) => readings[order] !== readings[best.order]);
    if (!ambiguous) continue;
    const cause = message("file.dateAmbiguous", {
      text: excerpt(ambiguous.text),
      order: nameOf(best.order),
      other: nameOf(order),
    });
    return badFile(cause, { row: ambiguous.row, option: "dateOrder" });
  }
  const otherOrder = best.order === "dmy" ? "mdy" : "dmy";
  const outlier =
    best.cellsRead === cells.length &&
    likelyOrders(first).includes(otherOrder) &&
    soleOutlier(cells, best.order, otherOrder);
  if (!outlier) return best.order;
  const cause = message("file.dateUnlikeOthers", {
    text: excerpt(outlier.text),
    order: nameOf(best.order),
    other: nameOf(otherOrder),
  });
  return badFile(cause, { row: outlier.row, option: "dateOrder" });
}

function notADate({ text, readings }: ParsedCell, order: DateOrder): Refusal {
  return isReadable(readings) && readings[order] === undefined
    ? badFile(message("file.notADateInOrder", { text: excerpt(text), order: nameOf(order) }), { option: "dateOrder" })
    : badFile(message("file.notADate", { text: excerpt(text) }));
}

/**
 * Each readable cell's day, by its row. If dates have no year, the first is in `year`, and the order of the rows
 * decides the others.
 */
function daysOf(
  column: ParsedCell[],
  readIn: DateOrder,
  { year, order }: ImportOptions,
  findings: Findings,
): Map<number, number> {
  const days = new Map<number, number>();
  const yearless: RowDay[] = [];
  for (const { row, readings } of column) {
    const day = readings[readIn];
    if (day === undefined) continue;
    if (readings.yearless) yearless.push({ row, day });
    else days.set(row, day);
  }
  if (!year || yearless.length === 0) return days;
  findings.warn(message("file.firstYear", { year }));
  const passed = yearsPassed(yearless, order, findings);
  for (const { row, day } of yearless) {
    const dated = inYear(day, year + (passed.get(row) ?? 0));
    if (dated !== undefined) days.set(row, dated);
  }
  return days;
}

/**
 * The dates that release 0.2.0, which could miss a change of year, may have given a day that was written without a
 * year: the same day in its own year, in each of the four years before, and in `firstYear`, but never earlier than
 * that.
 */
function beforeTurns(day: number, firstYear: number): number[] {
  const year = new Date(day).getUTCFullYear();
  const earlier = [1, 2, 3, 4].map((missed) => Math.max(firstYear, year - missed));
  return [...new Set([year, ...earlier, firstYear])].flatMap((each) => inYear(day, each) ?? []);
}

export async function readDates(
  cells: DateCell[],
  options: ImportOptions,
  now: number,
  findings: Findings,
): Promise<Dates | Refusal> {
  const { timeZone = "UTC", year } = options;
  const zone = canonicalZone(timeZone);
  if (!zone) return badFile(message("file.notATimeZone", { text: excerpt(timeZone) }), { option: "timeZone" });
  const toUtc = localTimeConverter(zone);

  const parsed = new Map<string, DayReadings>();
  function readingsOf(day: string): DayReadings {
    const readings = parsed.get(day) ?? readDay(day, new Date(now).getUTCFullYear());
    parsed.set(day, readings);
    return readings;
  }
  const column: ParsedCell[] = [];
  await forEachInSlices(cells, (cell) => column.push(parseCell(cell, readingsOf)));
  const yearless = !year && column.find(({ readings }) => readings.yearless && isReadable(readings));
  if (yearless)
    return badFile(message("file.noYear", { text: excerpt(yearless.text) }), {
      row: yearless.row,
      option: "year",
    });
  const order = options.dateOrder ?? orderOf(column);
  if (order instanceof Refusal) return order;
  const readIn = order ?? "ymd";

  // Spreadsheets add 00:00 to dates that never had a time. If every time is midnight, the time zone is not applied.
  const hasTimes = column.some(({ clock }) => clock?.sinceMidnight);
  const isLocal = (clock?: TimeOfDay): boolean => hasTimes && clock !== undefined && clock.offset === undefined;
  const days = daysOf(column, readIn, options, findings);
  // Only times without a UTC offset can belong to the next day. One with an offset was written by a program, so its
  // date is already right.
  const typedTimes = column.flatMap(({ row, clock }) => {
    const day = days.get(row);
    return day !== undefined && clock && isLocal(clock) ? { row, day, sinceMidnight: clock.sinceMidnight } : [];
  });
  const pastMidnight = rowsPastMidnight(typedTimes, options.order, findings);
  function momentOn(day: number, { clock }: ParsedCell): Date {
    const localTime = day + (clock?.sinceMidnight ?? 0);
    return new Date(isLocal(clock) ? toUtc(localTime) : localTime - (clock?.offset ?? 0));
  }

  const formerTimes: Dates["formerTimes"] = new Map();
  function timeOf(cell: ParsedCell): Dates["times"][number] {
    if (!cell.text) return null;
    const { row, readings, clock } = cell;
    const written = days.get(row);
    if (written === undefined) return notADate(cell, readIn);
    if (readings.warning) findings.warn(readings.warning);
    if (isLocal(clock)) findings.warn(message("file.timesInZone", { timeZone }));
    const day = written + (pastMidnight.has(row) ? DAY_MS : 0);
    const moment = momentOn(day, cell);
    if (moment.getUTCFullYear() > 9999) return notADate({ ...cell, readings: {} }, "ymd");
    const former = (readings.yearless && year ? beforeTurns(written, year) : [written]).filter(
      (other) => other !== day,
    );
    if (former.length > 0)
      formerTimes.set(
        row,
        former.map((other) => momentOn(other, cell).toISOString()),
      );
    return moment.toISOString();
  }
  const times: Dates["times"] = [];
  await forEachInSlices(column, (cell) => times.push(timeOf(cell)));
  return { times, order, formerTimes };
}
