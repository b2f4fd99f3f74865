import { z } from "zod";
import { answers } from "../../club/contract/answers.ts";
import { delimiterSchema, importOptionsSchema, previewSchema } from "../../club/contract/imports.ts";
import { Refusal } from "../../club/contract/refusal.ts";
import { clubFile, clubFileSchema, ownerFile, ownerFileSchema } from "../../files/club-file.ts";
import { checkToken, payForWork, readClub } from "../../service/gate.ts";
import { importFile, previewImport } from "../../service/imports.ts";
import { readUpload } from "../input.ts";
import { jsonInSlices } from "../long-json.ts";
import { readingWork } from "../read-work.ts";
import { Payload, Reply } from "../reply.ts";
import { CLUB, EDITORS, editorRoute, type Route } from "../route.ts";
import { viewRoute } from "../view-route.ts";

export const fileRoutes: Route[] = [
  editorRoute(
    {
      name: "importFile",
      method: "POST",
      path: `${CLUB}/import`,
      summary: "Import rounds from .xlsx, CSV or TSV, or a whole club from its export.json",
      who: EDITORS,
      takesIdempotencyKey: true,
      // Unknown parameters are refused, because ignoring a misspelt `dryRun` would really import the file.
      query: z.strictObject({
        dryRun: z
          .stringbool({ error: "input.trueOrFalse" })
          .optional()
          .describe("Answer with a preview, and change nothing"),
        ...importOptionsSchema.shape,
      }),
      fileTypes: [
        "text/csv",
        "text/tab-separated-values",
        "application/json",
        "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
      ],
      answer: z.union([answers.imported, previewSchema]),
    },
    ({ service, request, editor, key, query: { dryRun, ...options } }) => {
      const size = Number(request.headers.get("content-length"));
      const upload = { editor, options, key, size, receive: () => readUpload(request) };
      return dryRun ? previewImport(service, upload) : importFile(service, upload);
    },
  ),
  viewRoute(
    {
      name: "exportCsv",
      path: `${CLUB}/export.csv`,
      summary: "Download the rounds for a spreadsheet",
      query: z.object({ delimiter: delimiterSchema.optional() }),
      answer: z.string(),
      answerType: "text/csv",
      download: "csv",
      work: readingWork,
    },
    async (club, { query }) => {
      const { writeCsv } = await import("../../files/write-csv.ts");
      return new Payload(await writeCsv(club, query.delimiter), "text/csv; charset=utf-8");
    },
  ),
  viewRoute(
    {
      name: "exportJson",
      path: `${CLUB}/export.json`,
      summary: "Download the whole club, without its secrets",
      answer: clubFileSchema,
      download: "json",
      work: readingWork,
    },
    clubFile,
  ),
  editorRoute(
    {
      name: "exportForOwner",
      method: "GET",
      path: `${CLUB}/owner/export.json`,
      summary: "Download the whole club with its blocked and hidden names, to move it",
      who: ["owner"],
      answer: ownerFileSchema,
    },
    async ({ service, editor }) => {
      const stored = (await checkToken(service, editor)) ?? (await readClub(service, editor.slug));
      if (stored instanceof Refusal) return stored;
      const limited = payForWork(service, stored, editor, readingWork(stored.club));
      return limited ?? new Reply(200, await jsonInSlices(ownerFile(stored.club)));
    },
  ),
];
