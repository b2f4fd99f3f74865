import { expect } from "vitest";
import { describeRound } from "../../api/club/wording/results.ts";
import { english } from "../../api/runtime/english.ts";
import { aClub, aServer } from "./api.ts";
import { aDesk } from "./browser.ts";

/** The desk, once it is ready for a press. */
export async function anOpenDesk(club, options) {
  const page = await aDesk(club, options);
  await page.getByRole("region", { name: "Match" }).waitFor();
  return page;
}

/** Ages for `aServerWhoseRoundsAre`, in milliseconds. JUST_NOW is in the future, so it stays recent in a slow test. */
export const [JUST_NOW, LONG_AGO] = [-600_000, 10_001];
export const aServerWhoseRoundsAre = (age, options) => aServer({ ...options, now: () => Date.now() - age - 1000 });

/** A winner-stays club with Ann and Bob seated and three waiting, and its desk. */
export async function aNight(settings = {}, options = {}) {
  const club = await aClub({ rotation: "winner-stays", ...settings });
  await club.edit("addUpcoming", { names: ["Ann", "Bob", "Cy", "Di", "Ed"] });
  return { club, page: await anOpenDesk(club, options) };
}

export const button = (scope, name) => scope.getByRole("button", { name, exact: true });
export const field = (scope, label) => scope.getByLabel(label, { exact: true });
export const seatsOn = (page) => page.locator(".corner .name").allTextContents();
export const queueOn = (page) => page.locator(".queue-row .name").allTextContents();
export const focusOn = (page) => page.evaluate(() => document.activeElement.getAttribute("aria-label"));

export async function openFromMore(page, title) {
  await button(page, "More").click();
  await button(page, title).click();
}

export async function resultsOf(club) {
  const state = await club.state();
  return state.rounds.map((round) => english(describeRound(state, round)));
}

/** Waits until the desk's outbox is empty. */
export function allSent(page) {
  return expect.poll(() => page.locator(".masthead .waiting").count()).toBe(0);
}

/** Presses keys by name, and types whatever is given as `[text]`. */
export async function keys(page, ...presses) {
  for (const press of presses) await (Array.isArray(press) ? page.keyboard.type(press[0]) : page.keyboard.press(press));
}

/** Blocks the page's API requests, and returns a function that unblocks them. The page itself still loads. */
export async function cutOff(page, pattern = "**/api/**") {
  await page.route(pattern, (route) => route.abort());
  return async () => {
    await page.unroute(pattern);
    await page.evaluate(() => dispatchEvent(new Event("online")));
  };
}
