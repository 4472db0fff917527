import { type Context, lookupsOf } from '../../activities/engine/context.ts';
import { afterBusinessDays } from '../../domain/engine/routing/business-days.ts';

const DAY_MS = 86_400_000;
const SHORTLY_MS = 1500;

/** A site's clock that can be put back, so that a timer of whole days falls due by Temporal's real one. */
export function pastClock() {
  let behindMs = 0;
  return {
    now: () => new Date(Date.now() - behindMs),

    /** Does the work so long ago that one business day after it is a moment from now or, on a day off, has passed. */
    async aBusinessDayAgo<Result>({ context }: { context: Context }, work: () => Promise<Result>): Promise<Result> {
      const lookups = await lookupsOf(context);
      const shortly = Date.now() + SHORTLY_MS;
      const dueAfter = (start: number) =>
        Date.parse(String(afterBusinessDays(lookups, new Date(start).toISOString(), 1)));
      let start = shortly - DAY_MS;
      while (dueAfter(start) > shortly) start -= DAY_MS;
      behindMs = Date.now() - start;
      return work().finally(() => {
        behindMs = 0;
      });
    },
  };
}
