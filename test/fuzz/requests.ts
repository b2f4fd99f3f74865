// Generates requests for a route: a valid request, with up to two mutations.
import fc from "fast-check";
import { z } from "zod";
import { hostileText, hostileValue, likely, likelyId, likelyText, NAMES } from "./values.ts";

export const CREDENTIALS = [
  "owner",
  "helper",
  "remote",
  "chat",
  "ticket",
  "member",
  "ended",
  "forged",
  "foreign",
  "none",
];
const HEADERS = [
  ...["authorization", "idempotency-key", "content-type", "content-encoding", "accept-encoding", "if-none-match"],
  ...["x-forwarded-for", "x-forwarded-proto", "origin", "sec-fetch-site", "sec-purpose", "user-agent", "range"],
];

const fieldsOf = (schema) => likely(z.toJSONSchema(schema, { io: "input" }));
const name = fc.constantFrom(...NAMES);
const cells = fc.tuple(name, name, fc.constantFrom("a", "b", "draw"), fc.constantFrom("2024-03-31", "31/03/24 20:15"));
const sheet = fc
  .array(cells, { minLength: 1, maxLength: 3 })
  .map((rows) => ["a,b,outcome,date", ...rows.map((row) => row.join())].join("\n"));

function validRequest(route) {
  const { path, who } = route;
  const segments = [...path.matchAll(/(\w+)\/\{(\w+)\}/g)].filter(([, , name]) => name !== "slug");
  return fc.record({
    method: fc.constant(route.method),
    path: fc.constant(path),
    segments: fc.record(
      Object.fromEntries(segments.map(([, list, name]) => [name, name === "id" ? likelyId(list) : likelyText(name)])),
    ),
    // Some requests succeed only without a query.
    query: route.query ? fc.oneof(fieldsOf(route.query), fc.constant({})) : fc.constant({}),
    headers: fc.record({ "idempotency-key": fc.nat(30).map(String) }, { requiredKeys: [] }),
    credential: fc.constantFrom(...(who === "anyone" ? CREDENTIALS : [who].flat())),
    body: route.fileTypes ? sheet : route.body ? fieldsOf(route.body) : fc.constant(undefined),
  });
}

/** A mutation that replaces one field in `part` of the request, or adds a field named in `others`. */
function mutateField(part, values, others) {
  return fc.tuple(fc.nat(), fc.constantFrom(...others), values).map(([pick, other, value]) => (request) => {
    const fields = request[part] ?? {};
    if (typeof fields === "string" || fields instanceof Uint8Array) return request;
    const names = [...Object.keys(fields), ...Object.keys(fields), other];
    return { ...request, [part]: { ...fields, [names[pick % names.length]]: value } };
  });
}

const replace = (part, values) => values.map((value) => (request) => ({ ...request, [part]: value }));

const mutateBytes = fc.tuple(fc.nat(), fc.nat(3), hostileText).map(([pick, cut, text]) => (request) => {
  const body = typeof request.body === "string" ? request.body : (JSON.stringify(request.body) ?? "");
  const at = pick % (body.length + 1);
  return { ...request, body: body.slice(0, at) + text + body.slice(at + cut) };
});

const wholeBodies = fc.oneof(
  fc.uint8Array(),
  fc.json(),
  fc.constantFrom("[".repeat(60_000), `${"[".repeat(30_000)}${"]".repeat(30_000)}`, " ".repeat(70_000), "\ufeff{}"),
);

const mutation = fc.oneof(
  { weight: 4, arbitrary: mutateField("body", hostileValue, ["__proto__", "id"]) },
  mutateBytes,
  replace("body", wholeBodies),
  { weight: 2, arbitrary: mutateField("query", hostileText, ["__proto__", "key"]) },
  { weight: 2, arbitrary: mutateField("segments", hostileText, ["slug"]) },
  { weight: 2, arbitrary: mutateField("headers", hostileText, HEADERS) },
  { weight: 3, arbitrary: replace("credential", fc.constantFrom(...CREDENTIALS)) },
  replace("method", fc.constantFrom("GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS", "TRACE")),
);

export function requestsFor(route) {
  return fc
    .tuple(validRequest(route), fc.array(mutation, { maxLength: 2 }))
    .map(([request, mutations]) => mutations.reduce((mutated, change) => change(mutated), request));
}
