import { expect, test } from "vitest";
import { importFile } from "../../api/client/files.ts";
import { aClub, aServer } from "../support/api.ts";
import { play } from "../support/play.ts";
import { aViewer, join, region, rowsOf, sees } from "../support/viewer.ts";

async function aDelayedClub(rounds = 0) {
  const club = await aClub({ rotation: "winner-stays" });
  if (rounds) await importFile(club.link, Buffer.from(`winner,loser\n${"Havel,Logan\n".repeat(rounds)}`));
  await club.edit("addUpcoming", { names: ["Solaire", "Oscar", "Kirk"] });
  await club.edit("updateClub", { delay: 600 });
  return club;
}

/**
 * Waits until the page has received every earlier update. It opens sign-ups, which is not delayed, and waits for the
 * form.
 */
async function caughtUp(club, page) {
  await club.edit("updateClub", { signups: "open" });
  await page.getByLabel("Your name").waitFor();
}

test("a result is held back by the host's delay, on every page", async () => {
  const club = await aDelayedClub();
  const page = await aViewer(club.url);
  await play(club, "a");
  await caughtUp(club, page);
  await page.clock.fastForward("08:00");
  expect(await region(page, "Match").textContent()).toContain("SolairevsOscar");
  await page.getByRole("link", { name: "All rounds" }).click();
  await sees(page.getByRole("main"), "No rounds yet");
  expect(await page.getByRole("log").textContent()).toBe("");
  await page.clock.fastForward("02:00");
  await sees(page.getByRole("main"), "Solaire beat Oscar");
});

test("opening the page spoils nothing, even on a phone whose clock is a day fast", async () => {
  const club = await aDelayedClub();
  await play(club, "a");
  const page = await aViewer(club.url, { time: Date.now() + 86_400_000 });
  expect(await region(page, "Match").textContent()).toContain("SolairevsOscar");
  expect(await region(page, "Up next").textContent()).toContain("Kirk");
  expect(await rowsOf(page)).toEqual([]);
  await page.clock.fastForward("10:00");
  await sees(region(page, "Match"), "SolaireChampionvsKirk");
});

test("a forfeit waits for the delay after a reload, and after a visit to a fighter's page", async () => {
  // With this many rounds the live page has the short form, so a fighter's page reads the club again.
  const club = await aDelayedClub(100);
  const page = await aViewer(club.url);
  await club.edit("dismissFighter", { side: "b", to: "out", forfeit: true });
  await page.reload();
  await caughtUp(club, page);
  expect(await region(page, "Match").textContent()).toContain("SolairevsOscar");
  await page.getByRole("link", { name: "Havel" }).first().click();
  await page.getByRole("heading", { name: "Havel" }).waitFor();
  await page.goBack();
  await sees(region(page, "Match"), "SolairevsOscar");
  await page.clock.fastForward("10:00");
  await sees(region(page, "Match"), "SolaireChampionvsKirk");
});

test("a viewer who sets a longer delay is taken back to before the results within it", async () => {
  let behind = 60_000;
  const club = await aClub({ server: await aServer({ now: () => Date.now() - behind }), rotation: "winner-stays" });
  await club.edit("addUpcoming", { names: ["Solaire", "Oscar", "Kirk"] });
  behind = 0;
  await play(club, "a");
  const page = await aViewer(club.url);
  await sees(region(page, "Match"), "SolaireChampionvsKirk");
  await page.getByRole("combobox", { name: "Delay" }).selectOption("45");
  await sees(region(page, "Match"), "SolairevsOscar");
});

test("a viewer can switch their own delay off, and that is remembered", async () => {
  const club = await aDelayedClub();
  await play(club, "a");
  const page = await aViewer(club.url);
  await page.getByRole("combobox", { name: "Delay" }).selectOption("Off");
  await sees(region(page, "Latest rounds"), "Solaire beat Oscar");
  await page.reload();
  await sees(region(page, "Latest rounds"), "Solaire beat Oscar");
  expect(await page.getByRole("combobox", { name: "Delay" }).inputValue()).toBe("0");
});

test.each([0, 30])("when the host's delay is %i, there is one choice for no delay", async (delay) => {
  const page = await aViewer((await aClub({ delay })).url);
  const choices = await page.getByRole("combobox", { name: "Delay" }).locator("option").allTextContents();
  expect(choices.filter((choice) => !/^\d/.test(choice))).toEqual(["Off"]);
});

test("the delay is named in plain words", async () => {
  const club = await aClub();
  const page = await aViewer(club.url);
  const chosen = page.getByRole("combobox", { name: "Delay" }).locator(":checked");
  await sees(chosen, /^Off$/);
  await club.edit("updateClub", { delay: 20 });
  await sees(chosen, /^20 s$/);
});

test("a place in line moves only when the result is shown, and counts those who have joined since", async () => {
  const club = await aDelayedClub();
  await club.edit("updateClub", { requeue: true, signups: "open" });
  await club.edit("addUpcoming", { names: ["Havel", "Logan"] });
  const page = await aViewer(club.url);
  await club.edit("addUpcoming", { name: "Ingward" });
  await join(page, "Rhea");
  await sees(region(page, "Sign-up"), "Number 5 in line");
  await play(club, "a");
  await club.edit("updateClub", { about: "Heard" });
  await sees(region(page, "House rules"), "Heard");
  expect(await region(page, "Sign-up").textContent()).toContain("Number 5 in line");
  await page.clock.fastForward("10:00");
  await sees(region(page, "Sign-up"), "Number 4 in line");
});

test("a call says why the page shows another pair, for as long as it does", async () => {
  const club = await aDelayedClub();
  const page = await aViewer(club.url);
  await page.getByRole("button", { name: "That’s me: Kirk" }).click();
  await sees(page.getByRole("alert"), /^You’re next Get ready.$/);
  await play(club, "a");
  await sees(page.getByRole("alert"), /You’re up.*waits for the stream/);
  await page.clock.fastForward("10:00");
  await sees(page.getByRole("alert"), /^You’re up Your fight is on.$/);
});

test("the end of the night waits like any update", async () => {
  const club = await aDelayedClub();
  const page = await aViewer(club.url);
  await play(club, "a");
  await club.edit("endNight");
  await caughtUp(club, page);
  expect(await region(page, "Match").textContent()).toContain("Now fightingSolairevsOscar");
  expect(await page.locator(".live-mark").textContent()).not.toBe("Off air");
  await page.clock.fastForward("10:00");
  await sees(region(page, "Most wins"), "Solaire");
});

test("a hidden name is gone at once, from the tab's title and what a screen reader was told too", async () => {
  const club = await aDelayedClub();
  const [solaire] = (await club.state()).fighters;
  const pages = [await aViewer(club.url), await aViewer(`${club.url}/fighters/${solaire.id}`)];
  await club.edit("renameFighter", { id: solaire.id, label: "Solaire again" });
  await play(club, "a");
  await club.edit("updateClub", { delay: 0 });
  for (const page of pages) await sees(page.getByRole("log"), "Solaire beat Oscar");
  await club.edit("updateClub", { delay: 600 });
  await club.edit("blockName", { name: "Solaire", hide: true });
  for (const page of pages) {
    await sees(page.getByRole("main"), "Hidden 1");
    expect(await page.content()).not.toContain("Solaire");
  }
});
