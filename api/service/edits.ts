// The path of an edit: decide on the cached club, commit if the store agrees, then publish.

import type { Answer } from "../club/contract/answers.ts";
import type { Command } from "../club/contract/operations.ts";
import { Refusal, refuse } from "../club/contract/refusal.ts";
import { showsHiddenName } from "../club/hiding/aliases.ts";
import { message } from "../club/messages/message.ts";
import { type Decision, decide } from "../club/rules/decide.ts";
import type { FullClub } from "../club/state/backstage.ts";
import type { Update } from "../club/state/schemas.ts";
import { diff } from "../club/sync/diff.ts";
import { blocksName } from "../club/sync/rewinder.ts";
import type { Commit, LogEntry } from "../store/store.ts";
import { type Editor, noClub, tokenEnded } from "./gate.ts";
import { announce } from "./live.ts";
import { withFinalCounts } from "./picks/final-counts.ts";
import { prepared } from "./prepared.ts";
import { buckets, type Cost, times, tooMany } from "./rate-limits.ts";
import { type Log, type Service, timestamp } from "./service.ts";
import { digest, randomText } from "./tokens.ts";

/** A change larger than this many bytes is logged without its rows. A reader that needs it reloads the whole club. */
const MOST_LOGGED = 256 * 1024;
/**
 * A change larger than this many bytes is charged to a separate rate limit, so that an import and its undo cannot use
 * up the limit for recording results.
 */
const MOST_SMALL = 8 * 1024;
/** The most retries after a version conflict. Each conflict means that another instance committed an edit. */
const MOST_RACES = 200;

export interface EditRequest {
  slug: string;
  command: Command;
  costs: Cost[];
  /**
   * Whose rate limit is charged for the bytes written. Editors, chat and viewers at one address have separate limits.
   */
  payer: { address: string; kind: "editor" | "chat" | "viewer" };
  log: Log;
  key?: string;
  credential?: string;
  /** How long ago the editor made the edit, if it has waited offline. The rule runs as of that time. */
  ageMs?: number;
  /** Who made the edit, as shown in the desk's list of recent edits. The default is the name of the login or key. */
  author?: string;
  /** Further costs that depend on the edit's result, such as the number of rounds imported. */
  costsOf?(made: number): Cost[];
}

type Logged = Pick<LogEntry, "version" | "at" | "made" | "change">;
type Stamp = Pick<LogEntry, "at" | "key" | "fingerprint">;

interface Saved {
  made: number | null;
  update: Update;
  published: Promise<boolean>;
}

/**
 * Turns a log entry into the update that clients receive. The patch is omitted if it contains a name that is now
 * hidden.
 */
export function updateOf(club: FullClub, { version, at, change }: Logged): Update {
  const update = { club: club.slug, epoch: club.epoch, version, editedAt: at };
  if (!change || showsHiddenName(club, change.patch)) return update;
  return { ...update, follows: change.follows, patch: change.patch, ...(blocksName(change) && { blocked: true }) };
}

/**
 * Starts publishing a committed edit. It is called under the club's lock, so that an instance publishes in version
 * order. The caller awaits `published` after releasing the lock, so that a slow publisher delays no other edit.
 */
function saved(service: Service, club: FullClub, logged: Logged, log: Log): Saved {
  const update = updateOf(club, logged);
  return { made: logged.made, update, published: announce(service, update, log) };
}

/**
 * What the log keeps of a change whose entry is `bytes` long: the change and its reverse patch, or as much of that as
 * fits. The reverse patch is not charged to the rate limit, because its rows were charged when they were written.
 */
function toLog(before: FullClub, { club, change }: Decision, bytes: number): LogEntry["change"] {
  if (bytes > MOST_LOGGED) return null;
  const reverse = diff(club, before);
  return bytes + Buffer.byteLength(JSON.stringify(reverse)) > MOST_LOGGED ? change : { ...change, reverse };
}

