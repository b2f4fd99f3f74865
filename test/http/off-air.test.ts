import { expect, test } from "vitest";
import { aClub, aServer } from "../support/api.ts";

test("when a night has gone idle, chat is told what the page says: nobody is fighting", async () => {
  const clock = { now: Date.parse("2026-03-01T20:00:00.000Z") };
  const club = await aClub({ server: await aServer({ now: () => clock.now }), rotation: "winner-stays" });
  await club.edit("addUpcoming", { names: ["Ann", "Bob", "Cy"] });
  const { token: key } = (await club.call("POST", "/keys", { body: { label: "Bot", role: "chat" } })).body;
  const paths = [
    "/text/match",
    ...["Ann", "Cy"].map((name) => `/bot/place?key=${key}&user=${name}&displayName=${name}`),
  ];
  const lines = () => Promise.all(paths.map(async (path) => (await club.call("GET", path, { token: null })).text));
  expect(await lines()).toEqual([
    "Now fighting: Ann vs Bob.",
    "You are up, Ann!",
    "You are number 1 in the queue, Cy. You are next: get ready.",
  ]);

  clock.now += 8 * 86_400_000;
  expect(await lines()).toEqual(["Nobody is fighting.", "The night is over, Ann.", "The night is over, Cy."]);
});

test("neither last night's round nor an imported one is given as the last round", async () => {
  const club = await aClub();
  const line = async () => (await club.call("GET", "/text/match")).text;
  await club.edit("addRound", { a: "Ann", b: "Bob", outcome: "a" });
  await club.call("POST", "/import", { body: "Winner,Loser\nCy,Di" });
  expect(await line()).toBe("Nobody is fighting. Last round: Ann beat Bob.");
  await club.edit("startNight");
  expect(await line()).toBe("Nobody is fighting.");
});
