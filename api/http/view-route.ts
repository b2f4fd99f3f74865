import { Refusal } from "../club/contract/refusal.ts";
import { publicClub } from "../club/state/privacy.ts";
import type { Club } from "../club/state/schemas.ts";
import { versionTag } from "../club/sync/version-tag.ts";
import { waitInLine } from "../runtime/time-slices.ts";
import { payForWork, readClub } from "../service/gate.ts";
import type { StoredClub } from "../store/store.ts";
import { jsonInSlices } from "./long-json.ts";
import { matchesEtag, Payload, Reply } from "./reply.ts";
import { type Call, type Input, type Route, type RouteSpec, readRoute } from "./route.ts";

type View<Result> = NoInfer<Result> | Payload | Refusal;

/**
 * A route that reads the public club. Its answer depends only on the club and the URL, so it has an ETag and is cached.
 */
export function viewRoute<Query, Result>(
  spec: Omit<RouteSpec<unknown, Query, Result>, "method" | "body"> & {
    /** If set, a browser saves the answer as a file with this extension. */
    download?: string;
    /** Leaves the build's id out of the ETag, so that followers can compute the ETag with `versionTag`. */
    etagWithoutBuild?: true;
    /**
     * The cost of computing the answer, in the units of read-work.ts. Needed where the cost grows with the club and
     * callers can avoid the cache by varying the request.
     */
    work?(club: Club, query: Query): number;
    /** Whatever else the answer depends on that can change without an edit, as text that is fit for an ETag. */
    changesWith?(stored: StoredClub, call: Call): string | Promise<string>;
    /** Runs at each read, cached or not. */
    onRead?(stored: StoredClub, call: Call & Input<unknown, Query>): Promise<void> | undefined;
  },
  view: (club: Club, call: Call & Input<unknown, Query>, stored: StoredClub) => View<Result> | Promise<View<Result>>,
): Route {
  return readRoute({ ...spec, method: "GET" }, async (call) => {
    const stored = await readClub(call.service, call.slug);
    if (stored instanceof Refusal) return stored;
    await spec.onRead?.(stored, call);
    const club = { ...publicClub(stored.club), editedAt: stored.editedAt };
    const varying = (await spec.changesWith?.(stored, call)) ?? "";
    // The ETag includes the build's id, or after an upgrade a browser would keep a cached response without new fields.
    const etag = `W/"${versionTag(club)}${varying}${spec.etagWithoutBuild ? "" : `-${call.build}`}"`;
    const headers = {
      etag,
      "ringside-build": call.build,
      "cache-control": "no-cache",
      ...(spec.download && { "content-disposition": `attachment; filename="${call.slug}.${spec.download}"` }),
    };
    if (matchesEtag(call.request, etag)) return new Reply(304, undefined, headers);

    const cacheKey = JSON.stringify([spec.name, call.slug, call.parameters, call.query]);
    const work = call.payloads.has(cacheKey, etag) ? 0 : (spec.work?.(club, call.query) ?? 0);
    const limited = work > 0 && payForWork(call.service, stored, call.caller, work);
    if (limited) return limited;
    const payload = await call.payloads.get(cacheKey, etag, async () => {
      if (work > 0) await waitInLine();
      const result = await view(club, call, stored);
      return result instanceof Refusal || result instanceof Payload ? result : jsonInSlices(result);
    });
    return payload instanceof Refusal ? payload : new Reply(200, payload, headers);
  });
}
