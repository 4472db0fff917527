import { setTimeout as sleep } from 'node:timers/promises';

/**
 * Returns a function that starts `work` and does not wait. Calls that come during it, or within `restMs` after it,
 * are all served by one more run. `work` must not reject.
 */
export function coalesced(work: () => Promise<void>, restMs: number): () => void {
  let isWanted = false;
  let isRunning = false;

  async function run(): Promise<void> {
    isRunning = true;
    while (isWanted) {
      isWanted = false;
      await work();
      await sleep(restMs, undefined, { ref: false });
    }
    isRunning = false;
  }

  return () => {
    isWanted = true;
    if (!isRunning) void run();
  };
}
