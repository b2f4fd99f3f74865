import { countsOf } from "../../club/picks/scoring.ts";
import type { Decision } from "../../club/rules/decide.ts";
import type { FullClub } from "../../club/state/backstage.ts";
import { replaceRow } from "../../club/sync/rows.ts";
import type { Store } from "../../store/store.ts";

/**
 * If an edit decides the running set, this writes the crowd's split into that set's row. It then reaches every page in
 * the result's own update, and none has to fetch it. Scoring does not use it, since one more batch of picks may be
 * stored before the edit is.
 */
export async function withFinalCounts(store: Store, before: FullClub, decision: Decision): Promise<Decision> {
  const { club, change } = decision;
  const { sets = {} } = change.patch;
  const set = sets.put?.find(({ id, abandoned, forfeit }) => id === before.match.set && !abandoned && !forfeit);
  const tallies = set && club.picks && !set.counts ? await store.readTallies(club.slug, set.id) : [];
  if (!set || !sets.put || tallies.length === 0) return decision;
  const counted = { ...set, counts: countsOf(club, set, tallies) };
  return {
    ...decision,
    club: { ...club, sets: replaceRow(club.sets, counted) },
    change: { ...change, patch: { ...change.patch, sets: { ...sets, put: replaceRow(sets.put, counted) } } },
  };
}
