// The actions of the "This computer" page. Whoever started the server may use them without a club's password.
import type { Answer } from "../club/contract/answers.ts";
import type { ClubInBackup, ComputerView } from "../club/contract/computer.ts";
import type { SavedBlock } from "../club/contract/imports.ts";
import { type Refusal, refuse } from "../club/contract/refusal.ts";
import { message, type Value } from "../club/messages/message.ts";
import { nameKey, nameKeyOf } from "../club/state/names.ts";
import { describeResult } from "../club/wording/results.ts";
import { announce } from "../service/live.ts";
import { logInAsOwner, resetPassword, withLaterBlocks } from "../service/operator.ts";
import { timestamp } from "../service/service.ts";
import { newEpoch, randomText } from "../service/tokens.ts";
import type { ClubInFile } from "../store/sqlite/contents.ts";
import type { GuardedStore } from "../store/sqlite/guarded.ts";
import type { Snapshot } from "../store/sqlite/snapshot-files.ts";
import { StoreUnavailable } from "../store/store.ts";
import { Sharing, type SharingOptions } from "./sharing.ts";

export interface ComputerOptions extends SharingOptions {
  /** The SQLite store with its snapshots. Undefined on SQL Server. */
  guarded?: GuardedStore;
  onQuit?(): void;
}

const noSnapshot = refuse("no-snapshot", "refusal.noSnapshot");

/** Leaves out of a backup's last round any name that has been hidden since, because this page may be on stream. */
function asShown({ lastRound, lastNight, ...club }: ClubInFile, blocks: SavedBlock[] = []): ClubInBackup {
  if (!lastRound) return club;
  const shown = (name: string): Value =>
    blocks.some((block) => block.hide && nameKeyOf(block) === nameKey(name))
      ? message("computer.hiddenName")
      : { name };
  const { a, b, outcome, at } = lastRound;
  const result = describeResult({ a: shown(a), b: shown(b), outcome });
  return { ...club, lastNight: lastNight ?? undefined, lastRound: { result, at } };
}

export class Computer {
  /**
   * The secret in the "This computer" page's link, new at each start. It proves that a caller is at this computer. A
   * loopback address would not, because callers through a local proxy have one too.
   */
  readonly secret = randomText(24);
  readonly sharing: Sharing;

  constructor(private readonly options: ComputerOptions) {
    options.service.site.computerPage = true;
    this.sharing = new Sharing(options);
  }

  async view(): Promise<ComputerView> {
    const snapshots = this.options.guarded?.snapshots;
    const backups = snapshots && {
      folder: this.options.folder,
      snapshots: snapshots.list().map(({ name, at, occasion }) => ({ name, at, occasion })),
      trouble: snapshots.trouble,
    };
    const view = { sharing: this.sharing.view, backups };
    try {
      return { ...view, clubs: await this.options.service.store.listClubs() };
    } catch (error) {
      // The page must still load while the database is down, if only to offer Quit.
      if (error instanceof StoreUnavailable) return { ...view, clubs: [], trouble: error.message };
      throw error;
    }
  }

  /**
   * Sets a club's password, which revokes all of its tokens and keys. Returns a token that logs in as the club's owner.
   */
  async resetPassword(slug: string, password: string): Promise<Answer<"token"> | Refusal> {
    const { service } = this.options;
    const refusal = await resetPassword(service.store, slug, password, service.passwords);
    return refusal ?? logInAsOwner(service.store, slug, timestamp(service));
  }

  async #withSnapshot<T>(
    name: string | undefined,
    work: (store: GuardedStore, snapshot: Snapshot) => Promise<T>,
  ): Promise<T | Refusal> {
    const { guarded } = this.options;
    const snapshot = guarded?.snapshots.list().find((snapshot) => snapshot.name === name);
    return guarded && snapshot ? work(guarded, snapshot) : noSnapshot;
  }

  clubsIn(name: string | undefined): Promise<ClubInBackup[] | Refusal> {
    return this.#withSnapshot(name, async ({ snapshots }, snapshot) => {
      const clubs = await snapshots.clubsIn(snapshot);
      const blocks = await snapshots.latestBlocks(clubs.map(({ slug }) => slug));
      return clubs.map((club) => asShown(club, blocks.get(club.slug)));
    });
  }

  async backUpNow(): Promise<Refusal | undefined> {
    const { guarded } = this.options;
    if (!guarded) return noSnapshot;
    await guarded.snapshots.take("manual");
    return undefined;
  }

  /** Restores one club from a snapshot, even if the club has since been deleted. It keeps its later blocks. */
  restoreClub(name: string | undefined, slug: string): Promise<Refusal | undefined> {
    const { service, log } = this.options;
    return this.#withSnapshot(name, async (store, snapshot) => {
      const copy = await store.snapshots.readClub(snapshot, slug);
      if (!copy) return refuse("no-club", "refusal.notInSnapshot");
      const epoch = newEpoch();
      // Hold back edits meanwhile. `replaceClub` first takes a snapshot of the current state, and an edit made between
      // that and the replacement would be lost.
      await service.clubs.exclusively(slug, async () => {
        const blocks = (await store.snapshots.latestBlocks([slug])).get(slug) ?? [];
        await store.replaceClub({ ...copy, club: withLaterBlocks(copy.club, blocks, timestamp(service)) }, epoch);
        await service.clubs.load(slug);
      });
      await announce(service, { club: slug, epoch, version: copy.club.version }, log);
      return undefined;
    });
  }

  quit(): void {
    this.options.onQuit?.();
  }
}
