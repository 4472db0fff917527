import { findRunsToRelease } from '../../../../activities/capabilities/payables/payments/read-runs.ts';
import type { Context } from '../../../../activities/engine/context.ts';
import { BANK_LINES_TO_MATCH, VOUCHERS_DUE } from '../../../../db/capabilities/payables/piles.ts';
import { SOON_DAYS } from '../../../../db/engine/home/attention.ts';
import type { Actor } from '../../../../domain/engine/access/actor.ts';
import { can } from '../../../../domain/engine/access/actor.ts';
import { addDays } from '../../../../domain/engine/calendar.ts';
import type { HomeList, Tile } from '../../../engine/additions.ts';
import { FEW } from '../../../engine/pages/home/pages.ts';
import { tableOf } from '../../../engine/pages/kit/lists.ts';
import { withQuery } from '../../../engine/pages/kit/paths.ts';
import { RUN_COLUMNS } from './columns.ts';
import { OWED, RECONCILIATION, RUNS } from './places.ts';

export const PAYABLES_TILES: readonly Tile[] = [
  {
    ...VOUCHERS_DUE,
    noun: 'Voucher',
    rest: `due within ${SOON_DAYS} days`,
    hrefOn: (today) => withQuery(OWED, { dueBy: addDays(today, SOON_DAYS) }),
  },
  { ...BANK_LINES_TO_MATCH, noun: 'Bank line', rest: 'to match', hrefOn: () => RECONCILIATION },
];

export async function runsToRelease(context: Context, actor: Actor): Promise<HomeList | null> {
  if (!can(actor, 'payments.release')) return null;
  const { items } = await findRunsToRelease(context, actor, FEW);
  return {
    title: 'Payment runs to release',
    href: withQuery(RUNS, { status: 'ready' }),
    table: tableOf(RUN_COLUMNS, items),
  };
}
