import type { Inputs } from "../contract/operations.ts";
import { refuse } from "../contract/refusal.ts";
import { tonight } from "../figures/nights.ts";
import { hasHiddenName, hiddenNameOf } from "../hiding/aliases.ts";
import { identityIn } from "../members/links.ts";
import { message } from "../messages/message.ts";
import type { FullClub, Reversal, Step } from "../state/backstage.ts";
import { limits } from "../state/limits.ts";
import { fightersIn, type ListChanges, lists, type PublicListName, publicListNames } from "../state/lists.ts";
import { nameKey, spellingKey } from "../state/names.ts";
import { fighterById, fighterNamed, namesakesOf } from "../state/roster.ts";
import type { Fighter } from "../state/schemas.ts";
import { apply } from "../sync/apply.ts";
import { diff } from "../sync/diff.ts";
import { applyRows, diffRows, withoutRow } from "../sync/rows.ts";
import { isBlocked, isMemberBlocked, isNameBlocked } from "./blocks.ts";
import { mergeInto } from "./fighters.ts";
import { keepLeftOvers } from "./left-overs.ts";
import { dropSecondPlaces, joinFront, leaveLineup, lineup, nightSeats, seated, setExcluded } from "./lineup.ts";
import { type Accepted, type RuleContext, type Ruling, withBackstage } from "./rule.ts";
import { signupWith } from "./signups.ts";

function away({ upcoming }: FullClub): Set<number> {
  return new Set(upcoming.filter(({ excluded }) => excluded).map(({ fighter }) => fighter));
}

/** The fighters who are marked away in one of the two states and not in the other. */
function toggledBetween(x: FullClub, y: FullClub): number[] {
  const [inX, inY] = [away(x), away(y)];
  return [...inX, ...inY].filter((id) => inX.has(id) !== inY.has(id));
}

function fightersPut<Name extends PublicListName>(name: Name, patch: ListChanges<Name>): number[] {
  return (patch[name]?.put ?? []).flatMap((row) => fightersIn(name, row));
}

function reversalOf(before: FullClub, after: FullClub): Reversal {
  const patch = diff(after, before);
  const [was, is] = [lineup(before), lineup(after)];
  const inRows = publicListNames.flatMap((name) => fightersPut(name, patch));
  const mentioned = new Set([
    ...(patch.match ? [...seated(patch.match), ...seated(nightSeats(before))] : []),
    ...inRows,
  ]);
  const fighters = before.fighters.filter(({ id }) => mentioned.has(id));
  const namesakes = fighters.concat(patch.fighters?.put ?? []).flatMap((fighter) => namesakesOf(before, fighter));
  const hid = (diffRows(before.fighters, after.fighters)?.put ?? []).filter(
    (fighter) => hasHiddenName(after, fighter) && fighterById(before, fighter.id) && !hiddenNameOf(before, fighter.id),
  );
  const merges = diffRows(after.backstage.merges, before.backstage.merges);
  return {
    patch,
    fighters: [...new Set([...fighters, ...namesakes])],
    arrived: [...is].filter((id) => !was.has(id)),
    left: [...was].filter((id) => !is.has(id)),
    toggled: toggledBetween(before, after),
    signups: diffRows(after.backstage.signups, before.backstage.signups)?.put ?? [],
    ...(diffRows(before.backstage.lobby, after.backstage.lobby) && { lobby: before.backstage.lobby }),
    ...(merges && { merges }),
    ...(hid.length > 0 && { hid: hid.map(({ id }) => id) }),
    ...(after.match.slot && { seated: after.match.set }),
  };
}

/**
 * Pushes a step that turns `after` back into `before` onto the undo or redo stack. A new edit empties the redo stack.
 */
