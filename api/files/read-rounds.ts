// Turns the rows under a sheet's header into rounds.
import type { FileRows, ImportOptions, Layout, Preview } from "../club/contract/imports.ts";
import { Refusal } from "../club/contract/refusal.ts";
import { list, type Message, message } from "../club/messages/message.ts";
import { limits } from "../club/state/limits.ts";
import type { Outcome } from "../club/state/schemas.ts";
import { forEachInSlices } from "../runtime/time-slices.ts";
import { type Dates, readDates } from "./dates.ts";
import { badFile, excerpt, withLocation } from "./fault.ts";
import { Findings } from "./findings.ts";
import type { DetectedLayout } from "./layout.ts";
import { checkNamesAndNote, type Line, lineReader, type Sheet } from "./lines.ts";
import { isAnotherHeader, isNumeric, isPlaceholder, isResultWord, isTotalsRow, likelyRemarks } from "./non-fighters.ts";
import { resultsOf } from "./results.ts";
import { isListedTwice, oldestFirst } from "./row-order.ts";
import { reversed } from "./scores.ts";
import { type Row, tooManyRows } from "./table.ts";

/** The largest offset of any time zone from UTC. A date up to this far ahead may already be today for the host. */
const MAX_ZONE_OFFSET_MS = 14 * 60 * 60_000;
const PLACEHOLDER_WARNING = message("file.leftOutPlaceholder");
const COPIED_WARNINGS = { date: message("file.dateFromAbove"), ditto: message("file.dittoMark") };

export type SheetRounds = Pick<FileRows, "rounds"> & Pick<Preview, "dateOrder" | "placeholders">;

type Table = Sheet & { rows: Row[]; layout: Layout } & Pick<DetectedLayout, "formerTime">;

interface PlayedLine {
  line: Line;
  outcome: Outcome;
  wasReversed: boolean;
}

function whyNotARound({ a, b, cells }: Line, { isLiteral }: Sheet, options: ImportOptions): Message | undefined {
  if (!a && !b) return message("file.leftOutNoFighters");
  if (isLiteral || options.placeholders === "keep") return undefined;
  if (isTotalsRow(cells, [a, b])) return message("file.leftOutTotals");
  return isPlaceholder(a) || isPlaceholder(b) ? PLACEHOLDER_WARNING : undefined;
}

async function linesOf(sheet: Table, options: ImportOptions, findings: Findings): Promise<Line[] | Refusal> {
  const headerRow = sheet.layout.headerRow ?? 0;
  const header = sheet.rows.find(({ row }) => row === headerRow);
  const repeatsHeader = ({ cells }: Row): boolean =>
    cells.length === header?.cells.length && cells.every((cell, at) => cell.replace("\ufeff", "") === header.cells[at]);
  const body = sheet.rows.filter(({ row }) => row > headerRow);
  for (const { row } of sheet.rows) if (row < headerRow) findings.warn(message("file.leftOutAboveHeader"), row);
  if (body.filter((row) => !repeatsHeader(row)).length > limits.rounds) return tooManyRows;

  const read = lineReader(sheet, header?.width ?? Number.POSITIVE_INFINITY);
  const lines: Line[] = [];
  let otherTable: Refusal | undefined;
  await forEachInSlices(body, (row) => {
    if (repeatsHeader(row)) {
      otherTable = undefined;
      return findings.warn(message("file.leftOutRepeatedHeader"), row.row);
    }
    const line = otherTable ?? row.fault ?? read(row);
    if (line instanceof Refusal) return findings.reject(row.row, line);
    if (!sheet.isLiteral && options.placeholders !== "keep" && isAnotherHeader([line.a, line.b])) {
      otherTable = badFile(message("file.anotherTable", { row: row.row }));
      return findings.reject(row.row, otherTable);
    }
    const why = whyNotARound(line, sheet, options);
    if (why) return findings.warn(why, row.row);
    // In a sheet with only winner and loser columns, a host may write "Draw" in place of a name. Reject that row, so
    // that it does not create a fighter called Draw.
    const result =
      sheet.shape === "winner-loser" && options.placeholders !== "keep" && [line.a, line.b].find(isResultWord);
    if (result) findings.reject(row.row, badFile(message("file.resultAsName", { text: excerpt(result) })));
    else lines.push(line);
  });
  return lines;
}

