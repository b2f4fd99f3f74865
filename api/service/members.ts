// What a member on the viewer page can read and change of themselves. Their secret is their only proof: the browser
// makes it, and the server stores only its hash.
import type { Answer } from "../club/contract/answers.ts";
import { Refusal, refuse } from "../club/contract/refusal.ts";
import { fighterOf, type Identity, rowsOf, signupOf } from "../club/members/links.ts";
import { isPickerBlocked } from "../club/picks/pickers.ts";
import { isMemberBlocked } from "../club/rules/blocks.ts";
import { userBlocked } from "../club/rules/members.ts";
import { placedAs } from "../club/rules/signups.ts";
import { alreadyQueued } from "../club/rules/upcoming.ts";
import { nameOf } from "../club/state/roster.ts";
import type { StoredClub } from "../store/store.ts";
import { lookUp, readClub } from "./gate.ts";
import { lobbyFor } from "./lobby.ts";
import { submitPick } from "./picks/intake.ts";
import { readOwnTotal } from "./picks/reads.ts";
import { dropTables } from "./picks/table.ts";
import { anonymousCosts, buckets } from "./rate-limits.ts";
import type { Caller, Service } from "./service.ts";
import { editAsViewer } from "./signups.ts";
import { randomText } from "./tokens.ts";

/** A caller who has sent a well-formed secret. The club need not know them yet. */
export interface MemberCall {
  service: Service;
  slug: string;
  caller: Caller;
  member: Identity;
}

const noMember = refuse("no-member", "refusal.noMember");

/** The names that a member has picked under. Undefined if they have neither picked nor chosen a name. */
async function pickerNames({ service, slug, member }: MemberCall): Promise<string[] | undefined> {
  return (await service.store.readPickers(slug, { members: [member.ticket] })).pickers[0]?.names;
}

async function whoIs(call: MemberCall, stored: StoredClub): Promise<Answer<"me"> | Refusal> {
  const [{ service, member }, { club }] = [call, stored];
  const [signup, fighter] = [signupOf(club, member), fighterOf(club, member)];
  if (signup?.fighter === null) return { name: signup.name, fighter: null, waiting: signup.claim ? "claim" : "signup" };
  if (fighter) {
    const lobby = isMemberBlocked(club, member) ? undefined : lobbyFor(stored, fighter, service.now());
    return { name: nameOf(club, fighter), fighter, lobby };
  }
  const [names, joinedAs] = [await pickerNames(call), rowsOf(club, member).at(-1)?.name];
  return names || joinedAs ? { name: names?.at(-1) ?? joinedAs ?? null, fighter: null } : noMember;
}

export async function readMe(call: MemberCall): Promise<Answer<"me"> | Refusal> {
  const stored = await readClub(call.service, call.slug);
  if (stored instanceof Refusal) return stored;
  const me = await whoIs(call, stored);
  if (me instanceof Refusal || !stored.club.picks) return me;
  const total = await readOwnTotal(call.service, stored, call.member);
  return total instanceof Refusal ? total : { ...me, tonight: total };
}

/** Names a member who is not a fighter. A fighter's name is on air, so only the host may change that. */
export async function nameMe(call: MemberCall, name: string): Promise<Answer<"me"> | Refusal> {
  const { service, slug, caller, member } = call;
  const stored = service.limits.payInMemory([buckets.picks(caller.address)]) ?? (await readClub(service, slug));
  if (stored instanceof Refusal) return stored;
  const { club } = stored;
  if (fighterOf(club, member) || signupOf(club, member)) return refuse("has-fought", "refusal.namedByHost");
  const namesake = placedAs(club, name);
  if (namesake) return alreadyQueued(club, namesake);
  const named = await submitPick(service, slug, { identity: member, address: caller.address, name });
  return named instanceof Refusal ? named : { name, fighter: null, tonight: named.tonight };
}

export async function pickAsMember(
  { service, slug, caller, member }: MemberCall,
  { set, fighter }: { set: number; fighter: number },
): Promise<Answer<"picked"> | Refusal> {
  const { address } = caller;
  const ballot = { set, fighter, at: service.now() };
  const stored = service.limits.payInMemory([buckets.picks(address)]) ?? (await lookUp(service, slug, caller));
  const picked =
    stored instanceof Refusal ? stored : await submitPick(service, slug, { identity: member, address, ballot });
  return picked instanceof Refusal ? picked : { counts: picked.counts, tonight: picked.tonight };
}

/** Forgets a member's names, link and picks. A blocked member is refused, or this would be a way around the block. */
export async function forgetMe(call: MemberCall): Promise<undefined | Refusal> {
  const { service, slug, caller, member } = call;
  const stored = (await service.limits.pay(anonymousCosts(caller.address))) ?? (await readClub(service, slug));
  if (stored instanceof Refusal) return stored;
  if (isPickerBlocked(stored.club, member, (await pickerNames(call)) ?? [])) return userBlocked;
  if (rowsOf(stored.club, member).length > 0) {
    const command = { type: "forgetMember", input: { ticket: member.ticket } } as const;
    const answer = await editAsViewer(service, caller, { slug, command, costs: [] });
    if (answer instanceof Refusal) return answer;
  }
  await service.store.forgetPicker(slug, member.ticket, randomText(16));
  dropTables(service, slug);
  return undefined;
}
