// Prepares the rows of a file that the club does not have yet. Each gets its `source`, and its fighters' current names.
import type { FileRound, FileRows } from "../contract/imports.ts";
import type { FullClub } from "../state/backstage.ts";
import { fighterKnownAs, nameOf } from "../state/roster.ts";
import type { Round } from "../state/schemas.ts";
import { findRepeats, type Repeats } from "./repeats.ts";
import { sourceOf, tagOf, writeSource } from "./round-source.ts";

export type NewRow = FileRound & { source: string };

/**
 * Maps each name in the file that the club no longer has to the fighter it became, by a rename or a merge. The evidence
 * is who now has that name's place in the rounds that were imported earlier. A single such round counts only if it is
 * that fighter's only round, because otherwise the host may just have corrected it.
 */
function successorsOf(club: FullClub, rows: FileRound[], repeats: Repeats): Map<string, number> {
  const gone = new Set([...new Set(rows.flatMap(({ a, b }) => [a, b]))].filter((name) => !fighterKnownAs(club, name)));
  const fighters = new Map<string, number[]>();
  for (const [index, round] of repeats.rounds) {
    for (const name of [rows[index]?.a ?? "", rows[index]?.b ?? ""].filter((name) => gone.has(name))) {
      const id = sourceOf(round)?.a === tagOf(name) ? round.a : round.b;
      if (!fighters.get(name)?.push(id)) fighters.set(name, [id]);
    }
  }
  const roundsFought = new Map<number, number>();
  for (const { a, b } of fighters.size > 0 ? club.rounds : [])
    for (const id of [a, b]) roundsFought.set(id, (roundsFought.get(id) ?? 0) + 1);
  const successors = new Map<string, number>();
  for (const [name, [id = 0, ...others]] of fighters)
    if (others.length > 0 ? others.every((other) => other === id) : roundsFought.get(id) === 1)
      successors.set(name, id);
  return successors;
}

const lastRun = (rounds: Round[]): number =>
  rounds.reduce((last, round) => Math.max(last, sourceOf(round)?.place?.run ?? 0), 0);

/** The rows to add, in the file's order. With `keepsRepeats`, rows that the club already has are added again. */
export function newRowsOf(club: FullClub, file: FileRows, keepsRepeats = false): NewRow[] {
  const repeats: Repeats = keepsRepeats ? { rounds: new Map() } : findRepeats(club, file);
  const successors = successorsOf(club, file.rounds, repeats);
  const run = repeats.run ?? { id: lastRun(club.rounds) + 1, offset: 0 };
  const tab = file.tab === undefined ? undefined : tagOf(file.tab);
  const tags = new Map<string, number>();
  const tag = (name: string): number => tags.get(name) ?? tags.set(name, tagOf(name)).get(name) ?? 0;
  const idOf = (name: string): number | undefined => successors.get(name) ?? fighterKnownAs(club, name)?.id;
  function currentName(name: string): string {
    const id = successors.get(name);
    return id === undefined ? name : nameOf(club, id);
  }

  return file.rounds.flatMap(({ a, b, outcome, at, note }, index) => {
    // Merging two fighters deletes the rounds between them. Do not import those rounds again.
    const wasDropped = (successors.has(a) || successors.has(b)) && idOf(a) === idOf(b);
    if (repeats.rounds.has(index) || wasDropped) return [];
    const place = at ? undefined : { run: run.id, position: index - run.offset, tab };
    const source = writeSource({ a: tag(a), b: tag(b), outcome, place });
    return { a: currentName(a), b: currentName(b), outcome, at, note, source };
  });
}
