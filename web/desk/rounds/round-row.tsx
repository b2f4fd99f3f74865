import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { isProvisional } from "../../../api/client/provisional-ids.ts";
import { nameOf } from "../../../api/club/state/roster.ts";
import type { Club, Round } from "../../../api/club/state/schemas.ts";
import { describeRound } from "../../../api/club/wording/results.ts";
import { guarded } from "../../browser/double-press.ts";
import { t } from "../../browser/words.ts";
import { Moment } from "../../parts/moment.tsx";
import { Name } from "../../parts/name.tsx";
import { ResultSentence } from "../../parts/result-sentence.tsx";
import { focusFirstField, takeFocus } from "../controls/focus.ts";
import { IconButton } from "../controls/icon.tsx";
import { RowButtons } from "../controls/row-buttons.tsx";
import { press, submit } from "../state/press.ts";
import { bracketWarningFor, type Correction, confirmed } from "./bracket-warning.ts";
import { RoundForm, type TypedRound } from "./round-form.tsx";

interface Props {
  club: Club;
  round: Round;
  onToggle(): void;
}

export function RoundRow({ club, round, onToggle }: Props): JSX.Element {
  const name = (id: number): JSX.Element => <Name>{nameOf(club, id)}</Name>;
  const waiting = isProvisional(round.id);
  return (
    <li class="round-row" data-side={round.outcome}>
      <p>
        <ResultSentence a={name(round.a)} b={name(round.b)} outcome={round.outcome} />{" "}
        {round.note && <bdi class="note">{round.note}</bdi>}
      </p>
      {waiting ? <small class="waiting">waiting</small> : <Moment at={round.at} />}
      <IconButton
        shape="pencil"
        label={t("desk.correctRound", { round: describeRound(club, round) })}
        disabled={waiting}
        onClick={onToggle}
      />
    </li>
  );
}

export function RoundEditor({ club, round: { id, ...round }, onToggle }: Props): JSX.Element {
  // The round as it was when this form opened. Only the fields that differ from it are sent, so that another editor's
  // correction to a different field is kept.
  const from = useMemo(
    () => ({ a: nameOf(club, round.a), b: nameOf(club, round.b), outcome: round.outcome, note: round.note ?? "" }),
    [],
  );

  const unconfirmed = useSignal<Correction | undefined>(undefined);
  // Computed at each render, because the tournament may move on while the editor reads the warning.
  const bracketWarning = unconfirmed.value && bracketWarningFor(unconfirmed.value);

  function needsConfirming(correction: Correction): boolean {
    unconfirmed.value = bracketWarningFor(correction) ? correction : undefined;
    return unconfirmed.value !== undefined;
  }

  function save(typed: TypedRound): string | undefined {
    const fields = (["a", "b", "outcome", "note"] as const).filter((field) => typed[field] !== from[field]);
    const changes = Object.fromEntries(fields.map((field) => [field, typed[field]]));
    const correction: Correction = { type: "updateRound", input: { id, ...changes } };
    if (needsConfirming(correction)) return undefined;
    const problem = fields.length > 0 ? submit(correction) : undefined;
    if (!problem) onToggle();
    return problem;
  }

  function beginNight(): void {
    press({ type: "startNight", input: { from: id } });
    onToggle();
  }

  function remove(): void {
    const removal: Correction = { type: "removeRound", input: { id } };
    if (needsConfirming(removal)) return;
    press(removal);
    onToggle();
  }

  function goAhead(): void {
    if (unconfirmed.value) press(confirmed(unconfirmed.value));
    onToggle();
  }

  return (
    <li class="row-editor" ref={focusFirstField}>
      <RoundForm club={club} label="Correct a round" from={from} onSave={save} onEscape={onToggle}>
        <RowButtons onCancel={onToggle} danger="Remove round" onDanger={remove}>
          {round.night !== null && (
            <button type="button" onClick={guarded("begin a night", beginNight)}>
              Begin a night here
            </button>
          )}
        </RowButtons>
      </RoundForm>
      {bracketWarning && (
        <div class="notice stack tight bracket-warning" role="alert">
          <p translate={false}>{bracketWarning}</p>
          <button type="button" class="primary" ref={takeFocus} onClick={guarded("change the bracket", goAhead)}>
            Change the bracket
          </button>
        </div>
      )}
    </li>
  );
}
