// The requests that a viewer makes for themselves. `link.token` is a member's secret, or a ticket.
import type { Answer } from "../club/contract/answers.ts";
import { viewerOperations } from "../club/contract/viewer-operations.ts";
import { type ClubLink, requestJson, sendTo } from "./request.ts";

export function signUp(link: ClubLink, name: string): Promise<Answer<"ticket">> {
  const { method, path } = viewerOperations.signUp;
  return requestJson(link, path, { method, body: { name }, expected: "update" });
}

export function getSignup(link: ClubLink): Promise<Answer<"signup">> {
  return requestJson(link, "/ticket", { expected: "name" });
}

export function updateSignup(link: ClubLink, excluded: boolean): Promise<Answer<"edit">> {
  const { method, path } = viewerOperations.updateSignup;
  return requestJson(link, path, { method, body: { excluded }, expected: "update" });
}

export function withdrawSignup(link: ClubLink): Promise<Answer<"edit">> {
  const { method, path } = viewerOperations.withdrawSignup;
  return requestJson(link, path, { method, expected: "update" });
}

export function getMe(link: ClubLink): Promise<Answer<"me">> {
  return requestJson(link, "/me");
}

export function nameMe(link: ClubLink, name: string): Promise<Answer<"me">> {
  return requestJson(link, "/me", { method: "PATCH", body: { name }, expected: "name" });
}

export async function forgetMe(link: ClubLink): Promise<void> {
  await sendTo(link, "/me", { method: "DELETE" });
}

export function pick(link: ClubLink, set: number, fighter: number): Promise<Answer<"picked">> {
  return requestJson(link, "/picks", { method: "PUT", body: { set, fighter }, expected: "counts" });
}

export function getBestPickers(link: ClubLink, night: number, limit: number): Promise<Answer<"pickStandings">> {
  return requestJson(link, `/picks/standings?night=${night}&limit=${limit}`, { expected: "standings" });
}
