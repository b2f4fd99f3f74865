import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";

/** What the files under each folder may import from the project, besides their own folder. */
const allowed = {
  "api/club/": [],
  "api/client/": ["api/club/"],
  "api/runtime/": ["api/club/"],
  "api/files/": ["api/club/", "api/runtime/"],
  "api/store/": ["api/club/", "api/runtime/"],
  "api/live/": ["api/club/", "api/runtime/"],
  "api/service/": [
    "api/club/",
    "api/files/",
    "api/store/store.ts",
    "api/store/buckets.ts",
    "api/store/picks.ts",
    "api/live/publisher.ts",
    "api/runtime/",
  ],
  "api/http/": ["api/club/", "api/files/", "api/service/", "api/store/store.ts", "api/runtime/"],
  "api/share/": ["api/club/", "api/client/backoff.ts", "api/client/bugs.ts"],
  "api/computer/": ["api/club/", "api/http/", "api/service/", "api/share/", "api/store/"],
  "web/": ["api/club/", "api/client/"],
};

function sourcesIn(folder) {
  return readdirSync(folder, { recursive: true })
    .filter((name) => /\.tsx?$/.test(name))
    .map((name) => {
      const file = folder + name.replaceAll("\\", "/");
      const text = readFileSync(file, "utf8");
      const imports = [...text.matchAll(/(?:from |import |import\()"([^"]+)"/g)].map(([, name]) =>
        name.startsWith(".") ? posix.join(posix.dirname(file), name) : name,
      );
      return { file, text, imports };
    });
}

const breaches = (folder, isAllowed) =>
  sourcesIn(folder).flatMap(({ file, imports }) =>
    imports.filter((name) => !isAllowed(name)).map((name) => `${file} → ${name}`),
  );

test.each(Object.entries(allowed))("%s imports only from %j", (folder, others) => {
  const isAllowed = (name) => !/^(api|web)\//.test(name) || [folder, ...others].some((start) => name.startsWith(start));
  expect(breaches(folder, isAllowed)).toEqual([]);
});

test("the club's rules have no I/O, clock or randomness", () => {
  const pure = ["zod", "icu-minify/format", "locales/en.json"];
  expect(breaches("api/club/", (name) => name.startsWith("api/club/") || pure.includes(name))).toEqual([]);
  const impure = /Date\.now|new Date\(\)|Math\.random|\b(crypto|performance|process|console)\.|\b(fetch|setTimeout)\(/;
  expect(
    sourcesIn("api/club/")
      .filter(({ text }) => impure.test(text))
      .map(({ file }) => file),
  ).toEqual([]);
});

test("the client runs in a browser", () => {
  expect(breaches("api/client/", (name) => !name.startsWith("node:"))).toEqual([]);
});

/** Each import circle among the files, as "a → b → a". Type-only and dynamic imports count. */
function circlesAmong(sources) {
  const importsOf = new Map(sources.map(({ file, imports }) => [file, new Set(imports)]));
  const visited = new Set();
  function circlesFrom(file, path) {
    if (path.includes(file)) return [[...path.slice(path.indexOf(file)), file].join(" → ")];
    if (visited.has(file)) return [];
    visited.add(file);
    return [...(importsOf.get(file) ?? [])].flatMap((next) => circlesFrom(next, [...path, file]));
  }
  return sources.flatMap(({ file }) => circlesFrom(file, []));
}

test("no file imports itself, directly or through others", () => {
  const sources = [...sourcesIn("api/"), ...sourcesIn("web/")];
  expect(circlesAmong(sources)).toEqual([]);
});
