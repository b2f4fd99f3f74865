// The folder of snapshots: what its files are called, and which of them are kept.
import { existsSync, readdirSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { OCCASIONS, type Occasion, type SnapshotSummary } from "../../club/contract/computer.ts";

export const keeping = {
  /**
   * How many of the latest snapshots are kept for each `Occasion`, so that many restarts do not push out other kinds.
   */
  perOccasion: 5,
  /** For how many days the day's first snapshot is also kept. Days without a snapshot do not count. */
  days: 14,
  /** The oldest snapshots are deleted when all together exceed this size. The latest two are always kept. */
  bytes: 500e6,
  /** How many more are kept, whatever their size, because they hold rounds that no other snapshot has. */
  lastCopies: 20,
};

export interface Snapshot extends SnapshotSummary {
  file: string;
  /** Snapshots are ordered by this number and not by their time, because a clock can be put back. */
  serial: number;
  bytes: number;
}

export const snapshotFolder = (database: string): string => join(dirname(database), "snapshots");

const NAME = /^(\d+)-(\d{4}-\d\d-\d\dT\d\d)-(\d\d)-(\d\d)Z-(\w+)\.sqlite$/;

/** A snapshot's file name. The time has no colons, which Windows forbids. */
export function snapshotName(serial: number, at: Date, occasion: Occasion): string {
  const time = at.toISOString().slice(0, 19).replaceAll(":", "-");
  return `${String(serial).padStart(6, "0")}-${time}Z-${occasion}.sqlite`;
}

/** The snapshots in a folder, latest first. Files with other names are ignored. */
export function snapshotsIn(folder: string): Snapshot[] {
  const snapshots = (existsSync(folder) ? readdirSync(folder) : []).flatMap((name) => {
    const [, serial, hour, minute, second, word] = NAME.exec(name) ?? [];
    const [file, occasion] = [join(folder, name), OCCASIONS.find((occasion) => occasion === word)];
    if (!occasion) return [];
    const bytes = statSync(file, { throwIfNoEntry: false })?.size ?? 0;
    return { name, file, serial: Number(serial), at: `${hour}:${minute}:${second}Z`, occasion, bytes };
  });
  return snapshots.sort((x, y) => y.serial - x.serial);
}

/** The snapshots to delete unless they hold the last copy of a round. The given list must have the latest first. */
export function surplusOf(snapshots: Snapshot[]): Snapshot[] {
  const latest = OCCASIONS.flatMap((kind) =>
    snapshots.filter(({ occasion }) => occasion === kind).slice(0, keeping.perOccasion),
  );
  const firstOfDay = new Map(snapshots.map((snapshot) => [snapshot.at.slice(0, 10), snapshot]));
  const wanted = new Set([...latest, ...[...firstOfDay.values()].slice(0, keeping.days)]);
  let bytes = 0;
  return snapshots.filter((snapshot, index) => {
    if (!wanted.has(snapshot)) return true;
    bytes += snapshot.bytes;
    return index >= 2 && bytes > keeping.bytes;
  });
}