async function playedLines(sheet: Table, options: ImportOptions, findings: Findings): Promise<PlayedLine[] | Refusal> {
  const lines = await linesOf(sheet, options, findings);
  if (lines instanceof Refusal) return lines;
  const results = resultsOf(lines, sheet, options, findings);
  const played: PlayedLine[] = [];
  let needsOption: Refusal | undefined;
  await forEachInSlices(lines, (line) => {
    const why = results.whyNotPlayed(line);
    if (why) return findings.warn(why, line.row);
    const outcome = checkNamesAndNote(line, sheet) ?? results.read(line);
    if (!(outcome instanceof Refusal)) played.push({ line, outcome, wasReversed: results.wasReversed(line) });
    // A problem that an import option would solve refuses the whole file, even if bad rows are being skipped.
    else if (outcome.fault?.option) needsOption ??= withLocation(outcome, { row: line.row });
    else findings.reject(line.row, outcome);
  });
  // With only winner and loser columns, any two cells read as a round, even a remark. In the other shapes a remark is
  // rejected, because it has no readable result.
  if (sheet.shape === "winner-loser")
    for (const { row } of likelyRemarks(played.map(({ line }) => line)))
      findings.warn(message("file.likeARemark"), row);
  return needsOption ?? played;
}

/**
 * The times that release 0.2.0 gave each row, if it mistook a column of durations for the time of day. They are needed
 * to recognise the rounds that it imported.
 */
async function timesWithDurations(
  played: PlayedLine[],
  { formerTime }: Table,
  options: ImportOptions,
  now: number,
): Promise<Dates["formerTimes"] | undefined> {
  if (formerTime < 0) return undefined;
  const cells = played.map(({ line: { row, date, cells } }) => ({
    row,
    text: date && `${date} ${cells[formerTime] ?? ""}`.trim(),
  }));
  const dates = await readDates(cells, options, now, new Findings());
  if (dates instanceof Refusal) return undefined;
  return new Map(
    cells.map(({ row }, index) => [
      row,
      [dates.times[index], ...(dates.formerTimes.get(row) ?? [])].filter((time) => typeof time === "string"),
    ]),
  );
}

export async function readRounds(
  sheet: Table,
  options: ImportOptions,
  now: number,
  findings: Findings,
): Promise<SheetRounds | Refusal> {
  const played = await playedLines(sheet, options, findings);
  if (played instanceof Refusal) return played;
  const inUtc = sheet.layout.columns.some(({ role, header }) => /^(date|time)$/.test(role) && /utc|gmt/i.test(header));
  const cells = played.map(({ line }) => ({ row: line.row, text: line.date && `${line.date} ${line.time}`.trim() }));
  const dates = await readDates(cells, inUtc ? { ...options, timeZone: "UTC" } : options, now, findings);
  if (dates instanceof Refusal) return dates;
  const allFormerTimes = (await timesWithDurations(played, sheet, options, now)) ?? dates.formerTimes;

  const [present = "", latest = ""] = [now, now + MAX_ZONE_OFFSET_MS].map((time) => new Date(time).toISOString());
  const rounds: FileRows["rounds"] = [];
  await forEachInSlices(played.entries(), ([index, { line, outcome, wasReversed }]) => {
    const { row, a, b, date, note, copied } = line;
    const at = dates.times[index] ?? null;
    if (at instanceof Refusal) return findings.reject(row, at);
    // Reject a future time, unless the cell is already in the exact format of Ringside's export (`at === date`). Such a
    // time cannot have been misread, so the exporting server's clock must have been ahead.
    if (at && at > latest && at !== date)
      return findings.reject(row, badFile(message("file.futureDate", { text: excerpt(date) })));
    if (copied) findings.warn(COPIED_WARNINGS[copied], row);
    if (!at) findings.warn(message("file.noDate"), row);
    else if (at > present) findings.warn(message("file.aheadOfClock"), row);
    if (!sheet.isLiteral && (isNumeric(a) || isNumeric(b))) findings.warn(message("file.numericName"), row);
    const formerTimes = allFormerTimes.get(row);
    const former = { ...(formerTimes && { formerTimes }), ...(wasReversed && { formerOutcome: reversed(outcome) }) };
    rounds.push({ a, b, outcome, at, note: note || null, ...former });
  });

  const refusal = findings.toRefusal(sheet.layout);
  if (refusal && (options.badRows !== "skip" || rounds.length === 0)) return refusal;
  if (!sheet.isLiteral && isListedTwice(rounds)) findings.warn(message("file.listedTwice"));
  const placeholders =
    findings.countRowsWith(PLACEHOLDER_WARNING) + findings.countRejected("file.resultAsName") || undefined;
  if (rounds.length > 0)
    return { rounds: oldestFirst(rounds, options, findings), dateOrder: dates.order, placeholders };
  const { warnings } = findings;
  const cause = message("file.noRounds", { count: warnings.length, warnings: list("sentences", warnings) });
  return badFile(cause, placeholders ? { option: "placeholders" } : {});
}
