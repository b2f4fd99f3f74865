import { expect, test } from "vitest";
import { smallestSourceSize } from "../../web/overlay/footprint.ts";
import { parseOptions, THEMES } from "../../web/overlay/options.ts";
import { aClub } from "../support/api.ts";
import { aPage } from "../support/browser.ts";
import { somePickers } from "../support/members.ts";
import { play } from "../support/play.ts";
import { anOverlay, anOverlayOnHold, layoutsOf, NEW_SOURCE, settled, show } from "../web/overlay/stage.ts";

const SIZES = [NEW_SOURCE, { width: 1920, height: 1080 }, { width: 3840, height: 2160 }];
/** In most fonts that have it, this is the widest character: several times as wide as a W. */
const WIDEST = "﷽".repeat(40);
const AWKWARD = [
  "W".repeat(40),
  "محارب الشمس 12",
  WIDEST,
  "鬱".repeat(40),
  "🔥".repeat(40),
  `Z${"\u0301\u0316".repeat(60)}`.normalize(),
  "3 אביר השמש הגדול של אסטורה ושל קטרינה!",
  "The Unreasonably Long Knight of Catarina",
];

const LONGEST_RULES = Array(8).fill("W".repeat(36)).join("\n");

/** Each fighter has won once, the first two are seated, and the rest wait. */
async function aClubOf(names, title) {
  const club = await aClub({ title, slug: "club", firstTo: 9, about: LONGEST_RULES });
  for (const [index, a] of names.entries()) {
    for (let win = index; win < names.length; win++) await club.edit("addRound", { a, b: "Dummy", outcome: "a" });
  }
  await club.edit("addRound", { a: names[2], b: names[0], outcome: "a" });
  await club.edit("seatFighters", { a: names[0], b: names[1] });
  await club.edit("addUpcoming", { names: names.slice(2) });
  const { a, b } = (await club.state()).match;
  for (const id of [a, b]) await club.edit("renameFighter", { id, label: "W".repeat(30) });
  return club;
}

/** Runs in the page. Lists whatever is off screen, overflows its box, overlaps a neighbour or is cut short. */
function misfits() {
  const box = (node) => node.getBoundingClientRect();
  const within = (a, b) => a.left > b.left - 2 && a.right < b.right + 2 && a.top > b.top - 2 && a.bottom < b.bottom + 2;
  const overlap = (a, b) =>
    Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1 &&
    Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 1;
  const all = (selector) => [...document.querySelectorAll(selector)];
  const parts = all(".rs-panel, .rs-match, .rs-last, .rs-moment, .rs-ticker, .rs-crowd");
  const words = all(
    ".rs-name, .rs-record, .rs-sets, .rs-rating, .rs-rules p, .rs-award .rs-label, .rs-score > span, .rs-streak, .rs-champion, .rs-pair, .rs-tag, .rs-feat, .rs-points, .rs-nameless, .rs-odds, .rs-crowd > *, .rs-best-picker .rs-label",
  );
  const crowded = (nodes) => nodes.filter((a) => nodes.some((b) => a !== b && overlap(box(a), box(b))));
  const home = (node) =>
    node.closest(".rs-item, .rs-row, .rs-panel, .rs-match, .rs-last, .rs-moment, .rs-caption, .rs-crowd");
  const faults = {
    "off screen": parts.filter((part) => !within(box(part), box(document.body))),
    overlaps: [...crowded(parts), ...crowded(words.filter((word) => !word.closest(".rs-ticker > .rs-caption")))],
    spills: words.filter((word) => !within(box(word), box(home(word)))),
    cut: all("bdi").filter(
      (name) =>
        !within(box(name), box(name.parentElement)) ||
        name.scrollWidth > name.clientWidth + 2 ||
        name.scrollHeight > 1.3 * name.clientHeight,
    ),
    reordered: all(".rs-row .rs-record").filter((record) => box(record).left < box(record.previousSibling).left),
  };
  const place = (node) => `${home(node)?.className} > ${node.className} ${node.textContent.slice(0, 9)}`;
  return Object.entries(faults).flatMap(([fault, nodes]) => nodes.map((node) => `${fault}: ${place(node)}`));
}

test.each(THEMES)("any name fits every layout, from 800 × 600 to 4K: %s", async (theme) => {
  const [club, page] = [await aClubOf(AWKWARD, "W".repeat(80)), await aPage()];
  for await (const layout of layoutsOf(club)) {
    const query = `layout=${layout}&theme=${theme}&rows=8`;
    await show(page, club, query);
    for (const size of [...SIZES, smallestSourceSize(parseOptions(query))]) {
      await page.setViewportSize(size);
      await settled(page);
      expect(await page.evaluate(misfits), `${layout} at ${size.width}`).toEqual([]);
    }
  }
});

