import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { aFolder } from "../cli/command.ts";
import { aClub, aServer } from "../support/api.ts";
import { aMember } from "../support/members.ts";

const YEAR_MS = 365 * 86_400_000;

const startTournament = (club) => club.edit("startTournament", { format: "single", names: ["Ana", "Bo"] });

/** Extra setup for routes that need an unusual state, such as an empty seat, in which other routes would be refused. */
const SETUP_BY_ROUTE = {
  getTournament: startTournament,
  abandonTournament: startTournament,
  pick: (club) => club.edit("updateClub", { picks: true, pickSeconds: 600, delay: 900 }),
  async seatNext(club) {
    await club.edit("updateClub", { rotation: "manual" });
    await club.edit("seatFighters", { a: null, b: null });
    await club.edit("addUpcoming", { name: "Rhea" });
  },
  async awardSet(club) {
    await club.edit("recordResult", { outcome: "draw" });
    await club.edit("dismissFighter", { side: "a", to: "out" });
  },
  async moveDatesBack(club, moveClock) {
    moveClock(YEAR_MS);
    await club.edit("recordResult", { outcome: "a" });
    moveClock(-YEAR_MS);
  },
  async correctSeats(club) {
    const { id } = await club.edit("recordResult", { outcome: "a" });
    await club.edit("updateRound", { id, outcome: "b" });
  },
};

/** A server with rate limits on. `tick` advances its clock far enough to refill every bucket. */
export async function aTarget() {
  const pages = aFolder();
  writeFileSync(join(pages, "index.html"), "<title>Ringside</title>");
  let clock = Date.parse("2026-03-01T20:00:00Z");
  const settings = { RINGSIDE_RATE_LIMIT: "on", RINGSIDE_TRUST_PROXY: "1" };
  const server = await aServer({ settings, pages, now: () => clock });
  const store = await server.database.open();
  const { token: foreign } = await aClub({ server, slug: "another-club" });
  function moveClock(ms) {
    clock += ms;
  }
  const tick = () => moveClock(10 * 60_000);

  /** Creates a club with the state that `route` needs to succeed, and a credential of each kind. */
  async function prepareClub(route) {
    tick();
    const club = await aClub({ server, signups: "approve", rotation: "winner-stays" });
    const post = async (path, body) => (await club.call("POST", path, { body })).body;
    const key = (role) => post("/keys", { label: role, role });
    const [helper, remote, ended] = [await key("helper"), await key("remote"), await key("helper")];
    await club.call("DELETE", `/keys/${ended.id}`);
    const { ticket } = await post("/signups", { name: "Zoë" });
    await club.edit("approveSignup", { id: (await club.call("GET", "/backstage")).body.pending[0].id });
    await post("/signups", { name: "O'Brien" });
    await club.edit("blockName", { name: "Patches" });
    await club.edit("seatFighters", { a: "Solaire", b: "Oscar" });
    await club.edit("addRound", { a: "Solaire", b: "Siegmeyer", outcome: "a" });
    await club.edit("addUpcoming", { name: "Lautrec" });
    await club.edit("undo");
    const member = aMember(club);
    await member.rename("Watcher");
    await SETUP_BY_ROUTE[route]?.(club, moveClock);
    const forged = helper.token.replace("helper", "owner");
    const keys = { helper: helper.token, remote: remote.token, chat: (await key("chat")).token, ended: ended.token };
    return { ...club, tokens: { owner: club.token, ...keys, ticket, member: member.token, forged, foreign } };
  }

  /** Reads the club over a separate database connection, bypassing the server's cache. */
  async function stored({ slug }) {
    const [loaded, access] = await Promise.all([store.load(slug), store.readAccess(slug)]);
    return { club: loaded?.club, editedAt: loaded?.editedAt, access };
  }

  return { server, store, tick, prepareClub, stored };
}

/** The ids in one of a club's lists, or in all of them. */
export function idsIn({ club, access }) {
  const { fighters, rounds, upcoming, nights, backstage } = club;
  const { signups, blocked, steps } = backstage;
  const lists = {
    fighters,
    rounds,
    upcoming,
    nights,
    signups,
    blocked,
    steps,
    keys: access.credentials,
    set: [{ id: club.match.set }],
  };
  return (list) => (lists[list] ?? Object.values(lists).flat()).map(({ id }) => id);
}
