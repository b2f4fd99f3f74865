// What is stored of a tournament: its entrants, and the slot of each set. The bracket is computed from those.
import { z } from "zod";

const id = z.int().positive();

export const formatSchema = z.enum(["single", "double", "round-robin"]);

export const tournamentSchema = z.object({
  id,
  format: formatSchema,
  finalFirstTo: z
    .int()
    .min(1)
    .max(99)
    .nullable()
    .describe("Rounds that win the final, if it is longer than the other sets"),
});

export const entrantSchema = z.object({
  id,
  tournament: id,
  fighter: id,
  withdrawn: z.boolean().describe("Forfeits every set that is still to come"),
});

export const slotSchema = z
  .object({ tournament: id, number: z.int().positive() })
  .describe("Which of a tournament's sets this is. Other sets have none.");

export const playedSchema = z.object({
  id,
  slot: slotSchema,
  a: id,
  b: id,
  night: id.nullable(),
  firstTo: z.int(),
  score: z.object({ a: z.int(), b: z.int() }),
  forfeit: z.enum(["a", "b"]).nullable(),
});

export type Format = z.infer<typeof formatSchema>;
export type Tournament = z.infer<typeof tournamentSchema>;
export type Entrant = z.infer<typeof entrantSchema>;
/** A tournament's set with its score, which is all that a bracket needs of the rounds. */
export type Played = z.infer<typeof playedSchema>;
