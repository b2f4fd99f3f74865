import { publicClub } from "../../api/club/state/privacy.ts";
import { folders } from "../../api/setup/folders.ts";
import { openSqliteStore } from "../../api/store/sqlite/store.ts";

const openEmpty = () => openSqliteStore(":memory:", folders.sqliteMigrations);
const WRITES = ["createClub", "commit", "changeAccess"];

/**
 * The real SQLite store, with a journal of its successful writes. A backup or a copy is such a journal, and has no
 * picks. `onCall` hears of every call, with its arguments and its result.
 */
export async function aJournalledDatabase(onWrite, onCall) {
  let store = await openEmpty();
  const database = {
    journal: [],
    /** The journals of the databases that were replaced. */
    abandoned: [],
    async call(method, argument, ...more) {
      const result = await store[method](argument, ...more);
      onCall?.(method, [argument, ...more], result);
      if (WRITES.includes(method) && (result === true || result === "committed")) {
        onWrite(method, argument);
        database.journal.push({ method, argument });
      }
      return result;
    },
    async state(slug) {
      const { club, editedAt } = await store.load(slug);
      return { ...publicClub(club), editedAt };
    },
    /** In the simulation a password's hash is the password. */
    password: () => database.journal.findLast(({ argument }) => argument.passwordHash).argument.passwordHash,
    /** Rebuilds the store from another journal, and returns the writes that were lost. */
    async replaceWith(journal) {
      const rebuilt = await openEmpty();
      for (const { method, argument } of journal) await rebuilt[method](argument);
      const lost = database.journal.filter((write) => !journal.includes(write));
      database.abandoned.push(database.journal);
      database.journal = [...journal];
      await store.close();
      store = rebuilt;
      return lost;
    },
    close: () => store.close(),
  };
  return database;
}
