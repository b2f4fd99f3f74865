// The type of a row in the route table, and a builder for each kind of route. Read and editor routes check the caller's
// access and rate limit before they read any input.

import { z } from "zod";
import type { Role } from "../club/contract/answers.ts";
import { Refusal } from "../club/contract/refusal.ts";
import type { Identity } from "../club/members/links.ts";
import { admitEditor, admitReader, type Editor } from "../service/gate.ts";
import type { Caller, Service } from "../service/service.ts";
import { memberWith } from "../service/tokens.ts";
import { parseInput, readAge, readIdempotencyKey, readJson } from "./input.ts";
import type { PayloadCache } from "./payload-cache.ts";
import { Payload, Reply } from "./reply.ts";

export const CLUB = "/api/clubs/{slug}";
export const EDITORS: Role[] = ["owner", "helper"];

/** What a route's handler is given: the request, its path parameters, and the server's shared objects. */
export interface Call {
  service: Service;
  payloads: PayloadCache;
  build: string;
  request: Request;
  caller: Caller;
  /** The origin (scheme, host and port) at which the caller reached this server. */
  origin: string;
  slug: string;
  /** The path's `{id}` parameter. If it is missing or not a number, this is 0, which matches no row. */
  id: number;
  parameters: Record<string, string>;
}

export interface RouteSpec<Body = unknown, Query = unknown, Result = unknown> {
  /** The name of the Azure Function, and of the OpenAPI operation. */
  name: string;
  method: "GET" | "POST" | "PUT" | "PATCH" | "DELETE";
  path: string;
  summary: string;
  query?: z.ZodObject & z.ZodType<Query>;
  body?: z.ZodType<Body>;
  /** The media types of a body that the handler reads for itself. */
  fileTypes?: string[];
  /** The schema of the response body. A route that answers 204 has none. */
  answer?: z.ZodType<Result>;
  /** The answer's media type, where it is not JSON. */
  answerType?: string;
  status?: 201;
  /** Whether it takes an Idempotency-Key. */
  takesIdempotencyKey?: boolean;
  /** Whether it takes a Ringside-Age. */
  takesAge?: boolean;
}

export interface Route extends RouteSpec {
  /** Who may call it: anyone, a viewer with a sign-up ticket, a member, or a token with one of these roles. */
  who: "anyone" | "ticket" | "member" | Role[];
  /** Whether the route can change anything. If so, the caller's IP address must be known. */
  writes: boolean;
  /** Builds the reply to a refusal. The default is an `application/problem+json` body. */
  refused?(refusal: Refusal): Reply;
  serve(call: Call): Promise<Reply | Refusal>;
}

export interface Input<Body, Query> {
  body: Body;
  query: Query;
  key: string | undefined;
  ageMs: number;
}

type Outcome<Result> = NoInfer<Result> | Reply | Refusal;
export type Handler<Given, Result> = (call: Call & Given) => Outcome<Result> | Promise<Outcome<Result>>;

/** The schema for input that is not checked. The handler sees that value as `unknown`. */
const anything = z.any();
/** The schema for input that must be empty. Piping it into `anything` only gives it that schema's TypeScript type. */
const noFields = z.strictObject({}).pipe(anything);

/**
 * Parses the query string. A DELETE route with no query schema refuses any parameter. Otherwise `DELETE
 * /upcoming?id=5`, meant to remove one entry, would empty the whole queue.
 */
function readQuery<Body, Query>(spec: RouteSpec<Body, Query>, request: Request): Query | Refusal {
  const schema = spec.query ?? (spec.method === "DELETE" ? noFields : undefined);
  const search = schema && Object.fromEntries(new URL(request.url).searchParams);
  return parseInput<Query>(schema ?? anything, search, "input.badQuery");
}

/** Parses the JSON body. A route that takes no body refuses any field, so that none is silently ignored. */
async function readBody<Body, Query>(spec: RouteSpec<Body, Query>, request: Request): Promise<Body | Refusal> {
  if (spec.method === "GET" || spec.fileTypes) return parseInput<Body>(anything, undefined, "input.badBody");
  return readJson<Body>(request, spec.body ?? noFields);
}

async function readInput<Body, Query>(
  spec: RouteSpec<Body, Query>,
  { request }: Call,
): Promise<Input<Body, Query> | Refusal> {
  const query = readQuery(spec, request);
  if (query instanceof Refusal) return query;
  const key = spec.takesIdempotencyKey ? readIdempotencyKey(request) : undefined;
  if (key instanceof Refusal) return key;
  const ageMs = spec.takesAge ? readAge(request) : 0;
  if (ageMs instanceof Refusal) return ageMs;
  const body = await readBody(spec, request);
  return body instanceof Refusal ? body : { body, query, key, ageMs };
}

async function run<Body, Query, Result, Given>(
  spec: RouteSpec<Body, Query, Result>,
  call: Call & Given,
  handle: Handler<NoInfer<Given> & Input<Body, Query>, Result>,
): Promise<Reply | Refusal> {
  const input = await readInput(spec, call);
  if (input instanceof Refusal) return input;
  const result = await handle({ ...call, ...input });
  if (result instanceof Refusal || result instanceof Reply) return result;
  return result === undefined ? new Reply(204) : new Reply(spec.status ?? 200, Payload.json(result));
}

/** A route that changes nothing. It is charged to the rate limit for reads. */
export function readRoute<Body, Query, Result = undefined>(
  spec: RouteSpec<Body, Query, Result> & { who?: "ticket" },
  handle: Handler<Input<Body, Query>, Result>,
): Route {
  return {
    who: "anyone",
    ...spec,
    writes: false,
    serve: async (call) => (await admitReader(call.service, call.slug, call.caller)) ?? run(spec, call, handle),
  };
}

/** A route that writes without a token. Its handler must charge the rate limits for anonymous callers. */
export function anonymousRoute<Body, Query, Result = undefined>(
  spec: RouteSpec<Body, Query, Result> & { who?: "ticket" },
  handle: Handler<Input<Body, Query>, Result>,
): Route {
  return { who: "anyone", ...spec, writes: true, serve: (call) => run(spec, call, handle) };
}

/** A route for a member of the viewer page. A GET is charged as a read. Any other handler charges its own limits. */
export function memberRoute<Body, Query, Result = undefined>(
  spec: RouteSpec<Body, Query, Result>,
  handle: Handler<{ member: Identity } & Input<Body, Query>, Result>,
): Route {
  const writes = spec.method !== "GET";
  return {
    ...spec,
    who: "member",
    writes,
    async serve(call) {
      const member = memberWith(call.caller.token);
      if (member instanceof Refusal) return member;
      const limited = writes ? undefined : await admitReader(call.service, call.slug, call.caller);
      return limited ?? run(spec, { ...call, member }, handle);
    },
  };
}

export function editorRoute<Body, Query, Result = undefined>(
  spec: RouteSpec<Body, Query, Result> & { who: Role[] },
  handle: Handler<{ editor: Editor } & Input<Body, Query>, Result>,
): Route {
  return {
    ...spec,
    writes: spec.method !== "GET",
    async serve(call) {
      const editor = await admitEditor(call.service, call.slug, call.caller, spec.who);
      return editor instanceof Refusal ? editor : run(spec, { ...call, editor }, handle);
    },
  };
}

/** Takes the token from the `key` query parameter if there is one, for callers that cannot set headers. */
export function withTokenFromQuery(call: Call): Call {
  const token = new URL(call.request.url).searchParams.get("key") || call.caller.token;
  return { ...call, caller: { ...call.caller, token } };
}
