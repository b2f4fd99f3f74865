import { expect } from "vitest";
import { aPage } from "./browser.ts";

export const region = (page, name) => page.getByRole("region", { name, exact: true });

/** Waits until there is an element that has this text. */
export const sees = (locator, text) => expect.poll(() => locator.allTextContents().then(String)).toMatch(text);

/** A public page that is live, with a clock that the test can move. `prepare` runs before it loads. */
export async function aViewer(url, { prepare, time, ...options } = {}) {
  const page = await aPage(undefined, options);
  await page.clock.install({ time });
  await prepare?.(page);
  await page.goto(url);
  await sees(page.locator(".live-mark"), /Live|Updating|Off air/);
  return page;
}

/** Like `sees`, but fast-forwards the page's timers while it waits. */
export function seesInTime(locator, text) {
  const later = () => locator.page().clock.fastForward(3000);
  return expect.poll(() => later().then(() => locator.allTextContents().then(String)), { interval: 200 }).toMatch(text);
}

/** Each row of a table, as its cells with spaces between. */
export function rowsOf(page, name = "Standings") {
  return page
    .locator(`table[aria-label="${name}"] tbody tr`)
    .evaluateAll((rows) => rows.map((row) => Array.from(row.cells, (cell) => cell.textContent).join(" ")));
}

export async function join(page, name) {
  await page.getByLabel("Your name", { exact: true }).fill(name);
  await page.getByRole("button", { name: "Join the queue" }).click();
}

/** What a press on this button puts on the clipboard. */
export async function clipboardOf(page, button) {
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  const pressed = page.getByRole("button", { name: button, exact: true });
  await pressed.click();
  await sees(pressed.locator("+ [role=status]"), "Copied");
  return page.evaluate(() => navigator.clipboard.readText());
}

export const WAKING = {
  status: 503,
  headers: { "retry-after": "5" },
  json: { title: "Service Unavailable", status: 503, code: "waking", detail: "The database is waking up." },
};
