import { lockNamed } from '../../../../db/engine/connection.ts';
import { eventsOf } from '../../../../db/engine/history/events.ts';
import { type Context, lookupsOf, record } from '../../../engine/context.ts';
import { autoAdjust, type Synced } from './sync.ts';

const SUBJECT_TYPE = 'auto-adjustments';

/** For the Schedule, which anyone who can reach Temporal can trigger. Each run undoes manual adjustments. */
export async function adjustOnceAMonth(tx: Context): Promise<Pick<Synced, 'changes' | 'waiting'>> {
  await lockNamed(tx.db, SUBJECT_TYPE);
  const month = (await lookupsOf(tx)).today.slice(0, 7);
  if ((await eventsOf(tx.db, SUBJECT_TYPE, month)).length > 0) return { changes: [], waiting: [] };
  await record(tx, [{ actor: null, subjectType: SUBJECT_TYPE, subject: month, action: 'run' }]);
  return autoAdjust(tx, null);
}
