import type { EarlierState } from "../club/state/earlier.ts";
import type { Club, Fighter, Update } from "../club/state/schemas.ts";
import { someone, stateBefore } from "../club/sync/earlier.ts";

/** Up to this many states wait, each for its own time. Beyond that they are thinned out, which bounds memory. */
const MOST_EXACT = 100;
/** To thin states out, the delay is divided into this many intervals, and only the last state in each is kept. */
const SLOTS = 60;
/** An update that arrives this soon after an HTTP response is assumed to have been fetched, not pushed. */
const FETCHED_MS = 2000;

interface Held {
  /** When the club reached this state, by this device's clock. An estimate may be late, but is never early. */
  at: number;
  club: Club;
}

/**
 * Brings up to date the parts of a delayed club that must not lag: the settings that a viewer acts on, and the names,
 * so that a name which the host has corrected or hidden disappears at once. A fighter who is missing from `names` is
 * taken out of the seats and the queue, and is "Someone" in the rounds.
 */
function withUndelayedParts(held: Club, latest: Club, names: Map<number, Fighter>): Club {
  const shown = { ...held, delay: latest.delay, signups: latest.signups, about: latest.about };
  if (held.fighters === latest.fighters) return shown;
  const known = (id: number | null): number | null => (id !== null && names.has(id) ? id : null);
  return {
    ...shown,
    fighters: held.fighters.map(({ id }) => names.get(id) ?? someone(id)),
    upcoming: held.upcoming.filter(({ fighter }) => known(fighter)),
    match: { ...held.match, a: known(held.match.a), b: known(held.match.b), champion: known(held.match.champion) },
  };
}

/** Delays a follower's states of the club by the stream's delay, so that a page shows no result before the stream. */
export class Delay {
  #ownSeconds?: number;
  #latest?: Club;
  /** The latest name of each fighter who is on the roster, or has left it since a name was last blocked. */
  readonly #names = new Map<number, Fighter>();
  #due?: Club;
  #held: Held[] = [];
  #timer?: ReturnType<typeof setTimeout>;
  #clock = { readAt: 0, ahead: 0 };

  /** `show` is called with the state that the viewer may see, whenever the club changes or a delayed state is due. */
  constructor(private readonly show: (club: Club) => void) {}

  /** Sets the viewer's own delay in seconds. Undefined means the host's setting. */
  setOwn(seconds: number | undefined): void {
    this.#ownSeconds = seconds;
    this.#release();
  }

  /** Measures this device's clock error from a response's `Date` header, because edits carry the server's time. */
  readClock(header: string | null): void {
    const server = Date.parse(header ?? "");
    if (server) this.#clock = { readAt: Date.now(), ahead: Date.now() - server };
  }

  /** Takes each new state of the club. Pass it as a Follower's `onChange`. */
  take(club: Club, update?: Update, earlier: EarlierState[] = []): void {
    if (update) {
      // A pushed update has only just been made, and its arrival times it better than a `Date` header's whole seconds.
      const fetched = Date.now() - this.#clock.readAt < FETCHED_MS;
      this.#hold(club, fetched ? this.#timeOf(club) : Date.now(), update.blocked);
    } else this.#startFrom(club, earlier);
    this.#release();
  }

  get #ms(): number {
    return (this.#ownSeconds ?? this.#latest?.delay ?? 0) * 1000;
  }

  #slotOf(at: number): number {
    return Math.floor((at * SLOTS) / this.#ms);
  }

  #timeOf({ editedAt = "" }: Club): number {
    return Math.min(Date.now(), Date.parse(editedAt) + this.#clock.ahead || Date.now());
  }

  /** Replays the states that led to a freshly read club, oldest first, as if the page had been open for them. */
  #startFrom(club: Club, earlier: EarlierState[]): void {
    const states = [club];
    let state: Club | undefined = club;
    for (const step of earlier) {
      state &&= stateBefore(state, step);
      if (state) states.push(state);
    }
    this.#held = [];
    this.#names.clear();
    this.#due = this.#latest = undefined;
    for (const [age, state] of [...states.entries()].reverse())
      this.#hold(state, this.#timeOf(state), earlier[age]?.blocked);
    // Updates that arrived during a slow read come next, and they are as old as fetched ones.
    this.#clock.readAt = Date.now();
  }

  /** Queues the state that an edit made at the time `at`. `blocked` says whether that edit blocked a name. */
  #hold(club: Club, at: number, blocked?: boolean): void {
    // This edit may lengthen the delay, which must not take back what was already due under the shorter one.
    this.#advanceTo(at);
    if (blocked) this.#names.clear();
    if (blocked || club.fighters !== this.#latest?.fighters)
      for (const fighter of club.fighters) this.#names.set(fighter.id, fighter);
    this.#latest = club;
    this.#due ??= club;
    const last = this.#held.at(-1);
    if (last && this.#held.length > MOST_EXACT && this.#slotOf(last.at) === this.#slotOf(at)) this.#held.pop();
    this.#held.push({ at, club });
  }

  #advanceTo(time: number): void {
    while (this.#held[0] && (this.#held[0].at + this.#ms <= time || !this.#ms)) this.#due = this.#held.shift()?.club;
  }

  #release(): void {
    clearTimeout(this.#timer);
    this.#advanceTo(Date.now());
    const [next] = this.#held;
    if (next) this.#timer = setTimeout(() => this.#release(), next.at + this.#ms - Date.now());
    const [due, latest] = [this.#due, this.#latest];
    if (due && latest) this.show(due === latest ? latest : withUndelayedParts(due, latest, this.#names));
  }
}
