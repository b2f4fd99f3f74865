import { z } from "zod";
import { type Answer, answers } from "../../club/contract/answers.ts";
import { Refusal } from "../../club/contract/refusal.ts";
import { titlesOf, titlesOn, tournamentOf } from "../../club/figures/bracket/answers.ts";
import { latestBracket } from "../../club/figures/bracket/bracket.ts";
import { profileOf, recapOf } from "../../club/figures/history.ts";
import { nightNamed } from "../../club/figures/nights.ts";
import { fightOf, scoreOf } from "../../club/figures/score.ts";
import { type RoundPage, searching } from "../../club/figures/search.ts";
import { standings } from "../../club/figures/standings.ts";
import { noFighter } from "../../club/rules/fighters.ts";
import { noNight } from "../../club/rules/nights.ts";
import { noRound } from "../../club/rules/rounds.ts";
import { noTournament } from "../../club/rules/tournament.ts";
import { english } from "../../runtime/english.ts";
import { forEachInSlices } from "../../runtime/time-slices.ts";
import { readPickStandings } from "../../service/picks/reads.ts";
import { digest } from "../../service/tokens.ts";
import type { StoredClub } from "../../store/store.ts";
import { countingWork, readingWork } from "../read-work.ts";
import { type Call, CLUB, type Route } from "../route.ts";
import { viewRoute } from "../view-route.ts";
import { findNight, nightQuery, wholeNumber } from "./queries.ts";

/** The best three pickers of the night in a request's path. Undefined if the club takes no picks. */
async function bestPickers(stored: StoredClub, { service, parameters }: Call): Promise<Answer<"recap">["bestPickers"]> {
  const night = stored.club.picks && nightNamed(stored.club, parameters.night);
  const best = night ? await readPickStandings(service, stored, { night: night.id, limit: 3 }) : undefined;
  return best instanceof Refusal ? undefined : best;
}

export const historyRoutes: Route[] = [
  viewRoute(
    {
      name: "getMatch",
      path: `${CLUB}/match`,
      summary: "Read who is seated and the set's score",
      answer: answers.match,
    },
    (club) => {
      const { a, b } = fightOf(club);
      return { a, b, score: scoreOf(club) };
    },
  ),
  viewRoute(
    {
      name: "getStandings",
      path: `${CLUB}/standings`,
      summary: "Read the standings, for one night or all time",
      query: z.object({ night: nightQuery }),
      answer: answers.standings,
      work: countingWork,
    },
    (club, { query }) => {
      const night = findNight(club, query.night);
      return night instanceof Refusal ? night : { standings: standings(club, night?.id) };
    },
  ),
  viewRoute(
    {
      name: "searchRounds",
      path: `${CLUB}/rounds`,
      summary: "Search the rounds, newest first",
      query: z.object({
        search: z.string().max(100).optional().describe("Words to find in names, notes and dates"),
        night: nightQuery,
        fighter: wholeNumber.optional(),
        before: wholeNumber.optional().describe("Go on from the round with this id"),
        limit: wholeNumber.pipe(z.number().min(1).max(500)).default(50),
      }),
      answer: answers.rounds,
      work: (club, { search }) => (search ? readingWork(club) : countingWork(club)),
    },
    async (club, { query }) => {
      if (query.before !== undefined && !club.rounds.some(({ id }) => id === query.before)) return noRound;
      const night = findNight(club, query.night);
      if (night instanceof Refusal) return night;
      const page: RoundPage = { rounds: [], more: false };
      await forEachInSlices(searching(club, { ...query, night: night?.id }, page), () => undefined);
      return page;
    },
  ),
  viewRoute(
    {
      name: "getFighter",
      path: `${CLUB}/fighters/{id}`,
      summary: "Read a fighter's record, ratings and opponents",
      answer: answers.profile,
      work: (club) => 3 * countingWork(club),
    },
    (club, { id }) => {
      const profile = profileOf(club, id);
      return profile ? { ...profile, titles: titlesOf(club, id) } : noFighter;
    },
  ),
  viewRoute(
    {
      name: "getNight",
      path: `${CLUB}/nights/{night}`,
      summary: "Read the recap of a night, by its id or `current`",
      answer: answers.recap,
      work: (club) => 3 * countingWork(club),
      changesWith: async (stored, call) =>
        stored.club.picks ? digest(JSON.stringify((await bestPickers(stored, call)) ?? "")) : "",
    },
    async (club, call, stored) => {
      const night = findNight(club, call.parameters.night) ?? noNight;
      if (night instanceof Refusal) return night;
      return {
        ...recapOf(club, night),
        titles: titlesOn(club, night.id),
        bestPickers: await bestPickers(stored, call),
      };
    },
  ),
  viewRoute(
    {
      name: "getTournament",
      path: `${CLUB}/tournament`,
      summary: "Read the latest tournament: its sets, placings and champion",
      answer: answers.tournament,
    },
    (club) => {
      const bracket = latestBracket(club);
      return bracket ? tournamentOf(club, bracket, english) : noTournament;
    },
  ),
];
