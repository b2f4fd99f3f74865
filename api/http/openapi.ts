import { OpenAPIHono, type RouteConfig } from "@hono/zod-openapi";
import { z } from "zod";
import { answers } from "../club/contract/answers.ts";
import type { Route } from "./route.ts";

const methods = { GET: "get", POST: "post", PUT: "put", PATCH: "patch", DELETE: "delete" } as const;

const key = z.string().max(255).optional().describe("A repeat with the same key gets the first answer");
const age = z.int().min(0).optional().describe("Seconds since the edit was made, if it waited to be sent");

function headers({ takesIdempotencyKey, takesAge }: Route): z.ZodObject {
  return z.object({
    ...(takesIdempotencyKey && { "Idempotency-Key": key }),
    ...(takesAge && { "Ringside-Age": age }),
  });
}

function pathParameters(path: string): z.ZodObject {
  const names = path.match(/(?<=\{)\w+/g) ?? [];
  return z.object(Object.fromEntries(names.map((name) => [name, name === "id" ? z.int() : z.string()])));
}

function access({ who }: Route): Pick<RouteConfig, "security" | "description"> {
  if (who === "anyone") return { security: [] };
  if (who === "ticket" || who === "member") return { security: [{ [who]: [] }] };
  return { security: [{ token: [] }], description: `For: ${who.join(", ")}.` };
}

function requestBody({ body, fileTypes }: Route): NonNullable<RouteConfig["request"]>["body"] {
  if (fileTypes)
    return { required: true, content: Object.fromEntries(fileTypes.map((type) => [type, { schema: {} }])) };
  return body && { required: !body.safeParse({}).success, content: { "application/json": { schema: body } } };
}

function operation(route: Route): RouteConfig {
  const { answer } = route;
  return {
    operationId: route.name,
    method: methods[route.method],
    path: route.path,
    summary: route.summary,
    ...access(route),
    request: {
      params: pathParameters(route.path),
      query: route.query,
      headers: headers(route),
      body: requestBody(route),
    },
    responses: {
      [answer ? (route.status ?? 200) : 204]: {
        description: "Done",
        content: answer && { [route.answerType ?? "application/json"]: { schema: answer } },
      },
      default: { description: "Refused", content: { "application/problem+json": { schema: answers.problem } } },
    },
  };
}

export function describe(routes: Route[]): object {
  const api = new OpenAPIHono();
  const schemes = {
    token: "From logging in, or a key",
    ticket: "From signing up, or a member's secret",
    member: "`member.SECRET`, with a secret that the client makes",
  };
  for (const [name, description] of Object.entries(schemes)) {
    api.openAPIRegistry.registerComponent("securitySchemes", name, { type: "http", scheme: "bearer", description });
  }
  for (const route of routes) api.openAPIRegistry.registerPath(operation(route));
  return api.getOpenAPI31Document({ openapi: "3.1.0", info: { title: "Ringside", version: "1" } });
}
