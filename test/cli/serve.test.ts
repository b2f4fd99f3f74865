// `ringside serve` on a streamer's own computer.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import {
  copyFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  truncateSync,
  writeFileSync,
} from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { claimFolder, startOnFreePort } from "../../api/cli/launch.ts";
import { PortTaken } from "../../api/server.ts";
import { parseSettings } from "../../api/setup/settings.ts";
import { runOnFile } from "../../api/store/sqlite/whole-file.ts";
import { aFakeTunnelProgram, noTunnels, skipOnWindows } from "../share/fake-programs.ts";
import { aClub, aServer, clubAt } from "../support/api.ts";
import { aFolder, roundsOf, theCommand } from "./command.ts";

const { run, serve, start, script } = theCommand();
const duel = { a: "Solaire", b: "Oscar", outcome: "a" };

/** A fake browser that records the URLs it is asked to open. */
function aBrowser() {
  const [program, opened] = ["browser", "opened"].map((name) => join(aFolder(), name));
  writeFileSync(program, `#!/bin/sh\necho "$1" >> '${opened}'\n`, { mode: 0o755 });
  return { env: { BROWSER: program }, opened: () => (existsSync(opened) ? readFileSync(opened, "utf8") : "") };
}

test("--open opens the secret link, a second start opens the same one, and Quit ends the first", async (context) => {
  skipOnWindows(context);
  const [cwd, { env, opened }] = [aFolder(), aBrowser()];
  const first = await serve(["--open"], { cwd, env });
  await expect.poll(opened).toMatch(/\/computer#[\w-]{32}\n$/);
  const link = opened().trim();
  expect(first.stdout).toContain(link);

  expect(await run(["--open"], { cwd, env })).toMatchObject({
    code: 0,
    stdout: expect.stringMatching("running already"),
  });
  await expect.poll(opened).toBe(`${link}\n${link}\n`);
  await first.call("POST", "/api/computer/quit", { token: link.split("#")[1] });
  expect((await first.ended).code).toBe(0);
});

test("a second start on another port opens the first one's page, and starts no server", async (context) => {
  skipOnWindows(context);
  const [cwd, { env, opened }] = [aFolder(), aBrowser()];
  const first = await serve([], { cwd });
  const second = start(["--port", "0"], { cwd, env });
  await second.says(/Ringside is running (already, )?at/);
  expect(second.stdout).toContain(`running already, at ${first.url}`);
  expect((await second.ended).code).toBe(0);
  await expect.poll(opened).toBe(`${/http\S+#\S+/.exec(first.stdout)}\n`);
});

test("of several starts at once, after a crash, exactly one serves", async () => {
  const options = { cwd: aFolder(), env: { BROWSER: "no-such-browser" } };
  await (await serve([], options)).stop("SIGKILL");
  const starts = [1, 2, 3].map(() => start(["--port", "0"], options));
  for (const each of starts) await each.says("computer#");
  expect(starts.map(({ stdout }) => stdout.includes("running already")).sort()).toEqual([false, true, true]);
  expect(new Set(starts.map(({ stdout }) => /http\S+#\S+/.exec(stdout)[0])).size).toBe(1);
});

test("a server that cannot be found still keeps its folder, but not a copy of that folder", async () => {
  const [cwd, elsewhere] = [aFolder(), aFolder()];
  const first = await serve([], { cwd });
  cpSync(join(cwd, "data"), join(elsewhere, "data"), { recursive: true });
  expect((await serve([], { cwd: elsewhere })).url).not.toBe(first.url);

  writeFileSync(join(cwd, "data/running.json"), "");
  const settings = parseSettings({ RINGSIDE_DATA: join(cwd, "data") });
  await expect(claimFolder(settings, 0)).rejects.toThrow(/Another Ringside is using .*, and does not answer/);
});

test("a start clears the files that a killed restore or snapshot left, and no others", async () => {
  const data = join(aFolder(), "data");
  const left = [
    "ringside.sqlite.restoring/copy-x/copy",
    "ringside.sqlite.12.ready",
    "ringside.sqlite.12.ready.12.partial-journal",
    "snapshots/000001-2026-01-01T00-00-00Z-start.sqlite.12.partial",
  ];
  const others = ["ringside.sqlite.bak", "replaced-2026.sqlite", "snapshots/mine.sqlite"];
  for (const folder of ["ringside.sqlite.restoring/copy-x", "snapshots"])
    mkdirSync(join(data, folder), { recursive: true });
  for (const name of [...left, ...others]) writeFileSync(join(data, name), "x");
  await serve([], { env: { RINGSIDE_DATA: data } });
  expect([...left, ...others].filter((name) => existsSync(join(data, name)))).toEqual(others);
  expect(readdirSync(data)).not.toContain("ringside.sqlite.restoring");
});

test("--open starts afresh after a kill, and says so when no browser can be opened", async () => {
  const options = { cwd: aFolder(), env: { BROWSER: "no-such-browser" } };
  await (await serve([], options)).stop("SIGKILL");
  await (await serve(["--open"], options)).says("No browser could be opened");
});

test("a double click moves on from another program's port, but never runs beside another Ringside", async () => {
  const stranger = createServer((_, response) => response.end("null"));
  await once(stranger.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => stranger.close());
  async function launch(port, mayMove) {
    const settings = parseSettings({ PORT: `${port}`, RINGSIDE_DATA: aFolder() });
    const listen = async ({ PORT }) => (PORT === settings.PORT ? Promise.reject(new PortTaken("Taken")) : PORT);
    return startOnFreePort(settings, mayMove, listen);
  }
  const { port } = stranger.address();
  expect(await launch(port, true)).toBe(port + 1000);
  await expect(launch(port, false)).rejects.toThrow("Taken");
  await expect(launch(new URL((await aServer()).url).port, true)).rejects.toThrow("Another Ringside is running");
});

test("--share prints the address, is remembered, and --no-share forgets it", async (context) => {
  skipOnWindows(context);
  const { env, runs, pids } = await aFakeTunnelProgram("cloudflare");
  const options = { cwd: aFolder(), env };
  for (const flags of [["--share"], []]) {
    const server = await serve(flags, options);
    await server.says(/Viewers can reach it at https:\S+trycloudflare\.com/);
    await server.stop();
    expect(pids()).toEqual([]);
  }
  for (const flags of [["--no-share"], []]) await (await serve(flags, options)).stop();
  expect(runs()).toBe(2);
});

test("--share with no tunnel installed says how to get one, and serves all the same", async () => {
  const server = await serve(["--share"], { env: noTunnels() });
  await server.says("Not shared. Install Tailscale");
  expect((await server.call("GET", "/api/health")).status).toBe(200);
});

test("a few seconds after an edit, the one file is whole without its log, and so it is after a kill", async () => {
  const [cwd, elsewhere] = [aFolder(), aFolder()];
  const server = await serve([], { cwd });
  const club = await aClub({ server });
  await club.edit("addRound", duel);
  function copy(to) {
    copyFileSync(join(cwd, "data/ringside.sqlite"), to);
    return to;
  }
  const roundsInCopy = () =>
    runOnFile(copy(join(aFolder(), "copy")), { query: "SELECT id FROM round" }).catch(() => []);
  await expect.poll(roundsInCopy, { interval: 500 }).toHaveLength(1);
  await server.stop("SIGKILL");
  mkdirSync(join(elsewhere, "data"));
  copy(join(elsewhere, "data/ringside.sqlite"));
  expect(await roundsOf(clubAt(await serve([], { cwd: elsewhere }), club))).toEqual(["Solaire beat Oscar"]);
});

async function anEmptiedDatabase() {
  const cwd = aFolder();
  const server = await serve([], { cwd });
  const club = await aClub({ server });
  await club.edit("addRound", duel);
  await club.edit("endNight");
  const token = /#(\S+)/.exec(server.stdout)[1];
  await server.call("POST", "/api/computer/quit", { token });
  await server.ended;
  truncateSync(join(cwd, "data/ringside.sqlite"));
  return { cwd, club };
}

test("an emptied database stops the start, which names it and a snapshot that restores it", async () => {
  const { cwd, club } = await anEmptiedDatabase();
  const { code, stderr } = await run(["--port", "0"], { cwd });
  expect([code, stderr]).toEqual([1, expect.stringMatching(/ringside\.sqlite is empty\. Nothing was changed\./)]);
  expect((await run(["restore", /snapshot is (.*\.sqlite),/.exec(stderr)[1]], { cwd })).code).toBe(0);
  expect(await roundsOf(clubAt(await serve([], { cwd }), club))).toEqual(["Solaire beat Oscar"]);
});

test("at a terminal the start offers to restore it, and goes on after a yes", async ({ skip }) => {
  skip(
    !`${spawnSync("script", ["--version"]).stdout}`.includes("util-linux"),
    "it takes Linux's script for a terminal",
  );
  const { cwd, club } = await anEmptiedDatabase();
  const command = `exec '${process.execPath}' '${script}' --port 0 --data data`;
  const terminal = spawn("script", ["-qec", command, "/dev/null"], { cwd, env: { PATH: process.env.PATH } });
  onTestFinished(() => void terminal.stdin.write("\x03") || once(terminal, "close"));
  let screen = "";
  terminal.stdout.on("data", (text) => (screen += text));
  await expect.poll(() => screen).toMatch(/is empty\..*backup is from.*Undead Burg: 1 round.*Type yes/s);
  terminal.stdin.write("yse\r");
  await expect.poll(() => screen).toMatch(/yse.*Type yes/s);
  terminal.stdin.write("yes\r");
  await expect.poll(() => screen).toMatch(/running at \S+\s/);
  expect(await roundsOf(clubAt({ url: /http:\S+/.exec(screen)[0] }, club))).toEqual(["Solaire beat Oscar"]);
});
