import { readdirSync, readFileSync } from "node:fs";
import jsQR from "jsqr";
import { expect, test } from "vitest";
import { LAYOUTS, THEMES } from "../../web/overlay/options.ts";
import { accessibilityFaults } from "../support/accessibility.ts";
import { aClub } from "../support/api.ts";
import { aPage } from "../support/browser.ts";
import { play } from "../support/play.ts";
import { aNight, anOverlay, aPickingNight, crowdPicks, layoutsOf, show, texts } from "../web/overlay/stage.ts";

/** A screenshot's pixels, decoded by a blank tab. */
async function pixelsOf(page, options = {}) {
  const png = (await page.screenshot(options)).toString("base64");
  const { width, height, bytes } = await (await aPage()).evaluate(async (png) => {
    const image = await createImageBitmap(await (await fetch(`data:image/png;base64,${png}`)).blob());
    const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
    context.drawImage(image, 0, 0);
    const { data, width, height } = context.getImageData(0, 0, image.width, image.height);
    return { width, height, bytes: btoa(Array.from(data, (byte) => String.fromCharCode(byte)).join("")) };
  }, png);
  return { width, height, data: new Uint8ClampedArray(Buffer.from(bytes, "base64")) };
}

test("with no layout it shows the match, the last round, the leaders and who is next", async () => {
  const page = await anOverlay(await aNight());
  expect(await texts(page, ".rs-plate")).toEqual(["Solaire", "Patches"]);
  expect(await texts(page, ".rs-last .rs-round")).toEqual(["Solaire beat Patches"]);
  expect(await texts(page, ".rs-standings .rs-name")).toEqual(["Solaire", "Patches", "Lautrec", "Oscar"]);
  expect(await texts(page, ".rs-queue .rs-name")).toEqual(["Siegmeyer", "Oscar", "Lautrec"]);
});

test("a new club shows only its title, and a round's names appear as text", async () => {
  const club = await aClub({ delay: 900 });
  const page = await anOverlay(club);
  expect(await texts(page, ".rs-overlay")).toEqual(["Undead Burg"]);
  await club.edit("addRound", { a: "<b>Oscar</b>", b: "Solaire", outcome: "draw" });
  await expect.poll(() => texts(page, ".rs-last .rs-round")).toEqual(["<b>Oscar</b> drew with Solaire"]);
  expect(await page.locator(".rs-match").count()).toBe(0);
});

test("the match shows the score, the streak and the pair's record, and follows a swap", async () => {
  const club = await aNight();
  const page = await anOverlay(club, "layout=match");
  expect(await texts(page, ".rs-score, .rs-pair")).toEqual(["1", "0", "Head to head 1–0"]);
  expect(await texts(page, ".rs-side-a .rs-badges > *")).toEqual(["Champion ×2", "5 in a row"]);
  await club.edit("swapSides");
  await expect.poll(() => texts(page, ".rs-score, .rs-pair")).toEqual(["0", "1", "Head to head 0–1"]);
});

test("where one round wins the set, no 0–0 stands on air all night", async () => {
  const club = await aNight({ firstTo: 1 });
  const page = await anOverlay(club, "layout=match");
  expect(await texts(page, ".rs-score, .rs-tag")).toEqual(["", ""]);
  const [badge, pair] = await Promise.all([".rs-streak", ".rs-pair"].map((part) => page.locator(part).boundingBox()));
  expect(badge.x + badge.width).toBeLessThan(pair.x);
  await show(page, club, "layout=ticker");
  expect((await texts(page, ".rs-round"))[0]).toBe("SolairevsLautrec");
});

test("the standings count tonight or all time, in as many rows as are asked for", async () => {
  const club = await aNight();
  await club.edit("startNight");
  await club.edit("addRound", { a: "Oscar", b: "Lautrec", outcome: "a" });
  const page = await anOverlay(club, "layout=standings");
  expect(await texts(page, ".rs-name, .rs-record")).toEqual(["Oscar", "1–0", "Lautrec", "0–1"]);
  await show(page, club, "layout=standings&scope=all&rows=2");
  expect(await texts(page, ".rs-name, .rs-record")).toEqual(["Solaire", "5–0", "Oscar", "1–2"]);
});

