// The schemas of the short form's `past`: the totals of a club's older rounds, to which a page adds the recent ones.
// Pages import only the types.
import { z } from "zod";
import { playedSchema } from "./tournaments.ts";

const id = z.int().positive();
const counts = z.array(z.tuple([id, z.int()])).describe("Pairs of a fighter's id and a number of sets");

const periodSchema = z.object({
  rounds: z.int(),
  tallies: z.array(
    z.object({
      id,
      wins: z.int(),
      losses: z.int(),
      draws: z.int(),
      streak: z.int(),
      bestStreak: z.int(),
      rating: z.number().describe("Not rounded"),
    }),
  ),
  won: counts,
  reigns: counts.describe("Each fighter's longest reign. Of equally long reigns, the earliest comes first."),
  reign: z.tuple([z.int(), z.int()]).describe("Who won the last set, and how many in a row"),
  upset: z.object({ round: id, winner: id, loser: id, gap: z.int() }).nullable(),
});

export const pairSchema = z
  .object({ a: id, b: id, wins: z.int(), losses: z.int(), draws: z.int() })
  .describe("The record of `a` against `b`");

export const pastSchema = z.object({
  last: z.object({ id, at: z.string() }).describe("The last round that is folded"),
  firstSet: id.describe("Sets with a lower id are folded"),
  all: periodSchema,
  nights: z
    .array(
      periodSchema.extend({
        id,
        fought: counts,
        lastAt: z.string().nullable().describe("The time of the night's last folded round"),
      }),
    )
    .describe("The totals of the nights that have the last folded round and the last folded set"),
  pairs: z
    .array(pairSchema)
    .describe("Head-to-head records within the folded rounds, for the pairs that a page may show"),
  played: z.array(playedSchema).optional().describe("The folded sets of the tournaments that a page may show"),
});

/** The totals of the rounds and sets of one night, or of all time. */
export type Period = z.infer<typeof periodSchema>;
export type Pair = z.infer<typeof pairSchema>;
export type Past = z.infer<typeof pastSchema>;
