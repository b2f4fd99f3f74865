// A simulated night with picks: a host and a small audience, who send each request again until it is answered.
import { isDeepStrictEqual } from "node:util";
import { vi } from "vitest";
import { createClub } from "../../api/client/api.ts";
import { sendEdit } from "../../api/client/edits.ts";
import { requestJson, sendTo } from "../../api/client/request.ts";
import { digest } from "../../api/service/tokens.ts";
import { aChance } from "./chance.ts";
import { aJournalledDatabase } from "./database.ts";
import { aNetwork } from "./network.ts";
import { aTally } from "./tally.ts";

const SLUG = "simulated";
const EVENTS_PER_NIGHT = 80;
const SETTINGS = { picks: true, signups: "open", placesPerAddress: 20, rotation: "winner-stays", requeue: true };

const aMember = (name) => {
  const token = `member.${name.padEnd(32, "_")}`;
  return { name, token, key: digest(token) };
};
const FANS = ["Uma", "Vic", "Wes", "Xan", "Yul"].map(aMember);
const TROLLS = ["Patches", "Lautrec"].map(aMember);
const MEMBERS = [...FANS, ...TROLLS];

/** Advances the clock until `work` is done. */
async function awaitWithClock(work) {
  let isDone = false;
  const done = () => (isDone = true);
  work.then(done, done);
  while (!isDone) await vi.advanceTimersByTimeAsync(100);
  return work;
}

/** Resolves with the answer, or with the refusal's `code`. */
async function untilAnswered(chance, send) {
  const answer = await send().catch((error) => (error.retryable ? undefined : { code: error.code }));
  return answer ?? chance.lag(200).then(() => untilAnswered(chance, send));
}

function hostCommand(club, chance) {
  const idIn = (rows) => chance.pick(rows)?.id ?? 1;
  // A merge with a troll would have a block fall on other members too, which the tally does not follow.
  const mergeable = club.fighters.filter(({ name }) => !TROLLS.some((troll) => troll.name === name));
  const outcome = chance.pick(["a", "b"]);
  const [type, input] = chance.pick([
    ...Array(7).fill(["recordResult", { outcome }]),
    ...["undo", "undo", "redo", "swapSides"].map((type) => [type, {}]),
    ["updateRound", { id: idIn(club.rounds), outcome }],
    ["mergeFighter", { id: idIn(mergeable), into: idIn(mergeable), dropRounds: true }],
    ["dismissFighter", { side: outcome, to: "back", forfeit: chance.below(2) === 0 }],
    ["blockName", { name: chance.pick(TROLLS).name, hide: false }],
    chance.pick([
      ["unblockName", { id: idIn(club.backstage.blocked) }],
      ["startNight", { clear: false }],
    ]),
  ]);
  return { type, input };
}

/** What can happen in the night. Each resolves with whether the server accepted it. */
function eventsOf({ host, chance, tally, violate }) {
  const call = (token, method, path, body) =>
    untilAnswered(chance, () => requestJson({ ...host, token }, path, { method, body }));
  let edits = 0;
  return {
    async edit(command = hostCommand(tally.club(), chance)) {
      const key = `edit ${++edits}`;
      return !(await untilAnswered(chance, () => sendEdit(host, command, key))).code;
    },
    async name({ token, name }) {
      return !(await call(token, "PATCH", "/me", { name })).code;
    },
    async pick({ token, key } = chance.pick(MEMBERS)) {
      const { match } = tally.club();
      const pick = { set: match.set, fighter: chance.pick([match.a, match.b]) ?? 1 };
      const onAnswer = tally.onSent({ ...pick, member: key });
      return onAnswer(!(await call(token, "PUT", "/picks", pick)).code);
    },
    async pickInChat() {
      const pick = { user: chance.pick(["101", "102"]), name: "Chatter", choice: chance.pick(["1", "2"]) };
      const onAnswer = tally.onSent({ member: `twitch:${pick.user}` });
      return onAnswer((await call(host.token, "POST", "/picks/chat", { picks: [pick] })).outcomes[0] === "done");
    },
    async joinTwice({ token, name } = chance.pick(MEMBERS)) {
      const answers = await Promise.all([1, 2].map(() => call(token, "POST", "/signups", { name })));
      // The host may have blocked the member, or undone the opening of sign-ups.
      const refused = answers.find(({ code }) => code && !/-blocked|signups-closed/.test(code));
      if (refused) violate(`A repeated sign-up was refused with ${refused.code}.`);
      return answers.every(({ code }) => !code);
    },
    async forget({ token } = chance.pick(FANS)) {
      const forget = () => sendTo({ ...host, token }, "/me", { method: "DELETE" });
      return !(await untilAnswered(chance, forget)).code;
    },
  };
}

