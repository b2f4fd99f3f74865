import type { Answer } from "../club/contract/answers.ts";
import { getBackstage } from "./api.ts";
import { retryDelay } from "./backoff.ts";
import { logIfThrows, logUnlessApiError } from "./bugs.ts";
import { ApiError, type ClubLink } from "./request.ts";

/** The pause between two reads, so that a burst of updates causes only a few requests. */
const PAUSE_MS = 100;

export interface BackstageFeedOptions {
  /** Gives the club to read and the token. Called for each request, as the token can change. No token means no read. */
  link(): ClubLink;
  onChange(backstage: Answer<"backstage">): void;
  onError(error: ApiError, token: string): void;
}

/**
 * Keeps the desk's copy of the backstage up to date. It makes one request at a time, and reads again afterwards if a
 * refresh was asked for meanwhile.
 */
export class BackstageFeed {
  #wanted = false;
  #reading = false;
  #failures = 0;
  #usedUp = false;
  #pause?: ReturnType<typeof setTimeout>;
  #stopped = false;

  constructor(private readonly options: BackstageFeedOptions) {}

  /** Reads the backstage once the current pause is over. Call it whenever the club changes. */
  refresh(): void {
    this.#wanted = true;
    // A change shows that a used-up database is back.
    if (this.#pause === undefined || this.#usedUp) void this.#read();
  }

  /** Reads without waiting for the pause. Call it when the token changes, or the tab or the network comes back. */
  wake(): void {
    this.#wanted = true;
    void this.#read();
  }

  stop(): void {
    this.#stopped = true;
    clearTimeout(this.#pause);
  }

  async #read(): Promise<void> {
    clearTimeout(this.#pause);
    this.#pause = undefined;
    const link = this.options.link();
    const { token } = link;
    if (!this.#wanted || this.#reading || this.#stopped || !token) return;
    this.#wanted = false;
    this.#reading = true;
    const answer = await getBackstage(link).catch(logUnlessApiError);
    this.#reading = false;
    if (this.#stopped) return;

    const retry = !answer || (answer instanceof ApiError && answer.retryable);
    this.#failures = retry ? this.#failures + 1 : 0;
    const error = answer instanceof ApiError ? answer : undefined;
    const pauseMs = retry ? retryDelay(this.#failures, error, this.#wanted) : PAUSE_MS;
    this.#pause = setTimeout(() => void this.#read(), pauseMs);
    this.#wanted ||= retry;
    this.#usedUp = error?.code === "used-up";
    logIfThrows(() => {
      if (answer instanceof ApiError) this.options.onError(answer, token);
      else if (answer && token === this.options.link().token) this.options.onChange(answer);
    });
  }
}
