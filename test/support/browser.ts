import { chromium } from "playwright-core";
import { expect, inject, onTestFinished } from "vitest";

const USUAL = { colorScheme: "dark", locale: "en-US", timezoneId: "UTC" };
export const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };

/** One browser serves all of a worker's files, and ends with the worker. */
let launching;

/**
 * A test presses far faster than a person, so pages would ignore many of its presses as double presses. This makes each
 * event seem to come at least a second after the one before.
 */
function spaceEventsOut() {
  const { get } = Object.getOwnPropertyDescriptor(Event.prototype, "timeStamp");
  const times = new WeakMap();
  let added = 0;
  Object.defineProperty(Event.prototype, "timeStamp", {
    get() {
      if (!times.has(this)) times.set(this, get.call(this) + 1000 * ++added);
      return times.get(this);
    },
  });
  addEventListener("click", (event) => event.timeStamp, true);
}

/**
 * A tab in a browser profile of its own, at `url` if one is given. `prepare` runs before it loads. With `realTiming`,
 * presses that come close together are double presses. Other options are Playwright's, for the context. The test fails
 * if the page throws or breaks its content security policy.
 */
export async function aPage(url, { prepare, realTiming, ...options } = {}) {
  launching ??= chromium.launch(inject("browser"));
  const context = await (await launching).newContext({ ...USUAL, ...options });
  const faults = [];
  context.on("weberror", (error) => faults.push(error.error().stack));
  context.on("console", (message) => /Content Security Policy/i.test(message.text()) && faults.push(message.text()));
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  if (!realTiming) await context.addInitScript(spaceEventsOut);
  const page = await context.newPage();
  await prepare?.(page);
  if (url) await page.goto(url);
  return page;
}

/** Runs in every page of a browser profile, but stores the token only the first time, so that a test can log out. */
function logInOnce({ origin, slug, token }) {
  if (location.origin !== origin || localStorage.getItem("test:logged-in")) return;
  localStorage.setItem("test:logged-in", "yes");
  localStorage.setItem(`ringside:token:${slug}`, JSON.stringify(token));
}

/** The desk, logged in with the club's token, or with another. */
export async function aDesk(club, { token = club.token, prepare, ...options } = {}) {
  return aPage(`${club.url}/edit`, {
    ...options,
    async prepare(page) {
      // Playwright's storageState would load a page of its own to do this.
      await page.context().addInitScript(logInOnce, { origin: club.server.url, slug: club.slug, token });
      await prepare?.(page);
    },
  });
}
