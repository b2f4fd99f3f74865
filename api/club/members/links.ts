// Who a member is to the club. A member is one browser or one chat user, and is linked to the fighter under whose name
// they last joined. The link outlasts their turn and the night.
import type { Backstage, FullClub, Member, Signup } from "../state/backstage.ts";
import { memo } from "../state/memo.ts";
import { nameKeyOf } from "../state/names.ts";
import { fighterById, fighterKnownAs } from "../state/roster.ts";

/** How a member is recognised. A chat user has a `holder` too, since some bots know them only by their login. */
export type Identity = Pick<Member, "ticket" | "holder">;

/** A chat user's ticket looks like "twitch:101". A browser's is a hash, which has no colon. */
export const isFromChat = ({ ticket }: Identity): boolean => ticket.includes(":");

/** The member behind a sign-up. A browser's `holder` is left out: it is an IP address, which strangers may share. */
export function identityIn({ ticket, holder }: Identity): Identity {
  return isFromChat({ ticket }) ? { ticket, holder } : { ticket };
}

export function isSameMember(row: Partial<Identity>, { ticket, holder }: Identity): boolean {
  return row.ticket === ticket || (holder !== undefined && row.holder === holder);
}

const rowsByIdentity = memo((members: Member[]) => {
  const index = new Map<string | undefined, Member[]>();
  for (const row of members) {
    for (const key of [row.ticket, row.holder]) if (key && !index.get(key)?.push(row)) index.set(key, [row]);
  }
  return index;
});

/** The member's rows, one for each name that they have joined under. The latest is last. */
export function rowsOf(club: FullClub, { ticket, holder }: Identity): Member[] {
  const index = rowsByIdentity(club.backstage.members);
  return [...new Set([ticket, holder].flatMap((key) => index.get(key) ?? []))].sort((x, y) => x.id - y.id);
}

/** The member's sign-up, while they have one. */
export function signupOf(club: FullClub, identity: Identity): Signup | undefined {
  return club.backstage.signups.find((signup) => isSameMember(signup, identity));
}

const mergedInto = memo((merges: Backstage["merges"]) => new Map(merges.map(({ id, into }) => [id, into])));

/** The id that a fighter has now, after any merges. Undefined if they are no longer on the roster. */
export function currentId(club: FullClub, id: number): number | undefined {
  const merges = mergedInto(club.backstage.merges);
  const passed = new Set<number>();
  for (let next: number | undefined = id; next && !passed.has(next); next = merges.get(next)) {
    if (fighterById(club, next)) return next;
    passed.add(next);
  }
  return undefined;
}

/**
 * The fighter whom a member's row stands for. Someone who leaves without fighting is dropped from the roster, and has a
 * new id when the host types them in again, so they are then found by name.
 */
export function fighterIn(club: FullClub, { fighter, name }: Member): number | undefined {
  return fighter === null ? undefined : (currentId(club, fighter) ?? fighterKnownAs(club, name)?.id);
}

/**
 * The fighter whom a link gives a member who has no sign-up. The host may since have typed that fighter's name over
 * someone else's. The link then gives way, or its member would get that other viewer's place and the lobby's password.
 */
function linkedFighter(club: FullClub, link: Member): number | undefined {
  const { signups, members } = club.backstage;
  const fighter = fighterIn(club, link);
  const isSameKind = (row: Identity): boolean => isFromChat(row) === isFromChat(link);
  if (!fighter || signups.some((signup) => signup.fighter === fighter && isSameKind(signup))) return undefined;
  const idIn = (row: Member): number | undefined => (row.fighter === null ? undefined : currentId(club, row.fighter));
  if (idIn(link)) return fighter;
  // The fighter was found only by name. A link by id comes before that, and so does a later link to the same name.
  const comesFirst = (row: Member): boolean =>
    idIn(row) ? idIn(row) === fighter : row.id > link.id && nameKeyOf(row) === nameKeyOf(link);
  return members.some((row) => row.linked && isSameKind(row) && comesFirst(row)) ? undefined : fighter;
}

/** The fighter who this viewer is: that of their sign-up, or else the one to whom they are linked. */
export function fighterOf(club: FullClub, identity: Identity): number | undefined {
  const link = rowsOf(club, identity).findLast(({ linked }) => linked);
  return signupOf(club, identity)?.fighter ?? (link && linkedFighter(club, link));
}
