import { statSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import { type MessageKey, message } from "../../club/messages/message.ts";
import { pendingMigrations } from "../migrations.ts";
import { StoreReadOnly } from "../store.ts";
import { ensureRoom } from "./disk-space.ts";
import {
  type Connection,
  driver,
  inTransaction,
  type Parameters,
  type Statement,
  type Trouble,
  troubleOf,
} from "./driver.ts";

/** How long a call waits for another program to let go of the file. */
const LOCK_WAIT_MS = 2000;

/** How long after a write the write-ahead log is checkpointed into the database file. */
const CHECKPOINT_MS = 3000;

const explanations: Partial<Record<Trouble, MessageKey>> = {
  locked: "store.locked",
  full: "store.full",
  unwritable: "store.unwritable",
  damaged: "store.damaged",
};

/**
 * Turns a lock, disk or corruption error into a `StoreReadOnly` with a message for users. Other errors are returned as
 * they are.
 */
export function explained(cause: unknown): unknown {
  const trouble = troubleOf(cause);
  const explanation = trouble && explanations[trouble];
  return explanation ? new StoreReadOnly("unavailable", message(explanation), { cause }) : cause;
}

const sizeRow = z.object({ bytes: z.int() });
const checkpointRow = z.object({ busy: z.int(), log: z.int(), checkpointed: z.int() });

/** A connection to one SQLite file, with cached statements, transactions, and errors that users can understand. */
export class Database {
  readonly #db: Connection;
  readonly #statements = new Map<string, Statement>();
  #checkpointTimer?: ReturnType<typeof setTimeout>;

  private constructor(private readonly file: string) {
    this.#db = driver.connect(file);
  }

  static async open(file: string, migrations: string): Promise<Database> {
    const database = new Database(file);
    try {
      await database.#prepareFile(migrations);
      return database;
    } catch (error) {
      database.close();
      throw error;
    }
  }

  async #prepareFile(migrations: string): Promise<void> {
    await this.write(() => {
      const { user_version } = z.object({ user_version: z.int() }).parse(this.row("PRAGMA user_version"));
      for (const { number, sql } of pendingMigrations(migrations, user_version)) {
        this.#db.exec(`${sql}\nPRAGMA user_version = ${number};`);
      }
    });
    // FULL makes an acknowledged edit outlast a power cut, not only a crash.
    await this.#retryWhileLocked(() =>
      this.#db.exec("PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON;"),
    );
    // The first read in WAL mode takes the lock by which a restore sees that the file is in use.
    await this.read(() => this.row("PRAGMA user_version"));
  }

  #statement(sql: string): Statement {
    const statement = this.#statements.get(sql) ?? this.#db.prepare(sql);
    this.#statements.set(sql, statement);
    return statement;
  }

  rows(sql: string, parameters: Parameters = {}): unknown[] {
    return this.#statement(sql).all(parameters);
  }

  row(sql: string, parameters: Parameters = {}): unknown {
    return this.#statement(sql).get(parameters);
  }

  run(sql: string, parameters: Parameters = {}): void {
    this.#statement(sql).run(parameters);
  }

  read<T>(work: () => T): Promise<T> {
    return this.#retryWhileLocked(() => inTransaction(this.#db, "BEGIN", work));
  }

  readOne(sql: string, parameters: Parameters): Promise<unknown> {
    return this.#retryWhileLocked(() => this.row(sql, parameters));
  }

  write<T>(work: () => T): Promise<T> {
    return this.#retryWhileLocked(() => {
      const result = inTransaction(this.#db, "BEGIN IMMEDIATE", work);
      this.#checkpointSoon();
      return result;
    });
  }

  /**
   * Like `write`, but refuses a write that would leave the disk nearly full. A large write may fit in the write-ahead
   * log and then not in the database file. The log could never be emptied after that, so every later write would fail.
   */
  async writeIfRoom<T>(work: () => T): Promise<T> {
    try {
      return await this.write(() => {
        const result = work();
        const size = this.row("SELECT page_count * page_size AS bytes FROM pragma_page_count, pragma_page_size");
        const onDisk = statSync(this.file, { throwIfNoEntry: false });
        if (onDisk) ensureRoom(this.file, sizeRow.parse(size).bytes - onDisk.size);
        return result;
      });
    } catch (error) {
      // Give back the disk space that the refused write took up in the log.
      this.#emptyLog();
      throw error;
    }
  }

  #emptyLog(): void {
    try {
      this.#db.exec("PRAGMA wal_checkpoint(TRUNCATE)");
    } catch {
      // The edits are safe in the write-ahead log, where a later checkpoint or the next start finds them.
    }
  }

  /**
   * Schedules a checkpoint, which merges the write-ahead log into the database file. A copy of that file alone is then
   * complete, even if the server was killed.
   */
  #checkpointSoon(): void {
    this.#checkpointTimer ??= setTimeout(async () => {
      const row = await this.#retryWhileLocked(() => this.row("PRAGMA wal_checkpoint(PASSIVE)")).catch(() => undefined);
      this.#checkpointTimer = undefined;
      // Try again if the checkpoint was incomplete, as when a snapshot is reading the file or the disk is full.
      const { data } = checkpointRow.safeParse(row);
      if (this.#db.open && (!data || data.busy || data.checkpointed < data.log)) this.#checkpointSoon();
    }, CHECKPOINT_MS).unref();
  }

  /**
   * Retries while another program holds the lock. SQLite's own busy timeout is synchronous, and would block the whole
   * server.
   */
  async #retryWhileLocked<T>(work: () => T): Promise<T> {
    const deadline = performance.now() + LOCK_WAIT_MS;
    while (true) {
      try {
        return work();
      } catch (cause) {
        // Drop the cached statements, because libsql cannot run a statement again after it has failed.
        this.#statements.clear();
        if (troubleOf(cause) !== "locked" || performance.now() > deadline) throw explained(cause);
      }
      await sleep(25);
    }
  }

  close(): void {
    if (!this.#db.open) return;
    clearTimeout(this.#checkpointTimer);
    this.#statements.clear();
    // Checkpoint now, or a copy of the database file alone would lack the latest edits. SQLite does so on closing, but
    // libsql keeps the file open until its statements are garbage-collected, which may never happen.
    this.#emptyLog();
    this.#db.close();
  }
}
