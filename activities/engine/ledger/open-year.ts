import { lockTable } from '../../../db/engine/tables/rows.ts';
import { ADJUSTMENT_PERIOD, addDays, periodCode } from '../../../domain/engine/calendar.ts';
import { periods } from '../../../domain/engine/tables/organization.ts';
import { type Context, inTransaction, lookupsOf } from '../context.ts';
import { addRows } from '../tables/save-rows.ts';

/** Adds the periods that this fiscal year lacks and, on its last day, those of the next, so that work never stops. */
export async function addMissingPeriods(context: Context): Promise<void> {
  const missing = async (within: Context) => {
    const lookups = await lookupsOf(within);
    const years = new Set([lookups.fiscalYear, lookups.periodOf(addDays(lookups.today, 1)).fiscalYear]);
    return [...years]
      .flatMap((fiscalYear) =>
        Array.from({ length: ADJUSTMENT_PERIOD }, (_, index) => ({ fiscalYear, period: index + 1, status: 'open' })),
      )
      .filter((period) => !lookups.find(periods, periodCode(period)));
  };
  if ((await missing(context)).length === 0) return;
  await inTransaction(context, async (tx) => {
    await lockTable(tx.db, periods);
    await addRows(tx, null, periods, await missing(tx));
  });
}
