import { readPositionStates } from '../../../../db/capabilities/payroll/positions/costing.ts';
import { readOutlooks } from '../../../../db/engine/ledger/funds.ts';
import { Room } from '../../../../domain/capabilities/payroll/positions/budgets.ts';
import { referencesOfEncumbrance } from '../../../../domain/capabilities/payroll/positions/encumbrance.ts';
import { PayrollRules } from '../../../../domain/capabilities/payroll/rules.ts';
import { positions } from '../../../../domain/capabilities/payroll/tables.ts';
import type { FieldReference, Reference } from '../../../../domain/engine/fields.ts';
import type { FundsChange } from '../../../../domain/engine/ledger/funds.ts';
import { notFound, problem, refuseErrors } from '../../../../domain/engine/problem.ts';
import type { Lookups } from '../../../../domain/engine/tables/lookups.ts';
import { tableNamed } from '../../../../domain/engine/vocabulary.ts';
import type { Context } from '../../../engine/context.ts';
import { payrollLookupsOf } from '../posted-pay.ts';

/** Some positions as they stand, with the rules and rows needed to plan for them. */
export async function statesOf(context: Context, codes: readonly string[], wanted: readonly Reference[] = []) {
  const states = await readPositionStates(context.db, codes);
  const lookups = await payrollLookupsOf(context, [
    ...wanted,
    ...states.flatMap(({ position, costing, encumbrances }) => [
      { table: positions.name, code: position },
      ...costing.map(({ account }) => ({ table: 'accounts', code: account })),
      ...encumbrances.flatMap(referencesOfEncumbrance),
    ]),
  ]);
  return { states, lookups, rules: new PayrollRules(lookups, lookups.fiscalYear) };
}

export async function stateOf(context: Context, code: string, wanted: readonly Reference[] = []) {
  const {
    states: [state],
    lookups,
    rules,
  } = await statesOf(context, [code], wanted);
  const position = lookups.find(positions, code);
  if (!position || !state) throw notFound(`position "${code}"`);
  return { state, position, lookups, rules };
}

export async function roomIn(context: Context, budgets: readonly FundsChange[]): Promise<Room> {
  const distinct = [...new Map(budgets.map((budget) => [budget.key, budget])).values()];
  const outlooks = await readOutlooks(context.db, distinct);
  return new Room(distinct.map(({ key }, index) => [key, outlooks[index]?.available ?? '0.00']));
}

export function refuseUnknown(lookups: Lookups, named: readonly FieldReference[]): void {
  const unknown = named.filter((reference) => !lookups.lookUp(reference));
  refuseErrors(
    unknown.map(({ table, code, field }) =>
      problem(
        'unknown_code',
        field,
        `There is no ${tableNamed(lookups.vocabulary, table).noun} "${code}".`,
        'Correct it.',
      ),
    ),
  );
}
