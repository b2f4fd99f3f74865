import { createReadStream, existsSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { newIdempotencyKey } from "../client/edits.ts";
import { exportClub, exportWithBlocks, importFile } from "../client/files.ts";
import { ApiError, type ClubLink } from "../client/request.ts";
import { mostBytesFor, OPENING_BYTES } from "../club/contract/file-size.ts";
import { type ImportOptions, importOptionsSchema, type Preview } from "../club/contract/imports.ts";
import { isolated } from "../club/messages/direction.ts";
import { describeResult } from "../club/wording/results.ts";
import { english } from "../runtime/english.ts";
import { parseClubUrl } from "./club-url.ts";
import { englishProblem, Failure, messageOf } from "./failure.ts";
import { asEditor, findSecret } from "./login.ts";
import { print, stopSignal, warn, withProgress } from "./terminal.ts";

const flagFor = (option: string): string => `--${option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;

function optionsIn(flags: object): ImportOptions {
  const { data, error } = importOptionsSchema.safeParse(flags, { reportInput: true });
  if (data) return data;
  throw new Failure("usage", `${flagFor(String(error.issues[0]?.path[0]))}: ${englishProblem(error)}`);
}

async function readInput(path: string): Promise<Uint8Array<ArrayBuffer>> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of path === "-" ? process.stdin : createReadStream(path)) {
      size += chunk.length;
      chunks.push(chunk);
      const maxBytes = mostBytesFor(Buffer.concat(chunks, OPENING_BYTES));
      if (size > maxBytes) throw new Error(`it is over the limit of ${maxBytes / 2 ** 20} MB`);
    }
  } catch (error) {
    throw new Failure("failed", `Cannot import ${path}: ${messageOf(error)}`);
  }
  return Buffer.concat(chunks);
}

function showPreview({ rounds, repeats, newFighters, layout, sample, dates, leaders }: Preview): void {
  print(english("command.preview", { rounds, repeats, fighters: newFighters.length }));
  if (layout)
    print(`Columns: ${layout.columns.map(({ header, role }) => (header ? `${header} → ${role}` : role)).join(", ")}`);
  print(...sample.map((round) => `  ${round.at ? `${round.at.slice(0, 10)}  ` : ""}${english(describeResult(round))}`));
  if (dates) print(`Dates: ${dates.first.slice(0, 10)} to ${dates.last.slice(0, 10)}`);
  const records = leaders.map(({ name, wins, losses, draws }) => `${isolated(name)} ${wins}-${losses}-${draws}`);
  if (leaders.length > 0) print(`Leaders afterwards (won-lost-drawn): ${records.join(", ")}`);
}

/** Makes Ctrl+C abort the link's requests. The process keeps running, because it must still log out. */
function withAbortSignal(link: ClubLink, stop: AbortSignal): ClubLink {
  return {
    ...link,
    fetch: (url, init) => fetch(url, { ...init, signal: AbortSignal.any([stop, init?.signal ?? stop]) }),
  };
}

export async function importInto(url: string, path: string, flags: { dryRun?: boolean }): Promise<void> {
  const link = parseClubUrl(url);
  const options = { ...optionsIn(flags), dryRun: flags.dryRun, key: flags.dryRun ? undefined : newIdempotencyKey() };
  const file = await readInput(path);
  const secret = await findSecret(link);
  const stop = stopSignal();
  try {
    const answer = await asEditor(link, secret, (editor) =>
      withProgress(`Sending ${Math.ceil(file.length / 1024)} KB`, () =>
        importFile(withAbortSignal(editor, stop), file, options),
      ),
    );
    for (const warning of answer.warnings) warn(warning);
    if ("imported" in answer) print(english("command.imported", { rounds: answer.imported }));
    else showPreview(answer);
  } catch (error) {
    if (stop.aborted) throw new Failure("interrupted", "Stopped. The club has all of the file, or none of it.");
    if (!(error instanceof ApiError && error.fault?.option)) throw error;
    const { option, badRows } = error.fault;
    if (!badRows) throw new Failure("failed", `${error.message} (See ${flagFor(option)}.)`);
    for (const { row, cause } of badRows.rows) warn(`Row ${row}: ${cause}`);
    const rows = badRows.count;
    if (option === "badRows") throw new Failure("failed", english("command.badRows", { rows }));
    throw new Failure("failed", english("command.badRowsOrFlag", { rows, flag: flagFor(option) }));
  }
}

export async function exportFrom(
  url: string,
  path: string,
  { format, force, withBlocks }: { format?: "csv" | "json"; force?: boolean; withBlocks?: boolean },
): Promise<void> {
  const link = parseClubUrl(url);
  if (path !== "-" && !force && existsSync(path))
    throw new Failure("failed", `${path} exists. Add --force to replace it.`);
  if (withBlocks && format === "csv") throw new Failure("usage", english("command.blocksNeedJson"));
  const secret = withBlocks && (await findSecret(link));
  const bytes = await withProgress("Exporting", () =>
    secret
      ? asEditor(link, secret, exportWithBlocks)
      : exportClub(link, format ?? (/\.json$/i.test(path) ? "json" : "csv")),
  );
  if (path === "-") process.stdout.write(bytes);
  else await writeFile(path, bytes, { flag: force ? "w" : "wx" });
}
