import { accessRows } from "../records.ts";
import { type Access, type AccessChange, type Credential, retention } from "../store.ts";
import type { Database } from "./database.ts";
import { clearPicks } from "./picks.ts";
import { clearRows } from "./rows.ts";

const VALID_CREDENTIALS = `
  FROM credential JOIN club ON club.slug = credential.club AND club.password_version = credential.password_version
  WHERE club.slug = :slug`;

export function isValid(db: Database, slug: string, hash: string | undefined): boolean {
  return (
    hash === undefined ||
    db.row(`SELECT 1 AS found ${VALID_CREDENTIALS} AND hash = :hash`, { slug, hash }) !== undefined
  );
}

export function readAccess(db: Database, slug: string): Access | undefined {
  const club = db.row("SELECT * FROM club WHERE slug = :slug", { slug });
  if (!club) return undefined;
  return accessRows.parse({
    club,
    credentials: db.rows(`SELECT id, hash, role, label, at ${VALID_CREDENTIALS} ORDER BY at, id`, { slug }),
    addresses: db.rows("SELECT address FROM known_address WHERE club = :slug", { slug }),
  });
}

export function addCredential(db: Database, slug: string, credential: Credential, address: string | undefined): void {
  db.run(
    `INSERT INTO credential (club, hash, id, role, label, password_version, at)
     SELECT slug, :hash, :id, :role, :label, password_version, :at FROM club WHERE slug = :slug`,
    { slug, ...credential },
  );
  // Keep only the newest logins. The one just added is always kept, even if the clock has been put back.
  db.run(
    `DELETE FROM credential WHERE :role = 'owner' AND club = :slug AND hash IN (
       SELECT hash FROM credential WHERE club = :slug AND role = 'owner' AND hash <> :hash
       ORDER BY at DESC LIMIT -1 OFFSET ${retention.logins - 1})`,
    { slug, ...credential },
  );
  if (address === undefined) return;
  db.run("REPLACE INTO known_address (club, address, at) VALUES (:slug, :address, :at)", {
    slug,
    address,
    at: credential.at,
  });
  db.run(
    `DELETE FROM known_address WHERE club = :slug AND address IN (
       SELECT address FROM known_address WHERE club = :slug AND address <> :address
       ORDER BY at DESC LIMIT -1 OFFSET ${retention.addresses - 1})`,
    { slug, address },
  );
}

function deleteClub(db: Database, slug: string): void {
  clearRows(db, slug);
  clearPicks(db, slug);
  db.run("DELETE FROM update_log WHERE club = :slug", { slug });
  db.run("DELETE FROM credential WHERE club = :slug", { slug });
  db.run("DELETE FROM known_address WHERE club = :slug", { slug });
  db.run("UPDATE club SET deleted = 1, settings = '{}', current_match = '{}', last_press = 'null' WHERE slug = :slug", {
    slug,
  });
}

export function changeAccess(db: Database, change: AccessChange): boolean {
  const { slug, epoch, passwordVersion, passwordHash, add, remove } = change;
  const unchanged = db.row(
    `SELECT 1 AS found FROM club
     WHERE slug = :slug AND epoch = :epoch AND password_version = :passwordVersion AND NOT deleted`,
    { slug, epoch, passwordVersion },
  );
  if (!unchanged || !isValid(db, slug, change.by)) return false;
  if (passwordHash) {
    db.run(
      "UPDATE club SET password_hash = :passwordHash, password_version = password_version + 1 WHERE slug = :slug",
      { slug, passwordHash },
    );
    db.run("DELETE FROM credential WHERE club = :slug", { slug });
  }
  if (add) addCredential(db, slug, add, change.address);
  if (remove) db.run("DELETE FROM credential WHERE club = :slug AND hash = :remove", { slug, remove });
  if (change.deleteClub) deleteClub(db, slug);
  return true;
}
