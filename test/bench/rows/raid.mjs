// A raid: many viewers arrive at once at a freshly started server with an empty cache, while the editor goes on
// editing.

import assert from "node:assert/strict";
import { aProcess, cleanUp } from "../child.mjs";
import { evenly, timed } from "../clock.mjs";
import { atMost, formatted, interleave, median, percentile, table } from "../report.mjs";
import { GZIP, request } from "../request.mjs";
import { aClub, aRingside, clubAt, duel } from "../ringside.mjs";

const MS = 5000;
const EDITS = 20;

function mostForOneVersion(versions) {
  assert(versions.length > 0, "The probe did not see the state being prepared.");
  return Math.max(...versions.map((version) => versions.filter((other) => other === version).length));
}

async function oneRaid(run, count, rounds) {
  const creator = await aRingside(run);
  const created = await aClub(creator, { rounds });
  await creator.stop();
  const [server, viewers] = [await aRingside(run, { data: creator.data, counted: true }), await aProcess("viewers")];
  const club = clubAt(server.origin, created);
  const cpuBefore = await server.ask("cpu");
  const [arrivals, edits] = await Promise.all([
    viewers.ask("raid", { count, ms: MS, page: club.page, api: club.api }),
    evenly(EDITS, MS, (n) => timed(() => club.addRound(duel(n)))),
  ]);
  const { served } = await viewers.ask("delivered", { last: (await club.addRound(duel(0))).version });
  const cpu = ((await server.ask("cpu")) - cpuBefore) / count / 1000;
  const { loads, serialised, compressed } = await server.ask("counts");
  assert(loads > 0, "The probe did not see the club being loaded.");
  await cleanUp();
  const waits = arrivals.map(({ ms }) => ms);
  return {
    served,
    cpu,
    wait: median(waits),
    longWait: percentile(waits, 0.99),
    size: arrivals[0].bytes / 1000,
    edit: median(edits),
    slowestEdit: Math.max(...edits),
    loads,
    serialised: mostForOneVersion(serialised),
    compressed: mostForOneVersion(compressed),
  };
}

async function bareRaid(run, count) {
  const club = await aClub(await aRingside(run), { rounds: 500 });
  const [page, state] = [
    await request(club.page, { headers: GZIP }),
    await request(`${club.api}/live?delay=club`, { headers: GZIP }),
  ];
  // Send only the patch. With a version in it, the viewers would report the repeated message as out of order.
  const update = JSON.stringify((await club.addRound(duel(0))).update.patch);
  const [server, viewers] = [await aProcess("buffers"), await aProcess("viewers")];
  const bare = clubAt(await server.ask("listen", { page, state, update }), club);
  const cpuBefore = await server.ask("cpu");
  await Promise.all([
    viewers.ask("raid", { count, ms: MS, page: bare.page, api: bare.api }),
    evenly(EDITS, MS, (n) => bare.addRound(duel(n))),
  ]);
  const cpu = ((await server.ask("cpu")) - cpuBefore) / count / 1000;
  await cleanUp();
  return { cpu };
}

export async function raid(run) {
  const count = run.sized(2000);
  const sizes = { "500 rounds": 500, "50,000 rounds": run.sized(50_000) };
  const { bare, ...samples } = await interleave({ ...sizes, bare: 0 }, { repeats: run.repeats(5) }, (rounds) =>
    rounds ? oneRaid(run, count, rounds) : bareRaid(run, count),
  );
  const title = `${formatted(count)} in ${MS / 1000} s`;
  table(title, samples, { served: "served", wait: "ms to the state", longWait: "99th percentile", size: "state, KB" });
  const medians = table(`${EDITS} edits meanwhile`, samples, {
    cpu: "server CPU, ms a viewer",
    edit: "ms an edit",
    slowestEdit: "slowest",
  });
  const most = (field) =>
    Math.max(
      ...Object.values(samples)
        .flat()
        .map((sample) => sample[field]),
    );
  atMost("CPU an arrival, long ÷ short", medians["50,000 rounds"].cpu / medians["500 rounds"].cpu, 1.2);
  const floor = table("a bare Node server", { bare }, { cpu: "CPU, ms a viewer" }).bare;
  atMost("CPU an arrival ÷ the bare server's", medians["500 rounds"].cpu / floor.cpu, 2);
  atMost("loads from SQL", most("loads"), 1);
  atMost("serialisations of a version", most("serialised"), 1);
  atMost("compressions of a version", most("compressed"), 1);
}
