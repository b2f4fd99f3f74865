import { useSignal } from "@preact/signals";
import { Component, type JSX } from "preact";
import { limits } from "../../../api/club/state/limits.ts";
import { tidy } from "../../../api/club/state/names.ts";
import { fighterNamed } from "../../../api/club/state/roster.ts";
import { sameFields } from "../../../api/club/sync/rows.ts";
import { guarded } from "../../browser/double-press.ts";
import { t } from "../../browser/words.ts";
import { Name } from "../../parts/name.tsx";
import { MergeAndRemove, MergeNotice, type Renaming, renamingOf, submitRenaming } from "../club/renaming.tsx";
import { focusFirstField } from "../controls/focus.ts";
import { Field, Form } from "../controls/form.tsx";
import { IconButton } from "../controls/icon.tsx";
import { RowButtons } from "../controls/row-buttons.tsx";
import { outbox } from "../state/live.ts";
import { openFighter } from "../state/navigation.ts";
import { press, problemIn, submit } from "../state/press.ts";
import { DragHandle } from "./drag-handle.tsx";
import { editing, entryOf, move, positionOfPlace } from "./places.ts";

interface Props {
  id: number;
  name: string;
  excluded: boolean;
  /** How many sets they have fought tonight. */
  sets: number;
}

/**
 * One row of the desk's queue. It is a class so that `shouldComponentUpdate` can skip unchanged rows. Otherwise each
 * recorded round would re-render a queue of up to 500.
 */
export class QueueRow extends Component<Props> {
  override shouldComponentUpdate(next: Props): boolean {
    return !sameFields(this.props, next);
  }

  render({ id, name, excluded, sets }: Props): JSX.Element {
    const fought = sets > 0 ? t("desk.setsFought", { sets }) : "";
    return (
      <li class="queue-row" data-away={excluded}>
        <DragHandle name={name} onMove={(to) => move(name, to)} />
        <button
          type="button"
          class="queue-name"
          aria-label={`Edit ${name}${fought && `. ${fought}`}`}
          title={name}
          onClick={() => {
            editing.value = name;
          }}
        >
          <Name>{name}</Name>
          {fought && <small class="fought"> {fought}</small>}
        </button>
        {excluded && <small>away</small>}
        <IconButton
          shape={excluded ? "play" : "pause"}
          label={`Mark ${name} ${excluded ? "back" : "away"}`}
          onClick={guarded(`away ${name}`, () => press({ type: "updateUpcoming", input: { id, excluded: !excluded } }))}
        />
        <IconButton
          shape="cross"
          label={`Remove ${name}`}
          onClick={guarded("unqueue", () => press({ type: "removeUpcoming", input: { id } }))}
        />
      </li>
    );
  }
}

export function QueueRowEditor({ name, numbered }: { name: string; numbered: boolean }): JSX.Element {
  const typed = useSignal(name);
  const place = useSignal("");
  // The fighter is looked up at each use, because their provisional id may become a real one while this form is open.
  function currentRenaming(): Renaming | undefined {
    const fighter = outbox.club && fighterNamed(outbox.club, name);
    return outbox.club && fighter && renamingOf(outbox.club, fighter, tidy(typed.value));
  }
  const renaming = currentRenaming();
  const close = (): void => {
    editing.value = undefined;
  };

  function block(): void {
    press({ type: "blockName", input: { name, hide: true } });
    close();
  }

  function toFront(): void {
    move(name, () => 0);
    close();
  }

  function more(): void {
    const fighter = currentRenaming()?.fighter;
    close();
    if (fighter) openFighter(fighter);
  }

  function save(button: string | undefined): string | undefined {
    const [id, renaming] = [entryOf(name)?.id, currentRenaming()];
    if (id === undefined || !renaming) return `${name} has left the queue. Rename them under Fighters.`;
    const position = place.value ? { position: positionOfPlace(id, Number(place.value)) } : undefined;
    if (button === "give") {
      const input = { id, name: renaming.name, ...position };
      return problemIn("name", renaming.name) ?? submit({ type: "updateUpcoming", input });
    }
    const problem = submitRenaming(renaming, button);
    // Renaming to another queued fighter's name merges the two, and keeps only the entry nearer the front. So look the
    // entry up again by name before moving it.
    const entry = !problem && position && entryOf(renaming.name);
    return entry ? submit({ type: "updateUpcoming", input: { id: entry.id, ...position } }) : problem;
  }

  return (
    <li class="row-editor" data-numbered={numbered} ref={focusFirstField}>
      <Form label={`Edit ${name}`} onSubmit={save} onDone={close} onEscape={close}>
        <Field label="Name" text={typed} />
        <Field label="Move to place" text={place} type="number" min={1} max={limits.upcoming} />
        {renaming && <MergeNotice renaming={renaming} />}
        <RowButtons onCancel={close} danger="Block and hide" onDanger={block}>
          {renaming && <MergeAndRemove renaming={renaming} />}
          {renaming?.name !== name && (
            <button type="submit" value="give">
              {t("desk.givePlace")}
            </button>
          )}
          <button type="button" onClick={toFront}>
            To the front
          </button>
          <button type="button" aria-haspopup="dialog" onClick={more}>
            More…
          </button>
        </RowButtons>
      </Form>
    </li>
  );
}
