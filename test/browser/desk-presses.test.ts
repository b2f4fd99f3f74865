import { expect, test } from "vitest";
import { queueOf } from "../support/api.ts";
import { PHONE } from "../support/browser.ts";
import {
  allSent,
  aNight,
  aServerWhoseRoundsAre,
  button,
  cutOff,
  JUST_NOW,
  keys,
  LONG_AGO,
  resultsOf,
  seatsOn,
} from "../support/desk.ts";

/**
 * Sends presses with the given timestamps in milliseconds, so that a slow machine does not change the intervals. A
 * press is a key's name, or the point of a tap.
 */
async function tap(page, presses) {
  const [session, start] = [await page.context().newCDPSession(page), Date.now()];
  for (const [press, ms] of presses) {
    const timestamp = (start + ms) / 1000;
    if (typeof press === "string") {
      const key = { key: press, timestamp, ...(press === "Enter" && { text: "\r", windowsVirtualKeyCode: 13 }) };
      for (const type of ["keyDown", "keyUp"]) await session.send("Input.dispatchKeyEvent", { type, ...key });
    } else {
      await session.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: [press], timestamp });
      await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [], timestamp });
    }
  }
}

async function middleOf(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}

test("a key tapped twice records one round, and another key or a later press is not held up", async () => {
  const { club, page } = await aNight({ firstTo: 5 }, { realTiming: true });
  await tap(page, [
    ["1", 0],
    ["1", 450],
    ["2", 460],
    ["2", 1000],
  ]);
  await allSent(page);
  expect(await resultsOf(club)).toEqual(["Ann beat Bob", "Bob beat Ann", "Bob beat Ann"]);
});

test.each([
  { ms: 225, px: 28, rounds: 1 },
  { ms: 440, px: 0, rounds: 1 },
  { ms: 440, px: 60, rounds: 1 },
  { ms: 560, px: 0, rounds: 2 },
])("two taps on a seat, $ms ms and $px px apart, record $rounds", async ({ ms, px, rounds }) => {
  const { club, page } = await aNight({ firstTo: 5 }, { ...PHONE, realTiming: true });
  const first = await middleOf(button(page, "Ann wins"));
  await tap(page, [
    [first, 0],
    [{ ...first, y: first.y + px }, ms],
  ]);
  await allSent(page);
  expect(await resultsOf(club)).toHaveLength(rounds);
});

test("Enter twice on a seat records one round, and Swap twice swaps once", async () => {
  const { club, page } = await aNight({ firstTo: 5 }, { realTiming: true });
  await button(page, "Ann wins").focus();
  await tap(page, [
    ["Enter", 0],
    ["Enter", 200],
    ["s", 300],
    ["s", 400],
  ]);
  await allSent(page);
  expect([await resultsOf(club), await seatsOn(page)]).toEqual([["Ann beat Bob"], ["Bob", "Ann"]]);
});

test("a double press of undo takes back one edit, and a quick run of them takes back one each", async () => {
  const { club, page } = await aNight({ firstTo: 9 }, { realTiming: true });
  await keys(page, "1", "2", "1", "2", "1", "2");
  await button(page, "Undo Bob beat Ann").dblclick();
  await allSent(page);
  expect(await resultsOf(club)).toHaveLength(5);
  await tap(
    page,
    [1000, 1100, 1300, 1600].map((ms) => ["z", ms]),
  );
  await allSent(page);
  expect(await resultsOf(club)).toHaveLength(2);
});

test("a double tap on a queue's cross removes one fighter", async () => {
  const { club, page } = await aNight({}, { ...PHONE, realTiming: true });
  await button(page, "Queue").tap();
  const cross = await middleOf(button(page, "Remove Cy"));
  await tap(page, [
    [cross, 0],
    [cross, 440],
  ]);
  await allSent(page);
  expect(queueOf(await club.state())).toEqual(["Di", "Ed"]);
});

test("a double click on Let in does not let in the name that moves up", async () => {
  const { club, page } = await aNight({ signups: "approve" }, { realTiming: true });
  for (const name of ["Kirk", "Troll"]) await club.call("POST", "/signups", { body: { name } });
  await page.getByText("2 names to check").waitFor();
  await keys(page, "w");
  await button(page, "Let in Kirk").dblclick();
  await allSent(page);
  expect(queueOf(await club.state())).toEqual(["Cy", "Di", "Ed", "Kirk"]);
});

test("a double tap on a dialog's button does not press the seat that was under it", async () => {
  const { club, page } = await aNight({}, { ...PHONE, realTiming: true });
  await button(page, "No-show").tap();
  const out = await middleOf(button(page, "Out").first());
  await tap(page, [
    [out, 0],
    [out, 300],
  ]);
  await allSent(page);
  expect(await page.evaluate(({ x, y }) => document.elementFromPoint(x, y).closest(".corner") !== null, out)).toBe(
    true,
  );
  expect([await resultsOf(club), await seatsOn(page)]).toEqual([[], ["Cy", "Bob"]]);
});

