import type { JSX } from "preact";
import { isBareDate } from "../../api/club/wording/dates.ts";

/** Makes its formatter at the first call. A slow phone needs a tenth of a second for that, which must not delay the score. */
function lazyFormat(options: Intl.DateTimeFormatOptions): (date: Date) => string {
  let formatter: Intl.DateTimeFormat | undefined;
  return (date) => {
    formatter ??= new Intl.DateTimeFormat(undefined, options);
    return formatter.format(date);
  };
}

const clock = lazyFormat({ timeStyle: "short" });
const calendar = lazyFormat({ dateStyle: "medium" });
const bareDates = lazyFormat({ dateStyle: "medium", timeZone: "UTC" });
const RECENT_MS = 18 * 60 * 60_000;

export function dayOf(at: string): string {
  return (isBareDate(at) ? bareDates : calendar)(new Date(at));
}

/** A timestamp: the time of day if it is recent, even across midnight, and otherwise the date. */
export function Moment({ at }: { at: string | number }): JSX.Element {
  const date = new Date(at);
  const iso = date.toISOString();
  const recent = !isBareDate(iso) && Math.abs(Date.now() - date.getTime()) < RECENT_MS;
  return <time dateTime={iso}>{recent ? clock(date) : dayOf(iso)}</time>;
}
