import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import { minutesOf, type QueueWait } from "../../../api/club/figures/pace.ts";
import type { Club } from "../../../api/club/state/schemas.ts";
import { guarded } from "../../browser/double-press.ts";
import { recall, remember } from "../../browser/storage.ts";
import { t } from "../../browser/words.ts";
import { Name } from "../../parts/name.tsx";
import { allowSound, askToNotify, mayAskToNotify } from "./alarm.ts";
import type { Signup } from "./signup.ts";
import "./signup.css";

interface PanelProps {
  club: Club;
  over: boolean;
  signup: Signup;
}

function estimate(club: Club, wait: QueueWait | undefined): string {
  if (club.match.paused) return "The queue moves again after the tournament.";
  if (!wait || wait.ms === null) return "The wait can be estimated after a few rounds.";
  return `About ${minutesOf(wait.ms)} min at tonight’s pace.`;
}

function standing(club: Club, { stage, wait }: Signup): [headline: string, detail: string] {
  switch (stage) {
    case "pending":
      return ["Waiting to be let in", "Only the host sees your name until then."];
    case "early":
      return ["Waiting for the next night", "Nobody is fighting now. You are in line for when the host begins."];
    case "away":
      return ["You are away", "You keep your place, and are passed over until you are back."];
    case "queued":
    case "next":
      return [`Number ${wait?.place} in line`, estimate(club, wait)];
    default:
      return ["In the ring", "Good luck."];
  }
}

/** The buttons to step away and to leave. In the middle of a set either one forfeits it, so they ask first. */
function OwnButtons({ signup }: { signup: Signup }): JSX.Element {
  const { stage, busy, midSet } = signup;
  const [asking, setAsking] = useState<{ goAhead(): void }>();
  const ask = (goAhead: () => void) => (): void => (midSet ? setAsking({ goAhead }) : goAhead());
  if (asking && midSet) {
    const close = (): void => setAsking(undefined);
    const forfeit = (): void => {
      close();
      asking.goAhead();
    };
    return (
      <>
        <p class="signup-message" role="alert">
          {t("live.wouldForfeit")}
        </p>
        <button type="button" class="primary" onClick={close}>
          {t("live.fightOn")}
        </button>
        <button type="button" onClick={guarded("forfeit", forfeit)}>
          {t("live.forfeit")}
        </button>
      </>
    );
  }
  return (
    <>
      {stage !== "pending" && (
        <button type="button" aria-disabled={busy} onClick={ask(() => signup.setAway(stage !== "away"))}>
          {stage === "away" ? "I’m back" : "Step away"}
        </button>
      )}
      <button type="button" aria-disabled={busy} onClick={ask(signup.leave)}>
        Leave
      </button>
    </>
  );
}

function Place({ club, signup }: PanelProps): JSX.Element {
  const { stage, name = "", words, linked, asked, busy } = signup;
  const [mayAsk, setMayAsk] = useState(mayAskToNotify);
  const [headline, detail] = words ?? standing(club, signup);
  const ask = (): void => void askToNotify().then(() => setMayAsk(mayAskToNotify()));
  const isOwn = linked || stage === "pending";
  return (
    <>
      <header>
        <h2>Your place</h2>
        <span class="one-line">
          <Name>{name}</Name>
        </span>
      </header>
      <div>
        <p class="figure-value" role="status">
          {headline}
        </p>
        <p class="muted">{detail}</p>
      </div>
      <div class="signup-row">
        {isOwn && !words && <OwnButtons signup={signup} />}
        {!isOwn && (
          <button
            type="button"
            onClick={() => {
              signup.markAsMe(undefined);
              if (asked) signup.leave();
            }}
          >
            That’s not me
          </button>
        )}
        {mayAsk && (
          <button type="button" onClick={ask}>
            Notify me
          </button>
        )}
      </div>
      {!isOwn &&
        (asked ? (
          <p class="muted">{t("live.askedForLink")}</p>
        ) : (
          <button type="button" aria-disabled={busy} onClick={() => signup.send(name)}>
            Ask the host for the lobby’s password
          </button>
        ))}
    </>
  );
}

function JoinForm({ club, over, signup }: PanelProps): JSX.Element {
  const [typed, setName] = useState<string>();
  const name = typed ?? signup.name ?? recall<string>("name") ?? "";
  const [touched, setTouched] = useState(false);
  const closed = club.signups === "closed";

  function join(event: Event): void {
    event.preventDefault();
    allowSound();
    remember("name", name);
    signup.join(name);
  }
  return (
    <>
      <h2>{closed ? "Sign-ups are closed" : over ? "Want a fight next time?" : "Want a fight?"}</h2>
      {/* Once used, the form stays when sign-ups close, so that the focus and the typed name are not lost. */}
      {(!closed || touched) && (
        <form class="signup-row" onSubmit={join}>
          <input
            aria-label="Your name"
            placeholder="Your name"
            dir="auto"
            autocomplete="nickname"
            required
            value={name}
            onFocus={() => setTouched(true)}
            onInput={({ currentTarget }) => setName(currentTarget.value)}
          />
          <button type="submit" class="primary" aria-disabled={signup.busy} disabled={closed}>
            Join the queue
          </button>
        </form>
      )}
      {closed && <p class="muted">Only the host adds names to the queue.</p>}
      {club.signups === "approve" && <p class="muted">The host lets each name in.</p>}
    </>
  );
}

export function SignupPanel(props: PanelProps & { children: ComponentChildren }): JSX.Element {
  const { club, signup, children } = props;
  const { stage, message, namesake } = signup;
  return (
    <section class="panel signup" aria-label="Sign-up" data-closed={stage === "out" && club.signups === "closed"}>
      {stage === "out" ? <JoinForm {...props} /> : <Place {...props} />}
      {message && (
        // If the message quotes the name that the viewer typed, tell the browser not to translate it.
        <p class="signup-message" role="alert" translate={!namesake}>
          {message}
        </p>
      )}
      {namesake && stage === "out" && (
        <button type="button" onClick={() => signup.markAsMe(namesake)}>
          That’s me
        </button>
      )}
      {children}
    </section>
  );
}
