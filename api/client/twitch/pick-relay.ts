import { LRUCache } from "lru-cache";
import { limits } from "../../club/state/limits.ts";
import type { Club } from "../../club/state/schemas.ts";
import { backoff } from "../backoff.ts";
import { logIfThrows, logUnlessApiError } from "../bugs.ts";
import { type RelayedPick, relayPicks } from "../pick-reads.ts";
import type { ChatPick } from "./lines.ts";
import type { ChatRelayOptions } from "./relay.ts";

/** The pause after a batch, in which the next one fills. There is none while a full batch is waiting. */
export const PAUSE_MS = 250;
/**
 * A pick that could not be sent for this long is dropped. A desk that is offline does not know whether the pair has
 * changed, and "!pick 1" must not count for a pair that the user never saw.
 */
export const EXPIRY_MS = 15_000;
/** The most users whose picks may wait. It is as many as the server's rate limit takes at once. */
export const MAX_WAITING = 10_000;
/** The most bytes of picks in one request, leaving room for the JSON around them. */
const MAX_BYTES = limits.jsonBytes - 1000;

export interface PickRelayOptions extends Pick<ChatRelayOptions, "link" | "onTokenEnded"> {
  /** The desk's copy of the club, if it has loaded. */
  club(): Club | undefined;
  /** Called with "done", "overflow", or the code of the refusal or failure. */
  onOutcome(outcome: string): void;
}

interface Waiting {
  pick: RelayedPick;
  /** The set that was running when the pick was typed. */
  set: number | undefined;
  typedAt: number;
}

/**
 * Sends picks from chat to the server in batches, one request at a time. It shares no queue with `ChatRelay` or the
 * outbox, so a flood of picks delays neither a `!join` nor the host. Sending a pick twice changes nothing, so several
 * desks may relay the same chat.
 */
export class PickRelay {
  /** Each user's latest pick, by their id. */
  readonly #waiting = new Map<string, Waiting>();
  readonly #seenIds = new LRUCache<string, true>({ max: MAX_WAITING });
  #sending = false;
  #stopped = false;

  constructor(private readonly options: PickRelayOptions) {}

  receive({ id, command: _, ...pick }: ChatPick): void {
    // Twitch may deliver a line again, which must not replace a later pick.
    if (this.#seenIds.has(id)) return;
    this.#seenIds.set(id, true);
    const next = { pick, set: this.options.club()?.match.set, typedAt: Date.now() };
    const isFull = this.#waiting.size >= MAX_WAITING && !this.#waiting.has(pick.user);
    const refusal = this.#predictRefusal(next) ?? (isFull && "overflow");
    if (refusal) this.#report(refusal);
    else this.#waiting.set(pick.user, next);
    void this.#drain();
  }

  stop(): void {
    this.#stopped = true;
  }

  #report(outcome: string): void {
    if (!this.#stopped) logIfThrows(() => this.options.onOutcome(outcome));
  }

  /** Why a pick need not be sent. Whether the time for picks has run out is left to the server, and to its clock. */
  #predictRefusal({ set, typedAt }: Waiting): string | undefined {
    const club = this.options.club();
    if (!club?.picks) return "picks-off";
    if (!club.match.picksUntil || club.match.set !== set) return "picks-closed";
    return Date.now() - typedAt > EXPIRY_MS ? "expired" : undefined;
  }

  async #drain(): Promise<void> {
    if (this.#sending) return;
    this.#sending = true;
    for (let failures = 0; this.#waiting.size > 0 && !this.#stopped; ) {
      const retryAfterMs = await this.#send(this.#nextBatch());
      failures = retryAfterMs === undefined ? 0 : failures + 1;
      if (failures === 0 && this.#waiting.size >= limits.relayedPicks) continue;
      const pause = retryAfterMs === undefined ? PAUSE_MS : Math.max(retryAfterMs, backoff(failures - 1));
      await new Promise((resolve) => setTimeout(resolve, pause));
    }
    this.#sending = false;
  }

  /** The oldest picks, as many as fit in a request. It drops those that can no longer count. */
  #nextBatch(): Waiting[] {
    const batch: Waiting[] = [];
    const encoder = new TextEncoder();
    let bytes = 0;
    for (const waiting of this.#waiting.values()) {
      const refusal = this.#predictRefusal(waiting);
      if (refusal) {
        this.#settle(waiting, refusal);
        continue;
      }
      bytes += encoder.encode(JSON.stringify(waiting.pick)).length;
      if (batch.length === limits.relayedPicks || bytes > MAX_BYTES) break;
      batch.push(waiting);
    }
    return batch;
  }

  /** Reports a pick's outcome, and stops it waiting. A newer pick by the same user goes on waiting. */
  #settle(waiting: Waiting, outcome: string): void {
    if (this.#waiting.get(waiting.pick.user) === waiting) this.#waiting.delete(waiting.pick.user);
    this.#report(outcome);
  }

  /** If the batch is worth sending again, its picks go on waiting, and this returns the least time to wait first. */
  async #send(batch: Waiting[]): Promise<number | undefined> {
    if (batch.length === 0) return undefined;
    const [link, picks] = [this.options.link(), batch.map(({ pick }) => pick)];
    try {
      const { outcomes } = await relayPicks(link, picks);
      for (const [index, waiting] of batch.entries()) this.#settle(waiting, outcomes[index] ?? "internal");
    } catch (thrown) {
      const error = logUnlessApiError(thrown);
      if (error?.status === 401) logIfThrows(() => this.options.onTokenEnded(link.token));
      if (error?.retryable || error?.status === 401) return error.retryAfterMs;
      for (const waiting of batch) this.#settle(waiting, error?.code ?? "internal");
    }
    return undefined;
  }
}
