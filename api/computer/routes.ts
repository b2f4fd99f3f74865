// The routes behind the "This computer" page. They are not part of the public API, and do not exist on Azure.
import { z } from "zod";
import { refuse } from "../club/contract/refusal.ts";
import { TUNNEL_KINDS } from "../club/contract/sharing.ts";
import { nothingHere } from "../http/problems.ts";
import { anonymousRoute, type Handler, type Input, type Route } from "../http/route.ts";
import { passwordSchema } from "../service/passwords.ts";
import { sameSecret } from "../service/tokens.ts";
import type { Computer } from "./computer.ts";

const wrongSecret = refuse("bad-token", "refusal.oldComputerLink");

export function computerRoutes(computer: Computer): Route[] {
  function route<Body>(
    method: Route["method"],
    path: string,
    handle: Handler<Input<Body, unknown>, unknown>,
    body?: z.ZodType<Body>,
  ): Route {
    const open = anonymousRoute({ name: "computer", summary: "", method, path: `/api/computer${path}`, body }, handle);
    return {
      ...open,
      writes: method !== "GET",
      async serve(call) {
        const { tunnelled, token = "" } = call.caller;
        if (tunnelled) return nothingHere;
        return sameSecret(token, computer.secret) ? open.serve(call) : wrongSecret;
      },
    };
  }

  const choice = z.strictObject({ kind: z.enum(TUNNEL_KINDS).optional() });
  const password = z.strictObject({ password: passwordSchema });
  return [
    route("GET", "", () => computer.view()),
    route("PUT", "/sharing", ({ body }) => computer.sharing.start(body.kind), choice),
    route("DELETE", "/sharing", () => computer.sharing.stop()),
    route("PUT", "/clubs/{slug}/password", ({ slug, body }) => computer.resetPassword(slug, body.password), password),
    route("POST", "/snapshots", () => computer.backUpNow()),
    route("GET", "/snapshots/{name}", ({ parameters }) => computer.clubsIn(parameters.name)),
    route("POST", "/snapshots/{name}/{slug}", ({ parameters, slug }) => computer.restoreClub(parameters.name, slug)),
    route("POST", "/quit", () => computer.quit()),
  ];
}
