import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Named } from "../../../api/club/contract/answers.ts";
import { recapOf } from "../../../api/club/figures/history.ts";
import type { Club, Night } from "../../../api/club/state/schemas.ts";
import { type Occasion, recapText } from "../../../api/club/wording/recap.ts";
import { rich } from "../../browser/rich.ts";
import { t } from "../../browser/words.ts";
import { CopyButton } from "../../parts/copy-button.tsx";
import { dayOf } from "../../parts/moment.tsx";
import { Name } from "../../parts/name.tsx";
import { clubPath } from "../address.ts";
import { FighterLink } from "../fighter-link.tsx";
import { Figure } from "../figure.tsx";
import { usePicks } from "../picks/use-picks.ts";
import { ShareButton, useSharedUrl } from "../share-button.tsx";
import { useTournaments } from "../tournament/use-tournaments.ts";
import { nightName } from "../wording.ts";
import "./recap.css";
import "catalogue:recap";

const NAMES_SHOWN = 3;

type Holder = Named & { sharedWith: Named[] };

/** How many fighters share one of a night's awards, such as "Most wins", and how many of their names are not shown. */
function holderCounts({ sharedWith }: Holder): { holders: number; others: number } {
  const holders = sharedWith.length + 1;
  return { holders, others: Math.max(0, holders - NAMES_SHOWN) };
}

interface HonourProps {
  club: Club;
  label: string;
  holder: Holder | null;
  /** The line under the winner's name: what they did to earn the award, or why nobody has it. */
  detail: string;
}

function Honour({ club, label, holder, detail }: HonourProps): JSX.Element {
  const named = holder && [holder, ...holder.sharedWith].slice(0, NAMES_SHOWN);
  return (
    <Figure label={label} detail={detail}>
      {named ? named.map(({ id }) => <FighterLink key={id} club={club} id={id} />) : "–"}
    </Figure>
  );
}

/**
 * A night's recap: its name, its awards, such as "Most wins", and buttons to share them. `lead` is a line of text above
 * the name.
 */
export function Recap({ club, night, lead }: { club: Club; night: Night; lead?: string }): JSX.Element {
  const [called, path] = [nightName(night), clubPath("nights", night.id)];
  const url = useSharedUrl(path);
  const tournaments = useTournaments(club.tournaments.length > 0);
  const picks = usePicks(club.picks);
  const [bestPicker, setBestPicker] = useState<Occasion["bestPicker"]>();
  const titles = tournaments?.titlesOn(club, night.id) ?? [];
  const [{ rounds, fighters, mostWins, longestReign, biggestUpset: upset }, message] = useMemo(
    () => [recapOf(club, night), recapText(club, night, { called, titles, bestPicker, link: url }, t)] as const,
    [club.rounds, club.sets, club.fighters, club.rankBy, club.title, night, url, tournaments, bestPicker],
  );
  return (
    <>
      <header class="page-title">
        <div>
          {lead && <p class="lead">{lead}</p>}
          <h2>
            <Name>{called}</Name>
          </h2>
          <p class="muted">
            {night.title && `${dayOf(night.at)} · `}
            {t("recap.subtitle", { rounds, fighters })}
          </p>
        </div>
        <div class="actions">
          <ShareButton title={called} path={path} />
          <CopyButton key={night.id} text={message} label="Copy for Discord" />
        </div>
      </header>
      <div class="figures honours">
        {tournaments && <tournaments.Titles club={club} titles={titles} />}
        <Honour
          club={club}
          label="Most wins"
          holder={mostWins}
          detail={
            mostWins
              ? t("recap.mostWinsDetail", { wins: mostWins.wins, ...holderCounts(mostWins) })
              : t("recap.noWinner")
          }
        />
        <Honour
          club={club}
          label="Longest reign"
          holder={longestReign}
          detail={
            longestReign
              ? t("recap.longestReignDetail", { sets: longestReign.sets, ...holderCounts(longestReign) })
              : t("recap.noSetWon")
          }
        />
        <Figure
          label="Biggest upset"
          detail={
            upset
              ? rich("recap.upsetDetail", { loser: <FighterLink club={club} id={upset.loser.id} />, gap: upset.gap })
              : "No upset"
          }
        >
          {upset ? <FighterLink club={club} id={upset.winner.id} /> : "–"}
        </Figure>
        {picks && club.picks && (
          <picks.BestPicker key={night.id} night={night.id} forAll={Boolean(lead)} onFound={setBestPicker} />
        )}
      </div>
    </>
  );
}
