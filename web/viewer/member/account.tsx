import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { forgetMe } from "../../../api/client/viewer-requests.ts";
import { guarded } from "../../browser/double-press.ts";
import { slugInAddress } from "../../browser/follow.ts";
import { t } from "../../browser/words.ts";
import { CopyButton } from "../../parts/copy-button.tsx";
import type { Signup } from "../signup/signup.ts";
import { type Member, problemText } from "./member.ts";
import { linkWith, secretFor } from "./secret.ts";

/** Lets a member carry their identity to another device, or have the club forget it. */
export function Account({ member, signup }: { member: Member; signup: Signup }): JSX.Element | null {
  const [asking, setAsking] = useState(false);
  const [problem, setProblem] = useState<string>();
  const slug = slugInAddress();
  const token = slug && secretFor(slug);
  if (!slug || !token) return null;

  async function forget(): Promise<void> {
    try {
      await forgetMe(member.link());
      member.forget();
      signup.markAsMe(undefined);
      signup.say(t("live.forgotten"));
    } catch (error) {
      setProblem(await problemText(error));
    }
  }

  return (
    <details class="account">
      <summary>{t("you.remembered")}</summary>
      <p class="muted">{t("you.linkExplained")}</p>
      <div class="actions">
        <CopyButton text={linkWith(slug, token)} label={t("you.copyLink")} />
      </div>
      {asking && <p role="alert">{t("you.forgetExplained")}</p>}
      <div class="actions">
        <button type="button" onClick={guarded("forget", asking ? forget : () => setAsking(true))}>
          {t(asking ? "you.forgetForGood" : "you.forget")}
        </button>
      </div>
      {problem && (
        <p class="error" role="alert">
          {problem}
        </p>
      )}
    </details>
  );
}
