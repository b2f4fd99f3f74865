// The schemas of a file import's options and responses. Pages import only the types.
import { z } from "zod";
import { messageSchema } from "../messages/schema.ts";
import type { Backstage, HiddenName } from "../state/backstage.ts";
import { type Club, type Outcome, outcomeSchema } from "../state/schemas.ts";

export const columnRoleSchema = z.enum([
  "a",
  "b",
  "outcome",
  "winner",
  "loser",
  "scoreA",
  "scoreB",
  "score",
  "bout",
  "draw",
  "date",
  "time",
  "note",
  "ignore",
]);
export const delimiterSchema = z.enum(["comma", "semicolon", "tab", "pipe"]);
const dateOrderSchema = z.enum(["dmy", "mdy", "ymd"]);
const shapeSchema = z.enum(["outcome", "winner-loser", "scores"]);

/** Query parameters with which the host says how to read a file. Any that is left out is detected from the file. */
export const importOptionsSchema = z
  .object({
    encoding: z.string().max(40).describe("Such as utf-8, windows-1251 or shift_jis"),
    delimiter: delimiterSchema,
    headerRow: z
      .string()
      .regex(/^\d{1,3}$/, "input.row")
      .transform(Number)
      .describe("The header's row number, from 1. 0 if the file has no header."),
    columns: z
      .string()
      .max(2000)
      .transform((roles) => roles.split(",").map((role) => role.trim() || "ignore"))
      .pipe(z.array(columnRoleSchema))
      .describe(`Each column's role, from the left, with commas between: ${columnRoleSchema.options.join(", ")}`),
    dateOrder: dateOrderSchema.describe("How to read 01/02/03"),
    timeZone: z
      .string()
      .max(60)
      .describe("The time zone for times that have none, such as Europe/Berlin. UTC when not given."),
    outcomes: z.enum(["sides", "names"]).describe('Which is meant where a fighter is called "b" or "draw"'),
    sheet: z.string().max(100).describe("The name of the sheet to read, in a workbook"),
    year: z
      .string()
      .regex(/^[1-9]\d{3}$/, "input.year")
      .transform(Number)
      .describe("The year of the first date that has no year"),
    order: z
      .enum(["oldest-first", "newest-first"])
      .describe("Whether the oldest or the newest row is first, if the dates do not show it"),
    placeholders: z.enum(["skip", "keep"]).describe("Whether names such as BYE and TBD are fighters"),
    badRows: z.enum(["refuse", "skip"]).describe("Whether a row that cannot be read stops the import, or is left out"),
    repeats: z.enum(["skip", "keep"]).describe("What to do with rounds that the club already has"),
  })
  .partial();

export const layoutSchema = z
  .object({
    sheets: z.array(z.string()).optional().describe("The names of a workbook's visible sheets"),
    sheet: z.string().optional().describe("The name of the sheet that is read"),
    encoding: z.string(),
    delimiter: delimiterSchema,
    headerRow: z
      .int()
      .nullable()
      .describe("The header's row number, from 1. 0 if there is none, and null if it is not known."),
    columns: z.array(z.object({ header: z.string(), role: columnRoleSchema })),
    firstRows: z
      .array(z.object({ row: z.int(), cells: z.array(z.string()) }))
      .describe("The file's first rows, including the header"),
  })
  .meta({ id: "Layout" });

const fileRoundSchema = z.object({
  a: z.string(),
  b: z.string(),
  outcome: outcomeSchema,
  at: z.string().nullable().describe("Midnight UTC for a date without a time; null for no date"),
  note: z.string().nullable(),
});

const badRowsSchema = z
  .object({
    count: z.int(),
    rows: z
      .array(z.object({ row: z.int(), cause: z.string().describe("In English"), message: messageSchema }))
      .describe("The first 1,000 such rows"),
  })
  .meta({ id: "BadRows" });

const leaderSchema = z.object({
  name: z.string(),
  rank: z.int(),
  wins: z.int(),
  losses: z.int(),
  draws: z.int(),
  winsBefore: z.int(),
});

export const warningsSchema = z.object({
  warnings: z.array(z.string()).describe("In English"),
  warningMessages: z.array(messageSchema).describe("The same warnings in the same order, for a page to translate"),
});

export const previewSchema = z
  .object({
    shape: z.enum([...shapeSchema.options, "club"]).describe("`club` is an export.json"),
    layout: layoutSchema.optional().describe("How a spreadsheet's rows are laid out"),
    dateOrder: dateOrderSchema
      .optional()
      .describe("The order of day, month and year, if the dates could be read in several ways"),
    rounds: z.int().describe("The number of rounds in the file"),
    repeats: z.int().describe("How many of the file's rounds the club already has"),
    sample: z
      .array(fileRoundSchema)
      .describe("The first rounds that the club lacks, or the file's first if it has them all"),
    dates: z
      .object({ first: z.string(), last: z.string() })
      .nullable()
      .describe("The earliest and latest dates in the file"),
    leaders: z.array(leaderSchema).describe("The top of the all-time table, as the import would leave it"),
    badRows: badRowsSchema.optional().describe("The rows that `badRows=skip` leaves out"),
    placeholders: z.int().optional().describe("Rows that are left out for a name such as BYE"),
    newFighters: z.array(z.string()),
    ignoredColumns: z.array(z.string()),
    ...warningsSchema.shape,
  })
  .meta({ id: "Preview" });

/** The details that come with a refused import, such as the row at fault and the option that would fix it. */
export const fileFaultSchema = z
  .object({
    row: z.int().describe("The row's number in the file, from 1"),
    option: importOptionsSchema.keyof().describe("The import option that would solve the problem"),
    repeats: z.int().describe("Rounds that the club already has"),
    badRows: badRowsSchema,
    layout: layoutSchema,
  })
  .partial();

/** A block as it passes from one copy of a club to another, where it gets a new id. */
export type SavedBlock = Omit<Backstage["blocked"][number], "id">;
/** The part of a club that an export.json carries from one server to another. Only the owner's has the last two. */
export type SavedClub = Omit<Club, "slug" | "epoch" | "version" | "editedAt"> & {
  blocked?: SavedBlock[];
  /** The real names of the fighters whom `fighters` lists under an alias. */
  hidden?: Omit<HiddenName, "alias">[];
};
export type ColumnRole = z.infer<typeof columnRoleSchema>;
export type Delimiter = z.infer<typeof delimiterSchema>;
export type DateOrder = z.infer<typeof dateOrderSchema>;
export type Shape = z.infer<typeof shapeSchema>;
export type ImportOptions = z.infer<typeof importOptionsSchema>;
export type Layout = z.infer<typeof layoutSchema>;
export type FileRound = z.infer<typeof fileRoundSchema>;
/** A sheet's rounds, as the rule that imports them gets them. */
export interface FileRows {
  /**
   * `formerTimes` and `formerOutcome` are what release 0.2.0 may have made of a row that it misread, so that the round
   * which it imported is still recognised.
   */
  rounds: (FileRound & { formerTimes?: string[]; formerOutcome?: Outcome })[];
  /** Of a workbook: the name of the tab that was read, and those of all its tabs. */
  tab?: string;
  tabs?: string[];
}
export type Preview = z.infer<typeof previewSchema>;
export type FileFault = z.infer<typeof fileFaultSchema>;
export type BadRows = z.infer<typeof badRowsSchema>;
/** `BadRows` before each row's English `cause` is added. */
export type BadRowMessages = { count: number; rows: Omit<BadRows["rows"][number], "cause">[] };
