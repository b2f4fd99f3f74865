import type { JSX } from "preact";
import type { FullClub } from "../../../api/club/state/backstage.ts";
import { fighterById } from "../../../api/club/state/roster.ts";
import type { Side } from "../../../api/club/state/schemas.ts";
import { t } from "../../browser/words.ts";
import { Name } from "../../parts/name.tsx";
import { IconButton } from "../controls/icon.tsx";
import { typing } from "../frame/shortcuts.ts";
import { openFighter } from "../state/navigation.ts";
import { seatRepairFor } from "./empty-seat.ts";
import { pressOutcome } from "./moves.ts";
import "./corners.css";

/** A name with more characters than this gets a proportionally smaller font, down to half the usual size. */
const LONG_NAME = 14;

/**
 * The card for one seat, with its fighter's name and score. The whole card is a button: it records a win for that
 * fighter, or helps to fill the seat if it is empty.
 */
export function Corner({ club, side, score }: { club: FullClub; side: Side; score?: number }): JSX.Element {
  const { match } = club;
  const fighter = fighterById(club, match[side] ?? 0);
  const repair = fighter ? undefined : seatRepairFor(club, side);
  const ready = match.a !== null && match.b !== null;
  const key = side === "a" ? "1" : "2";
  const fit = Math.max(0.5, LONG_NAME / Math.max(LONG_NAME, fighter?.name.length ?? 0));
  const takesAllComers = side === match.stays;
  const standing =
    fighter && fighter.id === match.champion
      ? t("desk.reign", { role: takesAllComers ? "allComers" : "champion", sets: match.reign })
      : takesAllComers && t("desk.allComers");
  return (
    <div class="corner" data-side={side} style={{ "--fit": fit }} data-ready={ready} data-empty={!fighter}>
      <span class="corner-reign" id={`reign-${side}`}>
        {repair?.why ?? standing}
      </span>
      <button
        type="button"
        class="corner-name"
        aria-label={repair ? `Empty seat: ${repair.label}` : `${fighter?.name} wins`}
        aria-describedby={`reign-${side} score-${side}`}
        aria-keyshortcuts={key}
        aria-disabled={!ready && !repair}
        onClick={pressOutcome(club, side)}
      >
        <Name key={fighter?.name}>{fighter?.name ?? "Empty seat"}</Name>
        {fighter?.label && (
          <bdi class="corner-label" translate={false}>
            {fighter.label}
          </bdi>
        )}
      </button>
      <span class="corner-call" hidden={!ready && !repair} translate={!repair}>
        {repair ? (
          repair.label
        ) : (
          <>
            Press <kbd>{typing.value ? `Esc, ${key}` : key}</kbd> for the win
          </>
        )}
      </span>
      <span class="corner-score" id={`score-${side}`}>
        {ready && score}
      </span>
      {fighter && (
        <IconButton
          shape="dots"
          label={`More for ${fighter.name}`}
          aria-haspopup="dialog"
          onClick={() => openFighter(fighter)}
        />
      )}
    </div>
  );
}
