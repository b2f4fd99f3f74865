// Finds an earlier import's undated rounds among a file's rows. One matching row proves nothing, since two fighters may
// meet every week. So a sheet's undated rounds, called a run, are recognised together, by appearing in the same order
// as before.

/** The largest offset of any time zone from UTC. */
const MAX_ZONE_OFFSET_MS = 14 * 3_600_000;
/**
 * Limits on the search for where an interrupted run resumes: how many matching rows to try on each side of the expected
 * row, and how many rounds to compare from each.
 */
const SEARCH = { rows: 16, rounds: 32 };
/** A stretch is accepted without other evidence if the odds of it matching by chance are below 1 in 2 to this power. */
const CERTAIN_BITS = 7;
/** A run with at least this many different results is recognised in any order, as after the sheet was sorted. */
const UNMISTAKABLE = 16;

export interface RunRow {
  /** Equal for the same result between the same names. */
  key: string;
  at: string | null;
}

export interface RunRound {
  position: number;
  /** The keys that the round's row may have now. The first is the key that it had when it was imported. */
  keys: string[];
  /** When it was imported. */
  at: string;
}

/**
 * Consecutive rounds of a run that all match the file at one offset: each round's row is its position plus `offset`.
 */
interface Stretch<Round> {
  offset: number;
  rounds: Round[];
}

export interface FoundRun<Round> {
  /** The matched rounds, keyed by their row's index. */
  rounds: Map<number, Round>;
  /** A row's index minus its position, at the end of the run. Undefined if the rows are now in another order. */
  offset: number | undefined;
}

/**
 * Whether a row's date, if the host has added one since, allows it to be this round: a round cannot have been fought
 * after it was imported. A date without a time may be up to 14 hours later, because the day starts earlier east of UTC.
 */
function couldBeDated({ at: written }: RunRow, { at: imported }: RunRound): boolean {
  if (!written || written <= imported) return true;
  return written.endsWith("T00:00:00.000Z") && Date.parse(written) - Date.parse(imported) <= MAX_ZONE_OFFSET_MS;
}

