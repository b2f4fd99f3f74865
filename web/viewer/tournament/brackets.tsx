import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Bracket, BracketSet } from "../../../api/club/figures/bracket/bracket.ts";
import { bracketsOn, championOf, currentBracket, placingsOf } from "../../../api/club/figures/bracket/placings.ts";
import { message } from "../../../api/club/messages/message.ts";
import { nameOf } from "../../../api/club/state/roster.ts";
import type { Club, Night, Side } from "../../../api/club/state/schemas.ts";
import { t } from "../../browser/words.ts";
import { BracketGrid, markOf, placeholderFor } from "../../parts/bracket-grid.tsx";
import { sidesOf } from "../../parts/bracket-tree.ts";
import { Name } from "../../parts/name.tsx";
import { FighterLink } from "../fighter-link.tsx";
import type { Place } from "../signup/place.ts";
import "./brackets.css";

/** The part of `useSignup`'s result that a bracket needs, to highlight the viewer's sets and say when they play. */
interface BracketSignup extends Pick<Place, "words"> {
  linked: boolean;
  fighter?: number;
  markAsMe(fighter: number | undefined): void;
}

interface Props {
  club: Club;
  bracket: Bracket;
  signup?: BracketSignup;
}

function SetCard({ club, set, mine }: { club: Club; set: BracketSet; mine?: number }): JSX.Element {
  const line = (side: Side): JSX.Element => (
    <p data-won={set.winner ? set.winner === side : undefined} data-mine={set[side] === mine}>
      <span class="one-line">
        {set[side] === null ? (
          <small class="awaited">{placeholderFor(set, side)}</small>
        ) : (
          <FighterLink club={club} id={set[side]} />
        )}
      </span>
      {set.winner === side && <span class="visually-hidden">won</span>}
      <b>{markOf(set, side)}</b>
    </p>
  );
  return (
    <div class="set-card" data-number={set.number} aria-current={set.state === "on"}>
      <small>{set.state === "on" ? "Now" : set.number}</small>
      {line("a")}
      {line("b")}
    </div>
  );
}

/**
 * The winners' or the losers' side of a bracket, in its own scrolling box. Without scrolling the page, the box centres
 * the set being played, or else the first undecided set, or else the last set.
 */
function BracketSide({ club, bracket, signup, sets }: Props & { sets: BracketSet[] }): JSX.Element {
  const frame = useRef<HTMLElement>(null);
  const current = sets.find(({ state }) => state === "on") ?? sets.find(({ winner }) => !winner) ?? sets.at(-1);
  useLayoutEffect(() => {
    const card = frame.current?.querySelector(`[data-number="${current?.number}"]`)?.getBoundingClientRect();
    const box = frame.current?.getBoundingClientRect();
    if (!card || !box) return;
    frame.current?.scrollBy(
      card.left - box.left - (box.width - card.width) / 2,
      card.top - box.top - (box.height - card.height) / 2,
    );
  }, [current?.number]);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
    <section ref={frame} class="bracket" tabIndex={0} aria-label={sets[0]?.part === "losers" ? "Losers" : "Sets"}>
      <BracketGrid bracket={bracket} sets={sets}>
        {(set) => <SetCard club={club} set={set} mine={signup?.fighter} />}
      </BracketGrid>
    </section>
  );
}

function Placings({ club, bracket }: Props): JSX.Element {
  return (
    <ol class="placings" aria-label="Placings">
      {placingsOf(bracket).map(({ place, fighter, wins, losses }) => (
        <li key={fighter}>
          <span class="rank">{place}</span>
          <span class="one-line">
            <FighterLink club={club} id={fighter} />
          </span>
          <span class="muted">
            {wins}–{losses}
          </span>
        </li>
      ))}
    </ol>
  );
}

function WhenAmIUp({ club, bracket, signup }: Required<Props>): JSX.Element {
  const entered = bracket.entrants.some(({ fighter }) => fighter === signup.fighter);
  const entrants = bracket.entrants.map(({ fighter }) => ({ fighter, name: nameOf(club, fighter) }));
  return (
    <div class="when-up">
      {!(entered && signup.linked) && (
        <select
          aria-label="When am I up?"
          value={entered ? signup.fighter : ""}
          onChange={({ currentTarget }) => signup.markAsMe(Number(currentTarget.value) || undefined)}
        >
          <option value="">When am I up?</option>
          {entrants
            .sort((x, y) => x.name.localeCompare(y.name))
            .map(({ fighter, name }) => (
              <option key={fighter} value={fighter} translate={false}>
                {name}
              </option>
            ))}
        </select>
      )}
      {entered && signup.words && (
        <p>
          <b>{signup.words[0]}.</b> <span class="muted">{signup.words[1]}</span>
        </p>
      )}
    </div>
  );
}

function BracketPanel({ open, ...props }: Props & { open: boolean }): JSX.Element {
  const { club, bracket, signup } = props;
  const champion = championOf(bracket);
  // The panel stays open for a viewer who watched the tournament end. For one who arrives later, it starts collapsed
  // unless `open` is set.
  const opened = useRef(open);
  opened.current ||= !champion;
  return (
    <details class="panel tournament" aria-label="Tournament" open={opened.current}>
      <summary>
        <h2>
          {t("tournament.heading", {
            format: message("club.format", { format: bracket.format }),
            fighters: bracket.entrants.length,
          })}
        </h2>
        {champion && (
          <p class="crowned" role="status">
            <span class="tag hot">Champion</span> <Name>{nameOf(club, champion)}</Name>
          </p>
        )}
      </summary>
      {signup && !champion && <WhenAmIUp {...props} signup={signup} />}
      {(champion || bracket.format === "round-robin") && <Placings {...props} />}
      {sidesOf(bracket).map((sets, index) => (
        <BracketSide key={index} {...props} sets={sets} />
      ))}
    </details>
  );
}

/** The brackets of a night's tournaments. If `signup` is given, as on the live page, only the latest is shown. */
export function Brackets({ club, night, signup }: Omit<Props, "bracket"> & { night: Night }): JSX.Element {
  const brackets = signup ? [currentBracket(club, night.id) ?? []].flat() : bracketsOn(club, night.id);
  return (
    <>
      {brackets.map((bracket) => (
        <BracketPanel key={bracket.id} club={club} bracket={bracket} signup={signup} open={!signup} />
      ))}
    </>
  );
}
