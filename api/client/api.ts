// One function for each API request, exported separately so that a bundle includes only those it calls. Each rejects
// with an ApiError.

import type { Answer, KeyRole } from "../club/contract/answers.ts";
import type { AskedDelay, ClubRead } from "../club/state/earlier.ts";
import type { Update } from "../club/state/schemas.ts";
import type { ClubSettings } from "../club/state/settings.ts";
import { type VersionMark, versionTag } from "../club/sync/version-tag.ts";
import { type ClubLink, jsonOf, requestJson, type Site, send, sendTo } from "./request.ts";

export interface NewClub extends Partial<Pick<ClubSettings, "rotation" | "wordFilter">> {
  title: string;
  password: string;
  slug?: string;
  createKey?: string;
}

export async function createClub(site: Site, body: NewClub): Promise<Answer<"created">> {
  return jsonOf(await send(site, "/api/clubs", { method: "POST", body }));
}

export function getClub(link: ClubLink, short?: boolean, delay?: AskedDelay): Promise<ClubRead> {
  return requestJson(link, (short ? "/live" : "") + (delay ? `?delay=${delay}` : ""), {
    timeoutMs: 90_000,
    expected: "epoch",
  });
}

export async function getUpdates(link: ClubLink, known: VersionMark, isDeskOrOverlay?: boolean): Promise<Update[]> {
  const query = `epoch=${known.epoch}&after=${known.version}&editedAt=${known.editedAt}`;
  const response = await sendTo(link, `/updates?${query}${isDeskOrOverlay ? "&audience=crew" : ""}`, {
    etag: `W/"${versionTag(known)}"`,
  });
  return response.status === 304 ? [] : (await jsonOf<Answer<"updates">>(response, "updates")).updates;
}

export function negotiate(link: ClubLink, isDeskOrOverlay: boolean): Promise<Answer<"socket">> {
  return requestJson(link, isDeskOrOverlay ? "/negotiate?audience=crew" : "/negotiate", { method: "POST" });
}

export function getViewers(link: ClubLink): Promise<Answer<"viewers">> {
  return requestJson(link, "/viewers");
}

export function getBackstage(link: ClubLink): Promise<Answer<"backstage">> {
  return requestJson(link, "/backstage", { expected: "epoch" });
}

export function getLobby(link: ClubLink): Promise<Answer<"lobby">> {
  return requestJson(link, "/lobby");
}

export function login(link: ClubLink, password: string): Promise<Answer<"token">> {
  return requestJson(link, "/login", { method: "POST", body: { password }, expected: "token" });
}

export async function logout(link: ClubLink): Promise<void> {
  await sendTo(link, "/logout", { method: "POST" });
}

export function changePassword(link: ClubLink, currentPassword: string, newPassword: string): Promise<Answer<"token">> {
  return requestJson(link, "/password", { method: "PUT", body: { currentPassword, newPassword } });
}

export async function deleteClub(link: ClubLink, password: string): Promise<void> {
  await sendTo(link, "", { method: "DELETE", body: { password } });
}

export function listKeys(link: ClubLink): Promise<Answer<"keys">> {
  return requestJson(link, "/keys");
}

export function createKey(link: ClubLink, label: string, role: KeyRole): Promise<Answer<"newKey">> {
  return requestJson(link, "/keys", { method: "POST", body: { label, role } });
}

export async function revokeKey(link: ClubLink, id: number): Promise<void> {
  await sendTo(link, `/keys/${id}`, { method: "DELETE" });
}
