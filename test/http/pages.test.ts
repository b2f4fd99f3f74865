import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { aServer } from "../support/api.ts";

/** The headers do not depend on what a page holds, so these need no build. */
async function aServerOfBlankPages() {
  const pages = await mkdtemp(join(tmpdir(), "ringside-"));
  onTestFinished(() => rm(pages, { recursive: true }));
  for (const page of ["index", "desk", "overlay"])
    await writeFile(join(pages, `${page}.html`), "<html><head></head></html>");
  return aServer({ pages });
}

test("only the live page tells the browser to read the club early", async () => {
  const server = await aServerOfBlankPages();
  const preloadOf = async (path) => /rel="preload".*href="(.*?)"/.exec((await server.call("GET", path)).text)?.[1];
  expect(await preloadOf("/c/Burg")).toBe("/api/clubs/burg/live?delay=club");
  expect(await preloadOf("/c/other")).toBe("/api/clubs/other/live?delay=club");
  for (const path of ["/", "/c/burg/rounds", "/c/burg?night=7", "/c/burg/edit", "/c/burg/overlay", "/c/no%22slug"])
    expect(await preloadOf(path)).toBeUndefined();
});

test("another site may frame the overlay and no other page, and no page runs another site's script", async () => {
  const server = await aServerOfBlankPages();
  const rules = {};
  for (const path of ["/", "/c/burg", "/c/burg/edit", "/c/burg/overlay"]) {
    const policy = (await server.call("GET", path)).headers.get("content-security-policy");
    rules[path] = policy.split("; ").filter((rule) => /^(script-src|frame-ancestors) /.test(rule));
  }
  expect(rules).toEqual({
    "/": ["script-src 'self'", "frame-ancestors 'none'"],
    "/c/burg": ["script-src 'self'", "frame-ancestors 'none'"],
    "/c/burg/edit": ["script-src 'self'", "frame-ancestors 'none'"],
    "/c/burg/overlay": ["script-src 'self'"],
  });
});
