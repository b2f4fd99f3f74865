// An "offer" is a notice above the desk's match panel. It points out a likely problem, or that the night seems to be
// finished, and has a button that deals with it. At most one is shown at a time, and usually none.

import { signal, useSignal } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { useEffect } from "preact/hooks";
import { isProvisional } from "../../../api/client/provisional-ids.ts";
import type { EditorCommand } from "../../../api/club/contract/operations.ts";
import { latestBracket } from "../../../api/club/figures/bracket/bracket.ts";
import { championOf } from "../../../api/club/figures/bracket/placings.ts";
import { IDLE_MS, isNightOver, roundsTonight, tonight } from "../../../api/club/figures/nights.ts";
import { futureTimeIn, isImpossible } from "../../../api/club/rules/clock.ts";
import { lineup } from "../../../api/club/rules/lineup.ts";
import { desertedSet, misjudgedSet } from "../../../api/club/rules/repairs.ts";
import type { FullClub } from "../../../api/club/state/backstage.ts";
import { nameOf } from "../../../api/club/state/roster.ts";
import type { Round } from "../../../api/club/state/schemas.ts";
import { stageIn } from "../../../api/club/wording/stages.ts";
import { guarded } from "../../browser/double-press.ts";
import { rich } from "../../browser/rich.ts";
import { serverNow } from "../../browser/server.ts";
import { recall, remember } from "../../browser/storage.ts";
import { t } from "../../browser/words.ts";
import { Moment } from "../../parts/moment.tsx";
import { Name } from "../../parts/name.tsx";
import { IconButton } from "../controls/icon.tsx";
import { followed } from "../state/live.ts";
import { press } from "../state/press.ts";
import { slug } from "../state/session.ts";
import { seatWasLeft } from "./late-presses.ts";

const MINUTE_MS = 60_000;

/** The id of the round, set or tournament whose offer the editor dismissed. */
const declined = signal(recall<number>(`declined:${slug}`));

interface Props {
  repairs: [label: string, command: EditorCommand][];
  /** The id to remember if the editor dismisses the offer. Without one it cannot be dismissed. */
  about?: number;
  children: ComponentChildren;
}

function Repairs({ repairs, about, children }: Props): JSX.Element {
  function decline(): void {
    declined.value = about;
    remember(`declined:${slug}`, about);
  }
  return (
    <div class="notice offer" role="status">
      <p>{children}</p>
      <div class="buttons">
        {repairs.map(([label, command], index) => (
          <button
            key={label}
            type="button"
            class={index === 0 ? "primary" : undefined}
            onClick={guarded(label, () => press(command))}
          >
            {label}
          </button>
        ))}
        {about && <IconButton shape="cross" label="Leave it" onClick={decline} />}
      </div>
    </div>
  );
}

const pauseBefore = (round: Round, index: number, rounds: Round[]): boolean =>
  Date.parse(round.at) - Date.parse(rounds[index - 1]?.at ?? round.at) > IDLE_MS;

/**
 * The offer to fix timestamps that lie in the future. It checks the club as the server sent it, because edits that are
 * still in the outbox are dated by this device's clock.
 */
function clockOffer(): JSX.Element | null {
  const [club, now] = [followed.value, new Date(serverNow()).toISOString()];
  const latest = club && futureTimeIn(club, now);
  if (!latest) return null;
  const label = t("desk.moveDatesBack", { rounds: club.rounds.filter(({ at }) => at > now).length });
  const written = (at: string): JSX.Element => <b>{new Date(at).toLocaleString()}</b>;
  return (
    <Repairs repairs={isImpossible(now) ? [] : [[label, { type: "moveDatesBack", input: {} }]]}>
      {rich("desk.clockBehind", { now: written(now), latest: written(latest) })}
    </Repairs>
  );
}

export function Offer({ club }: { club: FullClub }): JSX.Element | null {
  const minutes = useSignal(0);
  useEffect(() => {
    const timer = setInterval(() => minutes.value++, MINUTE_MS);
    return () => clearInterval(timer);
  }, []);
  // Reading the signal renders this again every minute, so that a desk left open notices when the night goes idle.
  void minutes.value;
  const clockNotice = clockOffer();
  if (clockNotice || tonight(club).endedAt) return clockNotice;

  const rounds = roundsTonight(club);
  const [last, queued] = [rounds.at(-1), lineup(club).size > 0];
  // Offer a new night if this one has gone idle. Measure from the last round if there is one, because queueing fighters
  // counts as activity, and would make the offer vanish while the host fills the queue.
  const stale = last ? serverNow() - Date.parse(last.at) > IDLE_MS : queued && isNightOver(club, serverNow());
  if (stale) {
    const repairs: Props["repairs"] = [["Start a new night", { type: "startNight", input: { clear: true } }]];
    if (queued) repairs.push(["Start with this queue", { type: "startNight", input: {} }]);
    return (
      <Repairs repairs={repairs}>
        This is still the night of <Moment at={tonight(club).at} />.
      </Repairs>
    );
  }
  const bracket = latestBracket(club);
  // Announce a tournament's champion only until the next round is played.
  const champion = bracket && last && stageIn(club, last.set ?? 0) && championOf(bracket);
  if (champion && bracket.id !== declined.value) {
    return (
      <Repairs about={bracket.id} repairs={[["End the night", { type: "endNight", input: {} }]]}>
        <Name>{nameOf(club, champion)}</Name> has won the tournament. The seats and the queue are as you left them.
      </Repairs>
    );
  }
  const set = misjudgedSet(club);
  if (set && set.id !== declined.value) {
    return (
      <Repairs about={set.id} repairs={[["Put the seats right", { type: "correctSeats", input: {} }]]}>
        A correction has changed how the last set ended.
      </Repairs>
    );
  }
  const deserted = seatWasLeft(club) && desertedSet(club);
  if (deserted && deserted.set.id !== declined.value) {
    return (
      <Repairs about={deserted.set.id} repairs={[["Count it as a forfeit", { type: "awardSet", input: {} }]]}>
        <Name>{nameOf(club, deserted.set[deserted.leaver])}</Name> left in the middle of the set.
      </Repairs>
    );
  }
  const first = rounds.findLast(pauseBefore);
  if (!first || first.id === declined.value || isProvisional(first.id)) return null;
  return (
    <Repairs about={first.id} repairs={[["Make them a new night", { type: "startNight", input: { from: first.id } }]]}>
      The rounds since <Moment at={first.at} /> are counted with an earlier night.
    </Repairs>
  );
}
