import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { guarded } from "../browser/double-press.ts";

/**
 * A button that needs two presses, for actions that would interrupt a stream. After the first press, its text changes
 * from `label` to `again`. A double press counts as one press.
 */
export function ConfirmButton({
  label,
  again,
  onPress,
}: {
  label: string;
  again: string;
  onPress(): void;
}): JSX.Element {
  const asking = useSignal(false);
  function press(): void {
    if (asking.value) onPress();
    asking.value = true;
  }
  return (
    <button type="button" onClick={guarded(label, press)} onBlur={() => (asking.value = false)}>
      {asking.value ? again : label}
    </button>
  );
}
