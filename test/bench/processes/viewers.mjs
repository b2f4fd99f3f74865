// Simulated viewers. The same client is used for every server, and checks that each viewer gets each version once, in
// order.
import assert from "node:assert/strict";
import { Agent } from "node:http";
import { gunzipSync } from "node:zlib";
import { WebSocket } from "ws";
import { evenly, now } from "../clock.mjs";
import { GZIP, request } from "../request.mjs";
import { offer } from "./probe.mjs";

const AT_ONCE = 100;
const VERSION = '"version":';
const viewers = [];
/** For each version: how many viewers have received it, and when the last of them did. */
const arrivals = new Map();
/** All viewers' messages of any kind, and the updates that had no patch, for which a page would fetch the club. */
const received = { messages: 0, withoutPatch: 0 };
let onProgress;

function receive(viewer, message) {
  const at = message.indexOf(VERSION) + VERSION.length;
  const version = Number.parseInt(message.toString("latin1", at, at + 12), 10);
  assert.equal(version, (viewer.last ?? version - 1) + 1, "A viewer got an update out of order.");
  viewer.first ??= version;
  viewer.last = version;
  const count = (arrivals.get(version)?.count ?? 0) + 1;
  if (count === 1 && !message.includes('"patch":')) received.withoutPatch++;
  arrivals.set(version, { count, at: count === viewers.length && now(), bytes: message.length });
  if (count === viewers.length) onProgress?.();
}

/** A `silent` server does not greet a viewer who has joined. */
function connect(url, { protocols, silent }) {
  const viewer = {};
  viewers.push(viewer);
  const socket = new WebSocket(url, protocols, { perMessageDeflate: false, skipUTF8Validation: true });
  socket.on("close", (code) => assert.fail(`A viewer was dropped, with code ${code}.`));
  return new Promise((joined) => {
    if (silent) socket.on("open", () => joined(viewer));
    socket.on("message", (message) => {
      received.messages++;
      if (message.includes(VERSION)) return receive(viewer, message);
      // Socket.IO's packets: 0 opens, 40 joins, 2 is a ping.
      const text = message.toString();
      if (text.startsWith("0")) socket.send("40");
      else if (text === "2") socket.send("3");
      else if (text.startsWith("40") || text.includes('"connected"')) joined(viewer);
    });
  });
}

async function subscribe(api, agent) {
  const { url } = JSON.parse((await request(`${api}/negotiate`, { method: "POST", agent })).bytes);
  return connect(url, { protocols: "json.webpubsub.azure.v1" });
}

const bodies = new Map();

/**
 * Makes the requests of a viewer's page, on its own connection: the HTML, the club, the socket, and then the updates
 * that were made between those two.
 */
async function arrive({ page, api }) {
  const [start, agent] = [now(), new Agent({ keepAlive: true })];
  await request(page, { agent, headers: GZIP });
  const { headers, bytes } = await request(`${api}/live?delay=club`, { agent, headers: GZIP });
  const ms = now() - start;
  // Unzipping every copy would take CPU from the server, so parse the first and compare the others' bytes with it.
  if (!bodies.has(headers.etag)) bodies.set(headers.etag, { bytes, club: JSON.parse(gunzipSync(bytes)) });
  assert(bytes.equals(bodies.get(headers.etag).bytes), "Two states of one version differ.");
  const { epoch, version, editedAt } = bodies.get(headers.etag).club;
  const viewer = await subscribe(api, agent);
  const missed = await request(`${api}/updates?epoch=${epoch}&after=${version}&editedAt=${editedAt}`, {
    agent,
    headers: { "if-none-match": `W/"${epoch}-${version}-${editedAt}"` },
  });
  viewer.read = version + (missed.bytes.length > 0 ? JSON.parse(missed.bytes).updates.length : 0);
  return { ms, bytes: bytes.length };
}

offer({
  /** Connects `count` viewers, either by negotiating with Ringside's `api` or straight to a `url`. */
  async join({ count, api, url, silent }) {
    const agent = new Agent({ keepAlive: true });
    let left = count;
    const joinInTurn = async () => {
      while (left-- > 0) await (api ? subscribe(api, agent) : connect(url, { silent }));
    };
    await Promise.all(Array.from({ length: AT_ONCE }, joinInTurn));
    agent.destroy();
  },

  received: () => received,

  raid: ({ count, ms, ...club }) => evenly(count, ms, () => arrive(club)),

  /**
   * Waits until every viewer has version `last`. Checks that each got every version from `first` on, or if that is not
   * given, every version after the state that it read.
   */
  async delivered({ first, last }) {
    while (arrivals.get(last)?.count !== viewers.length) {
      await new Promise((resolve) => {
        onProgress = resolve;
      });
    }
    const served = viewers.filter((viewer) => viewer.first <= (first ?? viewer.read + 1) && viewer.last === last);
    assert.equal(served.length, viewers.length, "A viewer missed an update.");
    return { ...arrivals.get(last), served: served.length };
  },
});
