import { onTestFinished, vi } from "vitest";
import { Follower } from "../../api/client/follower.ts";
import { publicClub } from "../../api/club/state/privacy.ts";
import { versionTag } from "../../api/club/sync/version-tag.ts";
import { aRing } from "../club/ring.ts";

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const DESK = { isDeskOrOverlay: true };
export const CREATED_AT = "2026-03-01T20:00:00.000Z";

export const pass = (ms = 0) => vi.advanceTimersByTimeAsync(ms);
const refusal = (status, code, headers) => Response.json({ code, detail: code }, { status, headers });

/** A follower of a fake server, whose network the test controls. The caller must install fake timers. */
export async function aFollower(conditions = {}, listeners = {}) {
  const world = { ring: aRing(), updates: [], requests: [], seen: [], sockets: true, pongs: true, ...conditions };
  const editedAt = (version) => world.updates[version - 1]?.editedAt ?? CREATED_AT;
  const stored = () => ({ ...publicClub(world.ring.club), editedAt: editedAt(world.ring.club.version) });
  let edits = 0;
  world.edit = (winner = "Ana") => {
    const { club, change } = world.ring.beat(winner, "Bo");
    const { slug, epoch, version } = club;
    const times = {
      editedAt: new Date(Date.parse(CREATED_AT) + ++edits).toISOString(),
      follows: editedAt(version - 1),
    };
    world.updates.push({ club: slug, epoch, version, ...times, patch: change.patch });
    return world.updates.at(-1);
  };
  /** Goes back to the club as it was created, under the same epoch. */
  world.useOldCopy = () => Object.assign(world, { ring: aRing(), updates: [] });
  world.deliver = (data, from = "group") =>
    world.socket.message(JSON.stringify({ type: "message", from, dataType: "json", data }));
  world.reads = () => world.requests.filter(({ route }) => route !== "negotiate");

  async function fetch(url, { headers }) {
    const { pathname, searchParams } = new URL(url);
    const route = pathname.split("/")[4] ?? "state";
    const { club } = world.ring;
    world.requests.push({ route, at: Date.now(), etag: headers["if-none-match"] });
    if (world.down) throw new TypeError("fetch failed");
    if (route === "negotiate") return Response.json({ url: "ws://make-believe" });
    if (world.portal) return Response.json({ captive: true });
    if (world.refusal) return refusal(...world.refusal);
    if (route === "state") {
      const state = Response.json(stored());
      await world.slowState;
      return state;
    }
    const after = Number(searchParams.get("after"));
    const isKnown = searchParams.get("epoch") === club.epoch && searchParams.get("editedAt") === editedAt(after);
    if (world.updatesGone || !isKnown) return refusal(410, "updates-gone");
    if (headers["if-none-match"] === `W/"${versionTag(stored())}"`) return new Response(null, { status: 304 });
    return Response.json({ updates: world.updates.slice(after) });
  }
  function openSocket(_url, _protocol, on) {
    world.socket = on;
    setTimeout(
      () => (world.sockets ? on.message('{"type":"system","event":"connected"}') : on.close()),
      world.connectMs ?? 50,
    );
    return { send: () => world.pongs && on.message('{"type":"pong"}'), close() {} };
  }
  const link = () => ({ origin: "http://make-believe", slug: "burg", fetch });
  const follower = new Follower({
    link,
    openSocket,
    onChange: ({ version }) => world.seen.push(version),
    ...listeners,
  });
  onTestFinished(() => follower.stop());
  await pass(100);
  return { world, follower, stored };
}
