// Encodes an imported round's `source`: a compact record of the row that it came from. No edit changes it, so the row
// is still recognised after a merge, a rename or a correction.
import { nameKey } from "../state/names.ts";
import type { Outcome, Round } from "../state/schemas.ts";

/**
 * Where an undated row was in its sheet. A run is all the undated rows of one sheet, even if they were added by several
 * imports.
 */
export interface Place {
  run: number;
  /** The row's index, where 0 is the first round of the first import. Rows added above that later are negative. */
  position: number;
  /** The tag (see `tagOf`) of the tab's name, if the row came from a workbook. */
  tab?: number;
}

export interface Source {
  /** `a` and `b` are the tags (see `tagOf`) of the two names, as the row spelled them. */
  a: number;
  b: number;
  outcome: Outcome;
  place?: Place;
}

/**
 * A name's tag: a hash that has only 12 bits on purpose. Rounds are public and a name may be hidden later, so a tag
 * must not reveal the name. One name in every 4,096 has the same tag.
 */
export function tagOf(name: string): number {
  // FNV-1a, whose high bits are the best mixed.
  let hash = 0x811c9dc5;
  for (const character of nameKey(name)) hash = Math.imul(hash ^ (character.codePointAt(0) ?? 0), 0x01000193);
  return Math.imul(hash ^ (hash >>> 15), 0x01000193) >>> 20;
}

const OUTCOMES: Outcome[] = ["a", "b", "draw"];

/** Encodes a source as base-36 numbers joined by dots: the two tags with the outcome, then the `Place` if any. */
export function writeSource({ a, b, outcome, place }: Source): string {
  const result = ((a << 12) | b) * OUTCOMES.length + OUTCOMES.indexOf(outcome);
  return [result, place?.run, place?.position, place?.tab].flatMap((part) => part?.toString(36) ?? []).join(".");
}

/** Undefined for a round that was not imported, or was imported before format 9. */
export function sourceOf({ source }: Round): Source | undefined {
  if (!source) return undefined;
  const [result = 0, run, position, tab] = source.split(".").map((part) => Number.parseInt(part, 36));
  const tags = Math.floor(result / OUTCOMES.length);
  const place = run === undefined || position === undefined ? undefined : { run, position, tab };
  return { a: tags >> 12, b: tags & 0xfff, outcome: OUTCOMES[result % OUTCOMES.length] ?? "draw", place };
}
