import { expect, test } from "vitest";
import { aCharge, aClubIn, aCredential, aNewClub, anEdit, anImport, duel, NOON, time, upTo } from "../clubs.ts";
import type { Subject } from "./subject.ts";

export function racesContract(the: Subject) {
  const either = (n: number) => (n % 2 ? the.store : the.other);

  test("of ten who found the same slug at once, one gets it", async () => {
    const rivals = upTo(10).map(() => aNewClub("contested"));
    const answers = await Promise.all(rivals.map((fresh, n) => either(n).createClub(fresh)));
    expect(answers.filter(Boolean)).toHaveLength(1);
    const { club, owner } = rivals[answers.indexOf(true)];
    expect(await the.store.readAccess("contested")).toMatchObject({ epoch: club.epoch, credentials: [owner] });
  });

  test("of ten edits to one version, one lands", async () => {
    const it = await aClubIn(the.store);
    const edits = upTo(10).map((n) => anEdit(it.club, duel(`A${n}`, `B${n}`)));
    const answers = await Promise.all(edits.map((edit, n) => either(n).commit(edit)));
    expect(answers.toSorted()).toEqual(["committed", ...Array(9).fill("conflict")]);
    expect(await it.stored()).toEqual(edits[answers.indexOf("committed")].club);
  });

  test("of ten password changes at once, one holds", async () => {
    const it = await aClubIn(the.store);
    const seen = { slug: it.slug, epoch: it.epoch, passwordVersion: 1 };
    const answers = await Promise.all(upTo(10).map((n) => either(n).changeAccess({ ...seen, passwordHash: `h${n}` })));
    expect(answers.filter(Boolean)).toHaveLength(1);
    expect(await it.access()).toMatchObject({ passwordVersion: 2, passwordHash: `h${answers.indexOf(true)}` });
  });

  test("logins that race a password change gain nothing", async () => {
    const it = await aClubIn(the.store);
    const seen = { slug: it.slug, epoch: it.epoch, passwordVersion: 1 };
    const changes = upTo(9).map((n) => (n === 4 ? { passwordHash: "second-hash" } : { add: aCredential() }));
    await Promise.all(changes.map((change, n) => either(n).changeAccess({ ...seen, ...change })));
    expect(await it.access()).toMatchObject({ passwordVersion: 2, credentials: [] });
  });

  test("no edit lands after its credential's end was acknowledged", async () => {
    for (const _ of upTo(5)) {
      const it = await aClubIn(the.store);
      const slowEdit = the.other.commit({ ...anImport(it.club, 1000), credential: it.owner.hash });
      await it.access();
      expect(await it.change({ remove: it.owner.hash })).toBe(true);
      const { version } = (await it.check()) ?? {};
      expect(await slowEdit).toBe(version === 1 ? "committed" : "conflict");
    }
  });

  test("twenty who draw at once on two new buckets, in either order, get only what they hold", async () => {
    const charges = [aCharge(), aCharge({ capacityMs: 9000 })];
    const orders = [charges, charges.toReversed()];
    const answers = await Promise.all(upTo(20).map((n) => either(n).spend(orders[(n >> 1) % 2], NOON)));
    expect(answers.filter((answer) => answer === "paid")).toHaveLength(3);
  });

  test("a club read in the middle of edits is the club as of one version", async () => {
    const it = await aClubIn(the.store);
    await it.commit(anImport(it.club, 500));
    const versions = new Map([[1, it.club]]);
    const loads = [];
    for (const n of upTo(25)) {
      loads.push(the.other.load(it.slug));
      versions.set(n + 2, (await it.edit(duel(`A${n}`, `B${n}`))).club);
    }
    for (const stored of await Promise.all(loads)) {
      expect(stored).toEqual({ club: versions.get(Number(stored?.club.version)), macKey: "mac-key", editedAt: time() });
    }
  });

  test("clubs that edit at once all get through, while they prune each other's logs and buckets", async () => {
    const store = await the.alone();
    const clubs = await Promise.all(upTo(6).map(() => aClubIn(store)));
    const shared = aCharge({ capacityMs: 1e12 });
    const month = 30 * 24 * 3600 * 1000;
    const play = async (it: (typeof clubs)[number]) => {
      for (const n of upTo(12)) {
        const charges = [aCharge({ bucket: it.slug, capacityMs: 4000 }), shared];
        await it.commit({ ...anEdit(it.club, duel(), { at: time((n >> 2) * month) }), charges });
      }
    };
    await Promise.all(clubs.map(play));
    for (const it of clubs) expect(await it.stored()).toEqual(it.club);
  });
}
