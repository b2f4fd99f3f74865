// The one guard against a press that is made twice by accident, whether by key, mouse or finger.

/** Windows' default double-click interval. */
const DOUBLE_PRESS_MS = 500;
/** The interval for an action that is often repeated on purpose, such as undo. */
export const QUICK_REPEAT_MS = 250;
/** About the width of a fingertip. */
const SAME_SPOT_PX = 40;

let lastPress: { action: string; at: number } | undefined;
let lastClick: MouseEvent | undefined;

// This listener runs after the clicked button's own, and never sees a click that `guarded` ignored.
addEventListener("click", (event) => {
  lastClick = event;
});

/** Whether a click or tap lands where the last one did. A click that came from the Enter key has `detail` 0. */
function isOnSameSpot(event: UIEvent, withinMs: number): boolean {
  if (!(event instanceof MouseEvent && event.detail && lastClick?.detail)) return false;
  const distance = Math.hypot(event.clientX - lastClick.clientX, event.clientY - lastClick.clientY);
  return event.timeStamp - lastClick.timeStamp < withinMs && distance < SAME_SPOT_PX;
}

/**
 * Makes an event handler that calls `run`, unless the press is the second half of a double press. That is so if it
 * repeats the same `action`, or if it lands on the spot of the last click: that click may have closed a dialog or
 * removed a row, and so put this button under the finger.
 *
 * Times come from the events, because a computer that is busy with a game may deliver them much later.
 */
export function guarded(action: string, run: () => void, withinMs = DOUBLE_PRESS_MS): (event: UIEvent) => void {
  return (event) => {
    const repeats = lastPress?.action === action && event.timeStamp - lastPress.at < withinMs;
    if (repeats || isOnSameSpot(event, withinMs)) return event.stopPropagation();
    lastPress = { action, at: event.timeStamp };
    run();
  };
}
