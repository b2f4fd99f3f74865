import WebSocket from "ws";
import { Follower, type Status } from "../client/follower.ts";
import { socketsFrom } from "../client/reconnecting-socket.ts";
import { english } from "../runtime/english.ts";
import { parseClubUrl } from "./club-url.ts";
import { Failure } from "./failure.ts";
import { print, stopSignal, untilAborted, warn } from "./terminal.ts";
import { TextFiles } from "./text-files.ts";

const notices: Partial<Record<Status, string>> = {
  live: "Live.",
  polling: "No live connection. Looking every few seconds.",
  reconnecting: "The server cannot be reached. Still trying.",
  waking: "The database is waking.",
  "used-up": english("status.usedUp"),
  gone: "The club has been deleted. Waiting for one at the same address.",
};

export async function watch(url: string, { out }: { out?: string }): Promise<void> {
  const link = parseClubUrl(url);
  const files = out === undefined ? undefined : new TextFiles(out, warn);
  const stop = stopSignal();
  let follower: Follower | undefined;
  try {
    await new Promise((resolve, reject) => {
      void untilAborted(stop).then(resolve);
      process.stdout.once("error", resolve);
      follower = new Follower({
        link: () => link,
        isDeskOrOverlay: true,
        openSocket: socketsFrom(WebSocket),
        onChange(club, update) {
          print(JSON.stringify(update ?? { club: club.slug, epoch: club.epoch, version: club.version, state: club }));
          files?.showClub(club);
        },
        onStatus(status) {
          const notice = notices[status];
          if (status === "gone" && !follower?.club)
            reject(new Failure("failed", `There is no club "${link.slug}" there.`));
          else if (notice) warn(notice);
        },
      });
    });
  } finally {
    follower?.stop();
    await files?.close();
  }
}
