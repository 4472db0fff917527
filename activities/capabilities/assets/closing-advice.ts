import { isDepreciatedThrough } from '../../../db/capabilities/assets/runs.ts';
import type { CalendarDate } from '../../../domain/engine/calendar.ts';
import type { Advice } from '../../../domain/engine/closing/checklist.ts';
import type { Context } from '../../engine/context.ts';

export async function depreciationHasRun({ db }: Context, last: CalendarDate): Promise<Advice> {
  const hasRun = await isDepreciatedThrough(db, last);
  return {
    name: 'depreciation',
    claim: 'Depreciation has run',
    fault: !hasRun && 'Run it, or it will be caught up in a later month.',
  };
}
