import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { isProvisional } from "../../../api/client/provisional-ids.ts";
import { nightNamed, tonight } from "../../../api/club/figures/nights.ts";
import { tidy } from "../../../api/club/state/names.ts";
import type { Club } from "../../../api/club/state/schemas.ts";
import { guarded } from "../../browser/double-press.ts";
import { dayOf } from "../../parts/moment.tsx";
import { Draft } from "../controls/draft.ts";
import { Check, Field, Form } from "../controls/form.tsx";
import { Select } from "../controls/select.tsx";
import { closeSheet } from "../state/navigation.ts";
import { press, problemIn, submit } from "../state/press.ts";

const NIGHTS_OFFERED = 30;

const starting = new Draft<{ title: string; keep: boolean }>();
const renaming = new Draft<{ title: string }>();

export function NewNight(): JSX.Element {
  const field = starting.over({ title: "", keep: true });

  function start(): string | undefined {
    const title = tidy(field("title").value) || null;
    const input = { title, ...(!field("keep").value && { clear: true }) };
    return (title && problemIn("title", title)) ?? submit({ type: "startNight", input });
  }

  return (
    <Form label="Start a new night" draft={starting} onSubmit={start} onDone={closeSheet}>
      <h3>New night</h3>
      <p class="muted">Tonight's table, the score and the reign start again. All-time figures carry over.</p>
      <Field label="Title (optional)" text={field("title")} />
      <Check label="Keep the seats and the queue" on={field("keep")} />
      <button type="submit" class="primary">
        Start the night
      </button>
    </Form>
  );
}

export function EndNight({ club }: { club: Club }): JSX.Element | null {
  function end(): void {
    press({ type: "endNight", input: {} });
    closeSheet();
  }
  if (tonight(club).endedAt) return null;
  return (
    <div class="stack">
      <h3>End</h3>
      <p class="muted">Empties the seats and the queue. The viewers' page and the overlay then show the recap.</p>
      {club.match.paused && <p class="notice">This abandons the tournament, with no champion.</p>}
      <button type="button" onClick={guarded("end the night", end)}>
        End the night
      </button>
    </div>
  );
}

export function RenameNight({ club }: { club: Club }): JSX.Element {
  const chosen = useSignal("current");
  const typed = renaming.over({ title: nightNamed(club, chosen.value)?.title ?? "" })("title");
  const past = club.nights.slice(-NIGHTS_OFFERED - 1, -1).filter(({ id }) => !isProvisional(id));
  const choices = past.reverse().map(({ id, title, at }): [string, string] => [String(id), title ?? dayOf(at)]);

  function rename(): string | undefined {
    const title = tidy(typed.value) || null;
    return (
      (title && problemIn("title", title)) ?? submit({ type: "renameNight", input: { night: chosen.value, title } })
    );
  }

  return (
    <details>
      <summary>Rename a night</summary>
      <Form label="Rename a night" draft={renaming} onSubmit={rename} onDone={closeSheet}>
        <div class="pair">
          <Select
            label="Night"
            choices={[["current", "The latest"], ...choices]}
            value={chosen.value}
            onChoose={(night) => (chosen.value = night)}
          />
          <Field label="New title" text={typed} />
        </div>
        <button type="submit">Rename</button>
      </Form>
    </details>
  );
}
