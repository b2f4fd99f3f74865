// A crowd of members who pick, the same on every run, and a club in which they have picked for a long time.
import { createHash } from "node:crypto";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const tokenOf = (member) => `member.${String(member).padStart(32, "0")}`;

/** The side that a member picks in a set. The split and each member's luck vary from set to set. */
export const choiceOf = (member, set) => ((member * 7919 + set * (member % 13)) % 100 < 30 + (set % 41) ? "a" : "b");

const inRepository = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

async function source(path) {
  const { runnerImport } = await import("vite");
  return (await runnerImport(inRepository(path), { logLevel: "error" })).module;
}

/**
 * Stores and scores `count` members' picks on every set that a club has played. Its server must be stopped. This calls
 * the store itself, because millions of picks would take too long over HTTP.
 */
export async function seedPicks(data, slug, count) {
  const { openSqliteStore } = await source("api/store/sqlite/store.ts");
  const { rescored } = await source("api/club/picks/scoring.ts");
  const { limits } = await source("api/club/state/limits.ts");
  const store = await openSqliteStore(join(data, "ringside.sqlite"), inRepository("sql/sqlite"));
  const { club, editedAt } = await store.load(slug);
  const members = Array.from({ length: count }, (_, n) => createHash("sha256").update(tokenOf(n)).digest("base64url"));
  const newcomers = members.map((member, n) => ({ member, names: [`Picker ${n}`], holder: "", since: editedAt }));
  for (const [index, set] of club.sets.entries()) {
    const picks = members.map((member, n) => ({ member, fighter: set[choiceOf(n, set.id)] }));
    const tallies = await store.savePicks(club, { set: set.id, pickers: index === 0 ? newcomers : [], picks });
    const keepFrom = club.sets[index + 1 - limits.pickedSets]?.id ?? 0;
    await store.scorePicks(club, rescored(club, tallies, Date.now()), keepFrom);
  }
  await store.close();
}
