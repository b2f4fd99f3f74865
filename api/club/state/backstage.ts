// The part of a club that the public never sees. It changes in the same edits as the public state.

import { z } from "zod";
import { messageSchema } from "../messages/schema.ts";
import { type Club, changeSchemasOf, fighterSchema, idSchema, patchSchema } from "./schemas.ts";

export const buttonSchema = z.enum(["a", "b", "draw", "swap", "undo"]);

export const signupSchema = z.object({
  id: idSchema,
  name: z.string(),
  fighter: idSchema.nullable().describe("Null until an editor lets the name in"),
  holder: z.string().describe("The hashed IP address or chat login whose limit on places this counts against"),
  ticket: z
    .string()
    .describe("Identifies the viewer: the hash of a ticket or of a member's secret, or a chat user's id"),
  subscriber: z.boolean().default(false),
  claim: z.boolean().optional().describe("True if it asks only for a link to a fighter who already has a place"),
});

/** One name under which a member has joined. A member has a row for each of their last few names. */
export const memberSchema = z.object({
  id: idSchema,
  name: z.string(),
  ticket: z.string().describe("Who the member is: the hash of a browser's secret, or a chat user"),
  holder: z.string().optional().describe("A chat user's login, for bots that know them only by that"),
  fighter: idSchema.nullable().describe("Null if the name was never let in. They may have left the roster since."),
  linked: z.boolean().describe("Whether the member is that fighter now. True in at most one of a member's rows."),
});

/** Records a merge, for the members and the picks that still have the id of the fighter who is gone. */
export const mergeSchema = z.object({ id: idSchema.describe("The fighter who is gone"), into: idSchema });

/** A picker's name that the host has allowed on air, although it would otherwise wait for approval. */
export const allowedNameSchema = z.object({ id: idSchema, name: z.string() });

export const blockedSchema = z.object({
  id: idSchema,
  name: z.string(),
  hide: z.boolean().default(false),
  // These identify the member who last joined under this name, if any. They keep that member blocked under any other
  // name even after a move or a restore, which the list of members does not survive.
  ...signupSchema.pick({ ticket: true, holder: true }).partial().shape,
});

/**
 * Marks a fighter as hidden, and keeps their real name and label. The row stays after the fighter leaves the roster,
 * because an undo may bring them back.
 */
export const hiddenNameSchema = z.object({
  id: idSchema.describe("The fighter's id"),
  name: z.string(),
  label: z.string().nullable(),
  alias: z.string().describe("What the public sees instead. Empty if they have not been on the roster since."),
});

/** The lobby's password. It is encrypted before a rule sees it, so the log and undo steps never hold it in clear. */
export const lobbySchema = z.object({ id: idSchema, sealed: z.string() });

/** What undo needs to reverse one edit, even if viewers have joined or left since. */
export const reversalSchema = z.object({
  patch: patchSchema,
  fighters: z
    .array(fighterSchema)
    .describe("The fighters whom the patch mentions, in case they leave the roster, and any with an equivalent name"),
  arrived: z.array(idSchema).describe("Fighters whom the edit brought into the line-up"),
  left: z.array(idSchema).describe("Fighters whom the edit took out of it"),
  toggled: z.array(idSchema).default([]).describe("Fighters whom the edit marked away, or back"),
  signups: z.array(signupSchema).describe("Sign-ups as they were before the edit ended or moved them"),
  lobby: z.array(lobbySchema).optional().describe("The lobby's password before the edit, if the edit changed it"),
  ...changeSchemasOf({ merges: z.array(mergeSchema) }),
  hid: z.array(idSchema).optional().describe("Fighters who were on air until the edit gave them a hidden name"),
  seated: idSchema.optional().describe("The tournament's set that was on after the edit"),
});

export const stepSchema = z.object({
  id: idSchema,
  stack: z.enum(["undo", "redo"]),
  message: messageSchema,
  edit: z.string().nullable().default(null).describe("The Idempotency-Key of the edit that made the step"),
  reversal: reversalSchema,
});

export const backstageListSchemas = {
  signups: z.array(signupSchema),
  members: z.array(memberSchema),
  merges: z.array(mergeSchema),
  blocked: z.array(blockedSchema),
  allowed: z.array(allowedNameSchema),
  hidden: z.array(hiddenNameSchema),
  lobby: z.array(lobbySchema).describe("One row, or none"),
  steps: z.array(stepSchema),
};

const singleValues = {
  nextId: z.int().describe("One counter gives every id in a club, so a higher id was made later"),
  lastPress: z.object({ button: buttonSchema, at: z.string() }).nullable(),
};

export const backstageSchema = z.object({ ...singleValues, ...backstageListSchemas });

/** Everything that one edit changed. Only `patch` is ever published. */
export const changeSchema = z.object({
  patch: patchSchema,
  backstage: z.object({ ...singleValues, ...changeSchemasOf(backstageListSchemas) }),
  follows: z.string().optional().describe("Only in the log: when the version before this one was made"),
  reverse: patchSchema.optional().describe("Only in the log: the patch that leads back to the version before"),
});

export type Button = z.infer<typeof buttonSchema>;
export type Signup = z.infer<typeof signupSchema>;
export type Member = z.infer<typeof memberSchema>;
export type HiddenName = z.infer<typeof hiddenNameSchema>;
export type Reversal = z.infer<typeof reversalSchema>;
export type Step = z.infer<typeof stepSchema>;
export type Backstage = z.infer<typeof backstageSchema>;
export type Change = z.infer<typeof changeSchema>;

export interface FullClub extends Club {
  backstage: Backstage;
}
