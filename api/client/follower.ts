import type { AskedDelay } from "../club/state/earlier.ts";
import type { Club, Update } from "../club/state/schemas.ts";
import { getClub, getUpdates } from "./api.ts";
import { jitter, retryDelay } from "./backoff.ts";
import { logIfThrows, logUnlessApiError } from "./bugs.ts";
import type { ReconnectingSocket } from "./reconnecting-socket.ts";
import { type OnChange, Replica } from "./replica.ts";
import { type SubscriptionOptions, subscribe } from "./subscription.ts";

/**
 * How often to poll while the socket is connected. A poll finds a lost update when no later update reveals the gap. A
 * desk's or an overlay's poll makes the server rebroadcast the latest update, so viewers poll only as a last resort.
 */
const LIVE_POLL_MS = { deskOrOverlay: 25_000, viewer: 24 * 60_000 };
/** All viewers notice a missing update at the same moment, so each waits a random part of this before fetching. */
const SPREAD_MS = 8000;
const SOCKETLESS_POLL_MS = 5000;
/** When the club has not changed for this long, polling stops, so that a forgotten overlay lets the database sleep. */
const IDLE_MS = 30 * 60_000;
/** How long a desk's or an overlay's first read waits for the socket to connect. */
const SOCKET_WAIT_MS = 2000;

/**
 * The state of a follower's connection.
 * "polling": there is no socket, but reads work.
 * "resting": there is no socket, and polling has stopped until `wake` is called.
 * "waking": the database is starting.
 * "used-up": the database has spent its free allowance, and is off for the rest of the month.
 * "gone": the club does not exist, or was deleted.
 */
export type Status = "connecting" | "live" | "polling" | "resting" | "reconnecting" | "waking" | "used-up" | "gone";

export interface FollowerOptions extends SubscriptionOptions {
  /** Called for each read and each update, in order. */
  onChange: OnChange;
  onStatus?(status: Status): void;
  /** Whether the short form of the club is enough. Once this returns false, `wake` reads the whole club. */
  short?(): boolean;
  /** The delay whose earlier states a read should include. Once this changes, `wake` reads the club again. */
  delay?(): AskedDelay;
}

/**
 * Keeps a copy of a club up to date until stopped. It fetches whenever its socket connects, so no edit falls between a
 * read and the socket. A desk or an overlay waits for that to read at all. A viewer reads at once, and so sees the
 * score sooner for one more request.
 */
export class Follower {
  status: Status = "connecting";
  readonly #replica: Replica;
  readonly #socket: ReconnectingSocket;
  #timer?: ReturnType<typeof setTimeout>;
  /** The latest update that could not be applied yet. If it merely arrived out of order, no fetch will be needed. */
  #unapplied?: Update;
  /** The delay that the last read asked for. */
  #delay?: AskedDelay;
  #activeAt = Date.now();
  #failures = 0;
  #fetching = false;
  #fetchAgain = false;
  #stopped = false;

