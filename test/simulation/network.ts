// The server's side of the simulation: real instances of the app, behind an unreliable network.
import { createApp } from "../../api/http/app.ts";
import { createService } from "../../api/service/service.ts";

const INSTANCES = 3;
/** A promise that never settles. Sharing one would keep every crashed instance in memory for the whole run. */
const never = () => new Promise(() => {});

/** Replaces scrypt, which would run on a real thread, outside the simulated clock. */
const passwords = {
  checkRoom: () => undefined,
  hash: async (password) => password,
  verify: async (password, hash) => password === hash,
};

/** A fake Web PubSub that loses, repeats and reorders messages. Its sockets may close or go silent. */
function aPubSub(chance) {
  const sockets = new Set();
  const deliver = (socket, frame) =>
    setTimeout(() => sockets.has(socket) && socket.message(JSON.stringify(frame)), chance.delay(30));
  const pubSub = {
    /** While set, every update is lost. */
    dropsAll: false,
    negotiate: async () => "wss://simulated",
    async publish(data) {
      if (chance.fault(0.05)) throw new Error("Publishing failed.");
      for (const socket of pubSub.dropsAll ? [] : sockets) {
        const copies = chance.fault(0.15) ? 0 : chance.fault(0.15) ? 2 : 1;
        for (let n = 0; n < copies; n++) deliver(socket, { type: "message", from: "group", data });
        if (chance.fault(0.04) && sockets.delete(socket) && chance.below(2)) socket.close();
      }
    },
    closeAll() {
      for (const socket of [...sockets]) if (sockets.delete(socket)) socket.close();
    },
    openSocket(_url, _protocol, socket) {
      if (chance.fault(0.2)) setTimeout(socket.close, chance.delay(30));
      else sockets.add(socket);
      deliver(socket, { type: "system", event: "connected" });
      return { send: () => deliver(socket, { type: "pong" }), close: () => sockets.delete(socket) };
    },
  };
  return pubSub;
}

export function aNetwork(chance, database, violate) {
  const pubSub = aPubSub(chance);
  const log = { warn() {}, error: (message, cause) => message.endsWith("failed.") && violate(`${message} ${cause}`) };
  const instances = [];

  /** An instance can crash before or after any store call, such as between a commit and its publish. */
  function anInstance(slot) {
    let alive = true;
    let dropRequests;
    const crashed = new Promise((resolve) => {
      dropRequests = resolve;
    });
    function crash() {
      alive = false;
      instances[slot] = undefined;
      dropRequests();
    }
    async function lagOrCrash() {
      await chance.lag(5);
      if (alive && chance.fault(0.01)) crash();
      if (!alive) await never();
    }
    const unreliable =
      (method) =>
      async (...given) => {
        await lagOrCrash();
        const result = await database.call(method, ...given);
        await lagOrCrash();
        return result;
      };
    const store = new Proxy({}, { get: (_, method) => unreliable(method) });
    const app = createApp({ ...createService({ store, publisher: pubSub, rateLimit: false }), passwords }, "");
    const caller = { address: "192.0.2.1", origin: "http://simulated", log };
    return { crash, answer: (request) => Promise.race([app(request, caller), crashed]) };
  }

  async function sendToInstance(url, { method, headers, body }, chosenSlot) {
    await chance.lag(20);
    if (chance.fault(0.05)) return undefined;
    const slot = chosenSlot ?? chance.below(INSTANCES);
    instances[slot] ??= anInstance(slot);
    const response = await instances[slot].answer(new Request(url, { method, headers, body }));
    await chance.lag(20);
    return chance.fault(0.1) ? undefined : response;
  }

  async function fetch(url, options) {
    if (chance.fault(0.05)) void sendToInstance(url, options);
    return (await sendToInstance(url, options)) ?? Promise.reject(new TypeError("The connection was lost."));
  }

  function restart() {
    for (const instance of instances) instance?.crash();
    pubSub.closeAll();
  }

  const fetchOfEachInstance = Array.from(
    { length: INSTANCES },
    (_, slot) => (url, options) => sendToInstance(url, options, slot),
  );
  return { fetch, fetchOfEachInstance, pubSub, restart };
}
