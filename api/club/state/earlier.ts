// The schemas of the earlier states that a delayed read includes. Pages import only the types.
import { z } from "zod";
import { patchSchema, shortClubSchema } from "./schemas.ts";

const common = {
  editedAt: z.iso.datetime().describe("When this earlier state was made"),
  blocked: z.literal(true).optional().describe("The edit that followed this state blocked a name"),
};

const earlierStateSchema = z.union([
  z.object({ ...common, patch: patchSchema.describe("Turns the next newer state into this one") }),
  z.object({ ...common, state: shortClubSchema.describe("Sent where a patch would change the short form's `past`") }),
]);

export const earlierSchema = z
  .array(earlierStateSchema)
  .optional()
  .describe("Only with `delay`: the states before this one, newest first");

export type EarlierState = z.infer<typeof earlierStateSchema>;
/** A club as the server answers it. */
export type ClubRead = z.infer<typeof shortClubSchema> & { earlier?: EarlierState[] };
/** A delay in seconds, or "club" for the one that the host has set. */
export type AskedDelay = number | "club";
