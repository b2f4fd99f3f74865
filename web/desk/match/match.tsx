import type { JSX } from "preact";
import { setsToCome } from "../../../api/club/figures/bracket/order.ts";
import { headToHead } from "../../../api/club/figures/pairs.ts";
import { waitingIn } from "../../../api/club/figures/queue.ts";
import { firstToOf } from "../../../api/club/figures/tournament.ts";
import type { FullClub } from "../../../api/club/state/backstage.ts";
import { nameOf } from "../../../api/club/state/roster.ts";
import type { Club } from "../../../api/club/state/schemas.ts";
import { stageIn } from "../../../api/club/wording/stages.ts";
import { pairingOf } from "../../../api/club/wording/tournament.ts";
import { t } from "../../browser/words.ts";
import { Name } from "../../parts/name.tsx";
import { describeRecord, shownScore } from "../../parts/pair.ts";
import { ROTATIONS } from "../../parts/rotations.ts";
import { SheetButton } from "../frame/sheet-button.tsx";
import { Corner } from "./corner.tsx";
import { pressOutcome, swapSides } from "./moves.ts";
import { Offer } from "./offer.tsx";
import { Steps } from "./steps.tsx";
import "./match.css";

const NEXT_SHOWN = 3;

function pairRecord(club: Club): string | undefined {
  const { a, b } = club.match;
  return a === null || b === null ? undefined : describeRecord(headToHead(club, a, b));
}

function UpNext({ club }: { club: Club }): JSX.Element {
  const next =
    setsToCome(club)?.map((set) => t(pairingOf(club, set))) ??
    waitingIn(club).map(({ fighter }) => nameOf(club, fighter));
  return (
    <p class="up-next">
      <span class="eyebrow">Next</span>
      {next.slice(0, NEXT_SHOWN).map((words, index) => (
        <Name key={index}>{words}</Name>
      ))}
      {next.length === 0 && <span class="muted">{club.match.paused ? "The title" : "Nobody is waiting"}</span>}
    </p>
  );
}

export function Match({ club }: { club: FullClub }): JSX.Element {
  const [score, firstTo] = [shownScore(club), firstToOf(club)];
  const stage = stageIn(club);
  const full = club.match.a !== null && club.match.b !== null;
  return (
    <section class="panel match" data-tab="Match" aria-label="Match">
      <header>
        <h2>
          {(stage && t(stage)) ??
            (club.match.stays ? "All comers" : ROTATIONS.find(({ value }) => value === club.rotation)?.name)}
          {firstTo > 1 && ` · First to ${firstTo}`}
        </h2>
        <p class="muted">{pairRecord(club)}</p>
      </header>
      <Offer club={club} />
      <UpNext club={club} />
      <div class="corners">
        <Corner club={club} side="a" score={score?.a} />
        <span class="versus" aria-hidden="true">
          vs
        </span>
        <Corner club={club} side="b" score={score?.b} />
      </div>
      <div class="match-moves">
        <button type="button" aria-keyshortcuts="D" aria-disabled={!full} onClick={pressOutcome(club, "draw")}>
          Draw
        </button>
        <button type="button" aria-keyshortcuts="S" onClick={swapSides()}>
          Swap
        </button>
        <SheetButton title="No-show" />
        {club.match.paused ? <SheetButton title="Tournament" label="Bracket" /> : <SheetButton title="Seats" />}
      </div>
      <Steps club={club} />
    </section>
  );
}
