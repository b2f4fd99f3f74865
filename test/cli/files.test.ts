import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { aClub, aServer, PASSWORD } from "../support/api.ts";
import { aSpy } from "../support/interruptions.ts";
import { aFolder, roundsOf, theCommand } from "./command.ts";

const { run, start } = theCommand();
const env = { RINGSIDE_PASSWORD: PASSWORD };

test("an import can be previewed, and a refusal names the flag that settles it", async () => {
  const club = await aClub();
  const input = "date,winner,loser\n01/02/2024,Solaire,Oscar\n";
  const send = (...flags) => run(["import", club.url, "-", ...flags], { env, input });
  expect(await send()).toMatchObject({ code: 1, stderr: expect.stringContaining("--date-order") });
  expect(await send("--date-order", "backwards")).toMatchObject({ code: 2 });
  expect((await send("--date-order", "dmy", "--dry-run")).stdout).toContain("2024-02-01  Solaire beat Oscar");
  expect(await roundsOf(club)).toEqual([]);
  expect(await send("--date-order", "dmy")).toMatchObject({ code: 0, stdout: "Imported 1 round.\n" });
  expect(await roundsOf(club)).toEqual(["Solaire beat Oscar"]);
});

test.each(["club.csv", "club.json"])("a club moves to another server through %s", async (name) => {
  const [from, to, cwd] = [await aClub(), await aClub(), aFolder()];
  await from.edit("addRound", { a: "Zoë", b: "=1+1", outcome: "b" });
  writeFileSync(join(cwd, name), "precious");
  expect((await run(["export", from.url, name], { cwd })).code).toBe(1);
  expect(readFileSync(join(cwd, name), "utf8")).toBe("precious");
  expect((await run(["export", from.url, name, "--force"], { cwd })).code).toBe(0);
  expect(readFileSync(join(cwd, name), "utf8")[0]).toBe(name.endsWith("json") ? "{" : "\uFEFF");
  expect((await run(["import", to.url, name], { cwd, env })).code).toBe(0);
  expect(await roundsOf(to)).toEqual(["=1+1 beat Zoë"]);
});

test("bad rows are all listed, and a flag leaves them out", async () => {
  const [club, cwd] = [await aClub(), aFolder()];
  writeFileSync(join(cwd, "season.csv"), "date,winner,loser\n2024-03-01,Ann,Ann\n2024-03-02,Ann,Bob\nsoon,Ann,Bob");
  const importing = (...flags) => run(["import", club.url, "season.csv", ...flags], { cwd, env });
  const stderr = expect.stringMatching(/Row 2: .*themselves.*Row 4: .*not a date.*2 rows .* --bad-rows skip/s);
  expect(await importing()).toMatchObject({ code: 1, stderr });
  expect((await importing("--bad-rows", "skip", "--dry-run")).stdout).toMatch(/2024-03-02 to 2024-03-02.*Ann 1-0-0/s);
  await importing("--bad-rows", "skip");
  expect(await roundsOf(club)).toEqual(["Ann beat Bob"]);
});

test("exit codes tell a missing file, a wrong password and a stopped server apart", async () => {
  const club = await aClub();
  expect(await run(["import", club.url, "typo.csv"], { env })).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("typo.csv"),
  });
  expect((await run(["import", club.url, "-"], { env: { RINGSIDE_PASSWORD: "wrong" } })).code).toBe(3);
  await club.server.stop();
  expect((await run(["export", club.url])).code).toBe(4);
});

test("an import that is interrupted still logs out", async ({ skip }) => {
  skip(process.platform === "win32", "On Windows, one process cannot send another a SIGINT that it can catch");
  const spy = aSpy();
  const club = await aClub({ server: await aServer({ wrapStore: spy.wrapStore }) });
  const commit = spy.hold("commit");
  const importing = start(["import", club.url, "-"], { env });
  importing.child.stdin.end("winner,loser\nSolaire,Oscar\n");
  await commit.reached;
  const { code } = await importing.stop("SIGINT");
  commit.release();
  expect(code).toBe(130);
  const store = await club.server.database.open();
  expect((await store.readAccess(club.slug)).credentials).toHaveLength(1);
});

test("export --with-blocks logs in, and writes the blocked names too", async () => {
  const club = await aClub();
  await club.edit("blockName", { name: "Patches" });
  const { stdout } = await run(["export", club.url, "--with-blocks"], { env });
  expect(JSON.parse(stdout).blocked).toEqual([{ name: "Patches", hide: false }]);
  expect((await run(["export", club.url, "--with-blocks", "--format", "csv"], { env })).code).toBe(2);
});
