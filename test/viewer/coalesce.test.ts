import { expect, onTestFinished, test, vi } from "vitest";
import { coalesce } from "../../web/viewer/member/coalesce.ts";

test("many requests cost one run now and one after the pause, and a failure is tried again", async () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const task = vi.fn(async () => {});
  const ask = coalesce(task, () => 1000);
  for (let count = 0; count < 100; count++) ask();
  expect(task).toHaveBeenCalledTimes(1);
  await vi.advanceTimersByTimeAsync(10_000);
  expect(task).toHaveBeenCalledTimes(2);

  task.mockRejectedValueOnce(new Error("offline"));
  ask();
  await vi.advanceTimersByTimeAsync(10_000);
  expect(task).toHaveBeenCalledTimes(4);
});
