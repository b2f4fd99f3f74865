import type { JSX } from "preact";
import { nameOf } from "../../../api/club/state/roster.ts";
import { shownScore } from "../../parts/pair.ts";
import { FittedName } from "../fitted-name.tsx";
import { type Scene, standingsOf, upNext, withHeldPair } from "../scene.ts";
import { Figures, RoundLine } from "./figures.tsx";
import { leadersHeading } from "./lists.tsx";
import { Caption } from "./match.tsx";

const MS_PER_EM = 330;

function topicsOf(scene: Scene): [label: string, items: JSX.Element[]][] {
  const { club, options } = scene;
  const held = withHeldPair(scene);
  const { a, b } = held.match;
  const score = shownScore(held);
  const match = a !== null && b !== null && (
    <span class="rs-round">
      <FittedName>{nameOf(club, a)}</FittedName>
      {score ? <span class="rs-record">{`${score.a}–${score.b}`}</span> : <span class="rs-verb">vs</span>}
      <FittedName>{nameOf(club, b)}</FittedName>
    </span>
  );
  const latest = club.rounds.slice(-options.rows).reverse();
  const leaders = standingsOf(scene).slice(0, options.rows);
  const next = upNext(scene).slice(0, options.rows);
  return [
    [scene.moment?.decided && score ? "Final score" : "Now", match ? [match] : []],
    ["Latest", latest.map((round) => <RoundLine key={round.id} club={club} round={round} />)],
    [
      leadersHeading(scene),
      leaders.map((row) => (
        <>
          <FittedName>{row.name}</FittedName>
          <Figures club={club} row={row} />
        </>
      )),
    ],
    ["Up next", next.map(({ fighter }) => <FittedName key={fighter}>{nameOf(club, fighter)}</FittedName>)],
  ];
}

export function TickerLayout(scene: Scene): JSX.Element {
  const topics = topicsOf(scene).filter(([, items]) => items.length > 0);
  // The content is rendered twice, so that the scrolling loops with no gap.
  const lap = (copy: boolean): JSX.Element => (
    <div class="rs-lap" aria-hidden={copy}>
      {topics.map(([label, items]) => [
        <h2 key={label} class="rs-label">
          {label}
        </h2>,
        items.map((item, index) => (
          <span key={index} class="rs-item">
            {item}
          </span>
        )),
      ])}
    </div>
  );
  return (
    <section class="rs-ticker">
      <Caption club={scene.club} />
      <div class="rs-window">
        <div class="rs-track">
          {lap(false)}
          {lap(true)}
        </div>
      </div>
    </section>
  );
}

/**
 * Restarts the ticker's scrolling after a render, from the same position. Its speed is the same for any length of text.
 */
export function rollTicker(root: HTMLElement): void {
  const track = root.querySelector<HTMLElement>(".rs-track");
  if (!track?.parentElement) return;
  const lap = track.offsetWidth / 2;
  const [old] = track.getAnimations();
  const timing = old?.effect?.getComputedTiming();
  const elapsed = Number(old?.currentTime) % Number(timing?.duration) || 0;
  old?.cancel();
  // With reduced motion the ticker jumps a page at a time. If it stood still, most of its text would never show.
  const pages = Math.ceil((1.5 * lap) / track.parentElement.clientWidth) || 1;
  track.animate([{ transform: "none" }, { transform: "translateX(-50%)" }], {
    duration: (lap / Number.parseFloat(getComputedStyle(track).fontSize)) * MS_PER_EM || 0,
    iterations: Number.POSITIVE_INFINITY,
    easing: matchMedia("(prefers-reduced-motion: reduce)").matches ? `steps(${pages})` : "linear",
  }).currentTime = elapsed;
}
