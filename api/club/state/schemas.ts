// The public state of a club and of its updates. Pages import only the types, which keeps zod out of their bundles.
// A field that is added to a row or to the match needs a default, or to be optional: stored undo steps and old
// exports lack it.

import { z } from "zod";
import { fromKeys, keysOf } from "./keys.ts";
import { limits } from "./limits.ts";
import { pairSchema, pastSchema } from "./past.ts";
import { settingsSchemaFrom } from "./settings.ts";
import { entrantSchema, slotSchema, tournamentSchema } from "./tournaments.ts";

export const idSchema = z.int().positive();
export const sideSchema = z.enum(["a", "b"]);
export const outcomeSchema = z.enum(["a", "b", "draw"]);
const time = z.iso.datetime();

/**
 * The schema of stored settings. It does not check their text again, because the limits may have changed since the text
 * was entered.
 */
export const settingsSchema = settingsSchemaFrom({ z, text: () => z.string() });

export const fighterSchema = z.object({
  id: idSchema,
  name: z.string(),
  label: z.string().nullable().default(null).describe("Such as a build or a character"),
});

export const nightSchema = z.object({
  id: idSchema,
  title: z.string().nullable(),
  at: time,
  activeAt: time.nullable().default(null).describe("When an editor last changed the line-up, to within a minute"),
  endedAt: time.nullable().default(null),
});

export const roundSchema = z.object({
  id: idSchema,
  a: idSchema,
  b: idSchema,
  outcome: outcomeSchema,
  at: time,
  note: z.string().nullable(),
  night: idSchema.nullable().describe("Null for an imported round"),
  set: idSchema.nullable().describe("Shared by the rounds of one set; null for a round entered by name"),
  fileTime: z
    .union([z.literal("none"), z.iso.datetime({ precision: 3 })])
    .nullable()
    .describe("Set if `at` is the time of the import: `none` if the file had no date, or the file's future date"),
  source: z
    .stringFormat("round-source", /^[\da-z]{1,5}(\.-?[\da-z]{1,6}){0,3}$/)
    .optional()
    .describe("An opaque mark by which a later import recognises this round's row"),
});

export const pickCountsSchema = z.array(z.object({ fighter: idSchema, picks: z.int().min(0) })).max(2);

export const setSchema = z.object({
  id: idSchema,
  a: idSchema,
  b: idSchema,
  firstTo: z.int32().positive().describe("Rounds that were needed to win it"),
  abandoned: z.boolean().describe("Ended before anyone had won. Otherwise the winner is whoever won most rounds."),
  forfeit: sideSchema.nullable().default(null).describe("The side that gave the set up, which the other then won"),
  night: idSchema.nullable().default(null).describe("The night in which the set ended"),
  slot: slotSchema.optional(),
  counts: pickCountsSchema.optional().describe("How many viewers had picked each fighter, if any had"),
});

export const entrySchema = z.object({
  id: idSchema,
  fighter: idSchema,
  excluded: z.boolean(),
  rank: z.int().describe("Orders the queue, so that a move changes one entry"),
  sentBack: z.boolean().optional().describe("True if an editor moved the entry back, as after a no-show"),
});

export const publicListSchemas = {
  fighters: z.array(fighterSchema).describe("By id"),
  nights: z.array(nightSchema).describe("By id; the last is tonight"),
  rounds: z.array(roundSchema).describe("Oldest first: by time, then id"),
  sets: z.array(setSchema).describe("Those that have ended, by id"),
  upcoming: z.array(entrySchema).describe("Next first: by rank, then id"),
  tournaments: z.array(tournamentSchema).describe("By id; only the last can be running"),
  entrants: z.array(entrantSchema).describe("By id, which within a tournament is the order of the seeds"),
};

