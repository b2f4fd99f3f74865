import { expect, test } from "vitest";
import { accessibilityFaults } from "../support/accessibility.ts";
import { aClub, aServer } from "../support/api.ts";
import { PHONE } from "../support/browser.ts";
import { play } from "../support/play.ts";
import { aViewer, region, rowsOf, sees } from "../support/viewer.ts";

async function aFightNight(names = ["Solaire", "Oscar", "Lautrec", "Siegmeyer"], settings = {}) {
  const club = await aClub({ rotation: "winner-stays", firstTo: 2, requeue: true, ...settings });
  await club.edit("addUpcoming", { names });
  return club;
}

test("a viewer sees the match, the leader, the queue and the table change, and hears each result", async () => {
  const club = await aFightNight();
  await play(club, "a");
  const page = await aViewer(club.url);
  expect(await page.getByRole("log").textContent()).toBe("");
  await play(club, "ab");
  await club.edit("updateUpcoming", { id: (await club.state()).upcoming[0].id, excluded: true });

  await sees(region(page, "Queue"), "–SiegmeyerawayThat’s me1Oscarfought 1 setThat’s me");
  await sees(region(page, "Match"), "First to 2SolaireChampion0–1LautrecHead to head 0–1");
  await sees(region(page, "Leader · Tonight"), "Solaire2 wins, 1 loss");
  await sees(region(page, "Up next"), "Oscar");
  await sees(region(page, "Latest rounds"), "Lautrec beat Solaire");
  expect(await page.getByRole("log").textContent()).toBe("Lautrec beat Solaire.");
  expect(await rowsOf(page)).toEqual([
    "1 Solaire 1 2 1 0 0 1513",
    "2 Lautrec 0 1 0 0 1 1517",
    "3 Oscar 0 0 2 0 0 1469",
  ]);
  expect(await accessibilityFaults(page)).toEqual([]);
});

test("a new club says that it is empty, and with nobody seated shows its last round", async () => {
  const club = await aClub();
  const page = await aViewer(club.url);
  await sees(region(page, "Match"), "The ring is empty");
  expect(await accessibilityFaults(page)).toEqual([]);
  await club.edit("addRound", { a: "Solaire", b: "Oscar", outcome: "b" });
  await sees(region(page, "Match"), "Last roundSolairevsOscarWinner");
});

test("a phone shows who fights, who leads and who is next without scrolling, whatever their names", async () => {
  const names = ["W".repeat(40), "太".repeat(40), "محمد الفارس ".repeat(3), "🔥".repeat(40), `Z${"\u0301".repeat(90)}`];
  const club = await aFightNight(names, {
    title: "W".repeat(80),
    signups: "open",
    about: Array(8).fill("W".repeat(36)).join("\n"),
  });
  await play(club, "aaaaaaaaa");
  for (const { id } of (await club.state()).fighters) await club.edit("renameFighter", { id, label: "W".repeat(30) });
  await club.edit("updateMatch", { stays: "a" });
  const page = await aViewer(club.url, { ...PHONE, viewport: { width: 360, height: 560 } });
  for (const name of ["Match", "Leader · Tonight", "Up next"]) {
    const { y, height } = await region(page, name).boundingBox();
    expect(y + height).toBeLessThanOrEqual(560);
  }
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  expect(await accessibilityFaults(page)).toEqual([]);
});

test("the house rules, the fighters' labels and who takes all comers are shown", async () => {
  const club = await aFightNight(undefined, { about: "PC, level 125\n<b>No</b> healing" });
  const [solaire, , lautrec] = (await club.state()).fighters;
  const page = await aViewer(club.url, PHONE);
  await club.edit("renameFighter", { id: solaire.id, label: "Faith build" });
  await club.edit("renameFighter", { id: lautrec.id, label: "Shotels" });
  await club.edit("updateMatch", { stays: "a" });
  await sees(region(page, "Match"), "SolaireFaith buildTakes all comers");
  await sees(region(page, "Queue"), "1LautrecShotels");
  expect(await region(page, "House rules").locator("p").allTextContents()).toEqual([
    "PC, level 125",
    "<b>No</b> healing",
  ]);
  expect(await accessibilityFaults(page)).toEqual([]);
  await region(page, "Match").getByRole("link", { name: "Solaire" }).click();
  await sees(page.locator(".page-title"), "SolaireFaith build");
});

test("no page lets a browser translate a name", async () => {
  const club = await aFightNight(undefined, { firstTo: 1 });
  await club.edit("renameNight", { night: "current", title: "Oscar night" });
  await play(club, "ab");
  await club.edit("startNight");
  const { fighters, nights } = await club.state();
  await club.edit("renameFighter", { id: fighters[0].id, label: "Sir Solaire" });
  const translatable = () =>
    [...document.querySelectorAll("*")]
      .flatMap((element) => (element.translate ? [...element.childNodes] : []))
      .flatMap(({ nodeValue }) => (/Solaire|Oscar|Lautrec|Undead/.test(nodeValue) ? nodeValue : []));
  const page = await aViewer(club.url);
  await play(club, "a");
  await sees(page.getByRole("log"), "beat");
  expect(await page.evaluate(translatable)).toEqual([]);
  for (const path of ["nights", `nights/${nights[0].id}`, `fighters/${fighters[0].id}`, "rounds"]) {
    await page.goto(`${club.url}/${path}`);
    await page.locator(".page-title").waitFor();
    expect(await page.evaluate(translatable)).toEqual([]);
  }
});

