import { expect, test } from "vitest";
import { getBackstage } from "../../api/client/api.ts";
import { accessibilityFaults } from "../support/accessibility.ts";
import { aClub, aServer, queueOf } from "../support/api.ts";
import { play } from "../support/play.ts";
import { aViewer, clipboardOf, join, region, sees, seesInTime } from "../support/viewer.ts";

async function aQueue(settings) {
  const club = await aClub({ rotation: "winner-stays", signups: "open", ...settings });
  await club.edit("addUpcoming", { names: ["Solaire", "Oscar", "Lautrec"] });
  return club;
}

const panel = (page) => region(page, "Sign-up");
const press = (page, name) => page.getByRole("button", { name }).click();
const pendingId = async (club) => (await getBackstage(club.link)).pending[0].id;

test("a viewer joins, keeps their place over a reload, steps away, comes back and leaves", async () => {
  const club = await aQueue();
  const page = await aViewer(club.url);
  await join(page, "Kirk");
  await sees(panel(page), "Number 2 in line");
  await page.reload();
  await press(page, "Step away");
  await sees(panel(page), "You are away");
  expect((await club.state()).upcoming[1].excluded).toBe(true);
  await press(page, "I’m back");
  await sees(panel(page), "Number 2 in line");
  await press(page, "Leave");
  await sees(panel(page), "You have left");
  expect(queueOf(await club.state())).toEqual(["Lautrec"]);
});

test("the wait is estimated from tonight's pace", async () => {
  let now = Date.now() - 3_600_000;
  const club = await aQueue({ server: await aServer({ now: () => now }), requeue: true });
  for (const outcome of "aaa") {
    now += 180_000;
    await play(club, outcome);
  }
  const page = await aViewer(club.url);
  await join(page, "Kirk");
  await sees(panel(page), "Number 2 in lineAbout 6 min");
});

function recordAlarms() {
  globalThis.alarms = [];
  navigator.vibrate = () => alarms.push("buzz");
  globalThis.Notification = class {
    static permission = "default";
    static async requestPermission() {
      Notification.permission = "granted";
    }
    constructor(title) {
      alarms.push(title);
    }
  };
}

test("the calls to get ready and to fight are never delayed, and a finished turn is explained", async () => {
  const club = await aQueue();
  await club.edit("updateClub", { delay: 900 });
  const page = await aViewer(club.url, { prepare: (page) => page.addInitScript(recordAlarms) });
  await join(page, "Kirk");
  await sees(panel(page), "Number 2 in line");
  await press(page, "Notify me");
  await play(club, "a");
  await sees(page.getByRole("alert"), "You’re next");
  expect(await page.title()).toBe("You’re next · Undead Burg · Ringside");
  expect(await region(page, "Match").textContent()).toContain("SolairevsOscar");
  expect(await accessibilityFaults(page)).toEqual([]);

  await play(club, "a");
  await sees(page.getByRole("alert"), "You’re up");
  expect(await page.evaluate(() => alarms)).toEqual(["buzz", "You’re next", "buzz", "You’re up"]);
  await play(club, "a");
  await seesInTime(panel(page), "your turn is over");
  expect(await page.title()).toBe("Undead Burg · Ringside");
});

test("with approval a name waits unseen, without asking at each update, until it is let in", async () => {
  const club = await aQueue({ signups: "approve", requeue: true });
  const page = await aViewer(club.url);
  await join(page, "Kirk");
  await sees(panel(page), "Waiting to be let in");
  expect(await accessibilityFaults(page)).toEqual([]);

  const asked = [];
  page.on("request", (request) => request.url().endsWith("/me") && asked.push(request));
  await page.clock.pauseAt((await page.evaluate(() => Date.now())) + 60_000);
  for (let count = 1; count <= 10; count++) {
    await club.edit("updateClub", { title: `Take ${count}` });
    await expect.poll(() => page.clock.runFor(17).then(() => page.title())).toContain(`Take ${count}`);
  }
  expect(asked.length).toBeLessThanOrEqual(3);
  expect(await region(page, "Queue").textContent()).not.toContain("Kirk");
  await page.clock.resume();

  await club.edit("approveSignup", { id: await pendingId(club) });
  await seesInTime(panel(page), "Number 2 in line");
});

