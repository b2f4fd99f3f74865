// The search and sort order of the standings. Both are kept in the URL.
import { searchable } from "../../../api/club/figures/search.ts";
import type { Standing } from "../../../api/club/figures/standings.ts";
import { queryValue, withQuery } from "../address.ts";

const COLUMNS = ["rank", "name", "sets", "wins", "losses", "draws", "streak", "rating"] as const;
export type Column = (typeof COLUMNS)[number];

export interface Order {
  column: Column;
  direction: "ascending" | "descending";
}

/** The direction in which a column sorts. Unless `reversed`, rank and name ascend, and every other column descends. */
function directionOf(column: Column, reversed: boolean): Order["direction"] {
  return (column === "rank" || column === "name") === reversed ? "descending" : "ascending";
}

export function orderInAddress(): Order {
  const column = COLUMNS.find((column) => column === queryValue("sort")) ?? "rank";
  return { column, direction: directionOf(column, Boolean(queryValue("reverse"))) };
}

/** The URL that sorts by a column, or reverses the order if the table is already sorted by it. */
export function sortedBy(column: Column): string {
  const reverse = column === orderInAddress().column && !queryValue("reverse");
  return withQuery({ sort: column === "rank" ? undefined : column, reverse: Number(reverse), page: undefined });
}

/** Filters and sorts the table. Tied rows stay in the order of their ranks. */
export function arranged(table: Standing[], search: string, { column, direction }: Order): Standing[] {
  const words = searchable(search).split(" ").filter(Boolean);
  const sign = direction === "ascending" ? 1 : -1;
  return table
    .filter(({ name }) => words.every((word) => searchable(name).includes(word)))
    .sort((x, y) => sign * (column === "name" ? x.name.localeCompare(y.name) : x[column] - y[column]));
}
