import type { JSX } from "preact";
import { guarded } from "../../browser/double-press.ts";
import { Name } from "../../parts/name.tsx";
import type { Bound } from "../controls/draft.ts";
import { useKeptFocus } from "../controls/focus.ts";
import { IconButton } from "../controls/icon.tsx";
import { DragHandle } from "../queue/drag-handle.tsx";

/** The list of a new tournament's entrants, top seed first. Each row can be dragged to another seed, or removed. */
export function Entrants({ names }: { names: Bound<string[]> }): JSX.Element {
  const list = useKeptFocus();
  const without = (name: string): string[] => names.value.filter((other) => other !== name);

  function move(name: string, to: (position: number) => number): void {
    const others = without(name);
    others.splice(Math.max(0, to(names.value.indexOf(name))), 0, name);
    names.value = others;
  }

  return (
    <ol class="rows entrants" aria-label="Seeds" ref={list} tabIndex={-1}>
      {names.value.map((name) => (
        <li key={name} class="queue-row">
          <DragHandle name={name} onMove={(to) => move(name, to)} />
          <span class="queue-name">
            <Name>{name}</Name>
          </span>
          <IconButton
            shape="cross"
            label={`Leave out ${name}`}
            onClick={guarded("leave out", () => {
              names.value = without(name);
            })}
          />
        </li>
      ))}
    </ol>
  );
}
