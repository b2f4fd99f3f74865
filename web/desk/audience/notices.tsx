import type { JSX } from "preact";
import { t } from "../../browser/words.ts";
import { ComputerLink } from "../../parts/computer-link.tsx";
import { SheetButton } from "../frame/sheet-button.tsx";
import { backstage, outboxState } from "../state/live.ts";
import { LinkNotice } from "../stream/link-notice.tsx";
import { pendingIn } from "./approvals.tsx";
import { channel, chatStatus } from "./chat.ts";
import { describeChat } from "./chat-wording.ts";
import "./audience.css";

/** Notices about the audience that need the host's attention. They name nobody, because the desk may be on stream. */
export function AudienceNotices(): JSX.Element {
  const { club } = outboxState.value;
  const pending = club ? pendingIn(club) : [];
  const claims = pending.filter(({ claim }) => claim).length;
  const names = pending.length - claims;
  const counts = [names > 0 && t("desk.namesToCheck", { names }), claims > 0 && t("desk.claimsToCheck", { claims })];
  const chatDown = chatStatus.value === "no-channel" || chatStatus.value === "reconnecting";
  return (
    <div class="audience-notices" aria-live="polite">
      {pending.length > 0 && (
        <div class="notice with-action">
          <b>{counts.filter(Boolean).join(" · ")}</b>
          <SheetButton title="Sign-ups" label="Review" class="primary" />
        </div>
      )}
      <LinkNotice />
      {backstage.value?.untrustedProxy && (
        <details class="notice refused">
          <summary>All your viewers count as one person, so most are turned away</summary>
          They come through a proxy or a tunnel that Ringside has not been told of. Use <b>Share</b> on <ComputerLink />{" "}
          in its place, or have whoever set it up set <code>RINGSIDE_TRUST_PROXY</code>.
        </details>
      )}
      {channel.value && chatDown && <p class="notice refused">{describeChat(chatStatus.value, channel.value)}</p>}
    </div>
  );
}
