// The pickers' table. The store keeps each picker's totals. Before they are read, they are brought into line with the
// club's sets, so no edit has to wait for scoring, and none can forget it.

import { LRUCache } from "lru-cache";
import type { Answer } from "../../club/contract/answers.ts";
import type { Identity } from "../../club/members/links.ts";
import { identityOfKey, isPickerBlocked, pickerKey } from "../../club/picks/pickers.ts";
import { rescored, roundsNotOnStream, type Tally } from "../../club/picks/scoring.ts";
import type { FullClub } from "../../club/state/backstage.ts";
import { limits } from "../../club/state/limits.ts";
import { memo } from "../../club/state/memo.ts";
import type { PickTotal } from "../../store/picks.ts";
import type { Service } from "../service.ts";

type RankedTotal = PickTotal & { rank: number };

export interface Table {
  /** Best first, without those who are blocked. */
  rows: RankedTotal[];
  byMember: Map<string, RankedTotal>;
  /** The id of the latest set that has been scored. */
  through: number;
  /** What the rows were made from. They can be used again for as long as neither has changed. */
  scoring: string;
  blocked: FullClub["backstage"]["blocked"];
}

interface Cached {
  asOf: string;
  table: Promise<Table | "conflict">;
}

/**
 * How long a table is used at most. Forgetting a picker changes the totals without an edit, so other instances learn of
 * it only by reading them again.
 */
const FRESH_MS = 60_000;
const periodOf = (service: Service): number => Math.floor(service.now() / FRESH_MS);

const cacheOf = memo((_: Service) => new LRUCache<string, Cached>({ max: 50 }));

/** Scores the sets that need it, and drops the oldest sets' picks. Returns the tallies that are kept. */
async function scoreNewResults(service: Service, club: FullClub): Promise<Tally[] | "conflict"> {
  const stored = await service.store.readTallies(club.slug);
  const changed = rescored(club, stored, service.now());
  const sets = [...new Set(stored.map(({ set }) => set))].sort((x, y) => x - y);
  const keepFrom = sets.at(-limits.pickedSets) ?? 0;
  const outcome = changed.length > 0 && (await service.store.scorePicks(club, changed, keepFrom));
  if (outcome === "conflict") return outcome;
  const latest = (tally: Tally): Tally =>
    changed.find(({ set, fighter }) => set === tally.set && fighter === tally.fighter) ?? tally;
  return stored.filter(({ set }) => set >= keepFrom).map(latest);
}

const isNamed = ({ names }: PickTotal): number => Number(names.length > 0);

/** Sorts by points. Pickers with equal points share a rank. */
function ranked(totals: PickTotal[]): RankedTotal[] {
  totals.sort(
    (x, y) =>
      y.points - x.points ||
      y.right - x.right ||
      x.wrong - y.wrong ||
      isNamed(y) - isNamed(x) ||
      (x.member < y.member ? -1 : 1),
  );
  let rank = 0;
  return totals.map((total, index) => {
    if (total.points !== totals[index - 1]?.points) rank = index + 1;
    return { ...total, rank };
  });
}

async function makeTable(service: Service, club: FullClub, night: number, old?: Cached): Promise<Table | "conflict"> {
  const earlier = await old?.table.catch(() => undefined);
  const tallies = await scoreNewResults(service, club);
  if (tallies === "conflict") return tallies;
  const scored = tallies.filter((tally) => tally.night !== null);
  const scoring = JSON.stringify([club.epoch, periodOf(service), scored]);
  const { blocked } = club.backstage;
  if (typeof earlier === "object" && earlier.scoring === scoring && earlier.blocked === blocked) return earlier;
  const totals = await service.store.readPickTotals(club.slug, night);
  const rows = ranked(totals.filter(({ member, names }) => !isPickerBlocked(club, identityOfKey(member), names)));
  const through = Math.max(1, ...scored.map(({ set }) => set));
  return { rows, byMember: new Map(rows.map((row) => [row.member, row])), through, scoring, blocked };
}

/** A member's own figures in a table. Undefined until one of their picks has been scored. */
export function ownRow({ byMember, through }: Table, identity: Identity): Answer<"me">["tonight"] {
  const row = byMember.get(pickerKey(identity));
  return row && { points: row.points, rank: row.rank, right: row.right, wrong: row.wrong, through };
}

/**
 * The table of a night, or of `ALL_TIME`. Callers share it until the club is edited, the stream shows a result, or
 * `FRESH_MS` is over.
 */
export function tableOf(service: Service, club: FullClub, night: number): Promise<Table | "conflict"> {
  const [cache, key] = [cacheOf(service), `${club.slug} ${night}`];
  const asOf = `${club.epoch} ${club.version} ${periodOf(service)} ${roundsNotOnStream(club, service.now()).length}`;
  const old = cache.get(key);
  if (old?.asOf === asOf) return old.table;
  const table = makeTable(service, club, night, old);
  cache.set(key, { asOf, table });
  table.catch(() => cache.peek(key)?.table === table && cache.delete(key));
  return table;
}

/** Call it when a picker has been forgotten, which changes the totals without an edit. */
export function dropTables(service: Service, slug: string): void {
  const cache = cacheOf(service);
  for (const key of [...cache.keys()]) if (key.startsWith(`${slug} `)) cache.delete(key);
}
