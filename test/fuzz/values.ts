// Generates values for a JSON Schema: likely values, which a club should accept, and hostile ones.
import fc from "fast-check";
import { PASSWORD } from "../support/api.ts";

export const NAMES = ["Solaire", "SOLAIRE", "Oscar", "Siegmeyer", "Lautrec", "Patches", "🦀", "O'Brien", "Zoë"];

/** Ids are unknown until a club exists, so an id is generated as a function that `fillIn` calls later. */
const idIn = (list) => fc.nat(20).map((n) => (ids) => ids(list)[n % ids(list).length] ?? 1);
export const likelyId = (list) => fc.oneof({ weight: 4, arbitrary: idIn(list) }, idIn(undefined));

export function fillIn(value, ids) {
  if (typeof value === "function") return value(ids);
  if (Array.isArray(value)) return value.map((item) => fillIn(item, ids));
  if (value === null || typeof value !== "object" || value instanceof Uint8Array) return value;
  return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, fillIn(item, ids)]));
}

const HOSTILE_STRINGS = [
  ...[
    "",
    " ",
    "\0",
    "a\0b",
    "\r\n",
    "\u200b",
    "\u202eSolaire",
    "\ud800",
    "\uffff",
    "\ufdfa".repeat(40),
    "ß".repeat(40),
  ],
  ...[
    "__proto__",
    "constructor",
    "null",
    "NaN",
    "-1",
    "0",
    "1e3",
    "0x10",
    "2147483648",
    "9".repeat(15),
    "9".repeat(40),
  ],
  ...["%", "%00", "%ff", "..", "../../health", "'; DROP TABLE round; --", "<script>", "=1+1", "$&", "\\", '"', "*"],
  ...["x".repeat(41), "x".repeat(3000), `e${"\u0301".repeat(127)}`, "👨‍👩‍👧‍👦".repeat(40), "utf-7", "Etc/Nowhere"],
];
export const hostileText = fc.oneof(
  { weight: 3, arbitrary: fc.constantFrom(...HOSTILE_STRINGS) },
  fc.string({ unit: "binary" }),
);

export const hostileValue = fc.oneof(
  { weight: 3, arbitrary: hostileText },
  fc.constantFrom(null, undefined, true, 0, -1, 0.5, 2 ** 31, 2 ** 53 - 1, 1e308, [], {}, Array(501).fill("Oscar")),
  fc.jsonValue({ maxDepth: 2 }),
);

/** Valid values, by field name, for text fields whose schema does not describe them. */
const hints = [
  [/password/i, [PASSWORD]],
  [/^night$/, ["current"]],
  [/^command$/, ["join", "join", "leave", "brb", "back", "place", "pick", "points"]],
  [/^key$/, [""]],
  [/^provider$/, ["twitch", "youtube"]],
  [/^button$/, ["a", "b", "draw", "swap", "undo"]],
  [/^(after|limit|headerRow)$/, ["1", "2"]],
  [/^dryRun$/, ["true", "false"]],
  [/^timeZone$/, ["Europe/Berlin"]],
  [/^encoding$/, ["utf-8", "windows-1251"]],
  [/^columns$/, ["a,b,outcome", "winner,loser"]],
];

export function likelyText(name, { pattern } = {}) {
  const hint = hints.find(([names]) => names.test(name));
  if (hint) return fc.constantFrom(...hint[1]);
  return pattern ? fc.stringMatching(new RegExp(pattern)) : fc.constantFrom(...NAMES);
}

export function likely(schema, name = "") {
  const { type, minimum = 0, maximum = 0 } = schema;
  if (schema.anyOf) return fc.oneof(...schema.anyOf.map((choice) => likely(choice, name)));
  if (Array.isArray(type)) return fc.oneof(...type.map((type) => likely({ ...schema, type }, name)));
  if (schema.enum) return fc.constantFrom(...schema.enum);
  if (type === "null") return fc.constant(null);
  if (type === "boolean") return fc.boolean();
  if (type === "string") return likelyText(name, schema);
  if (type === "array") return fc.array(likely(schema.items, name), { minLength: 1, maxLength: 4 });
  if (type === "integer" && schema.exclusiveMinimum === 0)
    return likelyId({ step: "steps", set: "set" }[name] ?? "fighters");
  if (type === "integer") return fc.constantFrom(minimum, minimum + 1, minimum + 2, maximum);
  if (type !== "object") throw new Error(`Teach likely() to make "${name}": ${JSON.stringify(schema)}`);
  const fields = Object.entries(schema.properties).map(([field, inner]) => {
    const value = likely(inner, field);
    return [field, schema.required?.includes(field) ? value : fc.option(value, { nil: undefined, freq: 2 })];
  });
  return fc.record(Object.fromEntries(fields));
}
