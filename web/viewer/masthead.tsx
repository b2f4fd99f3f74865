import type { JSX } from "preact";
import { limits } from "../../api/club/state/limits.ts";
import type { Club } from "../../api/club/state/schemas.ts";
import { t } from "../browser/words.ts";
import { LiveMark } from "../parts/live-mark.tsx";
import { Name } from "../parts/name.tsx";
import { clubPath } from "./address.ts";
import type { View, Watching } from "./watch.ts";
import { duration } from "./wording.ts";

const SECTIONS = [["Now"], ["Nights", "nights"], ["Rounds", "rounds"]];
const DELAYS = [3, 5, 10, 15, 20, 30, 45, 60, 90, 120, 180, 300, 600, limits.delaySeconds];

interface MastheadProps {
  club: Club;
  over: boolean;
  view: View;
  section?: string;
  watching: Watching;
}

function DelayChoice({ club, view, watching }: Omit<MastheadProps, "over" | "section">): JSX.Element {
  // While the host sets no delay, the host's choice and the viewer's own "Off" are the same, so only one is offered.
  const own = club.delay ? view.ownDelay : view.ownDelay || undefined;
  return (
    <label class="delay" title="Holds results back to match the stream, so that nothing is spoiled">
      Delay
      <select
        value={own ?? ""}
        onChange={({ currentTarget: { value } }) => watching.setOwnDelay(value ? Number(value) : undefined)}
      >
        <optgroup label="Set by the host">
          <option value="">{club.delay ? duration(club.delay) : "Off"}</option>
        </optgroup>
        <optgroup label="Your own">
          {club.delay > 0 && <option value={0}>Off</option>}
          {DELAYS.map((seconds) => (
            <option key={seconds} value={seconds}>
              {duration(seconds)}
            </option>
          ))}
        </optgroup>
      </select>
    </label>
  );
}

export function Masthead({ club, over, view, section, watching }: MastheadProps): JSX.Element {
  const { status } = view;
  const inTouch = status === "live" || status === "polling";
  return (
    <header class="masthead">
      <div class="page">
        <div class="masthead-title">
          <span class="emblem" />
          <h1>
            <Name>{club.title}</Name>
          </h1>
          {over && inTouch ? (
            <span class="live-mark off-air" role="status">
              Off air
            </span>
          ) : (
            <LiveMark status={status} />
          )}
        </div>
        <nav aria-label="Club">
          {SECTIONS.map(([label, ...path]) => (
            <a key={label} href={clubPath(...path)} aria-current={path[0] === section ? "page" : undefined}>
              {label}
            </a>
          ))}
        </nav>
        <DelayChoice club={club} view={view} watching={watching} />
      </div>
      {status === "reconnecting" && (
        <p class="outage">Out of touch. This is the last score heard; it will catch up by itself.</p>
      )}
      {status === "waking" && <p class="outage">The database is waking up. This page will catch up by itself.</p>}
      {status === "used-up" && <p class="outage">{t("status.usedUp")}</p>}
      {status === "resting" && (
        <p class="outage">
          Nothing has happened for half an hour.{" "}
          <button type="button" onClick={() => watching.follower.wake()}>
            Look again
          </button>
        </p>
      )}
    </header>
  );
}
