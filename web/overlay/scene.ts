import type { Answer } from "../../api/club/contract/answers.ts";
import { betweenNights, isNightOver, lastNightFought, tonight } from "../../api/club/figures/nights.ts";
import { waitingIn } from "../../api/club/figures/queue.ts";
import { type Standing, standings } from "../../api/club/figures/standings.ts";
import type { Club, PickCounts } from "../../api/club/state/schemas.ts";
import { serverNow } from "../browser/server.ts";
import type { Moment } from "./moments.ts";
import type { Options } from "./options.ts";
import type { QrCode } from "./qr.ts";
import type { Waiting } from "./tournament.ts";
import { tournamentPart } from "./tournament-part.ts";

export type Picker = Answer<"pickStandings">["standings"][number];

/** What has been read of picks, which are no part of the club's state. */
export interface Crowd {
  /** Defined while picks are open. `inviting` says whether a viewer who sees this frame still has time to pick. */
  split?: { counts: PickCounts; inviting: boolean };
  /** The best pickers who have any points. Undefined until they have been read, and if the layout shows none. */
  best?: Picker[];
  /** Whether something that the layout shows has yet to be read. */
  loading: boolean;
}

/** Everything that a layout needs to render. */
export interface Scene {
  club: Club;
  options: Options;
  moment?: Moment;
  /** The QR code of the club's public address, if it has one. */
  qr?: QrCode | null;
  /** What the layout shows of picks, if the club has them on. */
  crowd?: Crowd;
  /** Whether the night has been ended, or left idle. */
  over: boolean;
}

export function isOver(club: Club): boolean {
  return isNightOver(club, serverNow());
}

/**
 * Builds the scene to render. A night that has gone idle still has fighters seated and queued. They are removed here,
 * so that no layout shows them.
 */
export function sceneOf(club: Club, options: Options, moment: Moment | undefined): Scene {
  const over = isOver(club);
  const shown = over ? { ...betweenNights(club), upcoming: [] } : club;
  return { club: shown, options, moment, over };
}

/**
 * The club as shown by the parts that name the two fighters: the versus bar and the ticker. For a few seconds after a
 * set ends, that set's pair is put back in the seats, in place of the next pair.
 */
export function withHeldPair({ club, moment }: Scene): Club {
  if (!moment?.decided) return club;
  const { a, b } = moment.round;
  // After a tournament's final, `match.champion` is again the champion from before the tournament, who may have just
  // lost that final. Clear it, so that the overlay shows no champion's badge.
  return {
    ...club,
    match: { ...club.match, a, b, set: moment.decided, ...(moment.tournamentChampion && { champion: null }) },
  };
}

/** Who fights next: the tournament's entrants while one is running, and otherwise the queue. */
export function upNext({ club, over }: Scene): Waiting[] {
  if (club.match.paused && !over) return tournamentPart.loaded?.entrantsWaiting(club) ?? [];
  return waitingIn(club).map(({ fighter }, index) => ({ fighter, place: index + 1 }));
}

/** The id of the night that the tables count. Undefined if they count all time. */
export function nightInScope({ club, options, over }: Scene): number | undefined {
  const night = over ? lastNightFought(club) : tonight(club);
  return options.scope === "tonight" ? night.id : undefined;
}

export function standingsOf(scene: Scene): Standing[] {
  return standings(scene.club, nightInScope(scene));
}
