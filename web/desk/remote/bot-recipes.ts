// The setup steps and the command text that the host pastes into each chat bot. They follow each bot's documentation.

export interface BotCommand {
  command: string;
  /** The URL parameter for what the user types after the command, if it takes anything. */
  typed?: "name" | "choice";
}

export function botCommands({ picks }: { picks: boolean }): BotCommand[] {
  const forQueue = ["leave", "brb", "back", "place"].map((command) => ({ command }));
  const forPicks: BotCommand[] = picks ? [{ command: "pick", typed: "choice" }, { command: "points" }] : [];
  return [{ command: "join", typed: "name" }, ...forQueue, ...forPicks];
}

export interface Recipe {
  /** Whether the bot calls from its own servers, and so needs the public URL. */
  hosted: boolean;
  steps: string;
  /** The text to paste for one chat command. `url` already ends with the bot's access key. */
  text(url: string, typed: BotCommand["typed"]): string;
}

export const recipes = {
  Nightbot: {
    hosted: true,
    steps:
      "At nightbot.tv, open Commands → Custom and press Add Command for each. Paste into Message, and set Cooldown as low as it goes.",
    text: (url, typed) => `$(urlfetch ${url}${typed ? `&${typed}=$(querystring)` : ""})`,
  },
  StreamElements: {
    hosted: true,
    steps:
      "At streamelements.com, add a custom command for each, and paste into Response. Under Advanced settings, hide it from public pages and set Global cooldown to 0. Switch off the raffle's own !join.",
    // In StreamElements, `sender` is who typed the command, while `user` would be anyone named after it. `${1:}` is all
    // the text after the command.
    text: (url, typed) =>
      `$(customapi ${url}&user=$(sender.twitchid)&provider=$(provider)&userLevel=$(sender.level)&displayName=$(queryescape $(sender))${typed ? `&${typed}=$(queryescape \${1:})` : ""})`,
  },
  "Streamer.bot": {
    hosted: false,
    steps:
      "Make a command and an action for each. Give the action the trigger Core → Commands → Command Triggered, and choose the command. Add the sub-action Core → Network → Fetch URL, paste into URL, and name the variable reply. Then add your platform's Send Message to Channel, with %reply%.",
    // Streamer.bot sets `userIsSponsor` (a channel member) only on YouTube. It does not URL-escape the display name, so
    // that comes last, where it cannot override another parameter.
    text: (url, typed) =>
      `${url}&user=%userId%&provider=%userType%&userLevel=%isSubscribed%&member=%userIsSponsor%${typed ? `&${typed}=%rawInputUrlEncoded%` : ""}&displayName=%user%`,
  },
} satisfies Record<string, Recipe>;
