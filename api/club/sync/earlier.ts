// How a page gets from the club that it has read to the states before it. The server's side is in rewinder.ts.
import type { EarlierState } from "../state/earlier.ts";
import type { Club, Fighter } from "../state/schemas.ts";
import { follow } from "./follow.ts";

/** Stands in for a fighter who has left the roster, and whose name may have been blocked since. */
export function someone(id: number): Fighter {
  return { id, name: "Someone", label: null };
}

/** The state one edit before `club`. Undefined if `club` is a short form that lacks what the patch needs. */
export function stateBefore(club: Club, earlier: EarlierState): Club | undefined {
  const before = "state" in earlier ? earlier.state : follow(club, earlier.patch, club.version - 1);
  return before && { ...before, editedAt: earlier.editedAt };
}
