import { expect, test } from "vitest";
import { THEMES } from "../../web/overlay/options.ts";
import { accessibilityFaults } from "../support/accessibility.ts";
import { aServer } from "../support/api.ts";
import { aPage } from "../support/browser.ts";
import { tellServerTime } from "../support/clock.ts";
import { somePickers } from "../support/members.ts";
import { play } from "../support/play.ts";
import { anOverlay, aPickingNight, crowdPicks, settled, show, texts, watchBanners } from "../web/overlay/stage.ts";

const shows = (page, selector, expected) => expect.poll(() => texts(page, selector)).toEqual(expected);
const SPLIT = ".rs-crowd > span";
const ROWS = ".rs-row > *";

/** The URLs about picks that a page asks for from now on, whether of the API or of code. */
function watchPickRequests(page) {
  const urls = [];
  page.on("request", (request) => /\/pick/.test(request.url()) && urls.push(request.url()));
  return urls;
}

/** Moves a page's clock on in steps, so that each timer that is set meanwhile gets its turn. */
async function letTimePass(page) {
  for (let step = 0; step < 5; step++) {
    await page.clock.fastForward(10_000);
    await settled(page);
  }
}

/** A night and its overlay, whose server's clock `pass` moves on by so many seconds. */
async function aTimedOverlay(settings, query) {
  let now = Date.now();
  const club = await aPickingNight({ server: await aServer({ now: () => now }), ...settings });
  const page = await aPage();
  await page.clock.install();
  await tellServerTime(page, () => now);
  return { club, page: await show(page, club, query), pass: (seconds) => (now += seconds * 1000) };
}

/** Uma and a viewer with no name pick Ann, who wins. Zed and another pick Bob. */
async function aPickedSet(club) {
  const [uma, zed] = await somePickers(club, "Uma", "Zed");
  await Promise.all([uma.pick("Ann"), zed.pick("Bob"), crowdPicks(club, { Ann: 1, Bob: 1 })]);
  await play(club, "a");
  return { uma, zed };
}

test("a club with picks off loads none of their code, and asks for none, until they are turned on", async () => {
  const [club, page] = [await aPickingNight({ picks: false }), await aPage()];
  const urls = watchPickRequests(page);
  await page.goto(`${club.url}/overlay?layout=picks`);
  await settled(page);
  expect(await texts(page, ".rs-overlay")).toEqual([""]);
  await show(page, club);
  expect(urls).toEqual([]);
  await club.edit("updateClub", { picks: true });
  await shows(page, SPLIT, ["!pick 1", "", "Who wins? Pick now", "", "!pick 2"]);
  await club.edit("updateClub", { picks: false });
  await shows(page, SPLIT, []);
});

test("the split follows the picks and a swap, and the polling ends at the first round", async () => {
  const club = await aPickingNight({ firstTo: 2 });
  const page = await anOverlay(club, "layout=match", { prepare: (page) => page.clock.install() });
  await page.locator(".rs-crowd").waitFor();
  await crowdPicks(club, { Ann: 5, Bob: 3 });
  await shows(page, SPLIT, ["!pick 1", "63%", "Who wins? · 8 picks", "37%", "!pick 2"]);
  await club.edit("swapSides");
  await shows(page, ".rs-share", ["38%", "62%"]);
  await play(club, "a");
  await shows(page, ".rs-score", ["1", "0"]);
  await settled(page);
  const urls = watchPickRequests(page);
  await letTimePass(page);
  expect([urls, await texts(page, SPLIT)]).toEqual([[], []]);
});

test("under a delay the invitation ends first, then the split, and then the polling", async () => {
  const { club, page, pass } = await aTimedOverlay({ pickSeconds: 300, delay: 300 }, "");
  await crowdPicks(club, { Ann: 1 });
  await shows(page, SPLIT, ["!pick 1", "100%", "Who wins? · 1 pick", "0%", "!pick 2"]);
  pass(301);
  await shows(page, SPLIT, ["", "100%", "1 pick", "0%", ""]);
  pass(301);
  await shows(page, SPLIT, []);
  const urls = watchPickRequests(page);
  await letTimePass(page);
  expect(urls).toEqual([]);
});

test("in an outage the split stays as it was, and still goes when picks close", async () => {
  const club = await aPickingNight();
  await crowdPicks(club, { Ann: 1 });
  const page = await anOverlay(club, "layout=match", { prepare: (page) => page.clock.install() });
  await shows(page, ".rs-share", ["100%", "0%"]);
  await page.route("**/api/**", (route) => route.abort());
  await page.waitForEvent("requestfailed");
  await settled(page);
  expect(await texts(page, ".rs-share")).toEqual(["100%", "0%"]);
  await page.clock.fastForward(605_000);
  await shows(page, SPLIT, []);
});

