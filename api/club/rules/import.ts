import type { FileRound, SavedClub } from "../contract/imports.ts";
import type { Inputs } from "../contract/operations.ts";
import { Refusal, refuse } from "../contract/refusal.ts";
import { hasHiddenName, withRealNames } from "../hiding/aliases.ts";
import { message } from "../messages/message.ts";
import { newRowsOf } from "../repeats/new-rows.ts";
import type { FullClub } from "../state/backstage.ts";
import { lists, publicListNames } from "../state/lists.ts";
import { nameKey, spellingKey } from "../state/names.ts";
import { Enrolment } from "../state/roster.ts";
import type { Round } from "../state/schemas.ts";
import { applyRows } from "../sync/rows.ts";
import { withBlocks } from "./blocks.ts";
import { GAP } from "./lineup.ts";
import { againstThemselves } from "./rounds.ts";
import { type RuleContext, type Ruling, withBackstage } from "./rule.ts";

/**
 * Names that differ only in punctuation, such as D'Arc and D’Arc, are normally one fighter. If they fight each other in
 * the file, it comes from an older club that had both, so both are added to the roster.
 */
function withNamesakesWhoMeet(club: FullClub, rounds: FileRound[], context: RuleContext): FullClub {
  const keys = new Map<string, string>();
  const keyOf = (name: string): string | undefined => keys.get(name) ?? keys.set(name, nameKey(name)).get(name);
  const meeting = new Set(rounds.filter(({ a, b }) => keyOf(a) === keyOf(b)).flatMap(({ a, b }) => [a, b]));
  if (meeting.size === 0) return club;
  const known = new Set(club.fighters.map(({ name }) => spellingKey(name)));
  const newcomers = [...meeting].filter((name) => !known.has(spellingKey(name)) && known.add(spellingKey(name)));
  return {
    ...club,
    fighters: [...club.fighters, ...newcomers.map((name) => ({ id: context.newId(), name, label: null }))],
  };
}

/** Adds a file's rounds to the history, ordered by their dates. Tonight, the seats and the queue do not change. */
export function importRounds(
  club: FullClub,
  { repeats, ...file }: Inputs["importRounds"],
  context: RuleContext,
): Ruling {
  const { rounds } = file;
  const fresh = newRowsOf(club, file, repeats === "keep");
  const repeated = rounds.length - fresh.length;
  if (repeated > 0 && !repeats) {
    const reason = message("refusal.alreadyImported", { repeats: repeated, count: rounds.length });
    return new Refusal("already-imported", reason, undefined, { option: "repeats", repeats: repeated });
  }

  const roster = new Enrolment(withNamesakesWhoMeet(club, fresh, context), context.newId);
  const ids = new Map<string, number>();
  const idOf = (name: string): number => ids.get(name) ?? enrol(name);
  function enrol(name: string): number {
    const id = roster.idOf(name);
    ids.set(name, id);
    return id;
  }
  const alone = fresh.find(({ a, b }) => idOf(a) === idOf(b));
  if (alone) return againstThemselves(alone.a);
  const put = fresh.map(({ a, b, outcome, at: written, note, source }): Round => {
    // A future date is replaced by the current time, or every later live round would be dated in the future too.
    const [at, fileTime] = written && written <= context.now ? [written, null] : [context.now, written ?? "none"];
    return { id: context.newId(), a: idOf(a), b: idOf(b), outcome, at, note, night: null, set: null, fileTime, source };
  });
  return {
    club: { ...club, fighters: roster.fighters, rounds: applyRows(club.rounds, { put }, lists.rounds) },
    summary: message("edit.importedRounds", { count: put.length }),
    id: put.length,
  };
}

/** Gives the imported fighters who are listed under an alias their real names, which `decide` then hides again. */
function withHiddenFighters(club: FullClub, hidden: NonNullable<SavedClub["hidden"]>): FullClub {
  const realNames = new Map(hidden.filter((row) => hasHiddenName(club, row)).map((row) => [row.id, row]));
  const put = club.fighters.flatMap(({ id, name: alias }) => {
    const row = realNames.get(id);
    return row ? { ...row, alias } : [];
  });
  return withRealNames(withBackstage(club, { hidden: applyRows(club.backstage.hidden, { put }, lists.hidden) }));
}

/** The file's ids are kept, so links to fighters and nights still work. */
export function importClub(club: FullClub, file: Inputs["importClub"], context: RuleContext): Ruling {
  const { blocked = [], hidden = [], ...saved } = file;
  if (club.fighters.length > 0) {
    return refuse("club-not-empty", "refusal.clubNotEmpty");
  }
  const { match, upcoming, rounds } = saved;
  context.reserveId(Math.max(match.set, match.paused?.set ?? 0, (match.paused ?? match).leftOver?.before ?? 0));
  for (const name of publicListNames) for (const { id } of saved[name]) context.reserveId(id);
  for (const { set } of rounds) context.reserveId(set ?? 0);
  for (const { rank } of upcoming) context.reserveId(Math.ceil(rank / GAP));
  return {
    // The blocks go in before the fighters, so that they move nobody: the file's line-up already reflects them.
    club: withHiddenFighters({ ...withBlocks(club, blocked, context), ...saved }, hidden),
    summary: message("edit.importedClub", { count: rounds.length }),
    id: rounds.length,
    restores: true,
  };
}
