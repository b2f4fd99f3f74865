import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { type RoundQuery, searchRounds } from "../../../api/club/figures/search.ts";
import type { Club } from "../../../api/club/state/schemas.ts";
import { localCalendar } from "../../parts/local-calendar.ts";
import { queryValue, withQuery } from "../address.ts";
import { showTop } from "../pager.tsx";
import { RoundList } from "../round-list.tsx";

interface PagedProps extends Omit<RoundQuery, "before" | "calendar"> {
  club: Club;
  /** The text to show when there are no rounds. */
  none: string;
}

/**
 * A list of rounds with "Older" and "Newest" links. The URL holds a round id instead of a page number, so that an older
 * page does not shift as new rounds come in.
 */
export function PagedRounds({ club, none, search, night, fighter, limit }: PagedProps): JSX.Element {
  const before = Number(queryValue("before")) || undefined;
  const { rounds, more } = useMemo(
    () => searchRounds(club, { search, night, fighter, before, limit, calendar: localCalendar }),
    [club.rounds, club.fighters, search, night, fighter, before, limit],
  );
  const linkTo = (label: string, from?: number): JSX.Element => (
    <a class="button" href={withQuery({ before: from })} onClick={showTop}>
      {label}
    </a>
  );
  return (
    <>
      <RoundList club={club} rounds={rounds} />
      <div role="status">{rounds.length === 0 && <p class="empty">{before ? "No older rounds." : none}</p>}</div>
      {(before || more) && (
        <nav class="pager" aria-label="Pages of rounds">
          {before ? linkTo("Newest") : <span />}
          <span />
          {more && linkTo("Older", rounds.at(-1)?.id)}
        </nav>
      )}
    </>
  );
}
