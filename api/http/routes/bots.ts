import { z } from "zod";
import { Refusal } from "../../club/contract/refusal.ts";
import { type List, type Message, message } from "../../club/messages/message.ts";
import { refusalLine } from "../../club/wording/bot-answers.ts";
import { chatLine } from "../../club/wording/chat-line.ts";
import { english } from "../../runtime/english.ts";
import { answerBot, answerPick, answerPoints } from "../../service/bots.ts";
import { botUserOf } from "../bot-user.ts";
import { isPreviewOrPrefetch } from "../previews.ts";
import { Payload, Reply } from "../reply.ts";
import { CLUB, editorRoute, type Route, withTokenFromQuery } from "../route.ts";

const commandSchema = z.enum(["join", "leave", "brb", "back", "place", "pick", "points"]);
const textReply = (line: Message | List): Reply =>
  new Reply(200, new Payload(chatLine(english, line), "text/plain; charset=utf-8"));
const field = (description: string): z.ZodOptional<z.ZodString> => z.string().optional().describe(description);

const command = editorRoute(
  {
    name: "botCommand",
    method: "GET",
    path: `${CLUB}/bot/{command}`,
    summary:
      "Join, leave, brb, back, place, pick or points, for a chat user. Always 200, with one line for the bot to say.",
    who: ["chat"],
    query: z.object({
      key: field("A chat key, unless it is sent as the bearer token"),
      user: field("The user's id, unless a Nightbot-User header gives it and the next three"),
      provider: field("Such as youtube or kick; twitch when not given"),
      displayName: field("Their name in chat"),
      userLevel: field("Such as subscriber"),
      member: field("True or false: whether they are a member now. It outranks userLevel"),
      name: field("A name that they choose"),
      choice: field("For pick: 1, 2 or a fighter's name. `name` does as well"),
    }),
    answer: z.string(),
    answerType: "text/plain",
  },
  async ({ service, editor, request, parameters }) => {
    const [{ data: command }, user] = [commandSchema.safeParse(parameters.command), botUserOf(request)];
    if (!command || !user) return textReply(message(command ? "bot.noUser" : "bot.noCommand"));
    const { displayName, choice, ...asker } = user;
    const line = await (command === "pick"
      ? answerPick(service, editor, { ...asker, name: displayName, choice })
      : command === "points"
        ? answerPoints(service, editor, asker)
        : answerBot(service, editor, { ...asker, command }));
    return line instanceof Refusal ? line : textReply(line);
  },
);

export const botRoute: Route = {
  ...command,
  writes: true,
  // Refusals are 200 too, because on any other status a bot posts its own error text instead of the body.
  refused: (refusal) => textReply(refusalLine(refusal)),
  async serve(call) {
    const { request } = call;
    return request.method === "HEAD" || isPreviewOrPrefetch(request)
      ? textReply(message("bot.preview"))
      : command.serve(withTokenFromQuery(call));
  },
};
