import type { ComponentChildren, JSX } from "preact";
import { guarded } from "../../browser/double-press.ts";

interface Props {
  onCancel(): void;
  /** The label of the destructive button, such as "Remove round". */
  danger: string;
  onDanger(): void;
  /** Further buttons. */
  children?: ComponentChildren;
}

/** The Save, Cancel and destructive buttons at the bottom of a form that edits one row of a list. */
export function RowButtons({ onCancel, danger, onDanger, children }: Props): JSX.Element {
  return (
    <div class="buttons">
      <button type="submit" class="primary">
        Save
      </button>
      <button type="button" onClick={onCancel}>
        Cancel
      </button>
      {children}
      <button type="button" class="danger" onClick={guarded(danger, onDanger)}>
        {danger}
      </button>
    </div>
  );
}
