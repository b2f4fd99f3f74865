import { networkInterfaces } from "node:os";
import { type ComputerLink, computerPage } from "../client/computer.ts";
import type { TunnelKind, TunnelState } from "../club/contract/sharing.ts";
import type { Sharing } from "../computer/sharing.ts";
import { readStateFile, writeStateFile } from "../computer/state-files.ts";
import { english } from "../runtime/english.ts";
import { type RunningServer, startServer } from "../server.ts";
import type { Settings } from "../setup/settings.ts";
import { dataFolder, sqliteFile } from "../setup/stores.ts";
import { openInBrowser } from "./browser.ts";
import { claimFolder, findRunningServer, startOnFreePort } from "./launch.ts";
import { offerSnapshot } from "./offer-snapshot.ts";
import { type ServerFlags, settingsFrom } from "./server-settings.ts";
import { print, stopSignal, untilAborted, warn } from "./terminal.ts";

interface ServeFlags extends ServerFlags {
  open?: boolean;
  share?: boolean | TunnelKind;
}

export function addressLines(
  url: string,
  { HOST }: Pick<Settings, "HOST">,
  interfaces = networkInterfaces(),
): string[] {
  const allInterfaces = HOST === "0.0.0.0" || HOST === "::";
  const lanLines = Object.values(allInterfaces ? interfaces : {})
    .flatMap((addresses) => addresses ?? [])
    .filter(({ family, internal }) => family === "IPv4" && !internal)
    .map(({ address }) => `From a phone on this network: ${url.replace("127.0.0.1", address)}`);
  return [`Ringside is running at ${url}`, ...lanLines];
}

function onSharing(state: TunnelState): void {
  if (state.status === "on") print(`Viewers can reach it at ${state.url}`);
  else if (state.status === "starting") warn("Sharing is starting…");
  else warn(`Not shared: ${state.message}${"link" in state && state.link ? ` ${state.link}` : ""}`);
}

async function share(sharing: Sharing, flag: ServeFlags["share"]): Promise<void> {
  if (flag === undefined) return sharing.resume();
  if (flag === false) return sharing.stop();
  const refusal = await sharing.start(flag === true ? undefined : flag);
  if (refusal) warn(`Not shared. ${english(refusal.message)}`);
}

function showPage(link: ComputerLink, open: boolean | undefined): void {
  print(`Sharing, backups and passwords are on this page. Keep its link to yourself: ${computerPage(link)}`);
  if (open) openInBrowser(computerPage(link));
}

async function runServer(settings: Settings, flags: ServeFlags): Promise<void> {
  const quit = new AbortController();
  const computer = { onQuit: () => quit.abort(), onSharing };
  const start = (settings: Settings): Promise<RunningServer> =>
    startServer({ settings, log: console, computer }).catch(async (error: unknown) => {
      await offerSnapshot(error, sqliteFile(settings));
      return startServer({ settings, log: console, computer });
    });
  const mayChangePort = !flags.port && !process.env.PORT?.trim();
  const server = await (flags.open ? startOnFreePort(settings, mayChangePort, start) : start(settings));

  const stop = stopSignal(quit);
  const {
    url,
    computer: { secret, sharing },
  } = server;
  const folder = dataFolder(settings);
  const data = settings.SQL_CONNECTION_STRING ? "the database that SQL_CONNECTION_STRING names" : sqliteFile(settings);
  try {
    writeStateFile(folder, "running", { url, secret });
    print(...addressLines(url, settings), `Its data is in ${data}`);
    showPage({ origin: url, secret }, flags.open);
    if (flags.open) print("Keep this window open while you use Ringside. You can minimise it.");
    await share(sharing, flags.share);
    await untilAborted(stop);
  } finally {
    if (readStateFile(folder, "running")?.secret === secret) writeStateFile(folder, "running", undefined);
    await server.close();
  }
}

function showRunningServer(link: ComputerLink): void {
  print(`Ringside is running already, at ${link.origin}`);
  showPage(link, true);
}

export async function serve(flags: ServeFlags): Promise<void> {
  const settings = settingsFrom(flags);
  if (settings.SQL_CONNECTION_STRING) {
    // Several servers may share one SQL Server database, so only a double click looks for a running one.
    const running = flags.open && (await findRunningServer(settings));
    return running ? showRunningServer(running) : runServer(settings, flags);
  }
  const claimed = await claimFolder(settings);
  if ("origin" in claimed) return showRunningServer(claimed);
  try {
    await runServer(settings, flags);
  } finally {
    claimed.release();
  }
}
