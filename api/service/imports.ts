// An import is one edit. The file is parsed before the club is locked, so parsing delays no other edit.

import type { Answer } from "../club/contract/answers.ts";
import type { FileRound, FileRows, ImportOptions, Preview, SavedClub } from "../club/contract/imports.ts";
import type { Command } from "../club/contract/operations.ts";
import { Refusal } from "../club/contract/refusal.ts";
import { standings } from "../club/figures/standings.ts";
import { hasHiddenName } from "../club/hiding/aliases.ts";
import { newRowsOf } from "../club/repeats/new-rows.ts";
import { decide } from "../club/rules/decide.ts";
import type { FullClub } from "../club/state/backstage.ts";
import { limits } from "../club/state/limits.ts";
import { fighterById, fighterKnownAs } from "../club/state/roster.ts";
import type { Club } from "../club/state/schemas.ts";
import type { Contents } from "../files/read-file.ts";
import { waitInLine } from "../runtime/time-slices.ts";
import type { Confirmed } from "./club-cache.ts";
import { edit, editorRequest } from "./edits.ts";
import { type Editor, noClub, tokenEnded } from "./gate.ts";
import { wordedNotes, wordedRefusal } from "./import-wording.ts";
import { buckets, times } from "./rate-limits.ts";
import { type Service, timestamp } from "./service.ts";

const SAMPLE = 5;

export interface Upload {
  editor: Editor;
  /** Reads the request's body. It is called only after the token and the rate limit have been checked. */
  receive(): Promise<Uint8Array | Refusal>;
  /** The file's size in bytes, as the sender declares it. */
  size: number;
  options: ImportOptions;
  key?: string;
}

async function confirm(service: Service, { editor: { slug, credential } }: Upload): Promise<Confirmed | Refusal> {
  const { clubs } = service;
  const stored = await clubs.exclusively(slug, () => clubs.confirm(slug, { credential }));
  if (!stored) return noClub;
  return stored.isValid ? stored : tokenEnded(service, credential);
}

async function read(service: Service, upload: Upload): Promise<Contents | Refusal> {
  const bytes = await upload.receive();
  if (bytes instanceof Refusal) return bytes;
  // Imported on demand, to keep the file readers out of a cold start.
  const { readFile } = await import("../files/read-file.ts");
  return readFile(bytes, upload.options, service.now());
}

/** Parses the file, and returns it with the club as of the end of parsing. */
async function open(service: Service, upload: Upload): Promise<{ file: Contents; stored: Confirmed } | Refusal> {
  const { address, slug } = upload.editor;
  // For the rate limit, a large export counts as several files of the usual maximum size.
  const files = Math.max(1, Math.min(upload.size, limits.exportBytes) / limits.importBytes);
  const admitted =
    service.limits.payInMemory([times(files, buckets.files(address, slug))]) ?? (await confirm(service, upload));
  if (admitted instanceof Refusal) return admitted;
  const file = await service.uploads.run(address, upload.size, () => read(service, upload));
  if (file instanceof Refusal) return wordedRefusal(file);
  const stored = await confirm(service, upload);
  return stored instanceof Refusal ? stored : { file, stored };
}

function rowsOf({ rounds, layout }: Exclude<Contents, { club: SavedClub }>): FileRows {
  return { rounds, tab: layout?.sheet, tabs: layout?.sheets };
}

function commandFor(file: Contents, repeats: ImportOptions["repeats"]): Command {
  return "club" in file
    ? { type: "importClub", input: file.club }
    : { type: "importRounds", input: { ...rowsOf(file), repeats } };
}

function sampleOf({ fighters, rounds }: SavedClub): FileRound[] {
  const nameOf = (fighter: number): string => fighters.find(({ id }) => id === fighter)?.name ?? "";
  return rounds
    .slice(0, SAMPLE)
    .map(({ a, b, outcome, at, note }) => ({ a: nameOf(a), b: nameOf(b), outcome, at, note }));
}

/** The first of a sheet's rounds, with an alias for a hidden name, because the desk may be on stream. */
function sampleOfRows(club: FullClub, rounds: FileRound[]): FileRound[] {
  const shown = (name: string): string => (hasHiddenName(club, { name }) && fighterKnownAs(club, name)?.name) || name;
  return rounds
    .slice(0, SAMPLE)
    .map(({ a, b, outcome, at, note }) => ({ a: shown(a), b: shown(b), outcome, at, note }));
}

function datesOf(rounds: Pick<FileRound, "at">[]): Preview["dates"] {
  const times = rounds.flatMap(({ at }) => at ?? []).sort();
  const [first, last] = [times[0], times.at(-1)];
  return first && last ? { first, last } : null;
}

function leadersOf(before: Club, after: Club): Preview["leaders"] {
  const earlier = new Map(standings(before).map(({ id, wins }) => [id, wins]));
  return standings(after)
    .slice(0, SAMPLE)
    .map(({ id, name, rank, wins, losses, draws }) => ({
      name,
      rank,
      wins,
      losses,
      draws,
      winsBefore: earlier.get(id) ?? 0,
    }));
}

/**
 * A dry run of an import. It refuses whatever the import would, except that rounds which the club already has are only
 * counted.
 */
export async function previewImport(service: Service, upload: Upload): Promise<Preview | Refusal> {
  const opened = await open(service, upload);
  if (opened instanceof Refusal) return opened;
  const { file, stored } = opened;
  const decision = decide(stored.club, commandFor(file, upload.options.repeats ?? "skip"), timestamp(service));
  if (decision instanceof Refusal) return decision;
  await waitInLine();
  const { shape, layout, dateOrder, placeholders } = file;
  const { rounds } = "club" in file ? file.club : file;
  const fresh = "club" in file ? undefined : newRowsOf(stored.club, rowsOf(file));
  const repeats = fresh ? rounds.length - fresh.length : 0;
  await waitInLine();
  return {
    ...{ shape, layout, dateOrder, rounds: rounds.length, repeats },
    sample: "club" in file ? sampleOf(file.club) : sampleOfRows(decision.club, fresh?.length ? fresh : file.rounds),
    dates: datesOf(rounds),
    leaders: leadersOf(stored.club, decision.club),
    newFighters: decision.club.fighters.filter(({ id }) => !fighterById(stored.club, id)).map(({ name }) => name),
    placeholders,
    ...wordedNotes(file),
  };
}

export async function importFile(service: Service, upload: Upload): Promise<Answer<"imported"> | Refusal> {
  const opened = await open(service, upload);
  if (opened instanceof Refusal) return opened;
  const { editor, options, key } = upload;
  const answer = await edit(service, {
    ...editorRequest(editor, commandFor(opened.file, options.repeats), key),
    costsOf: (rounds) => [times(rounds, buckets.imports(editor.address)), times(rounds, buckets.allImports())],
  });
  if (answer instanceof Refusal) return answer;
  const { id: imported = 0, ...edited } = answer;
  const { warnings, warningMessages } = wordedNotes(opened.file);
  return { ...edited, imported, warnings, warningMessages };
}