const seatsSchema = z.object({
  a: idSchema.nullable(),
  b: idSchema.nullable(),
  champion: idSchema.nullable().describe("The seated fighter who won the last set"),
  reign: z.int().describe("Sets that the champion has won in a row"),
  stays: sideSchema.nullable().default(null).describe("The side whose fighter takes all comers"),
  reignFrom: idSchema
    .optional()
    .describe("The set that was running when a champion last left. Older ones do not count."),
  leftOver: z
    .object({ fighters: z.array(idSchema).max(2 * limits.upcoming), before: idSchema })
    .optional()
    .describe("Who was in the line-up when the night went idle. Whatever has an id from `before` on came later."),
  lastWinner: idSchema.optional().describe("Who had won the last set when it ended, before any correction"),
});

export const matchSchema = seatsSchema.extend({
  set: idSchema.describe("The running set; its rounds give the score"),
  fought: z.int().describe("Results recorded from the seats so far"),
  picksUntil: time.optional().describe("When picks on the running set close. Left out once it has had a round."),
  slot: slotSchema.optional(),
  putOff: z
    .array(z.int())
    .max(limits.bracket * 2)
    .optional()
    .describe("The numbers of the tournament's sets that are postponed until no other can be played"),
  paused: seatsSchema
    .extend({ set: idSchema.nullable().describe("The set that was interrupted, if it had rounds") })
    .optional()
    .describe("The night's own seats. They are here for as long as a tournament runs, and only then."),
});

/** Optional, because only the server's answers have it. The club that the rules work on does not. */
const editedAtSchema = time
  .optional()
  .describe("When this version was made. Two copies of a database can share an epoch and a version, but not this.");

export const clubSchema = z.object({
  slug: z.string(),
  epoch: z.string().describe("Changes when the club's history is replaced"),
  version: z.int().describe("Rises by one with each edit"),
  editedAt: editedAtSchema,
  ...settingsSchema.shape,
  match: matchSchema,
  ...publicListSchemas,
});

export const shortClubSchema = clubSchema.extend({ past: pastSchema.optional() });

/** What an edit did to one list: `put` has the added or changed rows in full, and `remove` the ids of deleted ones. */
export interface RowChanges<Row> {
  put?: Row[];
  remove?: number[];
}

type ChangeSchemas<Lists extends Record<string, z.ZodArray>> = {
  [Name in keyof Lists]: z.ZodOptional<z.ZodType<RowChanges<z.infer<Lists[Name]>[number]>>>;
};

export function changeSchemasOf<Lists extends Record<string, z.ZodArray>>(lists: Lists): ChangeSchemas<Lists> {
  return fromKeys<ChangeSchemas<Lists>>(keysOf(lists), (name) =>
    z
      .object({ put: lists[name], remove: z.array(idSchema) })
      .partial()
      .optional(),
  );
}

export const patchSchema = z.object({
  settings: settingsSchema.partial().optional(),
  match: matchSchema.optional(),
  pair: pairSchema
    .optional()
    .describe("The all-time head-to-head record of the pair that was just seated, or else that just fought"),
  ...changeSchemasOf(publicListSchemas),
});

export const updateSchema = z
  .object({
    club: z.string(),
    epoch: z.string(),
    version: z.int(),
    editedAt: editedAtSchema,
    follows: time.optional().describe("The `editedAt` of the state that the patch applies to"),
    patch: patchSchema.optional().describe("Left out if it is too large to publish. Read /updates to get it."),
    blocked: z.literal(true).optional().describe("The edit blocked a name, perhaps of someone no longer on the roster"),
  })
  .meta({ id: "Update" });

export type Side = z.infer<typeof sideSchema>;
export type Outcome = z.infer<typeof outcomeSchema>;
export type Fighter = z.infer<typeof fighterSchema>;
export type Round = z.infer<typeof roundSchema>;
export type EndedSet = z.infer<typeof setSchema>;
export type PickCounts = z.infer<typeof pickCountsSchema>;
export type Entry = z.infer<typeof entrySchema>;
export type Night = z.infer<typeof nightSchema>;
export type Seats = z.infer<typeof seatsSchema>;
export type Match = z.infer<typeof matchSchema>;
/** A club's public state. If it has `past`, it is the short form, whose lists lack the older rows totalled there. */
export type Club = z.infer<typeof shortClubSchema>;
export type Patch = z.infer<typeof patchSchema>;
export type Update = z.infer<typeof updateSchema>;
