// The "This computer" page, and the links that it affects.
import { expect, test, vi } from "vitest";
import { deleteClub } from "../../api/client/api.ts";
import { aComputer } from "../computer/computers.ts";
import { aFakeTunnelProgram, skipOnWindows } from "../share/fake-programs.ts";
import { accessibilityFaults } from "../support/accessibility.ts";
import { aClub, PASSWORD } from "../support/api.ts";
import { aPage } from "../support/browser.ts";
import { anOpenDesk, button, keys, resultsOf } from "../support/desk.ts";
import { region, sees } from "../support/viewer.ts";
import { texts } from "../web/overlay/stage.ts";

const duel = { a: "Solaire", b: "Oscar", outcome: "a" };

test("a first start leads to a club and its desk, with the password there to see and the secret off the screen", async () => {
  const computer = await aComputer();
  const page = await aPage(computer.page());
  await page.getByLabel("Title").fill("Undead Burg");
  await page.getByLabel("Password").fill(PASSWORD);
  expect(page.url()).toBe(`${computer.url}/computer`);
  await sees(region(page, "A link for viewers"), /Get Tailscale.*Get Cloudflare/);
  expect(await accessibilityFaults(page)).toEqual([]);
  const kind = () => page.getByLabel("Password").getAttribute("type");
  expect(await kind()).toBe("password");
  await button(page, "Show").click();
  expect(await kind()).toBe("text");
  await button(page, "Create club").click();
  await region(page, "Match").waitFor();
});

test("without its secret the page says how to get it, and after Quit it says that Ringside has stopped", async () => {
  const onQuit = vi.fn(() => void computer.stop());
  const computer = await aComputer({ onQuit });
  await aClub({ server: computer });
  const page = await aPage(`${computer.url}/computer`);
  await sees(page.getByRole("main"), "Double-click Start Ringside again");
  expect(await page.content()).not.toContain("Undead Burg");
  await page.goto(computer.page());
  await button(page, "Quit Ringside").click();
  expect(onQuit).not.toHaveBeenCalled();
  await page.keyboard.press("Enter");
  await sees(page.getByRole("main"), "Ringside has stopped");
});

test("a forgotten password leads from the login to a new one and an open desk", async () => {
  const computer = await aComputer();
  const club = await aClub({ server: computer });
  const login = await aPage(computer.page());
  await region(login, "Your clubs").waitFor();
  await login.goto(`${club.url}/edit`);
  await login.getByText("Forgot the password?").click();
  const [page] = await Promise.all([
    login.context().waitForEvent("page"),
    login.getByText("This computer", { exact: true }).click(),
  ]);
  await button(page, "Forgot the password?").click();
  await page.getByLabel("New password").fill("a new dawn");
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.keyboard.press("Enter");
  await region(page, "Match").waitFor();
});

test("a deleted club is brought back from the list of backups", async () => {
  const computer = await aComputer();
  const club = await aClub({ server: computer });
  await club.edit("addRound", duel);
  await deleteClub(club.link, PASSWORD);
  const page = await aPage(computer.page());
  await page.getByText("Bring a club back").click();
  await sees(region(page, "Backups"), /Undead Burg \(undead-burg\), deleted.*1 round.*before a club was deleted/);
  await button(page, "Bring back…").click();
  expect(await accessibilityFaults(page)).toEqual([]);
  await button(page, "Bring it back").click();
  await sees(region(page, "Your clubs"), "Undead Burg");
  expect(await resultsOf(club)).toEqual(["Solaire beat Oscar"]);
});

test("Back up now makes a backup, and the list tells a club's backups apart, naming each state once", async () => {
  const computer = await aComputer();
  const [club] = [await aClub({ server: computer }), await aClub({ server: computer, title: "Anor Londo" })];
  await club.edit("addRound", duel);
  for (let again = 0; again < 2; again++) await computer.own("POST", "/snapshots");
  await club.edit("startNight", { title: "Finals" });
  await club.edit("addRound", { ...duel, a: "Lautrec" });
  const page = await aPage(computer.page());
  const backups = region(page, "Backups");
  await button(page, "Back up now").click();
  await sees(backups, "Backed up at");
  await page.getByText("Bring a club back").click();
  await sees(backups, "Its backups, the latest first");
  await backups.getByRole("combobox").selectOption(club.slug);
  await expect
    .poll(() => texts(backups, "li"))
    .toEqual([
      expect.stringMatching(/^2 rounds.*Last night: Finals, .*Last round: Lautrec beat Oscar.*with Back up now/s),
      expect.stringMatching(/^1 round.*Last night: \w+ \d+, \d{4}.*Last round: Solaire beat Oscar/s),
    ]);
  await button(page, "Bring back…").last().click();
  await button(page, "Bring it back").click();
  await sees(backups, "It is back, with 1 round.");
  await sees(backups.locator("li", { hasText: "As the club is now" }), /^1 round/);
  expect(await resultsOf(club)).toEqual(["Solaire beat Oscar"]);
});

