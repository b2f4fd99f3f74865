import { z } from "zod";
import type { MessageKey } from "../../club/messages/message.ts";
import { withBackstage } from "../../club/rules/rule.ts";
import { type Ledger, pay } from "../buckets.ts";
import { headRow, logCutoff, logRow, summaryRow } from "../records.ts";
import {
  type Access,
  type Charge,
  type Check,
  type CheckQuery,
  type Commit,
  type NewClub,
  retention,
  type Store,
  type StoredClub,
  type Throttled,
} from "../store.ts";
import { assembleClub, clubColumns, firstChange } from "../tables.ts";
import { addCredential, changeAccess, isValid, readAccess } from "./access.ts";
import { Database } from "./database.ts";
import { type CopiedPicks, copyPicks, pickStoreOn, replacePicks } from "./picks.ts";
import { clearRows, readRows, writeRows } from "./rows.ts";

const HEAD = "SELECT epoch, version FROM club WHERE slug = :slug AND NOT deleted";
const BY_KEY = "SELECT * FROM update_log WHERE club = :slug AND request_key = :key";
// Built once, because building a schema takes longer than the query that it parses.
const [maybeHead, maybeEntry, entries] = [headRow.optional(), logRow.optional(), logRow.array()];
const bucketRow = z.object({ full_at: z.number() }).optional();

function createClub(db: Database, { club, passwordHash, macKey, owner, address, replaces }: NewClub): boolean {
  const { slug, epoch, version } = club;
  const holder = readAccess(db, slug);
  if (holder && !(holder.deleted && holder.epoch === replaces)) return holder.epoch === epoch;
  db.run(
    `REPLACE INTO club (slug, epoch, version, edited_at, deleted, password_hash, password_version, mac_key,
                        next_id, settings, current_match, last_press)
     VALUES (:slug, :epoch, :version, :at, 0, :passwordHash, 1, :macKey, :next_id, :settings, :current_match, :last_press)`,
    { slug, epoch, version, at: owner.at, passwordHash, macKey, ...clubColumns(club) },
  );
  writeRows(db, slug, firstChange(club));
  addCredential(db, slug, owner, address);
  return true;
}

function load(db: Database, slug: string): StoredClub | undefined {
  const club = db.row("SELECT * FROM club WHERE slug = :slug AND NOT deleted", { slug });
  return club ? assembleClub(club, readRows(db, slug)) : undefined;
}

function check(db: Database, { slug, after, limit, credential, key }: CheckQuery): Check | undefined {
  const head = maybeHead.parse(db.row(HEAD, { slug }));
  if (!head) return undefined;
  const since = "SELECT * FROM update_log WHERE club = :slug AND version > :after ORDER BY version LIMIT :limit";
  return {
    ...head,
    entries: head.version > after ? entries.parse(db.rows(since, { slug, after, limit })) : [],
    isValid: isValid(db, slug, credential),
    earlier: key === undefined ? undefined : maybeEntry.parse(db.row(BY_KEY, { slug, key })),
  };
}

function spend(db: Database, charges: Charge[], now: number): "paid" | Throttled {
  const ledger: Ledger = {
    get: (name) => bucketRow.parse(db.row("SELECT full_at FROM bucket WHERE name = :name", { name }))?.full_at,
    set: (name, fullAt) => db.run("REPLACE INTO bucket (name, full_at) VALUES (:name, :fullAt)", { name, fullAt }),
  };
  const result = pay(ledger, charges, now);
  if (result === "paid" && charges.length > 0) {
    db.run(
      `DELETE FROM bucket WHERE name IN (SELECT name FROM bucket WHERE full_at <= :now LIMIT ${retention.pruneBatch})`,
      { now },
    );
  }
  return result;
}

function logEdit(db: Database, { club: { slug, version }, entry, credential }: Commit): void {
  db.run(
    `INSERT INTO update_log (club, version, at, request_key, fingerprint, author, message, made, change)
     VALUES (:slug, :version, :at, :key, :fingerprint,
             COALESCE(:author, (SELECT label FROM credential WHERE club = :slug AND hash = :credential)),
             :summary, :made, :change)`,
    {
      ...entry,
      slug,
      version,
      author: entry.author ?? null,
      credential: credential ?? null,
      summary: JSON.stringify(entry.summary),
      change: entry.change && JSON.stringify(entry.change),
    },
  );
  db.run(
    `DELETE FROM update_log WHERE rowid IN (SELECT rowid FROM update_log WHERE at < :cutoff LIMIT ${retention.pruneBatch})`,
    { cutoff: logCutoff(entry.at) },
  );
}

