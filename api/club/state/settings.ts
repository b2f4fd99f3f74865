import type { z } from "zod";
import { fromKeys, keysOf } from "./keys.ts";
import { limits } from "./limits.ts";
import type { TextKind } from "./names.ts";

/**
 * What a setting's schema is built from. It is passed in, so that a page can read the table of settings without
 * bundling zod.
 */
export interface SchemaKit {
  z: typeof z;
  text(kind: TextKind): z.ZodType<string>;
}

interface Setting<Value> {
  /** The value for a new club, and for a club that was stored or exported before this setting existed. */
  default: NoInfer<Value>;
  schema(kit: SchemaKit): z.ZodType<Value>;
}

const setting = <Value>(row: Setting<Value>): Setting<Value> => row;

const table = {
  title: setting({ default: "Ringside", schema: ({ text }) => text("title") }),
  rotation: setting({
    default: "manual",
    schema: ({ z }) => z.enum(["manual", "winner-stays", "both-leave"]),
  }),
  firstTo: setting({
    default: 1,
    schema: ({ z }) => z.int().min(1).max(99).describe("Rounds that win a set"),
  }),
  maxStreak: setting({
    default: null,
    schema: ({ z }) => z.int().min(1).max(999).nullable().describe("Sets won before the champion steps down"),
  }),
  requeue: setting({
    default: false,
    schema: ({ z }) => z.boolean().describe("Whether those who leave the match go to the back of the queue"),
  }),
  queueOrder: setting({
    default: "arrival",
    schema: ({ z }) =>
      z
        .enum(["arrival", "fewest-sets"])
        .describe("With `fewest-sets`, whoever has fought the fewest sets tonight goes first"),
  }),
  rankBy: setting({
    default: "wins",
    schema: ({ z }) => z.enum(["wins", "sets", "rating"]).describe("What the standings are ordered by"),
  }),
  about: setting({ default: null, schema: ({ text }) => text("about").nullable() }),
  wordFilter: setting({
    default: false,
    schema: ({ z }) => z.boolean().describe("Whether a name that a word list flags waits for approval"),
  }),
  signups: setting({ default: "closed", schema: ({ z }) => z.enum(["open", "approve", "closed"]) }),
  subscribersFirst: setting({
    default: false,
    schema: ({ z }) => z.boolean().describe("Whether subscribers who join from chat take every other place"),
  }),
  queueCap: setting({
    default: null,
    schema: ({ z }) =>
      z.int().min(1).max(limits.upcoming).nullable().describe("The queue's length that stops sign-ups"),
  }),
  placesPerAddress: setting({
    default: 3,
    schema: ({ z }) => z.int().min(1).max(limits.upcoming).describe("Places that sign-ups from one address may hold"),
  }),
  delay: setting({
    default: 0,
    schema: ({ z }) => z.int().min(0).max(limits.delaySeconds).describe("Seconds that the viewer page lags by"),
  }),
  picks: setting({
    default: false,
    schema: ({ z }) => z.boolean().describe("Whether viewers can pick each set's winner"),
  }),
  pickSeconds: setting({
    default: 45,
    schema: ({ z }) =>
      z.int().min(1).max(limits.pickSeconds).describe("Seconds for which picks stay open, not counting the delay"),
  }),
  twitchChannel: setting({
    default: null,
    schema: ({ z }) =>
      z
        .string()
        .toLowerCase()
        .regex(/^\w{1,25}$/, "input.twitchChannel")
        .nullable(),
  }),
};

export type ClubSettings = { [Name in keyof typeof table]: (typeof table)[Name]["default"] };
type SettingsShape = { [Name in keyof ClubSettings]: z.ZodType<ClubSettings[Name]> };

export const settingNames = keysOf(table);
export const defaultSettings = fromKeys<ClubSettings>(settingNames, (name) => table[name].default);

export function settingsOf(club: ClubSettings): ClubSettings {
  return fromKeys<ClubSettings>(settingNames, (name) => club[name]);
}

export function settingsSchemaFrom(kit: SchemaKit): z.ZodObject<SettingsShape> {
  return kit.z.object(fromKeys<SettingsShape>(settingNames, (name) => table[name].schema(kit)));
}
