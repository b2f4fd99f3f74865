// What viewers, overlays and editors read of picks.
import type { Answer } from "../../club/contract/answers.ts";
import { Refusal } from "../../club/contract/refusal.ts";
import { tonight } from "../../club/figures/nights.ts";
import type { Identity } from "../../club/members/links.ts";
import { arePicksOpen } from "../../club/picks/open.ts";
import { nameOfPicker } from "../../club/picks/pickers.ts";
import { countsOf } from "../../club/picks/scoring.ts";
import { mapInSlices } from "../../runtime/time-slices.ts";
import { ALL_TIME } from "../../store/picks.ts";
import type { StoredClub } from "../../store/store.ts";
import { readClub } from "../gate.ts";
import type { Service } from "../service.ts";
import { onCurrentClub } from "./current-club.ts";
import { ownRow, tableOf } from "./table.ts";

export async function readPicks(service: Service, slug: string): Promise<Answer<"picks"> | Refusal> {
  const stored = await readClub(service, slug);
  if (stored instanceof Refusal) return stored;
  const { club } = stored;
  const tallies = await service.store.readTallies(slug, club.match.set);
  return { set: club.match.set, open: arePicksOpen(club, service.now()), counts: countsOf(club, club.match, tallies) };
}

/** One member's row in tonight's table. Undefined until one of their picks has been scored. */
export function readOwnTotal(
  service: Service,
  stored: StoredClub,
  identity: Identity,
): Promise<Answer<"me">["tonight"] | Refusal> {
  return onCurrentClub(service, stored.club.slug, stored, async ({ club }) => {
    const table = await tableOf(service, club, tonight(club).id);
    return table === "conflict" ? table : ownRow(table, identity);
  });
}

/** The best pickers of a night, or of all time, for editors: it has the names that wait for approval too. */
export function readPickers(
  service: Service,
  stored: StoredClub,
  { night = ALL_TIME, limit }: { night?: number; limit: number },
): Promise<Answer<"pickers">["pickers"] | Refusal> {
  return onCurrentClub(service, stored.club.slug, stored, async ({ club }) => {
    const table = await tableOf(service, club, night);
    if (table === "conflict") return table;
    const best = table.rows.slice(0, limit);
    if (best.length === 0) return [];
    // The names are read afresh, because choosing one is no edit, and so leaves a cached table in use.
    const { pickers } = await service.store.readPickers(club.slug, { members: best.map(({ member }) => member) });
    const current = new Map(pickers.map((picker) => [picker.member, picker]));
    // The list of offensive words is imported on demand, to keep cold starts fast.
    const { isFlagged } = await import("../word-list.ts");
    return mapInSlices(best, ({ member, rank, points, right, wrong }) => {
      const picker = current.get(member) ?? { member, names: [] };
      return { rank, ...nameOfPicker(club, picker, isFlagged), points, right, wrong };
    });
  });
}

/** As `readPickers`, for the public. */
export async function readPickStandings(
  ...asked: Parameters<typeof readPickers>
): Promise<Answer<"pickStandings">["standings"] | Refusal> {
  const pickers = await readPickers(...asked);
  if (pickers instanceof Refusal) return pickers;
  return pickers.map(({ waiting, ...row }) => (waiting ? { ...row, name: null } : row));
}
