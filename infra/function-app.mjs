import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { build as bundle } from "rolldown";
import { root, THREADS } from "../scripts/run.mjs";

/** Not bundled, because this library talks to Azure's Node worker through a `require` call that the worker intercepts. */
const FUNCTIONS_LIBRARY = "@azure/functions";
/** Core Tools reads a developer's settings from this file, so packaging keeps the file, and it is never deployed. */
const LOCAL_SETTINGS = "local.settings.json";

/**
 * A plugin that replaces an import with a stand-in module, where the importing file's path matches `importer`.
 * @param {RegExp} imported
 * @param {RegExp} importer
 * @param {string} exports The stand-in's exports, as JavaScript.
 * @returns {import("rolldown").Plugin}
 */
function leftOut(imported, importer, exports = "{}") {
  const standIn = `\0without ${imported.source.replace(/\W/g, "")}`;
  return {
    name: standIn.slice(1),
    resolveId: { filter: { id: imported }, handler: (_id, from = "") => (importer.test(from) ? standIn : null) },
    load: { filter: { id: new RegExp(standIn) }, handler: () => `module.exports = ${exports};` },
  };
}

/**
 * The SQL driver loads a second copy of `@azure/identity` at start, for login methods that the store never uses:
 * api/store/mssql/config.ts passes the driver a ready credential.
 */
const withoutDriverLogins = leftOut(/^@azure\/identity$/, /node_modules[\\/]tedious[\\/]/);

/**
 * The SQL driver's calendar library, which it needs only for parameters of a date type. The store sends every time as
 * text. The driver calls `ofYearDay` as it loads, and does not use the result until it meets such a parameter.
 */
const withoutDriverDates = leftOut(
  /^@js-joda\/core$/,
  /node_modules[\\/]tedious[\\/]/,
  "{ LocalDate: { ofYearDay() {} } }",
);

/** zod's error texts in some fifty languages. Ringside words every problem itself, from its own catalogue. */
const withoutZodLanguages = leftOut(/\/locales\/index\.js$/, /node_modules[\\/]zod[\\/]/);

/**
 * iconv-lite's tables of East Asian encodings would be a fifth of the code that every cold start compiles. iconv-lite
 * loads a table only when it needs one, so the tables stay separate files.
 * @type {import("rolldown").Plugin}
 */
const withoutEncodingTables = {
  name: "without-encoding-tables",
  resolveId: { filter: { id: /^\.\/tables\/[\w-]+\.json$/ }, handler: (id) => ({ id: `.${id}`, external: true }) },
};

/**
 * @param {string} folder
 * @returns {{ name: string, version: string, dependencies?: Record<string, string> }}
 */
function manifestIn(folder) {
  return JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
}

/**
 * Copies an installed package and its dependencies, so that the versions match the lock file and nothing is downloaded.
 * @param {string} name
 * @param {string} from The folder of the package that depends on it.
 * @param {string} to The folder of the dependent package's copy.
 * @returns {string} Its version.
 */
function copyDependency(name, from, to) {
  const places = createRequire(join(from, "package.json")).resolve.paths(name) ?? [];
  const source = places.map((place) => join(place, name)).find((folder) => existsSync(folder));
  if (!source) throw new Error(`${name} is not installed. Delete node_modules and try again.`);
  const copy = join(to, "node_modules", name);
  cpSync(source, copy, { recursive: true, dereference: true, filter: (path) => !/\.(map|ts)$/.test(path) });
  const { version, dependencies = {} } = manifestIn(source);
  for (const dependency of Object.keys(dependencies)) copyDependency(dependency, source, copy);
  return version;
}

/**
 * Writes the deployable app. It has the same layout as the checkout, because api/setup/folders.ts expects that layout.
 * @param {string} folder
 * @param {string} pages The built static site.
 * @returns {Promise<string[]>} The source files that went into its bundle.
 */
export async function writeFunctionApp(folder, pages) {
  mkdirSync(folder, { recursive: true });
  for (const entry of readdirSync(folder)) {
    if (entry !== LOCAL_SETTINGS) rmSync(join(folder, entry), { recursive: true });
  }
  const { output } = await bundle({
    input: { functions: join(root, "api/functions.ts"), ...THREADS },
    cwd: root,
    platform: "node",
    external: [FUNCTIONS_LIBRARY],
    plugins: [withoutDriverLogins, withoutDriverDates, withoutZodLanguages, withoutEncodingTables],
    makeAbsoluteExternalsRelative: false,
    output: {
      dir: join(folder, "dist/server"),
      // For stack traces, and because the SQL store recognises one of the driver's errors by its class name.
      keepNames: true,
      comments: false,
      // `asciiOnly`, because one character beyond Latin-1 makes V8 store the whole source at two bytes a character.
      minify: { compress: false, mangle: { keepNames: true }, codegen: { removeWhitespace: true, asciiOnly: true } },
    },
  });
  cpSync(join(root, "node_modules/iconv-lite/encodings/tables"), join(folder, "dist/tables"), { recursive: true });
  cpSync(pages, join(folder, "dist/web"), { recursive: true });
  for (const path of ["host.json", "sql/mssql"]) cpSync(join(root, path), join(folder, path), { recursive: true });

  const { name, version } = manifestIn(root);
  const dependencies = { [FUNCTIONS_LIBRARY]: copyDependency(FUNCTIONS_LIBRARY, root, folder) };
  const manifest = { name, version, private: true, type: "module", main: "dist/server/functions.js", dependencies };
  writeFileSync(join(folder, "package.json"), `${JSON.stringify(manifest, null, 2)}\n`);
  // Without this file, some releases of azd leave node_modules out of the zip.
  writeFileSync(join(folder, ".funcignore"), `${LOCAL_SETTINGS}\n`);
  return output.flatMap((file) => (file.type === "chunk" ? file.moduleIds : []));
}
