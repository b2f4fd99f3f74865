import {
  chmodSync,
  copyFileSync,
  cpSync,
  existsSync,
  readdirSync,
  readFileSync,
  renameSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import Libsql from "libsql";
import { describe, expect, onTestFinished, test } from "vitest";
import { printable } from "../../api/cli/terminal.ts";
import { login } from "../../api/client/api.ts";
import { aClub, aServer, clubAt, PASSWORD } from "../support/api.ts";
import { describeEachStore } from "../support/stores.ts";
import { aFolder, roundsOf, theCommand } from "./command.ts";

const { run, serve } = theCommand();
const duel = { a: "Solaire", b: "Oscar", outcome: "a" };

describeEachStore((aDatabase, kind) => {
  /** A club on a running server, and a function that runs operator commands on that server's database. */
  async function anInstallation() {
    const database = await aDatabase();
    onTestFinished(() => database.drop());
    const env = { SQL_CONNECTION_STRING: database.connectionString };
    let server;
    if (kind === "mssql") server = await aServer({ database });
    else {
      env.RINGSIDE_DATA = dirname(database.file);
      server = await serve([], { env });
    }
    const club = await aClub({ server });
    await club.edit("addRound", duel);
    return { club, operate: (args, more) => run(args, { env: { ...env, ...more } }) };
  }

  test("clubs are listed, and removed only when the operator is sure", async () => {
    const { club, operate } = await anInstallation();
    expect((await operate(["clubs", "list"])).stdout).toMatch(/\nundead-burg +1 {2}\d{4}-\d\d-\d\d {2}Undead Burg\n$/);
    expect(await operate(["clubs", "remove", club.slug])).toMatchObject({
      code: 2,
      stderr: expect.stringMatching("--yes"),
    });
    expect((await club.call("GET")).status).toBe(200);
    expect((await operate(["clubs", "remove", "UNDEAD-burg", "--yes"])).code).toBe(0);
    expect((await club.call("GET")).status).toBe(404);
    expect((await operate(["clubs", "list", "--json"])).stdout).toBe("[]\n");
    expect((await operate(["clubs", "remove", club.slug, "--yes"])).code).toBe(1);
  });

  test("a reset password works at once, and ends the old one and its logins", async () => {
    const { club, operate } = await anInstallation();
    const reset = (RINGSIDE_PASSWORD) => operate(["reset-password", club.slug], { RINGSIDE_PASSWORD });
    expect(await reset("short")).toMatchObject({ code: 2, stderr: "The password must be 8 to 128 characters.\n" });
    expect((await reset("a new dawn")).code).toBe(0);
    await expect(club.edit("addRound", duel)).rejects.toMatchObject({ code: "bad-token" });
    await expect(login(club.link, PASSWORD)).rejects.toMatchObject({ code: "login-failed" });
    expect(await login(club.link, "a new dawn")).toHaveProperty("token");
  });

  test("after-restore gives a new epoch and ends every token, and keeps the rounds", async () => {
    const { club, operate } = await anInstallation();
    const before = await club.state();
    expect((await operate(["after-restore"])).code).toBe(0);
    const after = await club.state();
    expect(after.epoch).not.toBe(before.epoch);
    expect(after.rounds).toEqual(before.rounds);
    await expect(club.edit("addRound", duel)).rejects.toMatchObject({ code: "bad-token" });
  });

  test("a result whose answer was lost counts once when it is sent again after a restore", async () => {
    const { club, operate } = await anInstallation();
    const sendResult = (desk) => desk.edit("addRound", { ...duel, a: "Lautrec" }, "lost-answer");
    await sendResult(club);
    expect((await operate(["after-restore"])).code).toBe(0);
    const { token } = await login(club.link, PASSWORD);
    await sendResult(clubAt(club.server, { slug: club.slug, token }));
    expect(await roundsOf(club)).toEqual(["Solaire beat Oscar", "Lautrec beat Oscar"]);
  });
});

test("nothing printed can steer the terminal, and JSON stays the same JSON", () => {
  const title = "\x1b[2J\x9b\r\u202eé";
  expect(printable(title)).toBe("\\u001b[2J\\u009b\\u000d\\u202eé");
  expect(JSON.parse(printable(JSON.stringify(title)))).toBe(title);
});

test.each(["backup", "after-restore", "clubs list", "clubs remove burg --yes", "reset-password burg"])(
  "%s with a mistyped --data makes no database",
  async (command) => {
    const cwd = aFolder();
    const { code, stderr } = await run([...command.split(" "), "--data", "typo"], { cwd });
    expect([code, stderr]).toEqual([1, expect.stringMatching(/^There is no database at .*typo/)]);
    expect(readdirSync(cwd)).toEqual([]);
  },
);

describe("backup and restore", () => {
  /** A backup taken between a club's first and second rounds, while the server was running. */
  async function aBackup() {
    const cwd = aFolder();
    const server = await serve([], { cwd });
    const club = await aClub({ server });
    await club.edit("addRound", duel);
    expect((await run(["backup", "o'clock.sqlite"], { cwd })).code).toBe(0);
    await club.edit("addRound", { ...duel, outcome: "b" });
    renameSync(join(cwd, "o'clock.sqlite"), join(cwd, "backup"));
    return { cwd, server, club, backup: join(cwd, "backup"), live: join(cwd, "data/ringside.sqlite") };
  }

  test("a restore brings back the backup's moment under a new epoch, and can itself be taken back", async () => {
    const { cwd, server, club, backup } = await aBackup();
    const { epoch } = await club.state();
    await server.stop("SIGKILL");
    chmodSync(backup, 0o400);
    const { stdout } = await run(["restore", backup], { cwd });
    const restored = clubAt(await serve([], { cwd }), club);
    expect(await roundsOf(restored)).toEqual(["Solaire beat Oscar"]);
    expect((await restored.state()).epoch).not.toBe(epoch);
    await expect(restored.edit("addRound", duel)).rejects.toMatchObject({ code: "bad-token" });
    expect(await login(restored.link, PASSWORD)).toHaveProperty("token");

    const elsewhere = { cwd: aFolder() };
    await run(["restore", stdout.match(/kept as (.*)/)[1]], elsewhere);
    expect(await roundsOf(clubAt(await serve([], elsewhere), club))).toHaveLength(2);
  });

  test.each(["sound", "ruined"])(
    "a restore over a %s database keeps a name hidden that was hidden since",
    async (state) => {
      const { cwd, server, club, backup, live } = await aBackup();
      await club.edit("blockName", { name: "Oscar", hide: true });
      // A killed server takes no last snapshot, so the block is then only in the database.
      if (state === "sound") await server.stop("SIGKILL");
      else {
        await server.call("POST", "/api/computer/quit", { token: /#(\S+)/.exec(server.stdout)[1] });
        await server.ended;
        writeFileSync(live, "ruined ".repeat(1000));
      }
      expect((await run(["restore", backup], { cwd })).code).toBe(0);
      expect(await roundsOf(clubAt(await serve([], { cwd }), club))).toEqual(["Solaire beat Hidden 1"]);
    },
  );

  test("a restore from a plain copy of the data folder has the rounds that were only in the -wal file", async () => {
    const { cwd, server, club, live } = await aBackup();
    // While a read is open, SQLite cannot move later edits from the -wal file into the database.
    const reader = new Libsql(live);
    reader.exec("BEGIN; SELECT COUNT(*) FROM round");
    await club.edit("addRound", { ...duel, a: "Lautrec" });
    await server.stop("SIGKILL");
    cpSync(dirname(live), join(cwd, "copy"), { recursive: true, filter: (file) => !file.endsWith("-shm") });
    reader.close();

    const elsewhere = { cwd: aFolder() };
    expect((await run(["restore", join(cwd, "copy/ringside.sqlite")], elsewhere)).code).toBe(0);
    const restored = clubAt(await serve([], elsewhere), club);
    expect(await roundsOf(restored)).toEqual(["Solaire beat Oscar", "Oscar beat Solaire", "Lautrec beat Oscar"]);
  });

  test("a backup overwrites nothing, and a restore waits for the server to stop, even one that has served nobody", async () => {
    const { cwd, club, backup } = await aBackup();
    const bytes = readFileSync(backup);
    expect(await run(["backup", backup], { cwd })).toMatchObject({
      code: 1,
      stderr: expect.stringMatching("exists already"),
    });
    const unused = aFolder();
    await serve([], { cwd: unused });
    for (const folder of [cwd, unused]) {
      const refusal = await run(["restore", backup], { cwd: folder });
      expect(refusal).toMatchObject({ code: 1, stderr: expect.stringMatching("A server is using") });
    }
    expect(await roundsOf(club)).toHaveLength(2);
    expect(readFileSync(backup).equals(bytes)).toBe(true);
  });

  test("only a sound Ringside database of a known format is restored, but it may replace a ruined one", async () => {
    const { cwd, server, backup, live } = await aBackup();
    await server.stop();
    const [sound, before, bad] = [readFileSync(backup), readFileSync(live), join(cwd, "bad")];
    const altered = (sql) => {
      copyFileSync(backup, bad);
      new Libsql(bad).exec(`PRAGMA foreign_keys = OFF; ${sql}`);
      return readFileSync(bad);
    };
    const damaged = ["", "a,b,outcome", sound.subarray(0, 9000), Buffer.from(sound).fill(7, 8192, 12_288)];
    damaged.push(altered("DELETE FROM fighter"), altered("DROP TABLE club"), altered("DROP TABLE upcoming"));
    const newer = [altered("PRAGMA user_version = 999"), /format 999/];
    for (const [bytes, cause] of [...damaged.map((bytes) => [bytes, /damaged, or is not a Ringside/]), newer]) {
      writeFileSync(bad, bytes);
      expect(await run(["restore", bad], { cwd })).toMatchObject({ code: 1, stderr: expect.stringMatching(cause) });
    }
    expect(readFileSync(live).equals(before)).toBe(true);
    expect(existsSync(`${live}.restoring`)).toBe(false);
    writeFileSync(live, "ruined ".repeat(1000));
    expect((await run(["restore", backup], { cwd })).code).toBe(0);
    expect((await run(["clubs", "list"], { cwd })).stdout).toContain("Undead Burg");
  });
});
