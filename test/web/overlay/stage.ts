import { expect } from "vitest";
import { LAYOUTS } from "../../../web/overlay/options.ts";
import { aClub } from "../../support/api.ts";
import { aPage } from "../../support/browser.ts";
import { aMember } from "../../support/members.ts";
import { play } from "../../support/play.ts";

/** The size that OBS gives a new browser source. */
export const NEW_SOURCE = { width: 800, height: 600 };

/** Solaire, the champion, has won five rounds in a row and leads Patches 1–0. Siegmeyer, Oscar and Lautrec wait. */
export async function aNight(settings = {}) {
  const club = await aClub({ rotation: "winner-stays", firstTo: 2, requeue: true, ...settings });
  await club.edit("addUpcoming", { names: ["Solaire", "Oscar", "Lautrec", "Patches", "Siegmeyer"] });
  await play(club, "aaaaa");
  return club;
}

/** Picks are open on Ann against Bob, and Cy and Di wait. */
export async function aPickingNight(settings = {}) {
  const club = await aClub({ rotation: "winner-stays", requeue: true, picks: true, pickSeconds: 600, ...settings });
  await club.edit("addUpcoming", { names: ["Ann", "Bob", "Cy", "Di"] });
  return club;
}

/** Has so many new viewers, who give no name, pick each fighter: `crowdPicks(club, { Ann: 3, Bob: 1 })`. */
export function crowdPicks(club, counts) {
  const picks = Object.entries(counts).flatMap(([name, count]) => Array(count).fill(name));
  return Promise.all(picks.map((name) => aMember(club).pick(name)));
}

/** Resolves once the fonts are in and the names have been fitted to them. */
export async function settled(page) {
  await page.locator(".rs-overlay").waitFor();
  await page.evaluate(async () => {
    await document.fonts.ready;
    for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
  });
}

export async function show(page, club, query = "") {
  await page.goto(`${club.url}/overlay?${query}`);
  if (query.includes("layout=join")) await page.locator(".rs-qr").waitFor();
  if (query.includes("layout=picks")) await page.locator(".rs-picks").waitFor();
  if (query.includes("layout=bracket")) await page.locator(".rs-set").first().waitFor();
  await settled(page);
  return page;
}

/**
 * Every layout. Picks are on only for the layout that needs them. The bracket is last, and needs a tournament, so the
 * club's fighters begin one just before it.
 */
export async function* layoutsOf(club) {
  for (const layout of LAYOUTS) {
    if (layout === "bracket") {
      const names = (await club.state()).fighters.slice(0, 8).map(({ name }) => name);
      await club.edit("startTournament", { format: "double", names });
    }
    if (layout === "picks") await club.edit("updateClub", { picks: true });
    yield layout;
    if (layout === "picks") await club.edit("undo");
  }
}

export async function anOverlay(club, query = "", options = {}) {
  return show(await aPage(undefined, { viewport: NEW_SOURCE, ...options }), club, query);
}

export const texts = (page, selector) => page.locator(selector).allTextContents();

/**
 * An overlay whose clock is paused, so that a banner stays up however slow the test is. `shows` waits for the given
 * texts while advancing one frame at a time, for at most a second in all, so no longer timer can have caused them.
 */
export async function anOverlayOnHold(club, query = "", options = {}) {
  const page = await anOverlay(club, query, { ...options, prepare: (page) => page.clock.install() });
  await page.clock.pauseAt(await page.evaluate(() => Date.now() + 2000));
  async function shows(selector, expected) {
    const look = () => page.clock.runFor(16).then(() => texts(page, selector));
    await expect.poll(look, { interval: 160, timeout: 10_000 }).toEqual(expected);
  }
  return { page, shows };
}

/** Records each banner as it appears, so that a slow test misses none. Returns a function that lists them. */
export async function watchBanners(page) {
  await page.addInitScript(() => {
    const seen = new Set();
    globalThis.banners = seen;
    new MutationObserver(() => seen.add(document.querySelector(".rs-moment"))).observe(document, {
      childList: true,
      subtree: true,
    });
  });
  return () =>
    page.evaluate(() =>
      [...globalThis.banners].filter(Boolean).map((banner) => [...banner.children].map((part) => part.textContent)),
    );
}
