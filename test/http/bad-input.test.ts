import { expect, onTestFinished, test, vi } from "vitest";
import { CLUB } from "../../api/http/route.ts";
import { routes } from "../../api/http/routes/table.ts";
import { aClub, aServer, PASSWORD, queueOf } from "../support/api.ts";
import { aMember } from "../support/members.ts";

const duel = { a: "Solaire", b: "Oscar", outcome: "a" };

const mistakes = [
  ["POST", "/rounds", '{"a": "Solaire",', 400, "not valid JSON"],
  ["POST", "/rounds", new Uint8Array([0x22, 0xe9, 0x22]), 400, "not UTF-8"],
  ["POST", "/rounds", [duel], 400, "The body must be a JSON object."],
  ["POST", "/rounds", "null", 400, "The body must be a JSON object."],
  ["POST", "/rounds", undefined, 400, '"a" is missing.'],
  ["POST", "/rounds", { ...duel, a: 7 }, 400, '"a" must be text.'],
  ["POST", "/rounds", { ...duel, outcome: "A" }, 400, '"outcome" must be one of "a", "b", "draw".'],
  ["POST", "/rounds", { ...duel, b: " SOLAIRE " }, 400, "cannot fight themselves"],
  ["POST", "/rounds", { ...duel, b: " \u200B" }, 400, '"b" must not be empty.'],
  ["POST", "/rounds", { ...duel, b: "x".repeat(41) }, 400, '"b" must be at most 40 characters.'],
  ["POST", "/rounds", { ...duel, note: "x".repeat(201) }, 400, '"note" must be at most 200 characters.'],
  ["POST", "/rounds", { ...duel, notes: "typo" }, 400, 'does not take: "notes"'],
  ["POST", "/rounds", { ...duel, note: "x".repeat(65_536) }, 413, "64 KB"],
  ["PATCH", "/rounds/ROUND", {}, 400, "at least one field"],
  ["PATCH", "/rounds/ROUND", { b: "solaire" }, 400, "cannot fight themselves"],
  ["PATCH", "/rounds/1", { outcome: "b" }, 404, "no such round"],
  ["DELETE", "/rounds/1 OR 1=1", undefined, 404, "no such round"],
  ["POST", "/upcoming", {}, 400, 'either "name" or "names"'],
  ["POST", "/upcoming", { names: [] }, 400, '"names" must not be empty.'],
  ["POST", "/upcoming", { names: ["Ana", ""] }, 400, '"names.1" must not be empty.'],
  ["POST", "/upcoming", { names: Array(501).fill("Ana") }, 400, "at most 500"],
  ["PATCH", "/upcoming/1", { position: -1 }, 400, '"position" must be at least 0.'],
  ["PATCH", "/upcoming/1", { position: 0.5 }, 400, '"position" must be a whole number.'],
  ["DELETE", "/upcoming/ROUND", undefined, 404, "left the queue"],
  ["PATCH", "", { firstTo: 0 }, 400, '"firstTo" must be at least 1.'],
  ["PUT", "/match", { a: "Ana", b: "ana" }, 400, "cannot fight themselves"],
  ["POST", "/match/result", { outcome: "a" }, 409, "seat is empty"],
  ["POST", "/redo", undefined, 409, "nothing to redo"],
  ["GET", "/updates?after=soon", undefined, 400, '"after" must be a whole number.'],
  ["GET", "/rounds?before=5", undefined, 404, "no such round"],
  ["GET", "/standings?night=5", undefined, 404, "no such night"],
  ["PUT", "/password", { currentPassword: PASSWORD, newPassword: "short" }, 400, "8 to 128 characters"],
  ["PUT", "/rounds", duel, 405, "POST"],
  ["GET", "/nothing", undefined, 404, "openapi.json"],
];

test("each mistake gets its status and a sentence that names it, and changes nothing", async () => {
  const club = await aClub();
  const { id } = await club.edit("addRound", duel);
  const before = await club.state();
  for (const [method, path, body, status, detail] of mistakes) {
    const answer = await club.call(method, path.replace("ROUND", id), { body });
    expect
      .soft([answer.status, answer.body?.detail], `${method} ${path}`)
      .toEqual([status, expect.stringContaining(detail)]);
    expect.soft(answer.headers.get("content-type")).toBe("application/problem+json");
  }
  expect(await club.state()).toEqual(before);
});

