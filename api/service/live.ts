// The service's calls to the publisher. None touches SQL, and a failure is logged and reported, never thrown.

import type { Answer } from "../club/contract/answers.ts";
import { Refusal } from "../club/contract/refusal.ts";
import { message } from "../club/messages/message.ts";
import type { Update } from "../club/state/schemas.ts";
import type { Publisher } from "../live/publisher.ts";
import type { Log, Service } from "./service.ts";

/** The largest update that is published with its patch. Web PubSub bills each recipient per 2 KB, envelope included. */
const MOST_BYTES = 1850;

/** Publishes a committed update. Returns false if publishing failed; followers then fetch the update by themselves. */
export async function announce(service: Service, update: Update, log: Log, repeats = 0): Promise<boolean> {
  const { patch: _, follows: __, ...versionAlone } = update;
  try {
    await service.publisher.publish(Buffer.byteLength(JSON.stringify(update)) > MOST_BYTES ? versionAlone : update);
    service.announced.set(update.club, { epoch: update.epoch, version: update.version, at: service.now(), repeats });
    return true;
  } catch (cause) {
    // Forget what was last published, so that the next poll by a desk or an overlay publishes the update again.
    service.announced.delete(update.club);
    log.error(`Version ${update.version} of ${update.club} is saved, but could not be published.`, cause);
    return false;
  }
}

function outage(cause: unknown, log: Log): Refusal {
  log.error("The live service did not answer.", cause);
  return new Refusal("unavailable", message("refusal.noLiveUpdates"), 5);
}

export function negotiate(
  service: Service,
  request: Parameters<Publisher["negotiate"]>[0],
  log: Log,
): Promise<Answer<"socket"> | Refusal> {
  return service.publisher.negotiate(request).then(
    (url) => ({ url }),
    (cause) => outage(cause, log),
  );
}

export function countViewers(service: Service, slug: string, log: Log): Promise<Answer<"viewers"> | Refusal> {
  return service.publisher.countViewers(slug).then(
    (viewers) => ({ viewers }),
    (cause) => outage(cause, log),
  );
}
