// Reads from the server what a scene shows of picks: the running set's split, and the best pickers.
import { getPickStandings, getPicks, type TableQuery } from "../../../api/client/pick-reads.ts";
import type { ClubLink } from "../../../api/client/request.ts";
import type { Answer } from "../../../api/club/contract/answers.ts";
import { foughtNight } from "../../../api/club/figures/nights.ts";
import { arePicksOpen } from "../../../api/club/picks/open.ts";
import { serverNow } from "../../browser/server.ts";
import { ROWS } from "../options.ts";
import { type Crowd, nightInScope, type Scene } from "../scene.ts";
import { Reading } from "./reading.ts";

const SPLIT_POLL_MS = 2000;
const TABLE_POLL_MS = 5000;

const split = new Reading<Answer<"picks">>();
const table = new Reading<Answer<"pickStandings">>();
/** Redraws when picks close. The polls would not, if the server had stopped answering. */
let closing: ReturnType<typeof setTimeout> | undefined;

function readSplit({ club, options, over }: Scene, link: ClubLink, redraw: () => void): Crowd | undefined {
  const { set, picksUntil = "" } = club.match;
  const now = serverNow();
  clearTimeout(closing);
  if (over || !["whole", "match"].includes(options.layout) || !arePicksOpen(club, now)) return undefined;
  const leftMs = Date.parse(picksUntil) - now;
  closing = setTimeout(redraw, leftMs);
  split.refresh({ key: String(set), ask: () => getPicks(link), lastsMs: SPLIT_POLL_MS }, redraw);
  const counts = split.value?.set === set ? split.value.counts : [];
  // Viewers see this frame after the stream's delay, and it may stay up until the next poll.
  const inviting = leftMs > club.delay * 1000 + SPLIT_POLL_MS;
  return { split: { counts, inviting }, loading: !split.value };
}

/** The part of the pickers' table that the scene shows, if it shows any. */
function tableQueryOf(scene: Scene): TableQuery | undefined {
  const { layout, rows } = scene.options;
  if (layout === "picks") return { night: nightInScope(scene), limit: rows };
  const recapped = (layout === "recap" || (layout === "whole" && scene.over)) && foughtNight(scene.club);
  // Many pickers may tie for first place, and not all have a name, so the recap reads more rows than it shows.
  return recapped ? { night: recapped.id, limit: ROWS.max } : undefined;
}

function readBest(scene: Scene, link: ClubLink, redraw: () => void): Crowd | undefined {
  const query = tableQueryOf(scene);
  if (!query) return undefined;
  const { epoch, version, rounds, delay } = scene.club;
  // The server scores a set once the stream's delay has passed, and sends no update then.
  const awaitsScoring = delay > 0 && serverNow() <= Date.parse(rounds.at(-1)?.at ?? "") + delay * 1000;
  // Any edit may change the table. Hiding a picker's name changes nothing in the public state but its version.
  const key = `${epoch} ${version} ${query.night}`;
  const lastsMs = awaitsScoring ? TABLE_POLL_MS : undefined;
  table.refresh({ key, ask: () => getPickStandings(link, query), lastsMs }, redraw);
  return { best: table.value?.standings.filter(({ points }) => points > 0), loading: !table.value };
}

/** Returns what has been read so far, and starts any request that is due. Call it on every redraw. */
export function readCrowd(scene: Scene, link: ClubLink, redraw: () => void): Crowd | undefined {
  return readSplit(scene, link, redraw) ?? readBest(scene, link, redraw);
}
