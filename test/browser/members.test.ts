import { expect, test } from "vitest";
import { getBackstage } from "../../api/client/api.ts";
import { accessibilityFaults } from "../support/accessibility.ts";
import { aClub, aServer, queueOf } from "../support/api.ts";
import { PHONE } from "../support/browser.ts";
import { aMember } from "../support/members.ts";
import { play } from "../support/play.ts";
import { aViewer, clipboardOf, join, region, sees, seesInTime } from "../support/viewer.ts";

const panel = (page) => region(page, "Sign-up");
const press = (page, name) => page.getByRole("button", { name, exact: true }).click();

/** Kirk has joined on his phone, and is seated against Solaire. The lobby has a password. */
async function kirkSeated(settings = {}) {
  const club = await aClub({ rotation: "winner-stays", signups: "open", ...settings });
  await club.edit("addUpcoming", { name: "Solaire" });
  await club.edit("setLobby", { text: "sunbro" });
  const page = await aViewer(club.url, PHONE);
  await join(page, "Kirk");
  await sees(region(page, "Lobby"), "sunbro");
  return { club, page };
}

test("a regular sees their record first next week, joins with one tap, and is told whom they meet", async () => {
  const { club, page } = await kirkSeated();
  await play(club, "a");
  await club.edit("endNight");
  await club.edit("addUpcoming", { names: ["Oscar", "Lautrec"] });
  await page.reload();
  await sees(page.locator("main > :first-child"), "Kirk0 wins, 1 loss · Rank 2");
  expect(await accessibilityFaults(page)).toEqual([]);
  await press(page, "Fight again");
  await sees(region(page, "You"), "Next: Oscar or Lautrec");
  await play(club, "b");
  await sees(region(page, "You"), "Against Lautrec");
});

test("last week's place in a night that was never ended is not shown as one for the next night", async () => {
  let now = Date.now() - 7 * 86_400_000;
  const club = await aClub({ server: await aServer({ now: () => now }), rotation: "winner-stays", signups: "open" });
  await club.edit("addUpcoming", { names: ["Ann", "Bob", "Cy"] });
  const kirk = aMember(club);
  await kirk.join("Kirk");
  now = Date.now();
  const page = await aViewer(`${club.url}#me=${kirk.token}`);
  await expect.poll(() => page.getByLabel("Your name").inputValue()).toBe("Kirk");
  expect(await region(page, "Queue").count()).toBe(0);
  await press(page, "Join the queue");
  await sees(panel(page), "Waiting for the next night");
  expect(await region(page, "Queue").locator(".name").allTextContents()).toEqual(["Kirk"]);
  await club.edit("startNight", { clear: true });
  await sees(page.locator(".call"), "You’re up");
});

test("a regular whom the host types in is called and gets the password, with no press", async () => {
  const { club, page } = await kirkSeated();
  await play(club, "a");
  await sees(panel(page), "your turn is over");
  await club.edit("addUpcoming", { name: "kirk" });
  await seesInTime(region(page, "Lobby"), "sunbro");
  expect(await panel(page).textContent()).not.toContain("your turn is over");
});

test.each([
  ["a wrong result", (club) => play(club, "a")],
  ["a dismissal", (club) => club.edit("dismissFighter", { side: "b", to: "out" })],
  ["the night's end", (club) => club.edit("endNight")],
])("after %s and its undo, a seated viewer has their call and the password again", async (_, slip) => {
  const { club, page } = await kirkSeated();
  await slip(club);
  await seesInTime(panel(page), /(turn|night) is over/);
  await club.edit("undo");
  await seesInTime(page.locator(".call"), /You’re up.*sunbro/);
  expect(await panel(page).textContent()).not.toContain("is over");
});

test("when the answer to a sign-up is lost, the viewer gets their place all the same", async () => {
  const club = await aClub({ signups: "open" });
  const page = await aViewer(club.url);
  await page.route("**/signups", (route) => route.fetch().then(() => route.abort()));
  await join(page, "Kirk");
  await seesInTime(panel(page), "Number 1 in line");
  await press(page, "Leave");
  await sees(panel(page), "You have left");
  expect(queueOf(await club.state())).toEqual([]);
});

test("stepping away in the middle of a set asks first, and then forfeits it", async () => {
  const { club, page } = await kirkSeated({ firstTo: 3 });
  await play(club, "aa");
  await sees(region(page, "Match"), "2–0");
  await press(page, "Step away");
  await press(page, "Fight on");
  expect((await club.state()).sets).toEqual([]);
  await press(page, "Step away");
  await press(page, "Forfeit the set");
  await sees(panel(page), "You are away");
  expect((await club.state()).sets).toMatchObject([{ forfeit: "b" }]);
});

test("an entrant who asks for the password keeps their call, gets it after one press, and is told that they won", async () => {
  const club = await aClub();
  await club.edit("setLobby", { text: "sunbro" });
  await club.edit("startTournament", { format: "single", names: ["Kirk", "Oscar"] });
  const page = await aViewer(club.url, PHONE);
  await page.getByLabel("When am I up?").selectOption({ label: "Kirk" });
  await press(page, "Ask the host for the lobby’s password");
  await sees(panel(page), "The host has been asked");
  await sees(page.locator(".call"), /^You’re up Your fight is on.$/);
  await club.edit("approveSignup", { id: (await getBackstage(club.link)).pending[0].id });
  await seesInTime(region(page, "Lobby"), "sunbro");
  await play(club, "a");
  await sees(region(page, "You"), "You have won the tournament!");
  expect(queueOf(await club.state())).toEqual([]);
});

test("a member's link makes another device the same person, and being forgotten ends that on both", async () => {
  const { club, page } = await kirkSeated();
  await page.getByText("This club remembers this browser").click();
  const laptop = await aViewer(await clipboardOf(page, "Copy my link"));
  await sees(region(laptop, "Lobby"), "sunbro");
  expect(laptop.url()).toBe(club.url);

  await press(page, "Forget me");
  // Any sooner, and it would be a double press.
  await page.clock.fastForward(1000);
  await press(page, "Yes, forget me");
  await sees(panel(page), /Want a fight\?.*has forgotten this browser/);
  expect(await page.evaluate(() => JSON.stringify(localStorage))).not.toContain("member.");
  await seesInTime(panel(laptop), "Want a fight?");
  expect(await region(laptop, "Lobby").count()).toBe(0);
});

test("a ticket that the last release stored still holds its place", async () => {
  const club = await aClub({ signups: "open" });
  const { ticket } = (await club.call("POST", "/signups", { body: { name: "Kirk" } })).body;
  const store = ([key, secret]) => localStorage.setItem(key, JSON.stringify({ secret, name: "Kirk" }));
  const page = await aViewer(club.url, {
    prepare: (page) => page.addInitScript(store, [`ringside:ticket:${club.slug}`, ticket]),
  });
  await press(page, "Leave");
  await sees(panel(page), "You have left");
  expect(queueOf(await club.state())).toEqual([]);
});

test("a name of spaces is refused in the form's own words", async () => {
  const page = await aViewer((await aClub({ signups: "open" })).url);
  await join(page, "   ");
  await sees(panel(page).getByRole("alert"), /^The name must not be empty.$/);
});
