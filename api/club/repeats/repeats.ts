// Finds the rows of a file that the club already has. Rows are compared with the club's rounds and their `source`, not
// with earlier files. So this works for a file that has been saved again or extended, and after an import was undone.
// Each round matches at most one row, so identical rows in one file all count.
import type { FileRound, FileRows } from "../contract/imports.ts";
import { hiddenNameOf } from "../hiding/aliases.ts";
import type { FullClub } from "../state/backstage.ts";
import { fighterKnownAs, nameOf } from "../state/roster.ts";
import type { Outcome, Round } from "../state/schemas.ts";
import { type Source, sourceOf, tagOf } from "./round-source.ts";
import { RunFinder, type RunRound } from "./runs.ts";

export interface Repeats {
  /** For each row that the club already has, its index and the round that it matches. */
  rounds: Map<number, Round>;
  /**
   * The run (see `Place`) that the file's new undated rows join. A row's position in it is its index minus `offset`.
   */
  run?: { id: number; offset: number };
}

interface ClubRound {
  round: Round;
  source: Source | undefined;
  /**
   * The `resultKey`s, made from name tags, that the round's row may have now. The first is the result as it was
   * imported. The others include changes made at the desk, which the host may have made in the sheet too. Empty if the
   * round has no `source`.
   */
  keys: string[];
}

/**
 * A key for a result that does not depend on which fighter is written first. `a` and `b` are both ids, or both tags.
 */
function resultKey(a: number, b: number, outcome: Outcome): string {
  if (outcome === "draw") return `${Math.min(a, b)}=${Math.max(a, b)}`;
  return outcome === "a" ? `${a}>${b}` : `${b}>${a}`;
}

function clubRoundsOf(club: FullClub): ClubRound[] {
  const tags = new Map(club.fighters.map(({ id }) => [id, tagOf(hiddenNameOf(club, id)?.name ?? nameOf(club, id))]));
  const thenAndNow = <Value>(then: Value, now: Value = then): Value[] => (then === now ? [then] : [then, now]);
  return club.rounds.map((round) => {
    const source = sourceOf(round);
    const keys: string[] = [];
    if (source)
      for (const outcome of thenAndNow(source.outcome, round.outcome))
        for (const a of thenAndNow(source.a, tags.get(round.a)))
          for (const b of thenAndNow(source.b, tags.get(round.b))) keys.push(resultKey(a, b, outcome));
    return { round, source, keys };
  });
}

/**
 * The times that a round's row may have in the file. An undated or future-dated row was given the time of its import,
 * so its `fileTime` counts too. That does not apply to a round that belongs to a run, which `matchRuns` finds instead.
 */
function timesOf({ round: { at, fileTime }, source }: ClubRound): string[] {
  return fileTime && !source?.place ? [at, fileTime] : [at];
}

class Matcher {
  readonly rounds = new Map<number, Round>();
  readonly #matched = new Set<Round>();

  constructor(private readonly rows: FileRows["rounds"]) {}

  isMatched(round: Round): boolean {
    return this.#matched.has(round);
  }

  /**
   * Matches each unmatched round with the first unmatched row that has the same result and time. `resultsOf` gives the
   * result keys that a round accepts, and `rowResults` has each row's key.
   */
  byTime(
    rounds: ClubRound[],
    resultsOf: (round: ClubRound) => string[],
    rowResults: string[],
    rowTimes = ({ at }: FileRows["rounds"][number]): string[] => [at ?? "none"],
  ): void {
    const waiting = rounds.filter(({ round }) => !this.isMatched(round));
    if (waiting.length === 0) return;
    const free = new Map<string, number[]>();
    for (const [index, row] of [...this.rows.entries()].reverse()) {
      for (const time of this.rounds.has(index) ? [] : rowTimes(row)) {
        const key = `${rowResults[index]} ${time}`;
        if (!free.get(key)?.push(index)) free.set(key, [index]);
      }
    }
    for (const each of waiting) {
      const keys = resultsOf(each).flatMap((result) => timesOf(each).map((time) => `${result} ${time}`));
      const index = keys.reduce<number | undefined>((found, key) => found ?? free.get(key)?.pop(), undefined);
      if (index === undefined || this.rounds.has(index)) continue;
      this.rounds.set(index, each.round);
      this.#matched.add(each.round);
    }
  }
}

