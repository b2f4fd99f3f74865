// The schemas of the API's response bodies, other than the club itself. Server and client take their types from them.

import { z } from "zod";
import { messageSchema } from "../messages/schema.ts";
import { blockedSchema, hiddenNameSchema, lobbySchema, signupSchema, stepSchema } from "../state/backstage.ts";
import {
  fighterSchema,
  idSchema,
  nightSchema,
  pickCountsSchema,
  roundSchema,
  sideSchema,
  updateSchema,
} from "../state/schemas.ts";
import { entrantSchema, tournamentSchema } from "../state/tournaments.ts";
import { fileFaultSchema, warningsSchema } from "./imports.ts";

export const roleSchema = z.enum(["owner", "helper", "remote", "chat"]);
export const keyRoleSchema = roleSchema.exclude(["owner"]);
export type KeyRole = z.infer<typeof keyRoleSchema>;
export type Role = z.infer<typeof roleSchema>;

const named = fighterSchema.pick({ id: true, name: true });
export type Named = z.infer<typeof named>;

const record = { wins: z.int(), losses: z.int(), draws: z.int() };
const standing = named.extend({
  ...record,
  sets: z.int().describe("Sets won. A round entered by name is a set of its own."),
  streak: z.int().describe("Rounds won in a row, up to the latest. A loss or a draw ends the run."),
  bestStreak: z.int(),
  rating: z.number().describe("Elo from 1500, K = 32"),
});

const honour = named.extend({ sharedWith: z.array(named).describe("The other fighters who tied for this award") });

const score = z.object({ a: z.int(), b: z.int() });
const title = tournamentSchema
  .pick({ format: true })
  .extend({ tournament: idSchema, champion: named, entrants: z.int(), night: idSchema.nullable() });

const tournament = tournamentSchema.extend({
  status: z.enum(["running", "finished", "abandoned"]),
  champion: z.string().nullable(),
  entrants: z.array(named.extend({ seed: z.int(), withdrawn: entrantSchema.shape.withdrawn })),
  sets: z
    .array(
      z.object({
        number: z.int(),
        part: z.enum(["winners", "losers", "final", "group"]).describe("A single elimination has only `winners`"),
        round: z.int().describe("The stage's number within its part of the bracket, from 1"),
        stage: z.string(),
        state: z.enum(["waiting", "ready", "on", "done"]),
        a: z.string().nullable().describe("Null until an earlier set has been won"),
        b: z.string().nullable(),
        firstTo: z.int(),
        score,
        winner: z.string().nullable(),
        forfeit: sideSchema.nullable().describe("The side that forfeited the set"),
      }),
    )
    .describe("Byes are left out. A second grand final is listed only once it is needed."),
  placings: z
    .array(named.extend({ place: z.int(), wins: z.int(), losses: z.int() }))
    .describe("The places that are settled, or a round robin's table so far. Wins and losses are of sets."),
});

const edit = z.object({
  version: z.int(),
  id: idSchema.optional().describe("The id of the row that the edit created"),
  update: updateSchema,
  published: z.boolean().describe("False when viewers could not be told; they catch up by themselves"),
});

const tonight = z
  .object({
    points: z.int(),
    rank: z.int(),
    right: z.int(),
    wrong: z.int(),
    through: idSchema.describe("The latest set that has been scored"),
  })
  .optional()
  .describe("The member's own picks tonight, once one has been scored");
const pickStanding = z.object({
  rank: z.int().describe("Pickers with equal points share a rank"),
  name: z.string().nullable().describe("Null if the picker has given no name, or their name waits for approval"),
  points: z.int(),
  right: z.int(),
  wrong: z.int(),
});

