import { referencesOfPay } from '../../../domain/capabilities/payroll/pay.ts';
import { type Move, movesOf } from '../../../domain/capabilities/payroll/pct/moves.ts';
import { pct } from '../../../domain/capabilities/payroll/pct/pct.ts';
import { PayrollRules } from '../../../domain/capabilities/payroll/rules.ts';
import type { Actor } from '../../../domain/engine/access/actor.ts';
import type { CalendarDate } from '../../../domain/engine/calendar.ts';
import { fieldReferencesOf } from '../../../domain/engine/documents/body.ts';
import { withDerived } from '../../../domain/engine/documents/document-type.ts';
import { readValues, referencesIn } from '../../../domain/engine/fields.ts';
import type { Problem } from '../../../domain/engine/problem.ts';
import type { Lookups } from '../../../domain/engine/tables/lookups.ts';
import type { Context } from '../../engine/context.ts';
import { type BudgetEffect, forecastOfDraft } from '../../engine/documents/forecast.ts';
import { MAX_SPLITS } from './pct-hooks.ts';
import { payrollLookupsOf, postedPayOf } from './posted-pay.ts';

export interface TransferPreview {
  readonly lookups: Lookups;
  /** By the place of its line in what was typed. */
  readonly moves: ReadonlyMap<number, Move>;
  readonly problems: ReadonlyMap<number, Problem>;
  readonly budgets: readonly BudgetEffect[];
}

/** What a half-typed worksheet comes to so far. Lines that are not yet whole are passed over. It writes nothing. */
export async function previewTransfer(
  context: Context,
  actor: Actor,
  employee: string,
  period: CalendarDate | null,
  typed: readonly Record<string, unknown>[],
): Promise<TransferPreview> {
  const { payPeriod, posted } = await postedPayOf(context, actor, employee, period);
  const read = typed.slice(0, MAX_SPLITS).map((line, place) => ({ place, ...readValues(pct.line, line) }));
  const header = { employee, payPeriod, description: '', justification: '', note: null };
  const lookups = await payrollLookupsOf(context, [
    ...fieldReferencesOf(pct, { ...header, lines: read.map(({ values }) => values) }),
    ...posted.flatMap(referencesOfPay),
  ]);
  const whole = read.filter(
    ({ values, problems }) =>
      problems.length === 0 &&
      (values.percent ?? values.amount) !== null &&
      referencesIn(pct.line, values).every((one) => lookups.lookUp(one)),
  );

  const rules = new PayrollRules(lookups, lookups.fiscalYear);
  const { problems: found } = movesOf(
    rules,
    posted,
    whole.map(({ values }) => values),
  );
  const problems = new Map(found.map((one) => [whole[Number(one.field?.split('.')[1] ?? 0)]?.place ?? 0, one]));
  const sound = whole.filter(({ place }) => !problems.has(place));
  const lines = sound.map(({ values }) => values);
  const { moves, problems: remaining } = movesOf(rules, posted, lines);
  if (moves.length === 0 || remaining.length > 0) return { lookups, moves: new Map(), problems, budgets: [] };

  const body = withDerived({ ...header, lines }, { fiscalYear: lookups.fiscalYear, payPeriod, moves });
  const { budgets } = await forecastOfDraft(context, {
    type: pct,
    body,
    lookups,
    facts: pct.facts(body, lookups),
    problems: [],
  });
  return { lookups, moves: new Map(moves.map((move, index) => [sound[index]?.place ?? 0, move])), problems, budgets };
}
