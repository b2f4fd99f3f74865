// One night as its audience has it: three phones and a chat bot, a minute behind the fight.
import { expect, test } from "vitest";
import { aClub, aServer } from "../support/api.ts";
import { PHONE } from "../support/browser.ts";
import { aBot, pickTable } from "../support/members.ts";
import { MANY_CASES } from "../support/seed.ts";
import { aViewer, join, region, sees, seesInTime } from "../support/viewer.ts";

const DELAY_MS = 60_000;

/** A club with three phones, and a function that moves all of their clocks on by the delay. */
async function anAudience() {
  let ahead = 0;
  const now = () => Date.now() + ahead;
  const settings = { rotation: "winner-stays", signups: "open", picks: true, pickSeconds: 600, delay: DELAY_MS / 1000 };
  const club = await aClub({ server: await aServer({ now }), ...settings });
  // Node writes the Date header by the real clock, and the pages must get the server's.
  async function withServersDate(route) {
    const response = await route.fetch();
    await route.fulfill({ response, headers: { ...response.headers(), date: new Date(now()).toUTCString() } });
  }
  const phones = [];
  while (phones.length < 3) {
    phones.push(await aViewer(club.url, { ...PHONE, prepare: (page) => page.route("**/api/**", withServersDate) }));
  }
  async function streamCatchesUp() {
    // House rules are not delayed, so a phone that shows this change has had every update before it.
    await club.edit("updateClub", { about: `Minute ${ahead}` });
    for (const phone of phones) await sees(phone.getByRole("main"), `Minute ${ahead}`);
    ahead += DELAY_MS + 2000;
    for (const phone of phones) await phone.clock.fastForward(DELAY_MS + 2000);
  }
  return { club, phones, streamCatchesUp };
}

const picks = (page) => region(page, "Picks");
async function pick(page, name) {
  await picks(page).getByRole("button", { name }).tap();
  await sees(picks(page).getByRole("button", { pressed: true }), new RegExp(`${name}Your pick · \\d+%`));
}
async function nameOnTable(page, name) {
  await page.getByLabel("Your name as a picker").fill(name);
  await page.getByRole("button", { name: "Save" }).tap();
  await page.getByLabel("Your name as a picker").waitFor({ state: "hidden" });
}

test("three phones and a chat bot get through a delayed night with an undo and a troll", MANY_CASES, async () => {
  const { club, phones, streamCatchesUp } = await anAudience();
  const [[kirk, uma, troll], say] = [phones, await aBot(club)];
  await club.edit("setLobby", { text: "sunbro" });
  await club.edit("addUpcoming", { name: "Ann" });
  await join(kirk, "Kirk");
  await sees(kirk.locator(".call"), /You’re up.*sunbro/);
  await say("cy", "join");
  await streamCatchesUp();

  await sees(picks(kirk), "You are in this set");
  await pick(uma, "Kirk");
  await nameOnTable(uma, "Uma");
  await pick(troll, "Kirk");
  await nameOnTable(troll, "Nasty");
  for (const user of ["cy", "di"]) expect(await say(user, "pick", "1")).toBe("You picked Ann.");

  // The host presses the wrong side, takes it back, and presses the right one.
  await club.edit("recordResult", { outcome: "a" });
  await sees(region(kirk, "Sign-up"), "your turn is over");
  await club.edit("undo");
  await seesInTime(kirk.locator(".call"), /You’re up.*sunbro/);
  expect(await say("di", "pick", "2")).toMatch(/^Picks are closed/);
  await club.edit("recordResult", { outcome: "b" });

  // Nothing gives the result away before the stream does, not even a reload.
  await uma.reload();
  await sees(region(uma, "Match"), "AnnvsKirk");
  await sees(picks(uma), "Your pick");
  expect([await picks(uma).textContent(), await say("di", "points")]).toEqual([
    expect.not.stringContaining("points tonight"),
    expect.stringMatching(/^You have no points/),
  ]);
  await streamCatchesUp();
  for (const phone of [uma, troll]) await sees(picks(phone), "Last set: right, +55. 55 points tonight");
  expect(await say("di", "points")).toMatch(/^You have 0 points tonight, and are number 3/);

  await uma.getByText("Best pickers tonight").tap();
  await seesInTime(uma.locator(".pickers"), "Nasty");
  await club.edit("blockName", { name: "Nasty", hide: true });
  await expect.poll(() => uma.clock.fastForward(1000).then(() => uma.content())).not.toContain("Nasty");
  await join(troll, "Innocent");
  await sees(region(troll, "Sign-up"), "The host has blocked you");

  await pick(uma, "Kirk");
  await club.edit("recordResult", { outcome: "b" });
  await club.edit("endNight");
  await streamCatchesUp();
  await seesInTime(region(uma, "Best picker"), "Uma65 points, 2 of 2 right");
  await sees(region(kirk, "You"), "Kirk2 wins, 0 losses · Rank 1");
  expect((await pickTable(club)).sort()).toEqual(["Uma 65 2-0", "cy 0 0-1", "di 0 0-1"]);
});
