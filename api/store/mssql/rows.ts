import type { Change, FullClub } from "../../club/state/backstage.ts";
import { type Column, clubColumns, type Table, tables } from "../tables.ts";
import { BY_SEEKS } from "./locking.ts";
import { json, type Parameters, text, whole } from "./parameters.ts";

// The SQL types that OPENJSON reads fields as. It silently truncates text to the declared length, so that length is
// greater than any text column's, and overlong text fails at the insert instead.
const jsonTypes: Record<Exclude<Column["type"], "json">, string> = {
  integer: "BIGINT",
  flag: "BIT",
  text: "NVARCHAR(4000)",
};

// Percent-encodes the quotes and backslashes in a row's text, because not every T-SQL engine decodes JSON's escapes.
function encoded(row: object): object {
  const fields = Object.entries(row).map(([field, value]) => [
    field,
    typeof value === "string" ? value.replace(/["\\%]/g, encodeURIComponent) : value,
  ]);
  return Object.fromEntries(fields);
}

function decoded(column: string): string {
  return `REPLACE(REPLACE(REPLACE(${column} COLLATE Latin1_General_BIN2, '%22', '"'), '%5C', CHAR(92)), '%25', '%')`;
}

/**
 * A SQL table expression for the rows in the JSON parameter `@put_<table>`. Fields that are themselves JSON can be of
 * any length, so they are read with JSON_QUERY.
 */
function givenRows({ name, columns }: Table): string {
  const shape = ["id INT"];
  const documents: string[] = [];
  // Each JSON path is explicit, because not every T-SQL engine keeps a column name's capitals when it uses the name as
  // the path.
  for (const { field, type } of columns) {
    if (type === "json") documents.push(`JSON_QUERY(item.value, '$.${field}') AS [${field}]`);
    else shape.push(`[${field}] ${jsonTypes[type]} '$.${field}'`);
  }
  if (documents.length === 0) return `OPENJSON(@put_${name}) WITH (${shape.join(", ")})`;
  return `(
    SELECT plain.*, ${documents.join(", ")}
    FROM OPENJSON(@put_${name}) AS item CROSS APPLY OPENJSON(item.value) WITH (${shape.join(", ")}) AS plain)`;
}

function statementsOf(table: Table): Record<"select" | "put" | "remove" | "clear", string> {
  const { name } = table;
  const fields = table.columns.map((column) => `[${column.name}]`);
  const values = table.columns.map(({ field, type }) =>
    type === "text" ? decoded(`given.[${field}]`) : `given.[${field}]`,
  );
  const given = `${givenRows(table)} AS given`;
  const same = "stored.club = @slug AND stored.id = given.id";
  return {
    select: `${table.select} @slug;`,
    put: `
      IF @put_${name} IS NOT NULL
      BEGIN
        UPDATE stored SET ${fields.map((field, place) => `${field} = ${values[place]}`).join(", ")}
        FROM ${given} JOIN [${name}] AS stored ON ${same} ${BY_SEEKS};
        INSERT INTO [${name}] (club, id, ${fields.join(", ")})
        SELECT @slug, id, ${values.join(", ")} FROM ${given}
        WHERE NOT EXISTS (SELECT 1 FROM [${name}] AS stored WHERE ${same}) ${BY_SEEKS};
      END;`,
    remove: `
      IF @remove_${name} IS NOT NULL
        DELETE stored FROM OPENJSON(@remove_${name}) WITH (id INT '$') AS given
        JOIN [${name}] AS stored ON ${same} ${BY_SEEKS};`,
    clear: `DELETE FROM [${name}] WHERE club = @slug OPTION (LOOP JOIN);`,
  };
}

const parentsFirst = tables.map(statementsOf);
const childrenFirst = parentsFirst.toReversed();

export const READ_ROWS = parentsFirst.map(({ select }) => select).join("\n");
export const WRITE_ROWS = [...parentsFirst.map(({ put }) => put), ...childrenFirst.map(({ remove }) => remove)].join(
  "",
);
export const CLEAR_ROWS = childrenFirst.map(({ clear }) => clear).join("\n");

/** The SQL parameters for `WRITE_ROWS`, and for the columns of the `club` table that every edit writes. */
export function rowParameters(club: FullClub, change: Change): Parameters {
  const { settings, current_match, last_press, next_id } = clubColumns(club);
  const parameters: Parameters = {
    settings: text(settings),
    current_match: text(current_match),
    last_press: text(last_press),
    next_id: whole(next_id),
  };
  for (const table of tables) {
    const { put, remove } = table.changes(change) ?? {};
    parameters[`put_${table.name}`] = json(put?.map(encoded));
    parameters[`remove_${table.name}`] = json(remove);
  }
  return parameters;
}
