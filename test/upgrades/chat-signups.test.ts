// Release 0.2.0 kept no members, so a chat user who is queued across the upgrade has a sign-up and no member's row.
import { expect, test } from "vitest";
import { aServer, clubAt, queueOf } from "../support/api.ts";
import { aDatabaseFrom } from "./databases.ts";
import { releases } from "./releases.ts";

/** The recorded club, in whose queue the chat user 1234 waits as "Chatter". */
async function anUpgradedClub() {
  const release = releases().find(({ name }) => name === "0.2.0");
  const { slug, tokens, now } = release.json("expected.json");
  const server = await aServer({ database: await aDatabaseFrom(release, "sqlite"), now: () => now });
  const club = clubAt(server, { slug, token: tokens.owner });
  return Object.assign(club, {
    chat: (command, name = "Chatter") => club.edit("relayChat", { user: "1234", login: "chatter", name, command }),
  });
}

test("they cannot take a second place, and can step away, come back and leave", async () => {
  const club = await anUpgradedClub();
  await expect(club.chat("join", "Second")).rejects.toMatchObject({ code: "too-many-places" });
  for (const command of ["brb", "back"]) {
    const { update } = await club.chat(command);
    expect(update.patch.upcoming.put).toMatchObject([{ excluded: command === "brb" }]);
  }
  await club.chat("leave");
  expect(queueOf(await club.state())).not.toContain("Chatter");
});

test("blocking their name blocks them under any other", async () => {
  const club = await anUpgradedClub();
  await club.edit("blockName", { name: "Chatter" });
  await expect(club.chat("join", "Fresh")).rejects.toMatchObject({ code: "user-blocked" });
});

test("they cannot pick in their own set, whatever chat calls them", async () => {
  const club = await anUpgradedClub();
  await club.edit("abandonTournament");
  await club.edit("updateClub", { picks: true, delay: 0 });
  await club.edit("seatFighters", { a: "Chatter", b: "Rhea" });
  const picks = ["1234", "5678"].map((user) => ({ user, login: `login${user}`, name: "Someone", choice: "1" }));
  expect((await club.call("POST", "/picks/chat", { body: { picks } })).body.outcomes).toEqual(["own-set", "done"]);
});
