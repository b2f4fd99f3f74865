import { expect, test } from "vitest";
import { accessibilityFaults } from "../support/accessibility.ts";
import { aClub } from "../support/api.ts";
import { PHONE } from "../support/browser.ts";
import { somePickers } from "../support/members.ts";
import { play } from "../support/play.ts";
import { aViewer, clipboardOf, join, region, sees, seesInTime } from "../support/viewer.ts";

const picks = (page) => region(page, "Picks");
const pickButton = (page, name) => picks(page).getByRole("button", { name });

/** Ann and Bob are seated, three others have picked Ann, and the viewer has picked Bob, which is worth 78 points. */
async function againstTheCrowd(settings = {}) {
  const club = await aClub({ rotation: "winner-stays", requeue: true, picks: true, pickSeconds: 600, ...settings });
  await club.edit("addUpcoming", { names: ["Ann", "Bob", "Cy"] });
  for (const picker of await somePickers(club, "Uma", "Vic", "Wes")) await picker.pick("Ann");
  const page = await aViewer(club.url, PHONE);
  await pickButton(page, "Bob").tap();
  await sees(pickButton(page, "Bob"), "Your pick · 25%");
  return { club, page };
}

test("a club without picks shows none, and loads none of their code", async () => {
  const [club, scripts] = [await aClub(), []];
  await club.edit("seatFighters", { a: "Ann", b: "Bob" });
  const note = (response) => response.url().endsWith(".js") && scripts.push(response.text());
  const page = await aViewer(club.url, { prepare: (page) => page.on("response", note) });
  const hasPicksCode = async () => (await Promise.all(scripts)).join().includes("Who wins?");
  expect([await picks(page).count(), await hasPicksCode()]).toEqual([0, false]);
  await club.edit("updateClub", { picks: true });
  await sees(picks(page), "Who wins?");
  expect(await hasPicksCode()).toBe(true);
});

test("a pick can be changed, outlasts a reload and a swap, and closes at the first round", async () => {
  const { club, page } = await againstTheCrowd({ firstTo: 2 });
  expect(await accessibilityFaults(page)).toEqual([]);
  await pickButton(page, "Ann").tap();
  await sees(pickButton(page, "Ann"), "Your pick · 100%");
  await club.edit("swapSides");
  await page.reload();
  await sees(picks(page).getByRole("button", { pressed: true }), "Ann");
  await play(club, "a");
  await expect.poll(() => pickButton(page, "Bob").isDisabled()).toBe(true);
});

test("a result, its undo and a correction change the points with no request, and the next pick brings the rank", async () => {
  const { club, page } = await againstTheCrowd();
  await page.waitForLoadState("networkidle");
  const asked = [];
  page.on("request", (request) => request.url().includes("/api/") && asked.push(request.method()));
  await play(club, "b");
  await sees(picks(page), "Last set: right, +78. 78 points tonight");
  await club.edit("undo");
  await expect.poll(() => picks(page).textContent()).not.toContain("78");
  const { id } = await club.edit("recordResult", { outcome: "b" });
  await sees(picks(page), "Who wins?");
  await pickButton(page, "Cy").tap();
  await sees(picks(page), "78 points tonight · Rank 1");
  await club.edit("updateRound", { id, outcome: "a" });
  await sees(picks(page), "Last set: not this time. 0 points tonight");
  expect(asked).toEqual(["PUT"]);
});

test("a picker names themselves, is on the table and in the recap, and is gone from both once hidden", async () => {
  const { club, page } = await againstTheCrowd();
  await page.getByLabel("Your name as a picker").fill("Zed");
  await page.getByRole("button", { name: "Save" }).tap();
  await page.getByLabel("Your name as a picker").waitFor({ state: "hidden" });
  await play(club, "b");
  await page.getByText("Best pickers tonight").tap();
  await seesInTime(page.locator(".pickers li").first(), "1Zed1 of 1 right78");
  expect(await accessibilityFaults(page)).toEqual([]);
  await club.edit("endNight");
  await seesInTime(region(page, "Best picker"), "Zed78 points, 1 of 1 right");
  expect(await clipboardOf(page, "Copy for Discord")).toContain("Best picker: Zed (78 points)");
  await club.edit("blockName", { name: "Zed", hide: true });
  await expect.poll(() => page.clock.fastForward(3000).then(() => region(page, "Best picker").count())).toBe(0);
});

test("a pick on a set that is forfeited says that it earned nothing", async () => {
  const { club, page } = await againstTheCrowd();
  await club.edit("dismissFighter", { side: "a", to: "out", forfeit: true });
  await sees(picks(page), "Last set: no result, so no points.");
});

test("a pick that does not arrive says so, and is not shown as made", async () => {
  const { page } = await againstTheCrowd();
  await page.route("**/picks", (route) => route.abort());
  await pickButton(page, "Ann").tap();
  await sees(picks(page), "The server cannot be reached");
  await sees(picks(page).getByRole("button", { pressed: true }), "Bob");
});

test("someone who is fighting is offered no pick", async () => {
  const club = await aClub({ rotation: "winner-stays", signups: "open", picks: true });
  await club.edit("addUpcoming", { name: "Ann" });
  const page = await aViewer(club.url);
  await join(page, "Kirk");
  await sees(picks(page), "You are in this set");
  expect(await picks(page).getByRole("button").count()).toBe(0);
});
