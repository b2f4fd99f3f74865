// The rules for blocking a name and for hiding it. Neither edit can be undone: only unblocking removes a block.

import type { SavedBlock } from "../contract/imports.ts";
import type { Inputs } from "../contract/operations.ts";
import { refuse } from "../contract/refusal.ts";
import { hasHiddenName, hiddenNameOf, hide } from "../hiding/aliases.ts";
import { fighterIn, type Identity, identityIn, isFromChat, rowsOf } from "../members/links.ts";
import { message } from "../messages/message.ts";
import type { Backstage, FullClub, Member } from "../state/backstage.ts";
import { memo } from "../state/memo.ts";
import { nameKey, nameKeyOf } from "../state/names.ts";
import { fighterKnownAs, nameOf } from "../state/roster.ts";
import type { Fighter } from "../state/schemas.ts";
import { replaceRow, withoutRow } from "../sync/rows.ts";
import { leaveLineup } from "./lineup.ts";
import { notUndoable, type RuleContext, type Ruling, withBackstage } from "./rule.ts";

type Block = Backstage["blocked"][number];

const blocksByName = memo((blocked: Block[]) => new Map(blocked.map((row) => [nameKeyOf(row), row])));

/**
 * Whether a name is blocked. A hidden fighter's alias counts as their real name. `since` is an id: if it is given, only
 * blocks that were made after that id count.
 */
export function isNameBlocked({ backstage: { blocked, hidden } }: FullClub, name: string, since = 0): boolean {
  if (blocked.length === 0) return false;
  const typed = nameKey(name);
  const aliased = hidden.find(({ alias }) => alias.toLowerCase() === typed);
  return (blocksByName(blocked).get(aliased ? nameKeyOf(aliased) : typed)?.id ?? 0) > since;
}

export function isBlocked(club: FullClub, fighter: number, since = 0): boolean {
  return isNameBlocked(club, hiddenNameOf(club, fighter)?.name ?? nameOf(club, fighter), since);
}

/** Whether the name in a member's row is blocked, or the name that its fighter has been given since. */
export function wasBlockedAs(club: FullClub, row: Member): boolean {
  const fighter = fighterIn(club, row);
  return isNameBlocked(club, row.name) || (fighter !== undefined && isBlocked(club, fighter));
}

const blockedIdentities = memo(
  (blocked: Block[]) => new Set(blocked.flatMap(({ ticket, holder }) => [ticket, holder])),
);

/** Whether a member has ever joined under a name that is now blocked. */
export function isMemberBlocked(club: FullClub, identity: Identity): boolean {
  if (club.backstage.blocked.length === 0) return false;
  const named = blockedIdentities(club.backstage.blocked);
  const isNamed = [identity.ticket, identity.holder].some((key) => key !== undefined && named.has(key));
  return isNamed || rowsOf(club, identity).some((row) => wasBlockedAs(club, row));
}

/**
 * Whether a name contains a hidden name, comparing letters only. This catches a troll who signs up again with a space
 * or a number added.
 */
export function echoesHiddenName({ backstage }: FullClub, name: string): boolean {
  const lettersOf = (key: string): string => key.replace(/\P{L}/gu, "");
  const letters = lettersOf(nameKey(name));
  const hidden = backstage.blocked.filter((row) => row.hide).map((row) => lettersOf(nameKeyOf(row)));
  // A hidden name of three letters or fewer occurs inside too many innocent names, so only an exact match counts.
  return hidden.some((other) => (other.length > 3 ? letters.includes(other) : other !== "" && letters === other));
}

/** The roster, plus the fighters who have left it and whom an undo could bring back. Each has their latest name. */
function knownFighters({ fighters, backstage }: FullClub): Fighter[] {
  const inSteps = backstage.steps.flatMap(({ reversal }) =>
    reversal.fighters.concat(reversal.patch.fighters?.put ?? []),
  );
  return [...new Map(inSteps.concat(fighters).map((fighter) => [fighter.id, fighter])).values()];
}

/** Ends the sign-ups of blocked members, with the places that they have taken under other names. */
function withoutBlockedMembers(club: FullClub, context: RuleContext): FullClub {
  const { signups } = club.backstage;
  const ended = signups.filter((signup) => isMemberBlocked(club, identityIn(signup)));
  const next = withBackstage(club, { signups: signups.filter((signup) => !ended.includes(signup)) });
  return ended.reduce((club, { fighter }) => (fighter ? leaveLineup(club, fighter, context) : club), next);
}

/** Adds a block, removes its fighter from the line-up, and declines its sign-up if that still awaits approval. */
function withBlock(club: FullClub, block: SavedBlock, context: RuleContext): { club: FullClub; row: Block } {
  const { signups, blocked, members } = club.backstage;
  const known = fighterKnownAs(club, block.name);
  const name = hiddenNameOf(club, known?.id)?.name ?? block.name;
  const key = nameKey(name);
  const hasName = (row: { name: string }): boolean => nameKeyOf(row) === key;
  const old = blocked.find(hasName);
  const signup = signups.find((signup) => (signup.fighter === null ? hasName(signup) : signup.fighter === known?.id));
  const member = members.findLast((row) => hasName(row) || (known && fighterIn(club, row) === known.id));
  // A chat user who signed up before format 11 has a sign-up, and no row as a member.
  const { ticket, holder } = block.ticket ? block : signup && isFromChat(signup) ? signup : (member ?? block);
  const user = ticket && { ticket, ...(holder && { holder }) };
  const row = { ...(old ?? { id: context.newId(), name }), hide: Boolean(block.hide || old?.hide), ...user };
  const next = withBackstage(known ? leaveLineup(club, known.id, context) : club, {
    signups: signups.filter((other) => other !== signup),
    blocked: old ? replaceRow(blocked, row) : [...blocked, row],
  });
  return { club: withoutBlockedMembers(next, context), row };
}

function withBlockedHidden(club: FullClub): FullClub {
  return knownFighters(club)
    .filter((fighter) => hasHiddenName(club, fighter))
    .reduce(hide, club);
}

export function blockName(club: FullClub, { name, hide = false }: Inputs["blockName"], context: RuleContext): Ruling {
  const { club: next, row } = withBlock(club, { name, hide }, context);
  return notUndoable(withBlockedHidden(next), message(row.hide ? "edit.blockedAndHid" : "edit.blocked"), row.id);
}

/** Adds the blocks from another copy of the club, as if the host had just made those that it lacks. */
export function withBlocks(club: FullClub, blocks: SavedBlock[], context: RuleContext): FullClub {
  const own = new Map(club.backstage.blocked.map((row) => [nameKeyOf(row), row]));
  const lacking = blocks.filter((block) => {
    const row = own.get(nameKeyOf(block));
    return !row || (block.hide && !row.hide) || (block.ticket && block.ticket !== row.ticket);
  });
  return withBlockedHidden(lacking.reduce((next, block) => withBlock(next, block, context).club, club));
}

/** Runs on a club from a backup, with the blocks that it had before the restore. It is never refused for their number. */
export function keepBlocks(club: FullClub, { blocked }: Inputs["keepBlocks"], context: RuleContext): Ruling {
  return { ...notUndoable(withBlocks(club, blocked, context), message("edit.blocked")), restores: true };
}

export function unblockName(club: FullClub, { id }: Inputs["unblockName"]): Ruling {
  const { blocked } = club.backstage;
  if (!blocked.some((row) => row.id === id)) return refuse("not-blocked", "refusal.notBlocked");
  return notUndoable(withBackstage(club, { blocked: withoutRow(blocked, id) }), message("edit.unblocked"));
}
