import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { nameMe } from "../../../api/client/viewer-requests.ts";
import { t } from "../../browser/words.ts";
import { type Member, problemText } from "../member/member.ts";

/** Lets a picker who is no fighter choose their name on the table. */
export function NameForm({ member }: { member: Member }): JSX.Element {
  const [name, setName] = useState(member.me?.name ?? "");
  const [problem, setProblem] = useState<string>();

  async function save(event: Event): Promise<void> {
    event.preventDefault();
    try {
      member.learn(await nameMe(member.link(), name));
      setProblem(undefined);
    } catch (error) {
      setProblem(await problemText(error));
    }
  }

  return (
    <form class="signup-row" onSubmit={save}>
      <input
        aria-label={t("viewerPicks.nameField")}
        placeholder={t("viewerPicks.nameField")}
        dir="auto"
        autocomplete="nickname"
        required
        value={name}
        onInput={({ currentTarget }) => setName(currentTarget.value)}
      />
      <button type="submit">{t("viewerPicks.saveName")}</button>
      {problem && (
        <p class="error" role="alert" translate={false}>
          {problem}
        </p>
      )}
    </form>
  );
}
