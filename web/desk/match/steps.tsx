import type { JSX } from "preact";
import type { FullClub, Step } from "../../../api/club/state/backstage.ts";
import { Icon } from "../controls/icon.tsx";
import { maskedText } from "../state/press.ts";
import { nextStep, takeStep } from "./moves.ts";

function StepButton({ club, stack }: { club: FullClub; stack: Step["stack"] }): JSX.Element {
  const step = nextStep(club, stack);
  const label = step && maskedText(step.message);
  const [word, key] = stack === "undo" ? ["Undo", "Z"] : ["Redo", "Y"];
  return (
    <button
      type="button"
      class="step"
      data-stack={stack}
      title={label}
      aria-keyshortcuts={key}
      aria-disabled={!step}
      onClick={takeStep(club, stack)}
    >
      <Icon shape={stack} />
      <b>{word}</b> <span translate={false}>{label}</span>
    </button>
  );
}

export function Steps({ club }: { club: FullClub }): JSX.Element {
  return (
    <div class="steps">
      <StepButton club={club} stack="undo" />
      <StepButton club={club} stack="redo" />
    </div>
  );
}
