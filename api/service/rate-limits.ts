import { LRUCache } from "lru-cache";
import { Refusal } from "../club/contract/refusal.ts";
import { list, type MessageKey, message } from "../club/messages/message.ts";
import { pay } from "../store/buckets.ts";
import type { Charge, Store, Throttled } from "../store/store.ts";

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;

/** What one request costs. `what` names the limit in the refusal. */
export interface Cost extends Charge {
  what: MessageKey;
}

function bucket(
  name: string,
  what: MessageKey,
  burst: number,
  refill: number,
  perMs: number,
): (...scope: string[]) => Cost {
  const costMs = perMs / refill;
  return (...scope) => ({ bucket: [name, ...scope].join(" "), what, costMs, capacityMs: burst * costMs });
}

/** The rate limits. Each takes what it is counted by (an address, a slug, a token) and returns one request's cost. */
export const buckets = {
  edits: bucket("edits", "rateLimit.edits", 120, 60, MINUTE),
  chat: bucket("chat", "rateLimit.chatCommands", 120, 60, MINUTE),
  botUser: bucket("bot-user", "rateLimit.chatCommands", 6, 6, MINUTE),
  botKey: bucket("bot-key", "rateLimit.chatCommands", 300, 300, MINUTE),
  picks: bucket("picks", "rateLimit.picks", 600, 1200, MINUTE),
  chatPicks: bucket("chat-picks", "rateLimit.picks", 10_000, 10_000, MINUTE),
  files: bucket("files", "rateLimit.files", 40, 20, MINUTE),
  imports: bucket("imports", "rateLimit.imports", 200_000, 200_000, DAY),
  allImports: bucket("all-imports", "rateLimit.allImports", 2_000_000, 2_000_000, DAY),
  largeEdits: bucket("large-edits", "rateLimit.largeEdits", 250e6, 250e6, DAY),
  smallEdits: bucket("small-edits", "rateLimit.smallEdits", 100e6, 100e6, DAY),
  ticket: bucket("ticket", "rateLimit.ticket", 10, 5, MINUTE),
  allTickets: bucket("all-tickets", "rateLimit.allTickets", 300, 300, MINUTE),
  ticketReads: bucket("ticket-reads", "rateLimit.requests", 60, 60, MINUTE),
  anonymous: bucket("anonymous", "rateLimit.anonymous", 20, 10, MINUTE),
  allAnonymous: bucket("all-anonymous", "rateLimit.allAnonymous", 600, 600, MINUTE),
  newClubs: bucket("new-clubs", "rateLimit.newClubs", 10, 10, HOUR),
  guesses: bucket("guesses", "rateLimit.guesses", 10, 10, HOUR),
  clubGuesses: bucket("club-guesses", "rateLimit.clubGuesses", 100, 100, HOUR),
  ownerGuesses: bucket("owner-guesses", "rateLimit.guesses", 10, 10, HOUR),
  reads: bucket("reads", "rateLimit.requests", 600, 1200, MINUTE),
  readWork: bucket("read-work", "rateLimit.readWork", 30e6, 20e6, MINUTE),
  editorReads: bucket("editor-reads", "rateLimit.requests", 600, 1200, MINUTE),
  tokenChecks: bucket("token-checks", "rateLimit.requests", 600, 1200, MINUTE),
  lookups: bucket("lookups", "rateLimit.lookups", 600, 1200, MINUTE),
};

/** Multiplies a cost. The result is capped at the bucket's capacity, or the request could never succeed. */
export function times(count: number, cost: Cost): Cost {
  return { ...cost, costMs: Math.min(cost.costMs * count, cost.capacityMs) };
}

export function anonymousCosts(address: string): Cost[] {
  return [buckets.anonymous(address), buckets.allAnonymous()];
}

export function tooMany(costs: Cost[], { waitMs }: Throttled): Refusal {
  const seconds = Math.ceil(waitMs / 1000);
  const wait =
    seconds > 90
      ? message("rateLimit.minutes", { count: Math.ceil(seconds / 60) })
      : message("rateLimit.seconds", { count: seconds });
  const kinds = [...new Set(costs.map(({ what }) => what))].map((key) => message(key));
  return new Refusal("rate-limited", message("rateLimit.tooMany", { what: list("or", kinds), wait }), seconds);
}

/** Buckets in the store apply across all instances. Copies in memory reject a flood before it causes any SQL. */
export class RateLimits {
  // Limited by `maxSize`, because with `max` the cache would allocate room for every entry at a cold start.
  readonly #memory = new LRUCache<string, number>({ maxSize: 50_000, sizeCalculation: () => 1 });

  constructor(
    private readonly store: Store,
    private readonly now: () => number,
    readonly on: boolean,
  ) {}

  /** The charges that `Store.commit` pays inside its own transaction. */
  charges(costs: Cost[]): Charge[] {
    return this.on ? costs.map(({ what: _, ...charge }) => charge) : [];
  }

  payInMemory(costs: Cost[]): Refusal | undefined {
    const result = this.on ? pay(this.#memory, costs, this.now()) : "paid";
    return result === "paid" ? undefined : tooMany(costs, result);
  }

  async payInStore(costs: Cost[]): Promise<Refusal | undefined> {
    const result = this.on ? await this.store.spend(this.charges(costs), this.now()) : "paid";
    return result === "paid" ? undefined : tooMany(costs, result);
  }

  async pay(costs: Cost[]): Promise<Refusal | undefined> {
    return this.payInMemory(costs) ?? this.payInStore(costs);
  }
}
