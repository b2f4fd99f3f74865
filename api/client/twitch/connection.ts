import type { IrcMessage } from "@tmi.js/irc-parser";
import { logIfThrows } from "../bugs.ts";
import { ANSWER_MS, keepConnected, type OpenSocket, type ReconnectingSocket } from "../reconnecting-socket.ts";
import { type ChatCommand, type ChatPick, commandIn, linesIn } from "./lines.ts";

export const TWITCH_CHAT = "wss://irc-ws.chat.twitch.tv:443";
/** IRC's reply to a login that it accepts. */
const WELCOME = "001";

/**
 * The state of the connection to Twitch's chat. "no-channel" means connected, but with no answer to the IRC JOIN, which
 * is the only sign that Twitch gives of a misspelt channel.
 */
export type ChatStatus = "connecting" | "listening" | "no-channel" | "reconnecting";

export interface ChatConnectionOptions {
  channel: string;
  openSocket: OpenSocket;
  onCommand(command: ChatCommand | ChatPick): void;
  onStatus(status: ChatStatus): void;
}

/** Reads one channel's chat, anonymously, until stopped. */
export class ChatConnection {
  #status: ChatStatus = "connecting";
  readonly #socket: ReconnectingSocket;
  #joinTimer?: ReturnType<typeof setTimeout>;

  constructor(private readonly options: ChatConnectionOptions) {
    options.onStatus(this.#status);
    this.#socket = keepConnected({
      url: () => TWITCH_CHAT,
      protocols: [],
      openSocket: options.openSocket,
      quietMs: 30_000,
      ping: () => this.#ping(),
      onOpen: () => this.#logIn(),
      onMessage: (frame) => {
        for (const line of linesIn(frame)) {
          if (line.command === "RECONNECT") return this.#socket.reconnect();
          this.#handleLine(line);
        }
      },
      onClose: () => {
        clearTimeout(this.#joinTimer);
        this.#report("reconnecting");
      },
    });
  }

  stop(): void {
    clearTimeout(this.#joinTimer);
    this.#socket.stop();
  }

  #report(status: ChatStatus): void {
    if (status === this.#status) return;
    this.#status = status;
    logIfThrows(() => this.options.onStatus(status));
  }

  #sendLine(line: string): void {
    this.#socket.send(`${line}\r\n`);
  }

  #logIn(): void {
    this.#sendLine("CAP REQ :twitch.tv/tags twitch.tv/commands");
    // Twitch accepts a "justinfan" nickname without a password, and gives it read-only access.
    this.#sendLine(`NICK justinfan${10_000 + Math.floor(Math.random() * 80_000)}`);
  }

  #join(): void {
    this.#sendLine(`JOIN #${this.options.channel}`);
    clearTimeout(this.#joinTimer);
    this.#joinTimer = setTimeout(() => this.#report("no-channel"), ANSWER_MS);
  }

  #handleLine(line: IrcMessage): void {
    const { channel, onCommand } = this.options;
    if (line.command === "PING") this.#sendLine(line.raw.slice(line.raw.indexOf("PING")).replace("PING", "PONG"));
    if (line.command === WELCOME) {
      this.#socket.greeted();
      this.#join();
    }
    if (!this.#socket.ready) return;
    if (["PONG", "PRIVMSG"].includes(line.command)) this.#socket.resetBackoff();
    if (line.channel === `#${channel}` && ["ROOMSTATE", "PRIVMSG"].includes(line.command)) {
      clearTimeout(this.#joinTimer);
      this.#report("listening");
    }
    const command = commandIn(line, channel);
    if (command) logIfThrows(() => onCommand(command));
  }

  #ping(): void {
    this.#sendLine("PING :ringside");
    // Retry the JOIN, because a lost JOIN looks the same as a channel that does not exist.
    if (this.#status === "no-channel") this.#join();
  }
}
