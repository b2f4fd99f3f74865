// Collects what to tell the host about a sheet: the rows that cannot be read, and warnings about how others were read.

import type { BadRowMessages, FileFault, Layout } from "../club/contract/imports.ts";
import { Refusal } from "../club/contract/refusal.ts";
import { list, type Message, message } from "../club/messages/message.ts";

const MAX_BAD_ROWS_LISTED = 1000;
const MAX_ROWS_IN_A_WARNING = 10;

/**
 * Refuses a sheet for its bad rows. The service translates `badRows` to English and adds them to the answer's `fault`.
 */
export class BadRowsRefusal extends Refusal {
  constructor(
    cause: Message,
    fault: FileFault,
    readonly badRows: BadRowMessages,
  ) {
    super("bad-file", cause, undefined, fault);
  }
}

/** Adds "row 7" or "2 rows (7, 9)" to a warning. */
function withRows(warning: Message, rows: number[]): Message {
  const numbers = list("commas", [...rows.slice(0, MAX_ROWS_IN_A_WARNING), rows.length > MAX_ROWS_IN_A_WARNING && "…"]);
  return message("file.warningWithRows", { warning, count: rows.length, numbers });
}

export class Findings {
  readonly #bad: { row: number; refusal: Refusal }[] = [];
  /** Keyed by the warning's JSON, so that equal warnings are reported once, with all of their rows. */
  readonly #warnings = new Map<string, { warning: Message; rows: number[] }>();

  /** Without a `row`, the warning is about the whole file. */
  warn(warning: Message, row?: number): void {
    const key = JSON.stringify(warning);
    const entry = this.#warnings.get(key) ?? { warning, rows: [] };
    if (row) entry.rows.push(row);
    this.#warnings.set(key, entry);
  }

  countRowsWith(warning: Message): number {
    return this.#warnings.get(JSON.stringify(warning))?.rows.length ?? 0;
  }

  /** Records a row that cannot be read. */
  reject(row: number, refusal: Refusal): void {
    this.#bad.push({ row, refusal });
  }

  countRejected(key: Message["key"]): number {
    return this.#bad.filter(({ refusal }) => refusal.message.key === key).length;
  }

  get #inOrder(): { row: number; refusal: Refusal }[] {
    return this.#bad.sort((x, y) => x.row - y.row);
  }

  get warnings(): Message[] {
    const bad = this.#inOrder.map(({ row }) => row);
    return [
      ...(bad.length > 0 ? [withRows(message("file.leftOutUnreadable"), bad)] : []),
      ...[...this.#warnings.values()].map(({ warning, rows }) => (rows.length > 0 ? withRows(warning, rows) : warning)),
    ];
  }

  get badRows(): BadRowMessages | undefined {
    const rows = this.#inOrder
      .slice(0, MAX_BAD_ROWS_LISTED)
      .map(({ row, refusal }) => ({ row, message: refusal.message }));
    return rows.length > 0 ? { count: this.#bad.length, rows } : undefined;
  }

  /** A refusal whose message gives the first bad row's cause. Undefined if no row was rejected. */
  toRefusal(layout: Layout): BadRowsRefusal | undefined {
    const [[first], { badRows }] = [this.#inOrder, this];
    if (!first || !badRows) return undefined;
    const { row, refusal } = first;
    const cause = message("file.badRows", { row, cause: refusal.message, others: badRows.count - 1 });
    return new BadRowsRefusal(cause, { option: "badRows", ...refusal.fault, row, layout }, badRows);
  }
}
