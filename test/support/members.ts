import { randomBytes } from "node:crypto";

/** A browser that the club may get to know, with a secret of its own. `from` is its IP address behind a proxy. */
export function aMember(club, { from, token = `member.${randomBytes(24).toString("base64url")}` } = {}) {
  const call = (method, path, body) => club.call(method, path, { token, from, body });
  return {
    token,
    call,
    me: async () => (await call("GET", "/me")).body,
    join: (name) => call("POST", "/signups", { name }),
    rename: (name) => call("PATCH", "/me", { name }),
    /** Picks the seated fighter of this name in the running set. */
    async pick(name) {
      const { match, fighters } = await club.state();
      return call("PUT", "/picks", { set: match.set, fighter: fighters.find((fighter) => fighter.name === name).id });
    },
  };
}

/** Members who have given these names for their picks. */
export async function somePickers(club, ...names) {
  const members = names.map(() => aMember(club));
  await Promise.all(members.map((member, index) => member.rename(names[index])));
  return members;
}

/** The pickers' table, as "name points right-wrong" for each row. */
export async function pickTable(club, query = "") {
  const { standings } = (await club.call("GET", `/picks/standings${query}`)).body;
  return standings.map(({ name, points, right, wrong }) => `${name} ${points} ${right}-${wrong}`);
}

/** A function that sends a command through the club's chat bot as a user, and returns the bot's line. */
export async function aBot(club) {
  const { token } = (await club.call("POST", "/keys", { body: { label: "Bot", role: "chat" } })).body;
  return async (user, command, text = "") => {
    const query = new URLSearchParams({ user, displayName: user, name: text });
    return (await club.call("GET", `/bot/${command}?${query}`, { token })).text;
  };
}
