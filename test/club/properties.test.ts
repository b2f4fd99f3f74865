// Property tests on stories: random sequences of commands. Each is played once, with every invariant checked after each
// command.
import fc from "fast-check";
import { expect, test } from "vitest";
import { Refusal } from "../../api/club/contract/refusal.ts";
import { latestBracket } from "../../api/club/figures/bracket/bracket.ts";
import { withLeftOversNoted } from "../../api/club/rules/left-overs.ts";
import { publicListNames } from "../../api/club/state/lists.ts";
import { publicClub } from "../../api/club/state/privacy.ts";
import { clubFile } from "../../api/files/club-file.ts";
import { contentsOf } from "../files/reading.ts";
import { commandFor, editFor, notUndoableFor, randomChoices, tournamentFor } from "../support/commands.ts";
import { MANY_CASES, scaled } from "../support/seed.ts";
import { aCup } from "./cup.ts";
import { everyForfeitIsInTheBracket, invariants } from "./invariants.ts";
import { aRing, NOW } from "./ring.ts";

class StoryFailure extends Error {}

/** Plays commands on a club. A failure names the check that broke, and lists the commands that led to it. */
function aStory(club, { checks = Object.values(invariants), played = [], now = NOW } = {}) {
  const ring = Object.assign(aRing(), { club });

  function fail(name, cause) {
    if (cause instanceof StoryFailure) throw cause;
    throw new StoryFailure([`${name} failed after:`, ...played].join("\n  "), { cause });
  }

  function named(name, action) {
    try {
      return action();
    } catch (cause) {
      fail(name, cause);
    }
  }

  /** Returns the decision, or undefined if the command is refused. */
  function play({ type, input = {} }) {
    const before = ring.club;
    played.push(`${type} ${JSON.stringify(input)}`);
    const decision = named(type, () => ring.try(type, input, now));
    if (decision instanceof Refusal) return void played.pop();
    for (const check of checks) named(check.name, () => check(decision, before));
    return decision;
  }

  function waitAWeek() {
    played.push("a week passes");
    now = new Date(Date.parse(now) + 7 * 24 * 3_600_000).toISOString();
  }

  /** Runs a check that plays further commands. It gets a copy of the story, so several can start from one club. */
  async function branch(check, choiceList = []) {
    const copy = aStory(ring.club, { checks, played: [...played], now });
    try {
      await check(copy, choiceList);
    } catch (cause) {
      copy.fail(check.name, cause);
    }
  }

  const hasJustGoneIdle = () => withLeftOversNoted(ring.club, now) !== ring.club;

  return { ring, play, waitAWeek, hasJustGoneIdle, branch, fail };
}

function undoAndRedoRetraceEveryEdit({ ring, play, hasJustGoneIdle }, edits) {
  function state() {
    // Undo deliberately leaves out `picksUntil`: see the invariant undoAndRedoNeverOpenPicks.
    const match = { ...ring.club.match, picksUntil: undefined };
    return { ...publicClub(ring.club), match, version: 0, lobby: ring.club.backstage.lobby };
  }
  const states = [state()];
  for (const choices of edits) {
    const change = play(editFor(ring.club, choices))?.change;
    // Deleting a night's only recent round makes it idle. The next edit notes who is left over, and no undo takes that back.
    if (hasJustGoneIdle()) return;
    // Respelling or labelling a hidden fighter is a step, although the public sees no change.
    const isBackstage = change?.backstage.lobby || (change?.backstage.steps && ring.club.backstage.hidden.length > 0);
    if (change && (Object.keys(change.patch).length > 0 || isBackstage)) states.push(state());
  }
  for (const before of states.slice(0, -1).reverse()) expect(play({ type: "undo" }) && state()).toEqual(before);
  for (const after of states.slice(1)) expect(play({ type: "redo" }) && state()).toEqual(after);
}

function undoDropsNobodyWhoSignedUpSince({ ring, play }, notUndoable) {
  const { nextId } = ring.club.backstage;
  for (const choices of notUndoable) play(notUndoableFor(ring.club, choices));
  const joined = ring.club.backstage.signups.filter(({ id, fighter }) => id >= nextId && fighter !== null);
  while (play({ type: "undo" }));
  // A remaining ticket means a remaining place, by the invariant signupLastsOnlyWhileItsFighterHasAPlace.
  const tickets = ring.club.backstage.signups.map(({ ticket }) => ticket);
  expect(joined.filter(({ ticket }) => !tickets.includes(ticket))).toEqual([]);
}

