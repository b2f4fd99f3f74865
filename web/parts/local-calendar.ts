import type { Calendar } from "../../api/club/figures/search.ts";
import { isBareDate } from "../../api/club/wording/dates.ts";
import { dayOf } from "./moment.tsx";

const twoDigits = (value: number): string => String(value).padStart(2, "0");

/** Dates as a page's rows show them: in this device's time zone and language. */
export const localCalendar: Calendar = {
  isoDay(at) {
    if (isBareDate(at)) return at.slice(0, 10);
    const date = new Date(at);
    return `${date.getFullYear()}-${twoDigits(date.getMonth() + 1)}-${twoDigits(date.getDate())}`;
  },
  shown: dayOf,
};
