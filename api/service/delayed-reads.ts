// The read of a page that holds results back: the club, with the states that it went through during the delay.

import type { AskedDelay, ClubRead, EarlierState } from "../club/state/earlier.ts";
import type { Club } from "../club/state/schemas.ts";
import { Rewinder } from "../club/sync/rewinder.ts";
import { waitInLine } from "../runtime/time-slices.ts";
import type { LogEntry } from "../store/store.ts";
import { MOST_CHARACTERS, MOST_UPDATES, PAGE } from "./log-reads.ts";
import type { Service } from "./service.ts";

export function secondsOf(club: Club, delay: AskedDelay): number {
  return delay === "club" ? club.delay : delay;
}

/** The log's entries from the club's version backwards. It ends where one is missing. */
async function* entriesBackFrom({ store }: Service, { slug, epoch, version }: Club): AsyncGenerator<LogEntry> {
  let next = version;
  while (next > 0) {
    const limit = Math.min(PAGE, next);
    const after = next - limit;
    const check = await store.check({ slug, after, limit });
    if (check?.epoch !== epoch) return;
    for (; next > after; next--) {
      const entry = check.entries.find((entry) => entry.version === next);
      if (!entry) return;
      yield entry;
    }
  }
}

/**
 * `held`, which is the whole club or its short form, with its earlier states if a delay is given. The delay is counted
 * back from the last edit and not from now, so the answer is the same for as long as the version is, and can be cached.
 */
export async function withEarlierStates(
  service: Service,
  { whole, held }: { whole: Club; held: Club },
  delay: AskedDelay | undefined,
): Promise<ClubRead> {
  if (delay === undefined) return held;
  const seconds = secondsOf(whole, delay);
  if (seconds === 0) return { ...held, earlier: [] };
  const start = Date.parse(whole.editedAt ?? "") - seconds * 1000;
  const rewinder = new Rewinder(whole, held);
  const earlier: EarlierState[] = [];
  let characters = 0;
  for await (const { change } of entriesBackFrom(service, whole)) {
    const state = change && rewinder.before(change);
    if (!state) break;
    earlier.push(state);
    characters += JSON.stringify([change, state]).length;
    if (Date.parse(state.editedAt) <= start || earlier.length === MOST_UPDATES || characters > MOST_CHARACTERS) break;
    await waitInLine();
  }
  return { ...held, earlier };
}
