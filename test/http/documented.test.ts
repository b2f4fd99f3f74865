import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { clubSchema } from "../../api/club/state/schemas.ts";
import { CLUB } from "../../api/http/route.ts";
import { routes } from "../../api/http/routes/table.ts";

const page = readFileSync("docs/api.md", "utf8");
const section = (title) => page.split(/^## /m).find((text) => text.startsWith(`${title}\n`));
const rowsIn = (text) => [...text.matchAll(/^\| (`.*) \|$/gm)].map(([, row]) => row.split(" | "));
const codeIn = (cell) => [...cell.matchAll(/`([^`]+)`/g)].map(([, code]) => code);

const WHO = {
  anyone: "anyone",
  ticket: "ticket",
  member: "member",
  owner: "owner",
  "owner,helper": "editor",
  remote: "remote key",
  chat: "chat key",
};
const addressOf = ({ method, path }) => `${method} ${path.replace(CLUB, "")}`.trim();
const documented = new Map(
  rowsIn(section("Routes")).flatMap(([names, who, text = ""]) =>
    codeIn(names).map((name) => [name.split("?")[0], { who, text }]),
  ),
);

test("docs/api.md lists every route and no other", () => {
  expect([...documented.keys()].sort()).toEqual(routes.map(addressOf).sort());
});

test.each(routes)("docs/api.md says who may use $name, each field of its body, and whether it is 201", (route) => {
  const { who, text } = documented.get(addressOf(route));
  const fields = Object.keys(route.body?.shape ?? {});
  // The settings have a table of their own.
  const words = route.name === "updateClub" ? section("The state") : text;
  expect([who, text.includes("201")]).toEqual([WHO[route.who], route.status === 201]);
  expect(fields.filter((field) => !codeIn(words).join(" ").split(/\W+/).includes(field))).toEqual([]);
});

test("docs/api.md lists every field of the state", () => {
  const fields = rowsIn(section("The state")).flatMap(([names]) => codeIn(names));
  expect(fields.sort()).toEqual(Object.keys(clubSchema.shape).sort());
});
