// No server commits 2,100 edits a second to one club, so real updates are recorded first and then replayed to the page.
import assert from "node:assert/strict";
import { once } from "node:events";
import { WebSocketServer } from "ws";
import { aBrowser, aTab, watchScreen } from "../browser.mjs";
import { atEnd } from "../child.mjs";
import { evenly, timed } from "../clock.mjs";
import { atMost, formatted, interleave, table } from "../report.mjs";
import { aClub, aRingside, duel } from "../ringside.mjs";

/** Updates a second. Above the target of 2,100, because the timers that send them run late. */
const A_SECOND = 2250;
const noteOf = (n) => `Round ${n}.`;

/** Runs in the page. Each MutationObserver callback, which is one batch of DOM changes, counts as one render. */
function countRenders() {
  const elements = () => document.getElementsByTagName("*").length;
  const seen = { frameTimes: [], renders: 0, mostInFrame: 0, elements: [] };
  let inFrame = 0;
  new MutationObserver(() => {
    seen.renders++;
    seen.mostInFrame = Math.max(seen.mostInFrame, ++inFrame);
    seen.elements.push(elements());
  }).observe(document.body, { subtree: true, childList: true, characterData: true, attributes: true });
  (function nextFrame() {
    seen.frameTimes.push(performance.timeOrigin + performance.now());
    inFrame = 0;
    requestAnimationFrame(nextFrame);
  })();
  globalThis.seen = seen;
}

async function record(run, count) {
  const club = await aClub(await aRingside(run), { rounds: 500, queue: 8 });
  const state = await club.call("GET", "/live");
  const messages = [];
  for (let n = 0; n < count; n++) {
    const { update } = await club.addRound({ ...duel(n), note: noteOf(n) });
    messages.push(JSON.stringify({ type: "message", from: "group", group: club.slug, dataType: "json", data: update }));
  }
  return { club, state, messages };
}

async function play(browser, { club, state, messages }) {
  const player = new WebSocketServer({ host: "127.0.0.1", port: 0 });
  atEnd(() => player.close());
  await once(player, "listening");
  // The page's content security policy would block a socket on another port.
  const tab = await aTab(browser, club, { bypassCSP: true });
  await tab.addInitScript(watchScreen);
  await tab.route(`${club.api}/negotiate*`, (route) =>
    route.fulfill({ json: { url: `ws://127.0.0.1:${player.address().port}` } }),
  );
  await tab.route(`${club.api}/live*`, (route) => route.fulfill({ json: state }));
  // With nothing to catch up from, the page reaches the last round only by applying every update, in order.
  await tab.route(`${club.api}/updates*`, (route) => route.fulfill({ json: { updates: [] } }));
  const [[socket]] = await Promise.all([once(player, "connection"), tab.goto(club.page)]);
  socket.send('{"type":"system","event":"connected"}');
  await tab.locator('.live-mark[data-status="live"]').waitFor();
  await tab.evaluate(() => document.fonts.ready);
  await tab.evaluate(countRenders);
  await tab.evaluate((text) => awaitText(text), noteOf(messages.length - 1));

  let sent = 0;
  const ms = await timed(() =>
    evenly(messages.length, (messages.length / A_SECOND) * 1000, () => socket.send(messages[sent++])),
  );
  const lastSent = performance.timeOrigin + performance.now();
  const shown = await tab.evaluate(async () => performance.timeOrigin + (await painted));
  assert(shown, "The last round never showed.");
  const { elements, frameTimes, ...seen } = await tab.evaluate(() => globalThis.seen);
  const framesBehind = frameTimes.filter((time) => time > lastSent && time <= shown).length;
  const [leader] = (await club.call("GET", "/standings?night=current")).standings;
  const cells = await tab.locator("tbody tr").first().locator("th, td").allTextContents();
  assert.deepEqual(cells.slice(1, 5), [leader.name, `${leader.sets}`, `${leader.wins}`, `${leader.losses}`]);
  await tab.close();
  const half = Math.ceil(elements.length / 2);
  const [early, late] = [elements.slice(0, half), elements.slice(-half)].map((counts) => Math.max(...counts));
  return {
    ...seen,
    rate: (sent / ms) * 1000,
    behind: shown - lastSent,
    framesBehind,
    frames: frameTimes.length,
    early,
    late,
  };
}

export async function flood(run) {
  const count = run.sized(3 * A_SECOND);
  const [recording, browser] = [await record(run, count), await aBrowser()];
  const samples = await interleave({ viewer: recording }, { repeats: run.repeats(3) }, () => play(browser, recording));
  const { viewer } = table(`${formatted(count)} updates`, samples, {
    rate: "a second",
    behind: "ms behind at the end",
    framesBehind: "frames behind",
    frames: "frames",
    renders: "renders",
    early: "elements, first half",
    late: "second half",
  });
  atMost("frames behind at the end", viewer.framesBehind, 3);
  atMost("ms behind at the end", viewer.behind, 100);
  atMost("renders in one frame", Math.max(...samples.viewer.map(({ mostInFrame }) => mostInFrame)), 1);
  atMost("elements, second half ÷ first", viewer.late / viewer.early, 1.02);
}
