import type { JSX } from "preact";
import { placesIn, waitingIn } from "../../../api/club/figures/queue.ts";
import { setsFoughtTonight } from "../../../api/club/figures/sets.ts";
import { nameOf } from "../../../api/club/state/roster.ts";
import type { Club } from "../../../api/club/state/schemas.ts";
import { t } from "../../browser/words.ts";
import { FighterLabel } from "../fighter-label.tsx";
import { FighterLink } from "../fighter-link.tsx";
import { pageOf } from "../pager.tsx";
import type { Signup } from "../signup/signup.ts";

const PAGE = 20;

/**
 * The button with which a viewer marks a queued fighter as themselves, or takes that back. "That's me" and "Not me" are
 * one element, so that it keeps the focus when it toggles.
 */
function Claim({ club, id, signup }: { club: Club; id: number; signup: Signup }): JSX.Element | null {
  const mine = signup.fighter === id;
  if (mine ? signup.linked || signup.asked : signup.stage !== "out") return null;
  const words = mine ? "Not me" : "That’s me";
  return (
    <button
      type="button"
      class="claim"
      aria-label={`${words}: ${nameOf(club, id)}`}
      onClick={() => signup.markAsMe(mine ? undefined : id)}
    >
      {words}
    </button>
  );
}

export function Queue({ club, over, signup }: { club: Club; over: boolean; signup: Signup }): JSX.Element {
  const waiting = waitingIn(club).length;
  const fought = over ? undefined : setsFoughtTonight(club);
  const { rows, pager } = pageOf(placesIn(club), PAGE, "queue", "the queue");
  return (
    <section class="panel" aria-label="Queue">
      <header>
        <h2>{over ? "Queue for the next night" : club.match.paused ? "Queue, after the tournament" : "Queue"}</h2>
        {waiting > 0 && <span class="muted">{waiting} waiting</span>}
      </header>
      {rows.length === 0 && <p class="empty">The queue is empty.</p>}
      <ol class="queue">
        {rows.map(({ fighter, excluded, place }) => {
          const sets = fought?.get(fighter);
          return (
            <li key={fighter} data-away={excluded}>
              <span class="rank">{excluded ? "–" : place}</span>
              <span class="result">
                <FighterLink club={club} id={fighter} />
                <span class="particulars">
                  <FighterLabel club={club} id={fighter} />
                  {sets && <span>{t("live.setsFought", { sets })}</span>}
                </span>
              </span>
              {excluded && <span class="tag">away</span>}
              {signup.fighter === fighter && <span class="tag hot">you</span>}
              <Claim club={club} id={fighter} signup={signup} />
            </li>
          );
        })}
      </ol>
      {pager}
    </section>
  );
}
