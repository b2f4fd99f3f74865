import { parse } from "acorn";
import { expect, test } from "vitest";
import { accessibilityFaults } from "../support/accessibility.ts";
import { aClub } from "../support/api.ts";
import { aPage } from "../support/browser.ts";
import { built, reachableFrom, shells } from "../support/built-pages.ts";
import { anOpenDesk, keys, seatsOn } from "../support/desk.ts";
import { play } from "../support/play.ts";
import { join, sees, seesInTime } from "../support/viewer.ts";
import { newerCss } from "../web/compatibility/css.ts";
import { newerJs } from "../web/compatibility/js.ts";
import { BROWSERS, membersIn } from "../web/compatibility/support.ts";
import { aNight, aPickingNight, crowdPicks, layoutsOf, show, texts, watchBanners } from "../web/overlay/stage.ts";

const HARMLESS = [
  // Libraries mention these but do not need them: Vite's loader tests for the first, and signals define the rest.
  /^(import\.meta\.resolve|Symbol\.dispose|\.dispose|\.displayName|\.s)$/,
  // This is the club's setting, which by name alone looks like a member of a newer browser API.
  /^\.delay$/,
  // These matter only with a mouse, which a phone lacks.
  /^(cursor|resize)\b/,
  // This turns off scroll anchoring, which Safari does not have anyway.
  /^overflow-anchor(: none)?$/,
  // Only a convenience: there is a Copy button beside the text.
  /^user-select: all$/,
];

/** icu-minify reads `formats.number` from its own options, which by name alone looks like the newer `CSS.number`. */
const withoutIcuOptions = (script) => script.replace(/\.formats\??\.number\b/g, ".formats");

test.each(shells())("%s needs nothing that Chromium 103, iOS 15.4 or Firefox 115 lacks", (shell) => {
  const files = reachableFrom(shell);
  const [scripts, sheets] = [".js", ".css"].map((kind) => files.filter((file) => file.endsWith(kind)).map(built));
  expect(Math.min(scripts.length, sheets.length)).toBeGreaterThan(0);
  const faults = [...newerJs(...scripts.map(withoutIcuOptions)), ...sheets.flatMap(newerCss)];
  expect(faults.filter((fault) => !HARMLESS.some((harmless) => harmless.test(fault)))).toEqual([]);
});

// Deletes the features that a browser lacks, so that a page can be run without them. Static analysis cannot tell an
// iterator's `map` from an array's, or whether a feature check works.
const strippedTo = (browser) => ({
  prepare: (page) =>
    page.addInitScript(
      (lacking) => {
        for (const { owner, name, isStatic, ownerLacking } of lacking) {
          delete globalThis[owner]?.[name];
          if (!isStatic) delete globalThis[owner]?.prototype?.[name];
          if (ownerLacking) delete globalThis[owner];
        }
      },
      membersIn(browser).filter((member) => member.lacking),
    ),
});

test("every layout works with only the built-ins of Chromium 103", async () => {
  const [club, page] = [await aNight({ about: "No healing" }), await aPage(undefined, strippedTo("chrome"))];
  for await (const layout of layoutsOf(club)) {
    await show(page, club, `layout=${layout}`);
  }
  await club.edit("undo");
  await show(page, club);
  expect(await page.evaluate(() => [[].toSorted, [].values().map])).toEqual([undefined, undefined]);
  await play(club, "b");
  await expect.poll(() => texts(page, ".rs-score")).toEqual(["1", "1"]);
});

test("picks are shown with only the built-ins of Chromium 103", async () => {
  const [club, page] = [await aPickingNight(), await aPage(undefined, strippedTo("chrome"))];
  await crowdPicks(club, { Ann: 1, Bob: 9 });
  const banners = await watchBanners(page);
  await show(page, club);
  await expect.poll(() => texts(page, ".rs-share")).toEqual(["10%", "90%"]);
  await play(club, "a");
  await expect.poll(async () => (await banners()).flat()).toContain("Upset!");
  await club.edit("endNight");
  await expect.poll(() => texts(page, ".rs-points")).toEqual(["91 pts"]);
});

