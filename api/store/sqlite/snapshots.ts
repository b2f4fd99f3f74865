// Automatic snapshots of the database, and reading a single club back from one.

import { mkdirSync, statSync } from "node:fs";
import { rm } from "node:fs/promises";
import { join } from "node:path";
import { LRUCache } from "lru-cache";
import PQueue from "p-queue";
import { type ClubSummary, type Occasion, PRECAUTIONS } from "../../club/contract/computer.ts";
import { message } from "../../club/messages/message.ts";
import { StoreUnavailable } from "../store.ts";
import { withCopyOf } from "./backup.ts";
import { type BlocksByClub, blocksInFile, type ClubInFile, clubsInFile } from "./contents.ts";
import { explained } from "./database.ts";
import { ensureRoom } from "./disk-space.ts";
import { lastCopiesAmong } from "./last-copies.ts";
import { keeping, type Snapshot, snapshotFolder, snapshotName, snapshotsIn, surplusOf } from "./snapshot-files.ts";
import type { ClubCopy } from "./store.ts";
import { copyDatabase, examine, type Finding } from "./whole-file.ts";

/** The snapshots that a button on This computer can cause. However many are taken, they push out no last copy. */
const BY_BUTTON: Occasion[] = ["manual", "restore", "restored", "stop"];

export class Snapshots {
  readonly folder: string;
  /** Why the last attempt at a snapshot failed. Cleared when one succeeds. */
  trouble?: string;
  readonly #queue = new PQueue({ concurrency: 1 });
  /** By snapshot file, which never changes. Listing a deleted club's backups would otherwise read each many times. */
  readonly #blocks = new LRUCache<string, BlocksByClub>({ max: 100 });

  constructor(
    private readonly file: string,
    private readonly migrations: string,
  ) {
    this.folder = snapshotFolder(file);
  }

  list(): Snapshot[] {
    return snapshotsIn(this.folder);
  }

  async latestGood(): Promise<(Snapshot & { clubs: ClubSummary[] }) | undefined> {
    for (const snapshot of this.list()) {
      if (typeof (await examine(snapshot.file)) === "object")
        return { ...snapshot, clubs: await this.clubsIn(snapshot) };
    }
    return undefined;
  }

  /**
   * Takes a snapshot, unless the database has never had a club. Rejects with `StoreUnavailable`. A caller that has just
   * examined the file passes its `finding`, to avoid a second check.
   */
  take(occasion: Occasion, finding?: Finding): Promise<void> {
    return this.#queue.add(async () => {
      try {
        await this.#write(occasion, finding ?? (await examine(this.file)));
        this.trouble = undefined;
      } catch (cause) {
        const failure = explained(cause);
        const why = failure instanceof StoreUnavailable ? failure.reason : message("store.diskTrouble");
        const error = new StoreUnavailable("unavailable", message("store.noSnapshotTaken", { cause: why }), { cause });
        this.trouble = error.message;
        throw error;
      }
    });
  }

  /** A damaged database is never copied, and old snapshots are deleted only after a new one is written. */
  async #write(occasion: Occasion, finding: Finding): Promise<void> {
    if (typeof finding === "string") {
      throw new StoreUnavailable("unavailable", message("store.unfitToCopy", { state: finding }));
    }
    if (finding.clubs === 0) return;
    if (!PRECAUTIONS.some((needed) => needed === occasion)) ensureRoom(this.file, statSync(this.file).size);
    mkdirSync(this.folder, { recursive: true, mode: 0o700 });
    const serial = (this.list()[0]?.serial ?? 0) + 1;
    await copyDatabase(this.file, join(this.folder, snapshotName(serial, new Date(), occasion)));
    // Ignore failures: on Windows, another program may hold a file open. The next snapshot tries again.
    const outdated = await this.#outdated(occasion).catch(() => []);
    await Promise.allSettled(outdated.map(({ file }) => rm(file)));
  }

  /** The snapshots to delete, now that one has been taken on this occasion. */
  async #outdated(occasion: Occasion): Promise<Snapshot[]> {
    const all = this.list();
    const surplus = surplusOf(all);
    const lastCopies = await lastCopiesAmong(
      surplus,
      all.filter((snapshot) => !surplus.includes(snapshot)),
    );
    const spared = BY_BUTTON.includes(occasion) ? lastCopies : lastCopies.slice(0, keeping.lastCopies);
    return surplus.filter((snapshot) => !spared.includes(snapshot));
  }

  /** Resolves when no snapshot is being written or read. */
  settled(): Promise<void> {
    return this.#queue.onIdle();
  }

  clubsIn({ file }: Snapshot): Promise<ClubInFile[]> {
    return this.#queue.add(() => clubsInFile(file));
  }

  /**
   * The blocks that these clubs have now. For a club that the database lacks, because it was deleted or the file is
   * damaged, they are those in the latest snapshot that has the club.
   */
  latestBlocks(slugs: string[]): Promise<BlocksByClub> {
    // A missing or empty file is not opened, because SQLite would make a new database of it.
    const read = async (file: string): Promise<BlocksByClub | undefined> =>
      statSync(file, { throwIfNoEntry: false })?.size ? blocksInFile(file).catch(() => undefined) : undefined;
    return this.#queue.add(async () => {
      let found: BlocksByClub = (await read(this.file)) ?? new Map();
      for (const { file } of this.list()) {
        if (slugs.every((slug) => found.has(slug))) break;
        const earlier = this.#blocks.get(file) ?? (await read(file));
        this.#blocks.set(file, earlier);
        found = new Map([...(earlier ?? []), ...found]);
      }
      return found;
    });
  }

  /** Reads one club from a snapshot. Undefined if the snapshot has no such club. */
  readClub(snapshot: Snapshot, slug: string): Promise<ClubCopy | undefined> {
    const reading = { backup: snapshot.file, file: this.file, migrations: this.migrations };
    return this.#queue.add(() => withCopyOf(reading, (store) => store.copyClub(slug)));
  }
}
