import type { Signal } from "@preact/signals";
import type { JSX } from "preact";

interface Props {
  shown: Signal<boolean>;
  /** The button's text while the secret is hidden. */
  show?: string;
  /** Its text while the secret is shown. */
  hide: string;
}

/** A button that shows or hides a secret, since the desk may be on stream. */
export function RevealButton({ shown, show = "Show on screen", hide }: Props): JSX.Element {
  return (
    <button
      type="button"
      onClick={() => {
        shown.value = !shown.value;
      }}
    >
      {shown.value ? hide : show}
    </button>
  );
}
