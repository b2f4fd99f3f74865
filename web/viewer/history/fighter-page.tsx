import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { type Profile, profileOf } from "../../../api/club/figures/history.ts";
import { isBetween } from "../../../api/club/figures/score.ts";
import { isolated } from "../../../api/club/messages/direction.ts";
import { fighterById } from "../../../api/club/state/roster.ts";
import type { Club, Fighter } from "../../../api/club/state/schemas.ts";
import { t } from "../../browser/words.ts";
import { Name } from "../../parts/name.tsx";
import { clubPath, queryValue } from "../address.ts";
import { FighterLabel } from "../fighter-label.tsx";
import { Figure } from "../figure.tsx";
import { Corner } from "../live/versus.tsx";
import { Notice } from "../notice.tsx";
import { pageOf } from "../pager.tsx";
import { ShareButton } from "../share-button.tsx";
import { useTitle } from "../title.ts";
import { useTournaments } from "../tournament/use-tournaments.ts";
import { PagedRounds } from "./paged-rounds.tsx";
import { RatingChart } from "./rating-chart.tsx";
import "./history.css";

interface Props {
  club: Club;
  profile: Profile;
}

function Opponents({ profile }: Pick<Props, "profile">): JSX.Element {
  const { rows, pager } = pageOf(profile.opponents, 20, "page", "opponents");
  if (rows.length === 0) return <p class="empty">No opponents yet.</p>;
  return (
    <>
      <table class="table" aria-label="Head to head">
        <thead>
          <tr>
            <th scope="col" class="who">
              Against
            </th>
            {["Wins", "Losses", "Draws"].map((word) => (
              <th key={word} scope="col" aria-label={word}>
                <abbr title={word}>{word[0]}</abbr>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ id, name, wins, losses, draws }) => (
            <tr key={id}>
              <th scope="row" class="who">
                <a class="fighter" href={`${clubPath("fighters", profile.id)}?against=${id}`}>
                  <Name>{name}</Name>
                </a>
              </th>
              <td class="stressed">{wins}</td>
              <td>{losses}</td>
              <td>{draws}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {pager}
    </>
  );
}

function Career({ club, profile }: Props): JSX.Element {
  const { id, name, wins, losses, draws, sets, winRate, streak, bestStreak, rating, ratings } = profile;
  const tournaments = useTournaments(club.tournaments.length > 0);
  useTitle("page", name);
  return (
    <>
      <header class="page-title">
        <div>
          <h2>
            <Name>{name}</Name>
          </h2>
          <FighterLabel club={club} id={id} />
          <p class="muted">{t("history.career", { wins, losses, draws, sets })}</p>
        </div>
        <div class="actions">
          <ShareButton title={name} path={clubPath("fighters", id)} />
        </div>
      </header>
      <div class="figures">
        <Figure label="Rating" detail="started at 1500">
          {Math.round(rating)}
        </Figure>
        <Figure label="Win rate" detail={t("history.winRateOf", { rounds: ratings.length })}>
          {winRate === null ? "–" : `${Math.round(winRate * 100)}%`}
        </Figure>
        <Figure label="Current streak" detail="won in a row">
          {streak}
        </Figure>
        <Figure label="Best streak" detail="won in a row">
          {bestStreak}
        </Figure>
        {tournaments && <tournaments.TitlesWon club={club} fighter={id} />}
      </div>
      <section class="panel">
        <h2>Rating over time</h2>
        <RatingChart ratings={ratings} />
      </section>
      <div class="columns">
        <section class="panel aside">
          <h2>Head to head</h2>
          <Opponents profile={profile} />
        </section>
        <section class="panel">
          <h2>Rounds</h2>
          <PagedRounds club={club} fighter={id} limit={20} none="No rounds yet." />
        </section>
      </div>
    </>
  );
}

function Rivalry({ club, profile, opponent }: Props & { opponent: Fighter }): JSX.Element {
  const { wins = 0, losses = 0, draws = 0 } = profile.opponents.find(({ id }) => id === opponent.id) ?? {};
  const rounds = useMemo(
    () => club.rounds.filter((round) => isBetween(round, profile.id, opponent.id)),
    [club.rounds, profile.id, opponent.id],
  );
  useTitle("page", `${isolated(profile.name)} vs ${isolated(opponent.name)}`);
  return (
    <>
      <section class="versus" aria-label="Head to head">
        <h2>Head to head</h2>
        <Corner club={club} side="a" id={profile.id} />
        <p class="score" data-scored>
          {wins}–{losses}
        </p>
        <Corner club={club} side="b" id={opponent.id} />
        <p class="pair">{t("history.rivalry", { rounds: rounds.length, draws })}</p>
      </section>
      <section class="panel">
        <h2>Their rounds</h2>
        <PagedRounds club={{ ...club, rounds }} limit={50} none="These two have not met yet." />
      </section>
    </>
  );
}

export function FighterPage({ club, id }: { club: Club; id: number }): JSX.Element {
  const profile = useMemo(() => profileOf(club, id), [club.rounds, club.sets, club.fighters, id]);
  const opponent = fighterById(club, Number(queryValue("against")));
  if (!profile) {
    return (
      <Notice title="No such fighter" onward={["See the standings", clubPath()]}>
        They may have been merged into another name, or have left before their first round.
      </Notice>
    );
  }
  return opponent ? (
    <Rivalry club={club} profile={profile} opponent={opponent} />
  ) : (
    <Career club={club} profile={profile} />
  );
}
