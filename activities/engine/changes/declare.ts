import { isLive } from '../../../db/engine/changes/live.ts';
import type { Alteration } from '../../../domain/engine/changes/alteration.ts';
import { Witness } from '../../../domain/engine/changes/witness.ts';
import { forbidden } from '../../../domain/engine/problem.ts';
import type { Context } from '../context.ts';

/**
 * Called by whatever writes something that may need a second person, in its transaction. Under `makeChange` there is a
 * witness, which decides afterwards. Any other way to the same write is refused once the institution is live, so a new
 * one cannot pass unseen.
 */
export async function declare(tx: Context, alterations: Iterable<Alteration>): Promise<void> {
  for (const alteration of alterations) {
    if (tx.witness) tx.witness.note(alteration);
    else if (alteration.needsSecond) return refuseIfLive(tx, alteration);
  }
}

async function refuseIfLive(tx: Context, { title }: Alteration): Promise<void> {
  if (await isLive(tx.db))
    throw forbidden(
      'second_person_needed',
      `${title}: that needs a second person.`,
      'Make the change on its own page.',
    );
}

/** For a write that needs no change request. Say why, where it is called. */
export const exempt = <Given extends Context>(tx: Given): Given => ({ ...tx, witness: new Witness() });
