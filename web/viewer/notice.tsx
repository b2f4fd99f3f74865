import type { ComponentChildren, JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Status } from "../../api/client/follower.ts";
import { t } from "../browser/words.ts";
import { useTitle } from "./title.ts";

interface NoticeProps {
  title: string;
  children: ComponentChildren;
  onward?: [label: string, href: string];
}

/** A message that replaces a whole page, and says what to do next. */
export function Notice({ title, children, onward }: NoticeProps): JSX.Element {
  useTitle("page", title);
  return (
    <div class="notice">
      <span class="emblem" />
      <div role="status">
        <h1>{title}</h1>
        <p class="muted">{children}</p>
      </div>
      {onward && (
        <a class="button primary" href={onward[1]}>
          {onward[0]}
        </a>
      )}
    </div>
  );
}

export function NotFound({ onward = ["Go to the home page", "/"] }: Pick<NoticeProps, "onward">): JSX.Element {
  return (
    <Notice title="No such page" onward={onward}>
      Nothing is at this address. Check the link for a slip.
    </Notice>
  );
}

const LOADING_AFTER_MS = 300;

/** Appears only if loading takes a while. Usually the club is there at once, and drawing this first would delay it. */
function Loading(): JSX.Element | null {
  const [slow, setSlow] = useState(false);
  useEffect(() => {
    const timer = setTimeout(setSlow, LOADING_AFTER_MS, true);
    return () => clearTimeout(timer);
  }, []);
  return slow ? <Notice title="Taking your seat">Loading the club…</Notice> : null;
}

/** Explains why there is no club to show. */
export function NoClubNotice({ status }: { status: Status }): JSX.Element {
  switch (status) {
    case "gone":
      return (
        <Notice title="No such club" onward={["Start a club", "/"]}>
          No club has this address: it may have been deleted. Check the link with your host.
        </Notice>
      );
    case "waking":
      return (
        <Notice title="Waking the database">
          It sleeps between fight nights and can take a minute to start. The club will appear by itself.
        </Notice>
      );
    case "used-up":
      return <Notice title="Off for the month">{t("status.usedUp")}</Notice>;
    case "reconnecting":
      return (
        <Notice title="Out of touch">
          The server cannot be reached. Check your connection; this page keeps trying.
        </Notice>
      );
    default:
      return <Loading />;
  }
}
