// Reads a column of outcomes, which may hold sides, winners' names, scores, or one fighter's wins and losses.
import type { ImportOptions } from "../club/contract/imports.ts";
import type { Refusal } from "../club/contract/refusal.ts";
import { type Message, message } from "../club/messages/message.ts";
import type { Outcome, Side } from "../club/state/schemas.ts";
import { looksLikeDate } from "./dates.ts";
import { badFile, excerpt } from "./fault.ts";
import type { Findings } from "./findings.ts";
import { headerKey } from "./header-words.ts";
import { isNumbered, namesOpponent } from "./headers.ts";
import type { Line, Sheet } from "./lines.ts";
import { marksFor, outcomeWords, pairWords, type Words, winLossWords, wordKey, wordsFor } from "./outcome-words.ts";
import { outcomeOfGames, outcomeOfPair, reversed } from "./scores.ts";

/** The outcome that a cell's text means, with a warning for the host if that took an assumption. */
interface Reading {
  side: Outcome;
  warning?: Message;
}

/** The words that an outcome may use for the fighter under this header, such as "red" for "Red team". */
function wordsIn(header: string): string[] {
  const short = headerKey(header).replace(/(team|player|fighter|name|id)$/, "");
  return [header, { r: "red", b: "blue" }[short] ?? short].filter(Boolean);
}

/** Says which fighter a word such as "won" applies to: the one under the header `column`, or else the first. */
function wordWarning(column: string | undefined): Message {
  return column === undefined ? message("file.winsOfFirst") : message("file.winsOfColumn", { column });
}

/** Says what a mark such as "0" or "D" is taken to mean. `column` is as in `wordWarning`. */
function markWarning(text: string, result: Outcome, column: string | undefined): Message {
  if (result === "draw") return message("file.markIsDraw", { text });
  return column === undefined
    ? message("file.markOfFirst", { text, result })
    : message("file.markOfColumn", { text, column, result });
}

export class OutcomeColumn {
  readonly #headers: Record<Side, string>;
  /** Whether b's column comes before a's. */
  readonly #backwards: boolean;
  readonly #sides: Words;
  readonly #marks: Words;
  readonly #readings = new Map<string, Reading | undefined>();
  /** Whether the unambiguous rows hold sides or names. Undefined if they hold both, or neither. */
  readonly #columnHolds: ImportOptions["outcomes"];

