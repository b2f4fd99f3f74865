import { titlesOn } from "../../api/club/figures/bracket/answers.ts";
import { latestBracket } from "../../api/club/figures/bracket/bracket.ts";
import { recapOf } from "../../api/club/figures/history.ts";
import { foughtNight, lastActive, tonight } from "../../api/club/figures/nights.ts";
import { pairOf, shownPair } from "../../api/club/figures/pairs.ts";
import { scoreOf } from "../../api/club/figures/score.ts";
import { setsFoughtTonight } from "../../api/club/figures/sets.ts";
import { standings } from "../../api/club/figures/standings.ts";

/** Every figure that the live page and the overlay compute. */
export function figuresOf(club) {
  const nights = [tonight(club), foughtNight(club) ?? tonight(club)];
  const pair = shownPair(club);
  return {
    tables: [undefined, ...nights].map((night) => standings(club, night?.id)),
    recaps: nights.map((night) => recapOf(club, night)),
    tournament: [latestBracket(club), nights.map(({ id }) => titlesOn(club, id))],
    fought: setsFoughtTonight(club),
    rest: [
      pair && pairOf(club, pair),
      scoreOf(club),
      lastActive(club),
      foughtNight(club),
      club.rounds.at(-1),
      club.upcoming,
    ],
  };
}
