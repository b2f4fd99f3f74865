import type { Answer } from "../club/contract/answers.ts";
import { type EditorCommand, editorOperations } from "../club/contract/operations.ts";
import { type ClubLink, requestJson } from "./request.ts";

/** Sends a command to the server. `key` is the idempotency key: a command sent again with the same key counts once. */
export function sendEdit(
  link: ClubLink,
  { type, input }: EditorCommand,
  key?: string,
  ageMs = 0,
): Promise<Answer<"edit">> {
  const { method, path } = editorOperations[type];
  const { id, night, ...body } = { id: undefined, night: "", ...input };
  return requestJson(link, path.replace("{id}", String(id)).replace("{night}", night), {
    method,
    key,
    expected: "update",
    ageSeconds: Math.max(0, Math.floor(ageMs / 1000)),
    body: Object.keys(body).length > 0 ? body : undefined,
  });
}

/** A random key. It avoids `crypto.randomUUID`, which is missing over plain HTTP, as on the host's local network. */
export function newIdempotencyKey(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(4)), (word) => word.toString(36)).join("-");
}
