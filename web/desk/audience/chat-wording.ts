import type { ChatStatus } from "../../../api/client/twitch/connection.ts";
import type { MessageKey } from "../../../api/club/messages/message.ts";
import { limits } from "../../../api/club/state/limits.ts";
import { t } from "../../browser/words.ts";

export function describeChat(status: ChatStatus, channel: string): string {
  return {
    connecting: `Connecting to #${channel}…`,
    listening: `Listening to #${channel}.`,
    "no-channel": `Twitch does not answer for #${channel}. Check the spelling.`,
    reconnecting: "Twitch chat is out of reach, so commands are missed. This keeps trying by itself.",
  }[status];
}

const outcomes = new Map<string, MessageKey>([
  ["done", "desk.chatDone"],
  ["repeat", "desk.chatRepeat"],
  ["overflow", "desk.chatOverflow"],
  ["expired", "desk.chatExpired"],
  ["bad-input", "desk.chatBadName"],
  ["signups-closed", "desk.chatSignupsClosed"],
  ["name-blocked", "desk.chatNameBlocked"],
  ["user-blocked", "desk.chatUserBlocked"],
  ["already-queued", "desk.chatNameQueued"],
  ["too-many-places", "desk.chatUserQueued"],
  ["queue-full", "desk.chatQueueFull"],
  ["limit-reached", "desk.chatClubFull"],
  ["no-signup", "desk.chatNoSignup"],
  ["not-let-in", "desk.chatNotLetIn"],
  ["mid-set", "desk.chatMidSet"],
  ["picks-off", "desk.chatPicksOff"],
  ["picks-closed", "desk.chatPicksClosed"],
  ["not-in-set", "desk.chatNotInSet"],
  ["own-set", "desk.chatOwnSet"],
]);

export function describeOutcome(outcome: string): string {
  return t(outcomes.get(outcome) ?? "desk.chatRefused", { code: outcome, most: limits.name });
}
