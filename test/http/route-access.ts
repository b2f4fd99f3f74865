// Who may use each route, and which rate-limit buckets it is charged to. The table is written out here on purpose: one
// derived from the routes would repeat any mistake in them.
import { PASSWORD } from "../support/api.ts";

const password = PASSWORD;
const ATTEMPT = "anonymous allAnonymous";
const EDIT = "edits smallEdits";
const SHEET = `winner,loser\n${"Ana,Bo\n".repeat(100)}`;

/**
 * Each row has a request that works on `aBusyClub`, who may send it, its buckets, and its body. `{name}` is one of the
 * club's `ids`. Buckets written as `x+y` refuse the request only when both are empty.
 */
export const TABLE = [
  ["GET /api/health", "anyone", ""],
  ["GET /api/site", "anyone", ""],
  ["GET /api/openapi.json", "anyone", ""],
  ["POST /api/clubs", "anyone", `${ATTEMPT} newClubs`, { title: "Another", password }],
  ["POST /login", "anyone", `${ATTEMPT} guesses clubGuesses`, { password }],
  ["POST /signups", "anyone", `${ATTEMPT} smallEdits`, { name: "Newcomer" }],

  ["GET", "anyone", "reads"],
  ["GET /live", "anyone", "reads"],
  ["GET /updates?after=0", "anyone", "reads"],
  ["POST /negotiate", "anyone", "reads"],
  ["GET /viewers", "anyone", "reads"],
  ["GET /match", "anyone", "reads"],
  ["GET /tournament", "anyone", "reads"],
  ["GET /standings", "anyone", "reads readWork"],
  ["GET /rounds", "anyone", "reads readWork"],
  ["GET /fighters/{fighter}", "anyone", "reads readWork"],
  ["GET /nights/{night}", "anyone", "reads readWork"],
  ["GET /export.csv", "anyone", "reads readWork"],
  ["GET /export.json", "anyone", "reads readWork"],
  ["GET /text/match", "anyone", "reads"],
  ["GET /text/queue", "anyone", "reads"],
  ["GET /text/tournament", "anyone", "reads"],
  ["GET /text/standings", "anyone", "reads readWork"],
  ["GET /text/fighter?name=Ana", "anyone", "reads readWork"],

  ["GET /picks", "anyone", "reads"],
  ["GET /picks/standings", "anyone", "reads readWork"],

  ["GET /me", "member", "reads"],
  ["PATCH /me", "member", "picks", { name: "Renamed" }],
  ["DELETE /me", "member", ATTEMPT],
  ["PUT /picks", "member", "picks", (ids) => ({ set: ids.set, fighter: ids.fighter })],

  ["GET /ticket", "ticket", "reads+ticketReads"],
  ["PATCH /ticket", "ticket", "ticket allTickets smallEdits", { excluded: true }],
  ["DELETE /ticket", "ticket", "ticket allTickets smallEdits"],

  ["GET /remote/{button}", "remote", EDIT],
  ["GET /bot/{command}?user=7&displayName=Chatter", "chat", "botUser botKey smallEdits"],

  ["GET /backstage", "helper owner", "editorReads"],
  ["GET /lobby", "helper owner", "tokenChecks"],
  ["PUT /lobby", "helper owner", EDIT, { text: "open sesame" }],
  ["POST /logout", "helper owner", "edits"],
  ["PATCH", "helper owner", EDIT, { title: "Renamed" }],
  ["POST /rounds", "helper owner", EDIT, { a: "Ana", b: "Bo", outcome: "a" }],
  ["PATCH /rounds/{round}", "helper owner", EDIT, { outcome: "b" }],
  ["DELETE /rounds/{round}", "helper owner", EDIT],
  ["POST /upcoming", "helper owner", EDIT, { name: "Newcomer" }],
  ["PATCH /upcoming/{entry}", "helper owner", EDIT, { excluded: true }],
  ["DELETE /upcoming/{entry}", "helper owner", EDIT],
  ["DELETE /upcoming", "helper owner", EDIT],
  ["POST /upcoming/shuffle", "helper owner", EDIT],
  ["PUT /match", "helper owner", EDIT, { a: "Ana", b: "Cy" }],
  ["PATCH /match", "helper owner", EDIT, { stays: "a" }],
  ["POST /match/next", "helper owner", EDIT, { side: "a" }],
  ["POST /match/again", "helper owner", EDIT],
  ["POST /match/award", "helper owner", EDIT],
  ["POST /match/correct", "helper owner", EDIT],
  ["POST /match/swap", "helper owner", EDIT],
  ["POST /match/result", "helper owner", EDIT, { outcome: "a" }],
  ["POST /match/dismiss", "helper owner", EDIT, { side: "a", to: "out" }],
  ["POST /tournament", "helper owner", EDIT, { format: "single", names: ["Ana", "Bo"] }],
  ["DELETE /tournament", "helper owner", EDIT],
  ["POST /undo", "helper owner", EDIT],
  ["POST /redo", "helper owner", EDIT],
  ["PATCH /fighters/{fighter}", "helper owner", EDIT, { name: "Anna" }],
  ["POST /fighters/{fighter}/merge", "helper owner", EDIT, (ids) => ({ into: ids.otherFighter })],
  ["POST /nights", "helper owner", EDIT],
  ["PATCH /nights/{night}", "helper owner", EDIT, { title: "Friday" }],
  ["POST /nights/current/end", "helper owner", EDIT],
  ["POST /dates/correct", "helper owner", EDIT],
  ["POST /signups/{signup}/approve", "helper owner", EDIT],
  ["DELETE /signups/{signup}", "helper owner", EDIT],
  ["POST /blocked", "helper owner", EDIT, { name: "Patches" }],
  ["DELETE /blocked/{blocked}", "helper owner", EDIT],
  ["POST /chat", "helper owner", "chat smallEdits", { user: "1", name: "Chatter", command: "join" }],
  [
    "POST /picks/chat",
    "helper owner",
    "chatPicks tokenChecks",
    { picks: [{ user: "1", name: "Chatter", choice: "1" }] },
  ],
  ["GET /pickers", "helper owner", "tokenChecks readWork"],
  ["POST /allowed", "helper owner", EDIT, { name: "Watcher" }],
  ["POST /import", "helper owner", "files edits largeEdits imports allImports", SHEET],
  ["POST /import?dryRun=true", "helper owner", "files", SHEET],

  ["GET /owner/export.json", "owner", "tokenChecks readWork"],
  ["GET /keys", "owner", "edits"],
  ["POST /keys", "owner", "edits", { label: "Mod" }],
  ["DELETE /keys/{key}", "owner", "edits"],
  ["PUT /password", "owner", "edits ownerGuesses", { currentPassword: password, newPassword: "a new password" }],
  ["DELETE", "owner", "edits ownerGuesses", { password }],
];