test("every route that takes no body refuses one that has a field, and changes nothing", async () => {
  const club = await aClub({ signups: "open" });
  const { ticket } = (await club.call("POST", "/signups", { body: { name: "Ana" }, token: null })).body;
  const before = await club.state();
  const bodiless = routes.filter(({ method, body, fileTypes }) => method !== "GET" && !body && !fileTypes);
  expect(bodiless.map(({ name }) => name)).toEqual(expect.arrayContaining(["clearUpcoming", "logout"]));
  for (const { method, path, who } of bodiless) {
    const address = path.replace(CLUB, "").replace(/\{\w+\}/, before.upcoming[0].id);
    const answer = await club.call(method, address, {
      body: { id: 5 },
      token: { ticket, member: aMember(club).token }[who] ?? club.token,
    });
    expect
      .soft([answer.status, answer.body?.detail], `${method} ${path}`)
      .toEqual([400, 'The body has a field that this route does not take: "id".']);
  }
  expect(await club.state()).toEqual(before);
});

test("an id in the query does not empty the queue either", async () => {
  const club = await aClub();
  const { id } = await club.edit("addUpcoming", { names: ["Ana", "Bo"] });
  const { body } = await club.call("DELETE", `/upcoming?id=${id}`);
  expect(body.detail).toBe('The query has a field that this route does not take: "id".');
  expect(queueOf(await club.state())).toEqual(["Ana", "Bo"]);
});

test.each([undefined, "", "{}"])("a route that takes no body accepts %j", async (body) => {
  const club = await aClub();
  await club.edit("addUpcoming", { name: "Ana" });
  expect((await club.call("DELETE", "/upcoming", { body })).status).toBe(200);
  expect(queueOf(await club.state())).toEqual([]);
});

test("a body with no declared length is cut off at the limit", async () => {
  const club = await aClub();
  const body = new Blob([" ".repeat(200_000)]).stream();
  const headers = { authorization: `Bearer ${club.token}` };
  const answer = await fetch(`${club.server.url}/api/clubs/${club.slug}/rounds`, {
    method: "POST",
    headers,
    body,
    duplex: "half",
  });
  expect(answer.status).toBe(413);
});

test("another club's token and another club's id change nothing", async () => {
  const ours = await aClub();
  const theirs = await aClub({ server: ours.server });
  await ours.edit("addRound", duel);
  const { id } = await theirs.edit("addRound", duel);
  expect((await ours.call("POST", "/rounds", { body: duel, token: theirs.token })).status).toBe(401);
  expect((await ours.call("DELETE", `/rounds/${id}`)).status).toBe(404);
  expect([(await ours.state()).version, (await theirs.state()).version]).toEqual([1, 1]);
});

test.each(["nobody", "no", "%E0%A4%A", "a'%20OR%20'1"])("there is no club called %s", async (slug) => {
  const server = await aServer();
  for (const [method, path] of [
    ["GET", ""],
    ["GET", "/standings"],
    ["POST", "/rounds"],
  ]) {
    const answer = await server.call(method, `/api/clubs/${slug}${path}`, { token: "any" });
    expect(answer.body).toMatchObject({ status: 404, code: "no-club" });
  }
});

test("a pile of accents is refused unread, since normalising it would stall the server for seconds", async () => {
  const server = await aServer();
  const normalise = vi.spyOn(String.prototype, "normalize");
  onTestFinished(() => normalise.mockRestore());
  const pile = `a${"\u0301".repeat(8000)}${"\u0316".repeat(8000)}`;
  const { body } = await server.call("POST", "/api/clubs", { body: { title: pile, password: pile } });
  expect(body.detail).toMatch(/"title" must be at most 80 characters.*"password" must be 8 to 128 characters/);
  expect(normalise.mock.contexts.filter((text) => text.length >= pile.length)).toHaveLength(0);
});

test("an idempotency key may be 255 characters long, and no longer", async () => {
  const club = await aClub();
  const send = async (length) => (await club.call("POST", "/rounds", { body: duel, key: "k".repeat(length) })).status;
  expect([await send(255), await send(256)]).toEqual([201, 400]);
});

test("a night that is neither an id nor “current” is refused with what it may be", async () => {
  const { body } = await (await aClub()).call("GET", "/standings?night=friday");
  expect(body.detail).toBe('"night" must be "current" or the id of a night.');
});

test("removing a queue entry whose id is empty does not empty the queue", async () => {
  const club = await aClub();
  await club.edit("addUpcoming", { name: "Ann" });
  expect([(await club.call("DELETE", "/upcoming/")).status, (await club.state()).upcoming.length]).toEqual([404, 1]);
});