test("tables follow the club's ranking, and end with the figure that it goes by", async () => {
  const club = await aNight();
  for (const _ of "123") await club.edit("addRound", { a: "Rhea", b: "Oscar", outcome: "a" });
  const page = await anOverlay(club, "layout=standings&rows=1");
  const top = () => texts(page, ".rs-heading, .rs-row > :not(.rs-rank, .rs-streak)");
  expect(await top()).toEqual(["Leaders Tonight", "Solaire", "2 sets", "5–0"]);
  await club.edit("updateClub", { rankBy: "sets" });
  await expect.poll(top).toEqual(["Leaders Tonight", "Rhea", "3–0", "3 sets"]);
  await club.edit("updateClub", { rankBy: "rating", firstTo: 1 });
  const { rating } = (await club.call("GET", "/standings")).body.standings[0];
  await expect.poll(top).toEqual(["Top rated Tonight", "Solaire", String(Math.round(rating))]);
});

test("equal records share a rank and an honour", async () => {
  const club = await aClub();
  const beats = (a, b) => club.edit("addRound", { a, b, outcome: "a" });
  await beats("Ann", "Yan");
  await beats("Bo", "Zed");
  const page = await anOverlay(club, "layout=recap");
  const honour = () => texts(page, ".rs-award:first-child :is(.rs-label, .rs-name, .rs-feat)");
  expect(await texts(page, ".rs-rank")).toEqual(["1", "1", "3", "3"]);
  expect(await honour()).toEqual(["Most wins · shared by 2", "Ann", "Bo", "1 win"]);
  await beats("Cy", "Yan");
  await beats("Di", "Zed");
  await expect.poll(honour).toEqual(["Most wins · shared by 4", "Ann", "Bo", "Cy", "1 win"]);
});

test("a fighter's label stands under the name, and a browser translates neither", async () => {
  const club = await aNight();
  await club.edit("renameFighter", { id: (await club.state()).match.b, label: "Spear and shield" });
  const page = await anOverlay(club);
  const lines = page.locator(".rs-side-b .rs-name");
  expect(await lines.allTextContents()).toEqual(["Patches", "Spear and shield"]);
  const [name, label] = [await lines.first().boundingBox(), await lines.last().boundingBox()];
  expect(label.y).toBeGreaterThanOrEqual(name.y + name.height - 1);
  expect(await page.$$eval("bdi, .rs-spoken", (nodes) => nodes.filter((node) => node.translate).length)).toBe(0);
});

test("the house rules appear line by line, as text, and nothing shows without any", async () => {
  const club = await aClub();
  const page = await anOverlay(club, "layout=about");
  expect(await texts(page, ".rs-overlay")).toEqual([""]);
  await club.edit("updateClub", { about: "PC, level 125\n<b>No</b> healing" });
  await expect.poll(() => texts(page, ".rs-rules p")).toEqual(["PC, level 125", "<b>No</b> healing"]);
  await club.edit("updateClub", { about: null });
  await expect.poll(() => texts(page, ".rs-overlay")).toEqual([""]);
});

test("the queue passes over those who are away, and counts those it has no row for", async () => {
  const club = await aNight();
  await club.edit("updateUpcoming", { id: (await club.state()).upcoming[0].id, excluded: true });
  expect(await texts(await anOverlay(club, "layout=queue&rows=1"), ".rs-tag, .rs-name")).toEqual(["+1 more", "Oscar"]);
});

test("the ticker rolls, and a result does not send it back to the start", async () => {
  const club = await aNight();
  const page = await anOverlay(club, "layout=ticker&rows=1");
  const items = () => texts(page, ".rs-lap:first-child .rs-item");
  expect(await items()).toEqual(["Solaire1–0Patches", "Solaire beat Patches", "Solaire2 sets5–0", "Siegmeyer"]);
  const left = async () => (await page.locator(".rs-track").boundingBox()).x;
  const start = await left();
  await expect.poll(left).toBeLessThan(start - 50);
  const before = await left();
  await play(club, "b");
  await expect.poll(items).toContain("Patches beat Solaire");
  expect(await left()).toBeLessThanOrEqual(before);
});

test("the recap gives the honours of the last night that was fought", async () => {
  const club = await aNight();
  await play(club, "bb");
  await club.edit("startNight");
  const page = await anOverlay(club, "layout=recap");
  expect(await texts(page, ".rs-tag")).toEqual(["7 rounds · 4 fighters"]);
  expect(await texts(page, ".rs-award .rs-name")).toEqual(["Solaire", "Solaire", "Patches"]);
  expect(await texts(page, ".rs-feat")).toEqual(["5 wins", "2 sets", expect.stringMatching(/^rated \d+ lower$/)]);
});

test.each(THEMES)("the QR code on screen decodes to the viewers' address: %s", async (theme) => {
  const club = await aClub({ slug: "a".repeat(48), signups: "open" });
  const page = await anOverlay(club, `layout=join&theme=${theme}`);
  const { data, width, height } = await pixelsOf(page, { clip: await page.locator(".rs-qr").boundingBox() });
  expect(jsQR(data, width, height)?.data).toBe(club.sharedUrl);
  expect(await texts(page, ".rs-address")).toEqual([club.sharedUrl.replace("https://", "")]);
});

