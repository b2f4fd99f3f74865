import { execFile, fork } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { brotliDecompressSync } from "node:zlib";
import { utils, write } from "@e965/xlsx";
import { afterAll, beforeAll, expect, inject, onTestFinished, test } from "vitest";
import { routes } from "../../api/http/routes/table.ts";
import { writeFunctionApp } from "../../infra/function-app.mjs";
import { caller } from "../support/api.ts";
import { aSqlServerDatabase, describeSqlServer } from "../support/stores.ts";
import { aWebPubSub } from "../support/web-pubsub.ts";
import { fetchThrough, SITE } from "./host.ts";
import { from, runMainJob } from "./main-job.ts";

const scratch = mkdtempSync(join(tmpdir(), "ringside-azure-"));
const folder = join(scratch, "app");
const read = (path) => readFileSync(join(folder, path), "utf8");
const chunks = () => readdirSync(join(folder, "dist/server")).map((name) => join("dist/server", name));
let sources;

beforeAll(async () => {
  mkdirSync(folder);
  for (const name of ["local.settings.json", "stale.js"]) writeFileSync(join(folder, name), "{}");
  sources = await writeFunctionApp(folder, inject("pages"));
});
afterAll(() => rmSync(scratch, { recursive: true, maxRetries: 5 }));

/** Runs the packaged function app in its own process, with only these settings. */
async function aWorker(settings) {
  const env = { HOME: scratch, LOCALAPPDATA: scratch, ...settings };
  const options = { cwd: folder, env, execArgv: [], serialization: "advanced" };
  const child = fork(new URL("worker.mjs", import.meta.url), options);
  const exited = once(child, "exit");
  onTestFinished(async () => void (child.kill() && (await exited)));
  const reply = () =>
    Promise.race([once(child, "message"), exited.then(() => Promise.reject(new Error("It crashed.")))]);

  const [functions] = await reply();
  const logged = [];
  const fetch = fetchThrough(functions, async (name, request) => {
    child.send({ name, request });
    const [answer] = await reply();
    logged.push(...answer.logged);
    return answer;
  });
  return { functions, logged, fetch, call: caller(SITE, fetch) };
}

async function withDatabaseDown(settings) {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return aWorker({
    SQL_CONNECTION_STRING: `Server=127.0.0.1,${port};User ID=ringside;Password=unused`,
    WEB_PUBSUB_CONNECTION_STRING: (await aWebPubSub()).connectionString,
    ...settings,
  });
}

test("a new package replaces the last one, and keeps a developer's settings at home", () => {
  const deployed = [".funcignore", "dist", "host.json", "node_modules", "package.json", "sql"];
  expect(readdirSync(folder).sort()).toEqual([...deployed, "local.settings.json"].sort());
  expect(read(".funcignore")).toBe("local.settings.json\n");
});

