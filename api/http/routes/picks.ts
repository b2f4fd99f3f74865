import { z } from "zod";
import { answers } from "../../club/contract/answers.ts";
import { bodies } from "../../club/contract/bodies.ts";
import { Refusal } from "../../club/contract/refusal.ts";
import { limits } from "../../club/state/limits.ts";
import { tidy } from "../../club/state/names.ts";
import { idSchema } from "../../club/state/schemas.ts";
import { checkToken, payForWork, readClub } from "../../service/gate.ts";
import { pickAsMember } from "../../service/members.ts";
import { relayPicks } from "../../service/picks/chat.ts";
import { readPickers, readPickStandings, readPicks } from "../../service/picks/reads.ts";
import { pickersWork } from "../read-work.ts";
import { type Call, CLUB, EDITORS, editorRoute, memberRoute, type Route, readRoute } from "../route.ts";
import { findNight, nightQuery, wholeNumber } from "./queries.ts";

const tableQuery = z.object({ night: nightQuery, limit: wholeNumber.pipe(z.number().min(1).max(1000)).default(1000) });
const chatText = z.string().max(100).overwrite(tidy);
const chatPick = bodies.relayChat.pick({ user: true, login: true }).extend({ name: chatText, choice: chatText });

/** Reads the top of the pickers' table with `read`, for the night that the query names. */
async function readTable<Rows>(
  { service, slug, caller, query }: Call & { query: z.infer<typeof tableQuery> },
  read: (...asked: Parameters<typeof readPickers>) => Promise<Rows | Refusal>,
): Promise<Rows | Refusal> {
  const stored = await readClub(service, slug);
  if (stored instanceof Refusal) return stored;
  const night = findNight(stored.club, query.night);
  if (night instanceof Refusal) return night;
  const limited = payForWork(service, stored, caller, pickersWork(query.limit));
  return limited ?? read(service, stored, { night: night?.id, limit: query.limit });
}

export const pickRoutes: Route[] = [
  readRoute(
    {
      name: "getPicks",
      method: "GET",
      path: `${CLUB}/picks`,
      summary: "Count the running set's picks",
      answer: answers.picks,
    },
    ({ service, slug }) => readPicks(service, slug),
  ),
  memberRoute(
    {
      name: "pick",
      method: "PUT",
      path: `${CLUB}/picks`,
      summary: "Pick a set's winner, or change the pick",
      body: z.strictObject({ set: idSchema, fighter: idSchema }),
      answer: answers.picked,
    },
    (call) => pickAsMember(call, call.body),
  ),
  editorRoute(
    {
      name: "relayPicks",
      method: "POST",
      path: `${CLUB}/picks/chat`,
      summary: "Pass on chat users' picks",
      who: EDITORS,
      body: z.strictObject({ picks: z.array(chatPick).min(1).max(limits.relayedPicks) }),
      answer: answers.relayedPicks,
    },
    ({ service, editor, body }) => relayPicks(service, editor, body.picks),
  ),
  readRoute(
    {
      name: "getPickStandings",
      method: "GET",
      path: `${CLUB}/picks/standings`,
      summary: "Read the best pickers, for one night or all time",
      query: tableQuery,
      answer: answers.pickStandings,
    },
    async (call) => {
      const standings = await readTable(call, readPickStandings);
      return standings instanceof Refusal ? standings : { standings };
    },
  ),
  editorRoute(
    {
      name: "getPickers",
      method: "GET",
      path: `${CLUB}/pickers`,
      summary: "Read the best pickers, with the names that wait for approval",
      who: EDITORS,
      query: tableQuery,
      answer: answers.pickers,
    },
    async (call) => {
      const pickers = (await checkToken(call.service, call.editor)) ?? (await readTable(call, readPickers));
      return pickers instanceof Refusal ? pickers : { pickers };
    },
  ),
];
