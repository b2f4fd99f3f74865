// A first night, as a host and an audience go through it, in any browser from engines/ and on any server.
// Each browser is `{ version, faults, open(url) }`, where `faults` lists page errors and `open` returns a tab. Call a
// tab's `show` before its `run`, `click` or `type`.
import { setTimeout as sleep } from "node:timers/promises";
import { expect } from "vitest";

/** Shows a tab, and waits until these elements have exactly these texts. */
export async function reads(tab, selector, texts) {
  await tab.show();
  const textsOf = (selector) => Array.from(document.querySelectorAll(selector), (element) => element.textContent);
  await expect.poll(() => tab.run(textsOf, selector), { message: selector }).toEqual(texts);
}

async function createClub(browser, origin) {
  const desk = await browser.open(origin);
  await reads(desk, ".create [type=submit]", ["Create club"]);
  await desk.type("[name=title]", "Undead Burg");
  await desk.type("[name=password]", "praise the sun");
  await desk.click(".create [type=submit]");
  await reads(desk, ".add-names button", ["Add"]);
  return desk;
}

/** Waits until all three pages show these two fighting. */
export async function allShow({ desk, viewer, overlay }, names) {
  await reads(desk, ".corner .name", names);
  await reads(viewer, ".versus .corner-name", names);
  await reads(overlay, ".rs-plate > .rs-name", names);
}

export async function pressWinner({ desk }, name) {
  await desk.show();
  // The desk would ignore a press that came within half a second of the last, as a double press.
  await sleep(600);
  await desk.click(`[aria-label="${name} wins"]`);
}

/** Leaves Di and Ann seated after two rounds and Ed waiting, with the three pages open. */
export async function runMainJob(browser, origin) {
  const desk = await createClub(browser, origin);
  const url = (await desk.run(() => location.href)).replace(/\/edit$/, "");
  // Opened before anything happens and never reloaded, so whatever they show has reached them live.
  const pages = { desk, viewer: await browser.open(url), overlay: await browser.open(`${url}/overlay`) };
  await reads(pages.viewer, ".live-mark[data-status=live]", [expect.any(String)]);

  await desk.show();
  for (const name of ["Bob", "Ann", "Zoë", "Di", "Ed"]) await desk.type(".add-names textarea", `${name}\n`);
  await allShow(pages, ["Bob", "Ann"]);
  await pressWinner(pages, "Ann");
  await allShow(pages, ["Zoë", "Ann"]);
  await pressWinner(pages, "Ann");
  await allShow(pages, ["Di", "Ann"]);
  await reads(pages.viewer, ".rounds .result", ["Ann beat Zoë", "Ann beat Bob"]);
  expect(browser.faults).toEqual([]);
  return { ...pages, url };
}
