// The state of the "This computer" page, which it keeps up to date by polling the local server.
import { signal, useSignal } from "@preact/signals";
import { type ComputerLink, getComputer } from "../../api/client/computer.ts";
import { ApiError } from "../../api/client/request.ts";
import type { ComputerView } from "../../api/club/contract/computer.ts";
import { recall, remember } from "../browser/storage.ts";

const POLL_MS = 2000;

/**
 * What the page shows: the server's last answer, "locked" if the server rejects this browser's secret, or "stopped" if
 * the server does not answer.
 */
export const view = signal<ComputerView | "locked" | "stopped" | undefined>(undefined);

/** A secret from this page's URL that the server has not yet accepted or rejected. */
let offered: string | undefined;
/** The secret that the server last accepted. It is the fallback for when localStorage does not work. */
let accepted: string | undefined;

/**
 * The origin and secret for this page's requests. The secret is read from localStorage each time: a restarted server
 * opens a new tab with a new secret, and older tabs then pick that up.
 */
export function link(): ComputerLink {
  return { origin: location.origin, secret: recall<string>("computer") ?? accepted };
}

function ask(secret: string | undefined): Promise<ComputerView | "locked" | "stopped"> {
  return getComputer({ origin: location.origin, secret }).catch((error: ApiError) =>
    error.status === 401 ? "locked" : "stopped",
  );
}

/** Stores the offered secret only once the server accepts it. An old link would otherwise lock every other tab. */
async function tryOfferedSecret(): Promise<void> {
  const secret = offered;
  const answer = secret && (await ask(secret));
  if (typeof answer === "object") {
    accepted = secret;
    // If storage is full, remove the old secret, which `link` would otherwise prefer.
    if (!remember("computer", secret)) remember("computer", undefined);
  }
  if (answer !== "stopped" && offered === secret) offered = undefined;
}

let asked = 0;

async function refresh(): Promise<void> {
  const turn = ++asked;
  await tryOfferedSecret();
  const next = await ask(link().secret);
  if (turn === asked) view.value = next;
}

/** Takes the secret from the URL's fragment, and removes it from the address bar, since the screen may be on stream. */
function takeSecret(): void {
  if (!/^#[\w-]+$/.test(location.hash)) return;
  offered = location.hash.slice(1);
  history.replaceState(null, "", location.pathname);
}

export function openLink(): void {
  takeSecret();
  addEventListener("hashchange", takeSecret);
  const poll = (): void => void refresh().then(() => setTimeout(poll, POLL_MS));
  poll();
}

interface Action {
  busy: boolean;
  problem?: string;
  run(work: () => Promise<void>): Promise<void>;
}

/** A hook that runs a button's requests one at a time, and refreshes the page's state after each that succeeds. */
export function useAction(): Action {
  const state = useSignal<Omit<Action, "run">>({ busy: false });
  return {
    ...state.value,
    async run(work) {
      if (state.peek().busy) return;
      state.value = { busy: true };
      try {
        await work();
        await refresh();
        state.value = { busy: false };
      } catch (error) {
        if (!(error instanceof ApiError)) throw error;
        state.value = { busy: false, problem: error.message };
      }
    },
  };
}
