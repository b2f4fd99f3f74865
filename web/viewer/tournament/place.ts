import { turnOf } from "../../../api/club/figures/bracket/order.ts";
import { championOf, currentBracket } from "../../../api/club/figures/bracket/placings.ts";
import { tonight } from "../../../api/club/figures/nights.ts";
import { minutesOf } from "../../../api/club/figures/pace.ts";
import { lineup, nightSeats, seatOf } from "../../../api/club/rules/lineup.ts";
import type { Club } from "../../../api/club/state/schemas.ts";
import { t } from "../../browser/words.ts";
import type { LiveAndShown, Place } from "../signup/place.ts";

function waitIn(shown: Club, fighter: number): Place["words"] {
  const turn = turnOf(shown, fighter);
  if (!turn?.ahead) return ["In the tournament", "Your next set shows here in a moment."];
  const time = turn.ms === null ? "The wait can be estimated after a few rounds." : `About ${minutesOf(turn.ms)} min.`;
  return [t("tournament.upAfter", { sets: turn.ahead }), time];
}

/** A fighter's place while a tournament runs. Undefined if their only place is in the queue. */
export function entrantsPlace({ live, shown }: LiveAndShown, fighter: number): Place | undefined {
  const ahead = turnOf(live, fighter)?.ahead;
  if (ahead === 0) return { stage: "seated", words: ["In the ring", "Good luck."] };
  if (ahead === 1) return { stage: "next", words: ["Next in the tournament", "Get ready."] };
  // Any viewer can look up any entrant's status. So an entrant who is out in the live club counts as still playing
  // until they are out in the delayed club too, or the page would spoil the stream.
  if (ahead || turnOf(shown, fighter)) return { stage: "queued", words: waitIn(shown, fighter) };
  if (seatOf(nightSeats(live), fighter))
    return { stage: "queued", words: ["After the tournament", "Your seat waits."] };
  if (lineup(live).has(fighter)) return undefined;
  return { stage: "queued", words: ["Your tournament is over", "Thanks for fighting."] };
}

/** The winner of the latest tournament, if it was fought tonight. */
export function championTonight(club: Club): number | undefined {
  const bracket = currentBracket(club, tonight(club).id);
  return bracket && championOf(bracket);
}
