/**
 * Returns a throttled function that runs `task` at once. Calls made during a run, or in the `pauseMs` after it, are
 * merged into one more run after that pause. A task that rejects is also run again.
 */
export function coalesce(task: () => Promise<void>, pauseMs: () => number): () => void {
  let running = false;
  let wanted = false;
  async function run(): Promise<void> {
    running = true;
    while (wanted) {
      wanted = false;
      await task().catch(() => {
        wanted = true;
      });
      await new Promise((resolve) => setTimeout(resolve, pauseMs()));
    }
    running = false;
  }
  return () => {
    wanted = true;
    if (!running) void run();
  };
}
