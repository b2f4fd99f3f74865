import { loserOf, winnerOf } from "../../api/club/figures/score.ts";
import { standings } from "../../api/club/figures/standings.ts";
import type { Club, Round } from "../../api/club/state/schemas.ts";
import { tournamentPart } from "./tournament-part.ts";

/** The shortest winning streak that the overlay shows beside a name, and announces with a banner when it is broken. */
export const NOTABLE_STREAK = 3;

/**
 * A result that has just happened, which the overlay shows for a few seconds with a banner. It holds fighters' ids and
 * not their names, so that a rename or a hidden name takes effect on a banner that is already showing.
 */
export interface Moment {
  kind: "result" | "champion" | "streak" | "upset";
  round: Round;
  /** The club's rounds just after the result. Once `club.rounds` is a different array, the banner is out of date. */
  rounds: Round[];
  headline: string;
  /** The winner's fighter id, or null for a draw. */
  winner: number | null;
  /** The id of the set that this round ended, if it ended one. */
  decided?: number;
  /**
   * The id of the tournament's winner, if this round ended one. In a round robin, they may not have fought this round.
   */
  tournamentChampion?: number;
  /** The loser's winning streak, if this round broke a notable one. */
  ended?: { id: number; streak: number };
  /** In an upset, the line that says how few viewers picked the winner. */
  odds?: string;
}

interface Result {
  before: Club;
  after: Club;
  round: Round;
}

function tournamentWinOf({ before, after, round }: Result): Moment | undefined {
  const tournamentChampion = before.match.paused && tournamentPart.loaded?.latestChampion(after);
  if (!tournamentChampion) return undefined;
  return {
    kind: "champion",
    headline: "Tournament champion",
    round,
    rounds: after.rounds,
    winner: null,
    tournamentChampion,
  };
}

function momentOf({ before, after, round }: Result): Moment {
  const [winner, loser] = [winnerOf(round), loserOf(round)];
  const { set } = round;
  const decided = set !== null && set !== after.match.set ? set : undefined;
  const beaten = standings(before).find(({ id }) => id === loser);
  const ended = beaten && beaten.streak >= NOTABLE_STREAK ? beaten : undefined;
  const facts = { round, rounds: after.rounds, winner, decided, ended };
  const title = tournamentWinOf({ before, after, round });
  if (title) return { ...title, winner, decided };
  if (winner === null) return { kind: "result", headline: "Draw", ...facts };
  if (after.match.champion === winner && before.match.champion !== winner) {
    return { kind: "champion", headline: "New champion", ...facts };
  }
  if (ended) return { kind: "streak", headline: "Streak broken", ...facts };
  return { kind: "result", headline: decided ? "Victory" : "Round won", ...facts };
}

/**
 * Watches the club for a result that has just happened, and so deserves a banner. It ignores rounds that arrive by an
 * import or an undo, or while the follower catches up on missed updates.
 */
export class MomentDetector {
  #club?: Club;
  /**
   * The highest round or set id seen. Ids only rise, so a last round whose id is no higher is not a new result: it
   * comes from a correction, an undo or a redo.
   */
  #newestId = 0;
  #results = 0;
  #latest?: Result;
  /** The banner for a tournament that has just ended by a forfeit, which adds no round for `#latest` to hold. */
  #forfeited?: Moment;

  /** Call this before `observe` when the club was read afresh. It may now have another history, with lower ids. */
  startOver(): void {
    this.#newestId = 0;
  }

  /**
   * Call this with each new state of the club. Pass `live` as false if the state was not just pushed as an update, or
   * if the page is disconnected or hidden. Such a state gets no banner.
   */
  observe(after: Club, live: boolean): void {
    const before = this.#club;
    const round = after.rounds.at(-1);
    if (live && before && round && round.id > this.#newestId && round.night !== null) {
      // `match.fought` counts the results recorded for seated pairs. If a round of a set appears and the count stays
      // the same, the round was restored, and is not a new result.
      const restored = round.set !== null && after.match.fought === before.match.fought;
      this.#latest = restored ? undefined : { before, after, round };
      this.#results++;
    } else if (live && before?.match.paused && !after.match.paused && round && after.sets.at(-1)?.forfeit) {
      this.#forfeited = tournamentWinOf({ before, after, round });
    }
    this.#newestId = Math.max(this.#newestId, round?.id ?? 0, after.match.set);
    this.#club = after;
  }

  /**
   * Returns the result to announce, if exactly one has arrived since the last call. Several at once mean that the page
   * was catching up, so none is announced.
   */
  take(): Moment | undefined {
    const result = this.#results === 1 ? this.#latest : undefined;
    const moment = result ? momentOf(result) : this.#forfeited;
    this.#results = 0;
    this.#latest = this.#forfeited = undefined;
    return moment;
  }
}
