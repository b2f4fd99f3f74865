// The part of the store that holds picks. They are outside the club's state: writing one raises no version.
import { z } from "zod";
import type { Picker } from "../club/picks/pickers.ts";
import type { Tally } from "../club/picks/scoring.ts";
import type { Club } from "../club/state/schemas.ts";

/** The `night` of the totals for all time. */
export const ALL_TIME = 0;

/** The tables, for deleting or copying a club. */
export const PICK_TABLES = ["picker", "pick", "pick_tally", "pick_total"];

/** The club as the caller saw it. A write is refused with "conflict" if the club has been edited since. */
export type AsOf = Pick<Club, "slug" | "epoch" | "version">;

export interface NewPicker extends Picker {
  /** A keyed hash of the IP address that they first came from. Empty for a chat user. */
  holder: string;
  since: string;
}

export interface PickerQuery {
  members: string[];
  /** Also count, for each of these holders, the pickers who first came between the times `since` and `until`. */
  newcomers?: { holders: string[]; since: string; until: string };
}

export interface PickerRows {
  pickers: Picker[];
  newcomers: { holder: string; count: number }[];
}

export interface PickBatch {
  set: number;
  /** Pickers to add. One who is already stored gets these `names`, and keeps their `holder` and `since`. */
  pickers: NewPicker[];
  /**
   * At most one for each member. It replaces their earlier pick on the set. A member who has been forgotten since the
   * batch was judged is added again, with no names, or their pick would be in no table.
   */
  picks: { member: string; fighter: number }[];
}

export interface PickTotal extends Picker {
  points: number;
  right: number;
  wrong: number;
}

export interface PickStore {
  readPickers(slug: string, query: PickerQuery): Promise<PickerRows>;

  /**
   * Stores a batch, and returns its set's tallies. Because of the check on the version, no pick is stored after the
   * result that closed picks, whichever instance recorded that.
   */
  savePicks(club: AsOf, batch: PickBatch): Promise<Tally[] | "conflict">;

  /** The tallies of one set, or of all the sets that still have their picks. */
  readTallies(slug: string, set?: number): Promise<Tally[]>;

  /**
   * Gives tallies a new `night` and `points`, and moves their pickers' totals by the difference, so a repeat changes
   * nothing. Then deletes the picks and tallies of the sets before `keepFrom`, whose totals are final from then on.
   */
  scorePicks(club: AsOf, tallies: Tally[], keepFrom: number): Promise<"scored" | "conflict">;

  /** The totals of everyone who has a scored pick in a night, or in `ALL_TIME`. They are in no order. */
  readPickTotals(slug: string, night: number): Promise<PickTotal[]>;

  /**
   * Deletes a member's names, picks and totals. Their row stays under the key `nobody`, so that being forgotten is no
   * way around the limit on new pickers.
   */
  forgetPicker(slug: string, member: string, nobody: string): Promise<void>;
}

/** A picker as a store writes them. The names are percent-encoded, which every SQL engine reads from JSON unchanged. */
export function pickerColumns({ names, ...picker }: NewPicker): object {
  return { ...picker, names: names.map(encodeURIComponent).join(" ") };
}

const names = z.string().transform((column) => (column ? column.split(" ").map(decodeURIComponent) : []));
const pickerRow = z.object({ member: z.string(), names });

export const pickerRows: z.ZodType<PickerRows> = z.object({
  pickers: pickerRow.array(),
  newcomers: z.object({ holder: z.string(), count: z.int() }).array(),
});
export const tallyRows: z.ZodType<Tally[]> = z
  .object({ set: z.int(), fighter: z.int(), picks: z.int(), night: z.int().nullable(), points: z.int() })
  .array();
export const totalRows: z.ZodType<PickTotal[]> = pickerRow
  .extend({ points: z.int(), right: z.int(), wrong: z.int() })
  .array();
