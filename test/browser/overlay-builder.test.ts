import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { localFile } from "../../web/builder/local-file.ts";
import { accessibilityFaults } from "../support/accessibility.ts";
import { aDesk } from "../support/browser.ts";
import { aNight, texts } from "../web/overlay/stage.ts";

async function aBuilder(club) {
  const page = await aDesk(club);
  await page.getByRole("button", { name: "Stream" }).click();
  return { page, builder: page.getByRole("region", { name: "Overlay builder" }) };
}

test("the builder previews the choices, and gives their URL, size and local file", async () => {
  const club = await aNight();
  const { page, builder } = await aBuilder(club);
  const choices = { Layout: "Queue", Theme: "Gothic", Rows: "2", "Source size": "Just enough" };
  for (const [name, label] of Object.entries(choices)) await builder.getByLabel(name).selectOption({ label });
  await builder.getByLabel("Accent").fill("#3ddc97");

  const url = `${club.url}/overlay?layout=queue&theme=gothic&rows=2&accent=3ddc97`;
  await expect.poll(() => texts(builder, "dd")).toEqual([url, "380", "200"]);
  const preview = builder.frameLocator("iframe");
  await expect.poll(() => texts(preview, ".rs-theme-gothic .rs-name")).toEqual(["Siegmeyer", "Oscar"]);
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    builder.getByText("Download local file").click(),
  ]);
  expect(readFileSync(await download.path(), "utf8")).toBe(localFile(url));
  expect(await builder.getByText("Drag this into OBS").getAttribute("href")).toBe(
    `${url}&layer-name=Ringside%3A%20Queue&layer-width=380&layer-height=200`,
  );
  expect(await accessibilityFaults(page)).toEqual([]);
});

test("the sheet has one overlay link, the one that was built", async () => {
  const club = await aNight({ about: "No healing" });
  const { page, builder } = await aBuilder(club);
  await builder.getByLabel("Layout").selectOption({ label: "House rules" });
  await expect.poll(() => texts(builder.frameLocator("iframe"), ".rs-rules")).toEqual(["No healing"]);
  const addresses = (await page.getByRole("dialog").innerText()).match(/http\S+/g);
  expect(addresses).toEqual([club.sharedUrl, `${club.url}/overlay?layout=about`]);
});

test("the builder offers the best pickers, and says that they need picks to be on", async () => {
  const club = await aNight();
  const { builder } = await aBuilder(club);
  const choices = { Layout: "Picks", Rows: "3", "Leaders of": "All time" };
  for (const [name, label] of Object.entries(choices)) await builder.getByLabel(name).selectOption({ label });
  await builder.getByText("until you turn picks on, under Audience").waitFor();
  expect((await texts(builder, "dd"))[0]).toBe(`${club.url}/overlay?layout=picks&rows=3&scope=all`);
  await club.edit("updateClub", { picks: true });
  await expect.poll(() => texts(builder.frameLocator("iframe"), ".rs-heading")).toEqual(["Best pickers All time"]);
});

test("the URL is copied where there is no clipboard API, as over plain HTTP", async () => {
  const club = await aNight();
  const { page, builder } = await aBuilder(club);
  await page.evaluate(() => {
    delete Navigator.prototype.clipboard;
    addEventListener("copy", ({ target }) => Object.assign(globalThis, { copied: target.value }));
  });
  await builder.getByRole("button", { name: "Copy overlay link" }).click();
  await expect.poll(() => page.evaluate(() => globalThis.copied)).toBe(`${club.url}/overlay`);
});
