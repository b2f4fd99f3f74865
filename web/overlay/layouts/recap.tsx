import type { JSX } from "preact";
import type { Named } from "../../../api/club/contract/answers.ts";
import { recapOf } from "../../../api/club/figures/history.ts";
import { foughtNight } from "../../../api/club/figures/nights.ts";
import { standings } from "../../../api/club/figures/standings.ts";
import { t } from "../../browser/words.ts";
import { FittedName } from "../fitted-name.tsx";
import { picksPart } from "../picks-part.ts";
import type { Scene } from "../scene.ts";
import { tournamentPart } from "../tournament-part.ts";
import { Leaders, Panel } from "./lists.tsx";

/** The most names to show when fighters tie for an award. The award's heading says how many share it in all. */
const MAX_NAMES = 3;

interface AwardProps {
  label: string;
  name: string;
  sharedWith?: Named[];
  feat: string;
}

function Award({ label, name, sharedWith = [], feat }: AwardProps): JSX.Element {
  const names = [name, ...sharedWith.map((other) => other.name)];
  const shared = names.length > 1;
  return (
    <li class="rs-award">
      <span class="rs-label">{shared ? `${label} · shared by ${names.length}` : label}</span>
      <div class={shared ? "rs-shared" : undefined}>
        {names.slice(0, MAX_NAMES).map((name) => (
          <FittedName key={name}>{name}</FittedName>
        ))}
      </div>
      <span class="rs-feat">{feat}</span>
    </li>
  );
}

/**
 * The "recap" layout: a night's awards and leaders. It shows the latest night that has a round, so that it is not empty
 * on a stream's "starting soon" screen.
 */
export function RecapLayout(scene: Scene): JSX.Element | null {
  const { club } = scene;
  const night = foughtNight(club);
  if (!night) return null;
  const { rounds, fighters, mostWins, longestReign, biggestUpset } = recapOf(club, night);
  const title = tournamentPart.loaded?.titlesOn(club, night.id).at(-1);
  return (
    <Panel kind="recap" heading="Night recap" tag={t("overlay.recapSize", { rounds, fighters })}>
      <div class="rs-title">
        <FittedName>{night.title ?? club.title}</FittedName>
      </div>
      <ul class="rs-awards">
        {title && <Award label="Tournament champion" name={title.champion.name} feat={`of ${title.entrants}`} />}
        {mostWins && <Award label="Most wins" {...mostWins} feat={t("overlay.mostWins", { wins: mostWins.wins })} />}
        {longestReign && (
          <Award
            label="Longest reign"
            {...longestReign}
            feat={t("overlay.longestReign", { sets: longestReign.sets })}
          />
        )}
        {/* Only three awards fit, so a tournament's champion replaces the biggest upset. */}
        {biggestUpset && !title && (
          <Award label="Biggest upset" name={biggestUpset.winner.name} feat={`rated ${biggestUpset.gap} lower`} />
        )}
      </ul>
      <Leaders {...scene} table={standings(club, night.id)} />
      {picksPart.loaded?.BestPicker(scene)}
    </Panel>
  );
}
