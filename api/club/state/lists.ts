// The registry of a club's lists. The code that syncs, stores, exports, merges and undoes loops over it, so it handles
// a new list without changes.
import type { z } from "zod";
import type { backstageListSchemas, FullClub } from "./backstage.ts";
import { keysOf } from "./keys.ts";
import { limits } from "./limits.ts";
import type { Entry, publicListSchemas, Round, RowChanges } from "./schemas.ts";

type Schemas = typeof publicListSchemas & typeof backstageListSchemas;
export type ListName = keyof Schemas;
export type PublicListName = keyof typeof publicListSchemas;
export type Rows = { [Name in ListName]: z.infer<Schemas[Name]>[number] };
export type Lists<Names extends ListName = ListName> = { [Name in Names]: Rows[Name][] };
export type ListChanges<Names extends ListName = ListName> = { [Name in Names]?: RowChanges<Rows[Name]> };

type IdField<Row> = { [Field in keyof Row]: Row[Field] extends number | null ? Field : never }[keyof Row];

export interface List<Row> {
  /** The name of its SQL table. */
  table: string;
  order(x: Row, y: Row): number;
  /** True for a long list in which no edit changes a row's position. One row can then be inserted without a sort. */
  neverReordered?: true;
  /** The fields that hold a fighter's id. */
  fighters: IdField<Row>[];
  /** An edit that would make the list longer than this is refused. Null if other rules keep the list short. */
  limit: number | null;
}

export type Registry<Names extends ListName> = { [Name in Names]: List<Rows[Name]> };

const byId = (x: { id: number }, y: { id: number }): number => x.id - y.id;
const byRank = (x: Entry, y: Entry): number => x.rank - y.rank || x.id - y.id;
const byTime = (x: Round, y: Round): number => (x.at === y.at ? x.id - y.id : x.at < y.at ? -1 : 1);

/**
 * The lists that are published and exported. Each comes after the lists that it refers to, because rows are written to
 * SQL in this order.
 */
export const publicLists: Registry<PublicListName> = {
  fighters: { table: "fighter", order: byId, fighters: [], limit: limits.fighters },
  nights: { table: "night", order: byId, fighters: [], limit: limits.nights },
  rounds: {
    table: "round",
    order: byTime,
    neverReordered: true,
    fighters: ["a", "b"],
    limit: limits.rounds,
  },
  sets: {
    table: "ended_set",
    order: byId,
    neverReordered: true,
    fighters: ["a", "b"],
    limit: limits.rounds,
  },
  upcoming: {
    table: "upcoming",
    order: byRank,
    fighters: ["fighter"],
    limit: limits.upcoming,
  },
  tournaments: {
    table: "tournament",
    order: byId,
    fighters: [],
    limit: limits.tournaments,
  },
  entrants: {
    table: "entrant",
    order: byId,
    fighters: ["fighter"],
    limit: limits.entrants,
  },
};

export const backstageLists: Registry<keyof typeof backstageListSchemas> = {
  signups: { table: "signup", order: byId, fighters: ["fighter"], limit: null },
  // These two do not list their fighters' ids, because that would keep someone who never fought on the public roster.
  members: { table: "member", order: byId, fighters: [], limit: null },
  merges: { table: "merged_fighter", order: byId, fighters: [], limit: null },
  allowed: { table: "allowed_name", order: byId, fighters: [], limit: limits.blocked },
  blocked: { table: "blocked", order: byId, fighters: [], limit: limits.blocked },
  hidden: { table: "hidden_name", order: byId, fighters: [], limit: limits.fighters },
  lobby: { table: "lobby", order: byId, fighters: [], limit: null },
  steps: { table: "step", order: byId, fighters: [], limit: null },
};

// Marked pure, so that the bundler can drop the backstage lists from pages that do not use them.
export const lists: Registry<ListName> = /* @__PURE__ */ Object.assign({}, publicLists, backstageLists);
export const listNames = /* @__PURE__ */ keysOf(lists);
export const publicListNames = /* @__PURE__ */ keysOf(publicLists);
export const backstageListNames = /* @__PURE__ */ keysOf(backstageLists);

/** All of a club's lists, public and backstage, in one object. */
export function listsOf(club: FullClub): Lists {
  return { ...club, ...club.backstage };
}

/** The ids of the fighters that a row refers to. */
export function fightersIn<Name extends ListName>(name: Name, row: Rows[Name]): number[] {
  return lists[name].fighters.map((field) => row[field]).filter((id) => typeof id === "number");
}
