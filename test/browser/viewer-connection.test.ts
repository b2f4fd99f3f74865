import { expect, test } from "vitest";
import { accessibilityFaults } from "../support/accessibility.ts";
import { aClub, aServer, clubAt, PASSWORD } from "../support/api.ts";
import { aPage } from "../support/browser.ts";
import { aViewer, region, rowsOf, sees, seesInTime, WAKING } from "../support/viewer.ts";

const duel = { a: "Solaire", b: "Oscar", outcome: "a" };

/** Lets the test reach the page's socket as `socket`. */
const exposeSocket = (page) =>
  page.addInitScript(() => {
    globalThis.WebSocket = class extends WebSocket {
      constructor(...args) {
        super(...args);
        globalThis.socket = this;
      }
    };
  });

test("a viewer whose socket is cut catches up on what they missed", async () => {
  const club = await aClub();
  const page = await aViewer(club.url, { prepare: exposeSocket });
  await sees(page.locator(".live-mark"), "Live");
  await page.route("**/api/**", (route) => route.abort());
  await page.evaluate(() => socket.close());
  await sees(page.getByRole("banner"), "Out of touch");
  await club.edit("addRound", duel);
  await page.unrouteAll();
  await seesInTime(region(page, "Latest rounds"), "Solaire beat Oscar");
  await seesInTime(page.locator(".live-mark"), "Live");
});

test("the last score stays up while the server is down, and catches up when it is back", async () => {
  const club = await aClub();
  await club.edit("addRound", duel);
  const page = await aViewer(club.url);
  await club.server.stop();
  await seesInTime(page.getByRole("banner"), "Out of touch");
  expect(await rowsOf(page)).toHaveLength(2);
  expect(await accessibilityFaults(page)).toEqual([]);

  const elsewhere = await aServer({ database: club.server.database });
  await clubAt(elsewhere, club).edit("addRound", { ...duel, b: "Kirk" });
  await club.server.restart();
  await seesInTime(region(page, "Latest rounds"), "Solaire beat Kirk");
});

test("the score is read before the scripts have loaded, and a result from before the socket is not missed", async () => {
  const club = await aClub();
  const page = await aPage();
  const read = page.waitForResponse(/\/live\?delay=club$/);
  await page.route("**/assets/*.js", (route) => read.then(() => route.continue()));
  await page.route("**/negotiate", async (route) => {
    await region(page, "Match").waitFor();
    await club.edit("addRound", duel);
    await route.continue();
  });
  await page.goto(club.url);
  await sees(region(page, "Latest rounds"), "Solaire beat Oscar");
  await sees(page.locator(".live-mark"), "Live");
});

test("where no socket can be had, results still arrive", async () => {
  const club = await aClub();
  const page = await aViewer(club.url, { prepare: (page) => page.route("**/negotiate", (route) => route.abort()) });
  await club.edit("addRound", duel);
  await seesInTime(region(page, "Latest rounds"), "Solaire beat Oscar");
  await sees(page.locator(".live-mark"), "Updating");
});

test("a first load says when it is loading, out of touch or waking the database, and ends by itself", async () => {
  const club = await aClub();
  const page = await aPage();
  const state = `**/api/clubs/${club.slug}/live*`;
  await page.clock.install();
  await page.route(state, () => {});
  await page.goto(club.url);
  await sees(page.getByRole("main"), "Loading the club");
  await page.route(state, (route) => route.abort());
  await page.reload();
  await sees(page.getByRole("main"), "Out of touch");
  await page.route(state, (route) => route.fulfill(WAKING));
  await seesInTime(page.getByRole("main"), "Waking the database");
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.unrouteAll();
  await seesInTime(region(page, "Match"), "The ring is empty");

  await club.call("DELETE", "", { body: { password: PASSWORD } });
  await seesInTime(page.getByRole("main"), "No such club");
});

/** Runs in the page: 2,100 rounds among 300 fighters, with a chance to render after each. */
async function flood({ slug, epoch, version, editedAt }) {
  const counts = { renders: 0, frames: 0 };
  const observer = new MutationObserver(() => counts.renders++);
  observer.observe(document.body, { subtree: true, childList: true, characterData: true });
  const frame = () => requestAnimationFrame(() => frame(counts.frames++));
  frame();
  const fighters = { put: Array.from({ length: 300 }, (_, index) => ({ id: index + 1, name: `F${index + 1}` })) };
  for (let id = 1; id <= 2100; id++) {
    const [a, b, at] = [(id % 300) + 1, ((id + 1) % 300) + 1, new Date().toISOString()];
    const rounds = { put: [{ id, a, b, outcome: "a", at, note: `number ${id}`, night: null, set: null }] };
    const patch = id === 1 ? { fighters, rounds } : { rounds };
    const data = { club: slug, epoch, version: version + id, editedAt, follows: editedAt, patch };
    socket.onmessage({ data: JSON.stringify({ type: "message", data }) });
    await (id % 700 === 0 ? new Promise(requestAnimationFrame) : undefined);
  }
  return counts;
}

test("a flood of updates is drawn at most once a frame, into a table that is paged past 128 fighters", async () => {
  const club = await aClub();
  const page = await aPage();
  await exposeSocket(page);
  await page.goto(club.url);
  await sees(page.locator(".live-mark"), "Live");
  const { renders, frames } = await page.evaluate(flood, await club.state());
  expect(renders).toBeLessThanOrEqual(frames);
  await sees(region(page, "Latest rounds"), "number 2100");
  expect(await rowsOf(page)).toHaveLength(128);
  expect(await page.locator("*").count()).toBeLessThan(2000);
  await page.getByRole("link", { name: "Next" }).click();
  await sees(page.getByRole("navigation", { name: "Pages of the standings" }), "129–256 of 300");
  // All 300 are level, and this is the 129th name.
  expect((await rowsOf(page))[0]).toMatch(/^1 F214 /);
});

test("a viewer whose network goes is told at once, and not left looking at “Live”", async () => {
  const page = await aViewer((await aClub()).url);
  await page.clock.pauseAt(Date.now() + 10_000);
  await page.context().setOffline(true);
  await expect.poll(() => page.clock.runFor(20).then(() => page.locator(".outage").count())).toBe(1);
});
