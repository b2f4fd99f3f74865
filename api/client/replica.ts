import type { ClubRead, EarlierState } from "../club/state/earlier.ts";
import type { Club, Update } from "../club/state/schemas.ts";
import { follow } from "../club/sync/follow.ts";
import type { VersionMark } from "../club/sync/version-tag.ts";
import { logIfThrows } from "./bugs.ts";

/** How many updates are buffered while an earlier one is missing. Any more are dropped, and fetched later. */
const MAX_BUFFERED = 5000;

/**
 * Receives each new state of a club. `update` is missing when the state was read instead, and `earlier` then has the
 * states before it, if the read asked for them.
 */
export type OnChange = (club: Club, update?: Update, earlier?: EarlierState[]) => void;

/** A copy of a club that takes updates in any order, any number of times, and applies each once, in order. */
export class Replica {
  club?: Club;
  /**
   * Whether the club must be read again: an update belongs to another history, changes rounds that the short form has
   * folded into totals, or could not be applied. Later updates are buffered meanwhile.
   */
  needsReload = false;
  readonly #buffered = new Map<number, Update>();

  constructor(private readonly onChange: OnChange) {}

  /** Whether the copy has reached this version, and is not known to be wrong. */
  has({ epoch, version }: VersionMark): boolean {
    return !this.needsReload && this.club?.epoch === epoch && this.club.version >= version;
  }

  /** Applies an update, or buffers it if it cannot be applied yet. Returns false if the copy is still behind it. */
  take(update: Update): boolean {
    // An update that the copy seems to have, but that was made after the copy's last edit, is from another history. A
    // server's clock that was set back looks the same, and costs one needless read.
    if (this.has(update) && (update.editedAt ?? "") > (this.club?.editedAt ?? "")) this.needsReload = true;
    if (this.has(update)) return true;
    const next = update.version === (this.club?.version ?? 0) + 1;
    if (update.patch && (next || this.#buffered.size < MAX_BUFFERED)) this.#buffered.set(update.version, update);
    this.#advance();
    return this.has(update);
  }

  dropBuffered(): void {
    this.#buffered.clear();
  }

  replace({ earlier, ...club }: ClubRead): void {
    this.club = club;
    this.needsReload = false;
    for (const [version, { epoch }] of this.#buffered) {
      if (epoch !== club.epoch || version <= club.version) this.#buffered.delete(version);
    }
    this.onChange(club, undefined, earlier);
    this.#advance();
  }

  #advance(): void {
    while (this.club && !this.needsReload) {
      const update = this.#buffered.get(this.club.version + 1);
      if (!update?.patch || update.epoch !== this.club.epoch) return;
      this.#buffered.delete(update.version);
      const { club } = this;
      const { patch, version, editedAt, follows } = update;
      const next = follows === club.editedAt && logIfThrows(() => follow(club, patch, version));
      this.needsReload = !next;
      if (!next) return;
      this.club = { ...next, editedAt };
      this.onChange(this.club, update);
    }
  }
}
