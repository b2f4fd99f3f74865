import type { JSX } from "preact";
import { foughtNight, nightNamed, tonight } from "../../../api/club/figures/nights.ts";
import type { Club, Night } from "../../../api/club/state/schemas.ts";
import { navigate, queryValue, withQuery } from "../address.ts";
import { nightName } from "../wording.ts";

/** How many past nights the menu lists. Older ones are on the Nights page. */
const NIGHTS_OFFERED = 30;

/** The stretch of time that the standings are for. */
export interface Period {
  name: string;
  /** The night whose standings are shown. Undefined for the all-time standings. */
  night?: Night;
  /**
   * The night that the "Tonight" or "Latest night" link leads to: tonight, or once tonight is over, the last night that
   * had a round, if any did.
   */
  latest?: Night;
  /** True if the URL names a night that the club does not have. */
  unknown: boolean;
}

const latestName = (over: boolean): string => (over ? "Latest night" : "Tonight");

/** The period that the URL asks for. The default is the latest night, unless that has no round yet. */
export function periodInAddress(club: Club, over: boolean): Period {
  const latest = over ? foughtNight(club) : tonight(club);
  const named = queryValue("night") ?? (latest === foughtNight(club) ? "current" : "all");
  const night = named === "current" ? latest : nightNamed(club, named);
  const name = !night ? "All time" : night === latest ? latestName(over) : nightName(night);
  return { name, night, latest, unknown: !night && named !== "all" && named !== "current" };
}

export function Periods({ club, over, period }: { club: Club; over: boolean; period: Period }): JSX.Element {
  const { night, latest } = period;
  const past = night === latest ? undefined : night;
  const recent = club.nights.slice(-NIGHTS_OFFERED - 1, -1).filter((night) => night !== latest);
  const offered = new Set([...recent.reverse(), ...(past ? [past] : [])]);
  const linkTo = (night: string): string => withQuery({ night, page: undefined });
  return (
    <nav class="periods" aria-label="Period">
      {latest && (
        <a href={linkTo("current")} aria-current={night === latest ? "true" : undefined}>
          {latestName(over)}
        </a>
      )}
      <a href={linkTo("all")} aria-current={night ? undefined : "true"}>
        All time
      </a>
      {offered.size > 0 && (
        <select
          aria-label="Past night"
          value={past?.id ?? ""}
          onChange={({ currentTarget }) => navigate(linkTo(currentTarget.value))}
        >
          <option value="">Past night…</option>
          {[...offered].map((night) => (
            <option key={night.id} value={night.id} translate={false}>
              {nightName(night)}
            </option>
          ))}
        </select>
      )}
    </nav>
  );
}
