import type { Role } from "../club/contract/answers.ts";
import type { ClubSummary } from "../club/contract/computer.ts";
import type { Message } from "../club/messages/message.ts";
import type { Change, FullClub } from "../club/state/backstage.ts";
import { english } from "../runtime/english.ts";
import type { PickStore } from "./picks.ts";

/**
 * Durable storage for clubs, shared by any number of instances. Each call is atomic.
 * Any call may throw `StoreUnavailable`; a write that does may or may not have happened.
 */
export interface Store extends PickStore {
  /**
   * Stores a new club. Returns false if the slug is taken, as a deleted club's is unless `replaces` is that club's
   * epoch. Repeating a successful call, with the same epoch, returns true again.
   */
  createClub(created: NewClub): Promise<boolean>;

  /** The whole club as of one version. Undefined if there is none or it is deleted. */
  load(slug: string): Promise<StoredClub | undefined>;

  /**
   * The club's current version, and its log entries after a given one. Undefined if there is no club or it is deleted.
   */
  check(query: CheckQuery): Promise<Check | undefined>;

  /**
   * Writes and logs an edit. Returns "conflict" unless the stored club is exactly one version behind in the same epoch,
   * the credential is valid and the idempotency key is unused. Returns the wait if the charges cannot be paid. In both
   * cases it changes nothing, so it is safe to repeat.
   */
  commit(edit: Commit): Promise<"committed" | "conflict" | Throttled>;

  /** Takes each charge from its token bucket. If any bucket has too little, takes none and returns how long to wait. */
  spend(charges: Charge[], now: number): Promise<"paid" | Throttled>;

  /**
   * A club's password hash and credentials. Also works for a deleted club, whose password is needed to reuse its slug.
   */
  readAccess(slug: string): Promise<Access | undefined>;

  /**
   * Changes a club's password or credentials, or deletes the club, without raising its version. Returns false and
   * changes nothing if the epoch or the password version has changed, or the credential in `by` was revoked.
   */
  changeAccess(change: AccessChange): Promise<boolean>;

  /** All clubs except deleted ones, ordered by slug. */
  listClubs(): Promise<ClubSummary[]>;

  /**
   * For a restored database: gives every club this epoch and revokes every credential. The log is kept, so that an edit
   * which is already in the backup is not applied twice if it is sent again.
   */
  renewEpochs(epoch: string): Promise<void>;

  close(): Promise<void>;
}

/** The database cannot answer now, and is expected to later. The message is fit to show to anyone. */
export class StoreUnavailable extends Error {
  constructor(
    readonly code: "waking" | "used-up" | "unavailable",
    readonly reason: Message,
    options?: ErrorOptions,
  ) {
    super(english(reason), options);
  }
}

/** The database takes no writes for now, and can still be read. */
export class StoreReadOnly extends StoreUnavailable {}

/** Thrown when the database is damaged, or unexpectedly missing or empty. The file is left as it was found. */
export class DamagedDatabase extends Error {
  constructor(
    message: string,
    readonly folder: string,
    readonly latestGood?: { file: string; at: string; clubs: ClubSummary[] },
  ) {
    super(message);
  }
}

export const retention = {
  /** How long a log entry, and so its idempotency key, is kept. Later commits prune it. */
  logMs: 7 * 24 * 60 * 60 * 1000,
  /** How many logins by password a club keeps. One more revokes the oldest. */
  logins: 100,
  /** How many addresses that have logged in a club remembers. */
  addresses: 50,
  /** The most old log entries, or full buckets, that one call deletes. */
  pruneBatch: 50,
  /**
   * The tolerance for clock differences. If the time at which a bucket will be full is further off than its capacity
   * plus this, the clock must have been set back, and the bucket counts as full.
   */
  clockSlackMs: 60_000,
};

export interface Credential {
  id: number;
  /** SHA-256 of the token, in base64url. */
  hash: string;
  role: Role;
  label: string;
  at: string;
}

export interface NewClub {
  club: FullClub;
  passwordHash: string;
  macKey: string;
  owner: Credential;
  address: string;
  replaces?: string;
}

export interface StoredClub {
  club: FullClub;
  macKey: string;
  /** When the club's version was made: the `at` of its last commit, or else of its creation. */
  editedAt: string;
}

export interface LogEntry {
  version: number;
  at: string;
  key: string;
  /** A hash of the command. It tells a repeated request from a different one under the same key. */
  fingerprint: string;
  author: string;
  summary: Message;
  made: number | null;
  /** Null if the change was too large to log. Whoever needs it must then read the club again. */
  change: Change | null;
}

export interface CheckQuery {
  slug: string;
  after: number;
  /** The most log entries to return. */
  limit: number;
  /** The hash of a credential to check. */
  credential?: string;
  /** An idempotency key to look for. */
  key?: string;
}

export interface Check {
  epoch: string;
  version: number;
  /** The log entries after version `after`, oldest first, without any that were pruned. */
  entries: LogEntry[];
  /** Whether the credential exists under the current password version. True when none was given. */
  isValid: boolean;
  /**
   * The edit that was made under the idempotency key. It is looked up after `version` is read, so no edit up to that
   * version is missed.
   */
  earlier?: LogEntry;
}

/**
 * One request's cost against a token bucket, which is stored as the time at which it will be full again. A charge makes
 * that time `costMs` later, and is refused if it would then be more than `capacityMs` away. A negative cost is a
 * refund.
 */
export interface Charge {
  bucket: string;
  costMs: number;
  capacityMs: number;
}

/** How long to wait until all the charges could be paid. */
export interface Throttled {
  waitMs: number;
}

export interface Commit {
  /**
   * The club after the edit. The store takes only its non-list fields from here, such as version, settings and match.
   * The lists' rows come from `change`.
   */
  club: FullClub;
  change: Change;
  /** The edit's log entry. `author` defaults to the credential's label. */
  entry: Omit<LogEntry, "version" | "author"> & { author?: string };
  credential?: string;
  /** The rate-limit charges, paid as of `entry.at`. */
  charges: Charge[];
}

export interface Access {
  epoch: string;
  version: number;
  deleted: boolean;
  passwordHash: string;
  passwordVersion: number;
  macKey: string;
  /** The valid credentials, oldest first. */
  credentials: Credential[];
  addresses: string[];
}

export interface AccessChange extends Pick<Access, "epoch" | "passwordVersion"> {
  slug: string;
  /** The hash of the credential that makes the change. It must still be valid. */
  by?: string;
  /** A new password's hash. It raises the password version, which revokes every credential except `add`. */
  passwordHash?: string;
  add?: Credential;
  /** A hash of the caller's IP address, to remember as having logged in at `add.at`. */
  address?: string;
  /** The hash of a credential to revoke. */
  remove?: string;
  /** Deletes the club, keeping only its slug, epoch, version, password hash and MAC key. */
  deleteClub?: boolean;
}