export function recordStep(
  before: FullClub,
  after: FullClub,
  { summary, history }: Accepted,
  context: RuleContext,
): FullClub {
  if (history === "notUndoable") return after;
  const reversal = reversalOf(before, after);
  if (!history && Object.keys(reversal.patch).length === 0 && !reversal.lobby) return after;
  const { steps } = after.backstage;
  const kept = history ? steps : steps.filter(({ stack }) => stack === "undo").slice(1 - limits.undoSteps);
  const step: Step = {
    id: context.newId(),
    stack: "undo",
    message: summary,
    ...history,
    edit: context.key ?? null,
    reversal,
  };
  return withBackstage(after, { steps: [...kept, step] });
}

/**
 * Whether `other` has taken the name that an undo would give back to `old`. The caller has checked that both names have
 * the same `nameKey`. Old data may hold two fighters whose names now count as one, such as D'Arc and D’Arc. They remain
 * separate fighters if both already had those names when the step was made.
 */
function hasTakenName(old: Fighter, other: Fighter, { id, message, reversal }: Step): boolean {
  if (other.id === old.id) return false;
  // A step that was stored before format 8 has no message key, and its `reversal.fighters` omits fighters with an
  // equivalent name. For such a step, assume that `other` had the name if they are older than the step.
  const wasNamesake =
    message.key === null
      ? other.id < id
      : reversal.fighters.some(({ id, name }) => id === other.id && name === other.name);
  return !wasNamesake || spellingKey(other.name) === spellingKey(old.name);
}

/**
 * When an undo restores the seats, this removes the tournament forfeits that were recorded since the step. Blocking an
 * entrant causes such forfeits, and makes no undo step that would remove them. `followBracket` records them again if
 * those sets come up again.
 */
function withoutLaterForfeits(club: FullClub, { id, reversal }: Step): FullClub {
  if (!reversal.patch.match) return club;
  const later = club.sets.filter((set) => set.slot && set.forfeit && (set.id > id || set.id === reversal.seated));
  return later.length > 0 ? apply(club, { sets: { remove: later.map((set) => set.id) } }) : club;
}

/** If the undo deletes a night, move that night's remaining forfeits to the current night. */
function keepSetsInNights(club: FullClub, { reversal }: Step): FullClub {
  const gone = reversal.patch.nights?.remove ?? [];
  const put = club.sets.filter(({ night }) => night && gone.includes(night));
  return put.length > 0
    ? apply(club, { sets: { put: put.map((set) => ({ ...set, night: tonight(club).id })) } })
    : club;
}

/** Applies the step's patch. Fighters are only added here: `settle` removes those who are no longer needed. */
function restoreRows(club: FullClub, step: Step): FullClub {
  const { patch, fighters, signups, hid = [], lobby = club.backstage.lobby } = step.reversal;
  // A rename is not undone if the old name has since been blocked, or now belongs to another fighter.
  const fits = (fighter: Fighter): boolean => {
    const current = fighterById(club, fighter.id);
    if (!current || current.name === fighter.name) return true;
    const namesake = fighterNamed(club, fighter.name);
    const taken = namesake && hasTakenName(fighter, namesake, step);
    return !taken && !isNameBlocked(club, fighter.name, step.id);
  };
  const renamed = apply(club, { ...patch, fighters: { put: patch.fighters?.put?.filter(fits) } });
  const forgotten = fighters.filter(({ id }) => !fighterById(renamed, id));
  const restored = dropSecondPlaces(apply(renamed, { fighters: { put: forgotten } }));
  // A chat user who has joined again keeps the newer sign-up.
  const put = signups.filter(({ id, ticket }) => (signupWith(club, ticket)?.id ?? id) === id);
  // `hid` lists the fighters whom the step hid, by renaming them to a hidden name. Unhide only those, and only if the
  // host has not blocked them since.
  const hidden = club.backstage.hidden.filter(({ id }) => !hid.includes(id) || isBlocked(club, id, step.id));
  return withBackstage(restored, {
    signups: applyRows(club.backstage.signups, { put }, lists.signups),
    merges: applyRows(club.backstage.merges, step.reversal.merges, lists.merges),
    lobby,
    hidden,
  });
}

