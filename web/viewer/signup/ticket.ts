import { useEffect, useMemo, useState } from "preact/hooks";
import { getSignup, signUp, updateSignup, withdrawSignup } from "../../../api/client/api.ts";
import { jitter } from "../../../api/client/backoff.ts";
import { ApiError } from "../../../api/client/request.ts";
import type { Answer } from "../../../api/club/contract/answers.ts";
import { isEntrant } from "../../../api/club/figures/tournament.ts";
import { lineup } from "../../../api/club/rules/lineup.ts";
import { fighterNamed } from "../../../api/club/state/roster.ts";
import { recall, remember } from "../../browser/storage.ts";
import type { Watching } from "../watch.ts";
import { coalesce } from "./coalesce.ts";
import { isCalled, type LiveAndShown, placeIn } from "./place.ts";

const CHECK_PAUSE_MS = 4000;
export const PLACE_GONE =
  "Your place is gone: your turn is over, the night has ended, or the host took you off the queue.";
const NOT_LET_IN = "Your sign-up is no longer waiting: the host turned it down, or your turn came and went.";

export interface Ticket {
  secret: string;
  name: string;
  /** The fighter's id. Null while the sign-up waits for approval, and undefined until the server has been asked. */
  fighter?: number | null;
}

export interface Message {
  text: string;
  /** The name that was refused because it already has a place. */
  taken?: string;
}

export interface Ticketing {
  ticket?: Ticket;
  /** The lobby's password, only while the ticket's holder is seated or next. */
  lobby?: string;
  busy: boolean;
  join(name: string): void;
  setAway(away: boolean): void;
  leave(): void;
}

/**
 * A hook that keeps this browser's ticket, and has the actions to join, step away and leave. It calls `say` with the
 * reason when a request is refused, or when the ticket is no longer valid.
 */
export function useTicket(
  { link, follower }: Watching,
  clubs: LiveAndShown | undefined,
  lastOtherEdit: string | undefined,
  say: (message?: Message) => void,
): Ticketing {
  const [key, passKey] = [`ticket:${link.slug}`, `pass:${link.slug}`];
  const [ticket, setTicket] = useState(() => recall<Ticket>(key));
  // The lobby's password is kept apart from the ticket, so that it never goes into the browser's storage.
  const [lobby, setLobby] = useState<string>();
  const [busy, setBusy] = useState(false);
  const secret = ticket?.secret;
  const live = clubs?.live;
  const place = clubs && ticket?.fighter ? placeIn(clubs, ticket.fighter) : undefined;
  const called = isCalled(place);

  function hold(issued: Ticket): void {
    remember(key, issued);
    setTicket(issued);
  }

  /** Changes the ticket, unless it has been replaced or given up since the request began. */
  function revise(change: (held: Ticket) => Ticket | undefined): void {
    setTicket((held) => {
      if (!held || held.secret !== secret) return held;
      const next = change(held);
      if (recall<Ticket>(key)?.secret === secret) remember(key, next);
      return next;
    });
  }

  function endIfInvalid(error: unknown): void {
    if (!(error instanceof ApiError && error.code === "bad-ticket")) throw error;
    revise(({ fighter }) => void say({ text: fighter ? PLACE_GONE : NOT_LET_IN }));
  }

  async function askServer(): Promise<void> {
    if (!secret) return;
    try {
      const { name, fighter, lobby, pass } = await getSignup(link, secret);
      if (pass) remember(passKey, { secret: pass, name, fighter });
      revise((held) => ({ ...held, name, fighter }));
      setLobby(lobby);
    } catch (error) {
      // If the club was deleted, swallow the error, so that `coalesce` does not retry.
      if (!(error instanceof ApiError && error.code === "no-club")) endIfInvalid(error);
    }
  }

  const check = useMemo(() => coalesce(askServer, () => jitter(CHECK_PAUSE_MS)), [secret]);
  // The server is asked about the ticket again whenever `recheckKey` changes. Updates already show a queued fighter's
  // place, but only the server knows about a pending sign-up or the lobby's password. A result matters to those only if
  // it brings this viewer into the line-up, makes them seated or next, or empties the line-up.
  const present = live && lineup(live);
  const letIn = live && ticket && present?.has(fighterNamed(live, ticket.name)?.id ?? 0);
  const recheckKey = !place || called ? [lastOtherEdit, called, letIn, present?.size === 0].join() : "";
  useEffect(() => {
    if (live) check();
  }, [check, recheckKey, live?.epoch]);
  useEffect(() => {
    if (!called) setLobby(undefined);
  }, [called, lobby]);

  // A viewer's ticket ends with their turn. The server also gave them a pass, which proves that they were that fighter
  // tonight. If they are later entered in a tournament, use the stored pass as their ticket.
  useEffect(() => {
    const pass = !secret && recall<Ticket>(passKey);
    if (!pass || !live || !isEntrant(live, pass.fighter ?? 0)) return;
    remember(passKey, undefined);
    hold(pass);
    say(undefined);
  }, [secret, Boolean(live?.match.paused)]);

  function act(request: () => Promise<Answer<"edit">>, name?: string): void {
    if (busy) return;
    setBusy(true);
    say(undefined);
    request()
      .then(({ update }) => follower.accept(update), endIfInvalid)
      .catch((error: Error) => {
        const taken = error instanceof ApiError && error.code === "already-queued";
        say({ text: error.message, taken: taken ? name : undefined });
      })
      .finally(() => setBusy(false));
  }

  return {
    ticket,
    lobby: called ? lobby : undefined,
    busy,
    join: (name) =>
      act(async () => {
        const answer = await signUp(link, name);
        hold({ secret: answer.ticket, name });
        return answer;
      }, name),
    setAway: (away) => secret && act(() => updateSignup(link, secret, away)),
    leave: () =>
      secret &&
      act(async () => {
        const answer = await withdrawSignup(link, secret);
        revise(() => undefined);
        say({ text: "You have left the queue." });
        return answer;
      }),
  };
}
