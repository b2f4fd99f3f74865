import { getHeapStatistics } from "node:v8";
import { LRUCache } from "lru-cache";
import { message } from "../club/messages/message.ts";
import type { Club } from "../club/state/schemas.ts";
import { applyChange } from "../club/sync/apply.ts";
import { type ShortForm, shortFormOf } from "../club/sync/shorten.ts";
import { type Check, type CheckQuery, type Store, type StoredClub, StoreUnavailable } from "../store/store.ts";
import { KeyedQueue } from "./keyed-queue.ts";

/** If a copy is more versions behind than this, loading the whole club is cheaper than replaying its log. */
const MOST_BEHIND = 200;
/** Heap bytes for one row, measured for a round with a long note. A round without a note takes a third of this. */
const ROW_BYTES = 600;
/**
 * The cache may use a quarter of the heap. The rest is needed to load a club, and to write an answer that holds one.
 */
const MOST_ROWS = Math.floor(getHeapStatistics().heap_size_limit / 4 / ROW_BYTES);
/**
 * The largest fraction of the cache that one club is counted as using. A bigger club is still cached. The cap leaves
 * room for small clubs beside it, so that reading one of them does not evict the big one.
 */
const LARGEST_SHARE = 3 / 4;

export type Confirmed = StoredClub & Pick<Check, "isValid" | "earlier">;

interface Copy {
  stored: StoredClub;
  /** The club's most recently computed short form, which may be of an earlier version than `stored`. */
  shortForm?: ShortForm;
}

function rowsIn({ stored: { club } }: Copy): number {
  const undoable = club.backstage.steps.reduce(
    (sum, { reversal }) => sum + (reversal.patch.rounds?.put?.length ?? 0),
    0,
  );
  return 1000 + club.rounds.length + club.sets.length + club.fighters.length + undoable;
}

/** Applies the log's entries to a cached club. Undefined if they cannot bring it up to date. */
function replay(copy: StoredClub, { epoch, version, entries }: Check): StoredClub | undefined {
  if (epoch !== copy.club.epoch) return undefined;
  let next = copy;
  for (const entry of entries) {
    if (!entry.change || entry.version !== next.club.version + 1) return undefined;
    next = { ...next, club: applyChange(next.club, entry.change), editedAt: entry.at };
  }
  return next.club.version === version ? next : undefined;
}

/**
 * In-memory copies of recently used clubs. `peek` may return an outdated copy; `read` and `confirm` check the store
 * first.
 */
export class ClubCache {
  readonly #copies: LRUCache<string, Copy>;
  readonly #nextReads = new Map<string, Promise<StoredClub | undefined>>();
  readonly #queue = new KeyedQueue();

  constructor(
    private readonly store: Store,
    mostRows: number = MOST_ROWS,
  ) {
    const largest = Math.floor(mostRows * LARGEST_SHARE);
    this.#copies = new LRUCache({ maxSize: mostRows, sizeCalculation: (copy) => Math.min(largest, rowsIn(copy)) });
  }

  peek(slug: string): StoredClub | undefined {
    return this.#copies.get(slug)?.stored;
  }

  shortForm(whole: Club): Club {
    const copy = this.#copies.peek(whole.slug);
    const shortForm = shortFormOf(whole, copy?.shortForm);
    if (copy) copy.shortForm = shortForm;
    return shortForm.short;
  }

  /** Reads a club. The result includes every edit that any server instance acknowledged before this call. */
  read(slug: string): Promise<StoredClub | undefined> {
    // Concurrent readers share one version check against the store, but only if it has not started yet. A check that is
    // already running may have missed an edit.
    const waiting = this.#nextReads.get(slug);
    if (waiting) return waiting;
    const close = (): void => {
      if (this.#nextReads.get(slug) === read) this.#nextReads.delete(slug);
    };
    const check = (): Promise<StoredClub | undefined> => {
      close();
      return this.peek(slug) ? this.confirm(slug, {}) : this.load(slug);
    };
    const read = this.#queue.run(slug, check, "read");
    read.catch(close);
    this.#nextReads.set(slug, read);
    return read;
  }

  /**
   * Runs `work` under this instance's lock on the club. Call `keep`, `load` and `confirm` only inside it, since they
   * change the copy.
   */
  exclusively<T>(slug: string, work: () => Promise<T>): Promise<T> {
    return this.#queue.run(slug, work);
  }

  keep(stored: StoredClub): void {
    const { slug } = stored.club;
    this.#copies.set(slug, { ...this.#copies.peek(slug), stored });
  }

  async load(slug: string): Promise<StoredClub | undefined> {
    const stored = await this.store.load(slug);
    this.#copies.set(slug, stored && { stored });
    return stored;
  }

  /**
   * Brings the copy up to date. Also reports, as of that version, whether a credential is valid and whether an
   * idempotency key was used.
   */
  async confirm(slug: string, asked: Pick<CheckQuery, "credential" | "key">): Promise<Confirmed | undefined> {
    let copy = this.peek(slug);
    for (let attempt = 0; attempt < 5; attempt++) {
      copy ??= await this.load(slug);
      const check = copy && (await this.store.check({ slug, after: copy.club.version, limit: MOST_BEHIND, ...asked }));
      if (!copy || !check) {
        this.#copies.delete(slug);
        return undefined;
      }
      const current = replay(copy, check);
      if (current) {
        if (current !== copy) this.keep(current);
        return { ...current, isValid: check.isValid, earlier: check.earlier };
      }
      copy = undefined;
    }
    throw new StoreUnavailable("unavailable", message("store.changingTooFast"));
  }
}
