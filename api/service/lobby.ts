// The lobby's password is encrypted with a key derived from the club's MAC key, so that no log entry, undo step or
// backup has it as plain text.

import { createCipheriv, createDecipheriv, createHmac } from "node:crypto";
import type { Answer } from "../club/contract/answers.ts";
import { Refusal } from "../club/contract/refusal.ts";
import { turnOf } from "../club/figures/bracket/order.ts";
import { isNightOver } from "../club/figures/nights.ts";
import { waitOf } from "../club/figures/pace.ts";
import { isAway } from "../club/figures/queue.ts";
import { seatOf } from "../club/rules/lineup.ts";
import type { Club } from "../club/state/schemas.ts";
import type { StoredClub } from "../store/store.ts";
import { checkToken, type Editor, readClub } from "./gate.ts";
import type { Service } from "./service.ts";

const CIPHER = "aes-256-ctr";
const IV_BYTES = 16;

const derived = (macKey: string, purpose: string): Buffer => createHmac("sha256", macKey).update(purpose).digest();

/** Encrypts the lobby's password. The result is deterministic, so setting the same password again changes nothing. */
export function seal(macKey: string, text: string): string {
  const iv = derived(macKey, `lobby iv ${text}`).subarray(0, IV_BYTES);
  const cipher = createCipheriv(CIPHER, derived(macKey, "lobby key"), iv);
  return Buffer.concat([iv, cipher.update(text), cipher.final()]).toString("base64url");
}

function lobbyOf({ club, macKey }: StoredClub): string | undefined {
  const [row] = club.backstage.lobby;
  if (!row) return undefined;
  const bytes = Buffer.from(row.sealed, "base64url");
  const decipher = createDecipheriv(CIPHER, derived(macKey, "lobby key"), bytes.subarray(0, IV_BYTES));
  return Buffer.concat([decipher.update(bytes.subarray(IV_BYTES)), decipher.final()]).toString();
}

function isUpOrNext(club: Club, fighter: number, now: number): boolean {
  if (isNightOver(club, now)) return false;
  const turn = turnOf(club, fighter);
  if (turn) return turn.ahead <= 1;
  const next = !isAway(club, fighter) && waitOf(club, fighter)?.next;
  return Boolean(next || seatOf(club.match, fighter));
}

/** The lobby's password for a fighter, who gets it only while they are seated or next. */
export function lobbyFor(stored: StoredClub, fighter: number, now: number): string | undefined {
  return isUpOrNext(stored.club, fighter, now) ? lobbyOf(stored) : undefined;
}

export async function readLobby(service: Service, editor: Editor): Promise<Answer<"lobby"> | Refusal> {
  const stored = (await checkToken(service, editor)) ?? (await readClub(service, editor.slug));
  return stored instanceof Refusal ? stored : { text: lobbyOf(stored) ?? null };
}
