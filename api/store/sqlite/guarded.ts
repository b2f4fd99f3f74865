// The SQLite store as a server or a command opens it: with an integrity check first, and with automatic snapshots.
import { dirname } from "node:path";
import type { Occasion } from "../../club/contract/computer.ts";
import { FORMAT } from "../../club/state/formats.ts";
import { DamagedDatabase } from "../store.ts";
import { explained } from "./database.ts";
import { Snapshots } from "./snapshots.ts";
import { isImport, openSqliteStore, type SqliteStore } from "./store.ts";
import { examine, type Finding } from "./whole-file.ts";

const DAY_MS = 86_400_000;
/** How often to check whether a snapshot is due. One long timer for the daily one would pause while the computer sleeps. */
const LOOK_MS = 10 * 60_000;
/** The least time between two snapshots for a night's end, or for an import, since both can be undone and repeated. */
const GAP_MS = 60_000;

export interface GuardedStore extends SqliteStore {
  snapshots: Snapshots;
  /**
   * Starts a server's automatic snapshots: one now, then every ten minutes while clubs are edited and otherwise daily,
   * after an import, at a night's end, and when the store is closed.
   */
  keepSnapshots(warn: (message: string) => void): void;
}

/**
 * Throws if the file is damaged, and takes a snapshot if it needs migrating. Returns undefined for a new installation.
 */
async function checkBeforeOpening(file: string, snapshots: Snapshots): Promise<Finding | undefined> {
  const finding = await examine(file).catch((error: unknown) => Promise.reject(explained(error)));
  const unused = finding === "missing" || (typeof finding === "object" && finding.clubs === 0);
  if (unused && snapshots.list().length === 0) return undefined;
  if (unused || typeof finding === "string") {
    const state = typeof finding === "string" ? finding : "empty";
    throw new DamagedDatabase(`The database ${file} is ${state}.`, dirname(file), await snapshots.latestGood());
  }
  if (finding.format < FORMAT) await snapshots.take("migration", finding);
  return finding;
}

/** Delays `work` so that it runs at most once in `GAP_MS`. Requests that arrive meanwhile share the next run. */
function throttled(work: () => void): { request(): void; cancel(): void } {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let nextAt = 0;
  function run(): void {
    [timer, nextAt] = [undefined, performance.now() + GAP_MS];
    work();
  }
  return {
    request() {
      timer ??= setTimeout(run, Math.max(0, nextAt - performance.now())).unref();
    },
    cancel: () => clearTimeout(timer),
  };
}

export async function openGuardedStore(file: string, migrations: string): Promise<GuardedStore> {
  const snapshots = new Snapshots(file, migrations);
  const atStart = await checkBeforeOpening(file, snapshots);
  const store = await openSqliteStore(file, migrations);
  let takeInBackground: ((occasion: Occasion) => void) | undefined;
  let timer: ReturnType<typeof setInterval> | undefined;
  let edited = false;
  const afterNight = throttled(() => takeInBackground?.("night"));
  const afterImport = throttled(() => takeInBackground?.("import"));

  return {
    ...store,
    snapshots,
    keepSnapshots(warn) {
      takeInBackground = (occasion) => {
        edited = false;
        snapshots.take(occasion, occasion === "start" ? atStart : undefined).catch((error: Error) => {
          // The edits are still in no snapshot, so the next check tries again.
          edited = true;
          warn(error.message);
        });
      };
      takeInBackground("start");
      timer = setInterval(() => {
        const [latest] = snapshots.list();
        if (edited) takeInBackground?.("play");
        else if (!latest || Math.abs(Date.now() - Date.parse(latest.at)) >= DAY_MS) takeInBackground?.("daily");
      }, LOOK_MS).unref();
    },
    createClub(created) {
      edited = true;
      return store.createClub(created);
    },
    async commit(edit) {
      const result = await store.commit(edit);
      if (result !== "committed") return result;
      edited = true;
      if (isImport(edit)) afterImport.request();
      else if (edit.change.patch.nights?.put?.some(({ endedAt }) => endedAt)) afterNight.request();
      return result;
    },
    async changeAccess(change) {
      if (change.deleteClub) await snapshots.take("deletion");
      edited = true;
      return store.changeAccess(change);
    },
    async replaceClub(copy, epoch) {
      await snapshots.take("restore");
      await store.replaceClub(copy, epoch);
      // Take another snapshot, or the latest one would hold the state that the host has just replaced.
      takeInBackground?.("restored");
    },
    async close() {
      clearInterval(timer);
      afterNight.cancel();
      afterImport.cancel();
      if (edited) takeInBackground?.("stop");
      await snapshots.settled();
      await store.close();
    },
  };
}
