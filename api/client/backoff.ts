import type { ApiError } from "./request.ts";

const FIRST_MS = 500;
const LONGEST_MS = 10_000;

/** A random wait between half of `ms` and all of it, so that viewers do not all retry at the same moment. */
export function jitter(ms: number): number {
  return ms * (0.5 + Math.random() / 2);
}

export function backoff(failures: number): number {
  return jitter(Math.min(LONGEST_MS, FIRST_MS * 2 ** failures));
}

/**
 * How long to wait before repeating a failed request: the backoff, or the server's Retry-After if that is longer.
 * `outdated` means that there was a reason to try again while the request was under way, as when the network came back.
 * A "used-up" answer may then be out of date already, so its many minutes are not waited out.
 */
export function retryDelay(failures: number, error: ApiError | undefined, outdated: boolean): number {
  return Math.max(backoff(failures), !error || (outdated && error.code === "used-up") ? 0 : error.retryAfterMs);
}
