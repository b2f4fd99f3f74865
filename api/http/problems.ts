import { STATUS_CODES } from "node:http";
import { Refusal, type RefusalCode, refuse } from "../club/contract/refusal.ts";
import { english } from "../runtime/english.ts";
import type { Log } from "../service/service.ts";
import { StoreUnavailable } from "../store/store.ts";
import { Payload, Reply } from "./reply.ts";

export const statuses: Record<RefusalCode, number> = {
  "bad-input": 400,
  "bad-json": 400,
  "bad-file": 400,
  "no-address": 400,
  "same-fighter": 400,
  "no-token": 401,
  "bad-token": 401,
  "bad-ticket": 401,
  "no-member": 401,
  "login-failed": 401,
  "wrong-password": 403,
  "not-allowed": 403,
  "cross-site": 403,
  "foreign-host": 403,
  "create-key-needed": 403,
  "signups-closed": 403,
  "name-blocked": 403,
  "user-blocked": 403,
  "own-set": 403,
  "no-route": 404,
  "no-club": 404,
  "no-round": 404,
  "no-fighter": 404,
  "no-night": 404,
  "no-tournament": 404,
  "no-snapshot": 404,
  "no-tunnel": 404,
  "no-key": 404,
  "no-signup": 404,
  "not-queued": 404,
  "not-blocked": 404,
  "wrong-method": 405,
  "key-reused": 409,
  "slug-taken": 409,
  "limit-reached": 409,
  "already-queued": 409,
  "name-taken": 409,
  "fought-each-other": 409,
  "empty-seat": 409,
  "seat-taken": 409,
  "seats-right": 409,
  "fight-changed": 409,
  "tournament-running": 409,
  "changes-bracket": 409,
  bounce: 409,
  "wrong-clock": 409,
  "dates-right": 409,
  "nothing-to-undo": 409,
  "nothing-to-redo": 409,
  "step-changed": 409,
  "queue-full": 409,
  "too-many-places": 409,
  "not-let-in": 409,
  "mid-set": 409,
  "has-fought": 409,
  "picks-off": 409,
  "picks-closed": 409,
  "not-in-set": 409,
  "already-imported": 409,
  "club-not-empty": 409,
  "updates-gone": 410,
  "too-large": 413,
  "rate-limited": 429,
  internal: 500,
  busy: 503,
  waking: 503,
  "used-up": 503,
  unavailable: 503,
};

/**
 * Retry-After for each kind of outage. A database that has spent its free allowance ("used-up") may be off for weeks,
 * and Azure bills each retry.
 */
const retrySeconds: Record<StoreUnavailable["code"], number> = { unavailable: 2, waking: 5, "used-up": 600 };

export const nothingHere = refuse("no-route", "refusal.noRoute");

export function problem({ code, message, retryAfter, fault }: Refusal, headers: Record<string, string> = {}): Reply {
  const status = statuses[code];
  const body = JSON.stringify({ title: STATUS_CODES[status], status, code, detail: english(message), message, fault });
  return new Reply(status, new Payload(body, "application/problem+json"), {
    ...headers,
    ...(retryAfter !== undefined && { "retry-after": String(retryAfter) }),
    ...(status === 401 && { "www-authenticate": "Bearer" }),
  });
}

/** Turns a thrown error into a refusal, and logs it by route name. The URL is not logged: it may hold an access key. */
export function refusalFor(error: unknown, routeName: string, log: Log): Refusal {
  if (error instanceof StoreUnavailable) {
    log.warn(`${routeName}: ${error.message}${error.cause instanceof Error ? ` (${error.cause.message})` : ""}`);
    return new Refusal(error.code, error.reason, retrySeconds[error.code]);
  }
  log.error(`${routeName} failed.`, error);
  return refuse("internal", "refusal.internal");
}
