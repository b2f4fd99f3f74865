// Checks a file's rounds as a whole: whether they are sorted newest first, and whether each is listed twice.
import type { FileRound, ImportOptions } from "../club/contract/imports.ts";
import { message } from "../club/messages/message.ts";
import type { Findings } from "./findings.ts";
import { reversed } from "./scores.ts";

/** How many rounds must also appear with their sides swapped. With fewer, real rematches could match by chance. */
const MIRROR_SAMPLE = 20;

/**
 * Reverses a file that is sorted newest first. Sorting by time later is not enough, because rounds with the same time
 * keep the file's order.
 */
export function oldestFirst<Round extends FileRound>(
  rounds: Round[],
  { order }: ImportOptions,
  findings: Findings,
): Round[] {
  const steps = { up: 0, down: 0, level: 0 };
  for (const [index, { at }] of rounds.entries()) {
    const before = rounds[index - 1]?.at;
    if (at && before) steps[at === before ? "level" : at > before ? "up" : "down"]++;
  }
  if (order ? order === "oldest-first" : steps.down <= steps.up) return rounds;
  if (!order && steps.level > 0) findings.warn(message("file.newestFirst"));
  return rounds.reverse();
}

/** Whether the file seems to list each round twice, once from each fighter's side, as some sites' exports do. */
export function isListedTwice(rounds: FileRound[]): boolean {
  if (rounds.length < MIRROR_SAMPLE) return false;
  // Look for swapped copies of the first rounds only, which is enough to rule out most files.
  const keyOf = ({ a, b, outcome, at }: FileRound): string => [a, b, outcome, at].join("\n");
  const sample = rounds.slice(0, MIRROR_SAMPLE);
  const missing = new Set(
    sample.map((round) => keyOf({ ...round, a: round.b, b: round.a, outcome: reversed(round.outcome) })),
  );
  const names = new Set(sample.map(({ b }) => b));
  for (const round of rounds) if (names.has(round.a)) missing.delete(keyOf(round));
  return (
    missing.size === 0 &&
    rounds.filter(({ outcome }) => outcome === "a").length === rounds.filter(({ outcome }) => outcome === "b").length
  );
}
