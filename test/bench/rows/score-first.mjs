// How long a slow phone takes to show who is fighting, against a page that holds only those words.
import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import { aBrowser, aTab, watchScreen } from "../browser.mjs";
import { atEnd } from "../child.mjs";
import { atMost, interleave, table } from "../report.mjs";
import { aClub, aRingside } from "../ringside.mjs";

const PHONE = { viewport: { width: 390, height: 844 }, isMobile: true };
/** 1.6 Mbit/s down and 750 kbit/s up, in bytes a second. */
const NETWORK = { offline: false, latency: 150, downloadThroughput: 1.6e6 / 8, uploadThroughput: 750e3 / 8 };
const CPU_SLOWDOWN = 4;

async function aPageOfWords(words) {
  const html = `<!doctype html><meta name="viewport" content="width=device-width"><title>Score</title><p>${words}`;
  const server = createServer((_, response) => response.writeHead(200, { "content-type": "text/html" }).end(html));
  await once(server.listen(0, "127.0.0.1"), "listening");
  atEnd(() => server.close());
  return { page: `http://127.0.0.1:${server.address().port}/` };
}

/** The time from the start of the navigation to the first paint that has `name`, with an empty cache. */
async function msUntilShown(browser, site, name) {
  const tab = await aTab(browser, site, PHONE);
  await tab.addInitScript(`(${watchScreen})(); awaitText(${JSON.stringify(name)});`);
  const devTools = await tab.context().newCDPSession(tab);
  await devTools.send("Network.enable");
  await devTools.send("Network.emulateNetworkConditions", NETWORK);
  await devTools.send("Emulation.setCPUThrottlingRate", { rate: CPU_SLOWDOWN });
  await tab.goto(site.page, { waitUntil: "commit" });
  const ms = await tab.evaluate(() => globalThis.painted);
  await tab.close();
  assert(ms > 0, "The pair never appeared.");
  return { ms };
}

export async function scoreFirst(run) {
  const club = await aClub(await aRingside(run), { rounds: run.sized(5000), queue: 20 });
  for (let round = 0; round < 100; round++) await club.call("POST", "/match/result", { outcome: "aab"[round % 3] });
  const { match, fighters } = await club.state();
  const [a, b] = [match.a, match.b].map((seat) => fighters.find(({ id }) => id === seat).name);
  const sites = { "the live page": club, "only the words": await aPageOfWords(`${a} vs ${b}`) };
  const browser = await aBrowser();
  const samples = await interleave(sites, { repeats: run.repeats(9), warmUps: 1 }, (site) =>
    msUntilShown(browser, site, b),
  );
  const [live, words] = Object.values(table("on a slow phone", samples, { ms: "ms until the pair appears" }));
  atMost("the live page ÷ only the words", live.ms / words.ms, 3);
}
