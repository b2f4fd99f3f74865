import { useEffect, useReducer } from "preact/hooks";
import { isNightOver } from "../../api/club/figures/nights.ts";
import type { Club } from "../../api/club/state/schemas.ts";
import { serverNow } from "../browser/server.ts";

/**
 * How often to check whether the night is over. One long timer would fire late by however long the device had slept.
 */
const CHECK_MS = 5000;

/** Whether tonight is over. No update is sent when a night goes idle, so this watches the clock. */
export function useOver(club: Club | undefined): boolean {
  const isOverNow = (): boolean => club !== undefined && isNightOver(club, serverNow());
  const over = isOverNow();
  const [, renderAgain] = useReducer<number, void>((renders) => renders + 1, 0);
  useEffect(() => {
    if (over) return;
    const timer = setInterval(() => isOverNow() && renderAgain(), CHECK_MS);
    return () => clearInterval(timer);
  }, [club, over]);
  return over;
}
