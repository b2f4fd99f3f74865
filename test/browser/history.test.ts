import { expect, test } from "vitest";
import { accessibilityFaults } from "../support/accessibility.ts";
import { aClub } from "../support/api.ts";
import { aViewer, clipboardOf, region, rowsOf, sees } from "../support/viewer.ts";

async function aHistory() {
  const club = await aClub();
  await club.edit("startNight", { title: "Finals" });
  for (const pair of ["Solaire Oscar", "Solaire Oscar", "Solaire Kirk", "Oscar Solaire"]) {
    const [a, b] = pair.split(" ");
    await club.edit("addRound", { a, b, outcome: "a" });
  }
  const { fighters, rounds } = await club.state();
  return { club, rounds, solaire: `${club.url}/fighters/${fighters[0].id}` };
}

test("a fighter's page has their figures, chart and opponents, and follows a correction", async () => {
  const { club, rounds, solaire } = await aHistory();
  const page = await aViewer(solaire);
  await sees(region(page, "Win rate"), "75%");
  await sees(region(page, "Best streak"), "streak3");
  expect(await page.getByRole("img").getAttribute("aria-label")).toMatch(/from 1500 to 1526.*highest 1545/);
  expect(await rowsOf(page, "Head to head")).toEqual(["Oscar 2 1 0", "Kirk 1 0 0"]);
  expect(await accessibilityFaults(page)).toEqual([]);

  await club.edit("updateRound", { id: rounds[3].id, outcome: "b" });
  await sees(region(page, "Current streak"), "streak4");
});

test("a head-to-head record has an address of its own", async () => {
  const page = await aViewer((await aHistory()).solaire);
  await page.getByRole("table").getByRole("link", { name: "Oscar" }).click();
  await page.reload();
  await sees(region(page, "Head to head"), "Solaire2–1Oscar3 rounds");
  expect(await page.getByRole("listitem").count()).toBe(3);
  expect(await accessibilityFaults(page)).toEqual([]);
});

test("links and the back button move the title and the focus, and load nothing", async () => {
  const { club } = await aHistory();
  const page = await aViewer(club.url);
  await sees(page.locator(".live-mark"), "Live");
  const loads = [];
  page.on("request", (request) => /\/c\/|negotiate/.test(request.url()) && loads.push(request.url()));
  const place = () => page.evaluate(() => `${document.title} ${document.activeElement.tagName}`);

  await page.getByRole("link", { name: "Nights" }).click();
  await expect.poll(place).toBe("Nights · Undead Burg · Ringside MAIN");
  await page.getByRole("link", { name: "Finals" }).click();
  await expect.poll(place).toBe("Finals · Undead Burg · Ringside MAIN");
  await page.goBack();
  await page.goBack();
  await expect.poll(place).toBe("Undead Burg · Ringside MAIN");
  expect(loads).toEqual([]);
});

test("a night has a recap and standings of its own", async () => {
  const { club } = await aHistory();
  await club.edit("startNight");
  await club.edit("addRound", { a: "Lautrec", b: "Kirk", outcome: "a" });
  const page = await aViewer(`${club.url}/nights`);
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.getByRole("link", { name: /Finals.*4 rounds/ }).click();
  await sees(region(page, "Most wins"), "Solaire3 wins");
  await sees(region(page, "Longest reign"), "Solaire3 sets");
  await sees(region(page, "Biggest upset"), "Oscarbeat Solaire, who was rated 76 higher");
  expect(await rowsOf(page)).toHaveLength(3);
  expect(await accessibilityFaults(page)).toEqual([]);
});

test("a date is found as the viewer's rows show it", async () => {
  const club = await aClub();
  const rows = ["Date,Winner,Loser", "2020-12-24T20:00:00Z,Solaire,Oscar", "2020-12-24T10:00:00Z,Kirk,Oscar"];
  await club.call("POST", "/import", { body: rows.join("\n") });
  const page = await aViewer(club.url, { timezoneId: "Asia/Tokyo" });
  for (const search of ["Dec+25", "2020-12-25"]) {
    await page.goto(`${club.url}/rounds?search=${search}`);
    await sees(page.getByRole("listitem"), /^Solaire beat OscarDec 25, 2020$/);
  }
});

test("rounds are paged and searched, with the search in the address", async () => {
  const { club } = await aHistory();
  for (let count = 0; count < 50; count++) await club.edit("addRound", { a: "Havel", b: "Logan", outcome: "draw" });
  const page = await aViewer(`${club.url}/rounds`);
  const shown = () => page.getByRole("listitem").count();
  expect(await shown()).toBe(50);
  await page.getByRole("link", { name: "Older" }).click();
  await expect.poll(shown).toBe(4);

  await page.getByRole("searchbox").pressSequentially("kirk sol");
  await page.waitForURL(`${club.url}/rounds?search=kirk+sol`);
  await page.reload();
  await expect.poll(shown).toBe(1);
  expect(await page.getByRole("searchbox").inputValue()).toBe("kirk sol");
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.getByRole("searchbox").fill("gwyn");
  await sees(page.getByRole("main"), "No round matches");
});

test("a page is shared through the device's sheet, or else by copying its link", async () => {
  const { club, solaire } = await aHistory();
  const page = await aViewer(`${solaire}?page=2`, {
    prepare: (page) => page.addInitScript("delete Navigator.prototype.share"),
  });
  expect(await clipboardOf(page, "Copy link")).toBe(solaire.replace(club.url, club.sharedUrl));

  await page.addInitScript("navigator.share = async (data) => { globalThis.shared = data; }");
  await page.goto(`${club.url}/nights/current`);
  await page.getByRole("button", { name: "Share" }).click();
  const url = `${club.sharedUrl}/nights/${(await club.state()).nights.at(-1).id}`;
  expect(await page.evaluate(() => shared)).toEqual({ title: "Finals", url });
});

test("a recap is copied for Discord with its shared honours, and its names stay text", async () => {
  const club = await aClub();
  await club.edit("renameNight", { night: "current", title: "Finals" });
  await club.edit("addRound", { a: "@everyone", b: "https://a.gg", outcome: "a" });
  await club.edit("addRound", { a: "سهراب", b: "**x_x** <@1>", outcome: "a" });
  const page = await aViewer(`${club.url}/nights/current`);
  await sees(region(page, "Most wins"), "@everyoneسهراب1 win each");
  await page.getByRole("button", { name: /^(Share|Copy link)$/ }).waitFor();
  expect((await clipboardOf(page, "Copy for Discord")).replaceAll("\u200b", "¦").split("\n")).toEqual([
    "**Undead Burg · Finals**",
    "2 rounds, 4 fighters",
    "Most wins: @¦everyone, \u2068سهراب\u2069 (1 win each)",
    "Longest reign: @¦everyone, \u2068سهراب\u2069 (1 set each)",
    "1) @¦everyone: 1 won, 0 lost",
    "1) \u2068سهراب\u2069: 1 won, 0 lost",
    "3) \\*\\*x\\_x\\*\\* <¦@¦1>: 0 won, 1 lost",
    "3) https:¦//a.¦gg: 0 won, 1 lost",
    `${club.sharedUrl}/nights/${(await club.state()).nights[0].id}`,
  ]);
});
