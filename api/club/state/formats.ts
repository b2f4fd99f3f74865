// Upgrades JSON that an older release stored, as it is read: a club's settings, undo steps, the log, an export.json and
// a desk's outbox. Formats only ever gain fields, so old data is recognised by the fields that it lacks.
// A new setting needs no code here, and nor does a new field that has a default in its schema.

import { endedSet, leaderOf, roundsBySet } from "../figures/sets.ts";
import { type Message, verbatim } from "../messages/message.ts";
import type { Change, FullClub, HiddenName, Step } from "./backstage.ts";
import { fromKeys } from "./keys.ts";
import { backstageListNames, type ListChanges, type ListName, publicListNames, type Rows } from "./lists.ts";
import { emptyLists } from "./new-club.ts";
import { fighterById } from "./roster.ts";
import type { Club, EndedSet, Fighter, Patch } from "./schemas.ts";
import { defaultSettings } from "./settings.ts";

/** The current version of the stored data: the number of the last migration, and an export's `formatVersion`. */
export const FORMAT = 11;

const rowUpgrades: { [Name in ListName]?: (row: Rows[Name]) => Rows[Name] } = {
  rounds(round) {
    if (round.fileTime !== undefined) return round;
    // Format 1 had no `fileTime`. An imported round that had no date can be recognised by its time's milliseconds.
    return { ...round, fileTime: round.night === null && !/\.000Z$/.test(round.at) ? "none" : null };
  },
  steps(step) {
    // Up to format 7 a step had an English `label` in place of a message. Migration 008 converted the table of steps,
    // but not the steps inside the log.
    const { message = verbatim(Object(step).label) } = step;
    return { ...step, message, reversal: upgradePatchIn(step.reversal) };
  },
};

export function upgradeRow<Name extends ListName>(name: Name, row: Rows[Name]): Rows[Name] {
  return rowUpgrades[name]?.(row) ?? row;
}

function upgradeLists<Names extends ListName>(
  names: Names[],
  changes: ListChanges<NoInfer<Names>>,
): ListChanges<Names> {
  return fromKeys<ListChanges<Names>>(names, (name) => {
    const rows = changes[name];
    return rows?.put && { ...rows, put: rows.put.map((row) => upgradeRow(name, row)) };
  });
}

function upgradePatchIn<Holder extends { patch: Patch }>(holder: Holder): Holder {
  return { ...holder, patch: { ...holder.patch, ...upgradeLists(publicListNames, holder.patch) } };
}

export function upgradeChange({ backstage, ...change }: Change): Change {
  return upgradePatchIn({ ...change, backstage: { ...backstage, ...upgradeLists(backstageListNames, backstage) } });
}

export function upgradeSettings(stored: object): object {
  return { ...defaultSettings, ...stored };
}

/** The fields that every release has exported. A file that lacks one of them is damaged, not just old. */
const IN_EVERY_EXPORT = [
  ...["title", "rotation", "firstTo", "maxStreak", "requeue", "signups", "queueCap", "delay", "twitchChannel"],
  ...["fighters", "nights", "rounds", "upcoming"],
];

/** Gives an old export defaults for the settings and lists added since. Its rows are upgraded by `upgradeRow`. */
export function upgradeExport(file: object): Record<string, unknown> {
  const blank = Object.entries({ ...defaultSettings, ...emptyLists(publicListNames) });
  return { ...Object.fromEntries(blank.filter(([name]) => !IN_EVERY_EXPORT.includes(name))), ...file };
}

/**
 * Rebuilds the ended sets from the rounds, because format 1 stored no sets. Its recaps gave each set to whoever led
 * when it ended, so `firstTo` is taken to be the leader's wins. A tied set is taken to have needed one more win, and so
 * is abandoned. Migration 002 does the same in SQL.
 */
export function setsOfFormat1({ rounds, match }: Pick<Club, "rounds" | "match">): EndedSet[] {
  const sets = [...roundsBySet(rounds)].flatMap(([id, rounds]) => {
    const { leader, wins } = leaderOf(rounds);
    return (id !== match.set && endedSet(id, rounds, leader === undefined ? wins + 1 : wins)) || [];
  });
  return sets.sort((x, y) => x.id - y.id);
}

/** Gives each set the night of its last round, which format 2 did not store. Migration 003 does the same in SQL. */
export function setsOfFormat2({ rounds, sets }: Pick<Club, "rounds" | "sets">): EndedSet[] {
  const nights = new Map(rounds.map(({ set, night }) => [set, night]));
  return sets.map((set) => ({ ...set, night: nights.get(set.id) ?? null }));
}

/** A fighter's row in an undo step, with the real name in place of an alias. */
function unaliased(hidden: HiddenName[], fighter: Fighter): Fighter {
  const row = hidden.find(({ id, alias }) => id === fighter.id && alias === fighter.name);
  return row ? { id: row.id, name: row.name, label: fighter.label ?? row.label } : fighter;
}

/**
 * Repairs two faults in hidden names stored by format 7 or older, whose rules saw aliases. An undo step may hold an
 * alias as if it were a real name. And a hidden fighter who was renamed, and so made public again, may still have a row
 * in `hidden`.
 */
export function upgradeHiddenNames(club: FullClub): FullClub {
  const { hidden, steps } = club.backstage;
  if (hidden.length === 0) return club;
  function upgradeStep(step: Step): Step {
    if (step.message.key !== null) return step;
    const { patch, fighters } = step.reversal;
    const real = (rows: Fighter[]): Fighter[] => rows.map((fighter) => unaliased(hidden, fighter));
    const rows = fighters.concat(patch.fighters?.put ?? []);
    if (real(rows).every((row, index) => row === rows[index])) return step;
    const put = patch.fighters?.put && { fighters: { ...patch.fighters, put: real(patch.fighters.put) } };
    return { ...step, reversal: { ...step.reversal, fighters: real(fighters), patch: { ...patch, ...put } } };
  }
  const stillHidden = hidden.filter(({ id, alias }) => (fighterById(club, id)?.name ?? alias) === alias);
  return { ...club, backstage: { ...club.backstage, hidden: stillHidden, steps: steps.map(upgradeStep) } };
}

/** An edit that waits in a desk's outbox, with the fields that have changed since format 1. */
interface StoredEdit {
  command: { type: string };
  /** Up to format 7, `summary` and `refused` were English sentences. */
  summary: string | Message;
  refused?: string | Message;
  /**
   * Format 1's record of provisional ids. `standIns` maps an input field to the name of the fighter that its id meant.
   * If the field was an undo step, it maps to the step's label.
   */
  standIns?: Record<string, string>;
  reverses?: string;
}

export function upgradeOutboxEdit<Edit extends StoredEdit>(stored: Edit): Edit {
  const { standIns, reverses, summary, refused } = stored;
  if (typeof summary === "object") return stored;
  const edit = {
    ...stored,
    summary: verbatim(summary),
    ...(typeof refused === "string" && { refused: verbatim(refused) }),
  };
  if (!standIns) return edit;
  const list = edit.command.type.endsWith("Upcoming") ? "upcoming" : "fighters";
  const provisional = Object.entries(standIns).map(([field, name]) =>
    field === "step" ? { field, list: "steps", identity: reverses, label: name } : { field, list, identity: name },
  );
  return { ...edit, standIns: undefined, provisional };
}
