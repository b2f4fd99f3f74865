import { expect, test } from "vitest";
import { aClubIn, aNewClub, anEdit, duel, time } from "../clubs.ts";
import type { Subject } from "./subject.ts";

export function clubsContract(the: Subject) {
  test("a new club loads as it was created, on any connection", async () => {
    const fresh = aNewClub(undefined, `Ünï's "club" 🥊`);
    expect(await the.store.createClub(fresh)).toBe(true);
    expect(await the.other.load(fresh.club.slug)).toEqual({
      club: fresh.club,
      macKey: "mac-key",
      editedAt: fresh.owner.at,
    });
    expect(await the.other.readAccess(fresh.club.slug)).toEqual({
      epoch: fresh.club.epoch,
      version: 0,
      deleted: false,
      passwordHash: "first-hash",
      passwordVersion: 1,
      macKey: "mac-key",
      credentials: [fresh.owner],
      addresses: ["home"],
    });
  });

  test.each(["nobody", "x' OR '1'='1", "a".repeat(48).concat("b")])("there is no club called %s", async (slug) => {
    await the.store.createClub(aNewClub("a".repeat(48)));
    expect(await the.store.load(slug)).toBeUndefined();
    expect(await the.store.check({ slug, after: 0, limit: 1 })).toBeUndefined();
    expect(await the.store.readAccess(slug)).toBeUndefined();
    expect(await the.store.commit(anEdit(aNewClub(slug).club))).toBe("conflict");
    expect(await the.store.changeAccess({ slug, epoch: "any", passwordVersion: 1, deleteClub: true })).toBe(false);
  });

  test("a living club's slug is taken, even for one who knows its epoch", async () => {
    const it = await aClubIn(the.store);
    expect(await the.store.createClub(aNewClub(it.slug))).toBe(false);
    expect(await the.store.createClub({ ...aNewClub(it.slug), replaces: it.epoch })).toBe(false);
    expect(await it.stored()).toEqual(it.club);
  });

  test("a creation sent again succeeds and undoes nothing", async () => {
    const fresh = aNewClub();
    const it = await aClubIn(the.store, fresh);
    await it.edit();
    expect(await the.store.createClub(fresh)).toBe(true);
    expect(await it.stored()).toEqual(it.club);
  });

  test("a deleted club leaves only what guards its slug, and its neighbour whole", async () => {
    const [it, neighbour] = [await aClubIn(the.store), await aClubIn(the.store)];
    await Promise.all([it.edit(), neighbour.edit()]);
    expect(await it.change({ deleteClub: true })).toBe(true);

    expect(await it.stored()).toBeUndefined();
    expect(await it.check()).toBeUndefined();
    expect(await the.store.commit(anEdit(it.club))).toBe("conflict");
    expect(await it.change({ passwordHash: "second-hash" })).toBe(false);
    const kept = { epoch: it.epoch, version: 1, passwordHash: "first-hash", passwordVersion: 1, macKey: "mac-key" };
    expect(await it.access()).toEqual({ ...kept, deleted: true, credentials: [], addresses: [] });
    expect(await neighbour.stored()).toEqual(neighbour.club);
  });

  test("a deleted club's slug is taken again only by naming its epoch, and starts empty", async () => {
    const old = await aClubIn(the.store);
    await old.edit(duel(), { key: "k1" });
    await old.edit({ type: "addUpcoming", input: { name: "Cy" } });
    await old.edit({ type: "blockName", input: { name: "Troll" } });
    await old.change({ deleteClub: true });
    expect(await the.store.createClub(aNewClub(old.slug))).toBe(false);
    expect(await the.store.createClub({ ...aNewClub(old.slug), replaces: "another" })).toBe(false);

    const it = await aClubIn(the.store, { ...aNewClub(old.slug), replaces: old.epoch });
    expect(await it.stored()).toEqual(it.club);
    expect(await it.check({ credential: old.owner.hash, key: "k1" })).toEqual({
      epoch: it.epoch,
      version: 0,
      entries: [],
      isValid: false,
    });
  });

  test("clubs are listed by slug, without the deleted", async () => {
    const store = await the.alone();
    const busy = await aClubIn(store, aNewClub("aab", "Busy"));
    await aClubIn(store, aNewClub("a-z", "Quiet"));
    await (await aClubIn(store, aNewClub("gone"))).change({ deleteClub: true });
    await busy.edit();
    await busy.edit(duel(), { at: time(5000) });
    expect(await store.listClubs()).toEqual([
      { slug: "a-z", title: "Quiet", rounds: 0, editedAt: time() },
      { slug: "aab", title: "Busy", rounds: 2, editedAt: time(5000) },
    ]);
  });

  test("a restored database keeps its clubs under a new epoch, with no logins, and remembers its edits", async () => {
    const store = await the.alone();
    const clubs = [await aClubIn(store), await aClubIn(store)];
    for (const it of clubs) await it.edit();
    await store.renewEpochs("restored");
    for (const it of clubs) {
      expect(await it.stored()).toEqual({ ...it.club, epoch: "restored" });
      expect(await it.check({ credential: it.owner.hash })).toMatchObject({
        version: 1,
        entries: [{ version: 1 }],
        isValid: false,
      });
      expect(await store.commit(anEdit(it.club))).toBe("conflict");
    }
  });
}
