import { z } from "zod";
import { Payload, Reply } from "../reply.ts";
import type { Route } from "../route.ts";
import { accessRoutes } from "./access.ts";
import { botRoute } from "./bots.ts";
import { clubRoutes } from "./clubs.ts";
import { editRoutes } from "./edits.ts";
import { fileRoutes } from "./files.ts";
import { historyRoutes } from "./history.ts";
import { memberRoutes } from "./members.ts";
import { pickRoutes } from "./picks.ts";
import { remoteRoute } from "./remote.ts";
import { getSignupRoute, viewerRoutes } from "./signups.ts";
import { healthRoute, siteRoute } from "./site.ts";
import { textRoutes } from "./text.ts";

let description: Promise<Payload> | undefined;

/** Every route of the API. The Node server, the Azure Functions and the OpenAPI document are all made from this. */
export const routes: Route[] = [
  ...clubRoutes,
  ...accessRoutes,
  ...historyRoutes,
  ...editRoutes,
  getSignupRoute,
  ...Object.values(viewerRoutes),
  ...memberRoutes,
  ...pickRoutes,
  ...fileRoutes,
  ...textRoutes,
  remoteRoute,
  botRoute,
  healthRoute,
  siteRoute,
  {
    name: "openApi",
    method: "GET",
    path: "/api/openapi.json",
    summary: "Read this description",
    who: "anyone",
    writes: false,
    answer: z.looseObject({ openapi: z.string() }),
    async serve() {
      // Imported on demand, to keep the OpenAPI generator out of a cold start.
      description ??= import("../openapi.ts").then(({ describe }) => Payload.json(describe(routes)));
      return new Reply(200, await description);
    },
  },
];