  constructor(
    lines: Line[],
    { layout: { columns }, language }: Sheet,
    private readonly chosen: ImportOptions["outcomes"],
    private readonly findings: Findings,
  ) {
    const [a = -1, b = -1] = ["a", "b"].map((side) => columns.findIndex(({ role }) => role === side));
    this.#headers = { a: columns[a]?.header ?? "", b: columns[b]?.header ?? "" };
    this.#backwards = b < a;
    this.#sides = new Map([
      ...wordsFor({ a: wordsIn(this.#headers.a), b: wordsIn(this.#headers.b) }),
      ...wordsFor(outcomeWords),
    ]);
    const cells = new Set(lines.filter((line) => !this.#byName(line)).map(({ outcome }) => outcome));
    const used = new Set([...cells].map(wordKey));
    this.#marks = marksFor(used, language);
    if (this.#sides.get("away") === "b" && !used.has("b")) {
      // With home and away teams and no "B" in the column, "A" could be side a or the away team. It is the away team if
      // the column also has "H", or if its header is football's FTR (full-time result). Otherwise it is left unknown.
      const isFootball = columns.some(({ role, header }) => role === "outcome" && headerKey(header) === "ftr");
      if (used.has("h") || isFootball) this.#sides.set("h", "a").set("a", "b");
      else this.#sides.delete("a");
    }
    const bySide = [...cells].some((text) => (this.#bySide(text)?.side ?? "draw") !== "draw");
    const byName = lines.some((line) => this.#byName(line) && !this.#bySide(line.outcome));
    this.#columnHolds = bySide === byName ? undefined : bySide ? "sides" : "names";
  }

  #byName({ keys }: Line): Outcome | undefined {
    return keys.outcome === keys.a ? "a" : keys.outcome === keys.b ? "b" : undefined;
  }

  #bySide(text: string): Reading | undefined {
    if (!this.#readings.has(text)) this.#readings.set(text, this.#interpret(text));
    return this.#readings.get(text);
  }

  /**
   * Whether the text is a 1 or a 2 that refers to the order of the fighters' columns: under "Black, White", 1 is Black.
   * With home and away teams it does not, because there 1 is always the home team.
   */
  countsColumns(text: string): boolean {
    const word = wordKey(text);
    const isSide = /[12]$/.test(word) && (this.#sides.get(word) ?? "draw") !== "draw";
    return isSide && !isNumbered(this.#headers.b) && !this.#sides.has("away");
  }

  /** Converts an outcome in which "a" means the fighter whose column comes first into one in which it means side a. */
  #inColumnOrder(outcome: Outcome): Reading {
    if (!this.#backwards) return { side: outcome };
    const warning = message("file.resultsInColumnOrder", { column: excerpt(this.#headers.b) });
    return { side: reversed(outcome), warning };
  }

  #interpret(text: string): Reading | undefined {
    const word = wordKey(text);
    const { a, b } = this.#headers;
    const pair = outcomeOfPair(text) ?? pairWords.get(word);
    if (pair) return this.#inColumnOrder(pair);
    const games = outcomeOfGames(text);
    if (games) return { warning: message("file.gamesAreOneRound"), ...this.#inColumnOrder(games) };

    const [side, fighterResult] = [this.#sides.get(word), this.#marks.get(word) ?? winLossWords.get(word)];
    // In a column that also has "2", "1" means side a. In a column that has "0" and no "2", it is one fighter's point.
    if (!fighterResult || (side === fighterResult && (fighterResult === "draw" || this.#marks.has("2")))) {
      return side && (this.countsColumns(text) ? this.#inColumnOrder(side) : { side });
    }
    const swapped = this.#backwards && !namesOpponent(b);
    const column = this.#backwards ? excerpt(swapped ? b : a) : undefined;
    const warning = winLossWords.has(word) ? wordWarning(column) : markWarning(excerpt(text), fighterResult, column);
    return { side: swapped ? reversed(fighterResult) : fighterResult, warning };
  }

  /** `byScore` is the outcome that the line's scores imply, which settles an unclear "A". */
  read(line: Line, byScore?: Outcome): Outcome | Refusal {
    const [name, { side, warning } = {}] = [this.#byName(line), this.#bySide(line.outcome)];
    if (!name && warning) this.findings.warn(warning);
    if (name && (!side || name === side)) return name;
    if (side && !name) return side;
    const text = excerpt(line.outcome);
    if (!name || !side) {
      if (wordKey(line.outcome) === "a" && byScore && byScore !== "draw") return byScore;
      // Two short numbers, such as 2/1, could be a date, but are not how a spreadsheet writes one.
      if (looksLikeDate(line.outcome) && !/^\d\d?\D\d\d?$/.test(line.outcome)) {
        return badFile(message("file.scoreBecameDate", { text }));
      }
      return badFile(text ? message("file.unknownOutcome", { text }) : message("file.outcomeMissing"));
    }
    // The cell could be a fighter's name or a side, so read it like the column's other rows. That does not work for a
    // fighter called "Draw", because even a column of winners' names has "draw" for a draw.
    const meant = this.chosen ?? (side === "draw" && this.#columnHolds === "names" ? undefined : this.#columnHolds);
    if (!meant) return badFile(message("file.outcomeAmbiguous", { text, side }), { option: "outcomes" });
    if (!this.chosen) this.findings.warn(message("file.outcomeLikeOthers", { text, meant }));
    return meant === "names" ? name : side;
  }
}
