import assert from 'node:assert';
import {
  ENTRY_KEY_PREFIX,
  type Occasion,
  saveChanges,
} from '../../../../db/capabilities/payroll/positions/encumbrances.ts';
import {
  type Change,
  encumbranceEntry,
  isNothing,
  keyOf,
  referencesOfEncumbrance,
} from '../../../../domain/capabilities/payroll/positions/encumbrance.ts';
import { crowdedOut, type Unfunded } from '../../../../domain/capabilities/payroll/positions/funding.ts';
import { type Context, lookupsOf, newId } from '../../../engine/context.ts';
import { post } from '../../../engine/ledger/post.ts';

export interface Outcome {
  readonly made: readonly Change[];
  readonly unfunded: readonly Unfunded[];
}

/**
 * The only way to change position encumbrances. It makes the changes that pass the funds check, in one entry, and
 * returns the rest. The caller takes `lockEncumbrances` before it reads what it will change.
 */
export async function postChanges(tx: Context, wanted: readonly Change[], occasion: Occasion): Promise<Outcome> {
  const { cause, date, importId } = occasion;
  let made = wanted.filter(({ by }) => !isNothing(by));
  const lookups = await lookupsOf(
    tx,
    made.flatMap(({ of }) => referencesOfEncumbrance(of)),
  );
  const unfunded = new Map<string, Unfunded>();
  while (made.length > 0) {
    const entry = encumbranceEntry(lookups, made, cause, date);
    const { entryIds, shortfalls } = await post(tx, lookups, [entry], { key: ENTRY_KEY_PREFIX + newId(), importId });
    if (shortfalls.length === 0) {
      await saveChanges(tx.db, made, occasion, entryIds[0] ?? null);
      break;
    }
    const leftOut = crowdedOut(lookups, made, shortfalls, date);
    assert(leftOut.length > 0, 'A budget is short only if some change does not fit it.');
    for (const change of leftOut) unfunded.set(keyOf(change.of), change);
    made = made.filter(({ of }) => !unfunded.has(keyOf(of)));
  }
  return { made, unfunded: [...unfunded.values()] };
}
