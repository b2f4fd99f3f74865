import { pairOf, shownPair } from "../figures/pairs.ts";
import type { Change } from "../state/backstage.ts";
import type { EarlierState } from "../state/earlier.ts";
import type { Club, Fighter, Patch } from "../state/schemas.ts";
import { apply } from "./apply.ts";
import { someone, stateBefore } from "./earlier.ts";
import { shortFormOf } from "./shorten.ts";

/** Whether an edit blocked a name. A name can become hidden only in such an edit. */
export function blocksName({ backstage }: Change): boolean {
  return backstage.blocked?.put !== undefined;
}

/** Takes a club back through its logged changes, newest first, and describes each earlier state for a reader. */
export class Rewinder {
  #whole: Club;
  #held: Club;
  readonly #names: Map<number, Fighter>;
  #passedBlock = false;

  /** `held` is the form of the club that the reader gets: `whole` itself, or its short form. */
  constructor(whole: Club, held: Club) {
    this.#whole = whole;
    this.#held = held;
    this.#names = new Map(whole.fighters.map((fighter) => [fighter.id, fighter]));
  }

  /** The state before `change`. Undefined if the change was logged without its reverse patch. */
  before(change: Change): EarlierState | undefined {
    const { reverse, follows: editedAt } = change;
    if (!reverse || !editedAt) return undefined;
    const blocked = blocksName(change);
    this.#passedBlock ||= blocked;
    const patch = this.#withLatestNames(reverse);
    const whole = { ...apply(this.#whole, patch, this.#whole.version - 1), editedAt };
    this.#whole = whole;

    const common = { editedAt, ...(blocked && { blocked }) };
    const pair = shownPair(whole);
    // From the cheapest form to the dearest: `pairOf` scans the whole history, and `shortFormOf` folds it.
    return (
      this.#ifUsable({ ...common, patch }) ??
      (pair && this.#ifUsable({ ...common, patch: { ...patch, pair: pairOf(whole, pair) } })) ??
      this.#ifUsable({ ...common, state: shortFormOf(whole).short })
    );
  }

  /** Applies `earlier` as the reader will, and returns it if that works. */
  #ifUsable(earlier: EarlierState): EarlierState | undefined {
    const before = stateBefore(this.#held, earlier);
    this.#held = before ?? this.#held;
    return before && earlier;
  }

  /**
   * Gives each fighter in a patch the last name that they had, since an older one may be hidden by now. A fighter who
   * left the roster before a block, or in one, gets no name: it may be the one that was blocked.
   */
  #withLatestNames(patch: Patch): Patch {
    const put = patch.fighters?.put?.map((logged) => {
      const fighter = this.#names.get(logged.id) ?? (this.#passedBlock ? someone(logged.id) : logged);
      this.#names.set(fighter.id, fighter);
      return fighter;
    });
    return put ? { ...patch, fighters: { ...patch.fighters, put } } : patch;
  }
}
