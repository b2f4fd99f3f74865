import { english } from "../runtime/english.ts";
import { DamagedDatabase } from "../store/store.ts";
import { Failure } from "./failure.ts";
import { replaceDatabase } from "./operator.ts";
import { prompt } from "./prompt.ts";
import { warn } from "./terminal.ts";

const MAX_LISTED = 10;

async function confirmRestore(): Promise<boolean> {
  while (true) {
    const text = "Restore it? Type yes or no, and press Enter: ";
    const answer = (await prompt({ text, noTerminalAdvice: "" }).catch(() => "no")).trim();
    if (/^(y|yes|n|no)$/i.test(answer)) return /^y/i.test(answer);
  }
}

/**
 * If `error` is a damaged database, offers to restore the latest good snapshot, and resolves once it is restored.
 * Rethrows `error` if it is anything else, or if there is no good snapshot or no terminal to ask at.
 */
export async function offerSnapshot(error: unknown, database: string): Promise<void> {
  if (!(error instanceof DamagedDatabase && error.latestGood && process.stderr.isTTY)) throw error;
  const { file, at, clubs } = error.latestGood;
  const when = new Date(at).toLocaleString(undefined, { dateStyle: "full", timeStyle: "short" });
  warn(error.message);
  warn(`The latest good backup is from ${when}: ${file}`);
  warn(english("command.clubsInBackup", { clubs: clubs.length }));
  for (const { title, rounds } of clubs.slice(0, MAX_LISTED))
    warn(`  ${english("command.clubInBackup", { title, rounds })}`);
  warn("Restoring it loses what was recorded since. You will have to log in again, and make new links for helpers.");
  if (await confirmRestore()) return replaceDatabase(database, file);
  throw new Failure(
    "failed",
    `Nothing was changed. To restore it after all, start Ringside again. To begin with no clubs, give the folder ${error.folder} another name.`,
  );
}
