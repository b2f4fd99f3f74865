// Random commands that make sense for a given club, for property tests.
import fc from "fast-check";

/** Few enough that they collide, and awkward to store. Two pairs are different spellings of one fighter's name. */
const NAMES = ["Solaire", "SOLAIRE", "Oscar", 'O\'Brien "Jr"', "🦀", "🐙", "ソラール", "Zoë", "O’Brien “Jr”"];

/**
 * The random values from which one command is built. They are not shrunk: the numbers are used modulo a length, so a
 * smaller one is no simpler. A failing sequence shrinks by dropping commands.
 */
export const randomChoices = fc.noShrink(
  fc.record({
    move: fc.nat(),
    pick: fc.nat(),
    other: fc.nat(),
    a: fc.constantFrom(...NAMES),
    b: fc.constantFrom(...NAMES),
    outcome: fc.constantFrom("a", "a", "b", "b", "draw"),
    yes: fc.boolean(),
  }),
);

const oneOf = (list, pick) => list[pick % list.length];
const idIn = (rows, pick) => oneOf(rows, pick)?.id ?? 1;

/** The input for `startTournament`. It avoids the names that are two spellings of one fighter. */
export function tournamentFor({ pick, other, yes }) {
  const format = oneOf(["single", "double", "round-robin"], other);
  const names = NAMES.slice(1, 3 + (pick % 5));
  return { format, names: yes ? names : names.reverse(), finalFirstTo: format === "single" && yes ? 2 : null };
}

function editorInputs(club, choices) {
  const { pick, other, a, b, outcome, yes } = choices;
  const dropSets = other % 4 > 0;
  const settings = [
    { rotation: oneOf(["manual", "winner-stays", "both-leave"], other) },
    { firstTo: 1 + (other % 2), maxStreak: yes ? 2 : null },
    { requeue: yes, title: a },
    { signups: yes ? "open" : "approve" },
    { queueOrder: yes ? "fewest-sets" : "arrival" },
    { picks: other % 4 > 0 },
  ];
  return [
    ["updateClub", oneOf(settings, pick)],
    ["addRound", { a, b, outcome, note: yes ? a : null }],
    ["updateRound", { id: idIn(club.rounds, pick), ...(yes ? { outcome } : { a }), dropSets }],
    ["removeRound", { id: idIn(club.rounds, pick), dropSets }],
    ["addUpcoming", { name: a }],
    ["addUpcoming", { names: [a, b] }],
    ["updateUpcoming", { id: idIn(club.upcoming, pick), ...oneOf([{ name: a }, { excluded: yes }], other) }],
    ["updateUpcoming", { id: idIn(club.upcoming, pick), position: other % 5 }],
    ["removeUpcoming", { id: idIn(club.upcoming, pick) }],
    ["seatFighters", { a, b: yes ? b : null }],
    ["swapSides", {}],
    ["recordResult", { outcome }],
    ["recordResult", { outcome }],
    ["recordResult", { outcome }],
    ["dismissFighter", { side: yes ? "a" : "b", to: oneOf(["away", "back", "out"], pick), forfeit: other % 2 === 0 }],
    ["renameFighter", { id: idIn(club.fighters, pick), name: a }],
    ["mergeFighter", { id: idIn(club.fighters, pick), into: idIn(club.fighters, other), dropRounds: true }],
    oneOf(
      [
        ["startNight", { title: yes ? a : null, clear: other % 3 === 0 }],
        ["startNight", { from: idIn(club.rounds, other) }],
        ["renameNight", { night: yes ? "current" : String(idIn(club.nights, other)), title: a }],
        ["endNight", {}],
      ],
      pick,
    ),
    oneOf(
      [
        ["renameFighter", { id: idIn(club.fighters, other), label: yes ? a : null }],
        ["clearUpcoming", {}],
        ["shuffleUpcoming", { seed: other }],
        ["setLobby", { text: yes ? `sealed ${other % 3}` : null }],
      ],
      pick,
    ),
    ["updateMatch", { stays: oneOf(["a", "b", null], pick) }],
    yes ? ["seatNext", { side: oneOf(["a", "b"], pick) }] : ["keepPlaying", {}],
    [oneOf(["correctSeats", "awardSet"], pick), {}],
    pick % 4 === 0 ? ["abandonTournament", {}] : ["startTournament", tournamentFor(choices)],
  ];
}

/** What a member does on the viewer page. A sign-up under a name that already has a place is a claim. */
function browserInputs({ pick, other, a, yes }) {
  const ticket = `browser-${pick % 4}`;
  const signUp = ["signUp", { name: a, ticket, holder: `address ${other % 2}`, member: true }];
  return [
    signUp,
    signUp,
    signUp,
    ["updateSignup", { ticket, excluded: other % 3 > 0 }],
    [yes ? "withdrawSignup" : "forgetMember", { ticket }],
  ];
}

function viewerInputs(club, choices) {
  const { pick, other, a, yes } = choices;
  const { signups = [], blocked = [] } = club.backstage ?? {};
  const waiting = signups.filter(({ fighter }) => fighter === null);
  const user = String(pick % 5);
  return [
    ["relayChat", { user, name: a, command: "join" }],
    ["relayChat", { user, name: a, command: "join" }],
    ["relayChat", { user, name: a, command: "join" }],
    ["relayChat", { user, name: a, command: "leave" }],
    ["relayChat", { user, name: a, command: yes ? "brb" : "back" }],
    ...browserInputs(choices),
    ["approveSignup", { id: idIn(waiting, pick) }],
    [yes ? "approveSignup" : "declineSignup", { id: idIn(signups, pick) }],
    yes ? ["blockName", { name: a, hide: other % 2 === 0 }] : ["unblockName", { id: idIn(blocked, pick) }],
  ];
}

const historyInputs = [
  ["undo", {}],
  ["undo", {}],
  ["undo", {}],
  ["redo", {}],
  ["redo", {}],
];

function choose(inputs, { move }) {
  const [type, input] = oneOf(inputs, move);
  return { type, input };
}

/** An edit that makes an undo step. */
export const editFor = (club, choices) => choose(editorInputs(club, choices), choices);

/** A viewer's command, or an editor's approving, declining or blocking. None of these makes an undo step. */
export const notUndoableFor = (club, choices) => choose(viewerInputs(club, choices), choices);

export const commandFor = (club, choices) =>
  choose([...editorInputs(club, choices), ...viewerInputs(club, choices), ...historyInputs], choices);
