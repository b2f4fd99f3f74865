import { vi } from "vitest";
import { changePassword, createClub, login } from "../../api/client/api.ts";
import { sendEdit } from "../../api/client/edits.ts";
import { Follower } from "../../api/client/follower.ts";
import { aChance } from "./chance.ts";
import { aChecker } from "./checker.ts";
import { anyCommand } from "./commands.ts";
import { aJournalledDatabase } from "./database.ts";
import { aDesk } from "./desk.ts";
import { aNetwork } from "./network.ts";

const SLUG = "simulated";
const EVENTS_PER_NIGHT = 20;

const advance = (ms) => vi.advanceTimersByTimeAsync(ms);
/** Awaits a request while advancing the clock. Half a second is enough when no faults are injected. */
const awaitWithClock = async (request) => (await Promise.all([request, advance(500)]))[0];

async function aWorld(chance, checker, rebroadcast) {
  const database = await aJournalledDatabase(checker.onWrite);
  const { fetch, pubSub, restart } = aNetwork(chance, database, checker.violate);
  const asViewer = (url, options) => fetch(url.replace("&audience=crew", ""), options);
  const site = { origin: "http://simulated", slug: SLUG, fetch: rebroadcast ? fetch : asViewer };
  const { openSocket } = pubSub;

  async function logIn() {
    const password = database.password();
    const answer = await login(site, password).catch(() => chance.lag(500));
    if (!answer) return logIn();
    checker.onLogin(answer.token, password);
    return answer.token;
  }

  await awaitWithClock(
    createClub(site, { title: "Simulated", slug: SLUG, password: "password 0", rotation: "winner-stays" }),
  );
  const tokens = await awaitWithClock(Promise.all([logIn(), logIn()]));
  const desks = tokens.map((token) =>
    aDesk({ site, token, openSocket, logIn, onState: checker.onShown, onAcknowledged: checker.onAcknowledged }),
  );
  // A night is too short for any round to be folded, so the short form must equal the whole club.
  const viewers = [false, true].map(
    (short) => new Follower({ link: () => site, openSocket, short: () => short, onChange: checker.onShown }),
  );
  await advance(500);
  return {
    database,
    pubSub,
    restart,
    site,
    logIn,
    desks,
    followers: () => [...viewers, ...desks.map(({ follower }) => follower)],
  };
}

async function playRandomEvent({ database, restart, site, desks }, n, chance, checker, commandFor) {
  const earlier = (journal) => journal.slice(0, Math.max(1, journal.length - chance.below(4)));
  async function replaceDatabase(journal) {
    const lost = await database.replaceWith(journal);
    checker.onReplaced(await database.state(SLUG), journal, lost);
  }
  const desk = chance.pick(desks);
  const draw = chance.random();
  if (draw < 0.06) {
    // Whether or not the answer arrives, each desk finds its token ended and logs in again.
    changePassword({ ...site, token: desk.token }, database.password(), `password ${n}`).catch(() => {});
  } else if (draw < 0.09) {
    await replaceDatabase([...earlier(database.journal), { method: "renewEpochs", argument: `restored${n}` }]);
  } else if (draw < 0.17) {
    // The host starts from a copy of the data folder. It keeps its epoch, and may be behind, level or ahead.
    restart();
    await replaceDatabase(earlier(chance.pick([database.journal, ...database.abandoned])));
  } else if (draw < 0.23) {
    desk.reload();
  } else if (desk.outbox.club) {
    desk.outbox.press(commandFor(desk.outbox.club, `Round ${n}`, chance));
  }
}

/**
 * Loses an update twice: once with a later update that reveals the gap, and once without.
 * Followers must catch up sooner than a viewer's own poll would make them.
 */
async function checkLostUpdatesAreRecovered({ database, pubSub, site, logIn, followers }, checker) {
  const link = { ...site, token: await awaitWithClock(logIn()) };
  async function edit(dropsAll) {
    pubSub.dropsAll = dropsAll;
    await awaitWithClock(sendEdit(link, { type: "swapSides", input: {} }));
    pubSub.dropsAll = false;
  }
  await edit(true);
  await edit(false);
  await advance(8500);
  checker.checkFollowers(followers(), await database.state(SLUG), "nine seconds after a gap");
  await edit(true);
  await advance(59_500);
  checker.checkFollowers(followers(), await database.state(SLUG), "a minute after the last update was lost");
}

/**
 * Plays a night with faults, lets it settle without them, and checks the result. The caller must install fake timers.
 * The same seed gives the same run. `rebroadcast: false` stops the desks' polls from having an update sent again.
 */
export async function simulate(seed, commandFor = anyCommand, { rebroadcast = true } = {}) {
  const chance = aChance(seed);
  const checker = aChecker();
  Math.random = chance.random;
  vi.setSystemTime("2026-03-01T20:00:00Z");
  const world = await aWorld(chance, checker, rebroadcast);

  chance.faultsOn = true;
  for (let n = 1; n <= EVENTS_PER_NIGHT; n++) {
    await playRandomEvent(world, n, chance, checker, commandFor);
    await advance(chance.pick([0, 10, 100, 1000]));
  }
  await advance(3000);
  chance.faultsOn = false;
  await advance(60_000);

  const stored = await world.database.state(SLUG);
  checker.checkRounds(stored);
  checker.checkFollowers(world.followers(), stored, "in the end");
  if (world.desks.some(({ outbox }) => outbox.waiting.length > 0)) checker.violate("An edit is still waiting.");
  await checkLostUpdatesAreRecovered(world, checker);

  vi.clearAllTimers();
  await world.database.close();
  const rounds = stored.rounds.map(({ note, at }) => `${note} ${at}`);
  return { violations: checker.violations, acknowledged: checker.acknowledged.size, rounds };
}