function commit(db: Database, edit: Commit): "committed" | "conflict" | Throttled {
  const { club, entry } = edit;
  const { slug, epoch, version } = club;
  const head = maybeHead.parse(db.row(HEAD, { slug }));
  if (head?.epoch !== epoch || head.version !== version - 1) return "conflict";
  if (!isValid(db, slug, edit.credential) || db.row(BY_KEY, { slug, key: entry.key })) return "conflict";
  const payment = spend(db, edit.charges, Date.parse(entry.at));
  if (payment !== "paid") return payment;

  db.run(
    `UPDATE club SET version = :version, edited_at = :at, next_id = :next_id, settings = :settings,
                     current_match = :current_match, last_press = :last_press
     WHERE slug = :slug`,
    { slug, version, at: entry.at, ...clubColumns(club) },
  );
  writeRows(db, slug, edit.change);
  logEdit(db, edit);
  return "committed";
}

export function isImport({ entry: { summary } }: Commit): boolean {
  const imports: MessageKey[] = ["edit.importedRounds", "edit.importedClub"];
  return imports.some((key) => key === summary.key);
}

function renewEpochs(db: Database, epoch: string): void {
  db.run("UPDATE club SET epoch = :epoch", { epoch });
  db.run("DELETE FROM credential");
}

export const SUMMARIES = `
  SELECT slug, settings, edited_at, (SELECT COUNT(*) FROM round WHERE round.club = slug) AS rounds
  FROM club WHERE NOT deleted ORDER BY slug`;

/** A club read from another database, such as a snapshot, in order to restore it. */
export interface ClubCopy extends StoredClub, Pick<Access, "passwordHash"> {
  picks: CopiedPicks;
}

function copyClub(db: Database, slug: string): ClubCopy | undefined {
  const [stored, access] = [load(db, slug), readAccess(db, slug)];
  return stored && access && { ...stored, passwordHash: access.passwordHash, picks: copyPicks(db, slug) };
}

function replaceClub(db: Database, { club, passwordHash, macKey, editedAt, picks }: ClubCopy, epoch: string): void {
  const { slug, version } = club;
  const holder = readAccess(db, slug);
  clearRows(db, slug);
  // Keep the log up to the copy's version, so that an edit which is sent again is still found by its idempotency key.
  const shared = holder?.epoch === club.epoch ? version : -1;
  db.run("DELETE FROM update_log WHERE club = :slug AND version > :shared", { slug, shared });
  // The id counter never goes back, so that a new round is never mistaken for one that only a snapshot still has.
  db.run(
    `INSERT INTO club (slug, epoch, version, edited_at, deleted, password_hash, password_version, mac_key,
                       next_id, settings, current_match, last_press)
     VALUES (:slug, :epoch, :version, :editedAt, 0, :passwordHash, 1, :macKey, :next_id, :settings, :current_match, :last_press)
     ON CONFLICT (slug) DO UPDATE SET epoch = :epoch, version = :version, edited_at = :editedAt, deleted = 0,
       next_id = MAX(next_id, :next_id), settings = :settings, current_match = :current_match, last_press = :last_press`,
    { slug, epoch, version, editedAt, passwordHash, macKey, ...clubColumns(club) },
  );
  // The lobby's password is encrypted with the club's MAC key, and undo steps may contain it too. If the copy has a
  // different MAC key from the existing club, drop both the password and the steps.
  const readable = !holder || holder.macKey === macKey;
  writeRows(db, slug, firstChange(readable ? club : withBackstage(club, { lobby: [], steps: [] })));
  replacePicks(db, slug, picks);
}

export interface SqliteStore extends Store {
  /** Reads a club for `replaceClub`. Undefined if there is none or it is deleted. */
  copyClub(slug: string): Promise<ClubCopy | undefined>;
  /** Restores a club from a copy, under a new epoch. If the club exists, it keeps its password, logins and keys. */
  replaceClub(copy: ClubCopy, epoch: string): Promise<void>;
}

/**
 * Opens the SQLite store. Each write holds the file's write lock throughout, so its checks still hold at its commit.
 */
export async function openSqliteStore(file: string, migrations: string): Promise<SqliteStore> {
  const db = await Database.open(file, migrations);
  return {
    ...pickStoreOn(db),
    createClub: (created) => db.write(() => createClub(db, created)),
    load: (slug) => db.read(() => load(db, slug)),
    async check(query) {
      // Nearly every check finds that nothing has happened, which one statement can tell without a transaction.
      const { slug, after, credential, key } = query;
      const head = !credential && !key && maybeHead.parse(await db.readOne(HEAD, { slug }));
      if (head && head.version === after) return { ...head, entries: [], isValid: true };
      return db.read(() => check(db, query));
    },
    commit: (edit) => db[isImport(edit) ? "writeIfRoom" : "write"](() => commit(db, edit)),
    spend: (charges, now) => db.write(() => spend(db, charges, now)),
    readAccess: (slug) => db.read(() => readAccess(db, slug)),
    changeAccess: (change) => db.write(() => changeAccess(db, change)),
    listClubs: () => db.read(() => summaryRow.array().parse(db.rows(SUMMARIES))),
    renewEpochs: (epoch) => db.write(() => renewEpochs(db, epoch)),
    copyClub: (slug) => db.read(() => copyClub(db, slug)),
    replaceClub: (copy, epoch) => db.writeIfRoom(() => replaceClub(db, copy, epoch)),
    close: async () => db.close(),
  };
}