test("a press just after someone else's result says what was recorded, and counts only if pressed again", async () => {
  const { club, page } = await aNight({ server: await aServerWhoseRoundsAre(JUST_NOW) });
  await club.edit("recordResult", { outcome: "a" });
  await expect.poll(() => seatsOn(page)).toEqual(["Ann", "Cy"]);
  await keys(page, "1");
  await page.getByText("Someone has just recorded: Ann beat Bob.").waitFor();
  await button(page, "Cy wins").click();
  expect(await seatsOn(page)).toEqual(["Ann", "Cy"]);
  await keys(page, "2");
  await allSent(page);
  // A result recorded at this desk never makes the next press ask for confirmation.
  await keys(page, "1");
  await allSent(page);
  expect(await resultsOf(club)).toEqual(["Ann beat Bob", "Cy beat Ann", "Di beat Cy"]);
});

test("a double tap does not confirm the warning, which a phone shows above other notices", async () => {
  const server = await aServerWhoseRoundsAre(JUST_NOW);
  const { club, page } = await aNight({ server, signups: "approve" }, { ...PHONE, realTiming: true });
  await club.call("POST", "/signups", { body: { name: "Pixel" } });
  await club.edit("recordResult", { outcome: "a" });
  await page.getByText("1 name to check").waitFor();
  await expect.poll(() => seatsOn(page)).toEqual(["Ann", "Cy"]);
  await cutOff(page);
  const seat = await middleOf(button(page, "Ann wins"));
  await tap(page, [
    [seat, 0],
    [seat, 225],
  ]);
  expect(await page.locator(".notices .notice").first().textContent()).toContain("Someone has just recorded");
  expect(await seatsOn(page)).toEqual(["Ann", "Cy"]);
});

test("ten seconds after someone else's result, one press is enough", async () => {
  const { club, page } = await aNight({ server: await aServerWhoseRoundsAre(LONG_AGO) });
  await club.edit("recordResult", { outcome: "a" });
  await expect.poll(() => seatsOn(page)).toEqual(["Ann", "Cy"]);
  await keys(page, "1");
  await expect.poll(() => resultsOf(club)).toEqual(["Ann beat Bob", "Ann beat Cy"]);
});

test("with a delay of 30 seconds, a press 12 seconds after someone else's result is still held back", async () => {
  const { club, page } = await aNight({ server: await aServerWhoseRoundsAre(12_000), delay: 30 });
  await club.edit("recordResult", { outcome: "a" });
  await expect.poll(() => seatsOn(page)).toEqual(["Ann", "Cy"]);
  await keys(page, "1");
  await page.getByText("Someone has just recorded: Ann beat Bob.").waitFor();
  expect(await resultsOf(club)).toEqual(["Ann beat Bob"]);
});

test("a press just after someone else's forfeit is held back, and one after this desk's own is not", async () => {
  const { club, page } = await aNight();
  await club.edit("dismissFighter", { side: "b", to: "out", forfeit: true });
  await expect.poll(() => seatsOn(page)).toEqual(["Ann", "Cy"]);
  await keys(page, "1");
  await page.getByText("Someone has just changed the pair.").waitFor();
  await keys(page, "n");
  await button(page, "Cy forfeits").click();
  await allSent(page);
  await keys(page, "2");
  await allSent(page);
  expect(await resultsOf(club)).toEqual(["Di beat Ann"]);
});

test("an undo just after someone else's says what was undone, and counts only if pressed again", async () => {
  const { club, page } = await aNight({ firstTo: 9 });
  await keys(page, "1", "2", "1", "2");
  await allSent(page);
  await club.edit("undo");
  await button(page, "Redo Bob beat Ann").waitFor();
  await keys(page, "z");
  await page.getByText("Someone has just undone: Bob beat Ann.").waitFor();
  await keys(page, "z", "z");
  await allSent(page);
  expect(await resultsOf(club)).toEqual(["Ann beat Bob"]);
});

test("a late undo does not take back the right result that the host has recorded after their own undo", async () => {
  const { club, page } = await aNight({ firstTo: 9, delay: 300 });
  for (const [type, input] of [["recordResult", { outcome: "a" }], ["undo"], ["recordResult", { outcome: "b" }]]) {
    await club.edit(type, input);
  }
  await button(page, "Undo Bob beat Ann").click();
  await page.getByText("Someone has just undone: Ann beat Bob. To undo “Bob beat Ann” too, press again.").waitFor();
  expect(await resultsOf(club)).toEqual(["Bob beat Ann"]);
});

test("when a fighter is blocked in mid-set, the next press is held back and a forfeit is offered", async () => {
  const { club, page } = await aNight({ firstTo: 2 });
  await club.edit("seatFighters", { a: "Ann", b: "Pixel" });
  await expect.poll(() => seatsOn(page)).toEqual(["Ann", "Pixel"]);
  await keys(page, "1", "1");
  await allSent(page);
  await club.edit("blockName", { name: "Pixel" });
  await page.getByText("Pixel left in the middle of the set.").waitFor();
  await page.getByRole("region", { name: "Activity" }).getByText("Blocked").waitFor();
  await keys(page, "1");
  await page.getByText("A fighter has just left").waitFor();
  await button(page, "Count it as a forfeit").click();
  await page.getByText("Champion · 1 set").waitFor();
  await allSent(page);
  expect(await resultsOf(club)).toEqual(["Ann beat Pixel"]);
});
