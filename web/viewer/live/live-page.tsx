import type { JSX } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import type { Club, Night } from "../../../api/club/state/schemas.ts";
import { clubPath } from "../address.ts";
import { Recap } from "../history/recap.tsx";
import type { Member } from "../member/member.ts";
import { useMemberPart } from "../member/use-member-part.ts";
import { usePicks } from "../picks/use-picks.ts";
import { RoundList } from "../round-list.tsx";
import { SignupPanel } from "../signup/panel.tsx";
import type { Signup } from "../signup/signup.ts";
import { StandingsTable, useStandings } from "../standings/table.tsx";
import { useTournaments } from "../tournament/use-tournaments.ts";
import { Glance, NextInQueue } from "./glance.tsx";
import { HouseRules } from "./house-rules.tsx";
import { Periods, periodInAddress } from "./periods.tsx";
import { Queue } from "./queue.tsx";
import { Versus } from "./versus.tsx";
import "./live.css";

const LATEST_ROUNDS = 6;
const LONGEST_WAIT_FOR_PAINT_MS = 300;

function BetweenNights({ club, last }: { club: Club; last?: Night }): JSX.Element {
  if (last) return <Recap club={club} night={last} lead="The night is over" />;
  return (
    <header class="page-title">
      <div>
        <h2>No fights right now</h2>
        <p class="muted">The match shows here as soon as the host begins.</p>
      </div>
    </header>
  );
}

let paintedOnce = false;

/** False until the live page's first paint. The rest of the page waits for it, so that a slow phone shows the score first. */
function useHasPainted(): boolean {
  const [painted, setPainted] = useState(paintedOnce);
  useLayoutEffect(() => {
    function finish(): void {
      paintedOnce = true;
      setPainted(true);
    }
    // A timer that is set in an animation frame fires after that frame's paint. `useEffect` would not do: Preact runs
    // effects early if the component renders again first.
    requestAnimationFrame(() => setTimeout(finish));
    // A tab in the background gets no animation frames.
    setTimeout(finish, LONGEST_WAIT_FOR_PAINT_MS);
  }, []);
  return painted;
}

interface Props {
  club: Club;
  over: boolean;
  signup: Signup;
  member: Member;
}

/** Everything under the match: who leads and who is next, the bracket, the queue and the tables. */
function BelowTheScore({ club, over, signup, member }: Props): JSX.Element {
  const period = periodInAddress(club, over);
  const table = useStandings(club, period.night?.id);
  const tournaments = useTournaments(club.tournaments.length > 0);
  const known = useMemberPart(Boolean(member.me));
  return (
    <>
      {!over && (
        <Glance club={club} table={table} period={period.name}>
          {club.match.paused && tournaments ? <tournaments.NextSet club={club} /> : <NextInQueue club={club} />}
        </Glance>
      )}
      {tournaments && period.latest && <tournaments.Brackets club={club} night={period.latest} signup={signup} />}
      <div class="columns">
        <div class="stack">
          <SignupPanel club={club} over={over} signup={signup}>
            {known && member.me && <known.Account member={member} signup={signup} />}
          </SignupPanel>
          {club.about && <HouseRules about={club.about} />}
          {(!over || club.upcoming.length > 0) && <Queue club={club} over={over} signup={signup} />}
          <section class="panel" aria-label="Latest rounds">
            <header>
              <h2>Latest rounds</h2>
              <a href={clubPath("rounds")}>All rounds</a>
            </header>
            <RoundList club={club} rounds={club.rounds.slice(-LATEST_ROUNDS).reverse()} />
            {club.rounds.length === 0 && <p class="empty">The first result will show here.</p>}
          </section>
        </div>
        <section class="panel">
          <header>
            <h2>Standings</h2>
            <Periods club={club} over={over} period={period} />
          </header>
          {period.unknown && <p class="empty">This club has no such night, so these are for all time.</p>}
          <StandingsTable club={club} table={table} />
        </section>
      </div>
    </>
  );
}

export function LivePage(props: Props): JSX.Element {
  const { club, over, signup, member } = props;
  const tournaments = useTournaments(club.tournaments.length > 0);
  const picks = usePicks(club.picks);
  const known = useMemberPart(Boolean(signup.fighter));
  const hasPainted = useHasPainted();
  return (
    <>
      {known && <known.You club={club} signup={signup} />}
      {over ? (
        <BetweenNights club={club} last={periodInAddress(club, over).latest} />
      ) : (
        <>
          <Versus club={club} stage={tournaments?.stageIn(club)} />
          {picks && club.picks && <picks.PicksPanel club={club} member={member} own={signup.fighter} />}
        </>
      )}
      {hasPainted && <BelowTheScore {...props} />}
    </>
  );
}
