import { expect } from "vitest";
import { createKey } from "../../api/client/api.ts";
import { aClub, queueOf } from "../support/api.ts";

/** `say` sends a command as a bot would, checks that a bot would post the answer in chat, and returns its text. */
export async function aBot(settings) {
  const club = await aClub({ rotation: "winner-stays", signups: "open", ...settings });
  await club.edit("addUpcoming", { names: ["Solaire", "Oscar", "Lautrec"] });
  const { id, token: key } = await createKey(club.link, "Nightbot", "chat");
  async function say(command, fields = {}, headers = {}) {
    const answer = await club.call("GET", `/bot/${command}?${new URLSearchParams({ key, ...fields })}`, {
      token: null,
      headers,
    });
    expect([answer.status, answer.headers.get("cache-control")]).toEqual([200, "no-store"]);
    expect(answer.text).toMatch(/^[A-Z][^\r\n{}]+$/);
    expect(answer.text).not.toContain("$(");
    expect(Buffer.byteLength(answer.text)).toBeLessThan(400);
    return answer.text;
  }
  return { club, id, key, say, queue: async () => queueOf(await club.state()) };
}

/** The header in which Nightbot says who typed a command. */
export const nightbot = (fields) => ({
  "nightbot-user": String(
    new URLSearchParams({ name: "ann", displayName: "Ann", provider: "twitch", providerId: "101", ...fields }),
  ),
});
