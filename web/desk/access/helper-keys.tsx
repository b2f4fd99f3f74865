import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { CopyButton } from "../../parts/copy-button.tsx";
import { RevealButton } from "../controls/reveal-button.tsx";
import { helperLink } from "../state/session.ts";
import { Shared } from "../stream/links.tsx";
import { Keys } from "./keys.tsx";

function Secret({ text, what }: { text: string; what: "link" | "key" }): JSX.Element {
  const shown = useSignal(false);
  return (
    <>
      <div class="buttons">
        <RevealButton shown={shown} hide={`Hide ${what}`} />
        <CopyButton text={text} label={`Copy ${what}`} />
      </div>
      {shown.value && <code class="address">{text}</code>}
    </>
  );
}

function FreshLink({ secret }: { secret: string }): JSX.Element {
  return (
    <div class="notice stack tight">
      <Shared whom="a moderator">
        {(origin) => (
          <>
            <p>Copy the link now and send it in private. It is gone once you close this.</p>
            <Secret text={helperLink(origin, secret)} what="link" />
          </>
        )}
      </Shared>
      <details>
        <summary>The key alone, for a program</summary>
        <Secret text={secret} what="key" />
      </details>
    </div>
  );
}

export function HelperKeys(): JSX.Element {
  return (
    <Keys kind="helper" field="Helper's name" Fresh={FreshLink}>
      A moderator with a key runs the night with you. They cannot change the password, manage keys or delete the club.
    </Keys>
  );
}
