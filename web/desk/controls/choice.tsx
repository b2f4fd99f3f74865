import type { JSX } from "preact";
import { useId } from "preact/hooks";
import type { EditorCommand } from "../../../api/club/contract/operations.ts";
import { guarded } from "../../browser/double-press.ts";
import { closeSheet } from "../state/navigation.ts";
import { press } from "../state/press.ts";

interface Props {
  label: string;
  effect: string;
  command: EditorCommand;
  look?: "danger";
}

/** A row of a menu: a button that sends a command, with a description of its effect beside it. */
export function Choice({ label, effect, command, look }: Props): JSX.Element {
  function choose(): void {
    press(command);
    closeSheet();
  }
  const id = useId();
  return (
    <li>
      <button type="button" class={look} aria-describedby={id} onClick={guarded(label, choose)}>
        {label}
      </button>
      <span id={id} class="muted">
        {effect}
      </span>
    </li>
  );
}
