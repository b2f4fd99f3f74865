import { createHash, createHmac, randomBytes, randomInt, timingSafeEqual } from "node:crypto";
import { type Role, roleSchema } from "../club/contract/answers.ts";
import { type Refusal, refuse } from "../club/contract/refusal.ts";
import type { Identity } from "../club/members/links.ts";
import type { Credential } from "../store/store.ts";

/** The name on the credential of every login by password. It is shown as the author of that login's edits. */
export const OWNER = "Owner";

export function randomText(bytes: number): string {
  return randomBytes(bytes).toString("base64url");
}

export function newEpoch(): string {
  return randomBytes(6).toString("hex");
}

/** A random id, low enough that a counter starting from it has a billion ids left below SQL's largest INT. */
export function randomId(): number {
  return randomInt(100_000_000, 1_000_000_000);
}

export function digest(text: string): string {
  return createHash("sha256").update(text).digest("base64url");
}

export function mac(macKey: string, text: string): string {
  return createHmac("sha256", macKey).update(text).digest("base64url").slice(0, 22);
}

export function sameSecret(x: string, y: string): boolean {
  return timingSafeEqual(Buffer.from(digest(x)), Buffer.from(digest(y)));
}

/** A keyed hash of an IP address. This club can recognise a caller by it, and no other club can. */
export function addressTag(macKey: string, address: string): string {
  return mac(macKey, `address ${address}`);
}

/**
 * Makes a token, of the form `role.random.mac`, and its credential. The MAC shows that this club issued the token; only
 * the store knows whether it has been revoked.
 */
export function mintToken(
  macKey: string,
  role: Role,
  label: string,
  at: string,
): { token: string; credential: Credential } {
  const claim = `${role}.${randomText(24)}`;
  const token = `${claim}.${mac(macKey, claim)}`;
  return { token, credential: { id: randomId(), hash: digest(token), role, label, at } };
}

export function roleOf(macKey: string, token: string): Role | undefined {
  const [role, random] = token.split(".", 2);
  const claim = `${role}.${random}`;
  return sameSecret(token, `${claim}.${mac(macKey, claim)}`) ? roleSchema.safeParse(role).data : undefined;
}

export const MEMBER_PREFIX = "member.";

/** The member who holds a token of the form `member.SECRET`. Any well-formed secret is a member, known or not. */
export function memberWith(token: string | undefined): Identity | Refusal {
  if (token && /^member\.[\w.~-]{32,256}$/.test(token)) return { ticket: digest(token) };
  return refuse(token ? "bad-token" : "no-token", "refusal.badMember");
}
