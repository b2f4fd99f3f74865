import { expect, test } from "vitest";
import { BROTLI, request } from "../bench/request.mjs";
import { aPage } from "../support/browser.ts";
import { built, reachableFrom } from "../support/built-pages.ts";
import { aNight } from "../web/overlay/stage.ts";

const isFont = (file) => /\.woff2?$/.test(file);

/** The assets that a browser really asks for, up to the moment that `shown` is on the page. */
async function firstLoad(url, shown) {
  const page = await aPage();
  const files = new Set();
  page.on("request", (request) => files.add(/assets\/.*/.exec(request.url())?.[0]));
  await page.goto(url);
  await page.locator(shown).first().waitFor();
  await page.evaluate(() => document.fonts.ready);
  const all = [...files].filter(Boolean);
  return { code: all.filter((file) => !isFont(file)), fonts: all.filter(isFont) };
}

/** The bytes that the server sends for a page and these assets, to a browser that accepts Brotli. */
async function bytesServed(url, assets) {
  const urls = [url, ...assets.map((asset) => new URL(`/${asset}`, url))];
  const responses = await Promise.all(urls.map((each) => request(each, { headers: BROTLI })));
  return responses.reduce((sum, { bytes }) => sum + bytes.length, 0);
}

test("the overlay's first load is within 25 KB, with no font that it does not use and only the QR code, brackets and picks left to fetch", async () => {
  const club = await aNight();
  const whole = await firstLoad(`${club.url}/overlay?theme=gothic`, ".rs-match");
  expect(await bytesServed(`${club.url}/overlay`, whole.code)).toBeLessThanOrEqual(25_000);
  const unfetched = reachableFrom("overlay.html").filter((file) => !whole.code.includes(file));
  expect(unfetched.map((file) => file.replace(/-[\w-]{8}\./, ".")).sort()).toEqual([
    "assets/bracket.css",
    "assets/bracket.js",
    "assets/picks.css",
    "assets/picks.js",
    "assets/qr.js",
    "assets/stages.js",
    "assets/tournament.js",
    "overlay.html",
  ]);
  expect(whole.fonts.map((file) => /assets\/(.*)-latin/.exec(file)[1]).sort()).toEqual(["cinzel", "grenze-gotisch"]);
});

test("a QR code whose code did not arrive appears once the server answers again, with no error page between", async () => {
  const club = await aNight();
  const page = await aPage(`${club.url}/overlay?layout=join`, {
    prepare: (page) => Promise.all([page.clock.install(), page.route("**/assets/qr-*", (route) => route.abort())]),
  });
  await page.locator(".rs-overlay").waitFor({ state: "attached" });
  await page.route("**/overlay?*", (route) => route.fulfill({ status: 502, body: "Bad gateway" }));
  await Promise.all([page.waitForResponse("**/overlay?*"), page.clock.runFor(3000)]);
  await page.unrouteAll();
  await page.locator(".rs-qr").waitFor();
});

test("the viewer page's first load is within 40 KB", async () => {
  const { url } = await aNight();
  const { code } = await firstLoad(url, "text=Siegmeyer >> visible=true");
  expect(await bytesServed(url, code)).toBeLessThanOrEqual(40_000);
});

test("no page fetches a bracket's code for a club without a tournament, and an overlay draws one only if asked", async () => {
  const club = await aNight();
  const fetches = async (path, shown, words) =>
    (await firstLoad(club.url + path, shown)).code.some((file) => built(file).includes(words));
  expect([await fetches("", ".versus", "Grand final"), await fetches("/overlay", ".rs-match", "Grand final")]).toEqual([
    false,
    false,
  ]);
  await club.edit("startTournament", { format: "double", names: ["Ann", "Bob"] });
  expect([
    await fetches("", ".set-card", "Grand final"),
    await fetches("/overlay", ".rs-stage-name", "rs-tree"),
    await fetches("/overlay?layout=bracket", ".rs-set", "rs-tree"),
  ]).toEqual([true, false, true]);
});

test("the desk's code is only at the desk", () => {
  const hasEdits = (shell) => reachableFrom(shell).some((file) => built(file).includes("/match/result"));
  expect(["desk.html", "index.html", "overlay.html"].filter(hasEdits)).toEqual(["desk.html"]);
});
