// Loads the overlay's code for tournaments, brackets and picks on demand, since most overlays never need it.
import type { Club } from "../../api/club/state/schemas.ts";
import { lazyPart } from "./lazy-part.ts";
import type { Layout, Options } from "./options.ts";
import { picksPart } from "./picks-part.ts";
import { tournamentPart } from "./tournament-part.ts";

export const bracketPart = lazyPart(() => import("./layouts/bracket.tsx"));

const LAYOUTS_WITH_PICKS: Layout[] = ["whole", "match", "recap", "picks"];

/** Requests the modules that the layout and the club need. Returns whether every requested module has arrived. */
export function loadParts(club: Club | undefined, { layout }: Options, onArrival: () => void): boolean {
  if (club?.tournaments.length) tournamentPart.request(onArrival);
  if (layout === "bracket") bracketPart.request(onArrival);
  if (club?.picks && LAYOUTS_WITH_PICKS.includes(layout)) picksPart.request(onArrival);
  return !tournamentPart.pending && !bracketPart.pending && !picksPart.pending;
}
