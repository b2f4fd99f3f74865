import type { JSX } from "preact";
import type { Club, Round } from "../../api/club/state/schemas.ts";
import { Moment } from "../parts/moment.tsx";
import { ResultSentence } from "../parts/result-sentence.tsx";
import { FighterLink } from "./fighter-link.tsx";

function RoundRow({ club, round }: { club: Club; round: Round }): JSX.Element {
  const link = (id: number): JSX.Element => <FighterLink club={club} id={id} />;
  return (
    <li data-outcome={round.outcome}>
      <span class="result">
        <ResultSentence a={link(round.a)} b={link(round.b)} outcome={round.outcome} />
      </span>
      <Moment at={round.at} />
      {round.note && <bdi class="note">{round.note}</bdi>}
    </li>
  );
}

export function RoundList({ club, rounds }: { club: Club; rounds: Round[] }): JSX.Element {
  return (
    <ol class="rounds">
      {rounds.map((round) => (
        <RoundRow key={round.id} club={club} round={round} />
      ))}
    </ol>
  );
}
