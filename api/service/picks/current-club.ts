import { Refusal } from "../../club/contract/refusal.ts";
import { message } from "../../club/messages/message.ts";
import type { StoredClub } from "../../store/store.ts";
import { readClub } from "../gate.ts";
import type { Service } from "../service.ts";

/** Each conflict means that an edit was committed while `work` ran. */
const MOST_CONFLICTS = 50;

/**
 * Runs `work` on a club, and again on the latest version for as long as it answers "conflict". `first` is a copy to try
 * first, which may be out of date.
 */
export async function onCurrentClub<Result>(
  service: Service,
  slug: string,
  first: StoredClub | undefined,
  work: (stored: StoredClub) => Promise<Result | "conflict">,
): Promise<Result | Refusal> {
  for (let attempt = 0; attempt < MOST_CONFLICTS; attempt++) {
    const stored = (attempt === 0 && first) || (await readClub(service, slug));
    const result = stored instanceof Refusal ? stored : await work(stored);
    if (result !== "conflict") return result;
  }
  return new Refusal("busy", message("refusal.tooManyRaces"), 1);
}