export const answers = {
  problem: z
    .object({
      title: z.string(),
      status: z.int(),
      code: z.string(),
      detail: z.string().describe("In English"),
      message: messageSchema,
      fault: fileFaultSchema.optional(),
    })
    .meta({ id: "Problem" }),
  edit: edit.meta({ id: "Edit" }),
  imported: edit.extend({ imported: z.int().describe("Rounds added"), ...warningsSchema.shape }),
  created: z.object({ slug: z.string(), token: z.string() }),
  token: z.object({ token: z.string() }),
  updates: z.object({ updates: z.array(updateSchema) }),
  socket: z.object({ url: z.string() }),
  viewers: z.object({ viewers: z.int() }),
  standings: z.object({
    standings: z.array(
      standing.extend({ rank: z.int().describe("Fighters with equal records share a rank: 1, 1, 3") }),
    ),
  }),
  rounds: z.object({ rounds: z.array(roundSchema), more: z.boolean() }),
  match: z.object({ a: z.string().nullable(), b: z.string().nullable(), score }),
  tournament,
  profile: standing.extend({
    winRate: z.number().nullable().describe("Wins over all rounds, from 0 to 1"),
    ratings: z
      .array(z.object({ at: z.string(), rating: z.number() }))
      .describe("The fighter's rating after each of their rounds"),
    opponents: z.array(named.extend(record)).describe("Most often met first"),
    titles: z.array(title).describe("The tournaments that they won, oldest first"),
  }),
  recap: z.object({
    night: nightSchema,
    rounds: z.int(),
    fighters: z.int(),
    mostWins: honour.extend({ wins: z.int() }).nullable(),
    longestReign: honour.extend({ sets: z.int() }).nullable().describe("The most sets that one fighter won in a row"),
    biggestUpset: z
      .object({ round: idSchema, winner: named, loser: named, gap: z.int() })
      .nullable()
      .describe("The win against the widest gap in rating"),
    titles: z.array(title).describe("The tournaments that were won that night, oldest first"),
    bestPickers: z.array(pickStanding).optional().describe("The night's three best pickers, if the club has picks on"),
  }),
  newKey: z.object({ id: idSchema, token: z.string() }),
  keys: z.object({ keys: z.array(z.object({ id: idSchema, label: z.string(), role: roleSchema, at: z.string() })) }),
  ticket: edit.extend({ ticket: z.string() }),
  signup: z.object({
    name: z.string(),
    fighter: idSchema.nullable().describe("The fighter's id. Null until the host lets the name in."),
    lobby: z.string().optional().describe("The lobby's password, only while the fighter is seated or next"),
    pass: z
      .string()
      .optional()
      .describe("A token that replaces the ticket for this read, while the fighter is in a tournament tonight"),
  }),
  me: z.object({
    name: z.string().nullable().describe("Null if the member has picked without giving a name"),
    fighter: idSchema.nullable().describe("The fighter whom they are linked to"),
    waiting: z.enum(["signup", "claim"]).optional().describe("What they have asked for, while it waits for the host"),
    lobby: z.string().optional().describe("The lobby's password, only while the fighter is seated or next"),
    tonight,
  }),
  picks: z.object({ set: idSchema, open: z.boolean(), counts: pickCountsSchema }),
  picked: z.object({ counts: pickCountsSchema, tonight }),
  relayedPicks: z.object({ outcomes: z.array(z.string()).describe("For each pick, `done` or a refusal's code") }),
  pickStandings: z.object({ standings: z.array(pickStanding) }),
  pickers: z.object({
    pickers: z.array(pickStanding.extend({ waiting: z.boolean().describe("Whether the name is kept off the air") })),
  }),
  lobby: z.object({ text: z.string().nullable() }),
  site: z.object({
    publicUrl: z.string().nullable().describe("RINGSIDE_PUBLIC_URL, or the address of a tunnel while it works"),
    tunnelDown: z.boolean().describe("Whether sharing is on, and its tunnel is not working"),
    newClubs: z
      .boolean()
      .describe("Whether the caller may create a club. False for a caller who comes through the tunnel."),
    computerPage: z.boolean().describe("Whether the server has a page for the computer that it runs on"),
  }),
  backstage: z.object({
    epoch: z.string(),
    version: z.int(),
    role: roleSchema,
    untrustedProxy: z
      .boolean()
      .describe("Whether requests come through a proxy that is not trusted, so that all callers share one IP address"),
    pending: z
      .array(signupSchema.pick({ id: true, name: true, claim: true }))
      .describe("Sign-ups that wait to be let in"),
    blocked: z.array(blockedSchema),
    hidden: z.array(hiddenNameSchema),
    lobby: z.array(lobbySchema).describe("One row while a password is set"),
    steps: z
      .array(stepSchema.partial({ reversal: true }).extend({ label: z.string().describe("The message, in English") }))
      .describe("Undo and redo steps, next last. Small ones carry their reversal, so a desk can show an undo at once."),
    activity: z
      .array(
        z.object({ version: z.int(), at: z.string(), by: z.string(), summary: z.string(), message: messageSchema }),
      )
      .describe("Newest first"),
  }),
};

export type Answer<Name extends keyof typeof answers> = z.infer<(typeof answers)[Name]>;
