import { and, type SQL, sql } from 'drizzle-orm';
import { AS_OF_FIELDS, type Span, spanOf, spanWords } from '../../../domain/engine/reports/span.ts';
import type { Vocabulary } from '../../../domain/engine/vocabulary.ts';
import { typeChoicesOf } from '../../../domain/engine/vocabulary.ts';
import { defineReport } from '../../engine/reports/report.ts';
import { json } from '../../engine/sql.ts';
import { DIMENSIONS, type Dimension } from './levels.ts';
import { ORIGIN, WITH_ENTRIES } from './register.ts';
import { inWholeMembers, OF_BOOKS, SELECTION, selected, subtitleOf, upToEndOf, within } from './selection.ts';
import { linesOf } from './status.ts';
import { type Figure, netDebit, summarized } from './summary.ts';

/** Debits and credits within a span. */
export const activityFigures = (span: Span): Figure[] =>
  (['debit', 'credit'] as const).map((side) => ({
    name: `${side}s`,
    label: side === 'debit' ? 'Debits' : 'Credits',
    sum: sql`coalesce(sum(${sql.raw(`coded.${side}`)}) filter (where ${within(span)}), 0.00)`,
    lines: { ...linesOf(span), kind: 'actual' },
  }));

/** Balances keep no origin, so this reads the span's lines. */
export const linesWithOrigins = (span: Span): SQL => sql`(
  select coded.*, ${ORIGIN} as origin, greatest(amount, 0.00) as debit, -least(amount, 0.00) as credit
  from lines as coded ${WITH_ENTRIES} where ${within(span)})`;

export const byOriginOf = (vocabulary: Vocabulary): Dimension => ({
  name: 'origin',
  label: 'Transaction code or source',
  code: sql`coded.origin`,
  filter: 'origin',
  hidesCode: true,
  nameOf: (code) => sql`coalesce(
    (select format('%s (%s)', name, named.code) from transaction_codes as named where named.code = ${code}),
    ${json(typeChoicesOf(vocabulary))} ->> ${code},
    initcap(left(${code}, 1)) || replace(substr(${code}, 2), '-', ' '))`,
});

const BY_PERIOD: Dimension = {
  name: 'period',
  label: 'Period',
  filter: 'period',
  hidesCode: true,
  code: sql`lpad(coded.period::text, 2, '0')`,
  nameOf: (code) => code,
};

export const accountAnalysis = defineReport({
  name: 'account-analysis',
  title: 'GL account analysis',
  description: 'For each GL account: its opening balance, each month’s debits and credits, and its closing balance.',
  parameters: { ...AS_OF_FIELDS, gl: { ...SELECTION.gl, rare: false }, ...OF_BOOKS },

  async query(db, given, lookups, scope) {
    const span = spanOf(lookups, given);
    const month: Dimension = {
      ...BY_PERIOD,
      code: sql`case when ${within(span)} then ${BY_PERIOD.code} else '00' end`,
      nameOf: (code) => sql`coalesce(
        (select name from periods where fiscal_year = ${span.fiscalYear} and period = ${code}::int), 'Opening balance')`,
    };
    // The group gives the period.
    const lines = { fiscalYear: span.fiscalYear, kind: 'actual' };
    return {
      subtitle: subtitleOf(lookups, scope, given, spanWords(span)),
      ...summarized(db, {
        dimensions: [DIMENSIONS.gl, month],
        figures: [
          ...activityFigures(span).map((figure) => ({ ...figure, lines })),
          { name: 'net', label: 'Net debit', sum: netDebit(sql`true`) },
        ],
        where: and(sql`coded.kind = 'actual'`, upToEndOf(span), inWholeMembers(scope), selected(given, scope)),
        selection: given,
      }),
    };
  },
});
