// Who may pick, and under which name they are shown. A picker is a member who has picked or has chosen a name.

import { fighterOf, type Identity, isFromChat, rowsOf } from "../members/links.ts";
import { echoesHiddenName, isMemberBlocked, isNameBlocked } from "../rules/blocks.ts";
import type { FullClub } from "../state/backstage.ts";
import { limits } from "../state/limits.ts";
import { nameKey, nameKeyOf } from "../state/names.ts";
import { nameOf } from "../state/roster.ts";

export interface Picker {
  /** The member's key: see `pickerKey`. */
  member: string;
  /** The last few names that they have picked under. The current one is last. */
  names: string[];
}

/** A chat user is keyed by their login where it is known, because that is all that some bots send. */
export const pickerKey = ({ ticket, holder }: Identity): string => holder ?? ticket;

export function identityOfKey(member: string): Identity {
  return isFromChat({ ticket: member }) ? { ticket: member, holder: member } : { ticket: member };
}

export function isPickerBlocked(club: FullClub, identity: Identity, names: string[]): boolean {
  if (club.backstage.blocked.length === 0) return false;
  return isMemberBlocked(club, identity) || names.some((name) => isNameBlocked(club, name));
}

/** A picker's names after they have given `name`. It is the same array if nothing changes. */
export function withLatestName(names: string[], name: string | undefined): string[] {
  if (name === undefined || name === names.at(-1)) return names;
  return [...names.filter((other) => other !== name), name].slice(-limits.namesPerMember);
}

export interface PickerName {
  /** Null if they have given none. */
  name: string | null;
  /** Whether the name would wait for approval if it were a sign-up's, and so is kept off the air. */
  waiting: boolean;
}

/** A picker's name: that of their fighter if they are linked to one, and otherwise the last that they gave. */
export function nameOfPicker(club: FullClub, picker: Picker, isFlagged: (name: string) => boolean): PickerName {
  const identity = identityOfKey(picker.member);
  const fighter = fighterOf(club, identity);
  if (fighter) return { name: nameOf(club, fighter), waiting: false };
  const name = picker.names.at(-1) ?? rowsOf(club, identity).at(-1)?.name;
  if (name === undefined) return { name: null, waiting: false };
  const key = nameKey(name);
  const suspect = club.signups === "approve" || (club.wordFilter && isFlagged(name)) || echoesHiddenName(club, name);
  return { name, waiting: suspect && !club.backstage.allowed.some((row) => nameKeyOf(row) === key) };
}
