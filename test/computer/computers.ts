import { aFolder } from "../cli/command.ts";
import { noTunnels } from "../share/fake-programs.ts";
import { aServer } from "../support/api.ts";

/**
 * A server as a streamer runs it: with its own data folder and no public URL. `own` sends the "This computer" page's
 * requests.
 */
export async function aComputer({ env = noTunnels(), settings, onQuit } = {}) {
  const server = await aServer({
    settings: { RINGSIDE_DATA: aFolder(), RINGSIDE_PUBLIC_URL: "", ...settings },
    computer: { env, onQuit },
    store: undefined,
  });
  const own = (method, path = "", options = {}) =>
    server.call(method, `/api/computer${path}`, { token: server.computer.secret, ...options });
  // Waits for the start's snapshot, which would otherwise catch the test's first club in some runs only.
  await own("POST", "/snapshots");
  const view = async () => (await own("GET")).body;
  return Object.assign(server, { own, view, page: () => `${server.url}/computer#${server.computer.secret}` });
}
