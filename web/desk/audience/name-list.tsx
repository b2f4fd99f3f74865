import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import type { EditorCommand } from "../../../api/club/contract/operations.ts";
import { guarded } from "../../browser/double-press.ts";
import { Name } from "../../parts/name.tsx";
import { useKeptFocus } from "../controls/focus.ts";
import { submit } from "../state/press.ts";

export interface NameAction {
  label: string;
  look?: "primary" | "danger";
  command: EditorCommand;
}

export interface NameRow {
  name: string;
  /** Needed only in a list where two rows may have the same name. */
  key?: string;
  /** A line of explanation under the name. */
  note?: string;
  actions: NameAction[];
}

/** A list of names, each with one button for each of its actions. */
export function NameList({ label, rows }: { label: string; rows: NameRow[] }): JSX.Element {
  const list = useKeptFocus();
  const problem = useSignal<string | undefined>(undefined);
  return (
    <>
      {problem.value && (
        <p class="error" role="alert">
          {problem.value}
        </p>
      )}
      <ol class="name-list" aria-label={label} ref={list} tabIndex={-1}>
        {rows.map(({ name, key = name, note, actions }) => (
          <li key={key}>
            <Name>{name}</Name>
            <div class="buttons">
              {actions.map(({ label, look, command }) => (
                <button
                  key={label}
                  type="button"
                  class={look}
                  aria-label={`${label} ${name}`}
                  onClick={guarded(label, () => {
                    problem.value = submit(command);
                  })}
                >
                  {label}
                </button>
              ))}
            </div>
            {note && <p class="muted name-note">{note}</p>}
          </li>
        ))}
      </ol>
    </>
  );
}
