import { z } from "zod";
import { accessRows } from "../records.ts";
import { type Access, type AccessChange, type Credential, retention } from "../store.ts";
import type { Database } from "./database.ts";
import { unavailable } from "./failures.ts";
import { LOCK_CLUB, steadyRead } from "./locking.ts";
import { ascii, flag, type Parameters, text, whole } from "./parameters.ts";
import { CLEAR_PICKS } from "./picks.ts";
import { CLEAR_ROWS } from "./rows.ts";

const VALID_CREDENTIALS = `
  FROM credential JOIN club ON club.slug = credential.club AND club.password_version = credential.password_version
  WHERE club.slug = @slug`;

/** A SQL condition: `@credential` is valid, or is null. */
export const IS_VALID = `(@credential IS NULL OR EXISTS (SELECT 1 ${VALID_CREDENTIALS} AND hash = @credential))`;

export const ADD_CREDENTIAL = `
  DELETE FROM credential WHERE @role = 'owner' AND club = @slug AND role = 'owner' AND hash NOT IN (
    SELECT TOP (${retention.logins - 1}) hash FROM credential WHERE club = @slug AND role = 'owner' ORDER BY at DESC);
  INSERT INTO credential (club, hash, id, role, label, password_version, at)
  SELECT slug, @hash, @id, @role, @label, password_version, @at FROM club WHERE slug = @slug;
  IF @address IS NOT NULL
  BEGIN
    DELETE FROM known_address WHERE club = @slug AND address NOT IN (
      SELECT TOP (${retention.addresses - 1}) address FROM known_address
      WHERE club = @slug AND address <> @address ORDER BY at DESC);
    INSERT INTO known_address (club, address, at) VALUES (@slug, @address, @at);
  END;`;

export function credentialParameters(credential: Credential | undefined, address: string | undefined): Parameters {
  return {
    hash: ascii(credential?.hash),
    id: whole(credential?.id),
    role: ascii(credential?.role),
    label: text(credential?.label),
    at: ascii(credential?.at),
    address: ascii(address),
  };
}

const accessOf = steadyRead(
  "epoch, password_version, deleted",
  `SELECT epoch, version, deleted, password_hash, password_version, mac_key FROM club WHERE slug = @slug;
   SELECT id, hash, role, label, at ${VALID_CREDENTIALS} ORDER BY at, id;
   SELECT address FROM known_address WHERE club = @slug;`,
);

export async function readAccess(db: Database, slug: string): Promise<Access | undefined> {
  const [[club] = [], credentials, addresses] = await accessOf(db, { slug: ascii(slug) });
  return club ? accessRows.parse({ club, credentials, addresses }) : undefined;
}

/**
 * A SQL condition for retries: the club already looks as this `AccessChange` would leave it. The hashes are salted or
 * random, so only an earlier attempt at the same change can have written them.
 */
const ALREADY_MADE = `
  EXISTS (
    SELECT 1 FROM club
    WHERE slug = @slug AND epoch = @epoch AND deleted = @delete_club
      AND (password_hash = @password_hash OR (@password_hash IS NULL AND password_version = @password_version)))
  AND (@hash IS NULL OR EXISTS (SELECT 1 FROM credential WHERE club = @slug AND hash = @hash))
  AND NOT EXISTS (SELECT 1 FROM credential WHERE club = @slug AND hash = @remove)`;

const AS_SEEN = `
  EXISTS (
    SELECT 1 FROM club WHERE slug = @slug AND epoch = @epoch AND password_version = @password_version AND deleted = 0)
  AND ${IS_VALID}`;

const CHANGE_ACCESS = `
  BEGIN TRANSACTION;
  ${LOCK_CLUB}
  IF @again = 1 AND ${ALREADY_MADE}
  BEGIN
    ROLLBACK;
    SELECT 'made' AS outcome;
    RETURN;
  END;
  IF NOT (${AS_SEEN})
  BEGIN
    ROLLBACK;
    SELECT CASE WHEN @again = 1 THEN 'unknown' ELSE 'refused' END AS outcome;
    RETURN;
  END;
  IF @password_hash IS NOT NULL
  BEGIN
    UPDATE club SET password_hash = @password_hash, password_version = password_version + 1 WHERE slug = @slug;
    DELETE FROM credential WHERE club = @slug;
  END;
  IF @hash IS NOT NULL
  BEGIN
    ${ADD_CREDENTIAL}
  END;
  DELETE FROM credential WHERE club = @slug AND hash = @remove;
  IF @delete_club = 1
  BEGIN
    ${CLEAR_ROWS}
    ${CLEAR_PICKS}
    DELETE FROM update_log WHERE club = @slug;
    DELETE FROM credential WHERE club = @slug;
    DELETE FROM known_address WHERE club = @slug;
    UPDATE club SET deleted = 1, settings = '{}', current_match = '{}', last_press = 'null' WHERE slug = @slug;
  END;
  COMMIT;
  SELECT 'made' AS outcome;`;

const outcomeResults = z.tuple([z.tuple([z.object({ outcome: z.enum(["made", "refused", "unknown"]) })])]);

export async function changeAccess(db: Database, change: AccessChange): Promise<boolean> {
  const results = await db.run(CHANGE_ACCESS, {
    slug: ascii(change.slug),
    epoch: ascii(change.epoch),
    password_version: whole(change.passwordVersion),
    credential: ascii(change.by),
    password_hash: ascii(change.passwordHash),
    remove: ascii(change.remove),
    delete_club: flag(change.deleteClub),
    ...credentialParameters(change.add, change.address),
  });
  const [[{ outcome }]] = outcomeResults.parse(results);
  // After a retry, the first attempt may have been refused, or may have succeeded and then been overwritten. Throw,
  // because returning false would claim that it was refused.
  if (outcome === "unknown") throw unavailable(new Error("A change of access lost its answer, and was overtaken."));
  return outcome === "made";
}
