import { expect, test } from "vitest";
import { ALL_TIME } from "../../../api/store/picks.ts";
import { aClubIn, aNewClub, time, upTo } from "../clubs.ts";
import type { Subject } from "./subject.ts";

const [SET, ANN, BOB, NIGHT] = [50, 1, 2, 7];
const aPicker = (member, fields = {}) => ({ member, names: [member], holder: "home", since: time(), ...fields });

/** A batch for one set, from an object that maps each member to the fighter whom they pick. */
function aBatch(choices, set = SET) {
  const picks = Object.entries(choices).map(([member, fighter]) => ({ member, fighter }));
  return { set, picks, pickers: picks.map(({ member }) => aPicker(member)) };
}

const countsIn = (tallies) => Object.fromEntries(tallies.map(({ fighter, picks }) => [fighter, picks]));
const scoring = (winner, night, set = SET) =>
  [ANN, BOB].map((fighter) => ({ set, fighter, picks: 0, night, points: fighter === winner ? 40 : 0 }));

export function picksContract(subject: Subject) {
  async function totalsOf(it, night) {
    const totals = await subject.other.readPickTotals(it.slug, night);
    return totals.map(({ member, points, right, wrong }) => `${member} ${points} ${right}-${wrong}`).sort();
  }

  test("a member has one pick on a set, and members' keys differ by letter case", async () => {
    const it = await aClubIn(subject.store);
    await subject.store.savePicks(it.club, aBatch({ uma: ANN, Uma: ANN, vic: BOB }));
    const tallies = await subject.store.savePicks(it.club, aBatch({ uma: BOB, vic: BOB }));
    expect(countsIn(tallies)).toEqual({ [ANN]: 1, [BOB]: 2 });
    expect(countsIn(await subject.other.readTallies(it.slug, SET))).toEqual(countsIn(tallies));
    expect(await subject.other.readTallies(it.slug, SET + 1)).toEqual([]);
  });

  test("a batch or a scoring that was judged on an older version changes nothing", async () => {
    const it = await aClubIn(subject.store);
    const old = it.club;
    await subject.store.savePicks(old, aBatch({ uma: ANN }));
    await it.edit();
    for (const club of [old, { ...it.club, epoch: "other" }]) {
      expect(await subject.other.savePicks(club, aBatch({ vic: ANN }))).toBe("conflict");
      expect(await subject.other.scorePicks(club, scoring(ANN, NIGHT), SET + 1)).toBe("conflict");
    }
    expect(await subject.store.readTallies(it.slug)).toEqual([
      { set: SET, fighter: ANN, picks: 1, night: null, points: 0 },
    ]);
  });

  test("batches from two connections at once are all counted", async () => {
    const it = await aClubIn(subject.store);
    const save = (n) =>
      [subject.store, subject.other][n % 2].savePicks(it.club, aBatch({ [`m${n}`]: ANN, shared: BOB }));
    await Promise.all(upTo(10).map(save));
    expect(countsIn(await subject.store.readTallies(it.slug))).toEqual({ [ANN]: 10, [BOB]: 1 });
  });

  test("a picker keeps awkward names, and is counted against the address that they first came from", async () => {
    const it = await aClubIn(subject.store);
    const names = ['O\'Brien "Jr" \\ 100%', "ソラール 🦀"];
    const save = (...pickers) => subject.store.savePicks(it.club, { set: SET, picks: [], pickers });
    await save(aPicker("uma"), aPicker("vic", { names: [], since: time(10) }), aPicker("wes", { since: time(10) }));
    await save(aPicker("uma", { names, holder: "work", since: time(10) }));
    await save(aPicker("xan", { since: time(20) }));
    const newcomers = { holders: ["home", "work"], since: time(5), until: time(15) };
    const rows = await subject.other.readPickers(it.slug, { members: ["uma", "vic", "UMA"], newcomers });
    expect(rows.newcomers).toEqual([{ holder: "home", count: 2 }]);
    expect(Object.fromEntries(rows.pickers.map(({ member, names }) => [member, names]))).toEqual({
      uma: names,
      vic: [],
    });
  });

  test("scoring moves the totals by the difference, so it can be repeated, corrected and taken back", async () => {
    const it = await aClubIn(subject.store);
    const score = (tallies) => subject.store.scorePicks(it.club, tallies, 0);
    for (const set of [SET, SET + 1]) await subject.store.savePicks(it.club, aBatch({ uma: ANN, vic: BOB }, set));
    const both = [...scoring(ANN, NIGHT), ...scoring(ANN, NIGHT, SET + 1)];
    expect([await score(both), await score(both)]).toEqual(["scored", "scored"]);
    expect(await totalsOf(it, NIGHT)).toEqual(["uma 80 2-0", "vic 0 0-2"]);
    await score(scoring(BOB, NIGHT + 1));
    expect([await totalsOf(it, NIGHT + 1), await totalsOf(it, ALL_TIME)]).toEqual([
      ["uma 0 0-1", "vic 40 1-0"],
      ["uma 40 1-1", "vic 40 1-1"],
    ]);
    await score(scoring(undefined, null));
    expect([await totalsOf(it, NIGHT + 1), await totalsOf(it, ALL_TIME)]).toEqual([[], ["uma 40 1-0", "vic 0 0-1"]]);
  });

  test("an old set's picks are dropped and its points stay", async () => {
    const it = await aClubIn(subject.store);
    for (const set of [SET, SET + 1]) await subject.store.savePicks(it.club, aBatch({ uma: ANN }, set));
    await subject.store.scorePicks(it.club, scoring(ANN, NIGHT), SET + 1);
    expect(await subject.store.readTallies(it.slug)).toMatchObject([{ set: SET + 1 }]);
    expect(await totalsOf(it, ALL_TIME)).toEqual(["uma 40 1-0"]);
  });

  test("a forgotten picker has no name, pick or total, and still counts against their address", async () => {
    const it = await aClubIn(subject.store);
    for (const set of [SET, SET + 1]) await subject.store.savePicks(it.club, aBatch({ uma: ANN, vic: ANN }, set));
    await subject.store.scorePicks(it.club, scoring(ANN, NIGHT), 0);
    await subject.store.forgetPicker(it.slug, "uma", "nobody");
    const counts = [SET, SET + 1].map(async (set) => countsIn(await subject.store.readTallies(it.slug, set)));
    expect(await Promise.all(counts)).toEqual([{ [ANN]: 2 }, { [ANN]: 1 }]);
    await subject.store.scorePicks(it.club, scoring(ANN, NIGHT, SET + 1), 0);
    expect(await totalsOf(it, ALL_TIME)).toEqual(["vic 80 2-0"]);
    const newcomers = { holders: ["home"], since: time(-1), until: time(1) };
    expect(await subject.store.readPickers(it.slug, { members: ["uma"], newcomers })).toEqual({
      pickers: [],
      newcomers: [{ holder: "home", count: 2 }],
    });
  });

  test("a pick that is stored just after its member was forgotten counts, without their names", async () => {
    const it = await aClubIn(subject.store);
    await subject.store.savePicks(it.club, aBatch({ uma: BOB }));
    await subject.other.forgetPicker(it.slug, "uma", "nobody");
    await subject.store.savePicks(it.club, { ...aBatch({ uma: ANN }), pickers: [] });
    await subject.store.scorePicks(it.club, scoring(ANN, NIGHT), 0);
    expect(await subject.store.readPickTotals(it.slug, NIGHT)).toEqual([
      { member: "uma", names: [], points: 40, right: 1, wrong: 0 },
    ]);
  });

  test("a deleted club's picks do not pass to the next club with its slug, and another club's stay", async () => {
    const [it, neighbour] = [await aClubIn(subject.store), await aClubIn(subject.store)];
    for (const { club } of [it, neighbour]) {
      await subject.store.savePicks(club, aBatch({ uma: ANN }));
      await subject.store.scorePicks(club, scoring(ANN, NIGHT), 0);
    }
    await it.change({ deleteClub: true });
    await aClubIn(subject.store, { ...aNewClub(it.slug), replaces: it.epoch });
    const { pickers } = await subject.store.readPickers(it.slug, { members: ["uma"] });
    expect([pickers, await subject.store.readTallies(it.slug), await totalsOf(it, ALL_TIME)]).toEqual([[], [], []]);
    expect(await totalsOf(neighbour, ALL_TIME)).toEqual(["uma 40 1-0"]);
  });
}
