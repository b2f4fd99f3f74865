// Decides whether `serve` starts a server, and on which port. Whoever double-clicks Ringside cannot be asked to set a
// variable or stop another process, so this finds the server that is already running, or else a free port.
import { realpathSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { type ComputerLink, getComputer } from "../client/computer.ts";
import { jsonOf, send } from "../client/request.ts";
import { readStateFile } from "../computer/state-files.ts";
import { english } from "../runtime/english.ts";
import { localUrl, PortTaken, type RunningServer } from "../server.ts";
import type { Settings } from "../setup/settings.ts";
import { dataFolder, sqliteFile } from "../setup/stores.ts";
import type { FolderLock } from "../store/sqlite/folder-lock.ts";
import { Failure } from "./failure.ts";
import { warn } from "./terminal.ts";

const PROBE_TIMEOUT_MS = 3000;
/** How long to wait for the process that holds the folder's lock to answer or to end, and how often to look. */
const LOCK_WAIT_MS = 30_000;
const LOCK_LOOK_MS = 250;
/** The gap between the ports tried. Windows reserves ports in blocks of a hundred, so the very next is likely taken. */
const PORT_STEP = 1000;
const MAX_PORTS = 10;

/** The link to the server that is running on this data folder, if one answers. */
export async function findRunningServer(settings: Settings): Promise<ComputerLink | undefined> {
  const folder = dataFolder(settings);
  const note = readStateFile(folder, "running");
  if (!note) return undefined;
  const link = { origin: note.url, secret: note.secret };
  try {
    const { sharing, backups } = await getComputer(link, PROBE_TIMEOUT_MS);
    // A copy of a data folder has the original's running.json, which leads to the server of the original.
    const isOwn = !backups || realpathSync.native(backups.folder) === realpathSync.native(folder);
    return sharing && isOwn ? link : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Returns the lock of a SQLite data folder, or else the link to the server that is running on it. The server is looked
 * for first, because releases up to 0.2.0 take no lock.
 */
export async function claimFolder(settings: Settings, waitMs = LOCK_WAIT_MS): Promise<FolderLock | ComputerLink> {
  const { lockFolderOf } = await import("../store/sqlite/folder-lock.ts");
  const deadline = performance.now() + waitMs;
  for (let looks = 0; ; looks++) {
    const claimed = (await findRunningServer(settings)) ?? lockFolderOf(sqliteFile(settings));
    if (claimed) return claimed;
    if (performance.now() >= deadline) {
      throw new Failure("failed", english("command.folderInUse", { folder: dataFolder(settings) }));
    }
    if (looks === 0) warn(english("command.waitingForFolder"));
    await sleep(LOCK_LOOK_MS);
  }
}

async function isRingside(origin: string): Promise<boolean> {
  const description = await send({ origin }, "/api/openapi.json", { timeoutMs: PROBE_TIMEOUT_MS })
    .then((response) => jsonOf<{ info?: { title?: string } } | null>(response))
    .catch(() => undefined);
  return description?.info?.title === "Ringside";
}

/** Starts a server for a double click. If another program has the port and `mayChangePort` is set, tries other ports. */
export async function startOnFreePort(
  settings: Settings,
  mayChangePort: boolean,
  start: (settings: Settings) => Promise<RunningServer>,
): Promise<RunningServer> {
  // Always the same ports in the same order, so that the links in OBS keep working.
  for (let tried = 0; ; tried++) {
    const candidate = { ...settings, PORT: settings.PORT + tried * PORT_STEP };
    try {
      return await start(candidate);
    } catch (error) {
      if (!(error instanceof PortTaken)) throw error;
      const url = localUrl(candidate);
      if (await isRingside(url)) throw new Failure("failed", english("command.portHasRingside", { url }));
      if (!mayChangePort || tried + 1 === MAX_PORTS) throw error;
    }
  }
}
