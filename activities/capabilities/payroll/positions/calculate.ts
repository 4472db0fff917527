import { allBudgetsOf } from '../../../../domain/capabilities/payroll/positions/budgets.ts';
import {
  costingOf,
  POSITION_FIELD,
  RATE_FIELDS,
  rateProblems,
  SHARE_FIELDS,
  shareProblems,
} from '../../../../domain/capabilities/payroll/positions/costing.ts';
import { differenceOf, PARTS } from '../../../../domain/capabilities/payroll/positions/encumbrance.ts';
import { netFundingOf } from '../../../../domain/capabilities/payroll/positions/net-funding.ts';
import {
  encumbranceAt,
  firstUnpaidDay,
  keysOf,
  targetOf,
} from '../../../../domain/capabilities/payroll/positions/plan.ts';
import { type Actor, requirePermission } from '../../../../domain/engine/access/actor.ts';
import { isRecord, readValues, referencesIn } from '../../../../domain/engine/fields.ts';
import { forbidden, invalid, refuseErrors } from '../../../../domain/engine/problem.ts';
import { type Context, lookupsOf } from '../../../engine/context.ts';
import { readPosition } from './read-positions.ts';
import { refuseUnknown, roomIn } from './states.ts';

export const PROPOSAL_FIELDS = { position: POSITION_FIELD, ...RATE_FIELDS };
export const MAX_SHARES = 50;

function readProposal({ lines, ...given }: Record<string, unknown>) {
  if (!Array.isArray(lines) || lines.length === 0 || lines.length > MAX_SHARES || !lines.every(isRecord)) {
    throw invalid(
      'invalid',
      'lines',
      `A proposal has from 1 to ${MAX_SHARES} lines.`,
      'Give each an account and a percent.',
    );
  }
  const header = readValues(PROPOSAL_FIELDS, given);
  const shares = lines.map((line, index) => readValues(SHARE_FIELDS, line, `lines.${index}.`));
  refuseErrors([header, ...shares].flatMap(({ problems }) => problems));
  const named = [
    ...referencesIn(PROPOSAL_FIELDS, header.values),
    ...shares.flatMap(({ values }, index) => referencesIn(SHARE_FIELDS, values, `lines.${index}.`)),
  ];
  return { header: header.values, shares: shares.map(({ values }) => values), named };
}

/** What would be asked of each account if a position's costing were replaced. Nothing is saved. */
export async function calculateNetFunding(context: Context, actor: Actor, input: Record<string, unknown>) {
  requirePermission(actor, 'pay.read', 'see pay');
  const { header, shares, named } = readProposal(input);
  refuseUnknown(await lookupsOf(context, named), named);
  const { state, lookups, rules, maySee } = await readPosition(context, actor, header.position, named);
  if (!shares.every(maySee)) {
    throw forbidden('not_permitted', 'One of these accounts is outside your departments.', 'Leave it out.');
  }
  const costing = shares.map((share) => costingOf(lookups, { ...header, ...share }));
  refuseErrors([
    ...costing.slice(0, 1).flatMap(rateProblems),
    ...costing.flatMap((share, index) => shareProblems(lookups, share, costing, `lines.${index}.`)),
  ]);

  const proposed = { ...state, costing };
  const from = firstUnpaidDay(lookups, proposed);
  const changes = keysOf(lookups, proposed)
    .filter(({ fiscalYear }) => fiscalYear === lookups.fiscalYear)
    .map((key) => encumbranceAt(rules, proposed, key))
    .map((of) => ({ of, by: differenceOf(targetOf(lookups, proposed, of, from), of) }));
  const budgets = changes.flatMap(({ of }) => PARTS.flatMap((part) => allBudgetsOf(lookups, of, part)));
  return { lookups, from, accounts: netFundingOf(lookups, changes, await roomIn(context, budgets)) };
}
