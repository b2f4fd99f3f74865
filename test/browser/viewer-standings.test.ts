import { expect, test } from "vitest";
import { accessibilityFaults } from "../support/accessibility.ts";
import { aClub } from "../support/api.ts";
import { PHONE } from "../support/browser.ts";
import { play } from "../support/play.ts";
import { aViewer, region, rowsOf, sees } from "../support/viewer.ts";

async function aClubWith(...wins) {
  const club = await aClub();
  for (const [a, b] of wins) await club.edit("addRound", { a, b, outcome: "a" });
  return club;
}

const aTiedClub = () => aClubWith(["Solaire", "Oscar"], ["Kirk", "Éingyi"]);
const ranksOn = async (page) => (await rowsOf(page)).map((row) => row.split(" ", 2).join(" ")).join(", ");

test("equal records share a rank and the lead", async () => {
  const page = await aViewer((await aTiedClub()).url);
  expect(await ranksOn(page)).toBe("1 Kirk, 1 Solaire, 3 Éingyi, 3 Oscar");
  await sees(region(page, "Leader · Tonight"), "Kirktied with Solaire");
});

test("until tonight has a round, the standings are for all time", async () => {
  const club = await aClubWith(["Solaire", "Oscar"]);
  await club.edit("startNight");
  const page = await aViewer(club.url);
  await sees(region(page, "Leader · All time"), "Solaire");
  await club.edit("addRound", { a: "Kirk", b: "Oscar", outcome: "a" });
  await sees(region(page, "Leader · Tonight"), "Kirk1 win");
});

test("the table and the leader follow what the host ranks by", async () => {
  const club = await aClub({ rotation: "winner-stays", firstTo: 3 });
  await club.edit("addUpcoming", { names: ["Solaire", "Oscar"] });
  await play(club, "aa");
  await club.edit("addRound", { a: "Kirk", b: "Havel", outcome: "a" });
  const page = await aViewer(club.url);
  await sees(region(page, "Leader · Tonight"), "Solaire2 wins");
  await club.edit("updateClub", { rankBy: "sets" });
  await sees(region(page, "Leader · Tonight"), "Kirk1 set won");
  await sees(page.getByRole("main"), "Ranked by sets won");
  expect(await ranksOn(page)).toMatch(/^1 Kirk, 2 Solaire/);
});

test("the standings are sorted by keyboard and searched, in the address, and keep their ranks", async () => {
  const club = await aTiedClub();
  const page = await aViewer(club.url);
  const sorted = () => page.locator("[aria-sort]").evaluate((cell) => `${cell.textContent} ${cell.ariaSort}`);
  expect(await sorted()).toBe("# ascending");
  await page.getByRole("button", { name: "Losses" }).press("Enter");
  await expect.poll(sorted).toBe("L descending");
  expect(await ranksOn(page)).toBe("3 Éingyi, 3 Oscar, 1 Kirk, 1 Solaire");
  await page.keyboard.press("Space");
  await expect.poll(sorted).toBe("L ascending");

  await page.getByRole("searchbox").fill("e");
  await page.waitForURL(`${club.url}?sort=losses&reverse=1&search=e`);
  await page.reload();
  await expect.poll(() => ranksOn(page)).toBe("1 Solaire, 3 Éingyi");
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.getByRole("searchbox").fill("gwyn");
  await sees(page.getByRole("main"), "No fighter here matches");
});

test("on a phone a long name has one line of the table to itself", async () => {
  const name = "Saint Vincent and the Grenadines";
  const page = await aViewer((await aClubWith([name, "Oscar"])).url, PHONE);
  await page.evaluate(() => document.fonts.ready);
  const link = page.getByRole("table").getByRole("link", { name });
  expect(await link.locator("bdi").evaluate((element) => element.getClientRects().length)).toBe(1);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  expect(await accessibilityFaults(page)).toEqual([]);
});
