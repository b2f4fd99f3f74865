import { type IrcMessage, parse } from "@tmi.js/irc-parser";
import type { Inputs } from "../../club/contract/operations.ts";
import { tidy } from "../../club/state/names.ts";
import type { RelayedPick } from "../pick-reads.ts";

const COMMANDS = ["join", "leave", "brb", "back"] as const;
const LOGIN = /^\w{1,40}$/;
/** The longest name or choice that the server takes in a pick. One that is longer would fail its whole batch. */
const PICK_TEXT = 100;
const ID = /^[\w-]{1,40}$/;

/** A command typed in chat. `id` is Twitch's message id, so it is the same for every desk that reads the chat. */
export type ChatCommand = Inputs["relayChat"] & { id: string; banned?: true };
/** A "!pick" typed in chat. It is no edit, so it takes another way to the server than a `ChatCommand`. */
export type ChatPick = RelayedPick & { id: string; command: "pick" };

export function linesIn(frame: string): IrcMessage[] {
  return frame
    .split(/\r?\n/)
    .filter(Boolean)
    .map((line) => parse(line));
}

/** The message's text without its emotes, and without the @name that Twitch puts before a reply. */
function typedTextOf({ params: [text = ""], rawTags }: IrcMessage): string {
  // The emote ranges are in code points, counted from the start of the whole message.
  const characters = [...text];
  for (const [, first, last] of (rawTags.emotes ?? "").matchAll(/[:,](\d+)-(\d+)/g)) {
    characters.fill(" ", Number(first), Number(last) + 1);
  }
  // `tidy` also removes the invisible padding that chat clients add to a repeated message.
  const typed = tidy(characters.join(""));
  return rawTags["reply-parent-msg-id"] ? typed.replace(/^@\S+ /, "") : typed;
}

/**
 * Turns a Twitch ban into a `!leave`. Timeouts (temporary bans) are ignored: moderators use them to delete messages.
 */
function banIn({ params: [login = ""], rawTags }: IrcMessage): ChatCommand | undefined {
  const { "target-user-id": user = "", "tmi-sent-ts": at = "", "ban-duration": duration } = rawTags;
  if (duration || !ID.test(user) || !LOGIN.test(login)) return undefined;
  return {
    id: `ban ${user} ${ID.test(at) ? at : ""}`.trim(),
    user,
    login,
    command: "leave",
    name: login,
    banned: true,
  };
}

/**
 * The command in an IRC line, if it has one and was typed in this channel. The command's `name` has been through
 * `tidy`, but may still be too long.
 */
export function commandIn(line: IrcMessage, channel: string): ChatCommand | ChatPick | undefined {
  const { id = "", "user-id": user = "", "room-id": room, "source-room-id": source, badges = "" } = line.rawTags;
  // Twitch's Shared Chat also delivers other channels' messages, marked with their `source-room-id`.
  if (line.channel !== `#${channel}` || (source && source !== room)) return undefined;
  if (line.command === "CLEARCHAT") return banIn(line);
  if (line.command !== "PRIVMSG" || !line.params[0]?.includes("!") || !ID.test(id) || !ID.test(user)) return undefined;

  const [first = "", ...words] = typedTextOf(line).split(" ");
  const command = COMMANDS.find((name) => first.toLowerCase() === `!${name}`);
  const { nick = "" } = line.prefix;
  const name = (command === "join" && words.join(" ")) || tidy(line.rawTags["display-name"] ?? "") || tidy(nick);
  const login = LOGIN.test(nick) ? { login: nick } : {};
  if (first.toLowerCase() === "!pick" && words.length > 0) {
    const choice = words.join(" ").slice(0, PICK_TEXT);
    return { id, user, command: "pick", name: name.slice(0, PICK_TEXT), choice, ...login };
  }
  const subscriber = /(^|,)(subscriber|founder)\//.test(badges);
  return command && { id, user, command, name, ...login, ...(subscriber && { subscriber }) };
}
