// Writes and reads export.json, which holds a whole club. An uploaded export is validated like any other user input.

import { z } from "zod";
import { textSchema } from "../club/contract/body-kit.ts";
import type { SavedClub } from "../club/contract/imports.ts";
import { problemOf } from "../club/contract/input-problems.ts";
import { Refusal } from "../club/contract/refusal.ts";
import { message } from "../club/messages/message.ts";
import { GAP } from "../club/rules/lineup.ts";
import { blockedSchema, type FullClub, hiddenNameSchema } from "../club/state/backstage.ts";
import {
  FORMAT,
  setsOfFormat1,
  setsOfFormat2,
  upgradeExport,
  upgradeHiddenNames,
  upgradeRow,
} from "../club/state/formats.ts";
import { fromKeys } from "../club/state/keys.ts";
import { limits } from "../club/state/limits.ts";
import {
  type ListName,
  type Lists,
  lists,
  type PublicListName,
  publicListNames,
  type Rows,
} from "../club/state/lists.ts";
import { MOST_UNTIDY, TEXT_KINDS, type TextKind } from "../club/state/names.ts";
import { emptyLists } from "../club/state/new-club.ts";
import { fighterById } from "../club/state/roster.ts";
import { type Club, clubSchema, matchSchema, publicListSchemas } from "../club/state/schemas.ts";
import { settingsOf, settingsSchemaFrom } from "../club/state/settings.ts";
import { slotSchema } from "../club/state/tournaments.ts";
import { mapInSlices } from "../runtime/time-slices.ts";
import { checkClub, wrongAt } from "./club-checks.ts";
import { badFile } from "./fault.ts";

const FORMAT_NAME = "ringside-club";
/** Ids are stored in 32-bit columns. This leaves room for the ids that the club makes after the import. */
const MAX_ID = 2_000_000_000;
/**
 * The most JSON values that an upload may have: about a quarter more than a full club's export. `JSON.parse` blocks the
 * event loop, for seconds if there are many millions of values.
 */
const MAX_JSON_VALUES = 3_000_000;
/**
 * A real club's list can exceed its limit, because undo and redo restore fighters even if the list has filled up since.
 */
const ALLOWED_OVER_LIMIT = 2 * limits.upcoming;

export const clubFileSchema = z.object({
  format: z.literal(FORMAT_NAME),
  formatVersion: z.int().positive(),
  ...clubSchema.omit({ epoch: true, version: true, editedAt: true }).shape,
});

export function clubFile(club: Club): z.infer<typeof clubFileSchema> {
  const rows = fromKeys<Lists<PublicListName>>(publicListNames, (name) => club[name]);
  return {
    format: FORMAT_NAME,
    formatVersion: FORMAT,
    slug: club.slug,
    ...settingsOf(club),
    match: club.match,
    ...rows,
  };
}

export const ownerFileSchema = clubFileSchema.extend({
  blocked: z.array(blockedSchema.omit({ id: true })),
  hidden: z.array(hiddenNameSchema.omit({ alias: true })),
});

/** The export that only the owner may read. It adds the blocked names, and the real names of hidden fighters. */
export function ownerFile(club: FullClub): z.infer<typeof ownerFileSchema> {
  const { blocked, hidden } = upgradeHiddenNames(club).backstage;
  return {
    ...clubFile(club),
    blocked: blocked.map(({ id: _, ...block }) => block),
    hidden: hidden.filter(({ id }) => fighterById(club, id)).map(({ alias: _, ...real }) => real),
  };
}

const id = z.int().positive().max(MAX_ID);
const tally = z.int().min(0).max(MAX_ID);
/** Times are sorted as strings, so all of them must have the same format. */
const time = z.iso.datetime({ precision: 3, error: "input.isoTime" });
const text = (kind: TextKind): z.ZodType<string, string> =>
  z.string().max(MOST_UNTIDY, "input.farTooLong").pipe(textSchema(kind));

/** Extra checks for a file's rows, by field name, on top of each list's schema. Text is tidied as typed input is. */
const stricterFields: Record<string, z.ZodType> = {
  id,
  set: id,
  slot: slotSchema.extend({ tournament: id, number: id }),
  at: time,
  activeAt: time,
  endedAt: time,
  rank: z
    .int()
    .min(-MAX_ID * GAP)
    .max(MAX_ID * GAP),
  ...Object.fromEntries(TEXT_KINDS.map((kind) => [kind, text(kind)])),
};

