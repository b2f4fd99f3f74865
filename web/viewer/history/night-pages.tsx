import type { JSX } from "preact";
import { nightNamed, tonight } from "../../../api/club/figures/nights.ts";
import { memo } from "../../../api/club/state/memo.ts";
import type { Club, Night, Round } from "../../../api/club/state/schemas.ts";
import { t } from "../../browser/words.ts";
import { dayOf } from "../../parts/moment.tsx";
import { Name } from "../../parts/name.tsx";
import { clubPath } from "../address.ts";
import { Notice } from "../notice.tsx";
import { pageOf } from "../pager.tsx";
import { StandingsTable, useStandings } from "../standings/table.tsx";
import { useTitle } from "../title.ts";
import { useTournaments } from "../tournament/use-tournaments.ts";
import { nightName } from "../wording.ts";
import { PagedRounds } from "./paged-rounds.tsx";
import { Recap } from "./recap.tsx";

const roundsByNight = memo((rounds: Round[]) => {
  const counts = new Map<number | null, number>();
  for (const { night } of rounds) counts.set(night, (counts.get(night) ?? 0) + 1);
  return counts;
});

export function NightsPage({ club, over }: { club: Club; over: boolean }): JSX.Element {
  const rounds = roundsByNight(club.rounds);
  const running = over ? undefined : tonight(club);
  const nights = club.nights.filter((night) => night === running || rounds.has(night.id));
  const { rows, pager } = pageOf(nights.reverse(), 48, "page", "nights");
  useTitle("page", "Nights");
  return (
    <>
      <header class="page-title">
        <div>
          <h2>Nights</h2>
          <p class="muted">{t("history.nights", { nights: nights.length })}</p>
        </div>
      </header>
      <section>
        <ol class="cards">
          {rows.map((night) => (
            <li key={night.id}>
              <a class="panel" href={clubPath("nights", night.id)}>
                <Name>{nightName(night)}</Name>
                <span class="muted">
                  {night.title && `${dayOf(night.at)} · `}
                  {t("history.nightSize", { rounds: rounds.get(night.id) ?? 0 })}{" "}
                  {night === running && <span class="tag hot">Tonight</span>}
                </span>
              </a>
            </li>
          ))}
        </ol>
        {pager}
      </section>
    </>
  );
}

function NightInFull({ club, night }: { club: Club; night: Night }): JSX.Element {
  const table = useStandings(club, night.id);
  const tournaments = useTournaments(club.tournaments.length > 0);
  useTitle("page", nightName(night));
  return (
    <>
      <Recap club={club} night={night} />
      {tournaments && <tournaments.Brackets club={club} night={night} />}
      <div class="columns">
        <section class="panel">
          <h2>Standings</h2>
          <StandingsTable club={club} table={table} />
        </section>
        <section class="panel aside">
          <h2>Rounds</h2>
          <PagedRounds club={club} night={night.id} limit={20} none="No rounds on this night." />
        </section>
      </div>
    </>
  );
}

export function NightPage({ club, named }: { club: Club; named: string }): JSX.Element {
  const night = nightNamed(club, named);
  if (night) return <NightInFull club={club} night={night} />;
  return (
    <Notice title="No such night" onward={["See all nights", clubPath("nights")]}>
      This club has no night at this address.
    </Notice>
  );
}
