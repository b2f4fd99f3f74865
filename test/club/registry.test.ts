// Checks on the table of lists (api/club/state/lists.ts) that the compiler cannot make.
import { expect, test } from "vitest";
import { z } from "zod";
import { TEXT_KINDS } from "../../api/club/state/names.ts";
import { publicClub } from "../../api/club/state/privacy.ts";
import { clubSchema, publicListSchemas } from "../../api/club/state/schemas.ts";
import { aRing } from "./ring.ts";

test("every free text in an exported row is named for its kind, so that an import checks it", () => {
  const fields = Object.values(publicListSchemas).flatMap(({ element }) => Object.entries(element.shape));
  const inner = (schema) => (schema.unwrap ? inner(schema.unwrap()) : schema);
  const free = fields.filter(([, schema]) => inner(schema) instanceof z.ZodString).map(([name]) => name);
  expect(free).toContain("note");
  expect(free.filter((name) => !TEXT_KINDS.includes(name))).toEqual([]);
});

test("the public sees exactly the fields that the API describes", () => {
  expect(Object.keys({ ...publicClub(aRing().club), editedAt: "added by the server" }).sort()).toEqual(
    Object.keys(clubSchema.shape).sort(),
  );
});
