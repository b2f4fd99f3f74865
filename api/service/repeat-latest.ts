// Rebroadcasts a club's latest update, so that viewers who missed it catch up without polling. There is no server
// timer: a desk's or an overlay's poll triggers the rebroadcast. Followers that already have the update ignore it.
import type { StoredClub } from "../store/store.ts";
import { updateOf } from "./edits.ts";
import { announce } from "./live.ts";
import type { Log, Service } from "./service.ts";

/** The least time between a club's last published update and a rebroadcast. Web PubSub bills every message. */
const QUIET_MS = 25_000;
/** Anyone can claim to be an overlay, so the rebroadcasts of one update are capped. */
const MOST_REPEATS = 60;

export async function repeatLatest(service: Service, { club, editedAt }: StoredClub, log: Log): Promise<void> {
  const { slug, epoch, version } = club;
  const last = service.announced.get(slug);
  const same = last?.epoch === epoch && last.version === version;
  const repeats = same ? last.repeats + 1 : 1;
  if ((last && Math.abs(service.now() - last.at) < QUIET_MS) || repeats > MOST_REPEATS) return;
  // Recorded before the store is read, so that polls which arrive together cause one rebroadcast.
  service.announced.set(slug, { epoch, version, at: service.now(), repeats });
  const check = await service.store.check({ slug, after: version - 1, limit: 1 });
  // Do not rebroadcast if there is a newer version. That one is being published already, and its edit may have hidden a
  // name that this update contains.
  if (check?.epoch !== epoch || check.version !== version) return;
  const entry = check.entries[0] ?? { version, at: editedAt, made: null, change: null };
  await announce(service, updateOf(club, entry), log, repeats);
}