function editOf(
  service: Service,
  request: EditRequest,
  stamp: Stamp,
  before: FullClub,
  decision: Decision,
): Commit & { costs: Cost[] } {
  const { club, change, summary, id } = decision;
  const { author, credential, payer } = request;
  const whole = { ...stamp, author, summary, made: id ?? null, change };
  const bytes = Buffer.byteLength(JSON.stringify(whole));
  const byteCost = buckets[bytes > MOST_SMALL ? "largeEdits" : "smallEdits"](payer.address, payer.kind);
  const costs = [...request.costs, ...(request.costsOf?.(id ?? 0) ?? []), times(bytes, byteCost)];
  const entry = { ...whole, change: toLog(before, decision, bytes) };
  return { club, change, entry, credential, costs, charges: service.limits.charges(costs) };
}

async function save(service: Service, request: EditRequest, stamp: Stamp): Promise<Saved | Refusal> {
  const { clubs, store } = service;
  const { slug, command, credential, key, log, ageMs = 0 } = request;
  const madeAt = new Date(Math.max(0, Date.parse(stamp.at) - ageMs)).toISOString();
  let copy = clubs.peek(slug) ?? (await clubs.load(slug));

  for (let race = 0; copy && race < MOST_RACES; race++) {
    const decision = decide(copy.club, await prepared(store, command, copy), madeAt, key);
    if (decision instanceof Refusal) {
      // Do not trust a first refusal: the cached club may be outdated, or this may be a repeat of an edit that
      // succeeded.
      if (race > 0) return decision;
    } else {
      const counted = await withFinalCounts(store, copy.club, decision);
      const change = { ...counted.change, follows: copy.editedAt };
      const { costs, ...edit } = editOf(service, request, stamp, copy.club, { ...counted, change });
      const result = await store.commit(edit);
      if (result === "committed") {
        const { club } = counted;
        clubs.keep({ macKey: copy.macKey, club, editedAt: stamp.at });
        // After the commit, so that no viewer sees a round that a crash could erase.
        return saved(service, club, { ...edit.entry, version: club.version }, log);
      }
      if (result !== "conflict") return tooMany(costs, result);
    }

    const confirmed = await clubs.confirm(slug, { credential, key: stamp.key });
    if (credential && confirmed?.isValid === false) return tokenEnded(service, credential);
    if (confirmed?.earlier?.fingerprint === stamp.fingerprint)
      return saved(service, confirmed.club, confirmed.earlier, log);
    if (confirmed?.earlier) {
      return refuse("key-reused", "refusal.keyReused");
    }
    copy = confirmed;
  }
  return copy ? new Refusal("busy", message("refusal.tooManyRaces"), 1) : noClub;
}

export async function edit(service: Service, request: EditRequest): Promise<Answer<"edit"> | Refusal> {
  const limited = service.limits.payInMemory(request.costs);
  if (limited) return limited;
  const stamp = {
    at: timestamp(service),
    // Every edit has an idempotency key, made up here if the caller sent none. If the database's reply to a commit is
    // lost, the key shows whether that commit took effect.
    key: digest(request.key ?? randomText(24)),
    fingerprint: digest(JSON.stringify(request.command)),
  };
  const result = await service.clubs.exclusively(request.slug, () => save(service, request, stamp));
  if (result instanceof Refusal) return result;
  const { made, update, published } = result;
  return { version: update.version, ...(made !== null && { id: made }), update, published: await published };
}

/**
 * Builds the `EditRequest` for an editor's command. Commands that a desk relays from chat have a separate rate limit,
 * so that chat spam cannot stop the editor from recording results.
 */
export function editorRequest({ slug, address, credential, log }: Editor, command: Command, key?: string): EditRequest {
  const fromChat = command.type === "relayChat";
  const cost = buckets[fromChat ? "chat" : "edits"](address, slug);
  const payer = { address, kind: fromChat ? "chat" : "editor" } as const;
  return { slug, command, key, credential, log, costs: [cost], payer, ...(fromChat && { author: "Twitch chat" }) };
}
