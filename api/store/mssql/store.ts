import type { TokenCredential } from "@azure/identity";
import { z } from "zod";
import { headRow, logRow, summaryRow } from "../records.ts";
import type { Check, CheckQuery, NewClub, Store, StoredClub } from "../store.ts";
import { assembleClub, firstChange, flagColumn } from "../tables.ts";
import { ADD_CREDENTIAL, changeAccess, credentialParameters, IS_VALID, readAccess } from "./access.ts";
import { spend } from "./buckets.ts";
import { commit } from "./commit.ts";
import { connectionConfig } from "./config.ts";
import { Database } from "./database.ts";
import { steadyRead } from "./locking.ts";
import { ascii, whole } from "./parameters.ts";
import { pickStoreOn } from "./picks.ts";
import { READ_ROWS, rowParameters, WRITE_ROWS } from "./rows.ts";

// If two transactions insert the same slug at once, the second fails, is retried, and finds the slug taken.
const CREATE_CLUB = `
  BEGIN TRANSACTION;
  UPDATE club WITH (UPDLOCK)
  SET epoch = @epoch, version = @version, edited_at = @at, deleted = 0, password_hash = @password_hash,
      password_version = 1, mac_key = @mac_key, next_id = @next_id, settings = @settings,
      current_match = @current_match, last_press = @last_press
  WHERE slug = @slug AND deleted = 1 AND epoch = @replaces;
  IF @@ROWCOUNT = 0
  BEGIN
    IF EXISTS (SELECT 1 FROM club WHERE slug = @slug)
    BEGIN
      SELECT epoch FROM club WHERE slug = @slug;
      ROLLBACK;
      RETURN;
    END;
    INSERT INTO club (slug, epoch, version, edited_at, deleted, password_hash, password_version, mac_key,
                      next_id, settings, current_match, last_press)
    VALUES (@slug, @epoch, @version, @at, 0, @password_hash, 1, @mac_key,
            @next_id, @settings, @current_match, @last_press);
  END;
  ${WRITE_ROWS}
  ${ADD_CREDENTIAL}
  COMMIT;
  SELECT @epoch AS epoch;`;

const holderResults = z.tuple([z.tuple([headRow.pick({ epoch: true })])]);

async function createClub(db: Database, created: NewClub): Promise<boolean> {
  const { club } = created;
  const results = await db.run(CREATE_CLUB, {
    slug: ascii(club.slug),
    epoch: ascii(club.epoch),
    version: whole(club.version),
    replaces: ascii(created.replaces),
    password_hash: ascii(created.passwordHash),
    mac_key: ascii(created.macKey),
    ...rowParameters(club, firstChange(club)),
    ...credentialParameters(created.owner, created.address),
  });
  const [[holder]] = holderResults.parse(results);
  return holder.epoch === club.epoch;
}

const wholeClub = steadyRead(
  "epoch, version, deleted",
  `SELECT * FROM club WHERE slug = @slug AND deleted = 0; ${READ_ROWS}`,
);

async function load(db: Database, slug: string): Promise<StoredClub | undefined> {
  const [[club] = [], ...rows] = await wholeClub(db, { slug: ascii(slug) });
  return club ? assembleClub(club, rows) : undefined;
}

// The reads for `Store.check`. They need no retry if `version` changes meanwhile: within an epoch, a later edit does
// not change the log up to @version.
const news = steadyRead(
  "epoch, deleted",
  `DECLARE @version INT = (SELECT version FROM club WHERE slug = @slug);
   SELECT epoch, @version AS version, CASE WHEN ${IS_VALID} THEN 1 ELSE 0 END AS [isValid]
   FROM club WHERE slug = @slug AND deleted = 0 AND @version IS NOT NULL;
   SELECT TOP (@limit) * FROM update_log WHERE club = @slug AND version > @after AND version <= @version ORDER BY version;
   SELECT * FROM update_log WHERE club = @slug AND request_key = @key;`,
);

const checkRows = headRow.extend({ isValid: flagColumn, entries: logRow.array(), earlier: logRow.optional() });

async function check(db: Database, { slug, after, limit, credential, key }: CheckQuery): Promise<Check | undefined> {
  const [[head] = [], entries, [earlier] = []] = await news(db, {
    slug: ascii(slug),
    after: whole(after),
    limit: whole(limit),
    credential: ascii(credential),
    key: ascii(key),
  });
  if (!head) return undefined;
  return checkRows.parse({ ...Object(head), entries, earlier });
}

const SUMMARIES = `
  SELECT slug, settings, edited_at, (SELECT COUNT(*) FROM [round] WHERE [round].club = club.slug) AS rounds
  FROM club WHERE deleted = 0 ORDER BY slug COLLATE Latin1_General_BIN2;`;

const RENEW_EPOCHS = `
  BEGIN TRANSACTION;
  UPDATE club SET epoch = @epoch;
  DELETE FROM credential;
  COMMIT;`;

export interface MssqlOptions {
  connectionString: string;
  /** The folder of numbered SQL migration scripts. */
  migrations: string;
  /** Replaces the Azure identity that the connection string asks for. Tests use it. */
  credential?: TokenCredential;
}

/**
 * Opens the SQL Server store. It connects and migrates on first use, so the app can start while the database sleeps.
 */
export function openMssqlStore({ connectionString, migrations, credential }: MssqlOptions): Store {
  const db = new Database(connectionConfig(connectionString, credential), migrations);
  return {
    ...pickStoreOn(db),
    createClub: (created) => createClub(db, created),
    load: (slug) => load(db, slug),
    check: (query) => check(db, query),
    commit: (edit) => commit(db, edit),
    spend: (charges, now) => spend(db, charges, now),
    readAccess: (slug) => readAccess(db, slug),
    changeAccess: (change) => changeAccess(db, change),
    listClubs: async () => summaryRow.array().parse((await db.run(SUMMARIES))[0]),
    renewEpochs: async (epoch) => {
      await db.run(RENEW_EPOCHS, { epoch: ascii(epoch) });
    },
    close: () => db.close(),
  };
}
