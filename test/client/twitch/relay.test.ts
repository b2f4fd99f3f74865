import fc from "fast-check";
import { afterEach, expect, onTestFinished, test, vi } from "vitest";
import { BURST, MAX_JOINS, REFILL_MS } from "../../../api/client/twitch/backlog.ts";
import { ChatRelay } from "../../../api/client/twitch/relay.ts";
import { Refusal } from "../../../api/club/contract/refusal.ts";
import { aRing, NOW } from "../../club/ring.ts";
import { bug, loggedErrors, throwsOnce } from "../bugs.ts";

afterEach(() => vi.useRealTimers());

let lines = 0;
const line = (user, command, name = user) => ({ id: `line-${++lines}`, user, command, name });
const wait = (ms = 0) => vi.advanceTimersByTimeAsync(ms);
const problem = (status, code, headers) => Response.json({ code, detail: code }, { status, headers });

/** A fake server that runs the real rules. Like the real server, it stores idempotency keys only for accepted edits. */
function aChatClub(settings) {
  vi.useFakeTimers({ now: new Date(NOW) });
  const ring = aRing({ signups: "open", ...settings });
  const answers = new Map();
  const sent = [];
  function serve({ headers, body }) {
    const [key, input] = [headers["idempotency-key"], JSON.parse(body)];
    sent.push(`${input.user} ${input.command}`);
    const decision = answers.has(key) || ring.try("relayChat", input);
    if (decision instanceof Refusal) return problem(409, decision.code);
    const { epoch, version } = ring.club;
    if (!answers.has(key)) answers.set(key, { version, update: { epoch, version } });
    return Response.json(answers.get(key));
  }
  function known() {
    const { epoch, version, backstage } = ring.club;
    return { club: ring.club, backstage: { ...backstage, epoch, version, pending: [], steps: [] } };
  }
  /** `network` is called for each request with a function that delivers it, so a test can delay or drop requests. */
  function aDesk({ network = (deliver) => deliver(), ...options } = {}) {
    const outcomes = [];
    const link = { origin: "", slug: "burg", token: "t", fetch: async (_, request) => network(() => serve(request)) };
    const relay = new ChatRelay({
      link: () => link,
      known,
      onOutcome: (_, outcome) => outcomes.push(outcome),
      ...options,
    });
    onTestFinished(() => relay.stop());
    async function receive(...lines) {
      for (const each of lines) {
        relay.receive(each);
        await wait();
      }
    }
    return { relay, outcomes, receive };
  }
  return { ring, sent, known, aDesk };
}

const slowBy = (delay) => (deliver) => new Promise((resolve) => setTimeout(resolve, delay())).then(deliver);

test("what the desk can tell will be refused is not sent", async () => {
  const { ring, sent, aDesk } = aChatClub({ queue: ["Ann"], queueCap: 2 });
  const { receive, outcomes } = aDesk();
  ring.do("blockName", { name: "Troll" });
  await receive(line("u1", "join", "troll"), line("u2", "join", "ANN"), line("u3", "join", "x".repeat(41)));
  await receive(line("Bob", "join"), line("Cy", "join"));
  ring.do("updateClub", { signups: "closed" });
  await receive(line("Di", "join"), line("Bob", "leave"));
  expect(outcomes).toEqual([
    "name-blocked",
    "already-queued",
    "bad-input",
    "done",
    "queue-full",
    "signups-closed",
    "done",
  ]);
  expect(sent).toEqual(["Bob join", "Bob leave"]);
});

test("a viewer who was too early gets in as soon as sign-ups open", async () => {
  const { ring, aDesk } = aChatClub({ signups: "closed" });
  const { receive } = aDesk();
  await receive(line("Ann", "join"));
  ring.do("updateClub", { signups: "open" });
  await receive(line("Ann", "join"));
  expect(ring.queue()).toEqual(["Ann"]);
});

test("a viewer who is away and types !join is back in their place", async () => {
  const { ring, aDesk } = aChatClub();
  await aDesk().receive(line("Ann", "join"), line("Bob", "join"), line("Ann", "brb"), line("Ann", "join"));
  expect(ring.queue()).toEqual(["Ann", "Bob"]);
});

test("a desk whose state is behind leaves the verdict to the server", async () => {
  const { ring, known, aDesk } = aChatClub();
  ring.do("relayChat", line("Ann", "join"));
  const stale = known();
  await aDesk({ known: () => stale }).receive(line("Ann", "leave"), line("Ann", "join"));
  expect(ring.queue()).toEqual(["Ann"]);
});

test("a line that Twitch repeats, and a command that its user repeats, are sent once", async () => {
  const { ring, sent, aDesk } = aChatClub();
  const early = line("Ann", "leave");
  await aDesk().receive(early, line("Ann", "leave"), line("Ann", "join"), early);
  expect([sent, ring.queue()]).toEqual([["Ann leave", "Ann join"], ["Ann"]]);
});

test("a spammer is slowed while others pass, and still ends as they last asked", async () => {
  const { ring, sent, aDesk } = aChatClub();
  const { receive } = aDesk();
  for (let turn = 0; turn < 100; turn++) await receive(line("Spam", "join"), line("Spam", "leave"));
  await receive(line("Ann", "join"));
  expect(sent.slice(BURST)).toEqual(["Ann join"]);
  await wait(10 * REFILL_MS);
  expect([sent.slice(BURST), ring.queue()]).toEqual([["Ann join", "Spam leave"], ["Ann"]]);
});

