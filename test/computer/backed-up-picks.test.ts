// Members and picks, when a backup is brought back on This computer.
import { expect, test } from "vitest";
import { deleteClub, login } from "../../api/client/api.ts";
import { aClub, clubAt, PASSWORD } from "../support/api.ts";
import { aMember, pickTable, somePickers } from "../support/members.ts";
import { aComputer } from "./computers.ts";

/** Ann and Bob are seated with picks open. `backUp` resolves with a function that brings that backup back. */
async function aBackedUpNight() {
  const computer = await aComputer();
  const club = await aClub({ server: computer, rotation: "winner-stays", requeue: true, signups: "open", picks: true });
  await club.edit("addUpcoming", { names: ["Ann", "Bob"] });
  async function backUp() {
    await computer.own("POST", "/snapshots");
    const [{ name }] = (await computer.view()).backups.snapshots;
    return async () => {
      expect((await computer.own("POST", `/snapshots/${name}/${club.slug}`)).status).toBe(204);
      // Reading a backup waits for the one that is taken after a restore.
      await computer.own("GET", `/snapshots/${name}`);
    };
  }
  return { club, backUp };
}

test.each([false, true])("a backup comes back with its own picks and members (club deleted: %s)", async (deleted) => {
  const { club, backUp } = await aBackedUpNight();
  const [[uma, zed], regular, latecomer] = [await somePickers(club, "Uma", "Zed"), aMember(club), aMember(club)];
  await Promise.all([uma.pick("Ann"), zed.pick("Bob")]);
  await club.edit("recordResult", { outcome: "a" });
  await Promise.all([uma.pick("Bob"), regular.join("Pix")]);
  const [before, bringBack] = [await regular.me(), await backUp()];

  await Promise.all([zed.pick("Ann"), latecomer.join("Late"), regular.call("DELETE", "/me")]);
  await club.edit("recordResult", { outcome: "a" });
  expect((await pickTable(club)).sort()).toEqual(["Uma 55 1-1", "Zed 55 1-1"]);
  if (deleted) await deleteClub(club.link, PASSWORD);
  await bringBack();

  expect(await pickTable(club)).toEqual(["Uma 55 1-0", "Zed 0 0-1"]);
  expect([await regular.me(), (await latecomer.me()).code]).toEqual([before, "no-member"]);
  const host = clubAt(club.server, { slug: club.slug, ...(await login(club.link, PASSWORD)) });
  await host.edit("recordResult", { outcome: "b" });
  expect(await pickTable(club)).toEqual(["Uma 65 2-0", "Zed 0 0-1"]);
});

test.each([
  ["is not in the backup", false],
  ["took the name of someone in the backup", true],
])("a member who was blocked since, and who %s, stays blocked under any name", async (_, hasNamesake) => {
  const { club, backUp } = await aBackedUpNight();
  const [namesake, troll] = [aMember(club), aMember(club)];
  if (hasNamesake) await namesake.join("Patches");
  await namesake.call("DELETE", "/ticket");
  const bringBack = await backUp();
  await troll.join("Patches");
  await club.edit("blockName", { name: "Patches" });
  await bringBack();
  const codes = [(await troll.join("Fresh")).body.code, (await troll.pick("Ann")).body.code];
  expect(codes).toEqual(["user-blocked", "user-blocked"]);
});

test("a picker in the backup who was blocked since is off its table", async () => {
  const { club, backUp } = await aBackedUpNight();
  const [uma, zed] = await somePickers(club, "Uma", "Zed");
  await Promise.all([uma.pick("Ann"), zed.pick("Ann")]);
  await club.edit("recordResult", { outcome: "a" });
  const bringBack = await backUp();
  await club.edit("blockName", { name: "Zed", hide: true });
  await bringBack();
  expect([await pickTable(club), (await zed.pick("Ann")).body.code]).toEqual([["Uma 10 1-0"], "user-blocked"]);
});
