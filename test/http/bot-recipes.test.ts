import { expect, test } from "vitest";
import { botCommands, recipes } from "../../web/desk/remote/bot-recipes.ts";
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

/** A function that types a command in chat, where the bot `name` was set up with the desk's text for it. */
function aChatWith(name, club, key) {
  return async (command, typed = "") => {
    const offered = botCommands({ picks: true }).find((other) => other.command === command);
    const text = recipes[name].text(
      `${club.server.url}/api/clubs/${club.slug}/bot/${command}?key=${key}`,
      offered.typed,
    );
    const [url, headers] = bots[name](text, typed);
    return (await fetch(url, { headers })).text();
  };
}

test.each(Object.keys(recipes))("the desk's commands for %s pick a winner and tell the points", async (name) => {
  const { club, key } = await aBot({ picks: true });
  await club.edit("addUpcoming", { name: "Kirk" });
  const type = aChatWith(name, club, key);
  const { match, fighters } = await club.state();
  const [a, b] = [match.a, match.b].map((id) => fighters.find((fighter) => fighter.id === id).name);
  expect([await type("pick", "2"), await type("pick", a)]).toEqual([`You picked ${b}.`, `You picked ${a}.`]);
  await club.edit("recordResult", { outcome: "a" });
  expect(await type("points")).toMatch(/^You have 10 points tonight/);
});

test.each(Object.keys(recipes))(
  "the desk's commands for %s join a subscriber, under their own name or another",
  async (name) => {
    const { club, key, queue } = await aBot({ subscribersFirst: true });
    await club.edit("addUpcoming", { name: "Kirk" });
    const type = aChatWith(name, club, key);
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
  const text = recipes["Streamer.bot"].text(`${club.server.url}/api/clubs/${club.slug}/bot/join?key=${key}`, "name");
  const [url] = bots["Streamer.bot"](text, "", { userType: "youtube", isSubscribed: "True", userIsSponsor: now });
  await fetch(url);
  expect(await queue()).toEqual(order);
});

test("Streamer.bot's steps give the action its trigger", () => {
  expect(recipes["Streamer.bot"].steps).toContain("Command Triggered");
});
