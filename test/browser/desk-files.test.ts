import { readFile } from "node:fs/promises";
import { utils, write } from "@e965/xlsx";
import { expect, test } from "vitest";
import { importFile } from "../../api/client/files.ts";
import { accessibilityFaults } from "../support/accessibility.ts";
import { aClub } from "../support/api.ts";
import { aPage } from "../support/browser.ts";
import { anOpenDesk, button, field, keys, openFromMore, resultsOf } from "../support/desk.ts";

const SHEET = "date,winner,loser\n2024-03-31,Solaire,Oscar\n";
const IN_THE_WEST = { timezoneId: "America/Los_Angeles", locale: "en-US" };

async function aDataSheet(club, options) {
  const page = await anOpenDesk(club, options);
  await openFromMore(page, "Data");
  return page;
}

test("a host picks a sheet that has grown, sees it understood, and imports the new rows", async () => {
  const club = await aClub();
  await importFile(club.link, Buffer.from(SHEET));
  const page = await aDataSheet(club);
  const buffer = Buffer.from(`${SHEET}2024-04-01,<b>Zoë</b>,Oscar`);
  await field(page, "Choose a file").setInputFiles({ name: "season.csv", mimeType: "text/csv", buffer });
  await page.getByText("The club already has 1 of these rounds.").waitFor();
  expect(await page.locator(".sample li").last().textContent()).toContain("<b>Zoë</b> beat Oscar");
  expect(await accessibilityFaults(page)).toEqual([]);
  await button(page, "Import 1 new round").click();
  await page.getByText("Imported 1 round. Undo").waitFor();
  expect(await resultsOf(club)).toEqual(["Solaire beat Oscar", "<b>Zoë</b> beat Oscar"]);
});

test("a host pastes bare cells, and is led to the columns, the header and the date order", async () => {
  const club = await aClub();
  const page = await aDataSheet(club);
  await page.getByLabel("Or paste cells").fill("Ann\tBob\t01/02/2024\nCy\tDi\t03/02/2024");
  await page.getByText("It is not clear which columns").waitFor();
  await keys(page, "Escape");
  await openFromMore(page, "Data");
  for (const [index, label] of ["Loser", "Winner", "Date"].entries()) {
    await page.getByLabel(`Column ${index + 1}`).selectOption({ label });
  }
  await page.getByRole("combobox", { name: "Header" }).selectOption({ label: "None" });
  await page.getByText("Row 1: “01/02/2024” can be read day first or month first.").waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.getByRole("combobox", { name: "Date order" }).selectOption("dmy");
  await button(page, "Import 2 rounds").click();
  await expect.poll(() => resultsOf(club)).toEqual(["Bob beat Ann", "Di beat Cy"]);
  expect((await club.state()).rounds[0].at).toBe("2024-02-01T00:00:00.000Z");
});

test("a host picks a workbook's sheet, leaves its bad rows out, gives the year, and sees who would lead", async () => {
  const club = await aClub();
  await importFile(club.link, Buffer.from(SHEET));
  const book = utils.book_new();
  const autumn = ["13 Oct,Solaire,Bob", "14 Oct,Ann,Ann", "soon,Ann,Bob", "20 Oct,Solaire,Bye"];
  for (const [name, rows] of Object.entries({ Spring: ["2023-03-01,Cy,Di"], Autumn: autumn })) {
    utils.book_append_sheet(
      book,
      utils.aoa_to_sheet(["Date,Winner,Loser", ...rows].map((row) => row.split(","))),
      name,
    );
  }
  const page = await aDataSheet(club);
  const buffer = write(book, { type: "buffer" });
  await field(page, "Choose a file").setInputFiles({ name: "2023.xlsx", mimeType: "application/zip", buffer });
  await page.getByRole("combobox", { name: "Sheet" }).selectOption("Autumn");
  await page.getByRole("combobox", { name: "Year of the first date" }).selectOption("2023");
  const badRows = page.getByRole("list", { name: "Rows that cannot be read" }).getByRole("listitem");
  await expect
    .poll(() => badRows.allTextContents())
    .toEqual([expect.stringMatching(/^Row 3 .*themselves/), expect.stringMatching(/^Row 4 .*not a date/)]);
  expect(await accessibilityFaults(page)).toEqual([]);
  await button(page, "Leave them out").click();
  await button(page, "Keep names like BYE as fighters").click();
  await page.getByText("2 rounds, 2 new fighters, from Oct 13, 2023 to Oct 20, 2023").waitFor();
  expect(await page.locator(".leaders tr").first().textContent()).toBe("1Solaire3 won (now 1), 0 lost");
  expect(await accessibilityFaults(page)).toEqual([]);
  await button(page, "Import 2 rounds").click();
  await expect.poll(() => resultsOf(club)).toEqual(["Solaire beat Bob", "Solaire beat Bye", "Solaire beat Oscar"]);
});

test("a host downloads the whole club and drops it into a new one", async () => {
  const old = await aClub({ title: "Old Londo" });
  await importFile(old.link, Buffer.from(SHEET));
  const from = await aDataSheet(old);
  const [download] = await Promise.all([from.waitForEvent("download"), from.getByText("Whole club (JSON)").click()]);
  expect(download.suggestedFilename()).toBe(`${old.slug}.json`);

  const page = await aDataSheet(await aClub({ server: old.server }));
  const dataTransfer = await page.evaluateHandle(
    (text) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], "club.json"));
      return transfer;
    },
    await readFile(await download.path(), "utf8"),
  );
  await page.getByRole("group", { name: "What to import" }).dispatchEvent("drop", { dataTransfer });
  await button(page, "Import the club").click();
  await expect.poll(() => page.title()).toContain("Old Londo");
});

test("an owner who has blocked a name can download the club with its blocks", async () => {
  const club = await aClub();
  await club.edit("blockName", { name: "Patches", hide: true });
  const page = await aDataSheet(club);
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    button(page, "Whole club, with blocked names").click(),
  ]);
  expect(download.suggestedFilename()).toBe("undead-burg-with-blocks.json");
  expect(JSON.parse(await readFile(await download.path(), "utf8")).blocked).toEqual([{ name: "Patches", hide: true }]);
});

test("a date without a time is the same day west of Greenwich, for host and viewer, even on the day", async () => {
  const club = await aClub();
  await importFile(club.link, Buffer.from(SHEET));
  for (const page of [await anOpenDesk(club, IN_THE_WEST), await aPage(club.url, IN_THE_WEST)]) {
    await page.clock.setFixedTime("2024-03-31T03:00:00Z");
    await page.reload();
    expect(await page.locator('time[datetime^="2024-03-31"]').first().textContent()).toBe("Mar 31, 2024");
  }
});