const MISSING = { chrome: "Array.prototype.toSorted", safari_ios: "AbortSignal.timeout", firefox: "Intl.Segmenter" };

test.each(BROWSERS)(
  "a viewer joins and the host records their fight with only the oldest %s's built-ins",
  async (browser) => {
    const club = await aClub({ rotation: "winner-stays", signups: "open" });
    const [desk, viewer] = [await anOpenDesk(club, strippedTo(browser)), await aPage(club.url, strippedTo(browser))];
    expect(await desk.evaluate(`typeof ${MISSING[browser]}`)).toBe("undefined");
    await keys(desk, "q", ["x".repeat(41)], "Enter");
    await desk.getByText("at most 40 characters").waitFor();
    const crabs = "🦀".repeat(21);
    await keys(desk, "ControlOrMeta+a", [crabs], "Enter", "Escape");
    await expect.poll(async () => (await club.state()).fighters).toHaveLength(1);
    await join(viewer, "Kirk");
    await expect.poll(() => seatsOn(desk)).toEqual([crabs, "Kirk"]);
    await keys(desk, "2");
    await sees(viewer.locator(".rounds"), `Kirk beat ${crabs}`);
  },
);

test("without AbortSignal.timeout, a request that hangs is still given up", async () => {
  const [club, page] = [await aNight(), await aPage()];
  // In this order, because Playwright's clock brings an AbortSignal.timeout of its own.
  await page.clock.install();
  await strippedTo("safari_ios").prepare(page);
  let asked = 0;
  await page.route(`**/api/clubs/${club.slug}/live*`, (route) => asked++ > 0 && route.continue());
  await page.goto(club.url);
  await expect.poll(() => asked).toBe(1);
  expect(await page.evaluate(() => typeof AbortSignal.timeout)).toBe("undefined");
  await seesInTime(page.locator(".versus"), "Solaire");
});

const BUNDLE = /assets\/(index|desk|overlay)-.*\.js$/;
/** Suppresses the page's uncaught errors, which the test expects and which would otherwise fail it. */
const suppressErrors = (page) => page.addInitScript(() => addEventListener("error", (event) => event.preventDefault()));
const answering = (body) => (page) =>
  page.route(BUNDLE, (route) => route.fulfill({ contentType: "text/javascript", body }));
const OLDER = {
  "cannot parse the bundle": answering("class { static ? }"),
  "fails as the bundle starts": answering("RegExp('(?<?')"),
  "lacks what the pages call": (page) => page.addInitScript(() => delete Array.prototype.findLast),
};

test.each(Object.keys(OLDER))("a browser that %s is told that it is too old, but not on air", async (how) => {
  const [club, page] = [await aNight(), await aPage(undefined, { prepare: suppressErrors })];
  await OLDER[how](page);
  for (const url of [club.server.url, club.url, `${club.url}/edit`]) {
    await page.goto(url);
    expect(await page.locator("body").innerText()).toMatch(/^This browser is too old for Ringside.*anything newer\.$/s);
  }
  await page.goto(`${club.url}/overlay`);
  expect(await page.locator("body").innerText()).not.toMatch(/browser|load/i);
});

test("a bundle that does not arrive is not blamed on the browser", async () => {
  const page = await aPage((await aNight()).url, { prepare: (page) => page.route(BUNDLE, (route) => route.abort()) });
  expect(await page.locator("body").innerText()).toMatch(/^Ringside did not load\s+Check your connection/);
  expect(await accessibilityFaults(page)).toEqual([]);
});

test("the notice's own script is one that a browser of 2009 can read, and runs ahead of the bundle", () => {
  for (const shell of shells().filter((name) => name !== "overlay.html")) {
    const [, file] = /<script defer src="\/([^"]+)"><\/script>\s*<script type="module"/.exec(built(shell));
    expect(() => parse(built(file), { ecmaVersion: 5 })).not.toThrow();
  }
});
