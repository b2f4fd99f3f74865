import type { Answer } from "../club/contract/answers.ts";
import type { FileFault } from "../club/contract/imports.ts";
import type { RefusalCode } from "../club/contract/refusal.ts";
import type { Message } from "../club/messages/message.ts";

export interface Site {
  origin: string;
  fetch?: typeof fetch;
}

export interface ClubLink extends Site {
  slug: string;
  /** An editor's token, or a viewer's ticket. */
  token?: string;
}

/** A failed request: the server's refusal, or the code "offline" with status 0 if the server was not reached. */
export class ApiError extends Error {
  /** The error as a key and values, for a page to translate. `message` is its English text. */
  readonly reason: Message;
  readonly fault?: FileFault;

  constructor(
    readonly status: number,
    readonly code: RefusalCode | "offline",
    { detail, message, fault }: Pick<Answer<"problem">, "detail" | "fault"> & { message?: Message },
    readonly retryAfterMs: number = 0,
  ) {
    super(detail);
    // Keep the English text as a fallback, since a newer server may use a key that this page's catalogue lacks.
    this.reason = { key: null, ...message, english: detail };
    this.fault = fault;
  }

  /** Whether the same request may succeed later. If it was an edit, the server may also have applied it already. */
  get retryable(): boolean {
    return this.code === "offline" || this.status === 429 || this.status >= 500;
  }
}

export interface RequestOptions {
  method?: string;
  /** A request body to send as JSON. */
  body?: object;
  /** A request body to send as raw bytes. */
  file?: Blob | Uint8Array<ArrayBuffer>;
  token?: string;
  key?: string;
  ageSeconds?: number;
  etag?: string;
  timeoutMs?: number;
}

const offline = (): ApiError =>
  new ApiError(0, "offline", { detail: "The server cannot be reached. Check the connection." });

async function errorIn(response: Response): Promise<ApiError> {
  const problem: (Answer<"problem"> & { code: RefusalCode }) | undefined = await response.json().catch(() => undefined);
  // A body without a `code` is a proxy's or a tunnel's error page, so treat the server as unreachable.
  if (!problem?.code) return offline();
  return new ApiError(response.status, problem.code, problem, Number(response.headers.get("retry-after")) * 1000 || 0);
}

/** Prefers `AbortSignal.timeout`, whose timer does not keep a Node process alive. Safari lacks it before version 16. */
function abortAfter(ms: number): AbortSignal {
  const controller = new AbortController();
  const signal = AbortSignal.timeout?.(ms);
  if (!signal) setTimeout(() => controller.abort(), ms);
  return signal ?? controller.signal;
}

/** Resolves with the response if it is a success or a 304. Otherwise rejects with an ApiError. */
export async function send(site: Site, path: string, options: RequestOptions = {}): Promise<Response> {
  const { method = "GET", body, file, token, key, ageSeconds, etag, timeoutMs = 20_000 } = options;
  // Node's fetch can miss a connection that is closed just as it opens. The event loop would then be empty, and the
  // `ringside` command would exit silently before the timeout. This timer keeps the process alive.
  const keepAlive = setTimeout(() => undefined, timeoutMs + 1000);
  const response = await (site.fetch ?? fetch)(site.origin + path, {
    method,
    headers: {
      ...(body && { "content-type": "application/json" }),
      ...(token && { authorization: `Bearer ${token}` }),
      ...(key && { "idempotency-key": key }),
      ...(ageSeconds && { "ringside-age": String(ageSeconds) }),
      ...(etag && { "if-none-match": etag }),
    },
    body: body ? JSON.stringify(body) : file,
    signal: abortAfter(timeoutMs),
  }).catch(() => undefined);
  clearTimeout(keepAlive);
  if (!response) throw offline();
  if (response.ok || response.status === 304) return response;
  throw await errorIn(response);
}

/**
 * Reads a response's JSON. It is not validated, because the server takes its types from the same schemas. But a Wi-Fi
 * login page or a proxy may answer 200 in the server's place, so an answer without the `expected` field counts as offline.
 */
export async function jsonOf<T>(response: Response, expected?: keyof T): Promise<T> {
  const answer: T | undefined = await response.json().catch(() => undefined);
  if (!answer || (expected && answer[expected] === undefined)) throw offline();
  return answer;
}

export async function bytesOf(response: Response): Promise<Uint8Array<ArrayBuffer>> {
  const buffer = await response.arrayBuffer().catch(() => Promise.reject(offline()));
  return new Uint8Array(buffer);
}

export function sendTo(link: ClubLink, path: string, options: RequestOptions = {}): Promise<Response> {
  return send(link, `/api/clubs/${encodeURIComponent(link.slug)}${path}`, { token: link.token, ...options });
}

export async function requestJson<T>(
  link: ClubLink,
  path: string,
  options: RequestOptions & { expected?: keyof NoInfer<T> } = {},
): Promise<T> {
  return jsonOf(await sendTo(link, path, options), options.expected);
}