test.each(THEMES)("the bar keeps its size and place as the split comes, fills and goes: %s", async (theme) => {
  const [club, page] = [await aPickingNight({ picks: false }), await aPage()];
  const boxOf = (selector) => page.locator(selector).boundingBox();
  for (const query of ["layout=match&align=center", "align=top", "align=bottom"]) {
    const bar = await show(page, club, `${query}&theme=${theme}`).then(() => boxOf(".rs-match"));
    await club.edit("updateClub", { picks: true });
    const split = await boxOf(".rs-crowd");
    await crowdPicks(club, { Ann: 1 });
    await shows(page, ".rs-share", ["100%", "0%"]);
    expect([await boxOf(".rs-match"), await boxOf(".rs-crowd")], query).toEqual([bar, split]);
    expect(await accessibilityFaults(page)).toEqual([]);
    await club.edit("updateClub", { picks: false });
  }
});

test.each([
  [{ Ann: 3, Bob: 9 }, ["Upset!", "Ann", "Only 3 of 12 viewers saw it coming"]],
  [{ Bob: 10 }, ["Upset!", "Ann", "None of 10 viewers saw it coming"]],
  [{ Ann: 3, Bob: 8 }, ["New champion", "Ann"]],
  [{ Bob: 9 }, ["New champion", "Ann"]],
])("after the picks %j, Ann's win is announced as %j", async (counts, banner) => {
  const [club, page] = [await aPickingNight(), await aPage()];
  const banners = await watchBanners(page);
  await (await show(page, club, "layout=match")).locator(".rs-crowd").waitFor();
  await crowdPicks(club, counts);
  await play(club, "a");
  await expect.poll(banners).toEqual([banner]);
  await shows(page, `.rs-plate, ${SPLIT}`, ["Ann", "Cy", "!pick 1", "", "Who wins? Pick now", "", "!pick 2"]);
});

test("the best pickers are counted tonight or for all time, in as many rows as are asked for", async () => {
  const club = await aPickingNight();
  const page = await anOverlay(club, "layout=picks");
  expect(await texts(page, ".rs-picks > *")).toEqual(["Best pickers Tonight", "Pick a winner to score"]);
  const { uma } = await aPickedSet(club);
  await uma.pick("Ann");
  await play(club, "a");
  await shows(page, ROWS, ["1", "Uma", "65 pts", "2", "A viewer", "55 pts"]);
  expect(await accessibilityFaults(page)).toEqual([]);
  await club.edit("startNight");
  await shows(page, ROWS, []);
  expect(await texts(await show(page, club, "layout=picks&scope=all&rows=1"), ROWS)).toEqual(["1", "Uma", "65 pts"]);
});

test("a set's points appear once the delay has passed, with no edit, and then the polling ends", async () => {
  const { club, page, pass } = await aTimedOverlay({ delay: 300 }, "layout=picks");
  await aPickedSet(club);
  await letTimePass(page);
  expect(await texts(page, ROWS)).toEqual([]);
  pass(302);
  const last = () => page.clock.fastForward(5000).then(() => texts(page, ".rs-points"));
  await expect.poll(last).toEqual(["55 pts", "55 pts"]);
  await letTimePass(page);
  const urls = watchPickRequests(page);
  await letTimePass(page);
  expect(urls).toEqual([]);
});

test("a hidden picker leaves the air even if the table cannot be read again, and the others come back", async () => {
  const club = await aPickingNight();
  await aPickedSet(club);
  const page = await anOverlay(club, "layout=picks");
  expect(await texts(page, ".rs-name")).toEqual(["Uma"]);
  await page.route("**/picks/standings?*", (route) => route.abort());
  await club.edit("blockName", { name: "Uma", hide: true });
  await shows(page, ".rs-name", []);
  await page.unrouteAll();
  await shows(page, ROWS, ["1", "A viewer", "55 pts"]);
});

test("the recap names the night's best picker, once the host has let the name be shown", async () => {
  const club = await aPickingNight({ signups: "approve" });
  const { uma } = await aPickedSet(club);
  const page = await anOverlay(club, "layout=recap");
  const line = ".rs-best-picker > *";
  await shows(page, line, ["Best pickers", "A viewer", "and more", "55 pts"]);
  await club.edit("allowName", { name: "Uma" });
  await shows(page, line, ["Best pickers", "Uma", "and more", "55 pts"]);
  await uma.pick("Ann");
  await play(club, "a");
  await club.edit("startNight");
  await shows(page, line, ["Best picker", "Uma", "65 pts"]);
  expect(await accessibilityFaults(page)).toEqual([]);
});
