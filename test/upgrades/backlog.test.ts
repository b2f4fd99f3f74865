// Release 0.2.0 committed a large edit as JSON in the table `backlog`, and a crash could leave it there.

import Libsql from "libsql";
import { expect, test } from "vitest";
import { listNames } from "../../api/club/state/lists.ts";
import { aDatabaseFrom } from "./databases.ts";
import { releases } from "./releases.ts";

const release = releases().find(({ name }) => name === "0.2.0");
const { slug } = release.json("expected.json");
const TABLES = "fighter night round ended_set upcoming tournament entrant signup blocked hidden_name lobby step";

/** A table's row as 0.2.0 wrote it into the backlog. */
function asJson({ club: _, ...row }) {
  const fields = Object.entries(row).map(([column, value]) => {
    const field = column.replace(/_(.)/g, (_, letter) => letter.toUpperCase());
    if (["slot", "reversal"].includes(column)) return [field, JSON.parse(value) ?? undefined];
    const isFlag = ["abandoned", "excluded", "withdrawn", "subscriber", "hide"].includes(column);
    return [field, isFlag ? value === 1 : value];
  });
  return Object.fromEntries(fields);
}

/** The club as it opens, after `crash` has been done to each of its tables. */
async function openedAfter(crash) {
  const database = await aDatabaseFrom(release, "sqlite");
  const file = new Libsql(database.file);
  file.exec("PRAGMA foreign_keys = OFF");
  for (const table of TABLES.split(" ")) {
    const rows = file.prepare(`SELECT * FROM ${table} WHERE club = ?`).all(slug).map(asJson);
    const leave = (action, rows) =>
      file.prepare("INSERT INTO backlog VALUES (NULL, ?, ?, ?, ?)").run(slug, table, action, JSON.stringify(rows));
    crash({ table, rows, leave, run: (sql) => file.exec(sql) });
  }
  file.close();
  return (await (await database.open()).load(slug)).club;
}

test("rows that a crash left unwritten are in their tables once the file is opened", async () => {
  const club = await openedAfter(({ table, rows, leave, run }) => {
    // The first row was written already, and is written again.
    run(`DELETE FROM ${table} WHERE club = '${slug}' AND id <> ${rows[0].id}`);
    for (const piece of [rows.slice(0, 2), rows.slice(2)]) leave("put", piece);
  });
  expect(club).toEqual(await openedAfter(() => {}));
});

test("rows that a crash left undeleted are gone once the file is opened", async () => {
  const club = await openedAfter(({ rows, leave }) =>
    leave(
      "remove",
      rows.map(({ id }) => id),
    ),
  );
  const lists = Object.values({ ...club, ...club.backstage }).filter(Array.isArray);
  expect(lists.map((rows) => rows.length)).toEqual(listNames.map(() => 0));
});
