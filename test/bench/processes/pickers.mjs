// Simulated members who pick. Their sockets are in another process: see viewers.mjs.
import { Agent } from "node:http";
import { evenly, timed } from "../clock.mjs";
import { choiceOf, tokenOf } from "../crowd.mjs";
import { request } from "../request.mjs";
import { offer } from "./probe.mjs";

offer({
  /**
   * Has each of `count` members pick once, evenly over `ms`, and returns how long each waited. A refused pick throws.
   * With `connections`, the members share that many, as behind a tunnel. Otherwise each opens their own.
   */
  async pick({ api, match, count, ms, connections }) {
    const agent = connections ? new Agent({ keepAlive: true, maxSockets: connections }) : new Agent();
    const waits = await evenly(count, ms, (member) => {
      const headers = { authorization: `Bearer ${tokenOf(member)}`, "content-type": "application/json" };
      const body = JSON.stringify({ set: match.set, fighter: match[choiceOf(member, match.set)] });
      return timed(() => request(`${api}/picks`, { method: "PUT", agent, headers, body }));
    });
    agent.destroy();
    return waits;
  },
});
