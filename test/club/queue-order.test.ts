import { expect, test } from "vitest";
import { setsFoughtTonight } from "../../api/club/figures/sets.ts";
import { aRing } from "./ring.ts";

/** Tonight Ana has had two sets, and Bo and Cy one each. Nobody is queued. */
function aFairRing(settings = {}) {
  const ring = aRing({ queueOrder: "fewest-sets", signups: "open", ...settings });
  ring.beat("Ana", "Bo");
  ring.beat("Ana", "Cy");
  return ring;
}

test("by default the queue is in order of arrival", () => {
  const ring = aRing();
  ring.beat("Ana", "Bo");
  ring.do("addUpcoming", { names: ["Ana", "Di"] });
  expect(ring.queue()).toEqual(["Ana", "Di"]);
});

test("in a fair queue whoever has fought least goes first, and equals go by arrival", () => {
  const ring = aFairRing();
  ring.do("addUpcoming", { names: ["Ana", "Cy", "Di", "Bo"] });
  ring.signUp("Eve");
  expect(ring.queue()).toEqual(["Di", "Eve", "Cy", "Bo", "Ana"]);
});

test("one who rejoins after a set has that set counted, and a latecomer passes them", () => {
  const ring = aRing({ queueOrder: "fewest-sets", rotation: "winner-stays", requeue: true, queue: [..."ABCD"] });
  ring.results("a", "a", "b", "a");
  expect([...ring.seats(), ...ring.queue()]).toEqual([..."BCDA"]);
  ring.do("addUpcoming", { name: "Late" });
  expect(ring.queue()).toEqual(["Late", "D", "A"]);
});

test("turning the fair queue on sorts those who already wait", () => {
  const ring = aFairRing({ queueOrder: "arrival" });
  ring.do("addUpcoming", { names: ["Ana", "Bo", "Di"] });
  ring.do("updateClub", { queueOrder: "fewest-sets" });
  expect(ring.queue()).toEqual(["Di", "Bo", "Ana"]);
});

test("one whom the host moves to the front is not passed by a newcomer", () => {
  const ring = aFairRing();
  ring.do("addUpcoming", { names: ["Ana", "Bo"] });
  ring.do("updateUpcoming", { id: ring.entry("Ana"), position: 0 });
  ring.signUp("Di");
  expect(ring.queue()).toEqual(["Ana", "Di", "Bo"]);
});

test("a newcomer passes those who have fought, although a no-show was sent to the back", () => {
  const ring = aFairRing();
  ring.do("addUpcoming", { names: ["Ana", "Bo"] });
  ring.do("seatFighters", { a: "Di", b: "Gone" });
  ring.do("dismissFighter", { side: "b", to: "back" });
  ring.signUp("Eve");
  ring.signUp("Flo");
  ring.signUp("Cy");
  expect(ring.queue()).toEqual(["Eve", "Flo", "Bo", "Cy", "Ana", "Gone"]);
});

test("one whom the host moves back holds nobody up, until the host moves them forward again", () => {
  const ring = aFairRing();
  ring.do("addUpcoming", { names: ["Ana", "Bo", "Di"] });
  ring.do("updateUpcoming", { id: ring.entry("Di"), position: 2 });
  ring.signUp("Eve");
  expect(ring.queue()).toEqual(["Eve", "Bo", "Ana", "Di"]);
  ring.do("updateUpcoming", { id: ring.entry("Di"), position: 1 });
  ring.signUp("Flo");
  expect(ring.queue()).toEqual(["Eve", "Di", "Flo", "Bo", "Ana"]);
});

test("last night's sets do not count", () => {
  const ring = aFairRing();
  ring.do("endNight");
  ring.do("addUpcoming", { names: ["Ana", "Di"] });
  expect(ring.queue()).toEqual(["Ana", "Di"]);
});

test("a set counts once however long it is, a forfeit counts, and one that is abandoned or running does not", () => {
  const ring = aRing({ rotation: "winner-stays", firstTo: 2, queue: [..."ABCDE"] });
  ring.results("a", "b", "a", "a");
  ring.do("dismissFighter", { side: "b", to: "back" });
  ring.do("dismissFighter", { side: "b", to: "back", forfeit: true });
  ring.results("a");
  const fought = setsFoughtTonight(ring.club);
  expect([..."ABCDE"].map((name) => fought.get(ring.id(name)) ?? 0)).toEqual([2, 1, 0, 1, 0]);
});

/** The order that each of the first `count` seeds gives. */
function shuffles(ring, count) {
  const { club } = ring;
  return Array.from({ length: count }, (_, seed) => {
    ring.club = club;
    ring.do("shuffleUpcoming", { seed });
    return ring.queue().join("");
  });
}

test("a shuffle reaches every order, about equally often", () => {
  const drawn = shuffles(aRing({ queue: [..."ABCD"] }), 24 * 200);
  const counts = [...new Set(drawn)].map((order) => drawn.filter((other) => other === order).length);
  expect(counts).toHaveLength(24);
  // In a fair shuffle each order comes up 200 times, with a standard deviation of 14. Allow three deviations.
  expect(counts.filter((count) => Math.abs(count - 200) > 42)).toEqual([]);
});

test("a seed gives the desk the order that it gives the server, whatever their clocks and ids", () => {
  const [desk, server] = [aRing({ queue: [..."ABCDEFGH"] }), aRing()];
  for (const name of "ABCDEFGH") server.do("addUpcoming", { name });
  desk.do("shuffleUpcoming", { seed: -7 });
  server.do("shuffleUpcoming", { seed: -7 }, "2026-03-01T20:00:05.000Z");
  expect(desk.queue()).toEqual(server.queue());
  expect(desk.queue()).not.toEqual([..."ABCDEFGH"]);
});

test("a fair queue is shuffled only among those who have fought equally", () => {
  const ring = aFairRing();
  ring.do("addUpcoming", { names: ["Ana", "Bo", "Cy", "Di"] });
  expect(new Set(shuffles(ring, 20))).toEqual(new Set(["DiBoCyAna", "DiCyBoAna"]));
});

test("a shuffle keeps who is away, and who signs up next is last", () => {
  const ring = aRing({ queue: [..."ABC"], signups: "open" });
  ring.do("updateUpcoming", { id: ring.entry("B"), excluded: true });
  ring.do("shuffleUpcoming");
  ring.signUp("D");
  expect([ring.queue().slice(0, 3).sort(), ring.queue()[3]]).toEqual([["A", "B (away)", "C"], "D"]);
});
