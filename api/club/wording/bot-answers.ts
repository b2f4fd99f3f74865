// A chat bot's replies to one user. Each begins with fixed text, and none repeats what the user typed, so that nobody
// can make the bot issue a chat command.

import type { Refusal, RefusalCode } from "../contract/refusal.ts";
import { turnOf } from "../figures/bracket/order.ts";
import { betweenNights, isNightOver } from "../figures/nights.ts";
import { minutesOf, waitOf } from "../figures/pace.ts";
import { isAway } from "../figures/queue.ts";
import { isEntrant } from "../figures/tournament.ts";
import type { List } from "../messages/message.ts";
import { list, type Message, type MessageKey, message, type Value } from "../messages/message.ts";
import type { Club } from "../state/schemas.ts";

/** What the bot says in place of a refusal's own message, which may quote a name. */
const refusalKeys: Partial<Record<RefusalCode, MessageKey>> = {
  "signups-closed": "bot.signupsClosed",
  "name-blocked": "bot.nameBlocked",
  "user-blocked": "bot.userBlocked",
  "already-queued": "bot.nameTaken",
  "queue-full": "bot.queueFull",
  "limit-reached": "bot.clubFull",
  "no-signup": "bot.noPlace",
  "not-let-in": "bot.waiting",
  "mid-set": "refusal.midSet",
  "picks-off": "bot.picksOff",
  "picks-closed": "bot.picksClosed",
  "not-in-set": "bot.pickWhom",
  "own-set": "refusal.ownSet",
  "no-club": "bot.noClub",
  "no-token": "bot.badKey",
  "bad-token": "bot.badKey",
  "not-allowed": "bot.badKey",
  "cross-site": "bot.badKey",
  "used-up": "bot.usedUp",
};

export function refusalLine(refusal: Refusal): Message {
  return refusal.code === "rate-limited" ? refusal.message : message(refusalKeys[refusal.code] ?? "bot.notNow");
}

function estimate(ms: number | null): Message | false {
  return ms !== null && message("bot.minutes", { minutes: minutesOf(ms) });
}

function placeSentences(club: Club, fighter: number, to: Value, over: boolean): (Message | false)[] {
  const [turn, wait] = [turnOf(club, fighter), waitOf(over ? betweenNights(club) : club, fighter)];
  if (over && !wait) return [message("bot.nightOver", { to })];
  if (over && wait && !isAway(club, fighter)) return [message("bot.placeNextNight", { place: wait.place, to })];
  if (turn?.ahead === 1) return [message("bot.nextInTournament", { to })];
  if (turn?.ahead) return [message("bot.laterInTournament", { count: turn.ahead, to }), estimate(turn.ms)];
  if (turn || !(wait || club.match.paused)) return [message("bot.up", { to })];
  if (!wait) return [message(isEntrant(club, fighter) ? "bot.outOfTournament" : "bot.upAfterTournament", { to })];
  if (isAway(club, fighter)) return [message("bot.away", { to })];
  const time = club.match.paused ? message("bot.queuePaused") : estimate(wait.ms);
  return [message("bot.place", { place: wait.place, to }), wait.next ? message("bot.next") : time];
}

/**
 * The reply that tells a seated, queued or tournament fighter when their turn is. `name` is used to address them, and
 * the caller omits it if it is unsafe to repeat in chat.
 */
export function placeLine(club: Club, fighter: number, now: number, name?: string): List {
  const to = name ? message("bot.to", { name: { id: fighter, name } }) : "";
  return list("sentences", placeSentences(club, fighter, to, isNightOver(club, now)));
}
