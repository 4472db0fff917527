import { lockEncumbrances, readEncumbrances } from '../../../db/capabilities/payroll/positions/encumbrances.ts';
import type { Pay } from '../../../domain/capabilities/payroll/pay.ts';
import { keyOf, liquidationOf } from '../../../domain/capabilities/payroll/positions/encumbrance.ts';
import type { CalendarDate } from '../../../domain/engine/calendar.ts';
import { groupBy, unique } from '../../../domain/engine/collections.ts';
import { type Context, lookupsOf } from '../../engine/context.ts';
import { postChanges } from './positions/post-changes.ts';

export interface PositionPay {
  readonly position: string;
  readonly pay: Pay;
  /** The account in the pay file, and so in the costing, even if the pay was defaulted or split off it. */
  readonly namedAccount: string;
}

/** Releases what a payroll has used of its positions' encumbrances, in the year in which it posts. */
export async function liquidate(
  tx: Context,
  paid: readonly PositionPay[],
  source: { importId: string | undefined; date: CalendarDate },
): Promise<void> {
  if (paid.length === 0) return;
  await lockEncumbrances(tx.db);
  const { fiscalYear } = (await lookupsOf(tx)).periodOf(source.date);
  const byKey = groupBy(paid, ({ position, namedAccount }) => keyOf({ position, account: namedAccount, fiscalYear }));
  const encumbrances = await readEncumbrances(tx.db, unique(paid.map(({ position }) => position)));
  const changes = encumbrances.map((encumbrance) =>
    liquidationOf(encumbrance, byKey.get(keyOf(encumbrance))?.map(({ pay }) => pay) ?? []),
  );
  await postChanges(tx, changes, { cause: 'payroll', date: source.date, importId: source.importId });
}
