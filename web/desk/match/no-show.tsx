import type { JSX } from "preact";
import type { EditorInputs } from "../../../api/club/contract/operations.ts";
import { fightOf } from "../../../api/club/figures/score.ts";
import { SIDES } from "../../../api/club/rules/lineup.ts";
import type { Club } from "../../../api/club/state/schemas.ts";
import { guarded } from "../../browser/double-press.ts";
import { t } from "../../browser/words.ts";
import { Name } from "../../parts/name.tsx";
import { closeSheet } from "../state/navigation.ts";
import { press } from "../state/press.ts";

const ways = [
  ["away", "Away"],
  ["back", "To the back"],
  ["out", "Out"],
] as const;

const waysInTournament = [
  ["back", "Forfeits this set"],
  ["out", "Forfeits all their sets"],
] as const;

function dismiss(input: EditorInputs["dismissFighter"]): (event: UIEvent) => void {
  return guarded(`dismiss ${input.side} ${input.to}`, () => {
    press({ type: "dismissFighter", input });
    closeSheet();
  });
}

export function NoShow({ club }: { club: Club }): JSX.Element {
  const [fight, { paused }] = [fightOf(club), club.match];
  if (!fight.a && !fight.b) return <p class="muted">Nobody is seated.</p>;
  return (
    <div class="stack">
      {SIDES.map((side) => {
        const name = fight[side];
        return (
          name && (
            // Keyed by name, so that if another editor seats someone else, the focus does not pass to that fighter's
            // button.
            <fieldset key={name} class="no-show" data-side={side}>
              <legend>
                <Name>{name}</Name>
              </legend>
              {(paused ? waysInTournament : ways).map(([to, word]) => (
                <button key={to} type="button" onClick={dismiss({ side, to, fight })}>
                  {word}
                </button>
              ))}
            </fieldset>
          )
        );
      })}
      <p class="muted">
        {paused
          ? "The opponent wins the set, and no round is recorded. If they are only late, play another set first under Bracket."
          : "Away waits at the head of the queue, passed over until you mark them back. Out leaves the line-up. No round is recorded, and the set counts for nobody."}
      </p>
      {fight.a && fight.b && !paused && (
        <div class="buttons">
          <span class="muted">{t("desk.giveSet")}</span>
          {SIDES.map((side) => (
            <button key={fight[side]} type="button" onClick={dismiss({ side, to: "out", forfeit: true, fight })}>
              <Name>{fight[side] ?? ""}</Name> forfeits
            </button>
          ))}
        </div>
      )}
    </div>
  );
}