test("the package has the SQL Server store and its migrations, and no SQLite or local hub", () => {
  const bundled = sources.map((source) => source.replaceAll("\\", "/"));
  expect(bundled).toContainEqual(expect.stringContaining("api/store/mssql/store.ts"));
  expect(bundled.filter((source) => /sqlite|libsql|live\/hub|node_modules\/ws\//.test(source))).toEqual([]);
  expect(readdirSync(join(folder, "sql"))).toEqual(["mssql"]);
  expect(readdirSync(join(folder, "sql/mssql"))).toEqual(readdirSync("sql/mssql"));
});

test("the parts that load on demand, managed identity among them, need nothing from outside the package", async () => {
  const lazy = chunks().filter((chunk) => !/(functions|-thread)\.js$/.test(chunk));
  const script = lazy.map((chunk) => `import "${pathToFileURL(join(folder, chunk))}";`).join("");
  expect(lazy.map(read).join()).toContain("ManagedIdentityCredential");
  await promisify(execFile)(process.execPath, ["--input-type=module", "-e", script], { cwd: folder, env: {} });
});

test("the package reads a sheet in an East Asian encoding, and a workbook", async () => {
  const reader = chunks().find((chunk) => chunk.includes("read-file"));
  const book = write(
    utils.book_new(
      utils.aoa_to_sheet([
        ["winner", "loser"],
        ["Zoë", "Oscar"],
      ]),
      "One",
    ),
    { type: "base64" },
  );
  const script = `
    import { readFile } from "${pathToFileURL(join(folder, reader))}";
    const sheet = Buffer.from("winner,loser\\n\\x8e\\x98,Oscar", "latin1");
    console.log((await readFile(sheet, { encoding: "shift_jis" }, Date.now())).rounds[0].a);
    console.log((await readFile(Buffer.from("${book}", "base64"), {}, Date.now())).rounds[0].a);`;
  const ran = await promisify(execFile)(process.execPath, ["--input-type=module", "-e", script], {
    cwd: folder,
    env: {},
  });
  expect(ran.stdout).toBe("侍\nZoë\n");
});

test("every function is registered, and answers", async () => {
  const { functions, call } = await withDatabaseDown();
  expect(Object.keys(functions)).toEqual([...routes.map(({ name }) => name), "zzPages"]);
  // No club can have this slug, so each function answers without waiting for the database.
  for (const { name, method, path, refused } of routes) {
    const { status, body, text } = await call(method, path.replace(/\{\w+\}/g, "1"), { from });
    if (refused) expect(text, name).toMatch(/no such club/);
    else
      expect(body?.code ?? status, name).toBe(
        path.includes("{slug}") ? "no-club" : method === "GET" ? 200 : "bad-input",
      );
  }
});

test("the pages are served, and their scripts come compressed", async () => {
  const { call, fetch } = await withDatabaseDown();
  const pages = { "/": "index", "/c/burg": "index", "/c/burg/edit": "desk", "/c/burg/overlay": "overlay" };
  for (const [path, page] of Object.entries(pages)) {
    const { status, text } = await call("GET", path, { from });
    const [before, after] = read(`dist/web/${page}.html`).split("<html");
    const hint =
      path === "/c/burg" ? '<link rel="preload" as="fetch" crossorigin href="/api/clubs/burg/live?delay=club">' : "";
    const rest = after.replace("</head>", `${hint}</head>`);
    expect([status, ...text.split(/<html data-build="[\w-]{12}"/)]).toEqual([200, before, rest]);
  }
  for (const path of ["/computer", "/api/computer"]) expect((await call("GET", path, { from })).status).toBe(404);
  const [script] = /\/assets\/[^"]+\.js/.exec(read("dist/web/index.html"));
  const packed = await fetch(SITE + script, { headers: { "accept-encoding": "br" } });
  expect(String(brotliDecompressSync(await packed.arrayBuffer()))).toBe(read(`dist/web${script}`));
});

test("with the database out of reach, callers are told to try again and the log says why", async () => {
  const { call, logged } = await withDatabaseDown();
  const { status, headers } = await call("GET", "/api/clubs/burg", { from });
  expect([status, headers.has("retry-after")]).toEqual([503, true]);
  expect(logged).toEqual([{ level: "warning", text: expect.stringContaining("getClub: The database") }]);
});

test("switching the rate limit off earns one warning", async () => {
  const { call, logged } = await withDatabaseDown({ RINGSIDE_RATE_LIMIT: "off" });
  for (const path of ["/", "/api/health"]) await call("GET", path);
  expect(logged).toEqual([{ level: "warning", text: expect.stringContaining("RINGSIDE_RATE_LIMIT is off") }]);
});

const pubSub = { WEB_PUBSUB_CONNECTION_STRING: "Endpoint=http://127.0.0.1:1;AccessKey=hunter2;Version=1.0;" };

test.each([
  [{}, "missing: SQL_CONNECTION_STRING; WEB_PUBSUB_ENDPOINT or WEB_PUBSUB_CONNECTION_STRING."],
  [pubSub, "missing: SQL_CONNECTION_STRING."],
  [{ ...pubSub, SQL_CONNECTION_STRING: "Server=127.0.0.1;Password=hunter2" }, "SQL_CONNECTION_STRING needs a User ID"],
  [{ RINGSIDE_TRUST_PROXY: "hunter2" }, "RINGSIDE_TRUST_PROXY must be"],
])("a missing or bad setting is named, never quoted, and no file is made (%#)", async (settings, named) => {
  const before = readdirSync(scratch, { recursive: true });
  const { call, logged } = await aWorker({ RINGSIDE_DATA: join(scratch, "data"), ...settings });
  const answer = await call("POST", "/api/clubs", { from });
  expect(answer).toMatchObject({ status: 503, body: { detail: expect.stringContaining(named) } });
  expect(logged).toEqual([{ level: "error", text: expect.stringContaining(named) }]);
  expect(answer.text + logged[0].text).not.toContain("hunter2");
  expect(readdirSync(scratch, { recursive: true })).toEqual(before);
});

describeSqlServer("the package on SQL Server", () => {
  test("migrates an empty database, and a recorded round reaches a viewer", async () => {
    const database = await aSqlServerDatabase();
    onTestFinished(() => database.drop());
    const { call } = await aWorker({
      SQL_CONNECTION_STRING: database.connectionString,
      WEB_PUBSUB_CONNECTION_STRING: (await aWebPubSub()).connectionString,
    });
    await runMainJob(call);
  });
});
