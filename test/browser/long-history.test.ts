// A club with more rounds than its live page and its overlay are sent.
import { expect, test } from "vitest";
import { importFile } from "../../api/client/files.ts";
import { aClub } from "../support/api.ts";
import { aPage } from "../support/browser.ts";
import { aViewer, region, rowsOf, sees, seesInTime } from "../support/viewer.ts";

async function anOldClub() {
  const club = await aClub({ rotation: "winner-stays" });
  const rows = [...Array(100).fill("2020-01-01,Ann,Cy"), ...Array(100).fill("2021-01-01,Bob,Di")];
  await importFile(club.link, Buffer.from(["date,winner,loser", ...rows].join("\n")));
  await club.edit("addUpcoming", { names: ["Ann", "Bob", "Cy"] });
  return club;
}

function readsOf(page) {
  const reads = [];
  page.on("request", (request) =>
    reads.push(/clubs\/[^/]+(\/live|\/updates|$)/.exec(new URL(request.url()).pathname)?.[1]),
  );
  return () => reads.flatMap((read) => (read === undefined ? [] : read || "whole"));
}

test("a result shows the folded record of the next pair with no request, and a correction of the past follows", async () => {
  const club = await anOldClub();
  let reads;
  const viewer = await aViewer(`${club.url}?night=all`, { prepare: (page) => (reads = readsOf(page)) });
  const overlay = await aPage(`${club.url}/overlay?layout=match`);
  await sees(overlay.locator(".rs-match"), "Bob");
  await club.edit("recordResult", { outcome: "a" });
  await sees(region(viewer, "Match"), /Ann.*Cy.*100–0/);
  await sees(overlay.locator(".rs-pair"), "100–0");
  expect([reads(), (await rowsOf(viewer))[0]]).toEqual([["/live", "/updates"], expect.stringMatching(/Ann 101 101 0/)]);

  await club.edit("updateRound", { id: (await club.state()).rounds[0].id, outcome: "b" });
  await sees(overlay.locator(".rs-pair"), "99–1");
  await seesInTime(region(viewer, "Match"), "99–1");
  expect(reads()).toEqual(["/live", "/updates", "/live"]);
});

test("a page of history reads the rest, once, and still waits for the delay", async () => {
  const club = await anOldClub();
  await club.edit("updateClub", { delay: 900 });
  let reads;
  const viewer = await aViewer(club.url, { prepare: (page) => (reads = readsOf(page)) });
  await club.edit("recordResult", { outcome: "a" });
  await viewer.getByRole("link", { name: "All rounds" }).click();
  await sees(viewer.getByRole("main"), "200 rounds fought");
  await viewer.goBack();
  await sees(region(viewer, "Match"), /Ann.*Bob/);
  expect(reads()).toEqual(["/live", "/updates", "whole"]);
});