/** The index of the first number that is at least `value`, in a sorted list. */
function indexFrom(sorted: number[], value: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((sorted[middle] ?? value) < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

export class RunFinder {
  readonly #rowsByKey = new Map<string, number[]>();
  readonly #hasDates: boolean;
  #firstFree = 0;

  /** `taken` is keyed by the rows that already match a round. The caller adds the rows of each run that is found. */
  constructor(
    private readonly rows: RunRow[],
    private readonly taken: ReadonlyMap<number, unknown>,
  ) {
    for (const [row, { key }] of rows.entries())
      if (!this.#rowsByKey.get(key)?.push(row)) this.#rowsByKey.set(key, [row]);
    this.#hasDates = rows.some(({ at }) => at);
  }

  /**
   * Looks for a run, which must be sorted by position. With `exactly`, the file must hold the whole run unchanged, and
   * the run must be too long to match by chance.
   */
  find<Round extends RunRound>(run: Round[], exactly: boolean): FoundRun<Round> | undefined {
    while (this.taken.has(this.#firstFree)) this.#firstFree++;
    const forwards = this.#inOrder(run, exactly);
    if (forwards || exactly) return forwards;
    // If the host has added dates that run newest first, the reader has reversed the rows, so try the run backwards.
    const mirrored = this.#hasDates && run.map((round) => ({ ...round, position: -round.position })).reverse();
    const rounds = (mirrored && this.#inOrder(mirrored, false)?.rounds) || this.#inAnyOrder(run);
    return rounds && { rounds, offset: undefined };
  }

  #fits(round: RunRound, index: number): boolean {
    const row = this.rows[index];
    return row !== undefined && !this.taken.has(index) && round.keys.includes(row.key) && couldBeDated(row, round);
  }

  #rowsNear({ keys }: RunRound, row: number): number[] {
    return keys.flatMap((key) => {
      const rows = this.#rowsByKey.get(key) ?? [];
      const at = indexFrom(rows, row);
      return rows.slice(Math.max(0, at - SEARCH.rows), at + SEARCH.rows);
    });
  }

  /** How many consecutive rounds of the run, from `start` and up to `most`, match the file at this offset. */
  #lengthAt(run: RunRound[], start: number, offset: number, most: number): number {
    for (let length = 0; ; length++) {
      const round = run[start + length];
      if (length === most || !round || !this.#fits(round, round.position + offset)) return length;
    }
  }

  /**
   * Splits the run into stretches that match the file. Where one ends, as at an inserted or deleted row, the next
   * starts at the offset that matches the most rounds.
   */
  #stretchesOf<Round extends RunRound>(run: Round[]): Stretch<Round>[] {
    const stretches: Stretch<Round>[] = [];
    const atBottom = this.rows.length - 1 - (run.at(-1)?.position ?? 0);
    let [offset, next] = [this.#firstFree - (run[0]?.position ?? 0), 0];
    for (const [start, round] of run.entries()) {
      if (start < next) continue;
      const near = [this.#firstFree, ...this.#rowsNear(round, round.position + offset)];
      const offsets = [offset, 0, atBottom, ...near.map((row) => row - round.position)];
      const lengths = offsets.map((each) => this.#lengthAt(run, start, each, SEARCH.rounds));
      const longest = Math.max(...lengths);
      if (longest === 0) continue;
      offset = offsets[lengths.indexOf(longest)] ?? offset;
      next = start + this.#lengthAt(run, start, offset, run.length);
      stretches.push({ offset, rounds: run.slice(start, next) });
    }
    return stretches;
  }

  /** Whether a stretch is very unlikely to match by chance. A result that is common in the file is weak evidence. */
  #isCertain({ offset, rounds }: Stretch<RunRound>, runLength: number): boolean {
    const { length } = this.rows;
    const timesInFile = (row: number): number => this.#rowsByKey.get(this.rows[row]?.key ?? "")?.length ?? length;
    const bits = rounds.reduce((sum, { position }) => sum + Math.log2(length / timesInFile(position + offset)), 0);
    return bits >= Math.log2(runLength * length) + CERTAIN_BITS;
  }

  /**
   * Scores how much the sheet must have been edited if it does hold this run: 2 for each missing round, and 1 for each
   * place where the rows have shifted.
   */
  #editsTo(run: RunRound[], stretches: Stretch<RunRound>[]): number {
    const missing = run.length - stretches.reduce((sum, { rounds }) => sum + rounds.length, 0);
    const offset = stretches[0]?.offset ?? 0;
    const [top = 0, bottom = 0] = [run[0], run.at(-1)].map((round) => (round?.position ?? 0) + offset);
    // Rows are normally added at the bottom or the top. So it is no shift if the run is where it was, is at either end
    // of the file, or comes right after another run.
    const isInPlace =
      offset === 0 || top === 0 || this.taken.has(top - 1) || (run.length > 1 && bottom === this.rows.length - 1);
    return 2 * missing + stretches.length - (isInPlace ? 1 : 0);
  }

  #inOrder<Round extends RunRound>(run: Round[], exactly: boolean): FoundRun<Round> | undefined {
    const stretches = this.#stretchesOf(run);
    const certain = stretches.filter((stretch) => this.#isCertain(stretch, run.length));
    if (exactly && certain[0]?.rounds.length !== run.length) return undefined;
    // The fewer different results a run has, the likelier it is that another sheet resembles it.
    const variety = varietyOf(run);
    const isWhole = this.#editsTo(run, stretches) <= (variety < 3 ? 0 : variety / 2);
    const believed = isWhole ? stretches : certain;
    const [first, last] = [believed[0], believed.at(-1)];
    if (!first || !last) return undefined;

    const rounds = new Map<number, Round>();
    for (const { offset, rounds: stretch } of [...believed].sort((x, y) => y.rounds.length - x.rounds.length))
      for (const round of stretch) if (!rounds.has(round.position + offset)) rounds.set(round.position + offset, round);
    // Look nearby for the rounds that no stretch has, since their rows may have been moved. If the file is only a part
    // of the sheet, skip the rounds that lie outside that part.
    const found = new Set(rounds.values());
    const isInFile = ({ position }: Round): boolean =>
      position + first.offset >= 0 && position + last.offset < this.rows.length;
    for (const round of run) {
      if (found.has(round) || !(isWhole || isInFile(round))) continue;
      const expected = round.position + last.offset;
      const rows = this.#rowsNear(round, expected).sort((x, y) => Math.abs(x - expected) - Math.abs(y - expected));
      const row = rows.find((row) => !rounds.has(row) && this.#fits(round, row));
      if (row !== undefined) rounds.set(row, round);
    }
    return { rounds, offset: last.offset };
  }

  #inAnyOrder<Round extends RunRound>(run: Round[]): Map<number, Round> | undefined {
    // A much longer file could hold all of these results by chance.
    if (varietyOf(run) < UNMISTAKABLE || this.rows.length > 2 * run.length) return undefined;
    const rounds = new Map<number, Round>();
    const used = new Map<string, number>();
    for (const round of run) {
      const nextRow = (key: string): number => this.#rowsByKey.get(key)?.[used.get(key) ?? 0] ?? -1;
      const key = round.keys.find((key) => this.#fits(round, nextRow(key)));
      if (key === undefined) return undefined;
      rounds.set(nextRow(key), round);
      used.set(key, (used.get(key) ?? 0) + 1);
    }
    return rounds;
  }
}

function varietyOf(run: RunRound[]): number {
  return new Set(run.map(({ keys }) => keys[0])).size;
}
