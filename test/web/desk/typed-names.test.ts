import { expect, test } from "vitest";
import { namesIn, splitAtCommas } from "../../../web/desk/queue/typed-names.ts";

test.each([
  "1. Ann\n2. Bob",
  "1) Ann\r\n\r\n2) Bob",
  "Tonight's list:\n1.Ann\n2.Bob",
  "1.Ann\n2.Bob",
  "9 Ann\n10 Bob",
  "#1 Ann\n#4 Bob",
  "1\tAnn\n2\tBob",
  "- Ann\n* Bob",
  "•Ann\n• @Bob",
  "@Ann\t@Bob",
  "Ann\tStrength\nBob\tMage",
  "1\tAnn\tStrength\r\n2\tBob\r\n",
  "3/14/2026 7:02:11 PM\tAnn\tStrength\n3/14/2026 7:05:40 PM\tBob\t",
  "\tAnn\n\tBob",
  "Name\tBuild\nAnn\tStrength\nBob\tMage",
  "Timestamp\tYour name?\n3/14/2026\tAnn\n3/15/2026\tBob",
  "3 - @Ann\n(7) Bob",
])("the list %j is Ann and Bob", (text) => {
  expect(namesIn(text)).toEqual(["Ann", "Bob"]);
});

test.each(["2Pac", "50 Cent", "-_-", "1.5 Speed", "@", "404", "*Star*", "a@b", "#1fan", "Mage:"])(
  "%j is a name",
  (name) => {
    expect([namesIn(name), namesIn(`Ann\n${name}`)]).toEqual([[name], ["Ann", name]]);
  },
);

test("commas of any script part names, once the host has agreed", () => {
  expect(splitAtCommas(["Ann, @Bob,", "ソラ、リク", "علی، رضا"])).toEqual(["Ann", "Bob", "ソラ", "リク", "علی", "رضا"]);
});
