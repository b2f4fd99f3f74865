import { useState } from "preact/hooks";
import type { Follower } from "../../../api/client/follower.ts";
import { signUp, updateSignup, withdrawSignup } from "../../../api/client/viewer-requests.ts";
import type { Answer } from "../../../api/club/contract/answers.ts";
import { t } from "../../browser/words.ts";
import { type Member, problemText } from "../member/member.ts";

export interface SignupRequests {
  busy: boolean;
  /** Joins the queue. If the name already has a place, this asks the host to link the viewer to that fighter. */
  send(name: string): void;
  setAway(away: boolean): void;
  leave(): void;
}

/** A hook with the requests that change a viewer's place. It calls `say` with the outcome, if that needs words. */
export function useSignupRequests(member: Member, follower: Follower, say: (text?: string) => void): SignupRequests {
  const [busy, setBusy] = useState(false);

  async function act(request: () => Promise<Answer<"edit">>, done?: string): Promise<void> {
    if (busy) return;
    setBusy(true);
    say(undefined);
    try {
      follower.accept((await request()).update);
      say(done);
    } catch (error) {
      say(await problemText(error));
    }
    // Also after a failure, because a request whose answer was lost may have worked.
    await member.refresh().catch(member.check);
    setBusy(false);
  }

  return {
    busy,
    send: (name) => act(() => signUp(member.link(), name)),
    setAway: (away) => act(() => updateSignup(member.link(), away)),
    leave: () => act(() => withdrawSignup(member.link()), t("live.left")),
  };
}
