import type { Answer } from "../club/contract/answers.ts";
import type { ImportOptions, Preview } from "../club/contract/imports.ts";
import { bytesOf, type ClubLink, requestJson, sendTo } from "./request.ts";

/** Long enough to send the largest file over a slow connection while the database wakes up. */
const TIMEOUT_MS = 230_000;

type Bytes = Blob | Uint8Array<ArrayBuffer>;

/** `key` is the idempotency key: an import that is sent again with the same key counts once. */
export interface ImportRequest extends ImportOptions {
  dryRun?: boolean;
  key?: string;
}

/** Imports an .xlsx, CSV, TSV or export.json file. A refusal's `fault` names the bad row and the option to fix it. */
export function importFile(link: ClubLink, file: Bytes, options: ImportRequest & { dryRun: true }): Promise<Preview>;
export function importFile(
  link: ClubLink,
  file: Bytes,
  options?: ImportRequest & { dryRun?: false },
): Promise<Answer<"imported">>;
export function importFile(link: ClubLink, file: Bytes, options: ImportRequest): Promise<Preview | Answer<"imported">>;
export function importFile(link: ClubLink, file: Bytes, { key, ...options }: ImportRequest = {}): Promise<unknown> {
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  const query = new URLSearchParams(given.map(([name, value]) => [name, String(value)]));
  return requestJson(link, `/import?${query}`, { method: "POST", file, key, timeoutMs: TIMEOUT_MS });
}

/**
 * Downloads a club's export. It returns bytes, because decoding them would drop the byte-order mark that Excel needs.
 */
export async function exportClub(link: ClubLink, format: "csv" | "json"): Promise<Uint8Array<ArrayBuffer>> {
  return bytesOf(await sendTo(link, `/export.${format}`, { timeoutMs: TIMEOUT_MS }));
}

/** Downloads the owner's export.json, which also has the blocked and hidden names. */
export async function exportWithBlocks(owner: ClubLink): Promise<Uint8Array<ArrayBuffer>> {
  return bytesOf(await sendTo(owner, "/owner/export.json", { timeoutMs: TIMEOUT_MS }));
}