test("it is transparent by itself", async () => {
  const page = await anOverlay(await aNight());
  const { data } = await pixelsOf(page, { omitBackground: true, clip: { x: 0, y: 200, width: 800, height: 100 } });
  expect(new Set(data)).toEqual(new Set([0]));
});

test("the address sets accent, scale and alignment, and a streamer's CSS outranks the theme", async () => {
  const page = await anOverlay(await aNight(), "layout=queue&accent=036&scale=0.5&align=bottom-left");
  const box = await page.locator(".rs-queue").boundingBox();
  expect([box.x, box.width, box.y + box.height].map(Math.round)).toEqual([11, 165, 589]);
  const style = (selector, property) => page.$eval(selector, (node, name) => getComputedStyle(node)[name], property);
  expect(await style(".rs-heading", "backgroundColor")).toBe("rgb(0, 51, 102)");
  expect(await style(".rs-heading", "color")).toBe("rgb(255, 255, 255)");
  await page.addStyleTag({ content: ".rs-overlay { --rs-panel: #010203 } .rs-heading { color: #040506 }" });
  expect(await style(".rs-queue", "backgroundColor")).toBe("rgb(1, 2, 3)");
  expect(await style(".rs-heading", "color")).toBe("rgb(4, 5, 6)");
});

test.each(THEMES)("axe finds no fault in any layout: %s", async (theme) => {
  const [club, page] = [await aNight({ about: "No healing" }), await aPage()];
  for await (const layout of layoutsOf(club)) {
    expect(await accessibilityFaults(await show(page, club, `layout=${layout}&theme=${theme}`)), layout).toEqual([]);
  }
});

const documented = (pattern) => new Set(readFileSync("docs/overlay.md", "utf8").match(pattern));

test("the class names on air are exactly those that the manual lists", async () => {
  const [club, page] = [await aNight({ about: "No healing" }), await aPage()];
  await club.edit("renameFighter", { id: (await club.state()).match.a, label: "Sunbro" });
  await page.addInitScript(() => {
    globalThis.classes = new Set();
    new MutationObserver(() => {
      for (const node of document.querySelectorAll("[class]")) for (const name of node.classList) classes.add(name);
    }).observe(document, { attributes: true, childList: true, subtree: true });
  });
  const seen = new Set();
  const note = async () => {
    for (const name of await page.evaluate(() => [...classes])) seen.add(name);
    return seen;
  };
  for await (const layout of layoutsOf(club)) {
    await show(page, club, `layout=${layout}&theme=${THEMES[LAYOUTS.indexOf(layout) % 3]}`);
    await note();
  }
  await club.edit("undo");
  await show(page, club, "layout=match");
  for (const [outcome, kind] of [
    ["b", "streak"],
    ["draw", "result"],
    ["b", "champion"],
  ]) {
    await play(club, [outcome]);
    await expect.poll(note).toContain(`rs-moment-${kind}`);
  }
  const picking = await aPickingNight({ server: club.server, title: "Picking" });
  await crowdPicks(picking, { Ann: 1, Bob: 9 });
  await (await show(page, picking, "layout=match")).locator(".rs-crowd").waitFor();
  await play(picking, "a");
  await expect.poll(note).toContain("rs-moment-upset");
  await show(page, picking, "layout=recap");
  await expect.poll(note).toContain("rs-best-picker");
  const other = await aClub({ server: club.server, title: "Other", rankBy: "rating" });
  await show(page, other, "layout=queue");
  await note();
  for (const a of ["Ann", "Bo"]) await other.edit("addRound", { a, b: "Cy", outcome: "a" });
  await show(page, other, "layout=recap");
  await note();
  await other.edit("startTournament", { format: "single", names: ["Ann", "Bo"] });
  await (await show(page, other, "layout=match")).locator(".rs-stage-name").waitFor();
  await play(other, "a");
  await expect.poll(note).toContain("rs-moment-title");
  await show(page, other, "layout=bracket");
  expect(await note()).toEqual(documented(/(?<=`\.)rs-[a-z-]+/g));
});

test("every theme sets exactly the custom properties that the manual lists", () => {
  for (const file of readdirSync("web/overlay/themes")) {
    const set = readFileSync(`web/overlay/themes/${file}`, "utf8").match(/--rs-[a-z-]+(?=:)/g);
    expect(new Set(set), file).toEqual(documented(/(?<=`)--rs-[a-z-]+/g));
  }
});
