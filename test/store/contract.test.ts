// The contract of api/store/store.ts, run on every store. Add a new store to `describeEachStore`.

import { afterAll, beforeAll, describe, onTestFinished } from "vitest";
import { describeEachStore, type TestDatabase } from "../support/stores.ts";
import { accessContract } from "./contract/access.ts";
import { bucketsContract } from "./contract/buckets.ts";
import { clubsContract } from "./contract/clubs.ts";
import { editsContract } from "./contract/edits.ts";
import { picksContract } from "./contract/picks.ts";
import { racesContract } from "./contract/races.ts";
import { rowsContract } from "./contract/rows.ts";
import type { Subject } from "./contract/subject.ts";

describeEachStore((aDatabase) => {
  let database: TestDatabase;
  const subject = {
    async alone() {
      const own = await aDatabase();
      onTestFinished(() => own.drop());
      return own.open();
    },
  } as Subject;

  beforeAll(async () => {
    database = await aDatabase();
    subject.store = await database.open();
    subject.other = await database.open();
  });
  afterAll(() => database.drop());

  describe("clubs", () => clubsContract(subject));
  describe("edits", () => editsContract(subject));
  describe("rows", () => rowsContract(subject));
  describe("buckets", () => bucketsContract(subject));
  describe("access", () => accessContract(subject));
  describe("picks", () => picksContract(subject));
  describe("races", () => racesContract(subject));
});