/**
 * Keeps an undo from reversing what viewers did after the step. Fighters who have joined since then stay in the
 * line-up, and those who have left or been blocked since then stay out of it.
 */
function keepJoinsAndLeaves(now: FullClub, restored: FullClub, { id, reversal }: Step, context: RuleContext): FullClub {
  const [here, there] = [lineup(now), lineup(restored)];
  const signedUpSince = new Set(now.backstage.signups.filter((signup) => signup.id > id).map(({ fighter }) => fighter));
  // A member may have been blocked for another name than the one that they had this place under.
  const ofBlockedMembers = reversal.signups.filter((signup) => isMemberBlocked(restored, identityIn(signup)));
  const returns = (fighter: number): boolean =>
    reversal.left.includes(fighter) &&
    !isBlocked(restored, fighter, id) &&
    !ofBlockedMembers.some((signup) => signup.fighter === fighter);
  const gone = [...there].filter((fighter) => !here.has(fighter) && !returns(fighter));
  const displaced = [...here].filter(
    (fighter) => !there.has(fighter) && (signedUpSince.has(fighter) || !reversal.arrived.includes(fighter)),
  );
  const withoutLeavers = gone.reduce((club, fighter) => leaveLineup(club, fighter, context), restored);
  return displaced.reduceRight((club, fighter) => joinFront(club, fighter, context), withoutLeavers);
}

/** Keeps an undo from changing whether a fighter is away, if they marked themselves as away or back after the step. */
function keepAbsences(now: FullClub, restored: FullClub, { reversal }: Step, context: RuleContext): FullClub {
  const [here, there, absent] = [lineup(now), lineup(restored), away(now)];
  return toggledBetween(now, restored)
    .filter((fighter) => here.has(fighter) && there.has(fighter) && !reversal.toggled.includes(fighter))
    .reduce((club, fighter) => setExcluded(club, fighter, absent.has(fighter), context), restored);
}

/** If an undo restores a fighter, and a new fighter has taken the same name in the meantime, this merges the two. */
function mergeNamesakes(now: FullClub, restored: FullClub, step: Step, context: RuleContext): FullClub {
  const returning = diffRows(now.fighters, restored.fighters)?.put;
  if (!returning) return restored;
  const owners = new Map(returning.map((fighter) => [nameKey(fighter.name), fighter]));
  return restored.fighters.reduce((club, fighter) => {
    const owner = owners.get(nameKey(fighter.name));
    return owner && hasTakenName(owner, fighter, step) ? mergeInto(club, fighter.id, owner.id, context) : club;
  }, restored);
}

function takeStep(club: FullClub, stack: Step["stack"], expected: number | undefined, context: RuleContext): Ruling {
  const step = club.backstage.steps.findLast((step) => step.stack === stack);
  if (!step) return refuse(`nothing-to-${stack}`, "refusal.nothingToUndo", { stack });
  if (expected !== undefined && expected !== step.id) {
    return refuse("step-changed", "refusal.stepChanged", { stack, edit: step.message });
  }
  const rows = keepSetsInNights(restoreRows(withoutLaterForfeits(club, step), step), step);
  const present = keepJoinsAndLeaves(club, rows, step, context);
  const restored = keepLeftOvers(club, keepAbsences(club, present, step, context), step);
  return {
    club: withBackstage(mergeNamesakes(club, restored, step, context), {
      steps: withoutRow(club.backstage.steps, step.id),
    }),
    summary: message(stack === "undo" ? "edit.undid" : "edit.redid", { edit: step.message }),
    history: { stack: stack === "undo" ? "redo" : "undo", message: step.message },
    restores: true,
  };
}

export function undo(club: FullClub, { step }: Inputs["undo"], context: RuleContext): Ruling {
  return takeStep(club, "undo", step, context);
}

export function redo(club: FullClub, { step }: Inputs["redo"], context: RuleContext): Ruling {
  return takeStep(club, "redo", step, context);
}
