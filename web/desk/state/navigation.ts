// The desk's navigation: which tab and which dialog are open.

import { effect, signal } from "@preact/signals";
import type { Named } from "../../../api/club/contract/answers.ts";

export const TABS = ["Match", "Queue", "Rounds", "Tonight", "Menu"] as const;
export type Tab = (typeof TABS)[number];

/**
 * The titles of the sheets, which are the dialogs that open over the desk, in the order of the menu. Their contents are
 * in `frame/sheets.ts`.
 */
export const SHEET_TITLES = [
  "No-show",
  "Seats",
  "Sign-ups",
  "Whole queue",
  "Night",
  "Rules",
  "Fighters",
  "Stream",
  "Audience",
  "Tournament",
  "Remote",
  "Data",
  "Helpers",
  "Access",
  "Shortcuts",
] as const;
/** The title of any of the desk's dialogs. "More" is the one that links to those for which the menu has no room. */
export type SheetTitle = (typeof SHEET_TITLES)[number] | "More";

/** The selected tab. A narrow desk shows only this tab's panels, and a wide desk shows all panels. */
export const tab = signal<Tab>("Match");
/** The title of the desk's open dialog, if there is one. */
export const sheet = signal<SheetTitle | undefined>(undefined);

export const fighterInMenu = signal<Named | undefined>(undefined);

/** Whether the form that enters a round by name is unfolded. */
export const roundByName = signal(false);

export function closeSheet(): void {
  sheet.value = fighterInMenu.value = undefined;
}

export function openFighter(fighter: Named): void {
  sheet.value = undefined;
  fighterInMenu.value = fighter;
}

export function focusOn(home: Tab, selector: string): void {
  tab.value = home;
  // A microtask runs after the render that shows the tab, and before the next key press.
  queueMicrotask(() => document.querySelector<HTMLElement>(selector)?.focus());
}

export function openRoundByName(): void {
  roundByName.value = true;
  focusOn("Rounds", ".by-name input");
}

/**
 * Makes the browser's Back close an open dialog, as people expect on a phone, by adding an entry to its history. A
 * dialog that is closed in another way leaves that entry for the next one: removing it takes time, and could close a
 * dialog that has been opened since.
 */
export function closeSheetOnBack(): void {
  effect(() => {
    if ((sheet.value || fighterInMenu.value) && history.state !== "sheet") history.pushState("sheet", "");
  });
  addEventListener("popstate", closeSheet);
}
