import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import type { EditorCommand } from "../../../api/club/contract/operations.ts";
import type { Fighter } from "../../../api/club/state/schemas.ts";
import { guarded } from "../../browser/double-press.ts";
import { Name } from "../../parts/name.tsx";
import { useKeptFocus } from "../controls/focus.ts";
import { submit } from "../state/press.ts";

type Row = Pick<Fighter, "id" | "name">;

export interface NameAction {
  label: string;
  look?: "primary" | "danger";
  command(row: Row): EditorCommand;
}

/** A list of names, each with one button for each action. */
export function NameList({ label, rows, actions }: { label: string; rows: Row[]; actions: NameAction[] }): JSX.Element {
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
        {rows.map((row) => (
          <li key={row.name}>
            <Name>{row.name}</Name>
            <div class="buttons">
              {actions.map(({ label, look, command }) => (
                <button
                  key={label}
                  type="button"
                  class={look}
                  aria-label={`${label} ${row.name}`}
                  onClick={guarded(label, () => {
                    problem.value = submit(command(row));
                  })}
                >
                  {label}
                </button>
              ))}
            </div>
          </li>
        ))}
      </ol>
    </>
  );
}
