// Where members cross undo, renames, merges and blocks. The property stories found each of these.
import { expect, test } from "vitest";
import { fighterOf } from "../../api/club/members/links.ts";
import { aRing } from "./ring.ts";

/** A club with open sign-ups. Members are named by their tickets. */
function anOpenRing(settings) {
  const ring = aRing({ signups: "open", ...settings });
  return Object.assign(ring, {
    join: (ticket, name) => ring.do("signUp", { name, ticket, holder: ticket, member: true }),
    leave: (ticket) => ring.do("withdrawSignup", { ticket }),
    fightersOf: (...tickets) => tickets.map((ticket) => fighterOf(ring.club, { ticket })),
    tickets: () => ring.club.backstage.signups.map(({ ticket }) => ticket),
  });
}

test("an undo brings back a forgotten member's place, and nothing that knows them", () => {
  const ring = anOpenRing();
  ring.join("phone", "Pix");
  ring.do("removeUpcoming", { id: ring.entry("Pix") });
  ring.do("forgetMember", { ticket: "phone" });
  expect(JSON.stringify(ring.club)).not.toContain("phone");
  ring.do("undo");
  expect([ring.queue(), ring.fightersOf("phone")]).toEqual([["Pix"], [undefined]]);
});

test("an undo does not bring back a member who has since been blocked for an earlier name", () => {
  const ring = anOpenRing();
  ring.join("phone", "Troll");
  ring.leave("phone");
  ring.join("phone", "Harmless");
  ring.do("removeUpcoming", { id: ring.entry("Harmless") });
  ring.do("blockName", { name: "Troll" });
  ring.do("undo");
  expect([ring.queue(), ring.tickets()]).toEqual([[], []]);
});

test("a member who is merged into a blocked fighter loses their sign-up, until the merge is undone", () => {
  const ring = anOpenRing();
  ring.beat("Troll", "Ann");
  ring.do("blockName", { name: "Troll" });
  ring.join("phone", "Pix");
  ring.do("mergeFighter", { id: ring.id("Pix"), into: ring.id("Troll") });
  expect(ring.tickets()).toEqual([]);
  ring.do("undo");
  expect([ring.queue(), ring.tickets()]).toEqual([["Pix"], ["phone"]]);
});

test("renaming a member's fighter does not give them to a stranger who once joined under the new name", () => {
  const ring = anOpenRing();
  ring.join("stranger", "Pix");
  ring.leave("stranger");
  ring.join("regular", "Pics");
  ring.beat("Pics", "Ann");
  ring.do("renameFighter", { id: ring.id("Pics"), name: "Pix" });
  expect(ring.fightersOf("stranger", "regular")).toEqual([undefined, ring.id("Pix")]);
});

test("retyping a queued name leaves the place with the member who took it", () => {
  const ring = anOpenRing();
  ring.join("earlier", "Pix");
  ring.beat("Pix", "Ann");
  ring.beat("Oscar", "Ann");
  ring.join("queued", "Oscar");
  ring.do("updateUpcoming", { id: ring.entry("Oscar"), name: "Pix" });
  expect(ring.fightersOf("earlier", "queued")).toEqual([undefined, ring.id("Pix")]);
});

test("of two members who joined under one name and never fought, the host types in the later", () => {
  const ring = anOpenRing();
  ring.join("earlier", "Pix");
  ring.do("renameFighter", { id: ring.id("Pix"), name: "Pixel" });
  ring.join("later", "Pix");
  for (const ticket of ["earlier", "later"]) ring.leave(ticket);
  ring.do("addUpcoming", { name: "Pix" });
  expect(ring.fightersOf("earlier", "later")).toEqual([undefined, ring.id("Pix")]);
});
