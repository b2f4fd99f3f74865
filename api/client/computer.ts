// The API requests that the "This computer" page makes. Each rejects with an ApiError.
import type { Answer } from "../club/contract/answers.ts";
import type { ClubSummary, ComputerView } from "../club/contract/computer.ts";
import type { TunnelKind } from "../club/contract/sharing.ts";
import { jsonOf, type RequestOptions, type Site, send } from "./request.ts";

export interface ComputerLink extends Site {
  secret?: string;
}

/** The page's URL. The secret goes in the fragment, which a browser never sends, so it appears in no server's log. */
export function computerPage({ origin, secret }: ComputerLink): string {
  return `${origin}/computer#${secret}`;
}

function call(link: ComputerLink, method: string, path: string, more?: RequestOptions): Promise<Response> {
  return send(link, `/api/computer${path}`, { method, token: link.secret, ...more });
}

export async function getComputer(link: ComputerLink, timeoutMs?: number): Promise<ComputerView> {
  return jsonOf(await call(link, "GET", "", { timeoutMs }));
}

export async function startSharing(link: ComputerLink, kind?: TunnelKind): Promise<void> {
  await call(link, "PUT", "/sharing", { body: { kind } });
}

export async function stopSharing(link: ComputerLink): Promise<void> {
  await call(link, "DELETE", "/sharing");
}

export async function resetPassword(link: ComputerLink, slug: string, password: string): Promise<Answer<"token">> {
  return jsonOf(await call(link, "PUT", `/clubs/${slug}/password`, { body: { password } }));
}

export async function backUpNow(link: ComputerLink): Promise<void> {
  await call(link, "POST", "/snapshots", { timeoutMs: 300_000 });
}

export async function clubsInSnapshot(link: ComputerLink, name: string): Promise<ClubSummary[]> {
  return jsonOf(await call(link, "GET", `/snapshots/${name}`));
}

export async function restoreClub(link: ComputerLink, name: string, slug: string): Promise<void> {
  await call(link, "POST", `/snapshots/${name}/${slug}`, { timeoutMs: 300_000 });
}

export async function quit(link: ComputerLink): Promise<void> {
  await call(link, "POST", "/quit");
}
