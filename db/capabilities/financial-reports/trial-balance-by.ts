import { and, sql } from 'drizzle-orm';
import type { Scope } from '../../../domain/engine/access/actor.ts';
import type { Span } from '../../../domain/engine/reports/span.ts';
import type { Vocabulary } from '../../../domain/engine/vocabulary.ts';
import type { Database } from '../../engine/connection.ts';
import { activityFigures, byOriginOf, linesWithOrigins } from './account-analysis.ts';
import { DIMENSIONS } from './levels.ts';
import { inWholeMembers, type Selection, selected, upToEndOf, within } from './selection.ts';
import { netDebit, summarized } from './summary.ts';

export const TRIAL_BALANCE_GROUPINGS = { fund: 'Fund', category: 'GL category', code: 'Transaction code' } as const;

/** A trial balance in parts. By transaction code, it has only the span's activity. */
export function trialBalanceBy(
  db: Database,
  vocabulary: Vocabulary,
  by: keyof typeof TRIAL_BALANCE_GROUPINGS,
  given: Selection,
  span: Span,
  scope: Scope,
) {
  const where = and(sql`coded.kind = 'actual'`, upToEndOf(span), inWholeMembers(scope), selected(given, scope));
  const activity = activityFigures(span);
  if (by === 'code')
    return summarized(db, {
      dimensions: [byOriginOf(vocabulary), DIMENSIONS.gl],
      figures: activity,
      source: linesWithOrigins(span),
      where,
      selection: given,
    });
  const closing = netDebit(sql`true`);
  const lines = { fiscalYear: span.fiscalYear, period: span.last, fromInception: true, kind: 'actual' };
  return summarized(db, {
    dimensions: [by === 'fund' ? DIMENSIONS.fund : DIMENSIONS.glType, DIMENSIONS.gl],
    figures: [
      { name: 'opening', label: 'Opening', sum: netDebit(sql`not (${within(span)})`) },
      ...activity,
      { name: 'debit', label: 'Debit balance', sum: sql`greatest(${closing}, 0.00)`, lines },
      { name: 'credit', label: 'Credit balance', sum: sql`-least(${closing}, 0.00)`, lines },
    ],
    where,
    selection: given,
  });
}
