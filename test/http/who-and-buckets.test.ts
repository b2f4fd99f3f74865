// Checks every route against the table in route-access.ts.

import { afterAll, beforeAll, expect, test } from "vitest";
import { CLUB } from "../../api/http/route.ts";
import { routes } from "../../api/http/routes/table.ts";
import { startServer } from "../../api/server.ts";
import { buckets } from "../../api/service/rate-limits.ts";
import { digest, mintToken } from "../../api/service/tokens.ts";
import { parseSettings } from "../../api/setup/settings.ts";
import { aClub, CHEAP_SCRYPT, caller } from "../support/api.ts";
import { aMember } from "../support/members.ts";
import { aDatabase } from "../support/stores.ts";
import { TABLE } from "./route-access.ts";

const startTournament = (club) => club.edit("startTournament", { format: "single", names: ["Ana", "Bo"] });

/**
 * Some requests work only in a certain state, such as a repair of wrong seats. These bring `aBusyClub` to that state.
 */
const SETUP = {
  async "PUT /picks"(club) {
    // Each request moves the clock on by a day, and picks must stay open for them all.
    now += 1000 * DAY;
    await club.edit("updateClub", { picks: true });
    now -= 1000 * DAY;
  },
  "GET /tournament": startTournament,
  "DELETE /tournament": startTournament,
  async "POST /match/next"(club) {
    await club.edit("updateClub", { rotation: "manual" });
    await club.edit("dismissFighter", { side: "a", to: "back" });
  },
  "POST /match/again": (club) => club.edit("recordResult", { outcome: "a" }),
  async "POST /match/award"(club) {
    await club.edit("recordResult", { outcome: "draw" });
    await club.edit("dismissFighter", { side: "a", to: "out" });
  },
  async "POST /dates/correct"(club) {
    now += 1000 * DAY;
    await club.edit("recordResult", { outcome: "a" });
    now -= 1000 * DAY;
  },
  async "POST /match/correct"(club) {
    const { id } = await club.edit("recordResult", { outcome: "a" });
    await club.edit("updateRound", { id, outcome: "b" });
  },
};

const HOME = "192.0.2.1";
const DAY = 24 * 3_600_000;

/** The values that each bucket is keyed by. */
const scopes = (slug, credential, payer) => ({
  edits: [HOME, slug],
  chat: [HOME, slug],
  botUser: [credential, "twitch:7"],
  botKey: [credential],
  picks: [HOME],
  chatPicks: [credential],
  files: [HOME, slug],
  imports: [HOME],
  allImports: [],
  largeEdits: [HOME, payer],
  smallEdits: payer === "bot" ? [credential, "chat"] : [HOME, payer],
  ticket: [credential],
  allTickets: [slug],
  ticketReads: [credential],
  anonymous: [HOME],
  allAnonymous: [],
  newClubs: [HOME],
  guesses: [HOME, slug, FIRST_PASSWORD],
  clubGuesses: [slug, FIRST_PASSWORD],
  ownerGuesses: [credential, FIRST_PASSWORD],
  reads: [HOME],
  readWork: [payer === "editor" ? credential : HOME],
  editorReads: [HOME, slug],
  tokenChecks: [credential],
  lookups: [HOME],
});
/** Guesses are counted by the password's version too. */
const FIRST_PASSWORD = "1";
const IN_MEMORY_ONLY = [
  "files",
  "picks",
  "chatPicks",
  "reads",
  "readWork",
  "editorReads",
  "ticketReads",
  "tokenChecks",
  "lookups",
];

let now = Date.now();
let server;

beforeAll(async () => {
  const database = await aDatabase();
  const running = await startServer({
    settings: parseSettings({ PORT: "0", RINGSIDE_TRUST_PROXY: "1" }),
    store: await database.open(),
    now: () => now,
    scryptCost: CHEAP_SCRYPT,
    log: console,
  });
  server = { ...running, database, call: caller(running.url) };
});

afterAll(async () => {
  await server.close();
  await server.database.drop();
});

