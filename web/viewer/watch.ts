import { Delay } from "../../api/client/delay.ts";
import type { Follower, Status } from "../../api/client/follower.ts";
import type { ClubLink } from "../../api/client/request.ts";
import type { Club } from "../../api/club/state/schemas.ts";
import { followInPage, oncePerFrame } from "../browser/follow.ts";
import { noteActivity, reloadIfQuiet } from "../browser/reload.ts";
import { pageFetch } from "../browser/server.ts";
import { recall, remember } from "../browser/storage.ts";
import { showsHistory } from "./address.ts";
import { turn } from "./signup/alarm.ts";

export interface View {
  status: Status;
  /** The club as held back by the stream's delay. */
  club?: Club;
  /** The club with no delay. Use it only for the viewer's own place in the queue. */
  live?: Club;
  /**
   * The time of the latest edit that changed neither the rounds nor the seats. Such an edit may have
   * changed a sign-up or the lobby's password, so `useSignup` asks the server again when this changes.
   */
  lastOtherEdit?: string;
  /** The viewer's own delay in seconds. Undefined when the host's setting applies. */
  ownDelay?: number;
}

export interface Watching {
  link: ClubLink;
  follower: Follower;
  setOwnDelay(seconds: number | undefined): void;
  /** Sets the function that receives the view. It is called at once, and then at most once for each animation frame. */
  listen(listener: (view: View) => void): void;
}

/** Starts the viewer page's follower. Its listener gets the club both live and held back by the stream's delay. */
export function watch(slug: string): Watching {
  let view: View = { status: "connecting", ownDelay: recall(`delay:${slug}`) };
  let show: ((view: View) => void) | undefined;
  const change = (fields: Partial<View>): void => {
    view = { ...view, ...fields };
    show?.(view);
  };

  const delay = new Delay((club) => {
    if (club.version !== view.club?.version) noteActivity();
    change({ club, live: follower.club });
  });
  delay.setOwn(view.ownDelay);
  // Do not reload for a new build while the viewer has a place in the line-up. After a reload, the browser would mute
  // the alert for their turn until their next click.
  const fetchInPage = pageFetch(() => turn.awaited || reloadIfQuiet());
  const link: ClubLink = {
    origin: location.origin,
    slug,
    async fetch(url, init) {
      const response = await fetchInPage(url, init);
      delay.readClock(response.headers.get("date"));
      return response;
    },
  };
  const follower: Follower = followInPage({
    link: () => link,
    short: () => !showsHistory(),
    delay: () => view.ownDelay ?? "club",
    onChange(club, update, earlier) {
      if (!update?.patch?.rounds && !update?.patch?.match) change({ lastOtherEdit: club.editedAt });
      delay.take(club, update, earlier);
    },
    onStatus: (status) => change({ status }),
  });
  // Close the socket while the page is in the back/forward cache, because viewers are counted by their sockets.
  addEventListener("pagehide", () => follower.suspend());
  addEventListener("pageshow", ({ persisted }) => persisted && follower.resume());

  return {
    link,
    follower,
    setOwnDelay(ownDelay) {
      remember(`delay:${slug}`, ownDelay);
      change({ ownDelay });
      delay.setOwn(ownDelay);
      follower.wake();
    },
    listen(listener) {
      show = oncePerFrame(listener);
      listener(view);
    },
  };
}
