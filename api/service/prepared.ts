// Adds to a command what a pure rule cannot compute.
import type { Command, Screened } from "../club/contract/operations.ts";
import { identityIn } from "../club/members/links.ts";
import { isPickerBlocked, pickerKey } from "../club/picks/pickers.ts";
import { chatIdentity } from "../club/rules/chat.ts";
import type { FullClub } from "../club/state/backstage.ts";
import type { Store, StoredClub } from "../store/store.ts";
import { seal } from "./lobby.ts";

async function screen(
  store: Store,
  club: FullClub,
  { type, input }: Command<"signUp" | "relayChat">,
): Promise<Screened> {
  const identity = type === "signUp" ? identityIn(input) : chatIdentity(input);
  const mayBeBlocked =
    club.backstage.blocked.length > 0 && (type === "signUp" ? input.member : input.command === "join");
  const rows = mayBeBlocked ? await store.readPickers(club.slug, { members: [pickerKey(identity)] }) : undefined;
  return {
    // The list of offensive words is imported on demand, to keep cold starts fast.
    flagged: club.wordFilter && (await import("./word-list.ts")).isFlagged(input.name),
    blockedAsPicker: rows?.pickers.some(({ names }) => isPickerBlocked(club, identity, names)),
  };
}

/** Encrypts the lobby's password, and screens whoever asks to join. */
export async function prepared(store: Store, command: Command, { club, macKey }: StoredClub): Promise<Command> {
  if (command.type === "setLobby") {
    const { text } = command.input;
    return { ...command, input: { text: text && seal(macKey, text) } };
  }
  if (command.type !== "signUp" && command.type !== "relayChat") return command;
  return Object.assign({}, command, { input: { ...command.input, ...(await screen(store, club, command)) } });
}
