// No button on This computer loses a round, or puts a hidden name back on air.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { deleteClub } from "../../api/client/api.ts";
import { english } from "../../api/runtime/english.ts";
import { keeping } from "../../api/store/sqlite/snapshot-files.ts";
import { aClub, namesIn, PASSWORD, queueOf } from "../support/api.ts";
import { aComputer } from "./computers.ts";

const duel = (a, b = "Oscar") => ({ a, b, outcome: "a" });
const MANY = keeping.perOccasion + 2;

async function aClubWithBackups(settings) {
  const computer = await aComputer();
  const club = await aClub({ server: computer, ...settings });
  const names = async () => (await computer.view()).backups.snapshots.map(({ name }) => name);
  const read = async (name) => (await computer.own("GET", `/snapshots/${name}`)).body[0];
  return {
    computer,
    club,
    names,
    read,
    async backUp() {
      expect((await computer.own("POST", "/snapshots")).status).toBe(204);
      return (await names())[0];
    },
    async bringBack(name) {
      expect((await computer.own("POST", `/snapshots/${name}/${club.slug}`)).status).toBe(204);
      // Reading a backup waits for the one that is taken after a restore.
      await read(name);
    },
    async lastRounds() {
      const clubs = await Promise.all((await names()).map(read));
      return clubs.flatMap((club) => (club?.lastRound ? english(club.lastRound.result) : []));
    },
  };
}

function keepOnly(limits) {
  const usual = { ...keeping };
  Object.assign(keeping, limits);
  onTestFinished(() => void Object.assign(keeping, usual));
}

test("bringing an old backup back again and again keeps the one copy of the latest rounds", async () => {
  const { club, names, backUp, bringBack, lastRounds } = await aClubWithBackups();
  await club.edit("addRound", duel("Solaire"));
  const old = await backUp();
  const lost = await club.edit("addRound", duel("Lautrec"));
  await bringBack(old);
  // With the lost round's id, this one could be taken for a copy of it.
  expect((await club.edit("addRound", duel("Siegmeyer"))).id).toBeGreaterThan(lost.id);
  await backUp();
  for (let again = 0; again < MANY; again++) await bringBack(old);

  expect(await lastRounds()).toEqual(expect.arrayContaining(["Lautrec beat Oscar", "Siegmeyer beat Oscar"]));
  expect(await names()).toHaveLength(2 * keeping.perOccasion + 3);
});

test("Back up now keeps one copy of a deleted round, even when the backups are over their size", async () => {
  keepOnly({ bytes: 1 });
  const { club, backUp, lastRounds } = await aClubWithBackups();
  await club.edit("addRound", duel("Solaire"));
  await club.edit("addRound", duel("Lautrec"));
  for (let again = 0; again < 3; again++) await backUp();
  await club.edit("undo");
  for (let again = 0; again < MANY; again++) await backUp();
  expect(await lastRounds()).toEqual(["Solaire beat Oscar", "Solaire beat Oscar", "Lautrec beat Oscar"]);
});

test("past their limit the oldest last copies go, at an automatic backup and never at a press", async () => {
  keepOnly({ bytes: 1, lastCopies: 1 });
  const { computer, club, names, read, backUp, lastRounds } = await aClubWithBackups();
  for (const winner of ["Ann", "Bob", "Cy"]) {
    await club.edit("addRound", duel(winner));
    await backUp();
    await club.edit("undo");
  }
  for (let again = 0; again < 2; again++) await backUp();
  expect(await lastRounds()).toEqual(["Cy beat Oscar", "Bob beat Oscar", "Ann beat Oscar"]);
  await computer.restart();
  await read((await names())[0]);
  expect(await lastRounds()).toEqual(["Cy beat Oscar"]);
});

test("a damaged backup stops no clearing out, and does not count as a copy of its rounds", async () => {
  keepOnly({ bytes: 1 });
  const { computer, club, names, backUp } = await aClubWithBackups();
  await backUp();
  await club.edit("addRound", duel("Lautrec"));
  const [sound, damaged] = [await backUp(), await backUp()];
  writeFileSync(join((await computer.view()).backups.folder, "snapshots", damaged), "ruined ".repeat(1000));
  await club.edit("undo");
  const [earlier, latest] = [await backUp(), await backUp()];
  expect(await names()).toEqual([latest, earlier, sound]);
});

test("a backup is described by its last night and last round, without a name that was hidden since", async () => {
  const { club, backUp, read } = await aClubWithBackups();
  await club.edit("addRound", duel("Solaire"));
  await club.edit("startNight", { title: "Finals" });
  await club.edit("addRound", duel("Patches"));
  await club.edit("startNight", { title: "Not begun" });
  const name = await backUp();
  expect(await read(name)).toMatchObject({ title: "Undead Burg", rounds: 2, lastNight: { title: "Finals" } });
  expect(english((await read(name)).lastRound.result)).toBe("Patches beat Oscar");

  await club.edit("blockName", { name: "PATCHES", hide: true });
  expect(english((await read(name)).lastRound.result)).toBe("a hidden fighter beat Oscar");
  await deleteClub(club.link, PASSWORD);
  expect(JSON.stringify(await read(name))).not.toContain("Patches");
});

test("blocks made since a backup still hold after it is brought back, and unblocking shows the name again", async () => {
  const { club, backUp, bringBack } = await aClubWithBackups({ signups: "open", rotation: "manual" });
  const joinFromChat = (name) => club.edit("relayChat", { user: "7", name, command: "join" });
  await club.edit("addRound", duel("Patches"));
  await club.edit("addUpcoming", { names: ["Patches", "Lautrec", "Solaire"] });
  const old = await backUp();
  await joinFromChat("Spammer");
  for (const name of ["Lautrec", "Spammer"]) await club.edit("blockName", { name });
  await club.edit("blockName", { name: "Patches", hide: true });
  await bringBack(old);

  expect(queueOf(await club.state())).toEqual(["Solaire"]);
  await expect(joinFromChat("Another Name")).rejects.toMatchObject({ code: "user-blocked" });
  for (const type of ["undo", "redo"]) {
    await club.edit(type);
    expect((await club.call("GET")).text).not.toContain("Patches");
  }
  const { blocked } = (await club.call("GET", "/backstage")).body;
  await club.edit("unblockName", { id: blocked.find(({ name }) => name === "Patches").id });
  const state = await club.state();
  expect(namesIn(state, [state.rounds[0].a])).toEqual(["Patches"]);
});

test("a deleted club that comes back from an earlier backup has the blocks that it had at the end", async () => {
  const { club, backUp, bringBack } = await aClubWithBackups();
  await club.edit("addRound", duel("Patches"));
  const old = await backUp();
  await club.edit("blockName", { name: "Patches", hide: true });
  await deleteClub(club.link, PASSWORD);
  await backUp();
  await bringBack(old);
  expect((await club.state()).fighters.map(({ name }) => name)).toEqual(["Hidden 1", "Oscar"]);
});
