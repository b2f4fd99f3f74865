import { expect, test } from "vitest";
import { recipes } from "../../web/desk/remote/bot-recipes.ts";
import { aBot, nightbot } from "./bot.ts";

/**
 * Expands each bot's variables as its documentation says, for the subscriber "Zoë & Co", who types `typed` after the
 * command.
 */
const bots = {
  Nightbot: (text, typed) => [
    /^\$\(urlfetch (.*)\)$/.exec(text.replace("$(querystring)", encodeURIComponent(typed)))[1],
    nightbot({ displayName: "Zoë & Co", userLevel: "subscriber" }),
  ],
  StreamElements(text, typed) {
    const values = {
      "sender.twitchid": "101",
      provider: "twitch",
      "sender.level": "250",
      sender: "Zoë & Co",
      "1:": typed,
    };
    const filled = text.replace(/\$[({]([^ (){}]+)[)}]/g, (_, name) => values[name]);
    // With nothing to escape, `queryescape` is left as it is. Spaces in a URL are dropped.
    const escaped = filled.replace(/\$\(queryescape ([^)]+)\)/g, (_, raw) => encodeURIComponent(raw));
    return [/^\$\(customapi (.*)\)$/.exec(escaped)[1].replaceAll(" ", "")];
  },
  "Streamer.bot"(text, typed, overrides) {
    const values = {
      userId: "101",
      userType: "twitch",
      isSubscribed: "True",
      user: "Zoë",
      rawInputUrlEncoded: encodeURIComponent(typed),
      ...overrides,
    };
    return [text.replace(/%(\w+)%/g, (unknown, name) => values[name] ?? unknown)];
  },
};

test.each(Object.keys(recipes))(
  "the desk's commands for %s join a subscriber, under their own name or another",
  async (name) => {
    const { club, key, queue } = await aBot({ subscribersFirst: true });
    await club.edit("addUpcoming", { name: "Kirk" });
    async function type(command, typed = "") {
      const text = recipes[name].text(
        `${club.server.url}/api/clubs/${club.slug}/bot/${command}?key=${key}`,
        command === "join",
      );
      const [url, headers] = bots[name](text, typed);
      return (await fetch(url, { headers })).text();
    }
    expect(await type("join")).toMatch(/^You are number 2 in the queue, Zoë/);
    await type("leave");
    await type("join", "Head of R&D");
    expect(await queue()).toEqual(["Lautrec", "Head of R&D", "Kirk"]);
  },
);

test.each([
  ["True", ["Lautrec", "Zoë", "Kirk"]],
  ["False", ["Lautrec", "Kirk", "Zoë"]],
])("through Streamer.bot, only a present YouTube member goes first: userIsSponsor is %s", async (now, order) => {
  const { club, key, queue } = await aBot({ subscribersFirst: true });
  await club.edit("addUpcoming", { name: "Kirk" });
  const text = recipes["Streamer.bot"].text(`${club.server.url}/api/clubs/${club.slug}/bot/join?key=${key}`, true);
  const [url] = bots["Streamer.bot"](text, "", { userType: "youtube", isSubscribed: "True", userIsSponsor: now });
  await fetch(url);
  expect(await queue()).toEqual(order);
});

test("Streamer.bot's steps give the action its trigger", () => {
  expect(recipes["Streamer.bot"].steps).toContain("Command Triggered");
});
