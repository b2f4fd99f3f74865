import { expect, test } from "vitest";
import { accessibilityFaults } from "../support/accessibility.ts";
import { aClub } from "../support/api.ts";
import { PHONE } from "../support/browser.ts";
import { allSent, aNight, anOpenDesk, button, cutOff, keys, queueOn, seatsOn } from "../support/desk.ts";
import { aViewer, clipboardOf, join, region, sees } from "../support/viewer.ts";
import { anOverlay, watchBanners } from "../web/overlay/stage.ts";

const tournamentIn = async (club) => (await club.call("GET", "/tournament")).body;

async function tabTo(page, control) {
  for (let presses = 0; presses < 60; presses++) {
    if (await control.evaluate((element) => element === document.activeElement)) return;
    await page.keyboard.press("Tab");
  }
  throw new Error(`Tab never reaches ${control}.`);
}

async function pressOn(page, control, ...presses) {
  await tabTo(page, control);
  await keys(page, ...presses);
}

async function aSemiFinal(settings = {}) {
  const club = await aClub(settings);
  await club.edit("startTournament", { format: "single", names: ["Ann", "Bob", "Cy", "Di"] });
  return club;
}

test("a winner-stays night ends in a double-elimination top 6 and a champion, by keyboard alone", async () => {
  const { club, page } = await aNight({ requeue: true });
  const [viewer, overlay] = [await aViewer(club.url, PHONE), await anOverlay(club)];
  const banners = await watchBanners(overlay);
  await overlay.reload();
  await keys(page, "q", ["Flo, Gus"], "Enter", "Escape", "1", "1", "2", "2", "1", "1");
  const night = [await seatsOn(page), await queueOn(page)];

  await keys(page, "e");
  const seeds = page.getByRole("list", { name: "Seeds" }).locator(".name");
  await sees(seeds, /^Flo,Ann,Di,Bob,Cy,Ed,Gus$/);
  await pressOn(page, button(page.getByRole("dialog"), "Move Ann"), "ArrowUp");
  await pressOn(page, button(page, "Leave out Gus"), "Enter");
  await pressOn(page, page.getByLabel("Format"), "ArrowDown");
  expect(await accessibilityFaults(page)).toEqual([]);
  await pressOn(page, button(page, "Start the tournament"), "Enter");
  expect([await seatsOn(page), await queueOn(page)]).toEqual([["Bob", "Cy"], night[1]]);
  await sees(overlay.locator(".rs-stage-name"), /^Winners' quarter-final$/);

  await keys(page, "1", "2", "1", "2", "1", "2", "1", "2", "1");
  await sees(viewer.locator(".versus h2"), /^Grand final$/);
  expect(await accessibilityFaults(viewer)).toEqual([]);
  await keys(page, "1", "z", "2");
  await sees(region(page, "Match").locator("h2"), /^Grand final reset$/);
  const [, champion] = await seatsOn(page);
  await allSent(page);
  await sees(overlay.locator(".rs-stage-name"), /^Grand final/);
  await keys(page, "2");

  await sees(page.locator(".offer"), `${champion} has won the tournament.`);
  await sees(viewer.locator(".crowned .name"), champion);
  await expect.poll(async () => (await banners()).at(-1)).toEqual(["Tournament champion", champion]);
  expect([await seatsOn(page), await queueOn(page)]).toEqual(night);
  const { entrants, sets, ...tournament } = await tournamentIn(club);
  expect([tournament.champion, entrants.map(({ name }) => name).join(), sets.length]).toEqual([
    champion,
    "Ann,Flo,Di,Bob,Cy,Ed",
    11,
  ]);
});

test("a late fighter's set is put off, and a no-show forfeits", async () => {
  const page = await anOpenDesk(await aSemiFinal());
  await button(page, "Bracket").click();
  await button(page, "Play now").click();
  expect(await seatsOn(page)).toEqual(["Bob", "Cy"]);
  await keys(page, "1", "n");
  await button(page, "Forfeits this set").first().click();
  expect(await seatsOn(page)).toEqual(["Di", "Bob"]);
});

test("a correction says what it does to later sets, and waits for a yes", async () => {
  const club = await aSemiFinal();
  for (const outcome of "aaa") await club.edit("recordResult", { outcome });
  const page = await anOpenDesk(club);
  await button(page, "Correct: Ann beat Di").click();
  await button(page.locator(".row-editor"), "Right won").click();
  await sees(page.getByRole("alert"), /goes to Di\. The bracket drops 1 later set: Ann vs Bob \(Final\)/);
  expect((await tournamentIn(club)).champion).toBe("Ann");
  await keys(page, "Enter");
  expect(await seatsOn(page)).toEqual(["Di", "Bob"]);
  await allSent(page);
  expect((await tournamentIn(club)).status).toBe("running");
});

test("a whole tournament that was pressed offline lands as it was shown", async () => {
  const { club, page } = await aNight();
  const reconnect = await cutOff(page);
  await keys(page, "e");
  await button(page, "Start the tournament").click();
  await keys(page, "1", "2", "1", "2");
  const champion = await page.locator(".offer .name").textContent();
  await reconnect();
  await allSent(page);
  expect((await tournamentIn(club)).champion).toBe(champion);
});

test("an entrant is told when they are up, and gets the lobby's password only then", async () => {
  const club = await aClub({ signups: "open" });
  await club.edit("setLobby", { text: "sesame" });
  const page = await aViewer(club.url, PHONE);
  await join(page, "Bob");
  await sees(region(page, "Sign-up"), /Your place/);
  await club.edit("startTournament", { format: "single", names: ["Ann", "Bob", "Cy", "Di", "Ed", "Flo"] });
  await sees(region(page, "Sign-up"), /Up after 3 sets/);
  expect(await page.locator(".lobby").count()).toBe(0);
  for (const outcome of "aa") await club.edit("recordResult", { outcome });
  await sees(page.locator(".call"), /You’re next.*sesame/);
});

test("an entrant who has had their turn, and so has no ticket, is called and gets the password all the same", async () => {
  const club = await aClub({ signups: "open", rotation: "winner-stays" });
  await club.edit("setLobby", { text: "sesame" });
  await club.edit("addUpcoming", { name: "Ann" });
  const page = await aViewer(club.url, PHONE);
  await join(page, "Bob");
  await sees(page.locator(".lobby"), /sesame/);
  await club.edit("recordResult", { outcome: "a" });
  await sees(region(page, "Sign-up"), /your turn is over/);
  await club.edit("setLobby", { text: "finals" });
  await club.edit("startTournament", { format: "single", names: ["Ann", "Bob"] });
  await sees(page.locator(".call"), /You’re up.*finals/);
  await club.edit("recordResult", { outcome: "a" });
  await sees(region(page, "Sign-up"), /your turn is over/);
});

test("an entrant who never signed up finds their name, and gets the password once the host agrees", async () => {
  const club = await aSemiFinal({ signups: "open" });
  await club.edit("setLobby", { text: "sesame" });
  const page = await aViewer(club.url);
  await page.getByLabel("When am I up?").selectOption({ label: "Cy" });
  await sees(page.locator(".when-up p"), /^Next in the tournament/);
  await button(page, "Ask the host for the lobby’s password").click();
  await sees(region(page, "Sign-up"), /Next in the tournament.*The host has been asked/);
  await club.edit("approveSignup", (await club.call("GET", "/backstage")).body.pending.map(({ id }) => ({ id }))[0]);
  await sees(page.locator(".lobby"), /sesame/);
});

test("a press just after a moderator has changed the pair asks for a second", async () => {
  const club = await aSemiFinal();
  const page = await anOpenDesk(club);
  await club.edit("dismissFighter", { side: "a", to: "back" });
  await sees(page.locator(".step"), /Ann forfeited/);
  await keys(page, "1");
  await page.getByText("If you mean the new pair, press again.").first().waitFor();
  await keys(page, "1");
  expect(await seatsOn(page)).toEqual(["Di", "Bob"]);
});

test("a blocked name is not entered", async () => {
  const { club, page } = await aNight();
  await club.edit("blockName", { name: "Ed" });
  await expect.poll(() => page.locator(".activity").textContent()).toContain("Blocked a name");
  await keys(page, "e");
  await page.getByLabel("Someone else").fill("Ed");
  await keys(page, "Enter");
  await sees(page.getByRole("dialog").getByRole("alert"), /That name is blocked/);
});

test("a final that is forfeited crowns its champion on air, who is not shown for a later tournament that is abandoned", async () => {
  const club = await aSemiFinal();
  for (const outcome of "aa") await club.edit("recordResult", { outcome });
  const [bar, bracket] = [await anOverlay(club), await anOverlay(club, "layout=bracket")];
  await bar.locator(".rs-stage-name").waitFor();
  await club.edit("dismissFighter", { side: "a", to: "back" });
  await sees(bar.locator(".rs-moment-title"), "Tournament championBob");
  await sees(bracket.locator(".rs-crowned"), "ChampionBob");
  await club.edit("startTournament", { format: "single", names: ["Cy", "Di"] });
  await sees(bracket.locator(".rs-tag"), "2 fighters");
  await club.edit("abandonTournament");
  await bracket.locator(".rs-bracket").waitFor({ state: "detached" });
});

test("under the delay the bracket gives nothing away, on a page that was open or one that opens later", async () => {
  const club = await aSemiFinal();
  await club.edit("updateClub", { delay: 600 });
  await club.edit("recordResult", { outcome: "a" });
  const early = await aViewer(club.url);
  for (const outcome of "aa") await club.edit("recordResult", { outcome });
  await club.edit("updateClub", { about: "No healing" });
  for (const page of [early, await aViewer(club.url)]) {
    await sees(page.locator(".house-rules"), /No healing/);
    await sees(page.locator(".set-card p"), /^Ann0,Di0,Bob,Cy,Winner of 1,Winner of 2$/);
    await page.getByLabel("Delay").selectOption("0");
    await sees(page.locator(".crowned .name"), "Ann");
  }
});

test("the champion is in the recap, its message for Discord, their own page and the overlay's recap", async () => {
  const club = await aSemiFinal();
  for (const outcome of "aab") await club.edit("recordResult", { outcome });
  await club.edit("endNight");
  const page = await aViewer(club.url);
  await sees(region(page, "Champion"), /Bob.*Single elimination, 4 fighters/);
  expect(await clipboardOf(page, "Copy for Discord")).toContain("Champion: Bob (single elimination, 4 fighters)");
  await region(page, "Champion").getByRole("link").click();
  await sees(region(page, "Tournaments won").locator(".figure-value"), /^1$/);
  await sees((await anOverlay(club, "layout=recap")).locator(".rs-award").first(), /^Tournament championBob/);
});

test.each(["arena", "gothic", "arcade"])(
  "the %s bracket keeps its size, and the set that is on, inside 1080p",
  async (theme) => {
    for (const [format, length, results] of [
      ["double", 8, 3],
      ["single", 16, 15],
      ["double", 64, 100],
      ["round-robin", 16, 120],
    ]) {
      const club = await aClub();
      await club.edit("startTournament", { format, names: Array.from({ length }, (_, n) => `${"W".repeat(25)} ${n}`) });
      for (let round = 0; round < results; round++) await club.edit("recordResult", { outcome: "a" });
      const page = await anOverlay(club, `layout=bracket&theme=${theme}`, { viewport: { width: 1920, height: 1080 } });
      await page.locator('.rs-set[data-state="on"], .rs-crowned').waitFor();
      const { x, y, width, height } = await page.locator(".rs-bracket").boundingBox();
      expect([x > 0, y > 0, x + width < 1920, y + height < 1080]).toEqual([true, true, true, true]);
      expect(await page.locator(".rs-overlay").evaluate((overlay) => getComputedStyle(overlay).fontSize)).toBe("22px");
      await page.close();
    }
  },
);
