import { setTimeout as sleep } from 'node:timers/promises';

const INTERVAL_MS = 25;

/** Repeats `attempt` until it gives a value. Gives `undefined` once the time is up. */
export async function poll<T>(
  timeoutMs: number,
  attempt: () => T | undefined | Promise<T | undefined>,
): Promise<T | undefined> {
  const deadline = performance.now() + timeoutMs;
  for (;;) {
    const value = await attempt();
    if (value !== undefined || performance.now() >= deadline) return value;
    await sleep(INTERVAL_MS);
  }
}
