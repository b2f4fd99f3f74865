import type { ComponentChildren, JSX } from "preact";
import { headToHead } from "../../../api/club/figures/pairs.ts";
import { standings } from "../../../api/club/figures/standings.ts";
import { firstToOf } from "../../../api/club/figures/tournament.ts";
import { fighterById, nameOf } from "../../../api/club/state/roster.ts";
import type { Club, Side } from "../../../api/club/state/schemas.ts";
import { t } from "../../browser/words.ts";
import { describeRecord, shownScore } from "../../parts/pair.ts";
import { FittedName } from "../fitted-name.tsx";
import type { Moment } from "../moments.ts";
import { picksPart } from "../picks-part.ts";
import { type Scene, withHeldPair } from "../scene.ts";
import { tournamentPart } from "../tournament-part.ts";
import { Streak } from "./figures.tsx";

function Corner({ club, moment, side }: Scene & { side: Side }): JSX.Element {
  const { [side]: id, champion, reign } = club.match;
  const won = moment && id !== null && moment.winner === id;
  const label = id !== null && fighterById(club, id)?.label;
  return (
    <div class={`rs-side rs-side-${side}${won ? " rs-fresh" : ""}`}>
      <div class="rs-plate">
        {id === null ? <span class="rs-empty">Open seat</span> : <FittedName>{nameOf(club, id)}</FittedName>}
        {label && (
          <div class="rs-fighter-label">
            <FittedName>{label}</FittedName>
          </div>
        )}
      </div>
      <div class="rs-score">
        <span key={won && moment.round.id}>{shownScore(club)?.[side]}</span>
      </div>
      <div class="rs-badges">
        {id !== null && id === champion && <span class="rs-champion">Champion{reign > 1 && ` ×${reign}`}</span>}
        <Streak wins={standings(club).find((row) => row.id === id)?.streak ?? 0} />
      </div>
    </div>
  );
}

function pairRecord(club: Club): string | undefined {
  const { a, b } = club.match;
  if (a === null || b === null) return undefined;
  return describeRecord(headToHead(club, a, b), { brief: true });
}

export function Caption({ club, children }: { club: Club; children?: ComponentChildren }): JSX.Element {
  return (
    <div class="rs-caption">
      <FittedName>{club.title}</FittedName>
      {children}
    </div>
  );
}

function VersusBar({ stage, ...scene }: Scene & { stage?: string }): JSX.Element {
  const { club, moment } = scene;
  const record = pairRecord(club);
  const scored = shownScore(club) !== undefined;
  const final = moment?.decided;
  // Leave room for labels if any fighter in the club has one, so that the bar keeps its height from pair to pair.
  const labelled = club.fighters.some(({ label }) => label);
  return (
    <section
      class={`rs-match${final ? " rs-final" : ""}`}
      aria-label="Match"
      data-scored={scored}
      data-labelled={labelled}
    >
      <Caption club={club}>
        {stage && <span class="rs-tag rs-stage-name">{stage}</span>}
        {scored && !(stage && final) && (
          <span class="rs-tag">{final ? "Final score" : `First to ${firstToOf(club)}`}</span>
        )}
      </Caption>
      <Corner {...scene} side="a" />
      <div class="rs-versus">vs</div>
      <Corner {...scene} side="b" />
      {record && <div class="rs-pair">{record}</div>}
    </section>
  );
}

function Banner({
  club,
  kind,
  headline,
  winner,
  tournamentChampion,
  ended,
  odds,
}: Moment & { club: Club }): JSX.Element {
  const named = tournamentChampion ?? winner;
  return (
    <div class={`rs-moment rs-moment-${kind}${tournamentChampion ? " rs-moment-title" : ""}`}>
      <strong class="rs-headline">{headline}</strong>
      {named !== null && <FittedName>{nameOf(club, named)}</FittedName>}
      {odds && <span class="rs-odds">{odds}</span>}
      {ended && (
        <span class="rs-ended">
          <FittedName>{nameOf(club, ended.id)}</FittedName> <span>falls after {ended.streak} wins</span>
        </span>
      )}
    </div>
  );
}

/**
 * The "match" layout: a bar with the seated pair and their score, and the banner that announces a result or else the
 * crowd's picks. If `unpaired` is given, it replaces the bar until both seats are taken. Otherwise the bar shows as soon
 * as one is taken.
 */
export function MatchLayout({ unpaired, ...scene }: Scene & { unpaired?: JSX.Element }): JSX.Element {
  const { moment } = scene;
  const club = withHeldPair(scene);
  const stage = tournamentPart.loaded?.stageIn(scene.club, club.match.set);
  const seated = [club.match.a, club.match.b].filter((id) => id !== null).length;
  return (
    <div class="rs-stage">
      {seated >= (unpaired ? 2 : 1) ? <VersusBar {...scene} club={club} stage={stage && t(stage)} /> : unpaired}
      {moment ? <Banner key={moment.round.id} club={club} {...moment} /> : picksPart.loaded?.Split(scene)}
    </div>
  );
}
