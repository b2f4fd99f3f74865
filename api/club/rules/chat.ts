// Chat commands. They come from a desk that reads Twitch chat, or from a chat bot.

import type { Inputs } from "../contract/operations.ts";
import { refuse } from "../contract/refusal.ts";
import { isAway } from "../figures/queue.ts";
import { type Identity, signupOf } from "../members/links.ts";
import type { FullClub } from "../state/backstage.ts";
import type { RuleContext, Ruling } from "./rule.ts";
import { ownPlace, sideInMidSet, signUp, updateSignup, withdrawSignup } from "./signups.ts";

export type ChatUser = Pick<Inputs["relayChat"], "provider" | "user" | "login">;

/**
 * A chat user's `ticket` and `holder`, made from their user id and their login name. If a chat bot sends only one of
 * the two, both are made from that.
 */
export function chatIdentity({ provider = "twitch", user, login }: ChatUser): Required<Identity> {
  const ticket = `${provider}:${user}`;
  return { ticket, holder: login ? `${provider}:@${login.toLowerCase()}` : ticket };
}

/**
 * Carries out a chat user's "join", "leave", "brb" or "back". A "join" from a user who is away marks them as back. So a
 * desk that receives chat commands out of order can send "join" again, to leave the user waiting in the queue.
 */
export function relayChat(club: FullClub, input: Inputs["relayChat"], context: RuleContext): Ruling {
  const { name, command, flagged, blockedAsPicker, subscriber } = input;
  const signup = signupOf(club, chatIdentity(input));
  const { ticket, holder } = signup ?? chatIdentity(input);
  const fighter = ownPlace(club, { ticket, holder });
  if (command === "join" && !isAway(club, fighter)) {
    return signUp(club, { name, ticket, holder, flagged, blockedAsPicker, subscriber, member: true }, context);
  }
  if (!signup && !fighter) return refuse("no-signup", "refusal.notFromChat", { name: { name } });
  if (command === "leave") return withdrawSignup(club, { ticket, holder }, context);
  // The viewer page asks before someone forfeits by stepping away. Chat cannot ask, so it refuses.
  if (command === "brb" && sideInMidSet(club, fighter)) return refuse("mid-set", "refusal.midSet");
  return updateSignup(club, { ticket, holder, excluded: command === "brb" }, context);
}
