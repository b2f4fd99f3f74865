import { expect, onTestFinished } from "vitest";
import WebSocket from "ws";
import { DeskClient } from "../../api/client/desk-client.ts";
import { socketsFrom } from "../../api/client/reconnecting-socket.ts";
import { fightOf } from "../../api/club/figures/score.ts";

/** A fake of the browser's storage for edits. Several tabs may share one. */
export function aStorage() {
  const records = new Map();
  return {
    list: () => [...records.values()].map((text) => JSON.parse(text)),
    get: (key) => (records.has(key) ? JSON.parse(records.get(key)) : undefined),
    put: (edit) => Boolean(records.set(edit.key, JSON.stringify(edit))),
    remove: (key) => records.delete(key),
  };
}

export const cut = () => Promise.reject(new TypeError("The network is down."));

/**
 * A desk's client, without the page. Each edit goes through `tab.wire(send)`, which a test may replace to fake the
 * network, and every other request through `tab.readWire`. `tab.shown` collects every club that the desk would have put
 * on screen.
 */
export async function aTab(club, { storage = aStorage(), wire = (send) => send() } = {}) {
  const tab = { wire, readWire: (send) => send(), storage, token: club.token, sent: [], shown: [] };
  const link = () => ({
    ...club.link,
    token: tab.token,
    fetch(url, init) {
      if (!init.headers["idempotency-key"]) return tab.readWire(() => fetch(url, init));
      tab.sent.push(`${url.slice(club.server.url.length)} ${init.body}`);
      return tab.wire(() => fetch(url, init));
    },
  });
  const editor = new DeskClient({
    link,
    storage,
    openSocket: socketsFrom(WebSocket),
    onOutbox: () => outbox.club && tab.shown.push(outbox.club),
    onTokenEnded(ended) {
      if (ended === tab.token) tab.token = undefined;
    },
  });
  const { outbox, follower } = editor;
  const close = () => editor.stop();
  onTestFinished(close);
  await expect.poll(() => outbox.club).toBeDefined();

  const press = (type, input = {}) => outbox.press({ type, input });
  const take = (stack) => press(stack, { step: outbox.club.backstage.steps.findLast((s) => s.stack === stack).id });
  return Object.assign(tab, {
    outbox,
    follower,
    close,
    press,
    win: (outcome) => press("recordResult", { outcome, fight: fightOf(outbox.club) }),
    undo: () => take("undo"),
    redo: () => take("redo"),
    /** Restores the network, and waits until no edit is waiting. */
    async flush() {
      tab.wire = (send) => send();
      editor.resume();
      await expect.poll(() => outbox.waiting).toEqual([]);
    },
  });
}
