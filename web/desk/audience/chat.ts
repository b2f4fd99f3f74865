// Reads viewers' commands, such as !join, from Twitch chat and relays them to the server. The relay runs while this
// desk is logged in and the club has a Twitch channel, and its state is exposed as signals.
import { computed, signal } from "@preact/signals";
import { socketsFrom } from "../../../api/client/reconnecting-socket.ts";
import { ChatConnection, type ChatStatus } from "../../../api/client/twitch/connection.ts";
import type { ChatCommand } from "../../../api/client/twitch/lines.ts";
import { PickRelay } from "../../../api/client/twitch/pick-relay.ts";
import { ChatRelay } from "../../../api/client/twitch/relay.ts";
import { backstage, client, followed, status } from "../state/live.ts";
import { endToken, link, token } from "../state/session.ts";

const MOST_SHOWN = 8;

export interface RecentCommand {
  command: ChatCommand["command"] | "ban" | "pick";
  /** "done", or a code that says why not. */
  outcome: string;
  times: number;
  at: number;
}

export const channel = computed(
  () => (token.value && backstage.value && status.value !== "gone" && followed.value?.twitchChannel) || undefined,
);
export const chatStatus = signal<ChatStatus>("connecting");
/** The recent chat commands, latest first. Repeats with the same outcome share a row, so spam cannot fill the list. */
export const recentCommands = signal<RecentCommand[]>([]);

function recordOutcome(command: RecentCommand["command"], outcome: string): void {
  const same = recentCommands.peek().find((row) => row.command === command && row.outcome === outcome);
  const others = recentCommands.peek().filter((row) => row !== same);
  recentCommands.value = [{ command, outcome, times: (same?.times ?? 0) + 1, at: Date.now() }, ...others].slice(
    0,
    MOST_SHOWN,
  );
}

function listenTo(name: string): () => void {
  recentCommands.value = [];
  const relay = new ChatRelay({ link, known: () => client.known, onOutcome: recordOutcome, onTokenEnded: endToken });
  const picks = new PickRelay({
    link,
    club: () => followed.peek(),
    onOutcome: (outcome) => recordOutcome("pick", outcome),
    onTokenEnded: endToken,
  });
  const connection = new ChatConnection({
    channel: name,
    openSocket: socketsFrom(WebSocket),
    onCommand: (line) => (line.command === "pick" ? picks.receive(line) : relay.receive(line)),
    onStatus(next) {
      chatStatus.value = next;
    },
  });
  return () => {
    connection.stop();
    relay.stop();
    picks.stop();
  };
}

export function followChat(): void {
  let stop: (() => void) | undefined;
  channel.subscribe((name) => {
    stop?.();
    stop = name ? listenTo(name) : undefined;
  });
}
