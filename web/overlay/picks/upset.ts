import { shareOf } from "../../../api/club/picks/open.ts";
import type { Club } from "../../../api/club/state/schemas.ts";
import { t } from "../../browser/words.ts";
import type { Moment } from "../moments.ts";

/** With fewer picks than this, the split is a few friends' guesses and not a crowd's opinion. */
const LEAST_PICKS = 10;
/** A win is an upset if no more than this share of the crowd picked the winner. */
const MOST_SHARE = 0.25;

/**
 * The banner to show in place of `moment`, if that ended a set whose winner beat the crowd's clear favourite. An upset
 * is rarer news than a new champion or a broken streak, so it outranks them. A tournament's winner outranks it.
 */
export function asUpset(club: Club, moment: Moment): Moment | undefined {
  const { decided, winner, tournamentChampion } = moment;
  if (!decided || winner === null || tournamentChampion) return undefined;
  const counts = club.sets.findLast(({ id }) => id === decided)?.counts ?? [];
  const picks = counts.reduce((sum, count) => sum + count.picks, 0);
  const share = shareOf(counts, winner) ?? 1;
  if (picks < LEAST_PICKS || share > MOST_SHARE) return undefined;
  const odds = t("crowd.odds", { right: Math.round(share * picks), picks });
  return { ...moment, kind: "upset", headline: t("crowd.upset"), odds, ended: undefined };
}
