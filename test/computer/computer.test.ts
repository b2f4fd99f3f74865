import { expect, test, vi } from "vitest";
import { createKey, deleteClub, login } from "../../api/client/api.ts";
import { computerRoutes } from "../../api/computer/routes.ts";
import { aClub, clubAt, PASSWORD } from "../support/api.ts";
import { aComputer } from "./computers.ts";

const duel = { a: "Solaire", b: "Oscar", outcome: "a" };

test("every request needs this start's secret, which neither a loopback address nor a club's token replaces", async () => {
  const onQuit = vi.fn();
  const computer = await aComputer({ onQuit });
  const club = await aClub({ server: computer });
  const earlier = computer.computer.secret;
  await computer.restart();
  for (const { method, path } of computerRoutes(computer.computer)) {
    for (const token of [undefined, club.token, earlier]) {
      const { status } = await computer.call(method, path.replace(/\{\w+\}/g, club.slug), { token });
      expect(status, `${method} ${path}`).toBe(401);
    }
  }
  expect(onQuit).not.toHaveBeenCalled();
  expect((await computer.own("POST", "/quit")).status).toBe(204);
  expect(onQuit).toHaveBeenCalledOnce();
});

test("a forgotten password is replaced even after too many guesses, and the old one and its keys end", async () => {
  const computer = await aComputer({ settings: { RINGSIDE_RATE_LIMIT: "on" } });
  const club = await aClub({ server: computer });
  const helper = await createKey(club.link, "Mod", "helper");
  for (let guess = 0; guess < 10; guess++) await login(club.link, "a wrong guess").catch(() => undefined);
  await expect(login(club.link, PASSWORD)).rejects.toMatchObject({ status: 429 });

  const reset = (password) => computer.own("PUT", `/clubs/${club.slug}/password`, { body: { password } });
  expect((await reset("short")).body.detail).toMatch(/password.*8 to 128/);
  const { token } = (await reset("a new dawn")).body;
  const statusWith = async (token) => (await club.call("POST", "/rounds", { body: duel, token })).status;
  expect([await statusWith(token), await statusWith(club.token), await statusWith(helper.token)]).toEqual([
    201, 401, 401,
  ]);
  expect(await login(club.link, "a new dawn")).toHaveProperty("token");
  const owner = clubAt(computer, { slug: club.slug, token });
  await expect(deleteClub(owner.link, PASSWORD)).rejects.toMatchObject({ code: "wrong-password" });
  await deleteClub(owner.link, "a new dawn");
});

/** Two clubs that had one round each at the latest snapshot, and have two now. */
async function clubsWithASnapshot() {
  const computer = await aComputer();
  const clubs = [await aClub({ server: computer, signups: "open" }), await aClub({ server: computer, slug: "other" })];
  for (const club of clubs) await club.edit("addRound", duel, "first");
  await clubs[0].edit("setLobby", { text: "moonlight" });
  await clubs[0].edit("blockName", { name: "Oscar", hide: true });
  const then = await clubs[0].state();
  await computer.restart();
  await expect.poll(async () => (await computer.view()).backups.snapshots[0].occasion).toBe("start");
  for (const club of clubs) await club.edit("addRound", duel, "second");
  async function bringBack(occasion, slug = clubs[0].slug) {
    const { name } = (await computer.view()).backups.snapshots.find((snapshot) => snapshot.occasion === occasion);
    return computer.own("POST", `/snapshots/${name}/${slug}`);
  }
  return { computer, club: clubs[0], other: clubs[1], then, bringBack };
}

test("one club is brought back whole, its followers and logins carry on, and the other is untouched", async () => {
  const { club, other, then, bringBack } = await clubsWithASnapshot();
  const [follower, untouched] = [club.follow(), await other.state()];
  await expect.poll(() => follower.status).toBe("live");
  expect((await bringBack("start")).status).toBe(204);

  const back = await club.state();
  expect(back).toEqual({ ...then, epoch: back.epoch, editedAt: back.editedAt });
  expect(back.epoch).not.toBe(then.epoch);
  await expect.poll(() => follower.club).toEqual(back);
  expect(await other.state()).toEqual(untouched);
  expect((await club.call("GET", "/lobby")).body.text).toBe("moonlight");
  // The edit in the snapshot keeps its idempotency key and is not repeated. The later edit is gone, so it applies
  // again.
  for (const key of ["first", "second"]) await club.edit("addRound", duel, key);
  expect((await club.state()).rounds).toHaveLength(2);
  expect((await club.call("GET")).text).not.toContain("Oscar");
});

test("bringing a club back can itself be taken back", async () => {
  const { club, bringBack } = await clubsWithASnapshot();
  await bringBack("start");
  await bringBack("restore");
  expect((await club.state()).rounds).toHaveLength(2);
});

test("a deleted club comes back as it was at its deletion, with its password", async () => {
  const { computer, club, bringBack } = await clubsWithASnapshot();
  await deleteClub(club.link, PASSWORD);
  await bringBack("deletion");
  await expect.poll(async () => (await computer.view()).backups.snapshots[0].occasion).toBe("restored");
  expect((await club.state()).rounds).toHaveLength(2);
  expect(await login(club.link, PASSWORD)).toHaveProperty("token");
});

test("a snapshot or a club that is not there is named as the cause, and a name is never a path", async () => {
  const { computer, bringBack } = await clubsWithASnapshot();
  expect((await bringBack("start", "nobody")).body.code).toBe("no-club");
  expect((await computer.own("GET", "/snapshots/..%2Fringside.sqlite")).body.code).toBe("no-snapshot");
});
