import { type Message, type MessageKey, message, type Values } from "../messages/message.ts";
import type { FileFault } from "./imports.ts";

export type RefusalCode =
  // The request
  | "bad-input"
  | "bad-json"
  | "too-large"
  | "no-route"
  | "wrong-method"
  | "no-address"
  | "key-reused"
  | "rate-limited"
  // Access
  | "no-token"
  | "bad-token"
  | "bad-ticket"
  | "login-failed"
  | "wrong-password"
  | "not-allowed"
  | "cross-site"
  | "foreign-host"
  | "create-key-needed"
  | "no-snapshot"
  | "no-tunnel"
  | "no-key"
  // The club
  | "no-club"
  | "slug-taken"
  | "updates-gone"
  | "limit-reached"
  | "same-fighter"
  | "no-round"
  | "no-fighter"
  | "no-night"
  | "not-queued"
  | "already-queued"
  | "name-taken"
  | "fought-each-other"
  | "empty-seat"
  | "seat-taken"
  | "seats-right"
  | "fight-changed"
  | "bounce"
  | "wrong-clock"
  | "dates-right"
  | "nothing-to-undo"
  | "nothing-to-redo"
  | "step-changed"
  // Tournaments
  | "no-tournament"
  | "tournament-running"
  | "changes-bracket"
  // Sign-ups
  | "signups-closed"
  | "name-blocked"
  | "user-blocked"
  | "queue-full"
  | "too-many-places"
  | "no-signup"
  | "not-let-in"
  | "not-blocked"
  | "mid-set"
  // Members and picks
  | "no-member"
  | "has-fought"
  | "picks-off"
  | "picks-closed"
  | "not-in-set"
  | "own-set"
  // Files
  | "bad-file"
  | "already-imported"
  | "club-not-empty"
  // The server
  | "busy"
  | "waking"
  | "used-up"
  | "unavailable"
  | "internal";

/** A "no", as a value. `code` is for programs, `message` tells a person what to do, and `retryAfter` is in seconds. */
export class Refusal {
  constructor(
    readonly code: RefusalCode,
    readonly message: Message,
    readonly retryAfter?: number,
    readonly fault?: FileFault,
  ) {}
}

export function refuse(code: RefusalCode, key: MessageKey, values?: Values): Refusal {
  return new Refusal(code, message(key, values));
}
