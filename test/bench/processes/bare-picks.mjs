// The baseline for a pick: a bare Node server that reads the request's JSON, and answers with counts from its memory.
import { once } from "node:events";
import { createServer } from "node:http";
import { offer } from "./probe.mjs";

const picks = new Map();

function answer(body) {
  const { fighter } = JSON.parse(body);
  picks.set(fighter, (picks.get(fighter) ?? 0) + 1);
  return JSON.stringify({ counts: [...picks].slice(-2).map(([fighter, picks]) => ({ fighter, picks })) });
}

offer({
  async listen() {
    const http = createServer({ keepAliveTimeout: 65_000 }, (request, response) => {
      let body = "";
      request.on("data", (chunk) => {
        body += chunk;
      });
      request.on("end", () => response.setHeader("content-type", "application/json").end(answer(body)));
    });
    await once(http.listen({ host: "127.0.0.1", port: 0, backlog: 4096 }), "listening");
    return `http://127.0.0.1:${http.address().port}`;
  },
});
