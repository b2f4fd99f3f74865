// The table of the operations that editors can send. The routes, the client, the desk's outbox and OpenAPI are all
// derived from it. Each row's rule is the function of the same name in ../rules.

import type { z } from "zod";
import type { Identity } from "../members/links.ts";
import { message } from "../messages/message.ts";
import type { Button } from "../state/backstage.ts";
import { limits } from "../state/limits.ts";
import type { Operation } from "./body-kit.ts";
import type { FileRows, ImportOptions, SavedBlock, SavedClub } from "./imports.ts";
import type { viewerOperations } from "./viewer-operations.ts";

export const editorOperations = {
  updateClub: {
    method: "PATCH",
    path: "",
    summary: "Change the title or settings",
    body: ({ z, notEmpty, settings }) => notEmpty(z.strictObject(settings).partial()),
  },
  addRound: {
    method: "POST",
    path: "/rounds",
    summary: "Record a round by name",
    status: 201,
    body: ({ z, name, outcome, note }) => z.strictObject({ a: name, b: name, outcome, note }),
  },
  updateRound: {
    method: "PATCH",
    path: "/rounds/{id}",
    summary: "Correct a round",
    body: ({ z, notEmpty, name, outcome, note, dropSets }) =>
      notEmpty(z.strictObject({ a: name, b: name, outcome, note, dropSets }).partial()),
  },
  removeRound: {
    method: "DELETE",
    path: "/rounds/{id}",
    summary: "Remove a round",
    body: ({ z, dropSets }) => z.strictObject({ dropSets }),
  },
  addUpcoming: {
    method: "POST",
    path: "/upcoming",
    summary: "Queue one name or several",
    status: 201,
    body: ({ z, name }) =>
      z
        .strictObject({ name: name.optional(), names: z.array(name).min(1).max(limits.upcoming).optional() })
        .refine(({ name, names }) => (name === undefined) !== (names === undefined), "input.nameOrNames"),
  },
  updateUpcoming: {
    method: "PATCH",
    path: "/upcoming/{id}",
    summary: "Move or exclude an upcoming fighter, or give their place to another name",
    body: ({ z, notEmpty, name }) =>
      notEmpty(z.strictObject({ name, excluded: z.boolean(), position: z.int().min(0) }).partial()),
  },
  removeUpcoming: { method: "DELETE", path: "/upcoming/{id}", summary: "Take a fighter off the queue" },
  clearUpcoming: { method: "DELETE", path: "/upcoming", summary: "Empty the queue" },
  shuffleUpcoming: {
    method: "POST",
    path: "/upcoming/shuffle",
    summary: "Shuffle the queue",
    body: ({ z }) => z.strictObject({ seed: z.int32().optional().describe("The same seed gives the same order") }),
  },
  seatFighters: {
    method: "PUT",
    path: "/match",
    summary: "Seat two fighters; in a tournament, two whose set is ready",
    body: ({ z, name }) => z.strictObject({ a: name.nullable(), b: name.nullable() }),
  },
  updateMatch: {
    method: "PATCH",
    path: "/match",
    summary: "Say which seated fighter takes all comers",
    body: ({ z, side, fight }) => z.strictObject({ stays: side.nullable(), fight }),
  },
  seatNext: {
    method: "POST",
    path: "/match/next",
    summary: "Give an empty seat to whoever is next",
    body: ({ z, side }) => z.strictObject({ side }),
  },
  keepPlaying: {
    method: "POST",
    path: "/match/again",
    summary: "Queue tonight's fighters again, now and after each set",
  },
  awardSet: {
    method: "POST",
    path: "/match/award",
    summary: "Count the last set as forfeited by the fighter who left it",
  },
  correctSeats: {
    method: "POST",
    path: "/match/correct",
    summary: "Put the seats right after the last set was corrected",
  },
  swapSides: { method: "POST", path: "/match/swap", summary: "Swap sides" },
  recordResult: {
    method: "POST",
    path: "/match/result",
    summary: "Record the seated pair's round, and rotate if it ends the set",
    status: 201,
    body: ({ z, outcome, note, fight }) => z.strictObject({ outcome, note, fight }),
  },
  dismissFighter: {
    method: "POST",
    path: "/match/dismiss",
    summary: "Send a no-show away, to the back or out. In a tournament they forfeit, and `out` withdraws them.",
    body: ({ z, side, fight }) =>
      z.strictObject({
        side,
        to: z.enum(["away", "back", "out"]),
        forfeit: z.boolean().optional().describe("Give the set to the opponent"),
        fight,
      }),
  },
  startTournament: {
    method: "POST",
    path: "/tournament",
    summary: "Start a tournament, which takes the seats until it is over",
    status: 201,
    body: ({ z, name, format, settings }) =>
      z
        .strictObject({
          format,
          names: z.array(name).min(2).max(limits.bracket).describe("The top seed first"),
          finalFirstTo: settings.firstTo
            .nullish()
            .describe("Rounds that win the final, if it is longer than the other sets"),
        })
        .refine(({ format, names }) => format !== "round-robin" || names.length <= limits.roundRobin, {
          path: ["names"],
          params: { message: message("input.roundRobinSize", { limit: limits.roundRobin }) },
        })
        .refine(({ format, finalFirstTo }) => format !== "round-robin" || !finalFirstTo, {
          path: ["finalFirstTo"],
          message: "input.roundRobinFinal",
        }),
  },
  abandonTournament: { method: "DELETE", path: "/tournament", summary: "Abandon the tournament, keeping its rounds" },
  undo: {
    method: "POST",
    path: "/undo",
    summary: "Undo the last edit",
    body: ({ z, id }) =>
      z.strictObject({
        step: id
          .optional()
          .describe("The id of the step that the editor saw. The edit is refused if another step is next."),
      }),
  },
  redo: {
    method: "POST",
    path: "/redo",
    summary: "Redo the last edit undone",
    body: ({ z, id }) =>
      z.strictObject({
        step: id
          .optional()
          .describe("The id of the step that the editor saw. The edit is refused if another step is next."),
      }),
  },
  renameFighter: {
    method: "PATCH",
    path: "/fighters/{id}",
    summary: "Rename or label a fighter",
    body: ({ z, notEmpty, name, text }) =>
      notEmpty(z.strictObject({ name, label: text("label").nullable() }).partial()),
  },
  mergeFighter: {
    method: "POST",
    path: "/fighters/{id}/merge",
    summary: "Merge a fighter into another",
    body: ({ z, id, text }) =>
      z.strictObject({
        into: id,
        label: text("label").nullish().describe("A new label for the merged fighter"),
        dropRounds: z
          .boolean()
          .optional()
          .describe("Agree to remove the rounds that the two fought against each other"),
      }),
  },
  startNight: {
    method: "POST",
    path: "/nights",
    summary: "Start a new night",
    status: 201,
    body: ({ z, text, id }) =>
      z.strictObject({
        title: text("title").nullish(),
        from: id
          .optional()
          .describe("The id of a past round at which the new night begins. The running set keeps its score."),
        clear: z.boolean().optional().describe("Empty the seats and the queue"),
      }),
  },
  renameNight: {
    method: "PATCH",
    path: "/nights/{night}",
    summary: "Rename a night, by its id or `current`",
    body: ({ z, text }) => z.strictObject({ title: text("title").nullable() }),
  },
  endNight: { method: "POST", path: "/nights/current/end", summary: "End the night, emptying the seats and the queue" },
  moveDatesBack: {
    method: "POST",
    path: "/dates/correct",
    summary: "Move dates that lie in the future back to the present, after a clock was ahead",
  },
  setLobby: {
    method: "PUT",
    path: "/lobby",
    summary: "Set the lobby's password, for whoever is seated or next",
    body: ({ z, text }) => z.strictObject({ text: text("lobby").nullable() }),
  },
  approveSignup: { method: "POST", path: "/signups/{id}/approve", summary: "Let a waiting name in" },
  declineSignup: { method: "DELETE", path: "/signups/{id}", summary: "Turn a waiting name down" },
  blockName: {
    method: "POST",
    path: "/blocked",
    summary: "Block a name, and remove it from the line-up",
    status: 201,
    body: ({ z, name }) =>
      z.strictObject({
        name,
        hide: z.boolean().optional().describe("Also show an alias in place of the name, everywhere"),
      }),
  },
  unblockName: { method: "DELETE", path: "/blocked/{id}", summary: "Unblock a name" },
  allowName: {
    method: "POST",
    path: "/allowed",
    summary: "Show a picker's name that would otherwise wait for approval",
    status: 201,
    body: ({ z, name }) => z.strictObject({ name }),
  },
  relayChat: {
    method: "POST",
    path: "/chat",
    summary: "Pass on a chat user's command",
    body: ({ z, name }) =>
      z.strictObject({
        user: z.string().regex(/^[\w-]{1,40}$/, "input.chatUser"),
        login: z
          .string()
          .regex(/^\w{1,40}$/)
          .optional()
          .describe("The user's login name, because some bots know a user only by that"),
        name,
        command: z.enum(["join", "leave", "brb", "back"]),
        subscriber: z.boolean().optional(),
      }),
  },
} as const satisfies Record<string, Operation>;

