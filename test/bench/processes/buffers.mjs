// The baseline for a viewer's arrival: a bare Node server that sends Ringside's own responses from ready-made buffers,
// and greets each WebSocket. An edit gets an empty answer, and sends a ready-made message to each socket.
import { once } from "node:events";
import { createServer } from "node:http";
import { Sender, WebSocketServer } from "ws";
import { offer } from "./probe.mjs";

offer({
  async listen({ page, state, update }) {
    let negotiated;
    const sockets = [];
    const frame = Buffer.concat(Sender.frame(Buffer.from(update), { fin: true, opcode: 1 }));
    const http = createServer({ keepAliveTimeout: 65_000 }, ({ url }, response) => {
      if (url.endsWith("/rounds")) {
        for (const socket of sockets) socket.write(frame);
        return response.end("{}");
      }
      if (url.includes("/updates?")) return response.writeHead(304).end();
      const { headers, bytes } = url.endsWith("/negotiate") ? negotiated : url.includes("/live?") ? state : page;
      response.writeHead(200, headers).end(bytes);
    });
    new WebSocketServer({ server: http, clientTracking: false }).on("connection", (webSocket, { socket }) => {
      sockets.push(socket);
      webSocket.on("error", () => {}).send('{"type":"system","event":"connected"}');
    });
    await once(http.listen({ host: "127.0.0.1", port: 0, backlog: 4096 }), "listening");
    const host = `127.0.0.1:${http.address().port}`;
    negotiated = { headers: {}, bytes: Buffer.from(JSON.stringify({ url: `ws://${host}` })) };
    return `http://${host}`;
  },
});
