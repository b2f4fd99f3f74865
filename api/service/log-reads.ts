// The reads that are answered from the store's log: missed updates, and the backstage with its recent activity.

import type { Answer } from "../club/contract/answers.ts";
import { Refusal, refuse } from "../club/contract/refusal.ts";
import { withoutHiddenNames } from "../club/hiding/messages.ts";
import { backstageForEditors } from "../club/state/privacy.ts";
import type { Update } from "../club/state/schemas.ts";
import { english } from "../runtime/english.ts";
import { waitInLine } from "../runtime/time-slices.ts";
import type { StoredClub } from "../store/store.ts";
import { updateOf } from "./edits.ts";
import { type Editor, noClub, readClub, tokenEnded } from "./gate.ts";
import { buckets } from "./rate-limits.ts";
import type { Service } from "./service.ts";

export const MOST_UPDATES = 2000;
/**
 * How many log entries are read at a time, since one can be 256 KB. Reading stops at `MOST_CHARACTERS`, beyond which
 * fetching the whole club is cheaper.
 */
export const PAGE = 50;
export const MOST_CHARACTERS = 4 * 2 ** 20;
const ACTIVITY = 40;

const gone = refuse("updates-gone", "refusal.updatesGone");

/**
 * The updates from version `after` up to the stored version. Refuses if the log cannot supply them all, or if `epoch` or
 * `editedAt` shows that the caller's state belongs to another history.
 */
export async function updatesSince(
  service: Service,
  { club, editedAt: latest }: StoredClub,
  { epoch = club.epoch, after, editedAt }: { epoch?: string; after: number; editedAt?: string },
): Promise<Answer<"updates"> | Refusal> {
  const missed = club.version - after;
  if (epoch !== club.epoch || missed < 0 || missed > MOST_UPDATES) return gone;
  const updates: Update[] = [];
  let characters = 0;
  for (let reached = after; reached < club.version; reached += PAGE) {
    if (reached > after) await waitInLine();
    const limit = Math.min(PAGE, club.version - reached);
    const check = await service.store.check({ slug: club.slug, after: reached, limit });
    if (check?.epoch !== epoch) return gone;
    const usable = check.entries.filter(({ version, change }) => change && version <= reached + limit);
    characters += JSON.stringify(usable).length;
    if (usable.length < limit || characters > MOST_CHARACTERS) return gone;
    updates.push(...usable.map((entry) => updateOf(club, entry)));
  }
  const sameHistory = editedAt === undefined || editedAt === (updates[0] ? updates[0].follows : latest);
  return sameHistory && updates.every(({ patch }) => patch) ? { updates } : gone;
}

/** The backstage as an editor may see it, with a list of the latest edits. */
export async function readBackstage(service: Service, editor: Editor): Promise<Answer<"backstage"> | Refusal> {
  const { slug, credential, role } = editor;
  const stored =
    service.limits.payInMemory([buckets.editorReads(editor.address, slug)]) ?? (await readClub(service, slug));
  if (stored instanceof Refusal) return stored;
  const { epoch, version } = stored.club;
  const check = await service.store.check({
    slug,
    after: Math.max(0, version - ACTIVITY),
    limit: ACTIVITY,
    credential,
  });
  if (!check) return noClub;
  if (!check.isValid) return tokenEnded(service, credential);
  return {
    epoch,
    version,
    role,
    untrustedProxy: service.site.untrustedProxy,
    ...backstageForEditors(stored.club, english),
    activity: check.entries
      .map(({ version, at, author, summary }) => {
        const message = withoutHiddenNames(stored.club, summary);
        return { version, at, by: author, message, summary: english(message) };
      })
      .reverse(),
  };
}
