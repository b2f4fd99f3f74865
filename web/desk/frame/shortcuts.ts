import { signal } from "@preact/signals";
import type { FullClub } from "../../../api/club/state/backstage.ts";
import { recall } from "../../browser/storage.ts";
import { isImeKey } from "../controls/form.tsx";
import { pressOutcome, swapSides, takeStep } from "../match/moves.ts";
import { focusOn, openRoundByName } from "../state/navigation.ts";

export interface Shortcut {
  key: string;
  does: string;
  run(club: FullClub, event: KeyboardEvent): void;
}

const matchShortcuts: Shortcut[] = [
  { key: "1", does: "The left fighter wins", run: (club, event) => pressOutcome(club, "a")(event) },
  { key: "2", does: "The right fighter wins", run: (club, event) => pressOutcome(club, "b")(event) },
  { key: "d", does: "Draw", run: (club, event) => pressOutcome(club, "draw")(event) },
  { key: "s", does: "Swap sides", run: (_, event) => swapSides()(event) },
  { key: "z", does: "Undo; so does Ctrl+Z", run: (club, event) => takeStep(club, "undo")(event) },
  { key: "y", does: "Redo", run: (club, event) => takeStep(club, "redo")(event) },
  { key: "q", does: "Add to the queue", run: () => focusOn("Queue", ".add-names textarea") },
  { key: "u", does: "Go to the queue; arrows move a fighter", run: () => focusOn("Queue", ".queue-row button") },
  { key: "r", does: "Enter a round by name", run: openRoundByName },
  { key: "c", does: "Go to the last round, to correct it", run: () => focusOn("Rounds", ".round-row button:enabled") },
  { key: "/", does: "Search the rounds", run: () => focusOn("Rounds", ".rounds [type=search]") },
];

/** The active keyboard shortcuts: `matchShortcuts`, and one to open each dialog. Set by `listenForKeys`. */
export const shortcuts = signal<Shortcut[]>([]);
/** Whether single-key shortcuts are on. A user can switch them off, because speech input triggers them by accident. */
export const shortcutsOn = signal(recall<boolean>("shortcuts") ?? true);

const FIELDS = "input, textarea, select";
/** Whether a form field has the focus. */
export const typing = signal(false);
for (const type of ["focusin", "focusout"] as const) {
  addEventListener(type, ({ target }) => {
    typing.value = type === "focusin" && target instanceof HTMLElement && target.matches(FIELDS);
  });
}

/**
 * The character to look up among the shortcuts for a key press. On a keyboard layout without Latin letters, or one
 * whose digits need Shift, it comes from the key's physical position.
 */
function keyOf({ key, code, shiftKey }: KeyboardEvent): string {
  const byPosition = code.startsWith("Digit") ? !shiftKey : /^(?![a-z])\p{L}$/iu.test(key);
  return (byPosition ? code.slice(-1) : key).toLowerCase();
}

/** Maps Ctrl+Z to the undo shortcut "z", and Ctrl+Y and Ctrl+Shift+Z to the redo shortcut "y". */
function chordOf(event: KeyboardEvent): string | undefined {
  const key = keyOf(event);
  return key === "z" && event.shiftKey ? "y" : ["z", "y"].find((undoKey) => undoKey === key);
}

function onKeyDown(event: KeyboardEvent, club: FullClub | undefined): void {
  const { target } = event;
  if (!(target instanceof HTMLElement) || isImeKey(event)) return;
  // Holding Enter down on a button would press it repeatedly.
  if (event.repeat && event.key === "Enter") event.preventDefault();
  if (document.querySelector("dialog[open]")) return;
  if (target.matches(FIELDS)) {
    if (event.key === "Escape" && !target.closest(".row-editor")) target.blur();
    return;
  }
  if (!club || event.repeat || event.altKey) return;
  const pressed = event.ctrlKey || event.metaKey ? chordOf(event) : shortcutsOn.value && keyOf(event);
  const shortcut = shortcuts.value.find(({ key }) => key === pressed);
  if (!shortcut) return;
  event.preventDefault();
  shortcut.run(club, event);
}

/** Listens for the shortcuts, and returns a function that stops listening. */
export function listenForKeys(more: Shortcut[], shown: () => FullClub | undefined): () => void {
  shortcuts.value = [...matchShortcuts, ...more];
  const listener = (event: KeyboardEvent): void => onKeyDown(event, shown());
  addEventListener("keydown", listener);
  return () => removeEventListener("keydown", listener);
}
