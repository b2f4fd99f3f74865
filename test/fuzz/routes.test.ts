import fc from "fast-check";
import { expect, test } from "vitest";
import { answers } from "../../api/club/contract/answers.ts";
import { publicClub } from "../../api/club/state/privacy.ts";
import { routes } from "../../api/http/routes/table.ts";
import { MANY_CASES, SEED, scaled } from "../support/seed.ts";
import { CREDENTIALS, requestsFor } from "./requests.ts";
import { aTarget, idsIn } from "./target.ts";
import { fillIn } from "./values.ts";
import { send, serializeRequest } from "./wire.ts";

/** The club is replaced after this many requests, because random edits gradually empty it. */
const REQUESTS_PER_CLUB = 60;

/** A mutated request may match a different route from the one that it was generated for. */
function routeAt({ method, path }) {
  const { pathname } = new URL(path, "http://localhost");
  const matches = (route) => new RegExp(`^${route.path.replace(/\{\w+\}/g, "[^/]+")}/?$`).test(pathname);
  return routes.find((route) => route.method === method.replace("HEAD", "GET") && matches(route));
}

function expectDeclaredAnswer(route, { method }, { status, headers, text }) {
  expect(status).toBeLessThan(500);
  if (method === "HEAD" || headers["content-type"]?.startsWith("text/html")) return;
  const refused = status >= 400;
  if (!refused) expect(status).toBe(route.answer ? (route.status ?? 200) : 204);
  if (status === 204) return expect(text).toBe("");
  const type = refused ? "application/problem+json" : (route.answerType ?? "application/json");
  expect(headers["content-type"]).toMatch(type);
  const body = type.endsWith("json") ? JSON.parse(text) : text;
  // Parsing drops what the schema does not declare, so this also catches an undeclared field.
  expect((refused ? answers.problem : route.answer).parse(body)).toEqual(body);
}

/** Sends requests to a club, and checks each against what was stored before and after it. */
async function aFuzzer() {
  const { server, store, tick, prepareClub, stored } = await aTarget();
  const seen = { successes: new Set(), refusals: new Set(), credentials: new Set(), requests: 0 };
  let club;
  let routeToPrepareFor;
  let before;
  let requestsToClub = 0;

  async function check(request, wire) {
    const route = routeAt(wire);
    const clubs = route?.name === "createClub" && (await store.listClubs());
    const answer = await send(server.url, wire);
    expect(server.logged).toEqual([]);
    expectDeclaredAnswer(route, wire, answer);
    const after = await stored(club);
    // A bot's route answers 200 even when it refuses, so only a new version shows that it succeeded.
    const worked = route?.refused ? after.club?.version !== before.club.version : answer.status < 300;
    const done = route && worked && wire.method !== "HEAD";
    if (!done || !route.writes) expect(after).toEqual(before);
    else if (route.who !== "anyone") expect([route.who].flat()).toContain(request.credential);
    if (clubs) expect(await store.listClubs()).toHaveLength(clubs.length + Number(done));
    if (after.club?.version === before.club.version) expect(after.club).toEqual(before.club);
    else if (after.club) expect(after.club.version).toBe(before.club.version + 1);
    if (after.club && route?.writes)
      expect(await club.state()).toEqual({ ...publicClub(after.club), editedAt: after.editedAt });

    if (done) seen.successes.add(route.name);
    if (answer.status >= 400) seen.refusals.add(answer.status);
    seen.credentials.add(request.credential);
    const lostKeys = after.access.credentials.length < before.access.credentials.length;
    if (!after.club || lostKeys || ++requestsToClub === REQUESTS_PER_CLUB) club = undefined;
    before = after;
  }

  async function attempt(template) {
    if (!club) {
      club = await prepareClub(routeToPrepareFor);
      [before, requestsToClub] = [await stored(club), 0];
    }
    tick();
    seen.requests++;
    const request = { ...template };
    for (const part of ["segments", "query", "body"]) request[part] = fillIn(template[part], idsIn(before));
    const wire = serializeRequest(request, club);
    await check(request, wire).catch((cause) => {
      const sent = `${wire.method} ${wire.path} ${JSON.stringify(wire.headers)} ${wire.bytes.subarray(0, 500)}`;
      throw new Error(sent, { cause });
    });
  }

  let batch = 0;
  return {
    seen,
    // A failure is not shrunk, because a request depends on the state that the earlier requests left.
    run: (requests, numRuns) =>
      fc.assert(fc.asyncProperty(requests, attempt), { numRuns, seed: SEED + batch++, endOnFailure: true }),
    changeClub(route) {
      [club, routeToPrepareFor] = [undefined, route];
    },
  };
}

test(
  "no request to any route gets a 500, a hang, an undeclared answer or half a write",
  MANY_CASES,
  async ({ annotate }) => {
    const { seen, run, changeClub } = await aFuzzer();
    for (const route of routes) {
      const requests = requestsFor(route);
      await run(requests, scaled(15));
      for (let more = 0; more < 50 && !seen.successes.has(route.name); more++) {
        changeClub(route.name);
        await run(requests, 15);
      }
    }
    // A route in this list never succeeded. Add a hint to values.ts, or the state that it needs to target.ts.
    expect(routes.map(({ name }) => name).filter((name) => !seen.successes.has(name))).toEqual([]);
    expect([...seen.refusals]).toEqual(expect.arrayContaining([400, 401, 403, 404, 405, 409]));
    expect(seen.credentials).toEqual(new Set(CREDENTIALS));
    await annotate(`${seen.requests} requests to ${routes.length} routes`);
  },
);

test(
  "no order of writes gets a 500, a hang, an undeclared answer or half a write",
  MANY_CASES,
  async ({ annotate }) => {
    const { seen, run } = await aFuzzer();
    await run(fc.oneof(...routes.filter(({ writes }) => writes).map(requestsFor)), scaled(225));
    expect(seen.successes.size).toBeGreaterThan(5);
    await annotate(`${seen.requests} requests`);
  },
);
