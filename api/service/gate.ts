// Authentication. A token's MAC is checked here, in memory. Whether the token has been revoked is checked in the store,
// as part of the request's own work.

import type { Role } from "../club/contract/answers.ts";
import { Refusal, refuse } from "../club/contract/refusal.ts";
import { type Identity, signupOf } from "../club/members/links.ts";
import { list, type Message, message } from "../club/messages/message.ts";
import { ownPlace } from "../club/rules/signups.ts";
import type { FullClub } from "../club/state/backstage.ts";
import type { StoredClub } from "../store/store.ts";
import { anonymousCosts, buckets, times } from "./rate-limits.ts";
import type { Caller, Service } from "./service.ts";
import { digest, roleOf } from "./tokens.ts";

export interface Editor extends Caller {
  slug: string;
  role: Role;
  /** The token's hash. */
  credential: string;
}

export const noClub = refuse("no-club", "refusal.noClub");
export const crossSite = refuse("cross-site", "refusal.crossSite");
export const foreignHost = refuse("foreign-host", "refusal.foreignHost");
const badToken = refuse("bad-token", "refusal.badToken");

export function tokenEnded(service: Service, credential: string): Refusal {
  service.endedTokens.set(credential, true);
  return badToken;
}

function recognise(service: Service, stored: StoredClub | undefined, caller: Caller): Editor | undefined {
  if (!stored || !caller.token) return undefined;
  const role = roleOf(stored.macKey, caller.token);
  const credential = digest(caller.token);
  return role && !service.endedTokens.has(credential)
    ? { ...caller, slug: stored.club.slug, role, credential }
    : undefined;
}

export async function readClub(service: Service, slug: string): Promise<StoredClub | Refusal> {
  return (await service.clubs.read(slug)) ?? noClub;
}

/** The cached club, which may be out of date. The store is read only if the club is not cached. */
export async function lookUp(service: Service, slug: string, caller: Caller): Promise<StoredClub | Refusal> {
  return (
    service.clubs.peek(slug) ?? service.limits.payInMemory([buckets.lookups(caller.address)]) ?? readClub(service, slug)
  );
}

async function identify(service: Service, slug: string, caller: Caller): Promise<Editor | Refusal> {
  if (!caller.token) return refuse("no-token", "refusal.noToken");
  const copy = await lookUp(service, slug, caller);
  if (copy instanceof Refusal) return copy;
  const editor = recognise(service, copy, caller);
  // Any web page can make a browser send a GET to the remote-control routes. Such a request with a bad token must not
  // use up this address's login attempts.
  if (!editor && caller.crossSite) return crossSite;
  return editor ?? (await service.limits.pay(anonymousCosts(caller.address))) ?? badToken;
}

/**
 * Asks the store whether a token is still valid. The check has a rate limit for each token, so a revoked token cannot
 * drain the editors' limit.
 */
export async function checkToken(service: Service, { slug, credential }: Editor): Promise<Refusal | undefined> {
  const limited = service.limits.payInMemory([buckets.tokenChecks(credential)]);
  if (limited) return limited;
  const check = await service.store.check({ slug, after: 0, limit: 0, credential });
  if (!check) return noClub;
  return check.isValid ? undefined : tokenEnded(service, credential);
}

const describeRole = (role: Role): Message => message("refusal.role", { role });

export async function admitEditor(
  service: Service,
  slug: string,
  caller: Caller,
  roles: Role[],
): Promise<Editor | Refusal> {
  const editor = await identify(service, slug, caller);
  if (editor instanceof Refusal || roles.includes(editor.role)) return editor;
  const ended = await checkToken(service, editor);
  if (ended) return ended;
  const needed = list("or", roles.map(describeRole));
  return refuse("not-allowed", "refusal.wrongRole", { needed, role: describeRole(editor.role) });
}

const hasOwnPlace = (club: FullClub, viewer: Identity): boolean =>
  Boolean(signupOf(club, viewer) ?? ownPlace(club, viewer));

/** Whether the caller's token holds a sign-up or a place, according to the cached club. */
export async function holdsTicket(service: Service, slug: string, caller: Caller): Promise<boolean> {
  const copy = await lookUp(service, slug, caller);
  return !(copy instanceof Refusal) && hasOwnPlace(copy.club, { ticket: digest(caller.token ?? "") });
}

/**
 * Rate-limits a read by IP address. If others at that address have used up its limit, a caller with a token or a ticket
 * gets a separate one. A revoked token still has a correct MAC, so the store is asked first whether it is valid.
 */
export async function admitReader(service: Service, slug: string, caller: Caller): Promise<Refusal | undefined> {
  const { limits } = service;
  const limited = limits.payInMemory([buckets.reads(caller.address)]);
  if (!limited || !caller.token) return limited;
  if (await holdsTicket(service, slug, caller)) return limits.payInMemory([buckets.ticketReads(digest(caller.token))]);
  const copy = await lookUp(service, slug, caller);
  const editor = copy instanceof Refusal ? undefined : recognise(service, copy, caller);
  if (!editor || (await checkToken(service, editor))) return limited;
  return limits.payInMemory([buckets.editorReads(caller.address, slug)]);
}

/**
 * Charges the rate limit for computing an expensive response. An editor is charged by token, not by IP address, so that
 * others at the same address cannot use up the editor's limit.
 */
export function payForWork(service: Service, stored: StoredClub, caller: Caller, work: number): Refusal | undefined {
  const payer = recognise(service, stored, caller)?.credential ?? caller.address;
  return service.limits.payInMemory([times(work, buckets.readWork(payer))]);
}
