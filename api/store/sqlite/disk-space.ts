// Keeps imports and snapshots from filling the disk, so that there is always room to record results.
import { statfsSync } from "node:fs";
import { dirname } from "node:path";
import { message } from "../../club/messages/message.ts";
import { StoreReadOnly } from "../store.ts";

/** The bytes to leave free. The write-ahead log grows to 4 MB before SQLite reuses it. */
const RESERVE = 5e6;

function freeBytesBeside(file: string): number {
  try {
    const { bavail, bsize, blocks } = statfsSync(dirname(file));
    return blocks > 0 ? bavail * bsize : Number.POSITIVE_INFINITY;
  } catch {
    // Some network drives cannot report their size. A write then fails by itself if there is no room.
    return Number.POSITIVE_INFINITY;
  }
}

/** Throws unless the disk that holds `file` can take this many more bytes and still keep its reserve. */
export function ensureRoom(file: string, bytes: number): void {
  if (freeBytesBeside(file) < bytes + RESERVE) throw new StoreReadOnly("unavailable", message("store.nearlyFull"));
}