test.each(THEMES)("a name fits every layout however wide a font draws its letters: %s", async (theme) => {
  const [club, page] = [await aClubOf(AWKWARD, "W".repeat(80)), await aPage(undefined, { viewport: NEW_SOURCE })];
  for await (const layout of layoutsOf(club)) {
    await show(page, club, `layout=${layout}&theme=${theme}&rows=8`);
    for (const extraEm of [0.1, 0.3, 1, 3]) {
      await page.addStyleTag({ content: `bdi { letter-spacing: ${extraEm}em }` });
      await settled(page);
      expect(await page.evaluate(misfits), `${layout}, each letter ${extraEm} em wider`).toEqual([]);
    }
  }
});

test.each(THEMES)("all of the house rules show, in the widest character too: %s", async (theme) => {
  const page = await anOverlay(await aClub({ about: "﷽".repeat(300) }), `layout=about&theme=${theme}`);
  const hidden = (box) => [box.scrollWidth - box.clientWidth, box.scrollHeight - box.clientHeight];
  expect(await page.locator(".rs-rules").evaluate(hidden)).toEqual([0, 0]);
});

test.each(THEMES)("shared honours fit the recap, also where it follows a night: %s", async (theme) => {
  const [club, page] = [await aClub({ firstTo: 2, rankBy: "rating" }), await aPage()];
  const names = AWKWARD.slice(0, 5);
  for (const [index, a] of names.entries()) await club.edit("addRound", { a, b: names.at(index - 1), outcome: "a" });
  await club.edit("endNight");
  for (const query of ["layout=recap", "rows=1", "rows=20"].map((query) => `${query}&theme=${theme}`)) {
    await page.setViewportSize(smallestSourceSize(parseOptions(query)));
    expect(await (await show(page, club, query)).locator(".rs-shared").count()).toBe(2);
    expect(await page.evaluate(misfits), query).toEqual([]);
  }
});

test.each(THEMES)("no name moves a score, and the banner fits too: %s", async (theme) => {
  const club = await aClubOf(["Ann", "Bo", "Cy"], "Club");
  await club.edit("updateClub", { firstTo: 1 });
  const { page, shows } = await anOverlayOnHold(club, `theme=${theme}&scale=3`, { reducedMotion: "reduce" });
  const scores = () => page.$$eval(".rs-score", (nodes) => nodes.map((node) => node.getBoundingClientRect().toJSON()));
  const atRest = await scores();
  expect(atRest[0].right).toBeLessThan(atRest[1].left);
  await play(club, "a");
  await shows(".rs-score", ["1", "0"]);
  const held = await scores();
  for (const [index, b] of AWKWARD.entries()) {
    await club.edit("seatFighters", { a: AWKWARD.at(index - 1), b });
    await play(club, "bbb");
    await club.edit("updateClub", { title: b });
    await shows(".rs-caption .rs-name", [b]);
    await play(club, "a");
    await shows(".rs-ended .rs-name", [b]);
    await page.evaluate(() => document.fonts.ready);
    await page.clock.runFor(50);
    expect(await page.evaluate(misfits), b).toEqual([]);
    expect(await scores(), b).toEqual(held);
    await page.clock.runFor(4100);
    expect(await scores(), b).toEqual(atRest);
  }
});

test.each(THEMES)("the split, an upset and the pickers' names fit: %s", async (theme) => {
  const club = await aClubOf(AWKWARD, "Burg");
  await club.edit("updateClub", { picks: true, pickSeconds: 600, firstTo: 1 });
  const pickers = await somePickers(club, ...AWKWARD.slice(2), ...Array.from({ length: 18 }, (_, fan) => `Fan ${fan}`));
  await Promise.all(pickers.map((picker, index) => picker.pick(AWKWARD[index < 6 ? 0 : 1])));
  const match = `layout=match&theme=${theme}`;
  const { page, shows } = await anOverlayOnHold(club, match, {
    viewport: smallestSourceSize(parseOptions(match)),
    reducedMotion: "reduce",
  });
  await shows(".rs-share", ["25%", "75%"]);
  expect(await page.evaluate(misfits)).toEqual([]);
  await play(club, "a");
  await shows(".rs-headline", ["Upset!"]);
  expect(await page.evaluate(misfits)).toEqual([]);

  const other = await aPage();
  for (const query of ["layout=picks&rows=6", "layout=recap&rows=9"].map((query) => `${query}&theme=${theme}`)) {
    await other.setViewportSize(smallestSourceSize(parseOptions(query), true));
    await (await show(other, club, query)).locator(".rs-points").first().waitFor();
    await settled(other);
    expect(await other.evaluate(misfits), query).toEqual([]);
  }
});
