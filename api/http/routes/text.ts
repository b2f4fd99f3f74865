import { z } from "zod";
import { Refusal } from "../../club/contract/refusal.ts";
import { isNightOver } from "../../club/figures/nights.ts";
import { fighterLine, matchLine, queueLine, standingsLine, tournamentLine } from "../../club/wording/lines.ts";
import { english } from "../../runtime/english.ts";
import type { StoredClub } from "../../store/store.ts";
import { countingWork } from "../read-work.ts";
import { Payload } from "../reply.ts";
import { type Call, CLUB, type Route } from "../route.ts";
import { viewRoute } from "../view-route.ts";
import { findNight, nightQuery } from "./queries.ts";

const line = (text: string): Payload => new Payload(text, "text/plain; charset=utf-8");
const plain = { answer: z.string(), answerType: "text/plain" };

const whetherOver = ({ club }: StoredClub, { service }: Call): string =>
  isNightOver(club, service.now()) ? "-over" : "";

export const textRoutes: Route[] = [
  viewRoute(
    {
      name: "getMatchText",
      path: `${CLUB}/text/match`,
      summary: "Say who is fighting, in one line",
      changesWith: whetherOver,
      ...plain,
    },
    (club, { service }) => line(matchLine(club, english, isNightOver(club, service.now()))),
  ),
  viewRoute(
    {
      name: "getQueueText",
      path: `${CLUB}/text/queue`,
      summary: "Say who is next, in one line",
      changesWith: whetherOver,
      ...plain,
    },
    (club, { service }) => line(queueLine(club, english, isNightOver(club, service.now()))),
  ),
  viewRoute(
    {
      name: "getTournamentText",
      path: `${CLUB}/text/tournament`,
      summary: "Say how the latest tournament stands, in one line",
      ...plain,
    },
    (club) => line(tournamentLine(club, english)),
  ),
  viewRoute(
    {
      name: "getStandingsText",
      path: `${CLUB}/text/standings`,
      summary: "Say who leads, in one line",
      query: z.object({ night: nightQuery }),
      work: countingWork,
      ...plain,
    },
    (club, { query }) => {
      const night = findNight(club, query.night);
      return night instanceof Refusal ? night : line(standingsLine(club, english, night?.id));
    },
  ),
  viewRoute(
    {
      name: "getFighterText",
      path: `${CLUB}/text/fighter`,
      summary: "Give a fighter's record, in one line",
      query: z.object({ name: z.string().max(500) }),
      work: countingWork,
      ...plain,
    },
    (club, { query }) => line(fighterLine(club, english, query.name)),
  ),
];
