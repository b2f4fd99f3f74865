import fc from "fast-check";
import { expect, test } from "vitest";
import { linesOf } from "../../api/cli/feed/lines.ts";
import { Reader } from "../../api/cli/feed/reader.ts";
import { bodies } from "../../api/club/contract/bodies.ts";
import { Refusal } from "../../api/club/contract/refusal.ts";
import { publicClub } from "../../api/club/state/privacy.ts";
import { aClub } from "../support/api.ts";
import { MANY_CASES, scaled } from "../support/seed.ts";
import { releases } from "../upgrades/releases.ts";
import { hostileText, hostileValue } from "./values.ts";

/** Every nested value of a JSON document, as its parent `node` and its `key`. */
const placesIn = (node) =>
  typeof node === "object" && node ? Object.keys(node).flatMap((key) => [{ node, key }, ...placesIn(node[key])]) : [];

/** Replaces one value with a hostile one, or with another value from the file, which is likelier to pass the schema. */
function damage(file, pick, { value, from }) {
  const places = placesIn(file);
  const { node, key } = places[pick % places.length];
  const sameType = places.map((place) => place.node[place.key]).filter((other) => typeof other === typeof node[key]);
  node[key] = from === undefined ? value : structuredClone(sameType[from % sameType.length]);
  return file;
}

test("a damaged export.json goes in whole or not at all", MANY_CASES, async () => {
  const club = await aClub();
  const store = await club.server.database.open();
  const { json } = releases().at(-1);
  const statuses = new Set();
  const change = fc.oneof(fc.record({ value: hostileValue }), fc.record({ from: fc.nat() }));
  const property = fc.asyncProperty(fc.noBias(fc.nat()), change, async (pick, change) => {
    const before = await store.load(club.slug);
    const { status, text } = await club.call("POST", "/import", { body: damage(json("export.json"), pick, change) });
    statuses.add(status);
    expect(status, `${text} ${club.server.logged}`).toBeLessThan(500);
    const after = await store.load(club.slug);
    expect(await club.state()).toEqual({ ...publicClub(after.club), editedAt: after.editedAt });
    if (status === 200) await club.edit("undo");
    else expect(after).toEqual(before);
  });
  await fc.assert(property, { numRuns: scaled(120) });
  expect([...statuses]).toEqual(expect.arrayContaining([200, 400]));
});

test("whatever a feed holds, each line is skipped, reported, or a round that the API takes", MANY_CASES, async () => {
  const starts = ["", "winner,loser\n", "Solaire beat ", "Solaire,Oscar,", '{"winner":"Solaire","loser":"', "sep="];
  const fragment = fc.oneof(fc.constantFrom(...'\n\r,;\t"ab1', " beat ", '"}', "Oscar", "\x1b[1m"), hostileText);
  const text = fc.tuple(fc.constantFrom(...starts), fc.array(fragment, { maxLength: 5 }));
  const feed = fc.oneof(
    { weight: 5, arbitrary: text.map((parts) => Buffer.from(parts.flat().join(""))) },
    fc.uint8Array(),
  );
  const seen = new Set();
  const property = fc.asyncProperty(feed, async (bytes) => {
    const reader = new Reader();
    for await (const line of linesOf([Buffer.from(bytes), Buffer.from("\n")])) {
      const result = reader.read(line);
      if (!result) continue;
      seen.add(result instanceof Refusal ? "fault" : "round");
      if (!(result instanceof Refusal)) expect(bodies.addRound.parse(result)).toEqual(result);
    }
  });
  await fc.assert(property, { numRuns: scaled(1500) });
  expect(seen).toEqual(new Set(["round", "fault"]));
});
