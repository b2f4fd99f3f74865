// The requests about picks that desks and overlays make. Each rejects with an ApiError.
import type { Answer } from "../club/contract/answers.ts";
import { type ClubLink, requestJson } from "./request.ts";

/** Picks are open for less than a minute, so it is better to ask again than to wait long for an answer. */
const timeoutMs = 5000;

/** The top of the pickers' table. `night` is a night's id, or undefined for all time. */
export interface TableQuery {
  night: number | "current" | undefined;
  limit: number;
}

const queryOf = ({ night, limit }: TableQuery): string => `limit=${limit}${night ? `&night=${night}` : ""}`;

export function getPicks(link: ClubLink): Promise<Answer<"picks">> {
  return requestJson(link, "/picks", { timeoutMs, expected: "counts" });
}

export function getPickStandings(link: ClubLink, query: TableQuery): Promise<Answer<"pickStandings">> {
  return requestJson(link, `/picks/standings?${queryOf(query)}`, { timeoutMs, expected: "standings" });
}

export function getPickers(link: ClubLink, query: TableQuery): Promise<Answer<"pickers">> {
  return requestJson(link, `/pickers?${queryOf(query)}`, { expected: "pickers" });
}

export interface RelayedPick {
  user: string;
  login?: string;
  /** The user's name in chat. */
  name: string;
  /** What they typed after "!pick". */
  choice: string;
}

export function relayPicks(link: ClubLink, picks: RelayedPick[]): Promise<Answer<"relayedPicks">> {
  return requestJson(link, "/picks/chat", { method: "POST", body: { picks }, timeoutMs, expected: "outcomes" });
}
