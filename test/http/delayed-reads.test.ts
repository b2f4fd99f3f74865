import { expect, test } from "vitest";
import { importFile } from "../../api/client/files.ts";
import { aClub, aServer } from "../support/api.ts";

/** A club with a delay of 20 s, on a server whose clock the test moves. `logReads` counts reads of past edits. */
async function aDelayedClub({ settings, logged = (change) => change } = {}) {
  const world = { now: Date.now(), logReads: 0 };
  const wrapStore = (store) =>
    new Proxy(store, {
      get(_, name) {
        if (name !== "check") return store[name]?.bind(store);
        return async (query) => {
          const check = await store.check(query);
          if (check.entries.length > 0) world.logReads++;
          const entries = check.entries.map((entry) => ({ ...entry, change: logged(entry.change, entry.version) }));
          return { ...check, entries };
        };
      },
    });
  const club = await aClub({ server: await aServer({ now: () => world.now, wrapStore, settings }), delay: 20 });
  return Object.assign(world, {
    club,
    read: (path) => club.call("GET", path, { token: null }),
    earlier: async (delay) => (await world.read(`/live?delay=${delay}`)).body.earlier,
    /** Adds a round after each of these waits, in seconds. */
    async play(...waits) {
      for (const seconds of waits) {
        world.now += seconds * 1000;
        await club.edit("addRound", { a: "Ann", b: "Bob", outcome: "a" });
      }
    },
  });
}

test("a read has the states within the delay before the last edit, however long ago that was", async () => {
  const world = await aDelayedClub();
  await world.play(100, 15, 15, 5);
  world.now += 3_600_000;
  const { rounds, earlier } = (await world.read("?delay=club")).body;
  expect(earlier).toMatchObject([
    { editedAt: rounds[2].at, patch: { rounds: { remove: [rounds[3].id] } } },
    { editedAt: rounds[1].at, patch: { rounds: { remove: [rounds[2].id] } } },
  ]);
  expect(
    [await world.earlier(5), await world.earlier(21), await world.earlier(900)].map(({ length }) => length),
  ).toEqual([1, 3, 5]);
});

test("a delay may reach back over several pages of the log", async () => {
  const world = await aDelayedClub();
  await world.play(100, ...Array(110).fill(1));
  expect(await world.earlier(105)).toHaveLength(105);
});

test("a crowd shares one read of the log, and with no delay there is none", async () => {
  const world = await aDelayedClub();
  await world.play(1, 1);
  expect((await world.read("/live")).body).not.toHaveProperty("earlier");
  expect([await world.earlier(0), world.logReads]).toEqual([[], 0]);
  await Promise.all(Array.from({ length: 20 }, () => world.earlier("club")));
  expect(world.logReads).toBe(1);
});

test("the states go back no further than an edit that was too large to log", async () => {
  const world = await aDelayedClub();
  await importFile(world.club.link, Buffer.from(`winner,loser\n${"Ann,Bob\n".repeat(3000)}`));
  await world.play(1);
  expect(await world.earlier("club")).toHaveLength(1);
});

test("the states go back no further than an edit that was logged without a reverse patch", async () => {
  const world = await aDelayedClub({
    logged: (change, version) => (version === 2 ? { ...change, reverse: undefined } : change),
  });
  await world.play(1, 1, 1);
  expect(await world.earlier("club")).toHaveLength(2);
});

test("a hidden name is in no earlier state, as an old name or as that of someone who has left", async () => {
  const { club, read } = await aDelayedClub();
  await club.edit("addUpcoming", { names: ["Troll One", "Troll Two", "Ann"] });
  const { fighters, upcoming } = await club.state();
  await club.edit("renameFighter", { id: fighters[0].id, name: "Bob" });
  await club.edit("removeUpcoming", { id: upcoming[1].id });
  expect((await read("?delay=club")).text.match(/Troll \w+/g)).toEqual(["Troll Two"]);
  await club.edit("blockName", { name: "Troll Two", hide: true });
  for (const path of ["", "/live"]) expect((await read(`${path}?delay=club`)).text).not.toContain("Troll");
});

test.each(["901", "-1", "1.5", "soon", ""])("a delay of %j is refused", async (delay) => {
  const { read } = await aDelayedClub();
  expect((await read(`/live?delay=${delay}`)).status).toBe(400);
});

test("asking for one long delay after another is limited, and an answer that is cached stays free", async () => {
  const { read } = await aDelayedClub({ settings: { RINGSIDE_RATE_LIMIT: "on" } });
  const statuses = [];
  for (let delay = 900; delay >= 860; delay--) statuses.push((await read(`/live?delay=${delay}`)).status);
  expect(statuses).toEqual([...Array(40).fill(200), 429]);
  expect([(await read("/live?delay=900")).status, (await read("/live")).status]).toEqual([200, 200]);
});
