import { expect, test } from "vitest";
import { play } from "../support/play.ts";
import { aNight, anOverlayOnHold, texts } from "../web/overlay/stage.ts";

const BAR = ".rs-caption .rs-tag, .rs-plate, .rs-score, .rs-moment > *";
const NEXT_PAIR = ["First to 2", "Solaire", "0", "Siegmeyer", "0"];

/** Solaire has just beaten Patches 2–0. */
async function aHeldScore(query) {
  const club = await aNight();
  const overlay = await anOverlayOnHold(club, query);
  await play(club, "a");
  await overlay.shows(BAR, ["Final score", "Solaire", "2", "Patches", "0", "Victory", "Solaire"]);
  return { club, ...overlay };
}

test.each(["layout=match", "layout=whole"])(
  "a final score airs for four seconds, then the next pair: %s",
  async (query) => {
    const { page, shows } = await aHeldScore(query);
    await page.clock.runFor(3800);
    expect(await texts(page, ".rs-score, .rs-pair")).toEqual(["2", "0", "Head to head 2–0"]);
    await page.clock.runFor(300);
    expect(await texts(page, BAR)).toEqual(NEXT_PAIR);
    await shows(".rs-final", []);
  },
);

test("the ticker holds a final score too", async () => {
  const club = await aNight();
  const { page, shows } = await anOverlayOnHold(club, "layout=ticker");
  const firstTopic = ".rs-lap:first-child > :nth-child(-n + 2)";
  await play(club, "a");
  await shows(firstTopic, ["Final score", "Solaire2–0Patches"]);
  await page.clock.runFor(4100);
  expect(await texts(page, firstTopic)).toEqual(["Now", "Solaire0–0Siegmeyer"]);
});

test("in first to 1, the banner stands under the pair that fought, and the next result takes its place", async () => {
  const club = await aNight({ firstTo: 1 });
  const { page, shows } = await anOverlayOnHold(club, "layout=match");
  await play(club, "a");
  await shows(BAR, ["Final score", "Solaire", "1", "Lautrec", "0", "Victory", "Solaire"]);
  await play(club, "a");
  await shows(BAR, ["Final score", "Solaire", "1", "Patches", "0", "Victory", "Solaire"]);
  await page.clock.runFor(4100);
  expect(await texts(page, BAR)).toEqual(["Solaire", "", "Siegmeyer", ""]);
});

test("a final score airs when both leave and nobody is left to seat", async () => {
  const club = await aNight();
  await club.edit("updateClub", { rotation: "both-leave", requeue: false });
  await club.edit("clearUpcoming");
  const { shows } = await anOverlayOnHold(club);
  await play(club, "a");
  await shows(".rs-plate, .rs-score", ["Solaire", "2", "Patches", "0"]);
});

test("the next result ends the hold", async () => {
  const { club, shows } = await aHeldScore();
  await play(club, "a");
  await shows(BAR, ["First to 2", "Solaire", "1", "Siegmeyer", "0", "Round won", "Solaire"]);
});

test("an undo ends the hold", async () => {
  const { club, shows } = await aHeldScore();
  await club.edit("undo");
  await shows(BAR, ["First to 2", "Solaire", "1", "Patches", "0"]);
});

test.each([-1, -2])("a correction of any of the set's rounds ends the hold: %i", async (index) => {
  const { club, shows } = await aHeldScore();
  await club.edit("updateRound", { id: (await club.state()).rounds.at(index).id, outcome: "draw" });
  await shows(BAR, NEXT_PAIR);
});

test("neither a newcomer nor the night's end cuts the hold short", async () => {
  const { club, page, shows } = await aHeldScore();
  await club.edit("addUpcoming", { name: "Rhea" });
  await shows(".rs-queue .rs-name", ["Oscar", "Lautrec", "Patches", "Rhea"]);
  await club.edit("endNight");
  await shows(".rs-queue, .rs-recap, .rs-score", ["2", "0"]);
  await page.clock.runFor(4100);
  expect(await texts(page, ".rs-heading .rs-tag, .rs-score")).toEqual(["6 rounds · 4 fighters"]);
});

test("a hidden name leaves the held score, the banner and the spoken result at once, with its label", async () => {
  const club = await aNight({ firstTo: 1 });
  await club.edit("renameFighter", { id: (await club.state()).match.a, label: "Sunbro" });
  const { page, shows } = await anOverlayOnHold(club);
  const aired = ".rs-plate, .rs-moment .rs-name, .rs-spoken";
  await play(club, "b");
  await shows(aired, ["SolaireSunbro", "Lautrec", "Lautrec", "Solaire", "Lautrec beat Solaire"]);
  for (const name of ["Solaire", "Lautrec"]) await club.edit("blockName", { name, hide: true });
  await shows(aired, ["Hidden 1", "Hidden 2", "Hidden 2", "Hidden 1", "Hidden 2 beat Hidden 1"]);
  expect(await page.content()).not.toMatch(/Solaire|Sunbro|Lautrec/);
});
