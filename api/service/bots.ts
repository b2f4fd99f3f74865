// Handles a chat user's command that arrives through the streamer's bot. The answer is one line for the bot to say.

import type { Inputs } from "../club/contract/operations.ts";
import { Refusal } from "../club/contract/refusal.ts";
import { isEntrant } from "../club/figures/tournament.ts";
import { isFromChat, signupOf } from "../club/members/links.ts";
import type { List } from "../club/messages/message.ts";
import { type Message, message } from "../club/messages/message.ts";
import { isBlocked } from "../club/rules/blocks.ts";
import { type ChatUser, chatIdentity } from "../club/rules/chat.ts";
import { lineup } from "../club/rules/lineup.ts";
import { ownPlace } from "../club/rules/signups.ts";
import type { FullClub } from "../club/state/backstage.ts";
import { limits } from "../club/state/limits.ts";
import { textProblem } from "../club/state/names.ts";
import { fighterById, fighterNamed, nameOf } from "../club/state/roster.ts";
import { placeLine } from "../club/wording/bot-answers.ts";
import { hasLinkOrMention, inert } from "../club/wording/chat-line.ts";
import { edit } from "./edits.ts";
import { checkToken, type Editor, lookUp, readClub } from "./gate.ts";
import { type ChatPick, pickThroughBot, totalThroughBot } from "./picks/chat.ts";
import { buckets, type Cost } from "./rate-limits.ts";
import type { Service } from "./service.ts";

export interface BotRequest extends ChatUser {
  command: Inputs["relayChat"]["command"] | "place";
  name: string;
  subscriber: boolean;
}

/**
 * The longest name that a reply includes. A reply is limited to 400 bytes, and a name with many combining accents could
 * use nearly all of them.
 */
const LONGEST_NAME_BYTES = 250;

/**
 * The rate limits that a bot command is charged to: one for the bot's key, and one for the chat user. The IP address is
 * not used, because a hosted bot calls from one address for all its channels.
 */
function costsOf({ credential }: Editor, { provider, user }: ChatUser): Cost[] {
  return [buckets.botUser(credential, `${provider}:${user}`), buckets.botKey(credential)];
}

/** A fighter's name, unless it is unsafe for the bot to repeat in chat. */
async function sayableName(club: FullClub, fighter: number): Promise<string | undefined> {
  const name = nameOf(club, fighter);
  // The list of offensive words is imported on demand, to keep cold starts fast.
  const { isFlagged } = await import("./word-list.ts");
  const unfit =
    Buffer.byteLength(inert(name)) > LONGEST_NAME_BYTES ||
    isFlagged(name) ||
    isBlocked(club, fighter) ||
    // A bot is a moderator, so a link or a mention in its reply would bypass the chat's filters.
    hasLinkOrMention(name);
  return unfit ? undefined : name;
}

async function lineFor(club: FullClub, request: BotRequest, now: number): Promise<Message | List> {
  const identity = chatIdentity(request);
  if (signupOf(club, identity)?.fighter === null) return message("bot.waiting");
  // A fighter whom the host typed in has no sign-up, and is found by name.
  const byName = request.command === "place" ? fighterNamed(club, request.name)?.id : undefined;
  const fighter = ownPlace(club, identity) ?? byName;
  if (!fighter || !(lineup(club).has(fighter) || isEntrant(club, fighter))) return message("bot.noPlace");
  return placeLine(club, fighter, now, await sayableName(club, fighter));
}

export async function answerPick(service: Service, bot: Editor, pick: ChatPick): Promise<Message | Refusal> {
  const picked = await pickThroughBot(service, bot, pick);
  if (picked instanceof Refusal) return picked;
  const [{ fighter = 0, counts }, club] = [picked, service.clubs.peek(bot.slug)?.club];
  const name = club && fighterById(club, fighter) && (await sayableName(club, fighter));
  const number = counts.findIndex((count) => count.fighter === fighter) + 1;
  return name ? message("bot.picked", { fighter: { id: fighter, name } }) : message("bot.pickedNumber", { number });
}

export async function answerPoints(service: Service, bot: Editor, user: ChatUser): Promise<Message | Refusal> {
  const total = await totalThroughBot(service, bot, user);
  if (total instanceof Refusal) return total;
  if (!total) return message("bot.noPoints");
  const { points, rank, right, wrong } = total;
  return message("bot.points", { points, rank, right, picks: right + wrong });
}

export async function answerBot(service: Service, bot: Editor, request: BotRequest): Promise<Message | List | Refusal> {
  const { slug, credential, log } = bot;
  const { command } = request;
  const costs = costsOf(bot, request);
  if (command === "place" || (command === "join" && textProblem("name", request.name))) {
    const stored =
      service.limits.payInMemory(costs) ?? (await checkToken(service, bot)) ?? (await readClub(service, slug));
    if (stored instanceof Refusal) return stored;
    return command === "place"
      ? lineFor(stored.club, request, service.now())
      : message("bot.badName", { limit: limits.name });
  }

  const input = { ...request, command };
  const payer = { address: credential, kind: "chat" } as const;
  // A club's bot commands run one at a time, so an editor's edit never waits behind more than one of them.
  const answer = await service.botQueue.run(slug, () =>
    edit(service, { slug, credential, log, costs, payer, command: { type: "relayChat", input } }),
  );
  const stored = await lookUp(service, slug, bot);
  if (stored instanceof Refusal) return stored;
  if (!(answer instanceof Refusal))
    return command === "leave" ? message("bot.left") : lineFor(stored.club, request, service.now());
  const namesake = fighterNamed(stored.club, request.name)?.id ?? 0;
  if (answer.code === "no-signup" && lineup(stored.club).has(namesake)) {
    const signup = stored.club.backstage.signups.find(({ fighter }) => fighter === namesake);
    return message(!signup ? "bot.typedIn" : isFromChat(signup) ? "bot.joinedByAnother" : "bot.joinedOnPage");
  }
  // A desk that reads the same chat may have signed the user up first. Then reply with their place, not with a refusal.
  const isSignedUp = signupOf(stored.club, chatIdentity(request)) !== undefined;
  const turnedAway = ["already-queued", "too-many-places", "signups-closed", "name-blocked"].includes(answer.code);
  return turnedAway && isSignedUp ? lineFor(stored.club, request, service.now()) : answer;
}