test("results cause no request from one who waits, who still hears of being let straight into a seat", async () => {
  const club = await aClub({ signups: "approve" });
  await club.edit("seatFighters", { a: "Solaire", b: "Oscar" });
  const page = await aViewer(club.url);
  await join(page, "Kirk");
  await sees(panel(page), "Waiting to be let in");
  await page.clock.fastForward(5000);
  await page.waitForLoadState("networkidle");

  const asked = [];
  page.on("request", (request) => request.url().includes("/api/") && asked.push(request.url()));
  for (const note of ["One", "Two", "Three"]) {
    await club.edit("recordResult", { outcome: "a", note });
    await seesInTime(page.locator("main"), note);
  }
  await club.edit("updateClub", { rotation: "winner-stays" });
  await expect.poll(() => page.clock.fastForward(5000).then(() => asked.length)).toBe(1);
  await play(club, "a");
  await club.edit("approveSignup", { id: await pendingId(club) });
  await seesInTime(page.getByRole("alert"), "You’re up");
});

test("a refusal gives its reason, a declined sign-up is explained, and closed sign-ups say so", async () => {
  const club = await aQueue({ signups: "approve" });
  await club.edit("blockName", { name: "Patches" });
  const page = await aViewer(club.url);
  await join(page, "Patches");
  await sees(panel(page).getByRole("alert"), "does not allow that name");
  expect(await page.getByLabel("Your name").inputValue()).toBe("Patches");
  expect(await accessibilityFaults(page)).toEqual([]);

  await join(page, "Kirk");
  await sees(panel(page), "Waiting to be let in");
  await club.edit("declineSignup", { id: await pendingId(club) });
  await seesInTime(panel(page), "the host turned it down");

  await club.edit("updateClub", { signups: "closed" });
  await page.reload();
  await sees(panel(page), "Sign-ups are closed");
  expect(await page.getByLabel("Your name").count()).toBe(0);
});

test("the lobby's password is shown from next to the end of the turn, follows a change, and is never stored", async () => {
  const club = await aQueue();
  await club.edit("setLobby", { text: "sunbro" });
  const page = await aViewer(club.url);
  await join(page, "Kirk");
  await sees(panel(page), "Number 2 in line");
  expect(await page.content()).not.toContain("sunbro");
  await play(club, "a");
  await seesInTime(region(page, "Lobby"), "sunbro");
  expect(await clipboardOf(page, "Copy")).toBe("sunbro");
  expect(await accessibilityFaults(page)).toEqual([]);

  await play(club, "a");
  await club.edit("setLobby", { text: "darkmoon" });
  await seesInTime(region(page, "Lobby"), "darkmoon");
  expect(await page.evaluate(() => JSON.stringify([localStorage, sessionStorage]))).not.toMatch(/sunbro|darkmoon/);
  // The page must drop the lobby's password by itself, without an answer from the server.
  await page.route("**/me", (route) => route.abort());
  await play(club, "a");
  await expect.poll(() => page.content()).not.toContain("darkmoon");
});

test("someone whom the host typed in gets the place and the call, over a reload, but no rights and no lobby", async () => {
  const club = await aQueue({ signups: "closed" });
  await club.edit("addUpcoming", { name: "Kirk" });
  await club.edit("setLobby", { text: "sunbro" });
  const asked = [];
  const prepare = (page) =>
    page.on("request", (request) => /\/(me|ticket|lobby)$/.test(request.url()) && asked.push(request));
  const page = await aViewer(club.url, { prepare });
  await press(page, "That’s me: Kirk");
  await page.reload();
  await sees(panel(page), "KirkNumber 2 in line");
  expect(await page.getByRole("button", { name: /Leave|Step away|That’s me/ }).count()).toBe(0);
  expect(await accessibilityFaults(page)).toEqual([]);
  await play(club, "aa");
  await sees(page.getByRole("alert"), "You’re up");
  await play(club, "a");
  await sees(panel(page), "your turn is over");
  expect(asked).toEqual([]);
});

test("a name that is already queued can be claimed from the refusal, and the claim taken back", async () => {
  const club = await aQueue();
  const page = await aViewer(club.url);
  await join(page, "lautrec");
  await panel(page).getByRole("button", { name: "That’s me" }).click();
  await sees(panel(page), "LautrecNumber 1 in line");
  await press(page, "That’s not me");
  await page.reload();
  await sees(panel(page), "Want a fight?");
  expect(queueOf(await club.state())).toEqual(["Lautrec"]);
});