async function checkTables(link, tally, violate) {
  const lines = (rows) => rows.map(({ rank, points, right, wrong }) => `${rank}. ${points} ${right}-${wrong}`).sort();
  const tonight = tally.table(tally.club().nights.at(-1).id);
  for (const [query, rows] of Object.entries({ "": tally.table(), "?night=current": tonight })) {
    const { standings } = await requestJson(link, `/picks/standings${query}`);
    if (!isDeepStrictEqual(lines(standings), lines(rows))) {
      violate(`The table${query} has ${lines(standings)}, and the tally ${lines(rows)}.`);
    }
  }
  for (const { token, key, name } of MEMBERS) {
    // A member whom the club has forgotten is refused.
    const me = await requestJson({ ...link, token }, "/me").catch(() => ({}));
    const [shown, counted] = [me.tonight?.points, tonight.find(({ member }) => member === key)?.points];
    if (shown !== counted) violate(`${name} is shown ${shown} points, and has ${counted} in the tally.`);
  }
}

/** Plays a night with faults, lets it settle, and compares each instance's tables with the tally. Needs fake timers. */
export async function simulatePicks(seed) {
  const [chance, violations] = [aChance(seed), []];
  const violate = (message) => void violations.push(message);
  vi.setSystemTime("2026-03-01T20:00:00Z");
  const tally = aTally(violate, new Map(TROLLS.map(({ key, name }) => [key, name])));
  const database = await aJournalledDatabase(() => {}, tally.onCall);
  const { fetch, fetchOfEachInstance } = aNetwork(chance, database, violate);
  const site = { origin: "http://simulated", slug: SLUG, fetch };
  const { token } = await awaitWithClock(createClub(site, { title: "Simulated", slug: SLUG, password: "password" }));
  const events = eventsOf({ host: { ...site, token }, chance, tally, violate });
  const settings = { ...SETTINGS, firstTo: chance.pick([1, 1, 2]), delay: chance.pick([0, 0, 1]) };
  await awaitWithClock(events.edit({ type: "updateClub", input: settings }));
  await awaitWithClock(events.edit({ type: "addUpcoming", input: { names: ["Ann", "Bob", "Cy", "Di", "Ed"] } }));
  await awaitWithClock(Promise.all(TROLLS.map(events.name)));

  chance.faultsOn = true;
  const odds = { pick: 20, pickInChat: 3, edit: 9, joinTwice: 2, forget: chance.pick([0, 2]) };
  const kinds = Object.entries(odds).flatMap(([kind, count]) => Array(count).fill(kind));
  const played = [];
  for (let n = 0; n < EVENTS_PER_NIGHT; n++) {
    const kind = chance.pick(kinds);
    played.push(events[kind]().then((accepted) => (accepted ? kind : [])));
    await vi.advanceTimersByTimeAsync(chance.pick([0, 10, 100, 500]));
  }
  const accepted = (await awaitWithClock(Promise.all(played))).flat();
  chance.faultsOn = false;

  async function checkEachInstance(afterMs) {
    await vi.advanceTimersByTimeAsync(afterMs);
    const checks = fetchOfEachInstance.map((fetch) => checkTables({ ...site, fetch }, tally, violate));
    await awaitWithClock(Promise.all(checks));
  }
  // Forgetting a picker is no edit, so the other instances may take a minute to notice it. Anything else shows at once.
  await checkEachInstance(odds.forget > 0 ? 60_000 : 5000);
  await awaitWithClock(events.forget());
  await checkEachInstance(60_000);

  vi.clearAllTimers();
  await database.close();
  return { violations, accepted, table: tally.table() };
}
