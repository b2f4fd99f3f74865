import type { Calendar } from "../../api/club/figures/search.ts";
import { isBareDate } from "../../api/club/wording/dates.ts";
import { dayOf } from "./moment.tsx";

/** Dates as a page's rows show them: in this device's time zone and language. */
export const localCalendar: Calendar = {
  isoDay(at) {
    const date = new Date(at);
    const offsetMs = isBareDate(at) ? 0 : date.getTimezoneOffset() * 60_000;
    return new Date(date.getTime() - offsetMs).toISOString().slice(0, 10);
  },
  shown: dayOf,
};
