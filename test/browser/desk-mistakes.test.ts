import { expect, test } from "vitest";
import { queueOf } from "../support/api.ts";
import { PHONE } from "../support/browser.ts";
import { allSent, aNight, button, field, keys, queueOn, seatsOn } from "../support/desk.ts";

test("after the round that decided a set is corrected, one press puts the seats right", async () => {
  const { club, page } = await aNight();
  await keys(page, "1");
  await allSent(page);
  await button(page, "Correct: Ann beat Bob").click();
  await button(page.getByRole("form", { name: "Correct a round" }), "Right won").click();
  await button(page, "Put the seats right").click();
  await allSent(page);
  expect([await seatsOn(page), queueOf(await club.state())]).toEqual([
    ["Cy", "Bob"],
    ["Di", "Ed"],
  ]);
  expect(await page.locator(".offer").count()).toBe(0);
});

test("a seated name is mended and labelled in place, and keeps its score", async () => {
  const { page } = await aNight({ firstTo: 3 }, PHONE);
  await button(page, "Bob wins").tap();
  await button(page, "More for Bob").tap();
  await keys(page, ["Rob"], "Tab", ["Strength"], "Enter");
  await allSent(page);
  expect(await page.locator(".corner[data-side=b] :is(.name, .corner-label, .corner-score)").allTextContents()).toEqual(
    ["Rob", "Strength", "1"],
  );
});

test("Ctrl+Z undoes and Ctrl+Y redoes, also with single keys switched off", async () => {
  const { page } = await aNight();
  await keys(page, "1", "?", "Space", "Escape", "z");
  expect(await seatsOn(page)).toEqual(["Ann", "Cy"]);
  await keys(page, "Control+z");
  await expect.poll(() => seatsOn(page)).toEqual(["Ann", "Bob"]);
  await keys(page, "Control+y");
  await expect.poll(() => seatsOn(page)).toEqual(["Ann", "Cy"]);
});

test("undo is on every tab of a phone", async () => {
  const { page } = await aNight({}, PHONE);
  for (const tab of ["Match", "Queue", "Rounds", "Tonight", "Menu"]) {
    await button(page, tab).tap();
    expect(await button(page, "Undo Queued 5 fighters").count(), tab).toBe(1);
  }
});

test("a pasted list sheds its numbers, and one with commas is offered as several names", async () => {
  const { page } = await aNight();
  await field(page, "Names to queue").fill("1. @Flo\n2. Gus");
  await keys(page, "Enter", ["Hal, Ivy"]);
  await button(page, "Add 2 names").click();
  await field(page, "Names to queue").fill("Jo, the Bold");
  await button(page, "Add as one name").click();
  await expect.poll(() => queueOn(page)).toEqual(["Cy", "Di", "Ed", "Flo", "Gus", "Hal", "Ivy", "Jo, the Bold"]);
});

test("a queue row that is being edited keeps its number from the rows below", async () => {
  const { page } = await aNight();
  await button(page, "Edit Cy").click();
  const counted = page
    .locator(".queue li")
    .evaluateAll((rows) => rows.map((row) => getComputedStyle(row).counterIncrement));
  expect(await counted).toEqual(Array(3).fill("place 1"));
});

test("Esc during an IME's conversion leaves the field and the sheet open", async () => {
  const { page } = await aNight();
  const session = await page.context().newCDPSession(page);
  for (const [open, label] of [
    [() => keys(page, "q"), "Names to queue"],
    [() => button(page, "Edit Cy").click(), "Name"],
    [() => button(page, "Night").click(), "Title (optional)"],
  ]) {
    await open();
    await field(page, label).focus();
    await session.send("Input.imeSetComposition", { text: "そら", selectionStart: 2, selectionEnd: 2 });
    await keys(page, "Escape");
    expect(await field(page, label).evaluate((input) => input === document.activeElement), label).toBe(true);
  }
});

test("while a field has the keys, the seats say to press Esc first", async () => {
  const { page } = await aNight();
  const calls = () => page.locator(".corner kbd").allTextContents();
  await keys(page, "q", ["Flo"], "Enter");
  await expect.poll(calls).toEqual(["Esc, 1", "Esc, 2"]);
  await keys(page, "Escape");
  await expect.poll(calls).toEqual(["1", "2"]);
});

test("a pasted table queues the names and not the builds, unless the host says that every column has names", async () => {
  const { page } = await aNight();
  await field(page, "Names to queue").fill("Flo\tStrength\nGus\tMage");
  await button(page, "Add 2 names").click();
  await field(page, "Names to queue").fill("Hal\tIvy\nJo\tKit");
  await button(page, "Every column has names: add all 4").click();
  await expect.poll(() => queueOn(page)).toEqual(["Cy", "Di", "Ed", "Flo", "Gus", "Hal", "Ivy", "Jo", "Kit"]);
});

test("Back on a phone closes the open sheet and stays on the desk, also after one was closed by its cross", async () => {
  const { page } = await aNight({}, PHONE);
  await button(page, "Seats").tap();
  await button(page, "Close").tap();
  for (const opener of ["No-show", "More for Ann"]) {
    await button(page, opener).tap();
    await page.getByRole("dialog").waitFor();
    await page.goBack();
    await page.getByRole("dialog").waitFor({ state: "detached" });
    expect(await seatsOn(page)).toEqual(["Ann", "Bob"]);
  }
});

test("the form for a round by name is folded away until its control or R opens it", async () => {
  const { page } = await aNight();
  const isShown = () => field(page, "Left").isVisible();
  expect(await isShown()).toBe(false);
  await keys(page, "r", ["Flo"]);
  expect(await field(page, "Left").inputValue()).toBe("Flo");
  await page.getByText("Add a round fought outside the seats").click();
  expect(await isShown()).toBe(false);
  await keys(page, "r");
  await expect.poll(isShown).toBe(true);
});
