import { expect, test } from "vitest";
import { accessibilityFaults } from "../support/accessibility.ts";
import { queueOf } from "../support/api.ts";
import { allSent, aNight, anOpenDesk, button, cutOff, field, keys, resultsOf } from "../support/desk.ts";
import { aBot, aMember, pickTable, somePickers } from "../support/members.ts";
import { aLine, aTwitch } from "../support/twitch.ts";
import { sees } from "../support/viewer.ts";

const PICKS = { picks: true, pickSeconds: 600 };
const pickersOn = (page) =>
  page.getByRole("list", { name: "Tonight’s best pickers" }).locator(".name").allTextContents();
const countsOf = async (club) => (await club.call("GET", "/picks")).body.counts.map(({ picks }) => picks);

/** The first picks Ann, who wins. The others pick Bob. */
async function aPickedSet(club, ...names) {
  const pickers = await somePickers(club, ...names);
  for (const [index, picker] of pickers.entries()) await picker.pick(index === 0 ? "Ann" : "Bob");
  await club.edit("recordResult", { outcome: "a" });
  return pickers;
}

test("the host turns picks on under Audience, and the first screen gains no control", async () => {
  const { club, page } = await aNight();
  const controls = () => page.locator("button, input, select, a").count();
  const before = await controls();
  await keys(page, "a");
  const setting = page.getByRole("checkbox", { name: "Viewers pick each set’s winner" });
  expect(await setting.isChecked()).toBe(false);
  expect(await page.getByRole("dialog").textContent()).not.toMatch(/Time to pick|pickers|!pick/);
  await setting.check();
  await page.getByRole("checkbox", { name: "Names that look offensive" }).waitFor();
  await field(page, "Time to pick, in seconds").fill("90");
  await keys(page, "Enter");
  await expect.poll(club.state).toMatchObject({ picks: true, pickSeconds: 90 });
  await expect.poll(controls).toBe(before);

  await keys(page, "a");
  await page.getByText("Pickers appear here once a set that they picked has ended.").waitFor();
  await field(page, "Time to pick, in seconds").fill("9999");
  await setting.uncheck();
  await button(page, "Save").click();
  await expect.poll(club.state).toMatchObject({ picks: false, pickSeconds: 90 });
});

test("the best pickers follow the results, and Block and hide takes one off the screen at the press", async () => {
  const { club, page } = await aNight(PICKS);
  await keys(page, "a");
  await aPickedSet(club, "Troll", "Uma");
  await expect.poll(() => pickersOn(page)).toEqual(["Troll", "Uma"]);
  await page.getByText("Number 1 · 55 points").waitFor();
  const reconnect = await cutOff(page);
  await button(page, "Block and hide Troll").click();
  expect(await pickersOn(page)).toEqual(["Uma"]);
  await reconnect();
  await expect.poll(() => pickTable(club)).toEqual(["Uma 0 0-1"]);
  expect(await page.content()).not.toContain("Troll");
});

test("a picker's waiting name is on screen only when asked for, and goes on air with Show name", async () => {
  const { club, page } = await aNight({ ...PICKS, signups: "approve" }, { viewport: { width: 390, height: 800 } });
  await aPickedSet(club, "Uma", "W".repeat(40));
  await keys(page, "a");
  await page.getByText("2 names stay off the air").waitFor();
  expect(await page.content()).not.toMatch(/Uma|WWW/);
  await button(page, "Check names").click();
  expect(await accessibilityFaults(page)).toEqual([]);
  await button(page, "Show name Uma").click();
  await page.getByText("1 name stays off the air").waitFor();
  expect(await pickTable(club)).toEqual(["Uma 55 1-0", "null 0 0-1"]);
  await keys(page, "Escape", "a");
  await expect.poll(() => pickersOn(page)).toEqual(["Uma", "A name to check"]);
});

test("a name that arrives after the host has checked the others is not on screen unasked", async () => {
  const { club, page } = await aNight({ ...PICKS, signups: "approve" });
  const [uma] = await aPickedSet(club, "Uma");
  await keys(page, "a");
  await button(page, "Check names").click();
  await button(page, "Show name Uma").click();
  await page.getByText("Number 1 · 10 points", { exact: true }).waitFor();
  await uma.rename("Troll");
  await club.edit("swapSides");
  await page.getByText("1 name stays off the air").waitFor();
  expect(await page.content()).not.toContain("Troll");
});

test("the host is warned before blocking a picker who has a fighter's name", async () => {
  const { club, page } = await aNight(PICKS);
  await (await aBot(club))("Ed", "pick", "2");
  await aPickedSet(club, "Uma");
  await keys(page, "a");
  await expect
    .poll(() => page.locator(".name-note").allTextContents())
    .toEqual(["Number 1 · 55 points", "Number 2 · 0 points · a fighter has this name, and would be blocked too"]);
});