const envelope = clubFileSchema.pick({ format: true, formatVersion: true }).loose();
const settingsAndMatch = settingsSchemaFrom({ z, text }).extend({
  match: matchSchema.extend({ set: id, fought: tally, reign: tally }),
});

/** A chat user, such as "twitch:101", or the hash of a browser's secret. SQL Server stores 100 ASCII characters. */
const member = z.string().regex(/^[ -~]{1,100}$/, "input.invalid");
const block = z.object({
  name: text("name"),
  hide: z.boolean(),
  ticket: member.optional(),
  holder: member.optional(),
});
const hiddenName = z.object({ id, name: text("name"), label: text("label").nullable() });

function parse<T>(schema: z.ZodType<T>, value: unknown, ...path: PropertyKey[]): T | Refusal {
  const { data, error } = schema.safeParse(value, { reportInput: true });
  if (!error) return data;
  const [issue] = error.issues;
  return wrongAt([...path, ...(issue?.path ?? [])].join("."), issue ? problemOf(issue) : message("input.invalid"));
}

/**
 * Parses one row at a time and stops at the first invalid one, so that a file full of invalid rows is cheap to refuse.
 */
async function readRows<Row>(name: ListName, schema: z.ZodType<Row>, given: unknown): Promise<Row[] | Refusal> {
  const limit = lists[name].limit ?? 0;
  if (!Array.isArray(given)) return wrongAt(name, message("input.wrongType", { type: "array" }));
  if (given.length > limit + ALLOWED_OVER_LIMIT) return wrongAt(name, message("export.tooManyItems", { limit }));
  return mapInSlices(given, (row, index) => parse(schema, row, name, index));
}

function readList<Name extends PublicListName>(name: Name, given: unknown): Promise<Rows[Name][] | Refusal> {
  const schemas: { [Each in PublicListName]: z.ZodArray<z.ZodType<Rows[Each]>> } = publicListSchemas;
  const checks = Object.entries(stricterFields).filter(([field]) => field in publicListSchemas[name].element.shape);
  const checked: z.ZodType = z.looseObject(
    Object.fromEntries(checks.map(([field, schema]) => [field, schema.nullish()])),
  );
  const schema = z.preprocess((row) => upgradeRow(name, Object(row)), checked).pipe(schemas[name].element);
  return readRows(name, schema, given);
}

/** Estimates the number of values without parsing, by counting the commas and opening brackets outside strings. */
function hasTooManyValues(json: string): boolean {
  let [values, inString] = [0, false];
  for (let at = 0; at < json.length && values <= MAX_JSON_VALUES; at++) {
    const character = json[at];
    if (character === "\\") at++;
    else if (character === '"') inString = !inString;
    else if (!inString && (character === "," || character === "{" || character === "[")) values++;
  }
  return values > MAX_JSON_VALUES;
}

function parseJson(text: string): unknown {
  if (hasTooManyValues(text)) return badFile(message("export.tooManyValues"), {}, "too-large");
  try {
    return JSON.parse(text);
  } catch {
    return badFile(message("export.damaged"));
  }
}

export async function readClubFile(text: string): Promise<SavedClub | Refusal> {
  const json = parseJson(text);
  if (json instanceof Refusal) return json;
  const { data } = envelope.safeParse(json);
  if (!data) return badFile(message("export.notAnExport"));
  if (data.formatVersion > FORMAT) {
    return badFile(message("export.newerFormat", { format: data.formatVersion, supported: FORMAT }));
  }
  const file = upgradeExport(data);
  const fields = parse(settingsAndMatch, file);
  if (fields instanceof Refusal) return fields;

  const club = { ...fields, ...emptyLists(publicListNames) };
  for (const name of publicListNames) {
    const rows = await readList(name, file[name]);
    if (rows instanceof Refusal) return rows;
    Object.assign(club, { [name]: rows });
  }
  const blocked = await readRows("blocked", block, file.blocked ?? []);
  if (blocked instanceof Refusal) return blocked;
  const hidden = await readRows("hidden", hiddenName, file.hidden ?? []);
  if (hidden instanceof Refusal) return hidden;
  const setsOf = [setsOfFormat1, setsOfFormat2][data.formatVersion - 1];
  return checkClub(club) ?? { ...club, ...(setsOf && { sets: setsOf(club) }), blocked, hidden };
}