interface Run {
  id: number;
  tab: number | undefined;
  rounds: (RunRound & { round: Round })[];
}

/** Groups the undated rounds by their run, oldest run first. */
function runsOf(rounds: ClubRound[]): Run[] {
  const runs = new Map<number, Run>();
  for (const { round, source, keys } of rounds) {
    if (!source?.place) continue;
    const { run: id, position, tab } = source.place;
    const run = runs.get(id) ?? { id, tab, rounds: [] };
    run.rounds.push({ round, position, keys, at: round.at });
    runs.set(id, run);
  }
  for (const run of runs.values()) run.rounds.sort((x, y) => x.position - y.position);
  return [...runs.values()];
}

/** Adds the rows of each run that is in the file to `matched`, and returns the run that new rows continue. */
function matchRuns(runs: Run[], file: FileRows, keys: string[], matched: Map<number, Round>): Repeats["run"] {
  if (runs.length === 0) return undefined;
  const finder = new RunFinder(
    file.rounds.map(({ at }, index) => ({ key: keys[index] ?? "", at })),
    matched,
  );
  const otherTabs = new Set<number | undefined>(file.tabs?.filter((tab) => tab !== file.tab).map(tagOf));
  if (file.tab !== undefined) otherTabs.delete(tagOf(file.tab));
  const found = new Map<Run, number | undefined>();
  // Try the longest runs first, because a short run may also match part of a long one. Then retry the unmatched runs
  // oldest first: a short run is accepted if it comes right after a matched one, as when the host has imported a sheet
  // piece by piece.
  for (const run of [...[...runs].sort((x, y) => y.rounds.length - x.rounds.length), ...runs]) {
    // A run that was imported from another tab of this workbook matches only if this tab holds an exact copy of it.
    const match = found.has(run) ? undefined : finder.find(run.rounds, otherTabs.has(run.tab));
    if (!match) continue;
    for (const [index, { round }] of match.rounds) matched.set(index, round);
    found.set(run, otherTabs.has(run.tab) ? undefined : match.offset);
  }
  const continued = runs.findLast((run) => found.get(run) !== undefined);
  return continued && { id: continued.id, offset: found.get(continued) ?? 0 };
}

function resultsBy(rows: FileRound[], numberOf: (name: string) => number): string[] {
  const numbers = new Map([...new Set(rows.flatMap(({ a, b }) => [a, b]))].map((name) => [name, numberOf(name)]));
  return rows.map(({ a, b, outcome }) => resultKey(numbers.get(a) ?? 0, numbers.get(b) ?? 0, outcome));
}

export function findRepeats(club: FullClub, file: FileRows): Repeats {
  const matcher = new Matcher(file.rounds);
  if (club.rounds.length === 0) return { rounds: matcher.rounds };
  const idOf = (name: string): number => fighterKnownAs(club, name)?.id ?? 0;
  const byId = resultsBy(file.rounds, idOf);
  const byTag = resultsBy(file.rounds, tagOf);
  const asItIs = ({ round: { a, b, outcome } }: ClubRound): string[] => [resultKey(a, b, outcome)];
  const all = clubRoundsOf(club);
  const edited = all.filter(({ keys }) => keys.length > 1);

  // Names can share a tag, so tags are compared only for the rounds that have changed since their import.
  matcher.byTime(
    all.filter(({ keys }) => keys.length <= 1),
    asItIs,
    byId,
  );
  matcher.byTime(edited, ({ keys }) => keys.slice(0, 1), byTag);
  matcher.byTime(edited, asItIs, byId);
  matcher.byTime(edited, ({ keys }) => keys, byTag);
  const older = all.filter(({ round, source }) => !source && round.night === null);
  matcher.byTime(older, asItIs, byId, ({ formerTimes = [] }) => formerTimes);
  if (file.rounds.some(({ formerOutcome }) => formerOutcome)) {
    const asFormerly = file.rounds.map((row) => ({ ...row, outcome: row.formerOutcome ?? row.outcome }));
    matcher.byTime(older, asItIs, resultsBy(asFormerly, idOf), ({ at, formerTimes = [] }) => [
      at ?? "none",
      ...formerTimes,
    ]);
  }

  const runs = runsOf(all.filter(({ round }) => !matcher.isMatched(round)));
  return { rounds: matcher.rounds, run: matchRuns(runs, file, byTag, matcher.rounds) };
}
