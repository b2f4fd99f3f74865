// Admin actions for the person who runs the server, which need no club password. They write straight to the store,
// where running server instances see the change.
import type { Answer } from "../club/contract/answers.ts";
import type { SavedBlock } from "../club/contract/imports.ts";
import { Refusal, refuse } from "../club/contract/refusal.ts";
import { decide } from "../club/rules/decide.ts";
import type { FullClub } from "../club/state/backstage.ts";
import type { Access, AccessChange, Store } from "../store/store.ts";
import { Passwords } from "./passwords.ts";
import { mintToken, newEpoch, OWNER } from "./tokens.ts";

async function forceAccessChange(
  store: Store,
  slug: string,
  fieldsFor: (access: Access) => Partial<AccessChange>,
): Promise<Refusal | undefined> {
  // The loop repeats only if the owner changed the password between the read and the write.
  while (true) {
    const access = await store.readAccess(slug);
    if (!access || access.deleted) return refuse("no-club", "refusal.noSuchSlug", { slug });
    const { epoch, passwordVersion } = access;
    if (await store.changeAccess({ slug, epoch, passwordVersion, ...fieldsFor(access) })) return undefined;
  }
}

/** Deletes a club. As when the owner deletes it, a new club can reuse the slug only with the old club's password. */
export function removeClub(store: Store, slug: string): Promise<Refusal | undefined> {
  return forceAccessChange(store, slug, () => ({ deleteClub: true }));
}

/** Sets a new password. This revokes all the club's logins and keys, and ends any lockout for wrong passwords. */
export async function resetPassword(
  store: Store,
  slug: string,
  password: string,
  passwords: Passwords = new Passwords(),
): Promise<Refusal | undefined> {
  const passwordHash = await passwords.hash(password);
  return forceAccessChange(store, slug, () => ({ passwordHash }));
}

/** Creates an owner's login token for a club, without checking its password. */
export async function logInAsOwner(store: Store, slug: string, at: string): Promise<Answer<"token"> | Refusal> {
  let token = "";
  const refusal = await forceAccessChange(store, slug, ({ macKey }) => {
    const minted = mintToken(macKey, "owner", OWNER, at);
    token = minted.token;
    return { add: minted.credential };
  });
  return refusal ?? { token };
}

/** A club from a backup, with the blocks that were made since. A restore must never put a hidden name back on air. */
export function withLaterBlocks(club: FullClub, blocked: SavedBlock[], now: string): FullClub {
  if (blocked.length === 0) return club;
  const decision = decide(club, { type: "keepBlocks", input: { blocked } }, now);
  if (decision instanceof Refusal) throw new Error(`The blocks of ${club.slug} were refused: ${decision.code}`);
  // This is part of the restore, and no edit in the club's log, so the version stays.
  return { ...decision.club, version: club.version };
}

/**
 * Gives every club a new epoch and revokes all tokens. A restored database would otherwise reuse version numbers that
 * followers have seen, and accept tokens that were revoked after the backup.
 */
export function afterRestore(store: Store): Promise<void> {
  return store.renewEpochs(newEpoch());
}
