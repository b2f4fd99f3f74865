import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { betweenNights } from "../../api/club/figures/nights.ts";
import { forgetClub, noteOpened } from "../browser/clubs.ts";
import { clubPath, pageKey, showsHistory, useAddress } from "./address.ts";
import { Announcer } from "./announcer.tsx";
import { useHistoryPages } from "./history/use-history-pages.ts";
import { LivePage } from "./live/live-page.tsx";
import { Masthead } from "./masthead.tsx";
import { useMember } from "./member/member.ts";
import { NoClubNotice } from "./notice.tsx";
import { useOver } from "./over.ts";
import { Call } from "./signup/call.tsx";
import { useSignup } from "./signup/signup.ts";
import { useTitle } from "./title.ts";
import type { View, Watching } from "./watch.ts";
import { WatchedContext } from "./watched.ts";

/**
 * Returns a ref for `<main>`, and moves the keyboard focus there after navigation to another page. Within a page, it
 * restores the focus if the browser drops it, as when a row of the standings moves.
 */
function useFocus(path: string): { current: HTMLElement | null } {
  const main = useRef<HTMLElement>(null);
  const shown = useRef(path);
  const focused = document.activeElement;
  useLayoutEffect(() => {
    const dropped = focused !== document.body && document.activeElement === document.body;
    const stays = path === shown.current && focused instanceof HTMLElement && focused.isConnected;
    if (dropped || path !== shown.current) (stays ? focused : main.current)?.focus({ preventScroll: true });
    shown.current = path;
  });
  return main;
}

/** The root component of a club's public pages. It shows the live page or a history page, according to the URL. */
export function ClubSite({ watching }: { watching: Watching }): JSX.Element {
  const [view, setView] = useState<View>({ status: "connecting" });
  useLayoutEffect(() => watching.listen(setView), [watching]);
  const { status, club, live } = view;
  const { slug } = watching.link;
  const gone = status === "gone";
  const title = gone ? undefined : club?.title;
  const path = useAddress();
  const main = useFocus(pageKey());
  const member = useMember(watching.link);
  const signup = useSignup(watching, view, member);
  const over = useOver(club);
  const historyPages = useHistoryPages(path.length > 0);
  const incomplete = club?.past !== undefined && showsHistory();
  useEffect(() => {
    if (incomplete) watching.follower.wake();
  }, [incomplete]);
  useTitle("club", title);
  useEffect(() => {
    if (gone) forgetClub(slug);
    else if (title) noteOpened({ slug, title });
  }, [slug, title, gone]);

  if (!club || !live || gone) {
    return (
      <main>
        <NoClubNotice status={status} />
      </main>
    );
  }
  const shown = over ? betweenNights(club) : club;
  const page = incomplete ? undefined : path[0] ? (
    historyPages?.historyPageAt(path, shown, over)
  ) : (
    <LivePage club={shown} over={over} signup={signup} member={member} />
  );
  return (
    <WatchedContext.Provider value={{ ...view, link: watching.link }}>
      <Call signup={signup} shown={club} live={live} />
      <Masthead club={club} over={over} view={view} section={path[0]} watching={watching} />
      <main ref={main} tabIndex={-1} class="page">
        {page ?? <NoClubNotice status={status} />}
      </main>
      <footer class="page colophon">
        <a href="/">Ringside</a>
        <a href={clubPath("edit")}>Host’s desk</a>
      </footer>
      <Announcer club={club} />
    </WatchedContext.Provider>
  );
}
