// A test cannot make a small disk on every system, so here the disk only reports that it is nearly full.
import { statfsSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { aComputer } from "../../computer/computers.ts";
import { aClub } from "../../support/api.ts";

vi.mock("node:fs", async (original) => {
  const fs = await original();
  return { ...fs, statfsSync: vi.fn(fs.statfsSync) };
});

function leaveFree(bytes) {
  statfsSync.mockReturnValue({ bavail: bytes, bsize: 1, blocks: 1e9 });
  onTestFinished(() => statfsSync.mockReset());
}

const sheet = (rounds) => ({ body: `winner,loser\n${"Ann,Bob\n".repeat(rounds)}` });
const nearlyFull = { status: 503, body: { detail: expect.stringMatching(/disk is nearly full/) } };

test("an import that would fill the disk is refused whole, gives its space back, and results go on", async () => {
  const computer = await aComputer();
  const club = await aClub({ server: computer });
  leaveFree(6e6);
  expect(await club.call("POST", "/import", sheet(20_000))).toMatchObject(nearlyFull);
  expect(statSync(join((await computer.view()).backups.folder, "ringside.sqlite-wal")).size).toBe(0);

  await club.edit("addRound", { a: "Cy", b: "Di", outcome: "a" });
  expect((await club.call("POST", "/import", sheet(10))).status).toBe(200);
  expect((await club.state()).rounds).toHaveLength(11);
});

test("a backup does not take the last of the disk, and This computer says why there is none", async () => {
  const computer = await aComputer();
  const club = await aClub({ server: computer });
  leaveFree(1e6);
  expect(await computer.own("POST", "/snapshots")).toMatchObject(nearlyFull);
  expect((await computer.view()).backups).toMatchObject({ snapshots: [], trouble: nearlyFull.body.detail });
  expect((await club.call("POST", "/rounds", { body: { a: "Cy", b: "Di", outcome: "a" } })).status).toBe(201);
});