/** A club with one of everything that a path can name, and every kind of token. Its owner is not at `HOME`. */
async function aBusyClub(setUp) {
  now += DAY;
  const club = await aClub({ server, title: `Club ${now}`, rotation: "winner-stays", signups: "approve" });
  const post = async (path, body) => (await club.call("POST", path, { body })).body;
  await post("/upcoming", { names: ["Ana", "Bo", "Cy"] });
  const round = (await post("/rounds", { a: "Ana", b: "Bo", outcome: "a" })).id;
  await post("/match/swap");
  await post("/undo");
  const blocked = (await post("/blocked", { name: "Troll" })).id;
  const { ticket } = await post("/signups", { name: "Di" });
  await post("/signups", { name: "Eve" });
  const helper = await post("/keys", { label: "Mod", role: "helper" });
  const remote = await post("/keys", { label: "Deck", role: "remote" });
  const chat = await post("/keys", { label: "Bot", role: "chat" });
  const { club: stored, macKey } = await server.service.store.load(club.slug);
  const [di, eve] = stored.backstage.signups;
  await post(`/signups/${di.id}/approve`);
  const member = aMember(club);
  await member.rename("Watcher");
  await setUp?.(club);

  // A token revoked on another instance still has a valid MAC. Only the store can tell that it was revoked.
  const ended = (role) => mintToken(macKey, role, "Ended", "").token;
  const [fighter, , otherFighter] = stored.fighters.map(({ id }) => id);
  const entry = stored.upcoming[0].id;
  return {
    slug: club.slug,
    ids: {
      round,
      set: stored.match.set,
      blocked,
      fighter,
      otherFighter,
      entry,
      signup: eve.id,
      key: helper.id,
      night: "current",
      button: "a",
      command: "join",
    },
    tokens: {
      stranger: undefined,
      "another club's owner": mintToken("another club's key", "owner", "Owner", "").token,
      "ended remote": ended("remote"),
      "ended chat": ended("chat"),
      "ended helper": ended("helper"),
      "ended owner": ended("owner"),
      ticket,
      member: member.token,
      chat: chat.token,
      remote: remote.token,
      helper: helper.token,
      owner: club.token,
    },
  };
}

function partsOf(request) {
  const [method, path = ""] = request.split(" ");
  return { method, path: path.startsWith("/api") ? path : CLUB + path };
}

/** Sends a row's request with every bucket full, except those in `emptied`. */
async function send({ slug, ids, tokens }, [request, , , body], who, emptied = []) {
  now += DAY;
  const { limits } = server.service;
  const token = tokens[who];
  const payer =
    request === "POST /chat"
      ? "chat"
      : ({ stranger: "viewer", ticket: "viewer", member: "viewer", chat: "bot" }[who] ?? "editor");
  const wholeOf = (name) => {
    const cost = buckets[name](...scopes(slug, digest(token ?? ""), payer)[name]);
    return { ...cost, costMs: cost.capacityMs };
  };
  // A bucket that instances share is emptied only in the store, as if another instance had emptied it.
  const stored = emptied.filter((name) => !IN_MEMORY_ONLY.includes(name));
  if (stored.length > 0) await limits.payInStore(stored.map(wholeOf));
  limits.payInMemory(emptied.filter((name) => !stored.includes(name)).map(wholeOf));
  const { method, path } = partsOf(request);
  const address = path.replace(/\{(\w+)\}/g, (_, name) => ({ slug, ...ids })[name]);
  return server.call(method, address, { body: typeof body === "function" ? body(ids) : body, token, from: HOME });
}

test("the table has every route and every bucket, and no other", () => {
  const shapeOf = ({ method, path }) => `${method} ${path.replace(/\?.*/, "").replace(/\{\w+\}/g, "{}")}`;
  expect(new Set(TABLE.map(([request]) => shapeOf(partsOf(request))))).toEqual(new Set(routes.map(shapeOf)));
  expect(Object.keys(scopes()).sort()).toEqual(Object.keys(buckets).sort());
});

const isForBots = ([, who]) => who === "chat";

test.for(TABLE.filter(isForBots))("%s is for [%s] and draws on [%s], and says so in words", async (row) => {
  const club = await aBusyClub();
  const drawsOn = row[2].split(" ");
  for (const name of Object.keys(club.tokens).filter((name) => name !== "chat")) {
    expect(await send(club, row, name), `from ${name}`).toMatchObject({
      status: 200,
      text: expect.stringMatching(/key does not work/),
    });
  }
  for (const name of drawsOn)
    expect((await send(club, row, "chat", [name])).text, `without ${name}`).toMatch(/^Too many/);
  const unrelated = Object.keys(buckets).filter((name) => !drawsOn.includes(name));
  expect((await send(club, row, "chat", unrelated)).text).toMatch(/^You have asked to join/);
});

test.for(TABLE.filter((row) => !isForBots(row)))("%s is for [%s], and draws on [%s]", async (row) => {
  const club = await aBusyClub(SETUP[row[0]]);
  const [who, drawsOn] = [row[1].split(" "), row[2].split(" ").filter(Boolean)];
  const everyone = Object.keys(club.tokens);
  const [first, ...others] = who[0] === "anyone" ? everyone : who;

  for (const name of everyone.filter((name) => name !== first && !others.includes(name))) {
    const wrongRole = !["ticket", "member"].includes(first) && ["chat", "remote", "helper", "owner"].includes(name);
    expect((await send(club, row, name)).status, `from ${name}`).toBe(wrongRole ? 403 : 401);
  }
  for (const name of drawsOn)
    expect((await send(club, row, first, name.split("+"))).status, `without ${name}`).toBe(429);

  const unrelated = Object.keys(buckets).filter((name) => !drawsOn.some((own) => own.split("+").at(-1) === name));
  const { status, text } = await send(club, row, first, unrelated);
  expect(status, `with every other bucket empty: ${text}`).toBeLessThan(300);

  // The edit has been made by now, so the rules may refuse a repeat of it with 404 or 409.
  for (const name of others) {
    expect((await send(club, row, name)).status, `from ${name}`).toBeOneOf([200, 201, 204, 404, 409]);
  }
});
