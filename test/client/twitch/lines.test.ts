import fc from "fast-check";
import { expect, test } from "vitest";
import { channelIn } from "../../../api/client/twitch/channel.ts";
import { commandIn, linesIn } from "../../../api/client/twitch/lines.ts";
import { bodies } from "../../../api/club/contract/bodies.ts";
import { textProblem } from "../../../api/club/state/names.ts";
import { aLine } from "../../support/twitch.ts";

const commandsIn = (frame) => linesIn(frame).flatMap((line) => commandIn(line, "burg") ?? []);
const wordsOf = (...lines) => commandsIn(lines.join("\r\n")).map(({ command, name }) => `${command} ${name}`);

test.each([
  "Undead_Burg",
  " #undead_burg ",
  "@Undead_Burg",
  "twitch.tv/undead_burg",
  "https://www.twitch.tv/Undead_Burg/videos?filter=all",
  "https://m.twitch.tv/undead_burg?sr=a",
  "https://www.twitch.tv/popout/undead_burg/chat",
  "https://dashboard.twitch.tv/u/undead_burg/stream-manager",
])("%j names the channel", (typed) => {
  expect(channelIn(typed)).toBe("undead_burg");
});

test.each(["", "#", "two words", "a\r\nJOIN #b", "x".repeat(26), "https://twitch.tv/", "https://example.com/burg"])(
  "%j names no channel",
  (typed) => expect(channelIn(typed)).toBeUndefined(),
);

test.each([
  ["!pick 1", ["1"]],
  ["!PICK  Knight  Solaire \u034F", ["Knight Solaire"]],
  [`!pick ${"x".repeat(400)}`, ["x".repeat(100)]],
  ["!pick", []],
  ["!pickle 1", []],
])("%j picks %j, under the user's own name", (text, choices) => {
  const expected = choices.map((choice) => ({ command: "pick", choice, name: "Ann", login: "ann" }));
  expect(commandsIn(aLine("Ann", text))).toMatchObject(expected);
});

test.each([
  ["!join", "join Ann"],
  ["!JOIN  Knight  Solaire ", "join Knight Solaire"],
  ["!join :) #1; x=y", "join :) #1; x=y"],
  ["!join \u{E0000}", "join Ann"],
  ["!join Oscar \u034F", "join Oscar"],
  ["!leave\u034F", "leave Ann"],
  ["!brb getting tea", "brb Ann"],
  ["!back", "back Ann"],
])("%j is a command", (text, meaning) => {
  expect(wordsOf(aLine("Ann", text))).toEqual([meaning]);
});

test.each(["join", "!joined", "type !join", "!", "!constructor", "\u0001ACTION !join\u0001"])("%j is talk", (text) => {
  expect(wordsOf(aLine("Ann", text))).toEqual([]);
});

test("a user is known by their id, and goes by their display name in any script, or else by their login", () => {
  expect(commandsIn(aLine("太陽 a;b\\", "!join", { id: "line-1", "user-id": "42" }))).toEqual([
    { id: "line-1", user: "42", login: "ab", command: "join", name: "太陽 a;b\\" },
  ]);
  expect(wordsOf(aLine("Ann", "!join", { "display-name": "" }))).toEqual(["join ann"]);
});

test("of a frame's lines, only those typed in this channel count, the broadcaster's among them", () => {
  const lines = [
    aLine("Ann", "!join", { "source-room-id": "1000" }),
    aLine("Guest", "!join", { "source-room-id": "2000" }),
    aLine("Stray", "!join", { channel: "parish" }),
    aLine("Subscriber", "!join").replace("PRIVMSG", "USERNOTICE"),
    aLine("Nobody", "!join", { "user-id": "" }),
    aLine("Burg", "!join", { badges: "broadcaster/1" }),
  ];
  expect(wordsOf(...lines)).toEqual(["join Ann", "join Burg"]);
});

test("no frame makes the parser throw or hang, and what it finds is fit to send", () => {
  const marks = ["", " ", "@", ":", ";", "=", "!", "#", "\\", "\r\n", "__proto__", ";display-name", ";id;", "\uD800"];
  const noise = fc.oneof(fc.constantFrom(...marks), fc.string({ unit: "binary" }));
  const whole = aLine("Ann", "!join Solaire", { id: "line-1" });
  const cuts = fc.array(fc.tuple(fc.nat(whole.length), fc.nat(30), noise), { maxLength: 4 });
  const damaged = cuts.map((all) =>
    all.reduce((line, [at, lost, text]) => line.slice(0, at) + text + line.slice(at + lost), whole),
  );
  const scraps = fc.array(noise).map((parts) => parts.join(""));
  const check = (frame) => {
    for (const { id, ...body } of commandsIn(frame)) {
      expect(id).toMatch(/^[\w-]+$/);
      if (!textProblem("name", body.name)) expect(bodies.relayChat.parse(body)).toEqual(body);
    }
  };
  fc.assert(fc.property(fc.oneof(damaged, scraps), check), { numRuns: 5000 });
});

test.each([
  ["!join Kappa", { emotes: "25:6-10" }, "join Ann"],
  ["!join Kappa", {}, "join Kappa"],
  ["!join 🥊 Kappa Sir <3 Kappa", { emotes: "25:8-12,21-25/9:18-19" }, "join 🥊 Sir"],
  ["!join Kappa", { emotes: "25:6-99999999999" }, "join Ann"],
  ["@Bob !join", { "reply-parent-msg-id": "1" }, "join Ann"],
  ["@ボブ !join Oscar Kappa", { "reply-parent-msg-id": "1", emotes: "25:16-20" }, "join Oscar"],
  ["@Bob !join", {}, undefined],
])("%j with %j is %j", (text, tags, meaning) => {
  expect(wordsOf(aLine("Ann", text, tags))[0]).toBe(meaning);
});

test.each([
  ["moderator/1,subscriber/12", true],
  ["founder/0", true],
  ["sub-gifter/5,premium/1", undefined],
])("badges %j make a subscriber: %j", (badges, subscriber) => {
  expect(commandsIn(aLine("Ann", "!join", { badges }))[0].subscriber).toBe(subscriber);
});

test("a ban is a leave, the same for every desk; a timeout and a cleared chat are nothing", () => {
  const cleared = (tags, rest) => commandsIn(`@${tags}room-id=1000;tmi-sent-ts=17 :tmi.twitch.tv CLEARCHAT ${rest}`);
  const ban = cleared("target-user-id=42;", "#burg :troll");
  expect(ban).toMatchObject([{ id: "ban 42 17", user: "42", login: "troll", command: "leave" }]);
  expect(cleared("ban-duration=600;target-user-id=42;", "#burg :troll")).toEqual([]);
  expect([cleared("", "#burg"), cleared("target-user-id=42;", "#parish :troll")]).toEqual([[], []]);
});
