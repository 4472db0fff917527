import { expect } from 'vitest';
import { activeUser } from '../../activities/engine/access/tokens.ts';
import { advanceClosing, startClosing } from '../../activities/engine/closing/run-closing.ts';
import type { Context } from '../../activities/engine/context.ts';
import { findClosing } from '../../db/engine/closing/store.ts';
import type { Store } from '../support/site.ts';

/** Through the activities, with no workflow. */
export async function closeThrough(context: Context, fiscalYear: number, period: number) {
  const id = await startClosing(context, await activeUser(context, 'controller'), { fiscalYear, period });
  while (await advanceClosing(context, id));
  const closing = await findClosing(context.db, id);
  expect(closing).toMatchObject({ status: 'done', problem: null });
  return closing;
}

export const adjustment = (accountingDate: string, amount: string, account = 'CHEM-GIFTS') => ({
  type: 'journal',
  description: 'Accrual',
  accountingDate,
  isAdjustment: true,
  lines: [
    { account, object: '7010', debit: amount },
    { account, gl: '2210', credit: amount },
  ],
});

export const waitingForLocks = ({ sql }: Pick<Store, 'sql'>) =>
  sql`select pid from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'`;

/** Stops a year's last step after it has lapsed and carried, when it comes to post to fund balance. */
export async function blockFundBalance({ sql }: Pick<Store, 'sql'>) {
  const locker = await sql.reserve();
  await locker`begin`;
  const [{ pid }] = await locker`select pg_backend_pid() as pid from gl_accounts where code = '3100' for update`;
  const blocked = () => sql`select pid from pg_stat_activity where ${pid} = any(pg_blocking_pids(pid))`;
  return {
    blocked,
    reached: () => expect.poll(blocked).not.toHaveLength(0),
    lift: () => locker`rollback`.finally(() => locker.release()),
  };
}
