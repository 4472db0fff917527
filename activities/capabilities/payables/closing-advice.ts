import { countRunsUnderWay } from '../../../db/capabilities/payables/payments/runs.ts';
import type { Advice } from '../../../domain/engine/closing/checklist.ts';
import { counted } from '../../../domain/engine/words.ts';
import type { Context } from '../../engine/context.ts';

export async function noRunUnderWay({ db }: Context): Promise<Advice> {
  const runs = await countRunsUnderWay(db);
  return {
    name: 'payment-runs',
    claim: 'No payment run is under way',
    fault: runs > 0 && `Release or cancel ${counted(runs, 'run')}.`,
  };
}
