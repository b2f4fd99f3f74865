import { expect, test } from "vitest";
import { queueOf } from "../support/api.ts";
import { allSent, aNight, anOpenDesk, button, cutOff, field, keys, resultsOf, seatsOn } from "../support/desk.ts";

test("the match shows score, reign, record and who is next, and undo names its step", async () => {
  const { club, page } = await aNight({ firstTo: 2 });
  for (const name of ["Ann", "Ann", "Cy"]) await button(page, `${name} wins`).click();
  expect(await page.locator(".corner-score").allTextContents()).toEqual(["0", "1"]);
  expect(await page.locator(".match").textContent()).toMatch(/Head to head 0–1.*NextDiEd.*Champion · 1 set/);
  await button(page, "Undo Cy beat Ann").click();
  await button(page, "Redo Cy beat Ann").click();
  await button(page, "Swap").click();
  await button(page, "Draw").click();
  await allSent(page);
  expect(await resultsOf(club)).toEqual(["Ann beat Bob", "Ann beat Bob", "Cy beat Ann", "Cy drew with Ann"]);
});

test("two moderators who press for one fight record it once, and the second is told", async () => {
  const { club, page } = await aNight();
  const second = await anOpenDesk(club);
  const reconnect = await cutOff(second);
  await button(second, "Bob wins").click();
  await button(page, "Ann wins").click();
  await allSent(page);
  await reconnect();
  expect(await second.getByRole("alert").textContent()).toMatch(/Bob beat Ann.*already recorded.*Ann beat Bob/);
  await expect.poll(() => seatsOn(second)).toEqual(["Ann", "Cy"]);
  expect(await resultsOf(club)).toEqual(["Ann beat Bob"]);
});

test("keys do nothing while typing, held down, with Ctrl or switched off; a double click counts once", async () => {
  const { club, page } = await aNight({}, { realTiming: true });
  await keys(page, "q", ["12dsz"], "Escape", "Control+2");
  for (let held = 0; held < 3; held++) await page.keyboard.down("1");
  await page.keyboard.up("1");
  await button(page, "Cy wins").dblclick();
  await keys(page, "?");
  expect(await page.getByRole("dialog").textContent()).toContain("zUndo");
  await keys(page, "2", "Space", "Escape", "2");
  await allSent(page);
  expect(await resultsOf(club)).toEqual(["Ann beat Bob", "Cy beat Ann"]);
  expect(await field(page, "Names to queue").inputValue()).toBe("12dsz");
});

test("a no-show goes away, to the back or out, and anyone can be seated by hand", async () => {
  const { club, page } = await aNight();
  for (const [name, way] of Object.entries({ Bob: "Away", Cy: "To the back", Di: "Out" })) {
    await button(page, "No-show").click();
    await button(page.getByRole("group", { name }), way).click();
  }
  await button(page, "Seats").click();
  await field(page, "Right seat").fill("Guest");
  await keys(page, "Enter");
  await allSent(page);
  expect(await seatsOn(page)).toEqual(["Ann", "Guest"]);
  expect(queueOf(await club.state())).toEqual(["Ed", "Bob", "Cy"]);
  expect(await button(page, "Mark Bob back").count()).toBe(1);
});

test("waiting presses survive a reload, and after an hour the desk asks before sending them", async () => {
  const { club, page } = await aNight();
  const reconnect = await cutOff(page, "**/match/result");
  // A request sent while the page unloads bypasses the block, so wait for the first one to fail before reloading.
  await Promise.all([page.waitForEvent("requestfailed"), keys(page, "1", "2")]);
  await page.reload();
  await page.getByText("2 edits waiting.").waitFor();
  expect(await seatsOn(page)).toEqual(["Di", "Cy"]);
  await page.clock.setSystemTime(Date.now() + 61 * 60_000);
  await reconnect();
  await page.getByText("2 edits from over an hour ago").waitFor();
  expect(await resultsOf(club)).toEqual([]);
  await button(page, "Send").click();
  await expect.poll(() => resultsOf(club)).toEqual(["Ann beat Bob", "Cy beat Ann"]);
});

test("merging two who have fought each other says what goes, and needs agreeing to", async () => {
  const { club, page } = await aNight();
  await keys(page, "1", "1", "f", ["Bob"], "Enter", ["Ann"], "Enter");
  await page.getByText("agree to remove the rounds").waitFor();
  await button(page, "Merge and remove 1 round").click();
  await keys(page, "f", ["Ann"], "Enter", ["Anne"], "Enter");
  await allSent(page);
  expect(await resultsOf(club)).toEqual(["Anne beat Cy"]);
});

test("saving the rules leaves alone what another editor changed meanwhile", async () => {
  const { club, page } = await aNight();
  await button(page, "Rules").click();
  await field(page, "Club title").fill("Anor Londo");
  await field(page, "Longest reign, in sets").fill("3");
  await club.edit("updateClub", { firstTo: 5 });
  await page.getByText("First to 5").waitFor();
  await button(page, "Save").click();
  await allSent(page);
  expect(await club.state()).toMatchObject({ title: "Anor Londo", maxStreak: 3, firstTo: 5 });
});
