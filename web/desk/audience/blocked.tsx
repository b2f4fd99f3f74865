import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import type { FullClub } from "../../../api/club/state/backstage.ts";
import { tidy } from "../../../api/club/state/names.ts";
import { t } from "../../browser/words.ts";
import { Draft } from "../controls/draft.ts";
import { Field, Form } from "../controls/form.tsx";
import { RevealButton } from "../controls/reveal-button.tsx";
import { problemIn, submit } from "../state/press.ts";
import { NameList, type NameRow } from "./name-list.tsx";

function rowOf({ id, name }: { id: number; name: string }): NameRow {
  return { name, actions: [{ label: t("desk.unblock"), command: { type: "unblockName", input: { id } } }] };
}

const draft = new Draft<{ name: string }>();

export function BlockedNames({ club }: { club: FullClub }): JSX.Element {
  const { blocked } = club.backstage;
  const name = draft.over({ name: "" })("name");
  const shown = useSignal(false);

  function block(button: string | undefined): string | undefined {
    return (
      problemIn("name", name.value) ??
      submit({ type: "blockName", input: { name: tidy(name.value), hide: button === "hide" } })
    );
  }

  return (
    <div class="stack">
      <h3>Blocked names</h3>
      <p class="muted">
        A blocked name loses its place and cannot sign up. A hidden one also goes off the air, until you unblock it.
      </p>
      <Form label="Block a name" class="field-row" draft={draft} onSubmit={block}>
        <Field label="Name to block" text={name} />
        <button type="submit" class="danger">
          {t("desk.block")}
        </button>
        <button type="submit" class="danger" value="hide">
          {t("desk.blockAndHide")}
        </button>
      </Form>
      <div class="buttons">
        {blocked.length > 0 && <RevealButton shown={shown} hide="Hide names" />}
        <span class="muted" role="status">
          {t("desk.namesBlocked", { names: blocked.length })}
        </span>
      </div>
      {shown.value && <NameList label="Blocked names" rows={blocked.map(rowOf)} />}
    </div>
  );
}