test("the list of pickers says when it cannot be read, and recovers", async () => {
  const { club, page } = await aNight(PICKS);
  const reconnect = await cutOff(page, "**/pickers?*");
  await keys(page, "a");
  await page.getByText("The list cannot be updated just now.").waitFor();
  await reconnect();
  await aPickedSet(club, "Uma");
  await expect.poll(() => pickersOn(page)).toEqual(["Uma"]);
});

test("a viewer who says they are a fighter is linked or turned down, and cannot be blocked", async () => {
  const { club, page } = await aNight({ signups: "approve" });
  const [cy, impostor] = [aMember(club), aMember(club)];
  await cy.join("Cy");
  await page.getByText("1 viewer says they are a fighter", { exact: true }).waitFor();
  await impostor.join("Di");
  await aMember(club).join("Kirk");
  await page.getByText("1 name to check · 2 viewers say they are fighters").waitFor();
  await button(page, "Review").click();
  const row = page.getByRole("list", { name: "Names to check" }).getByRole("listitem").first();
  await sees(row, "the lobby’s password and control of this place");
  expect(await row.getByRole("button").allTextContents()).toEqual(["Link", "Turn down"]);
  expect(await accessibilityFaults(page)).toEqual([]);
  await button(page, "Link Cy").click();
  await button(page, "Turn down Di").click();
  await allSent(page);
  const state = await club.state();
  expect([(await cy.me()).fighter, (await impostor.me()).fighter]).toEqual([state.upcoming[0].fighter, null]);
  expect(queueOf(state)).toEqual(["Cy", "Di", "Ed"]);
});

async function aListeningNight(settings) {
  const twitch = await aTwitch();
  const night = await aNight({ signups: "open", twitchChannel: "burg", ...settings }, { prepare: twitch.route });
  await expect.poll(() => twitch.listeners).toEqual(["burg"]);
  return { ...night, twitch, commands: night.page.getByRole("list", { name: "Recent commands" }) };
}

test("two desks relay a chat's picks, which count once each, and the desk says why others did not", async () => {
  const { club, page, twitch, commands } = await aListeningNight(PICKS);
  await anOpenDesk(club, { prepare: twitch.route });
  await expect.poll(() => twitch.listeners).toEqual(["burg", "burg"]);
  await keys(page, "a");
  twitch.send(...Array.from({ length: 1000 }, (_, index) => aLine(`Fan${index}`, "!pick 1")));
  twitch.send(aLine("Fan0", "!pick bob"), aLine("Uma", "!pick 2"), aLine("Vic", "!pick Cy"), aLine("Ann", "!pick 1"));
  await expect.poll(() => countsOf(club)).toEqual([999, 2]);
  await sees(commands, /!pick Done ×100\d/);
  await sees(commands, "!pick Refused: not 1, 2 or one of the two fighters");
  await sees(commands, "!pick Refused: they are fighting in this set");
});

test("picks that the server is slow to take hold up neither a !join nor the host", async () => {
  const { club, page, twitch } = await aListeningNight(PICKS);
  await page.route("**/picks/chat", () => undefined);
  const sent = page.waitForRequest("**/picks/chat");
  twitch.send(...Array.from({ length: 1000 }, (_, index) => aLine(`Fan${index}`, "!pick 1")), aLine("Kirk", "!join"));
  await sent;
  await expect.poll(async () => queueOf(await club.state())).toContain("Kirk");
  await keys(page, "1");
  await expect.poll(() => resultsOf(club)).toEqual(["Ann beat Bob"]);
});

test("no pick is sent while picks are off or closed, and a fighter cannot step away from chat in mid-set", async () => {
  const { club, page, twitch, commands } = await aListeningNight({ firstTo: 2 });
  const sent = [];
  page.on("request", (request) => request.url().includes("/pick") && sent.push(request.method()));
  await keys(page, "a");
  twitch.send(aLine("Uma", "!pick 1"), aLine("Kirk", "!join"));
  await sees(commands, /!join Done.*!pick Ignored: picks are off/);
  await club.edit("seatFighters", { a: "Ann", b: "Kirk" });
  await club.edit("recordResult", { outcome: "a" });
  await club.edit("updateClub", PICKS);
  await page.getByText("Tonight’s best pickers").waitFor();
  twitch.send(aLine("Uma", "!pick 1"), aLine("Kirk", "!brb"));
  await sees(commands, /they are in the middle of a set.*!pick Refused: picks were closed/);
  expect(sent).not.toContain("POST");
});

test("a bot's commands include !pick and !points only while picks are on", async () => {
  const { club, page } = await aNight();
  await keys(page, "b");
  await page.getByLabel("Bot's name").fill("Nightbot");
  await keys(page, "Enter");
  await button(page, "Show on screen").click();
  const sheet = page.getByRole("dialog");
  await sees(sheet, "/bot/place?key=");
  expect(await sheet.textContent()).not.toMatch(/pick|points/);
  await club.edit("updateClub", PICKS);
  await sees(sheet, /\/bot\/pick\?key=\S+&choice=\$\(querystring\)\).*\/bot\/points\?key=/);
});
