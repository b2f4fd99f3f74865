// How a club is stored in SQL: a table for each list in club/state/lists.ts, with a column for each field of its rows.

import { z } from "zod";
import { backstageListSchemas, backstageSchema, type Change, type FullClub } from "../club/state/backstage.ts";
import { upgradeRow, upgradeSettings } from "../club/state/formats.ts";
import { fromKeys } from "../club/state/keys.ts";
import {
  backstageListNames,
  type ListChanges,
  type ListName,
  type Lists,
  listNames,
  lists,
  publicListNames,
  type Rows,
} from "../club/state/lists.ts";
import { emptyLists } from "../club/state/new-club.ts";
import { matchSchema, publicListSchemas, type RowChanges, settingsSchema } from "../club/state/schemas.ts";
import { settingsOf } from "../club/state/settings.ts";
import { changeBetween } from "../club/sync/diff.ts";
import type { StoredClub } from "./store.ts";

export interface Column {
  field: string;
  /** The field's name in snake case. */
  name: string;
  type: "integer" | "flag" | "text" | "json";
  /** Whether NULL in this column means that the field is left out of the row, rather than set to null. */
  optional: boolean;
}

export interface Table {
  name: string;
  /** The columns other than `club` and `id`, which together are every table's primary key. */
  columns: Column[];
  /** The query for a club's rows. It ends in `WHERE club =`, and each store appends its own parameter. */
  select: string;
  changes(change: Change): RowChanges<object> | undefined;
}

const listSchemas = { ...publicListSchemas, ...backstageListSchemas };

function typeOf(schema: z.core.$ZodType): Column["type"] {
  const wraps = schema instanceof z.ZodNullable || schema instanceof z.ZodDefault || schema instanceof z.ZodOptional;
  if (wraps) return typeOf(schema.unwrap());
  if (schema instanceof z.ZodObject || schema instanceof z.ZodArray) return "json";
  return schema instanceof z.ZodNumber ? "integer" : schema instanceof z.ZodBoolean ? "flag" : "text";
}

function columnsOf(list: ListName): Column[] {
  const { id: _, ...fields } = listSchemas[list].element.shape;
  return Object.entries(fields).map(([field, schema]) => {
    const name = field.replace(/[A-Z]/g, "_$&").toLowerCase();
    return { field, name, type: typeOf(schema), optional: schema instanceof z.ZodOptional };
  });
}

/** Every list's table, each after those that it refers to. Insert rows in this order, and delete them in reverse. */
export const tables: Table[] = listNames.map((list) => {
  const [name, columns] = [lists[list].table, columnsOf(list)];
  const fields = columns.map(({ name, field }) => `[${name}] AS [${field}]`);
  return {
    name,
    columns,
    select: `SELECT id, ${fields.join(", ")} FROM [${name}] WHERE club =`,
    changes: ({ patch, backstage }): ListChanges[ListName] => ({ ...patch, ...backstage })[list],
  };
});

/** The columns of the club's own row that every edit writes. */
export interface ClubColumns {
  settings: string;
  current_match: string;
  next_id: number;
  last_press: string;
}

export function clubColumns(club: FullClub): ClubColumns {
  return {
    settings: JSON.stringify(settingsOf(club)),
    current_match: JSON.stringify(club.match),
    next_id: club.backstage.nextId,
    last_press: JSON.stringify(club.backstage.lastPress),
  };
}

export const jsonColumn = z.string().transform((text): unknown => JSON.parse(text));
export const flagColumn = z.coerce.boolean();
export const settingsColumn = z
  .string()
  .transform((text): unknown => upgradeSettings(JSON.parse(text)))
  .pipe(settingsSchema);

const clubRow = z.object({
  slug: z.string(),
  epoch: z.string(),
  version: z.int(),
  edited_at: z.string(),
  mac_key: z.string(),
  settings: settingsColumn,
  current_match: jsonColumn.pipe(matchSchema),
  next_id: z.int(),
  last_press: jsonColumn.pipe(backstageSchema.shape.lastPress),
});

/**
 * Converts a driver's value to its column's type. SQLite returns a flag as a number, and SQL Server a BIGINT as text.
 */
const readers = { integer: Number, flag: Boolean, text: String, json: JSON.parse };

function readList<Name extends ListName>(list: Name, rows: unknown[] = []): Rows[Name][] {
  const schemas: { [Each in ListName]: z.ZodType<Lists[Each]> } = listSchemas;
  const columns = columnsOf(list);
  const values = rows.map((stored) => {
    const row = Object(stored);
    for (const { field, type, optional } of columns) {
      if (row[field] !== null) row[field] = readers[type](row[field]);
      else if (optional) delete row[field];
    }
    return upgradeRow(list, row);
  });
  return schemas[list].parse(values).sort(lists[list].order);
}

/** Builds a club from its row in the `club` table (`own`) and each list's rows, given in the order of `tables`. */
export function assembleClub(own: unknown, rows: unknown[][]): StoredClub {
  const { edited_at, mac_key, settings, current_match, next_id, last_press, ...head } = clubRow.parse(own);
  const read = <Names extends ListName>(names: Names[]): Lists<Names> =>
    fromKeys<Lists<Names>>(names, (name) => readList(name, rows[listNames.indexOf(name)]));
  const backstage = { nextId: next_id, lastPress: last_press, ...read(backstageListNames) };
  const club = { ...head, ...settings, match: current_match, ...read(publicListNames), backstage };
  return { club, macKey: mac_key, editedAt: edited_at };
}

/** All of a club's rows, as a change from nothing. */
export function firstChange(club: FullClub): Change {
  const backstage = { ...club.backstage, ...emptyLists(backstageListNames) };
  return changeBetween({ ...club, ...emptyLists(publicListNames), backstage }, club);
}
