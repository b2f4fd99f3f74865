import { useSignal, useSignalEffect } from "@preact/signals";
import type { ComponentChildren, FunctionComponent, JSX } from "preact";
import { createKey, listKeys, revokeKey } from "../../../api/client/api.ts";
import type { Answer, KeyRole } from "../../../api/club/contract/answers.ts";
import { tidy } from "../../../api/club/state/names.ts";
import { guarded } from "../../browser/double-press.ts";
import { Moment } from "../../parts/moment.tsx";
import { Name } from "../../parts/name.tsx";
import { Draft } from "../controls/draft.ts";
import { Field, Form } from "../controls/form.tsx";
import { useRequest, WAKING } from "../controls/request.ts";
import { problemIn } from "../state/press.ts";
import { link, token } from "../state/session.ts";

interface Props {
  kind: KeyRole;
  /** The label of the text field in which the user names a new access key. */
  field: string;
  /** The component that shows a newly made key's secret, which the server returns only once. */
  Fresh: FunctionComponent<{ secret: string }>;
  /** Text that explains what this kind of key is for. */
  children: ComponentChildren;
}

const draft = new Draft<Record<Props["kind"], string>>();

/**
 * A panel that makes, lists and revokes the club's access keys of one kind: for helpers, remote buttons or chat bots.
 */
export function Keys({ kind, field, Fresh, children }: Props): JSX.Element {
  const label = draft.over({ helper: "", remote: "", chat: "" })(kind);
  const keys = useSignal<Answer<"keys">["keys"] | undefined>(undefined);
  const fresh = useSignal<Record<number, string>>({});
  const [making, listing] = [useRequest(), useRequest()];

  async function list(): Promise<void> {
    keys.value = (await listKeys(link())).keys.filter(({ role }) => role === kind);
  }
  useSignalEffect(() => {
    if (token.value) listing.run(list);
  });

  function make(): string | undefined {
    const problem = problemIn("name", label.value);
    if (problem) return problem;
    return making.run(async () => {
      const name = tidy(label.value);
      const key = await createKey(link(), name, kind);
      fresh.value = { ...fresh.value, [key.id]: key.token };
      keys.value = [...(keys.value ?? []), { id: key.id, label: name, role: kind, at: new Date().toISOString() }];
      label.value = "";
    });
  }

  return (
    <div class="stack">
      <Form label={`Make a ${kind} key`} request={making} onSubmit={make}>
        <p class="muted">{children}</p>
        <Field label={field} text={label} />
        <button type="submit" class="primary" aria-disabled={making.busy}>
          Make a key
        </button>
      </Form>
      <ul class="stack" aria-label="Keys">
        {keys.value?.map(({ id, label, at }) => {
          const secret = fresh.value[id];
          return (
            <li key={id} class="key-row">
              <Name>{label}</Name>
              <Moment at={at} />
              <button
                type="button"
                class="danger"
                aria-label={`Revoke ${label}`}
                onClick={guarded("revoke", () => listing.run(() => revokeKey(link(), id).finally(list)))}
              >
                Revoke
              </button>
              {secret && <Fresh secret={secret} />}
            </li>
          );
        })}
      </ul>
      <p class={listing.problem ? "error" : "muted"} role="status">
        {listing.problem ??
          (listing.waking ? WAKING : keys.value ? keys.value.length === 0 && "No keys yet." : "Loading…")}
      </p>
    </div>
  );
}
