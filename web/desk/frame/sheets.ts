import type { FunctionComponent } from "preact";
import type { FullClub } from "../../../api/club/state/backstage.ts";
import { OverlayBuilder } from "../../builder/overlay-builder.tsx";
import { HelperKeys } from "../access/helper-keys.tsx";
import { Logout } from "../access/logout.tsx";
import { ChangePassword, DeleteClub } from "../access/password.tsx";
import { Approvals } from "../audience/approvals.tsx";
import { BlockedNames } from "../audience/blocked.tsx";
import { HouseRules, Lobby } from "../audience/notes-for-fighters.tsx";
import { BestPickers } from "../audience/pickers.tsx";
import { AudienceSettings } from "../audience/settings.tsx";
import { TwitchChat } from "../audience/twitch.tsx";
import { FighterList } from "../club/fighter-list.tsx";
import { Rules } from "../club/rules.tsx";
import { Export } from "../files/export.tsx";
import { Import } from "../files/import.tsx";
import { NoShow } from "../match/no-show.tsx";
import { Seats } from "../match/seats.tsx";
import { EndNight, NewNight, RenameNight } from "../night/night-forms.tsx";
import { WholeQueue } from "../queue/whole-queue.tsx";
import { BotCommands } from "../remote/bot-commands.tsx";
import { BotLines } from "../remote/bot-lines.tsx";
import { RemoteButtons } from "../remote/buttons.tsx";
import { isOwner } from "../state/live.ts";
import { SHEET_TITLES, type SheetTitle } from "../state/navigation.ts";
import { Links } from "../stream/links.tsx";
import { Tournament } from "../tournament/tournament.tsx";
import { KeyList } from "./key-list.tsx";

type Panel = FunctionComponent<{ club: FullClub }>;

export interface Sheet {
  title: Exclude<SheetTitle, "More">;
  key: string;
  /** A description of the dialog, shown in the list of keyboard shortcuts and in the "More" dialog. */
  does: string;
  /**
   * Where the button that opens the dialog is: in one of the desk's panels ("board"), in the menu, which holds what a
   * usual night needs, or in the "More" dialog.
   */
  place: "board" | "menu" | "more";
  panels?: Panel[];
  ownerPanels?: Panel[];
}

/** The desk's dialogs (sheets) by title, each with its shortcut key, description, button position and contents. */
const sheets: Record<Sheet["title"], Omit<Sheet, "title">> = {
  "No-show": { key: "n", does: "Deal with a no-show", place: "board", panels: [NoShow] },
  Seats: { key: "m", does: "Seat fighters by hand", place: "board", panels: [Seats] },
  "Sign-ups": { key: "w", does: "Check the names that ask to join", place: "board", panels: [Approvals] },
  "Whole queue": { key: "k", does: "Shuffle or empty the queue", place: "board", panels: [WholeQueue] },
  Night: {
    key: "t",
    does: "Start, end or rename a night",
    place: "menu",
    panels: [NewNight, EndNight, RenameNight],
  },
  Rules: { key: "o", does: "Set the title and the rules", place: "menu", panels: [Rules] },
  Fighters: {
    key: "f",
    does: "Mend, label, merge or block a fighter",
    place: "menu",
    panels: [FighterList],
  },
  Stream: {
    key: "l",
    does: "Copy the links, or build an overlay",
    place: "menu",
    panels: [Links, OverlayBuilder],
  },
  Audience: {
    key: "a",
    does: "Set sign-ups, delay, picks, house rules, lobby and chat",
    place: "menu",
    panels: [AudienceSettings, HouseRules, Lobby, TwitchChat, BestPickers, BlockedNames],
  },
  Tournament: { key: "e", does: "Finish the night with a bracket", place: "more", panels: [Tournament] },
  Remote: {
    key: "b",
    does: "Set up remote buttons and chat bots",
    place: "more",
    panels: [RemoteButtons, BotCommands, BotLines],
  },
  Data: { key: "i", does: "Import or export rounds", place: "more", panels: [Import, Export] },
  Helpers: { key: "h", does: "Make or revoke helpers' keys", place: "more", ownerPanels: [HelperKeys] },
  Access: {
    key: "p",
    does: "Log out, or manage access",
    place: "more",
    panels: [Logout],
    ownerPanels: [ChangePassword, DeleteClub],
  },
  Shortcuts: { key: "?", does: "List the keys", place: "more", panels: [KeyList] },
};

export function panelsOf({ panels = [], ownerPanels = [] }: Sheet): Panel[] {
  return isOwner.value ? [...panels, ...ownerPanels] : panels;
}

/** The dialogs (sheets) that this editor may open. A helper is not offered one that has only `ownerPanels`. */
export function offeredSheets(): Sheet[] {
  return SHEET_TITLES.map((title) => ({ title, ...sheets[title] })).filter((sheet) => panelsOf(sheet).length > 0);
}
