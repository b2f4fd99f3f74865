// Sorted lists of rows with ids. No list or row is ever changed in place, so a row that is `===` is unchanged.
import type { List } from "../state/lists.ts";
import { memo } from "../state/memo.ts";
import type { RowChanges } from "../state/schemas.ts";

interface Row {
  id: number;
}

/**
 * Like `Array.toSpliced`, which OBS's browser lacks. It copies the array only once, because on a long history that copy
 * is most of an edit's cost.
 */
function spliced<R>(rows: R[], index: number, removed: number, ...added: R[]): R[] {
  if (index === rows.length) return rows.concat(added);
  const copy = rows.slice();
  copy.splice(index, removed, ...added);
  return copy;
}

export function applyRows<R extends Row>(
  rows: R[],
  changes: RowChanges<R> | undefined,
  { order, neverReordered }: Pick<List<R>, "order" | "neverReordered">,
): R[] {
  if (!changes) return rows;
  const { put = [], remove = [] } = changes;
  const [[row], [removed]] = [put, remove];
  const lone = put.length + remove.length === 1;
  if (lone && removed !== undefined) return withoutRow(rows, removed);
  if (lone && row && neverReordered) {
    // Search from the end, because nearly all edits change the newest rows.
    const index = rows.findLastIndex((other) => order(other, row) < 0) + 1;
    return spliced(rows, index, rows[index]?.id === row.id ? 1 : 0, row);
  }
  if (rows.length === 0) return [...put].sort(order);
  const replaced = new Set([...remove, ...put.map(({ id }) => id)]);
  return rows
    .filter(({ id }) => !replaced.has(id))
    .concat(put)
    .sort(order);
}

/** The length of two lists' common prefix. Memoized, because one edit compares the same two lists several times. */
const sharedHead = memo((longer: Row[]) =>
  memo((shorter: Row[]) => {
    let head = 0;
    while (head < shorter.length && longer[head] === shorter[head]) head++;
    return head;
  }),
);

export function diffRows<R extends Row>(before: R[], after: R[]): RowChanges<R> | undefined {
  if (before === after) return undefined;
  const [longer, shorter] = before.length > after.length ? [before, after] : [after, before];
  const head = sharedHead(longer)(shorter);
  let tail = 0;
  while (head + tail < shorter.length && before.at(-1 - tail) === after.at(-1 - tail)) tail++;

  const [was, is] = [before.slice(head, before.length - tail), after.slice(head, after.length - tail)];
  // Fast path for an import or its undo: rows were only added or only removed, so no map of the old rows is needed.
  if (is.length === 0) return was.length > 0 ? { remove: was.map(({ id }) => id) } : undefined;
  if (was.length === 0) return { put: is };
  const old = new Map(was.map((row) => [row.id, row]));
  const put: R[] = [];
  for (const row of is) {
    if (!sameFields(old.get(row.id), row)) put.push(row);
    old.delete(row.id);
  }
  if (put.length + old.size === 0) return undefined;
  return { ...(put.length > 0 && { put }), ...(old.size > 0 && { remove: [...old.keys()] }) };
}

export function sameFields<T extends object>(x: T | undefined, y: T): boolean {
  if (x === y) return true;
  if (!x) return false;
  for (const field in y) if (x[field] !== y[field]) return false;
  // An optional field may be in `x` alone.
  for (const field in x) if (x[field] !== y[field]) return false;
  return true;
}

export function replaceRow<R extends Row>(rows: R[], row: R): R[] {
  const index = rows.findLastIndex(({ id }) => id === row.id);
  return index < 0 ? rows : spliced(rows, index, 1, row);
}

export function withoutRow<R extends Row>(rows: R[], id: number): R[] {
  const index = rows.findLastIndex((row) => row.id === id);
  return index < 0 ? rows : spliced(rows, index, 1);
}
