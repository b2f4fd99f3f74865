import { expect, test } from "vitest";
import { signUp } from "../../api/client/viewer-requests.ts";
import { accessibilityFaults } from "../support/accessibility.ts";
import { queueOf } from "../support/api.ts";
import { aPage } from "../support/browser.ts";
import { allSent, aNight, button, field, focusOn, keys, queueOn } from "../support/desk.ts";
import { region, sees, seesInTime } from "../support/viewer.ts";

const asksToJoin = (club, name) => signUp({ ...club.link, token: undefined }, name);

test("the host opens sign-ups, caps the queue and sets the delay, leaving another editor's change alone", async () => {
  const { club, page } = await aNight();
  await button(page, "Audience").click();
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.getByRole("radio", { name: /^Open/ }).check();
  await field(page, "Queue's cap").fill("3");
  await club.edit("updateClub", { delay: 5 });
  await button(page, "Save").click();
  await expect.poll(club.state).toMatchObject({ signups: "open", queueCap: 3, delay: 5 });
  await expect(asksToJoin(club, "Kirk")).rejects.toThrow("The queue is full");

  await keys(page, "a");
  await field(page, "Queue's cap").fill("");
  await field(page, "Stream's delay, in seconds").fill("901");
  await keys(page, "Enter");
  await field(page, "Stream's delay, in seconds").fill("20");
  await keys(page, "Enter");
  await expect.poll(club.state).toMatchObject({ signups: "open", queueCap: null, delay: 20 });
});

test("a dock shows that names wait but not what they are, until the host lets in, turns down or blocks", async () => {
  const { club, page } = await aNight({ signups: "approve" }, { viewport: { width: 300, height: 600 } });
  for (const name of ["Kirk", "<b>Lautrec</b>", "W".repeat(40)]) await asksToJoin(club, name);
  await page.getByText("3 names to check").waitFor();
  expect(await page.content()).not.toMatch(/Kirk|Lautrec|WWW/);
  expect(await accessibilityFaults(page)).toEqual([]);

  await button(page, "Review").click();
  expect(await accessibilityFaults(page)).toEqual([]);
  expect(await page.locator(".approvals").evaluate((list) => list.scrollWidth - list.clientWidth)).toBe(0);
  await button(page, "Let in Kirk").click();
  expect(await focusOn(page)).toBe("Let in <b>Lautrec</b>");
  await button(page, "Turn down <b>Lautrec</b>").click();
  await button(page, `Block ${"W".repeat(40)}`).click();
  await page.getByText("Nobody is asking to join.").waitFor();
  await allSent(page);
  expect(queueOf(await club.state())).toEqual(["Cy", "Di", "Ed", "Kirk"]);
  expect(await page.content()).not.toMatch(/Lautrec|WWW|to check<\/b>/);
  await expect(asksToJoin(club, "w".repeat(40))).rejects.toThrow("does not allow that name");
});

test("a name is blocked from the queue or by typing it, is listed only on request, and is unblocked", async () => {
  const { club, page } = await aNight({ signups: "open" });
  await button(page, "Edit Di").click();
  await button(page, "Block and hide").click();
  await button(page, "Audience").click();
  await field(page, "Name to block").fill(" Patches ");
  await keys(page, "Enter");
  await allSent(page);
  await page.getByText("2 names blocked").waitFor();
  expect(await queueOn(page)).toEqual(["Cy", "Ed"]);
  expect(await page.content()).not.toContain("Patches");
  for (const name of ["di", "PATCHES"]) await expect(asksToJoin(club, name)).rejects.toThrow("does not allow");

  await button(page, "Show on screen").click();
  expect(await accessibilityFaults(page)).toEqual([]);
  await button(page, "Unblock Patches").click();
  await allSent(page);
  await asksToJoin(club, "Patches");
  await expect.poll(() => queueOn(page)).toEqual(["Cy", "Ed", "Patches"]);
});

test("the desk counts viewers but not crew, and shows no number when there is none to be had", async () => {
  const { club, page } = await aNight({}, { prepare: (page) => page.clock.install() });
  const masthead = page.getByRole("banner");
  await sees(masthead, "0 watching");
  await (await aPage(`${club.url}/overlay`)).getByText("Ann").first().waitFor();
  await sees(region(await aPage(club.url), "Match"), "Ann");
  await seesInTime(masthead, "1 watching");
  await page.route("**/viewers", (route) => route.abort());
  await seesInTime(masthead, /^(?!.*watching)/);
});

test("a hidden desk asks for no count, and asks at once when it is shown", async () => {
  const { page } = await aNight({}, { prepare: (page) => page.clock.install() });
  await page.getByText("0 watching").waitFor();
  await page.evaluate(() => {
    const { fetch } = globalThis;
    globalThis.asked = 0;
    globalThis.fetch = (url, options) => {
      if (url.endsWith("/viewers")) globalThis.asked++;
      return fetch(url, options);
    };
    Object.defineProperty(document, "hidden", { value: true, configurable: true });
  });
  await page.clock.fastForward(120_000);
  const counts = await page.evaluate(() => {
    const whileHidden = globalThis.asked;
    delete document.hidden;
    document.dispatchEvent(new Event("visibilitychange"));
    return [whileHidden, globalThis.asked];
  });
  expect(counts).toEqual([0, 1]);
});
