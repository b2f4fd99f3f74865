import { message } from "../../club/messages/message.ts";
import { StoreUnavailable } from "../../store/store.ts";

/** A batch starts without further waiting once it is this large. It is below an Azure instance's 64 requests at once. */
const FULL = 50;
/** After a batch, the next gathers for this long for each request that it had. A lone request so hardly waits. */
const GATHER_MS_EACH = 10;
const LONGEST_GATHER_MS = 250;
const MOST_WAITING = 20_000;

interface Waiting<Request, Result> {
  request: Request;
  resolve(result: Result): void;
  reject(error: unknown): void;
}

interface Queue<Request, Result> {
  waiting: Waiting<Request, Result>[];
  /** Ends the gathering early. */
  onFull?(): void;
}

/** Runs requests in batches, one batch at a time for each key, so that many requests share a trip to the store. */
export class Batches<Request, Result> {
  readonly #queues = new Map<string, Queue<Request, Result>>();

  /** `run` does a batch's work, and gives a function that tells each request's result. */
  constructor(private readonly run: (key: string, requests: Request[]) => Promise<(request: Request) => Result>) {}

  add(key: string, request: Request): Promise<Result> {
    return new Promise((resolve, reject) => {
      const running = this.#queues.get(key);
      const queue = running ?? { waiting: [] };
      if (queue.waiting.length >= MOST_WAITING) {
        throw new StoreUnavailable("unavailable", message("store.tooManyWaiting"));
      }
      if (queue.waiting.push({ request, resolve, reject }) >= FULL) queue.onFull?.();
      if (!running) void this.#drain(key, queue);
    });
  }

  async #drain(key: string, queue: Queue<Request, Result>): Promise<void> {
    this.#queues.set(key, queue);
    // Lets the caller add the rest of its requests first.
    await Promise.resolve();
    while (queue.waiting.length > 0) {
      const batch = queue.waiting.splice(0);
      try {
        const resultOf = await this.run(
          key,
          batch.map(({ request }) => request),
        );
        for (const { request, resolve } of batch) resolve(resultOf(request));
      } catch (error) {
        for (const { reject } of batch) reject(error);
      }
      if (queue.waiting.length < FULL)
        await this.#gather(queue, Math.min(LONGEST_GATHER_MS, batch.length * GATHER_MS_EACH));
    }
    this.#queues.delete(key);
  }

  #gather(queue: Queue<Request, Result>, ms: number): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, ms);
      queue.onFull = () => {
        clearTimeout(timer);
        resolve();
      };
    });
  }
}
