// Random commands at random times: a page that opens late must show what a page that was open all along shows.
import fc from "fast-check";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { Delay } from "../../api/client/delay.ts";
import { Replica } from "../../api/client/replica.ts";
import { Refusal } from "../../api/club/contract/refusal.ts";
import { hasHiddenName } from "../../api/club/hiding/aliases.ts";
import { publicClub } from "../../api/club/state/privacy.ts";
import { createClub } from "../../api/service/create-club.ts";
import { withEarlierStates } from "../../api/service/delayed-reads.ts";
import { edit } from "../../api/service/edits.ts";
import { createService } from "../../api/service/service.ts";
import { figuresOf } from "../club/live-figures.ts";
import { CHEAP_SCRYPT, PASSWORD } from "../support/api.ts";
import { commandFor, randomChoices } from "../support/commands.ts";
import { MANY_CASES, scaled } from "../support/seed.ts";
import { aSqliteDatabase } from "../support/stores.ts";

let database;
let service;
beforeEach(async () => {
  database = await aSqliteDatabase();
  const publisher = { publish: async () => {} };
  service = createService({ store: await database.open(), publisher, rateLimit: false, scryptCost: CHEAP_SCRYPT });
  // The service yields with `setImmediate`, which must go on working.
  vi.useFakeTimers({ now: Date.parse("2026-03-01T20:00:00Z"), toFake: ["Date", "setTimeout", "clearTimeout"] });
});
afterEach(async () => {
  vi.useRealTimers();
  await database.drop();
});

const pass = (seconds) => vi.advanceTimersByTime(seconds * 1000);
const overTheWire = (value) => JSON.parse(JSON.stringify(value));
let clubs = 0;

/** A club with enough old rounds to have a short form, and nothing left within the delay. */
async function anOldClub() {
  const slug = `burg-${clubs++}`;
  await createClub(service, { address: "host", log: console }, { title: "Burg", slug, password: PASSWORD });
  const payer = { address: "host", kind: "editor" };
  const club = {
    stored: () => service.clubs.peek(slug),
    edit: (command) => edit(service, { slug, command, costs: [], payer, log: console, author: "Host" }),
    async read(short, delay) {
      const whole = { ...publicClub(club.stored().club), editedAt: club.stored().editedAt };
      const held = short ? service.clubs.shortForm(whole) : whole;
      return overTheWire(await withEarlierStates(service, { whole, held }, delay));
    },
  };
  const names = ["Solaire", "Oscar", "Zoë", "Kirk"];
  const rounds = Array.from({ length: 120 }, (_, n) => {
    return { a: names[n % 4], b: n < 30 ? names[(n + 1) % 4] : "Havel", outcome: "aab"[n % 3], at: null, note: null };
  });
  await club.edit({ type: "importRounds", input: { rounds } });
  await club.edit({ type: "updateClub", input: { rotation: "winner-stays", signups: "open", delay: 60 } });
  await club.edit({ type: "addUpcoming", input: { names: [...names, "🦀", "🐙"] } });
  pass(1000);
  return club;
}

async function aPage(club, { short, own }) {
  const page = {};
  const delay = new Delay((shown) => Object.assign(page, { shown }));
  const replica = new Replica((...change) => delay.take(...change));
  delay.setOwn(own);
  page.read = await club.read(short, own ?? "club");
  replica.replace(page.read);
  page.push = async (update) => {
    if (!replica.take(update)) replica.replace(await club.read(short, own ?? "club"));
  };
  return page;
}

/** Adds the edits that matter most here, and that `commandFor` seldom or never makes. */
function commandOf(club, choices) {
  const extra = [
    { type: "updateClub", input: { delay: [0, 20, 60, 120][choices.pick % 4] } },
    { type: "blockName", input: { name: choices.a, hide: true } },
    { type: "endNight", input: {} },
  ];
  return extra[choices.other % 23] ?? commandFor(club, choices);
}

const onLivePage = (club) => [club.version, club.match, club.fighters, figuresOf(club)];
const namesIn = ({ earlier }) => earlier.flatMap(({ patch, state }) => state?.fighters ?? patch.fighters?.put ?? []);

const steps = fc.array(fc.tuple(randomChoices, fc.constantFrom(0, 1, 3, 7, 19, 45)), {
  minLength: 1,
  maxLength: 40,
  size: "max",
});

test("a page that opens late shows just what one that was open all along shows", MANY_CASES, async () => {
  const sent = { patches: 0, pairs: 0, states: 0, unnamed: 0 };
  const property = fc.asyncProperty(steps, fc.constantFrom(undefined, undefined, 30), async (steps, own) => {
    vi.clearAllTimers();
    const club = await anOldClub();
    const allAlong = await aPage(club, { short: false, own });
    let late = [];
    function compare() {
      const [whole, short] = late;
      expect(whole.shown).toEqual(allAlong.shown);
      expect(onLivePage(short.shown)).toEqual(onLivePage(allAlong.shown));
    }

    for (const [choices, seconds] of steps) {
      const answer = await club.edit(commandOf(club.stored().club, choices));
      if (answer instanceof Refusal) continue;
      for (const page of [allAlong, ...late]) await page.push(overTheWire(answer.update));
      if (late.length > 0) compare();
      pass(seconds);
      late = [await aPage(club, { short: false, own }), await aPage(club, { short: true, own })];
      compare();

      const names = [...late.flatMap(({ read }) => namesIn(read)), ...allAlong.shown.fighters];
      expect(names.filter((fighter) => hasHiddenName(club.stored().club, fighter))).toEqual([]);
      sent.unnamed += names.filter(({ name }) => name === "Someone").length;
      for (const { patch } of late[1].read.earlier) sent[patch ? (patch.pair ? "pairs" : "patches") : "states"]++;
    }
    for (let wait = 0; wait < 24 && late.length > 0; wait++) {
      pass(5);
      compare();
    }
    expect(allAlong.shown.version).toBe(club.stored().club.version);
  });
  await fc.assert(property, { numRuns: scaled(30) });
  // The cases must have reached each form of an earlier state.
  expect(Object.keys(sent).filter((kind) => sent[kind] === 0)).toEqual([]);
});