  constructor(private readonly options: FollowerOptions) {
    this.#replica = new Replica((club, update, earlier) => {
      if (this.#stopped) return;
      const wasIdle = this.#idle;
      this.#activeAt = Date.now();
      if (wasIdle && this.#failures === 0) this.#schedulePoll();
      logIfThrows(() => options.onChange(club, update, earlier));
    });
    if (options.isDeskOrOverlay) this.#fetchIn(SOCKET_WAIT_MS);
    else void this.#fetch({ beforeSocket: true });
    this.#socket = subscribe(options, {
      onOpen: () => {
        // The server may have restarted from an older copy of its data, which lacks the edits that are buffered here.
        this.#replica.dropBuffered();
        void this.#fetch();
      },
      onUpdate: (update) => this.accept(update, options.isDeskOrOverlay ? 0 : SPREAD_MS),
      onClose: () => this.#lostSocket(),
    });
  }

  /** The last known state. It stays available while the server cannot be reached. */
  get club(): Club | undefined {
    return this.#replica.club;
  }

  /** Whether `club` is about to be replaced by a fresh read. */
  get needsReload(): boolean {
    return this.#replica.needsReload;
  }

  /**
   * Applies an update from the socket or from an edit's response. If earlier updates turn out to be missing, it fetches
   * them after a random wait of up to `spreadMs`.
   */
  accept(update: Update, spreadMs = 0): void {
    if (update.club !== this.options.link().slug.toLowerCase()) return;
    const complete = this.#replica.take(update);
    // After a failed fetch a retry is already scheduled, and a busy club's updates must not defeat the backoff. The
    // exception is "used-up": that retry may be minutes away, and an update proves that the database is back.
    if (this.status !== "used-up" && (complete || this.#failures > 0)) return;
    if (!spreadMs || complete) return void this.#fetch();
    if (!this.#unapplied) setTimeout(() => this.#fetchIfStillBehind(), Math.random() * spreadMs);
    if (update.epoch !== this.#unapplied?.epoch || update.version > this.#unapplied.version) this.#unapplied = update;
  }

  /** Checks the socket and catches up at once. Call it when the tab or the network comes back. */
  wake(): void {
    this.#activeAt = Date.now();
    this.#socket.wake();
    void this.#fetch();
  }

  /** Closes the socket when the page enters the back/forward cache, which freezes timers but may leave sockets open. */
  suspend(): void {
    this.#socket.stop();
  }

  /** Reconnects and catches up after `suspend`. */
  resume(): void {
    this.#socket.reconnect();
    this.wake();
  }

  stop(): void {
    this.#stopped = true;
    clearTimeout(this.#timer);
    this.#socket.stop();
  }

  get #idle(): boolean {
    return Date.now() - this.#activeAt >= IDLE_MS;
  }

  #report(status: Status): void {
    if (status === this.status) return;
    this.status = status;
    logIfThrows(() => this.options.onStatus?.(status));
  }

  #fetchIfStillBehind(): void {
    if (this.#unapplied && !this.#replica.has(this.#unapplied)) void this.#fetch();
    this.#unapplied = undefined;
  }

  #lostSocket(): void {
    if (this.status === "connecting") void this.#fetch();
    if (this.status !== "live") return;
    this.#report("reconnecting");
    this.#schedulePoll();
  }

  #fetchIn(ms: number): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#fetch(), ms);
  }

  #schedulePoll(): void {
    const isLiveViewer = !this.options.isDeskOrOverlay && this.status === "live";
    if (!this.#idle)
      this.#fetchIn(
        jitter(this.#socket.ready ? LIVE_POLL_MS[isLiveViewer ? "viewer" : "deskOrOverlay"] : SOCKETLESS_POLL_MS),
      );
    else if (!this.#socket.ready && this.status !== "gone") this.#report("resting");
  }

  /**
   * Runs one fetch at a time. A call during a fetch causes another afterwards, because the running fetch may have
   * started too early to see the caller's update. `beforeSocket` marks a viewer's first read, after which it is too
   * soon to report that there is no socket.
   */
  async #fetch({ beforeSocket = false } = {}): Promise<void> {
    this.#fetchAgain = this.#fetching;
    if (this.#fetching || this.#stopped) return;
    this.#fetching = true;
    clearTimeout(this.#timer);
    const thrown = await this.#catchUp().catch((error: unknown) => error);
    this.#fetching = false;
    if (this.#stopped) return;

    const failure = thrown ? logUnlessApiError(thrown) : undefined;
    if (thrown && failure?.code !== "no-club") {
      // Only an API error has a code. Any other error is a bug, which says nothing about the connection's status.
      const code = failure?.code;
      if (code) this.#report(code === "waking" || code === "used-up" ? code : "reconnecting");
      const longest = code === "used-up" ? 10 * 60_000 : 10_000;
      this.#fetchIn(Math.min(retryDelay(this.#failures++, failure, this.#fetchAgain), longest));
      return;
    }
    this.#failures = 0;
    if (failure || !beforeSocket) this.#report(failure ? "gone" : this.#socket.ready ? "live" : "polling");
    if (this.#fetchAgain || (this.needsReload && !failure)) void this.#fetch();
    else this.#schedulePoll();
  }

  async #catchUp(): Promise<void> {
    const cached = this.club;
    const short = this.options.short?.();
    const delay = this.options.delay?.();
    if ((cached?.past && !short) || delay !== this.#delay) this.#replica.needsReload = true;
    if (cached && !this.#replica.needsReload) {
      try {
        for (const update of await getUpdates(this.options.link(), cached, this.options.isDeskOrOverlay))
          this.#replica.take(update);
        if (!this.#replica.needsReload) return;
      } catch (error) {
        // If the server has no updates that lead on from this copy, or a bug got in the way, read the club instead.
        const failure = logUnlessApiError(error);
        if (failure && failure.code !== "updates-gone") throw failure;
      }
    }
    // Updates that arrive during a slow read are buffered, and applied to its result.
    this.#replica.needsReload = true;
    this.#replica.replace(await getClub(this.options.link(), short, delay));
    this.#delay = delay;
  }
}
