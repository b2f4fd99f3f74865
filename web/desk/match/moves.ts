// The match actions that both a button and a keyboard shortcut trigger, as event handlers. They take the club as it is
// on screen, so that a result names the pair that the editor saw, and an undo names the step that the editor saw.

import { fightOf } from "../../../api/club/figures/score.ts";
import type { FullClub, Step } from "../../../api/club/state/backstage.ts";
import type { Outcome } from "../../../api/club/state/schemas.ts";
import { guarded, QUICK_REPEAT_MS } from "../../browser/double-press.ts";
import { press, warnFor } from "../state/press.ts";
import { seatRepairFor } from "./empty-seat.ts";
import { lateMs, lateUndoWarning, lateWarning } from "./late-presses.ts";

type Handler = (event: UIEvent) => void;

/**
 * Records a round's result. If the winning side's seat is empty, runs that seat's action from `seatRepairFor` instead.
 */
export function pressOutcome(club: FullClub, outcome: Outcome): Handler {
  return guarded(`result ${outcome}`, () => {
    const warning = lateWarning(club, outcome);
    if (warning) warnFor(lateMs(club), warning);
    else if (outcome !== "draw" && club.match[outcome] === null) seatRepairFor(club, outcome).apply();
    else press({ type: "recordResult", input: { outcome, fight: fightOf(club) } });
  });
}

export function swapSides(): Handler {
  return guarded("swap", () => press({ type: "swapSides", input: {} }));
}

export function nextStep(club: FullClub, stack: Step["stack"]): Step | undefined {
  return club.backstage.steps.findLast((step) => step.stack === stack);
}

export function takeStep(club: FullClub, stack: Step["stack"]): Handler {
  function take(): void {
    const warning = stack === "undo" && lateUndoWarning(club);
    if (warning) warnFor(lateMs(club), warning);
    else press({ type: stack, input: { step: nextStep(club, stack)?.id } });
  }
  return guarded(stack, take, QUICK_REPEAT_MS);
}
