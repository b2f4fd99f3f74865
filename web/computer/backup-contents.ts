// What each backup holds. It is fetched only while the host is looking, because the server must open every file.
import { useSignal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import { clubsInSnapshot } from "../../api/client/computer.ts";
import type { ClubInBackup, SnapshotSummary } from "../../api/club/contract/computer.ts";
import { link } from "./state.ts";

export interface ClubBackup {
  snapshot: SnapshotSummary;
  club: ClubInBackup;
}

interface Contents {
  /** Every club in every backup that has been read so far, the latest backup first. */
  found: ClubBackup[];
  reading: boolean;
  unreadable: number;
}

export function useBackupContents(snapshots: SnapshotSummary[]): Contents {
  const read = useSignal<Record<string, ClubInBackup[] | "unreadable">>({});
  const next = snapshots.find(({ name }) => !read.value[name])?.name;
  // One request at a time, so that a press of a button never waits behind them all.
  useEffect(() => {
    if (!next) return;
    void clubsInSnapshot(link(), next)
      .catch(() => "unreadable" as const)
      .then((clubs) => (read.value = { ...read.value, [next]: clubs }));
  }, [next]);

  return {
    found: snapshots.flatMap((snapshot) => {
      const clubs = read.value[snapshot.name];
      return Array.isArray(clubs) ? clubs.map((club) => ({ snapshot, club })) : [];
    }),
    reading: next !== undefined,
    unreadable: snapshots.filter(({ name }) => read.value[name] === "unreadable").length,
  };
}