test("markup in a title, a name or a note stays text", async () => {
  const markup = "<img src=x onerror=alert(1)>";
  const club = await aClub({ title: markup });
  await club.edit("addRound", { a: markup, b: "Oscar", outcome: "a", note: markup });
  const page = await aViewer(club.url);
  await sees(region(page, "Latest rounds"), /onerror=alert.1.> beat Oscar.*<img src=x/);
  expect(await page.title()).toBe(`${markup} · Ringside`);
  expect(await page.locator("img").count()).toBe(0);
});

test("the standings open on tonight, and are for all time or a past night when the address says", async () => {
  const club = await aClub();
  await club.edit("addRound", { a: "Solaire", b: "Oscar", outcome: "a" });
  await club.edit("startNight");
  await club.edit("addRound", { a: "Kirk", b: "Oscar", outcome: "draw" });
  const [past] = (await club.state()).nights;
  const page = await aViewer(club.url);
  const names = async () => (await rowsOf(page)).map((row) => row.split(" ")[1]);
  expect(await names()).toEqual(["Kirk", "Oscar"]);

  await page.getByRole("link", { name: "All time" }).click();
  expect([page.url(), await names()]).toEqual([`${club.url}?night=all`, ["Solaire", "Kirk", "Oscar"]]);
  await page.getByRole("link", { name: "Tonight" }).click();
  expect([page.url(), await names()]).toEqual([`${club.url}?night=current`, ["Kirk", "Oscar"]]);
  await page.getByLabel("Past night").selectOption(String(past.id));
  expect(page.url()).toBe(`${club.url}?night=${past.id}`);
  await page.reload();
  await expect.poll(names).toEqual(["Solaire", "Oscar"]);
});

test("an update takes neither the text being typed nor the focus, even from a row that changes rank", async () => {
  const club = await aFightNight(undefined, { firstTo: 1, signups: "open" });
  await play(club, "aaa");
  const page = await aViewer(club.url);
  await page.getByLabel("Your name").fill("Ki");
  await club.edit("updateClub", { signups: "closed" });
  await sees(region(page, "Sign-up"), "closed");
  await page.keyboard.type("rk");
  expect(await page.getByLabel("Your name").inputValue()).toBe("Kirk");

  for (const name of ["Siegmeyer", "Solaire"]) {
    const link = page.getByRole("table").getByRole("link", { name });
    await link.focus();
    for (const _ of "1234") await club.edit("addRound", { a: "Siegmeyer", b: "Oscar", outcome: "a" });
    if (name === "Solaire")
      for (const _ of "123456") await club.edit("addRound", { a: name, b: "Oscar", outcome: "a" });
    await sees(region(page, "Leader · Tonight"), name);
    expect(await link.evaluate((element) => element === document.activeElement)).toBe(true);
  }
});

test("a five-character Japanese name fits on one line of a phone", async () => {
  const club = await aClub({ rotation: "winner-stays", firstTo: 2 });
  await club.edit("addUpcoming", { names: ["たなかさん", "Oscar"] });
  const page = await aViewer(club.url, PHONE);
  const linesOf = (name) => name.offsetHeight / Number.parseFloat(getComputedStyle(name).lineHeight);
  expect(await page.locator(".corner-name").first().evaluate(linesOf)).toBeCloseTo(1, 1);
});

test("the first load has none of the desk, and can be previewed as a link", async () => {
  const club = await aClub();
  const responses = [];
  await aViewer(club.url, { prepare: (page) => page.on("response", (response) => responses.push(response)) });
  const loaded = responses.filter((response) => /document|script|stylesheet/.test(response.request().resourceType()));
  const bodies = await Promise.all(loaded.map((response) => response.body()));
  expect(bodies.join()).not.toContain("/match/result");
  expect(String(bodies[0])).toMatch(/og:title" content="Undead Burg".*og:description/s);
});

test("a phone has room for an ordinary name as the leader and as who is next", async () => {
  const club = await aClub();
  await club.edit("addRound", { a: "Solaire of Astora", b: "Oscar", outcome: "a" });
  await club.edit("addUpcoming", { name: "Solaire of Astora" });
  const page = await aViewer(club.url, PHONE);
  await page.evaluate(() => document.fonts.ready);
  const hidden = (names) => names.map((name) => name.scrollWidth - name.clientWidth);
  expect(await page.locator(".figure-value .name").evaluateAll(hidden)).toEqual([0, 0]);
});

test("a night that runs past midnight keeps its times", async () => {
  const at = Date.parse("2026-03-06T23:40:00Z");
  const club = await aClub({ server: await aServer({ now: () => at }) });
  await club.edit("addRound", { a: "Solaire", b: "Oscar", outcome: "a" });
  const page = await aViewer(club.url, { time: at + 3_600_000, timezoneId: "UTC", locale: "en-GB" });
  expect(await page.locator(".rounds time").textContent()).toBe("23:40");
});
