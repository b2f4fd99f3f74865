// Works out which chat user typed a command, from the headers or query that each kind of chat bot sends.
import { tidy } from "../club/state/names.ts";
import type { BotRequest } from "../service/bots.ts";
import { digest } from "../service/tokens.ts";

/** Matches a value that counts as empty: a template variable that the bot left unexpanded, or a lone dash. */
const UNEXPANDED = /^(-|%\w+%|\$[({].*[)}])$/;
/**
 * Matches the chat roles ("user levels") that count as a subscriber. A bot reports only a user's highest role, so a VIP
 * or a moderator may be a subscriber, and counts as one. StreamElements sends its roles as numbers, and Streamer.bot
 * sends "true".
 */
const SUBSCRIBER = /^(subscriber|member|(\w+_)?vip|moderator|owner|true|250|[45]00|\d{4})$/i;

/** The chat user who typed the command. Undefined if the request names none, as when a bot's timer sends it. */
export function botUserOf({
  headers,
  url,
}: Request): (Omit<BotRequest, "command"> & Record<"displayName" | "choice", string>) | undefined {
  const reader = (fields: URLSearchParams) => (name: string) => {
    // `get` returns the first value of a repeated parameter. That matters because the user's own text comes last in the
    // URL and may be unescaped, so it could add a second `user=`.
    const text = tidy(fields.get(name) ?? "");
    return UNEXPANDED.test(text) ? "" : text;
  };
  const query = reader(new URL(url).searchParams);
  const nightbot = reader(new URLSearchParams(headers.get("nightbot-user") ?? ""));
  const [field, id] = nightbot("providerId") ? [nightbot, nightbot("providerId")] : [query, query("user")];
  const provider = field("provider").toLowerCase() || "twitch";
  if (!id || !/^\w{1,20}$/.test(provider)) return undefined;

  // On Twitch an id is a number, so anything else is a login.
  const login = provider === "twitch" && /^(?!\d+$)\w{1,40}$/.test(id) ? id.toLowerCase() : undefined;
  const nightbotLogin = field === nightbot && /^\w{1,40}$/.test(field("name")) ? field("name") : undefined;
  const displayName = field("displayName").replace(/^@/, "") || nightbotLogin || (/^\d+$/.test(id) ? "" : id);
  return {
    provider,
    user: login ?? (/^[\w-]{1,40}$/.test(id) ? id : digest(id)),
    login: login ?? (provider === "twitch" ? nightbotLogin : undefined),
    displayName,
    name: query("name") || displayName,
    choice: (query("choice") || query("name")).slice(0, 100),
    // On YouTube, Streamer.bot sends `userLevel=true` even for a former channel member, so `member` takes precedence.
    subscriber: SUBSCRIBER.test(query("member") || field("userLevel")),
  };
}