test("an old link locks neither the tab that is open nor its own", async () => {
  const computer = await aComputer();
  await aClub({ server: computer });
  const oldLink = computer.page();
  await computer.restart();
  const good = await aPage(computer.page());
  await region(good, "Your clubs").waitFor();
  const late = await good.context().newPage();
  await late.goto(oldLink);
  await sees(late.getByRole("main"), "Undead Burg");
  await good.reload();
  await sees(good.getByRole("main"), "Undead Burg");
});

test("the home page leads a fresh browser to This computer, which says how to unlock it", async () => {
  const computer = await aComputer();
  const page = await aPage(computer.url);
  await page.getByRole("link", { name: "This computer" }).click();
  await sees(page.getByRole("main"), "Double-click Start Ringside again");
});

test("no page offers or airs a local address, and Share gives them all the public one", async (context) => {
  skipOnWindows(context);
  const fake = await aFakeTunnelProgram("tailscale");
  const computer = await aComputer({ env: fake.env });
  const club = await aClub({ server: computer });
  await club.edit("addRound", duel);
  const [page, desk, overlay] = [
    await aPage(computer.page()),
    await anOpenDesk(club),
    await aPage(`${club.url}/overlay?layout=join`),
  ];
  const recap = await aPage(`${club.url}/nights/current`);
  for (const [presses, whom] of [
    [["b"], "bots"],
    [["h", ["Mod"], "Enter"], "a moderator"],
    [["l"], "viewers"],
  ]) {
    await keys(desk, "Escape", ...presses);
    await sees(desk.getByRole("dialog"), `There is no link for ${whom} yet`);
    expect(await desk.getByRole("button", { name: /^Copy (viewer link|link|match)$/ }).count()).toBe(0);
  }
  await button(recap, "Copy for Discord").waitFor();
  const sharing = recap.getByRole("button", { name: /^(Share|Copy link)$/ });
  expect([await texts(overlay, ".rs-overlay"), await sharing.count()]).toEqual([[""], 0]);

  await button(page, "Share with Tailscale").click();
  await sees(region(page, "A link for viewers"), /Shared through Tailscale.*https:\S+\.ts\.net\/c\/undead-burg/);
  const url = `${(await computer.view()).sharing.tunnel.url}/c/undead-burg`;
  await sees(desk.getByRole("dialog"), url);
  expect(await texts(desk, "dd")).toContain(`${club.url}/overlay`);
  await expect.poll(() => texts(overlay, ".rs-address")).toEqual([url.replace("https://", "")]);
  await sharing.waitFor();
  expect((await club.server.call("GET", "/c/undead-burg")).text).toContain(`property="og:url" content="${url}"`);

  const visitor = await aPage(`${fake.visit}/computer`);
  await sees(visitor.getByRole("main"), "No such page");
  await visitor.goto(fake.visit);
  await sees(visitor.getByRole("main"), "Ask them for the link");
  expect(await visitor.getByRole("link", { name: "This computer" }).count()).toBe(0);
  await button(page, "Stop sharing").click();
  await page.keyboard.press("Enter");
  await expect.poll(() => texts(overlay, ".rs-overlay")).toEqual([""]);
});

test("the desk says when the tunnel is down, and that the link has changed once it is back", async (context) => {
  skipOnWindows(context);
  const fake = await aFakeTunnelProgram("cloudflare");
  const computer = await aComputer({ env: fake.env });
  const desk = await anOpenDesk(await aClub({ server: computer }));
  await computer.own("PUT", "/sharing", { body: {} });
  await expect.poll(() => desk.evaluate(() => localStorage.getItem("ringside:shared-at"))).toMatch("quick-words-1");
  fake.become("offline");
  fake.die();
  await sees(region(desk, "Notices"), "Viewers and helpers cannot reach you.");
  fake.become("works");
  await sees(region(desk, "Notices"), "Your link has changed.");
  expect(await accessibilityFaults(desk)).toEqual([]);
  await button(desk, "Done").click();
  await expect.poll(() => region(desk, "Notices").textContent()).toBe("");
});

test("the desk warns when viewers come through a proxy that is not trusted", async () => {
  const club = await aClub({ signups: "open" });
  const desk = await anOpenDesk(club);
  await club.call("POST", "/signups", { body: { name: "Ann" }, from: "203.0.113.1" });
  await sees(region(desk, "Notices"), /All your viewers count as one person.*RINGSIDE_TRUST_PROXY/);
});

test("a page of another site in the same browser can make no club", async () => {
  const computer = await aComputer();
  const page = await aPage(`${computer.url.replace("127.0.0.1", "localhost")}/api/health`);
  const request = { method: "POST", mode: "no-cors", body: JSON.stringify({ title: "Evil", password: PASSWORD }) };
  const [answer] = await Promise.all([
    page.waitForResponse("**/api/clubs"),
    page.evaluate(([url, request]) => void fetch(url, request), [`${computer.url}/api/clubs`, request]),
  ]);
  expect([answer.status(), (await computer.view()).clubs]).toEqual([403, []]);
});
