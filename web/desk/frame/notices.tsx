import type { JSX } from "preact";
import type { Status } from "../../../api/client/follower.ts";
import { isOld, type StallReason } from "../../../api/client/outbox.ts";
import type { OutboxEdit } from "../../../api/client/stored-edits.ts";
import { guarded } from "../../browser/double-press.ts";
import { t } from "../../browser/words.ts";
import { CopyButton } from "../../parts/copy-button.tsx";
import { Moment } from "../../parts/moment.tsx";
import { AudienceNotices } from "../audience/notices.tsx";
import { unsavedSheets } from "../controls/draft.ts";
import { WAKING } from "../controls/request.ts";
import { outbox, outboxState, status } from "../state/live.ts";
import { sheet } from "../state/navigation.ts";
import { lastPress, maskedText } from "../state/press.ts";
import { SheetButton } from "./sheet-button.tsx";

const OFFLINE = "Offline. Carry on: edits are kept and sent later.";

const reasons = (): Partial<Record<StallReason, string>> => ({
  offline: OFFLINE,
  waking: WAKING,
  "used-up": t("status.usedUp"),
  "rate-limited": "That was a lot at once. The rest goes in a moment, by itself.",
  "no-token": "Log in to send.",
  "bad-token": "Log in to send.",
});

const outages = (): Partial<Record<Status, string>> => ({
  reconnecting: OFFLINE,
  waking: WAKING,
  "used-up": t("status.usedUp"),
});

function typedIn({ command }: OutboxEdit): string {
  return Object.entries(command.input)
    .filter(([field]) => ["a", "b", "name", "names", "note", "title", "label", "about"].includes(field))
    .flatMap(([, text]) => text ?? [])
    .join("\n");
}

function Refused({ edit }: { edit: OutboxEdit }): JSX.Element {
  const typed = typedIn(edit);
  return (
    <div class="notice refused stack tight" role="alert">
      <p>
        <b>Not done: {maskedText(edit.summary)}.</b> {edit.refused && maskedText(edit.refused)}
      </p>
      {typed && <textarea readOnly aria-label="What you typed" dir="auto" rows={2} value={typed} />}
      <div class="buttons">
        <button type="button" onClick={guarded("discard", () => outbox.discard([edit]))}>
          Dismiss
        </button>
        {typed && <CopyButton text={typed} label="Copy text" />}
      </div>
    </div>
  );
}

function EditList({ edits }: { edits: OutboxEdit[] }): JSX.Element {
  return (
    <ol class="edit-list">
      {edits.map((edit) => (
        <li key={edit.key}>
          {maskedText(edit.summary)} <Moment at={edit.at} />
        </li>
      ))}
    </ol>
  );
}

function OldEdits({ edits }: { edits: OutboxEdit[] }): JSX.Element {
  return (
    <div class="notice stack tight" role="alert">
      <b>{t("desk.oldEdits", { edits: edits.length })}</b>
      <div class="buttons">
        <button type="button" class="primary" onClick={() => outbox.sendOld()}>
          Send
        </button>
        <button type="button" onClick={guarded("discard", () => outbox.discard(edits))}>
          Discard
        </button>
      </div>
      <EditList edits={edits} />
    </div>
  );
}

function Waiting({ edits, reason }: { edits: OutboxEdit[]; reason: string }): JSX.Element {
  return (
    <div class="notice" role="status">
      {edits.length === 0 ? (
        reason
      ) : (
        <details>
          <summary>
            <b>{t("desk.editsWaiting", { edits: edits.length })}</b> {reason}
          </summary>
          <EditList edits={edits} />
          <button type="button" class="danger" onClick={guarded("discard", () => outbox.discard(edits))}>
            Discard all
          </button>
        </details>
      )}
    </div>
  );
}

export function Notices(): JSX.Element {
  const { waiting, refused, stallReason } = outboxState.value;
  const outage = outages()[status.value];
  const reason = stallReason
    ? (reasons()[stallReason] ?? "The server is in trouble. This keeps trying by itself.")
    : outage;
  const pressed = lastPress.value;
  return (
    <section class="notices" aria-label="Notices" translate={false}>
      {/* First, because on a phone the notices scroll, and a press that was held back must be seen. */}
      <p class={pressed?.refused ? "notice refused" : "visually-hidden"} role="status">
        {pressed && maskedText(pressed.message)}
      </p>
      {refused.map((edit) => (
        <Refused key={edit.key} edit={edit} />
      ))}
      {stallReason === "old" ? (
        <OldEdits edits={waiting.filter(isOld)} />
      ) : (
        reason && <Waiting edits={waiting} reason={reason} />
      )}
      {!sheet.value &&
        unsavedSheets().map((title) => (
          <div key={title} class="notice with-action" role="status">
            <b>Not saved yet: changes under {title}</b>
            <SheetButton title={title} label="Open" />
          </div>
        ))}
      <AudienceNotices />
    </section>
  );
}