type Table = typeof editorOperations & typeof viewerOperations;

export type Bodies = { [Type in keyof Table]: Table[Type] extends { body(kit: never): infer Body } ? Body : undefined };
export type Sent = {
  [Type in keyof Table]: (Bodies[Type] extends z.ZodType<infer Body> ? Body : object) &
    (Table[Type]["path"] extends `${string}{id}${string}` ? { id: number } : unknown) &
    (Table[Type]["path"] extends `${string}{night}${string}` ? { night: string } : unknown);
};

export type EditorInputs = Pick<Sent, keyof typeof editorOperations>;
type ViewerInputs = { [Type in keyof typeof viewerOperations]: Sent[Type] & Identity };

/** What the server has found out about someone who asks to join. */
export interface Screened {
  /** Their name matches the list of offensive words. */
  flagged?: boolean;
  /** They have picked under a name that is now blocked. */
  blockedAsPicker?: boolean;
}

/**
 * Each rule's input, by operation. The last five are not in the tables of operations, and are sent by the server itself.
 */
export interface Inputs extends EditorInputs, ViewerInputs {
  /** `member` is true if the ticket is a lasting identity, and not one that was made for this sign-up alone. */
  signUp: ViewerInputs["signUp"] & { holder: string; subscriber?: boolean; member?: boolean } & Screened;
  relayChat: EditorInputs["relayChat"] & { provider?: string } & Screened;
  importRounds: FileRows & { repeats: ImportOptions["repeats"] };
  importClub: SavedClub;
  keepBlocks: { blocked: SavedBlock[] };
  forgetMember: { ticket: string };
  pressButton: { button: Button };
}

export type Command<Type extends keyof Inputs = keyof Inputs> = { [T in Type]: { type: T; input: Inputs[T] } }[Type];
export type EditorCommand = Command<keyof EditorInputs>;
