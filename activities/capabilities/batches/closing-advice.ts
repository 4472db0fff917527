import { listUnfinishedBatches } from '../../../db/capabilities/batches/unfinished.ts';
import type { CalendarDate } from '../../../domain/engine/calendar.ts';
import type { Advice } from '../../../domain/engine/closing/checklist.ts';
import { FINISH_OR_REDATE } from '../../../domain/engine/closing/checklist.ts';
import { listed } from '../../../domain/engine/words.ts';
import type { Context } from '../../engine/context.ts';

export async function noBatchUnfinished({ db }: Context, last: CalendarDate): Promise<Advice> {
  const batches = await listUnfinishedBatches(db, last);
  return {
    name: 'batches',
    claim: 'No batch dated in it is unfinished',
    fault: batches.length > 0 && `Unfinished: ${listed(batches)}. ${FINISH_OR_REDATE}`,
    inTheWay: batches,
  };
}
