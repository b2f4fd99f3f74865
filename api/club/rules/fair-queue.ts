// The queue's optional priorities: fighters with the fewest sets tonight, and subscribers. Each entry is put in its
// place as it joins, so code that reads the queue never has to sort it.
import { waitOf } from "../figures/pace.ts";
import { waitingIn } from "../figures/queue.ts";
import { setsFoughtTonight } from "../figures/sets.ts";
import type { FullClub } from "../state/backstage.ts";
import type { Entry } from "../state/schemas.ts";
import { joinBack, placeEntry, reranked } from "./lineup.ts";
import type { RuleContext } from "./rule.ts";

/**
 * Adds fighters at the back of the queue. If `queueOrder` is "fewest-sets", each then moves ahead of those who have
 * fought more sets tonight. They stop behind any entry that has more sets than the entry after it, because the host
 * must have moved that one forward on purpose. Entries that the host moved back are left out of this comparison.
 */
export function joinQueue(club: FullClub, fighters: number[], context: RuleContext): FullClub {
  if (club.queueOrder === "arrival") return joinBack(club, fighters, context);
  const fought = setsFoughtTonight(club);
  const setsOf = (fighter: number): number => fought.get(fighter) ?? 0;
  return fighters.reduce((club, fighter) => {
    const inTurn = club.upcoming.filter(({ sentBack }) => !sentBack);
    const counts = inTurn.map((entry) => setsOf(entry.fighter));
    const lastAhead = counts.findLastIndex(
      (sets, index) => sets <= setsOf(fighter) || sets > (counts[index + 1] ?? sets),
    );
    const firstPassed = inTurn[lastAhead + 1];
    const position = firstPassed ? club.upcoming.indexOf(firstPassed) : club.upcoming.length;
    return placeEntry(club, { id: context.newId(), fighter, excluded: false, rank: 0 }, position, context);
  }, club);
}

/** Moves an entry to where the editor wants it, and notes for `joinQueue` whether that is further back. */
export function moveByHand(club: FullClub, entry: Entry, position: number, context: RuleContext): FullClub {
  const { sentBack: _, ...unmarked } = entry;
  const isBack = position > club.upcoming.findIndex(({ id }) => id === entry.id);
  const marked = isBack && club.queueOrder === "fewest-sets" ? { ...unmarked, sentBack: true } : unmarked;
  return placeEntry(club, marked, position, context);
}

/** Queues a fighter last, however few sets they have fought. */
export function sendToBack(club: FullClub, fighter: number, context: RuleContext): FullClub {
  const entry = { id: context.newId(), fighter, excluded: false, rank: 0 };
  return moveByHand(club, entry, club.upcoming.length, context);
}

/**
 * Gives priority in the queue to a subscriber of the stream who has just joined. They move forward, but stay behind
 * anyone who has been told that they are next, and leave one other fighter between themselves and the previous
 * subscriber. So nobody's wait is more than doubled, however many subscribers join.
 */
export function withPriority(club: FullClub, fighter: number, context: RuleContext): FullClub {
  const { upcoming, backstage } = club;
  // An entry that is newer than its sign-up was requeued after a set, and has no priority.
  const hasPriority = (entry: Entry): boolean =>
    backstage.signups.some((signup) => signup.subscriber && signup.fighter === entry.fighter && signup.id > entry.id);
  const called = waitingIn(club)
    .slice(0, 2)
    .findLast((entry) => waitOf(club, entry.fighter)?.next);
  const last = upcoming.findLastIndex(hasPriority);
  const between =
    last < 0 ? undefined : (upcoming.slice(last + 1).find(({ excluded }) => !excluded) ?? upcoming.at(-1));
  const position = upcoming.findLastIndex((entry) => entry === called || entry === between) + 1;
  const entry = upcoming.find((entry, index) => entry.fighter === fighter && index > position);
  return entry ? placeEntry(club, entry, position, context) : club;
}

/**
 * Reorders the queue to match `entries`. If `queueOrder` is "fewest-sets", fighters with fewer sets tonight still come
 * first, and the order of `entries` only breaks ties.
 */
export function inOrder(club: FullClub, entries: Entry[], context: RuleContext): FullClub {
  const fought = club.queueOrder === "fewest-sets" ? setsFoughtTonight(club) : undefined;
  const sorted = [...entries].sort((x, y) => (fought?.get(x.fighter) ?? 0) - (fought?.get(y.fighter) ?? 0));
  const unchanged = sorted.every((entry, index) => entry === club.upcoming[index]);
  return unchanged ? club : { ...club, upcoming: reranked(sorted, context).map(({ sentBack: _, ...entry }) => entry) };
}
