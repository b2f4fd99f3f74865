// A crowd with its sockets open, all of whom pick a set's winner within ten seconds.
import assert from "node:assert/strict";
import { aProcess, cleanUp } from "../child.mjs";
import { evenly, timed } from "../clock.mjs";
import { choiceOf, seedPicks } from "../crowd.mjs";
import { atMost, formatted, interleave, median, table } from "../report.mjs";
import { aClub, aRingside, clubAt, duel } from "../ringside.mjs";

const MS = 10_000;
const EDITS = 20;
/** How many connections the members share. A pick waits for its batch, so a tunnel needs about this many. */
const CONNECTIONS = { "a connection each": undefined, "shared connections": 200 };

const recordResult = (club) => club.call("POST", "/match/result", { outcome: "a" });

async function aPickingClub(server) {
  const club = await aClub(server, { queue: 20 });
  await club.call("PATCH", "", { picks: true, pickSeconds: 300 });
  return club;
}

/** Fails the run unless the club has counted each member's pick, for the fighter whom they chose. */
async function checkCounted(club, match, count) {
  const sides = Array.from({ length: count }, (_, member) => choiceOf(member, match.set));
  const expected = ["a", "b"].map((side) => ({
    fighter: match[side],
    picks: sides.filter((chosen) => chosen === side).length,
  }));
  assert.deepEqual((await club.call("GET", "/picks")).counts, expected, "An acknowledged pick was not counted.");
}

/** The host makes no edit meanwhile, because sending one to every viewer costs as much as hundreds of picks. */
async function costOfPicks({ server, club, pickers, viewers }, run, count) {
  const bare = await aProcess("bare-picks");
  const bareApi = clubAt(await bare.ask("listen"), club).api;

  async function cpuOf(process, crowd) {
    const before = await process.ask("cpu");
    const waits = await pickers.ask("pick", { count, ms: MS, ...crowd });
    return { cpu: ((await process.ask("cpu")) - before) / count, wait: median(waits) };
  }

  const samples = await interleave(CONNECTIONS, { repeats: run.repeats(3), warmUps: 1 }, async (connections) => {
    const [{ match }, before] = [await club.state(), await server.ask("counts")];
    const own = await cpuOf(server, { api: club.api, match, connections });
    const trips = (await server.ask("counts")).trips - before.trips;
    assert(trips > 0, "The probe did not see the picks being stored.");
    await checkCounted(club, match, count);
    const { version } = await recordResult(club);
    await viewers.ask("delivered", { first: version, last: version });
    return { ...own, trips, bare: (await cpuOf(bare, { api: bareApi, match, connections })).cpu };
  });
  const columns = { cpu: "CPU, µs a pick", bare: "a bare server's", trips: "trips to the store", wait: "ms to answer" };
  const medians = Object.entries(table(`${formatted(count)} in ${MS / 1000} s`, samples, columns));
  for (const [name, { cpu, bare }] of medians) atMost(`CPU a pick ÷ the bare server's, ${name}`, cpu / bare, 3);
  atMost("trips to the store for 20 picks", (20 * Math.max(...medians.map(([, { trips }]) => trips))) / count, 1);
}

/** The host adds rounds outside the seats, which leaves picks open, and then records the set's result. */
async function editsMeanwhile({ club, pickers, viewers }, run, count) {
  const settings = { "picks off": false, "everyone picking": true };
  const samples = await interleave(settings, { repeats: run.repeats(3) }, async (picks) => {
    const { version } = await club.call("PATCH", "", { picks });
    await viewers.ask("delivered", { first: version, last: version });
    const [{ match }, before] = [await club.state(), await viewers.ask("received")];
    const [edits] = await Promise.all([
      evenly(EDITS, MS, (n) => timed(() => club.addRound(duel(n)))),
      picks && pickers.ask("pick", { api: club.api, match, count, ms: MS }),
    ]);
    if (picks) await checkCounted(club, match, count);
    const result = await recordResult(club);
    assert.equal(Boolean(result.update.patch.sets.put[0].counts), picks, "Only a picked set has the crowd's split.");
    await viewers.ask("delivered", { first: version, last: result.version });
    const after = await viewers.ask("received");
    return {
      edit: median(edits),
      messages: (after.messages - before.messages) / count,
      withoutPatch: after.withoutPatch - before.withoutPatch,
    };
  });
  const columns = { edit: "ms an edit", messages: "messages a viewer", withoutPatch: "updates that need a fetch" };
  const { "picks off": off, "everyone picking": on } = table(`${EDITS} edits and a result`, samples, columns);
  const most = (field) => Math.max(...samples["everyone picking"].map((sample) => sample[field]));
  atMost("an edit, picking ÷ usual", on.edit / off.edit, 3);
  atMost("viewers' messages, picking ÷ off", most("messages") / off.messages, 1);
  atMost("updates that need a fetch", most("withoutPatch"), 0);
}

async function aClubAfter(run, sets, count) {
  const creator = await aRingside(run);
  const created = await aPickingClub(creator);
  for (let set = 0; set < sets; set++) await recordResult(created);
  await creator.stop();
  await seedPicks(creator.data, created.slug, count);
  return { data: creator.data, created, sets };
}

/** Times the first read after a result, which has to score the set and read every total again. */
async function tableAfterResult(run, count) {
  const seeded = [await aClubAfter(run, 10, count), await aClubAfter(run, run.sized(1000), count)];
  const [pickers, clubs] = [await aProcess("pickers"), {}];
  for (const { data, created, sets } of seeded) {
    clubs[`after ${formatted(sets)} sets`] = clubAt((await aRingside(run, { data })).origin, created);
  }
  const samples = await interleave(clubs, { repeats: run.repeats(5), warmUps: 1 }, async (club) => {
    const { match, sets } = await club.state();
    await pickers.ask("pick", { api: club.api, match, count, ms: 0, connections: 200 });
    await recordResult(club);
    let standings;
    const ms = await timed(async () => {
      ({ standings } = await club.call("GET", "/picks/standings"));
    });
    const played = new Set(standings.map(({ right, wrong }) => right + wrong));
    assert.deepEqual([...played], [sets.length + 1], "The table lacks some picks.");
    return { ms };
  });
  const [few, many] = Object.values(table("the pickers' table", samples, { ms: "ms, just after a result" }));
  atMost("the table, long ÷ short", many.ms / few.ms, 2);
}

export async function picks(run) {
  const count = run.sized(5000);
  const server = await aRingside(run, { counted: true });
  const [club, pickers, viewers] = [await aPickingClub(server), await aProcess("pickers"), await aProcess("viewers")];
  await viewers.ask("join", { count, api: club.api });
  await costOfPicks({ server, club, pickers, viewers }, run, count);
  await editsMeanwhile({ club, pickers, viewers }, run, count);
  await cleanUp();
  await tableAfterResult(run, count);
}
