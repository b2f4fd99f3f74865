import fc from "fast-check";
import { expect, test } from "vitest";
import { lists } from "../../api/club/state/lists.ts";
import { applyRows, diffRows } from "../../api/club/sync/rows.ts";
import { MANY_CASES } from "../support/seed.ts";

const byTime = lists.rounds.order;
const applyRounds = (rounds, change) => applyRows(rounds, change, lists.rounds);

// Few times among many ids, so that rounds often tie on time.
const roundOf = (id, note = null) => ({ id, at: `2030-01-0${1 + ((id * 7) % 3)}`, note });
const anId = fc.integer({ min: 1, max: 20 });
const aHistory = fc.uniqueArray(anId).map((ids) => Object.freeze(ids.map((id) => roundOf(id)).sort(byTime)));
const aLoneChange = fc.oneof(
  anId.map((id) => ({ put: [roundOf(id, "changed")] })),
  anId.map((id) => ({ remove: [id] })),
);

test("one round added, corrected or removed anywhere in a history lands where a sort would put it", MANY_CASES, () => {
  const property = fc.property(aHistory, aLoneChange, (rounds, change) => {
    expect(applyRounds(rounds, change)).toEqual(applyRows(rounds, change, { order: byTime }));
  });
  fc.assert(property, { numRuns: 500 });
});

test(
  "the difference between two histories leads from either to the other, however often it is asked for",
  MANY_CASES,
  () => {
    const property = fc.property(aHistory, fc.array(aLoneChange), (before, changes) => {
      const after = changes.reduce(applyRounds, before);
      for (const _ of "12") {
        expect(applyRounds(before, diffRows(before, after))).toEqual(after);
        expect(applyRounds(after, diffRows(after, before))).toEqual(before);
      }
    });
    fc.assert(property, { numRuns: 500 });
  },
);

test("a row that loses an optional field has changed", () => {
  expect(diffRows([{ id: 1, sentBack: true }], [{ id: 1 }])).toEqual({ put: [{ id: 1 }] });
});
