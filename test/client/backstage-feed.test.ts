import { expect, onTestFinished, test, vi } from "vitest";
import { BackstageFeed } from "../../api/client/backstage-feed.ts";
import { bug, loggedErrors, throwsOnce } from "./bugs.ts";

const backstage = { epoch: "e", version: 1 };
const answer = async () => Response.json(backstage);

function aFeed({ fetch = answer, onChange = vi.fn() }) {
  vi.useFakeTimers();
  const onError = vi.fn();
  const feed = new BackstageFeed({ link: () => ({ origin: "", slug: "burg", token: "t", fetch }), onChange, onError });
  onTestFinished(() => {
    feed.stop();
    vi.useRealTimers();
  });
  function refresh() {
    feed.refresh();
    return vi.advanceTimersByTimeAsync(1000);
  }
  return { feed, refresh, onChange, onError, logged: loggedErrors() };
}

test("a bug in a read is logged, is not taken for the backstage, and the read is tried again", async () => {
  const { refresh, onChange, onError, logged } = aFeed({ fetch: throwsOnce(answer) });
  await refresh();
  expect([logged, onChange.mock.calls, onError.mock.calls]).toEqual([[bug], [[backstage]], []]);
});

test("a bug in the listener is logged, and the next change is still read", async () => {
  const { refresh, onChange, onError, logged } = aFeed({ onChange: throwsOnce() });
  await refresh();
  await refresh();
  expect([logged, onChange.mock.calls.length, onError.mock.calls]).toEqual([[bug], 2, []]);
});

test("a refused read is not tried again before the server said to", async () => {
  const refusal = { status: 503, headers: { "retry-after": "600" } };
  const fetch = vi.fn(async () => Response.json({ code: "used-up", detail: "Used up." }, refusal));
  await aFeed({ fetch }).refresh();
  await vi.advanceTimersByTimeAsync(598_000);
  expect(fetch).toHaveBeenCalledTimes(1);
  await vi.advanceTimersByTimeAsync(1000);
  expect(fetch).toHaveBeenCalledTimes(2);
});

test.each([
  ["during", 0],
  ["after", 200],
])("a change %s a read that is told “used up” has the backstage read again soon", async (_, changeAfterMs) => {
  const refusal = { status: 503, headers: { "retry-after": "600" } };
  const fetch = vi.fn(answer).mockImplementationOnce(async () => {
    await new Promise((resolve) => setTimeout(resolve, 100));
    return Response.json({ code: "used-up", detail: "Used up." }, refusal);
  });
  const { feed, refresh, onChange } = aFeed({ fetch });
  setTimeout(() => feed.refresh(), changeAfterMs);
  await refresh();
  await vi.advanceTimersByTimeAsync(1000);
  expect(onChange.mock.calls).toEqual([[backstage]]);
});