test("a flood waits one at a time in a bounded queue, which still takes a !leave", async () => {
  const { ring, sent, aDesk } = aChatClub();
  const { relay, outcomes } = aDesk({ network: slowBy(() => 100) });
  for (let user = 0; user < 1000; user++) relay.receive(line(`u${user}`, "join"));
  relay.receive(line("u0", "leave"));
  await wait(250);
  expect(sent).toEqual(["u0 join", "u1 join"]);
  await wait(60_000);
  expect(ring.queue()).toEqual(Array.from({ length: MAX_JOINS }, (_, index) => `u${index + 1}`));
  expect(outcomes.filter((outcome) => outcome === "overflow")).toHaveLength(999 - MAX_JOINS);
});

test("a command outlasts a rate limit and a lost answer, counts once, and is not overtaken", async () => {
  const { ring, sent, aDesk } = aChatClub();
  const troubles = [
    () => problem(429, "rate-limited", { "retry-after": "30" }),
    (deliver) => Promise.reject(deliver()),
  ];
  const { receive, outcomes } = aDesk({ network: (deliver) => (troubles.shift() ?? deliver)(deliver) });
  await receive(line("Ann", "join"), line("Ann", "brb"));
  await wait(29_000);
  expect(sent).toEqual([]);
  await wait(5000);
  expect(sent).toEqual(["Ann join", "Ann join", "Ann brb"]);
  expect([outcomes, ring.queue()]).toEqual([["done", "done"], ["Ann (away)"]]);
});

test("an ended token is reported, and a stopped relay sends no more", async () => {
  const [network, onTokenEnded] = [vi.fn(() => problem(401, "bad-token")), vi.fn()];
  const { relay, receive } = aChatClub().aDesk({ network, onTokenEnded });
  await receive(line("Ann", "join"), line("Bob", "join"));
  relay.stop();
  await wait(60_000);
  expect([onTokenEnded.mock.calls, network.mock.calls.length]).toEqual([[["t"]], 1]);
});

test("a slow desk's late !leave does not take out a viewer who has joined since", async () => {
  const { ring, aDesk } = aChatClub();
  const typed = [line("Ann", "leave"), line("Ann", "join")];
  await aDesk({ network: slowBy(() => 1000) }).receive(...typed);
  await aDesk().receive(...typed);
  await wait(10_000);
  expect(ring.queue()).toEqual(["Ann"]);
});

test("a slow desk's late !brb does not send away a viewer who has joined since", async () => {
  const { ring, aDesk } = aChatClub();
  const typed = [line("Ann", "brb"), line("Ann", "join")];
  await aDesk({ network: slowBy(() => 1000) }).receive(...typed);
  await aDesk().receive(...typed);
  await wait(10_000);
  expect(ring.queue()).toEqual(["Ann"]);
});

test("at any speed, three desks leave a viewer where their commands in order would", async () => {
  const script = fc.array(fc.tuple(fc.constantFrom("join", "leave", "brb", "back"), fc.nat(2000)), { maxLength: 10 });
  const check = async (steps, delays) => {
    const { ring, aDesk } = aChatClub();
    const model = aRing({ signups: "open" });
    const desks = [1, 2, 3].map(() => aDesk({ network: slowBy(() => delays.next().value) }));
    for (const [command, pause] of steps) {
      const typed = line("Ann", command);
      model.try("relayChat", typed);
      for (const { relay } of desks) relay.receive(typed);
      await wait(pause);
    }
    await wait(300_000);
    expect(ring.queue()).toEqual(model.queue());
  };
  await fc.assert(fc.asyncProperty(script, fc.infiniteStream(fc.nat(3000)), check), { numRuns: 200 });
});

test.each(["known", "onOutcome"])("a bug in %s is logged, and costs no command", async (name) => {
  const logged = loggedErrors();
  const { sent, aDesk } = aChatClub();
  await aDesk({ [name]: throwsOnce() }).receive(line("Ann", "join"), line("Bob", "join"));
  expect([logged, sent]).toEqual([[bug], ["Ann join", "Bob join"]]);
});

test("a bug in sending one command is logged and shown, and the next is still sent", async () => {
  const logged = loggedErrors();
  const { aDesk } = aChatClub();
  const { receive, outcomes } = aDesk({
    network: vi.fn((deliver) => deliver()).mockReturnValueOnce(Response.json({ update: null })),
  });
  await receive(line("Ann", "join"), line("Bob", "join"));
  expect([logged, outcomes]).toEqual([[expect.any(TypeError)], ["internal", "done"]]);
});

test("a banned user loses their place, and a wave of bans holds up no join", async () => {
  const { ring, sent, aDesk } = aChatClub();
  const { relay, receive, outcomes } = aDesk({ network: slowBy(() => 10) });
  const ban = (user) => ({ ...line(user, "leave"), banned: true });
  await receive(line("Troll", "join"));
  await wait(10);
  for (let n = 0; n < 2 * MAX_JOINS - 1; n++) relay.receive(ban(`bot${n}`));
  await receive(ban("Troll"), line("Ann", "join"));
  await wait(10_000);
  expect(sent.slice(0, 4)).toEqual(["Troll join", "bot0 leave", "Troll leave", "Ann join"]);
  expect([ring.queue(), outcomes]).toEqual([["Ann"], ["done", "done", "done"]]);
});
