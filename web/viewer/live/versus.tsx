import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { lastRoundTonight } from "../../../api/club/figures/nights.ts";
import { headToHead } from "../../../api/club/figures/pairs.ts";
import { firstToOf } from "../../../api/club/figures/tournament.ts";
import type { Message } from "../../../api/club/messages/message.ts";
import { nameOf } from "../../../api/club/state/roster.ts";
import type { Club, Side } from "../../../api/club/state/schemas.ts";
import { t } from "../../browser/words.ts";
import { describeRecord, shownScore } from "../../parts/pair.ts";
import { clubPath } from "../address.ts";
import { FighterLabel } from "../fighter-label.tsx";
import { FighterLink } from "../fighter-link.tsx";
import "./versus.css";

/** A name that is wider than this many Latin letters is shown in smaller type. */
const SHORT_NAME = 11;
/** East Asian characters and emoji. The display face is condensed, so each is as wide as two and a half of its letters. */
const WIDE = /[\u1100-\u11ff\u2e80-\u{10ffff}]/u;

function widthOf(name: string): number {
  return [...name].reduce((width, character) => width + (WIDE.test(character) ? 2.5 : 1), 0);
}

export function Corner({
  club,
  side,
  id,
  tag,
}: {
  club: Club;
  side: Side;
  id: number | null;
  tag?: string;
}): JSX.Element {
  return (
    <div class="corner" data-side={side} data-empty={id === null}>
      {id === null ? (
        <p class="corner-name name muted">Open seat</p>
      ) : (
        <p key={id} class="corner-name" data-long={widthOf(nameOf(club, id)) > SHORT_NAME}>
          <FighterLink club={club} id={id} />
        </p>
      )}
      {id !== null && <FighterLabel club={club} id={id} />}
      {tag && <p class="tag">{tag}</p>}
    </div>
  );
}

function PairRecord({ club, a, b }: { club: Club; a: number; b: number }): JSX.Element {
  const record = useMemo(() => headToHead(club, a, b), [club.rounds, a, b]);
  const met = record.wins + record.losses + record.draws > 0;
  const words = describeRecord(record);
  return <p class="pair">{met ? <a href={`${clubPath("fighters", a)}?against=${b}`}>{words}</a> : words}</p>;
}

/** The live page's main panel. It shows the seated pair and their score, or the last round if both seats are empty. */
export function Versus({ club, stage }: { club: Club; stage?: Message }): JSX.Element {
  const { match } = club;
  const seats = [match.a, match.b].filter((id) => id !== null).length;
  const last = seats === 0 ? lastRoundTonight(club) : undefined;
  const { a, b } = last ?? match;
  const score = seats === 2 ? shownScore(club) : undefined;
  const heading = last
    ? "Last round"
    : (["The ring is empty", "Waiting for a challenger"][seats] ?? (stage ? t(stage) : "Now fighting"));
  const tagOf = (side: Side): string | undefined => {
    if (last) return last.outcome === side ? "Winner" : undefined;
    if (match.stays === side) return "Takes all comers";
    if (match.champion === null || match.champion !== match[side]) return undefined;
    return match.reign > 1 ? `Champion × ${match.reign}` : "Champion";
  };
  return (
    <section class="versus" aria-label="Match">
      <h2>
        {heading}
        {score && ` · First to ${firstToOf(club)}`}
      </h2>
      <Corner club={club} side="a" id={a} tag={tagOf("a")} />
      <p key={score && `${score.a}-${score.b}`} class="score" data-scored={score !== undefined}>
        {score ? `${score.a}–${score.b}` : last?.outcome === "draw" ? "Draw" : "vs"}
      </p>
      <Corner club={club} side="b" id={b} tag={tagOf("b")} />
      {a !== null && b !== null ? (
        <PairRecord club={club} a={a} b={b} />
      ) : (
        <p class="pair">The next fight shows here as soon as it is set.</p>
      )}
    </section>
  );
}
