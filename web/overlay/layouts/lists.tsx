import type { ComponentChildren, JSX } from "preact";
import type { Standing } from "../../../api/club/figures/standings.ts";
import { nameOf } from "../../../api/club/state/roster.ts";
import { FittedName } from "../fitted-name.tsx";
import { type Scene, standingsOf, upNext } from "../scene.ts";
import { Figures, Streak } from "./figures.tsx";

interface PanelProps {
  kind: "standings" | "queue" | "recap" | "join" | "about" | "picks" | "bracket";
  heading: string;
  tag?: string;
  children: ComponentChildren;
}

export function Panel({ kind, heading, tag, children }: PanelProps): JSX.Element {
  return (
    <section class={`rs-panel rs-${kind}`}>
      <h2 class="rs-heading">
        {heading} {tag && <span class="rs-tag">{tag}</span>}
      </h2>
      {children}
    </section>
  );
}

export function Leaders({ club, table, options, moment }: Scene & { table: Standing[] }): JSX.Element {
  if (table.length === 0) return <p class="rs-empty">No rounds yet</p>;
  return (
    <ol class="rs-rows">
      {table.slice(0, options.rows).map((row) => (
        <li key={row.id} class={`rs-row${row.id === moment?.winner ? " rs-fresh" : ""}`} data-rank={row.rank}>
          <span class="rs-rank">{row.rank}</span>
          <FittedName>{row.name}</FittedName>
          <Streak wins={row.streak} short />
          <Figures club={club} row={row} />
        </li>
      ))}
    </ol>
  );
}

/**
 * The heading of the standings. If the club ranks by rating, it says so, because a rating is shown as a bare number.
 */
export function leadersHeading({ club }: Scene): string {
  return club.rankBy === "rating" ? "Top rated" : "Leaders";
}

export function scopeTag({ options, over }: Scene): string {
  return options.scope === "all" ? "All time" : over ? "Latest night" : "Tonight";
}

export function StandingsLayout({ table, ...scene }: Scene & { table?: Standing[] }): JSX.Element {
  return (
    <Panel kind="standings" heading={leadersHeading(scene)} tag={scopeTag(scene)}>
      <Leaders {...scene} table={table ?? standingsOf(scene)} />
    </Panel>
  );
}

export function QueueLayout(scene: Scene): JSX.Element | null {
  const { club, options, over } = scene;
  if (over) return null;
  const waiting = upNext(scene);
  const notShown = waiting.length - options.rows;
  return (
    <Panel kind="queue" heading="Up next" tag={notShown > 0 ? `+${notShown} more` : undefined}>
      {waiting.length === 0 ? (
        <p class="rs-empty">Nobody is waiting</p>
      ) : (
        <ol class="rs-rows">
          {waiting.slice(0, options.rows).map(({ fighter, place }) => (
            <li key={fighter} class="rs-row" data-rank={place}>
              <span class="rs-rank">{place}</span>
              <FittedName>{nameOf(club, fighter)}</FittedName>
            </li>
          ))}
        </ol>
      )}
    </Panel>
  );
}
