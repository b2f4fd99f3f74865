// `npm run bench`. A missed target is only printed. A lost or misordered update, or a refused request, fails the run.

import { cpus, loadavg, totalmem } from "node:os";
import { Argument, Command } from "commander";
import { cleanUp } from "./child.mjs";
import { verdicts } from "./report.mjs";
import { coldStart } from "./rows/cold-start.mjs";
import { evening } from "./rows/evening.mjs";
import { burst, crowd, oneEdit } from "./rows/fan-out.mjs";
import { firstLoad, firstView } from "./rows/first-load.mjs";
import { flood } from "./rows/flood.mjs";
import { editTime, importTime, updateSize } from "./rows/long-history.mjs";
import { longPages } from "./rows/long-pages.mjs";
import { picks } from "./rows/picks.mjs";
import { raid } from "./rows/raid.mjs";
import { scoreFirst } from "./rows/score-first.mjs";
import { searches } from "./rows/searches.mjs";

const ROWS = {
  "one-edit": oneEdit,
  burst,
  crowd,
  "update-size": updateSize,
  "edit-time": editTime,
  searches,
  evening,
  raid,
  picks,
  "first-load": firstLoad,
  "first-view": firstView,
  "score-first": scoreFirst,
  flood,
  "long-pages": longPages,
  "cold-start": coldStart,
  import: importTime,
};

const command = new Command("npm run bench --")
  .addArgument(new Argument("[rows...]", "all, if none is named").choices(Object.keys(ROWS)))
  .option("--small", "a fiftieth of the size, to try the benchmark itself")
  .option("--profile <folder>", "save a CPU profile of each Ringside server")
  .option("--sql-server <connection string>", "run edit-time on this scratch database, where it leaves three clubs")
  .parse();
const { small, ...options } = command.opts();
const run = {
  ...options,
  sized: (full) => (small ? Math.ceil(full / 50) : full),
  repeats: (full) => (small ? 2 : full),
};

const load = () => loadavg()[0].toFixed(1);
const memory = Math.round(totalmem() / 2 ** 30);
console.log(`${cpus().length} × ${cpus()[0]?.model}, ${memory} GB, ${process.platform}, Node ${process.versions.node}`);
console.log("Each figure is a median, with the least and the most in brackets.");
if (small) console.log("At this size the verdicts mean nothing.");

for (const name of command.args.length > 0 ? command.args : Object.keys(ROWS)) {
  console.log(`\n${name} (load average ${load()})`);
  try {
    await ROWS[name](run);
  } catch (error) {
    console.error(error);
    process.exitCode = 1;
  } finally {
    await cleanUp();
  }
}
console.log(`\n${verdicts.met} met, ${verdicts.missed} missed, in ${Math.round(process.uptime())} s.`);
if (process.exitCode) console.log("A row failed, and its targets are not counted.");