async function exportImportsWholeWithFreshIdsAndOneUndo({ ring }) {
  const fresh = aRing();
  const [file, empty] = [clubFile(ring.club), clubFile(fresh.club)];
  fresh.do("importClub", (await contentsOf(JSON.stringify(file))).club);
  // An import opens no picks, because those that were already made are in no export.
  expect(clubFile(fresh.club)).toEqual({ ...file, match: { ...file.match, picksUntil: undefined } });
  const ids = publicListNames.flatMap((name) => file[name]).map(({ id }) => id);
  expect(fresh.club.backstage.nextId).toBeGreaterThan(Math.max(file.match.set, ...ids));
  fresh.try("undo");
  expect(clubFile(fresh.club)).toEqual(empty);
}

/** A tournament takes many results to finish, so two commands in five start one or move it on. */
function tournamentCommandFor(club, choices) {
  if (choices.pick % 5 >= 2) return commandFor(club, choices);
  if (club.match.paused) return { type: "recordResult", input: { outcome: choices.outcome } };
  return { type: "startTournament", input: tournamentFor(choices) };
}

const upTo = (maxLength, item = randomChoices) => fc.array(item, { maxLength, size: "max" });

test("whatever hosts and viewers do, a club stays consistent, and can be undone and exported", MANY_CASES, async () => {
  let finishedTournaments = 0;
  const chooser = fc.constantFrom(commandFor, commandFor, tournamentCommandFor);
  const property = fc.asyncProperty(
    upTo(20),
    upTo(10),
    upTo(60),
    chooser,
    fc.record({ picks: fc.boolean(), firstTo: fc.constantFrom(1, 1, 2) }),
    async (edits, notUndoable, choiceList, choose, settings) => {
      const story = aStory(aRing({ rotation: "winner-stays", signups: "open", ...settings }).club);
      for (const choices of choiceList) {
        const before = story.ring.club;
        if (choices.other % 17 === 0) story.waitAWeek();
        story.play(choose(before, choices));
        if (before.match.paused && latestBracket(story.ring.club)?.status === "finished") finishedTournaments++;
      }
      // The first edit after a night has gone idle also notes who is left over, which no undo takes back.
      story.play({ type: "updateClub", input: { title: "Burg" } });
      await story.branch(undoAndRedoRetraceEveryEdit, edits);
      await story.branch(undoDropsNobodyWhoSignedUpSince, notUndoable);
      await story.branch(exportImportsWholeWithFreshIdsAndOneUndo);
    },
  );
  await fc.assert(property, { numRuns: scaled(300) });
  expect(finishedTournaments).toBeGreaterThan(10);
});

/** A member's commands are rare among all the others, so these stories have little else. */
function memberCommandFor(club, choices) {
  const { move, other, outcome } = choices;
  if (other % 7 < 3) return notUndoableFor(club, choices);
  if (other % 7 === 3) return { type: "recordResult", input: { outcome } };
  return other % 7 === 4 ? { type: move % 3 ? "undo" : "redo" } : commandFor(club, choices);
}

test("whatever members do in the middle of sets, their links, their blocks and picks hold", MANY_CASES, () => {
  const happened = [];
  const property = fc.property(upTo(80), (choiceList) => {
    const story = aStory(aRing({ rotation: "winner-stays", signups: "open", picks: true, firstTo: 2 }).club);
    for (const choices of choiceList) {
      const command = memberCommandFor(story.ring.club, choices);
      happened.push(`${command.type}: ${story.play(command)?.summary}`);
    }
  });
  fc.assert(property, { numRuns: scaled(150) });
  const rare = [/^updateSignup: .* forfeited/, /^approveSignup: Linked/, /^forgetMember: A viewer/];
  expect(rare.filter((event) => !happened.some((line) => event.test(line)))).toEqual([]);
});

test("whatever is blocked, undone and redone in a tournament, each forfeit keeps its place", MANY_CASES, () => {
  const command = fc.constantFrom(
    ...["a", "b"].map((outcome) => ({ type: "recordResult", input: { outcome } })),
    ...["Ann", "Bob", "Di"].map((name) => ({ type: "blockName", input: { name } })),
    ...["undo", "undo", "redo", "startNight", "endNight"].map((type) => ({ type })),
    { type: "seatFighters", input: { a: "Bob", b: "Cy" } },
    { type: "dismissFighter", input: { side: "a", to: "back" } },
  );
  const checks = [...Object.values(invariants), everyForfeitIsInTheBracket];
  const property = fc.property(fc.constantFrom("single", "double", "round-robin"), upTo(20, command), (format, all) => {
    all.forEach(aStory(aCup(format, 4, { firstTo: 2 }).club, { checks }).play);
  });
  fc.assert(property, { numRuns: scaled(300) });
});
