import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { jitter } from "../../../api/client/backoff.ts";
import { ApiError, type ClubLink } from "../../../api/client/request.ts";
import { getMe, getSignup } from "../../../api/client/viewer-requests.ts";
import type { Answer } from "../../../api/club/contract/answers.ts";
import { loadPart } from "../../browser/load-part.ts";
import { recall, remember } from "../../browser/storage.ts";
import { coalesce } from "./coalesce.ts";
import { ensureSecret, forgetLocally, secretFor, takeSecretFromAddress } from "./secret.ts";

const CHECK_PAUSE_MS = 4000;

export type Me = Answer<"me">;

export interface Member {
  /** Who this browser is to the club, as last heard. Undefined for a stranger. */
  me?: Me;
  /** The club's address with this browser's secret, which is made at the first call. */
  link(): ClubLink;
  /** Asks the server who this browser is, unless it has no secret. */
  refresh(): Promise<void>;
  /** As `refresh`, but calls that come close together share a request, and a failed one is tried again. */
  check(): void;
  /** Notes what the answer to a request has shown. */
  learn(fields: Partial<Me>): void;
  forget(): void;
}

/** The text of a failed request. The wording for a bad field is loaded only when it is needed. */
export async function problemText(error: unknown): Promise<string> {
  if (!(error instanceof ApiError)) throw error;
  if (error.code !== "bad-input") return error.message;
  return (await loadPart(() => import("../../browser/form-problem.ts"))).formProblem(error);
}

/** A hook that keeps what the club knows of this browser. A browser that has never joined or picked asks nothing. */
export function useMember(club: ClubLink): Member {
  const { slug } = club;
  const [me, setMe] = useState(() => (takeSecretFromAddress(slug) ? undefined : recall<Me>(`me:${slug}`)));
  /** Counts the calls of `refresh` and `forget`, so that a slow answer cannot replace a later one. */
  const changes = useRef(0);
  // Only the name and the fighter are stored, so that the lobby's password never is.
  useEffect(() => void remember(`me:${slug}`, me && { name: me.name, fighter: me.fighter, waiting: me.waiting }), [me]);
  // A link that is opened in a tab which already shows this page changes only the fragment.
  useEffect(() => addEventListener("hashchange", () => takeSecretFromAddress(slug) && location.reload()), []);

  /** A ticket that a page of release 0.2.0 stored. It is used for as long as its place lasts. */
  const oldTicket = (): string | undefined => recall<{ secret: string }>(`ticket:${slug}`)?.secret;
  const link = (): ClubLink => ({ ...club, token: oldTicket() ?? ensureSecret(slug) });

  async function ask(): Promise<Me | undefined> {
    try {
      if (!oldTicket()) return secretFor(slug) ? await getMe(link()) : undefined;
      const signup = await getSignup(link());
      return signup.fighter === null ? { ...signup, waiting: "signup" } : signup;
    } catch (error) {
      // Any other failure is thrown on, so that `coalesce` tries again.
      if (!(error instanceof ApiError && (error.status === 401 || error.code === "no-club"))) throw error;
      remember(`ticket:${slug}`, undefined);
      return undefined;
    }
  }

  async function refresh(): Promise<void> {
    const [change, answer] = [++changes.current, await ask()];
    if (changes.current === change) setMe(answer);
  }
  const check = useMemo(() => coalesce(refresh, () => jitter(CHECK_PAUSE_MS)), []);

  return {
    me,
    link,
    refresh,
    check: () => (secretFor(slug) ?? oldTicket()) && check(),
    learn(fields) {
      setMe((me) => ({ name: null, fighter: null, ...me, ...fields }));
    },
    forget() {
      changes.current++;
      forgetLocally(slug);
      setMe(undefined);
    },
  };
}
