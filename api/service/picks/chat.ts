// Picks from chat, which come through the streamer's bot or through a desk that reads Twitch chat.
import type { Answer } from "../../club/contract/answers.ts";
import { Refusal } from "../../club/contract/refusal.ts";
import { picksOff } from "../../club/picks/ballots.ts";
import { type ChatUser, chatIdentity } from "../../club/rules/chat.ts";
import { textProblem } from "../../club/state/names.ts";
import { checkToken, type Editor, readClub } from "../gate.ts";
import { buckets, times } from "../rate-limits.ts";
import type { Service } from "../service.ts";
import { type Picked, submitPick } from "./intake.ts";
import { readOwnTotal } from "./reads.ts";

export interface ChatPick extends ChatUser {
  /** The user's name in chat. */
  name: string;
  /** What they typed after "!pick". */
  choice: string;
}

async function admit(service: Service, relay: Editor, commands: number): Promise<Refusal | undefined> {
  const limited = service.limits.payInMemory([times(commands, buckets.chatPicks(relay.credential))]);
  return limited ?? (await checkToken(service, relay));
}

function submit(service: Service, slug: string, { name, choice, ...user }: ChatPick): Promise<Picked | Refusal> {
  const ballot = { typed: choice, at: service.now() };
  return submitPick(service, slug, {
    identity: chatIdentity(user),
    name: textProblem("name", name) ? undefined : name,
    ballot,
  });
}

export async function pickThroughBot(service: Service, bot: Editor, pick: ChatPick): Promise<Picked | Refusal> {
  return (await admit(service, bot, 1)) ?? submit(service, bot.slug, pick);
}

export async function relayPicks(
  service: Service,
  desk: Editor,
  picks: ChatPick[],
): Promise<Answer<"relayedPicks"> | Refusal> {
  const refusal = await admit(service, desk, picks.length);
  if (refusal) return refusal;
  const results = await Promise.all(picks.map((pick) => submit(service, desk.slug, pick)));
  return { outcomes: results.map((result) => (result instanceof Refusal ? result.code : "done")) };
}

export async function totalThroughBot(
  service: Service,
  bot: Editor,
  user: ChatUser,
): Promise<Answer<"me">["tonight"] | Refusal> {
  const stored = (await admit(service, bot, 1)) ?? (await readClub(service, bot.slug));
  if (stored instanceof Refusal) return stored;
  return stored.club.picks ? readOwnTotal(service, stored, chatIdentity(user)) : picksOff;
}
