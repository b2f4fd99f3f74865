import { z } from "zod";
import { answers } from "../../club/contract/answers.ts";
import { textSchema } from "../../club/contract/body-kit.ts";
import { earlierSchema } from "../../club/state/earlier.ts";
import { limits } from "../../club/state/limits.ts";
import { clubSchema, settingsSchema, shortClubSchema } from "../../club/state/schemas.ts";
import { SLUG } from "../../club/state/slugs.ts";
import { deleteClub } from "../../service/access.ts";
import { createClub } from "../../service/create-club.ts";
import { withEarlierStates } from "../../service/delayed-reads.ts";
import { countViewers, negotiate } from "../../service/live.ts";
import { readLobby } from "../../service/lobby.ts";
import { readBackstage, updatesSince } from "../../service/log-reads.ts";
import { passwordSchema } from "../../service/passwords.ts";
import { repeatLatest } from "../../service/repeat-latest.ts";
import { catchingUpWork, delayWork } from "../read-work.ts";
import { anonymousRoute, CLUB, EDITORS, editorRoute, type Route, readRoute } from "../route.ts";
import { viewRoute } from "../view-route.ts";
import { passwordBody } from "./access.ts";
import { wholeNumber } from "./queries.ts";

const audience = z
  .enum(["viewer", "crew"])
  .default("viewer")
  .describe("Crew are not counted as watching, and their checks have the latest update sent to everyone again");

const delayQuery = z.object({
  delay: z
    .union([z.literal("club"), wholeNumber.pipe(z.number().max(limits.delaySeconds))])
    .optional()
    .describe("Seconds, or `club` for the club's own delay. The answer then has the states within it, in `earlier`."),
});

export const clubRoutes: Route[] = [
  anonymousRoute(
    {
      name: "createClub",
      method: "POST",
      path: "/api/clubs",
      summary: "Create a club",
      body: z.strictObject({
        title: textSchema("title"),
        password: passwordSchema,
        slug: z.string().toLowerCase().regex(SLUG, "input.slug").optional(),
        rotation: settingsSchema.shape.rotation.optional(),
        wordFilter: settingsSchema.shape.wordFilter.optional(),
        createKey: z.string().optional().describe("Needed when the server sets RINGSIDE_CREATE_KEY"),
      }),
      status: 201,
      answer: answers.created,
    },
    ({ service, caller, body }) => createClub(service, caller, body),
  ),
  viewRoute(
    {
      name: "getClub",
      path: CLUB,
      summary: "Read a club's whole state",
      query: delayQuery,
      answer: clubSchema.extend({ earlier: earlierSchema }).meta({ id: "Club" }),
      work: delayWork,
    },
    (whole, { service, query }) => withEarlierStates(service, { whole, held: whole }, query.delay),
  ),
  viewRoute(
    {
      name: "getShortClub",
      path: `${CLUB}/live`,
      summary: "Read a club with its older rounds folded",
      query: delayQuery,
      answer: shortClubSchema.extend({ earlier: earlierSchema }).meta({ id: "ShortClub" }),
      work: delayWork,
    },
    (whole, { service, query }) =>
      withEarlierStates(service, { whole, held: service.clubs.shortForm(whole) }, query.delay),
  ),
  editorRoute(
    { name: "deleteClub", method: "DELETE", path: CLUB, summary: "Delete a club", who: ["owner"], body: passwordBody },
    ({ service, editor, body }) => deleteClub(service, editor, body.password),
  ),
  viewRoute(
    {
      name: "getUpdates",
      path: `${CLUB}/updates`,
      summary: "Read the updates after a version; 410 means read the state again",
      query: z.object({
        epoch: z.string().max(64).optional(),
        after: wholeNumber,
        editedAt: z.string().max(64).optional().describe("Of the state that the caller has"),
        audience,
      }),
      answer: answers.updates,
      etagWithoutBuild: true,
      work: (club, { after }) => catchingUpWork(club, after),
      onRead: (stored, { service, caller, query }) =>
        query.audience === "crew" ? repeatLatest(service, stored, caller.log) : undefined,
    },
    (_, { service, query }, stored) => updatesSince(service, stored, query),
  ),
  readRoute(
    {
      name: "negotiate",
      method: "POST",
      path: `${CLUB}/negotiate`,
      summary: "Get a WebSocket URL that follows the club",
      query: z.object({ audience }),
      answer: answers.socket,
    },
    ({ service, caller, slug, origin, query }) => negotiate(service, { club: slug, origin, ...query }, caller.log),
  ),
  readRoute(
    {
      name: "getViewers",
      method: "GET",
      path: `${CLUB}/viewers`,
      summary: "Count who is watching",
      answer: answers.viewers,
    },
    ({ service, caller, slug }) => countViewers(service, slug, caller.log),
  ),
  editorRoute(
    {
      name: "getLobby",
      method: "GET",
      path: `${CLUB}/lobby`,
      summary: "Read the lobby's password",
      who: EDITORS,
      answer: answers.lobby,
    },
    ({ service, editor }) => readLobby(service, editor),
  ),
  editorRoute(
    {
      name: "getBackstage",
      method: "GET",
      path: `${CLUB}/backstage`,
      summary: "Read what only editors see: activity, undo steps, waiting sign-ups and blocked names",
      who: EDITORS,
      answer: answers.backstage,
    },
    ({ service, editor }) => readBackstage(service, editor),
  ),
];
