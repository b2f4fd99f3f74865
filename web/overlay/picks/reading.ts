import { backoff } from "../../../api/client/backoff.ts";
import { logUnlessApiError } from "../../../api/client/bugs.ts";

export interface Question<Value> {
  /** Everything that the answer depends on. The server is asked again when this changes. */
  key: string;
  ask(): Promise<Value>;
  /** How long the answer is good for, if it can change while the key does not. */
  lastsMs: number | undefined;
}

/**
 * An answer from the server that is no part of the club's state, and so is never pushed. Only `refresh` makes a
 * request, so the polling ends as soon as the overlay stops calling it.
 */
export class Reading<Value> {
  value?: Value;
  #answeredKey?: string;
  #askedKey?: string;
  #asking = false;
  #failures = 0;
  #timer?: ReturnType<typeof setTimeout>;

  /** Call this on every redraw that needs the value. `redraw` is called when it arrives, and when it has expired. */
  refresh(question: Question<Value>, redraw: () => void): void {
    if (!this.#asking && question.key !== this.#askedKey) void this.#read(question, redraw);
  }

  async #read({ key, ask, lastsMs }: Question<Value>, redraw: () => void): Promise<void> {
    clearTimeout(this.#timer);
    this.#asking = true;
    this.#askedKey = key;
    let waitMs = lastsMs;
    try {
      this.value = await ask();
      this.#answeredKey = key;
      this.#failures = 0;
    } catch (error) {
      // The key may have changed because the host hid a name, so the answer to an older key must not stay on air.
      if (key !== this.#answeredKey) this.value = undefined;
      waitMs = Math.max(lastsMs ?? 0, backoff(this.#failures++), logUnlessApiError(error)?.retryAfterMs ?? 0);
    }
    this.#asking = false;
    if (waitMs !== undefined) {
      this.#timer = setTimeout(() => {
        this.#askedKey = undefined;
        redraw();
      }, waitMs);
    }
    redraw();
  }
}
