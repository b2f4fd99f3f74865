import type { JSX } from "preact";
import { nameOf } from "../../api/club/state/roster.ts";
import { describeRound } from "../../api/club/wording/results.ts";
import { t } from "../browser/words.ts";
import { emSize } from "./footprint.ts";
import { AboutLayout } from "./layouts/about.tsx";
import { JoinLayout } from "./layouts/join.tsx";
import { QueueLayout, StandingsLayout } from "./layouts/lists.tsx";
import { MatchLayout } from "./layouts/match.tsx";
import { RecapLayout } from "./layouts/recap.tsx";
import { TickerLayout } from "./layouts/ticker.tsx";
import { WholeLayout } from "./layouts/whole.tsx";
import type { Layout } from "./options.ts";
import { bracketPart } from "./parts.ts";
import { picksPart } from "./picks-part.ts";
import type { Scene } from "./scene.ts";

const layouts: Record<Layout, (scene: Scene) => JSX.Element | null> = {
  whole: WholeLayout,
  match: MatchLayout,
  standings: StandingsLayout,
  queue: QueueLayout,
  ticker: TickerLayout,
  recap: RecapLayout,
  join: JoinLayout,
  about: AboutLayout,
  picks: (scene) => picksPart.loaded?.PicksLayout(scene) ?? null,
  bracket: (scene) => bracketPart.loaded?.BracketLayout(scene) ?? null,
};

/**
 * The CSS variables for an accent colour and for text on it: black or white, whichever has the higher WCAG contrast.
 */
function accentColours(hex: string): Record<string, string> {
  const luminance = [0.2126, 0.7152, 0.0722].reduce(
    (sum, weight, index) => sum + weight * (Number.parseInt(hex.slice(2 * index, 2 * index + 2), 16) / 255) ** 2.2,
    0,
  );
  return { "--rs-accent": `#${hex}`, "--rs-on-accent": luminance > 0.18 ? "#000" : "#fff" };
}

export function Overlay(scene: Scene): JSX.Element {
  const { club, options, moment } = scene;
  const { layout, theme, align, accent } = options;
  const Chosen = layouts[layout];
  return (
    <main
      class={`rs-overlay rs-layout-${layout} rs-theme-${theme}`}
      data-align={align}
      style={{ fontSize: emSize(options, club.picks), ...(accent && accentColours(accent)) }}
    >
      <Chosen {...scene} />
      <p class="rs-spoken" role="status" translate={false}>
        {moment &&
          (moment.tournamentChampion
            ? `${moment.headline}: ${nameOf(club, moment.tournamentChampion)}`
            : t(describeRound(club, moment.round)))}
      </p>
    </main>
  );
}
