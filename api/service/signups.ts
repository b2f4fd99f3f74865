// The edits that viewers make to their own sign-ups. Viewers do not log in: a member's secret, or a ticket, proves which
// sign-up is theirs.

import type { Answer } from "../club/contract/answers.ts";
import type { Command } from "../club/contract/operations.ts";
import { Refusal, refuse } from "../club/contract/refusal.ts";
import { fighterOf, type Identity, signupOf } from "../club/members/links.ts";
import { entryOf } from "../club/rules/lineup.ts";
import { badTicket, ownPlace, placedAs, signupWith } from "../club/rules/signups.ts";
import type { FullClub } from "../club/state/backstage.ts";
import { nameKey, nameKeyOf } from "../club/state/names.ts";
import { fighterNamed, nameOf } from "../club/state/roster.ts";
import { type EditRequest, edit } from "./edits.ts";
import { holdsTicket, lookUp, readClub } from "./gate.ts";
import { lobbyFor } from "./lobby.ts";
import { entrantWith, passFor } from "./passes.ts";
import { anonymousCosts, buckets } from "./rate-limits.ts";
import type { Caller, Service } from "./service.ts";
import { addressTag, digest, MEMBER_PREFIX, memberWith, randomText } from "./tokens.ts";

function ticketOf({ token }: Caller): string | Refusal {
  return token ? digest(token) : refuse("no-token", "refusal.noTicket");
}

export function editAsViewer(
  service: Service,
  { address, log }: Caller,
  request: Pick<EditRequest, "slug" | "command" | "costs" | "key">,
): Promise<Answer<"edit"> | Refusal> {
  return edit(service, { ...request, payer: { address, kind: "viewer" }, log, author: "A viewer" });
}

/** The answer to a member who asks again for a place that they have, as when the first answer was lost. */
function samePlace(club: FullClub, member: Identity, name: string): Answer<"edit"> | undefined {
  const [signup, fighter] = [signupOf(club, member), fighterOf(club, member)];
  const isSame = signup
    ? nameKeyOf(signup) === nameKey(name) || signup.fighter === fighterNamed(club, name)?.id
    : fighter !== undefined && fighter === placedAs(club, name);
  if (!isSame) return undefined;
  const { slug, epoch, version } = club;
  const id = fighter && signup?.fighter !== null ? entryOf(club, fighter)?.id : undefined;
  return { version, id, update: { club: slug, epoch, version }, published: true };
}

/** Signs a viewer up. A member's secret serves as the ticket. Any other caller gets a ticket for this place alone. */
export async function signUp(
  service: Service,
  slug: string,
  caller: Caller,
  name: string,
): Promise<Answer<"ticket"> | Refusal> {
  const secret = caller.token?.startsWith(MEMBER_PREFIX) ? caller.token : undefined;
  const member = secret === undefined ? undefined : memberWith(secret);
  if (member instanceof Refusal) return member;
  const copy = await lookUp(service, slug, caller);
  if (copy instanceof Refusal) return copy;
  const ticket = secret ?? randomText(24);
  const holder = addressTag(copy.macKey, caller.address);
  const input = { name, ticket: digest(ticket), holder, ...(member && { member: true }) };
  const answer = await editAsViewer(service, caller, {
    slug,
    command: { type: "signUp", input },
    costs: anonymousCosts(caller.address),
  });
  if (!(answer instanceof Refusal)) return { ...answer, ticket };
  // A rule's refusal is always confirmed against the store, so the cached club is now up to date.
  const club = answer.retryAfter === undefined && service.clubs.peek(slug)?.club;
  const repeated = member && club && samePlace(club, member, name);
  return repeated ? { ...repeated, ticket } : answer;
}

export async function editSignup(
  service: Service,
  slug: string,
  caller: Caller,
  { command, key }: { command: (ticket: string) => Command; key?: string },
): Promise<Answer<"edit"> | Refusal> {
  const ticket = ticketOf(caller);
  if (ticket instanceof Refusal) return ticket;
  // A valid ticket has its own rate limit. A school or a mobile network shares one IP address, and others there must
  // not be able to stop a viewer from leaving or marking themselves away.
  const own = await holdsTicket(service, slug, caller);
  const costs = own ? [buckets.ticket(ticket), buckets.allTickets(slug)] : anonymousCosts(caller.address);
  // The idempotency key is prefixed with the ticket, so that a viewer cannot use up a key that an editor is about to
  // send.
  return editAsViewer(service, caller, { slug, command: command(ticket), costs, key: key && `${ticket} ${key}` });
}

export async function readSignup(service: Service, slug: string, caller: Caller): Promise<Answer<"signup"> | Refusal> {
  const ticket = ticketOf(caller);
  if (ticket instanceof Refusal) return ticket;
  const stored = await readClub(service, slug);
  if (stored instanceof Refusal) return stored;
  const { club } = stored;
  const signup = signupWith(club, ticket);
  if (signup?.fighter === null) return { name: signup.name, fighter: null };
  const fighter = ownPlace(club, { ticket }) ?? entrantWith(stored, caller.token);
  if (!fighter) return badTicket;
  const lobby = lobbyFor(stored, fighter, service.now());
  return { name: nameOf(club, fighter), fighter, lobby, pass: passFor(stored, fighter) };
}
