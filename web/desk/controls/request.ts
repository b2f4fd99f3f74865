import { useSignal } from "@preact/signals";
import { useEffect, useRef } from "preact/hooks";
import { ApiError } from "../../../api/client/request.ts";
import { formProblem } from "../../browser/form-problem.ts";
import { endToken, token } from "../state/session.ts";

export const WAKING = "The database is waking. This carries on by itself.";

export interface Request {
  busy: boolean;
  waking: boolean;
  problem?: string;
  /** Starts `work`. Always returns undefined, so that a form's `onSubmit` can return the result to mean "no error". */
  run(work: () => Promise<void>): undefined;
}

/**
 * A hook that runs and tracks a request that bypasses the outbox, such as a login. If the server answers that its
 * database is still waking from sleep, the request is retried for as long as the component is mounted.
 */
export function useRequest(): Request {
  const state = useSignal<Omit<Request, "run">>({ busy: false, waking: false });
  const retry = useRef<ReturnType<typeof setTimeout> | undefined>(undefined);
  const open = useRef(true);
  useEffect(
    () => () => {
      open.current = false;
      clearTimeout(retry.current);
    },
    [],
  );

  async function attempt(work: () => Promise<void>): Promise<void> {
    const used = token.peek();
    try {
      await work();
      state.value = { busy: false, waking: false };
    } catch (error) {
      if (!(error instanceof ApiError)) throw error;
      const waking = error.code === "waking" && open.current;
      state.value = { busy: waking, waking, problem: waking ? undefined : formProblem(error) };
      if (waking) retry.current = setTimeout(() => void attempt(work), error.retryAfterMs || 1000);
      if (error.code === "bad-token") endToken(used);
    }
  }

  return {
    ...state.value,
    run(work) {
      if (state.peek().busy) return;
      state.value = { busy: true, waking: false };
      void attempt(work);
    },
  };
}
