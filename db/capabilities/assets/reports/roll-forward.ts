import { and, type SQL, sql } from 'drizzle-orm';
import { assetClasses } from '../../../../domain/capabilities/assets/tables.ts';
import { ADJUSTMENT_PERIOD } from '../../../../domain/engine/calendar.ts';
import { choice, optional } from '../../../../domain/engine/fields.ts';
import type { Amount } from '../../../../domain/engine/money.ts';
import { capitalize } from '../../../../domain/engine/words.ts';
import { query } from '../../../engine/connection.ts';
import { columnsOf, defineReport, reportLink } from '../../../engine/reports/report.ts';
import { type GroupedRow, withTotals } from '../../../engine/reports/totals.ts';
import { ASSET_COLUMNS, byAsset } from './by-asset.ts';
import { assetRegister } from './register.ts';
import { inDepartment, movementsOf, postedBy, spanOf, subtitleOf, summed, WHEN, WHOSE } from './selection.ts';

const STEPS = {
  opening: 'Opening',
  additions: 'Additions',
  adjustments: 'Transfers and other',
  disposals: 'Disposals',
  closing: 'Closing',
};
type Step = keyof typeof STEPS;

/** Depreciation is negative, as in the ledger, so that the two add up to book value. */
const MEASURES = { cost: 'Cost', depreciation: 'Accumulated depreciation' };
type Measure = keyof typeof MEASURES;

const IS_ADDITION: Readonly<Record<Measure, SQL>> = {
  cost: sql`moved.kind in ('acquisition', 'addition')`,
  // Only the year's own expense. Catch-up for earlier years corrects the fund balance, so it is an adjustment.
  depreciation: sql`(moved.against = 'depreciation' and moved.for_year >= moved.fiscal_year)`,
};

/** Each step of one measure, over movements that are already cut off at the closing period. */
function stepsOf(measure: Measure, fiscalYear: number): Record<Step, SQL> {
  const amount = measure === 'cost' ? sql`moved.cost` : sql`-moved.accumulated`;
  const inYear = (condition: SQL) => summed(amount, sql`moved.fiscal_year = ${fiscalYear} and ${condition}`);
  return {
    opening: summed(amount, sql`moved.fiscal_year < ${fiscalYear}`),
    additions: inYear(IS_ADDITION[measure]),
    adjustments: inYear(sql`not ${IS_ADDITION[measure]} and moved.kind <> 'disposal'`),
    disposals: inYear(sql`moved.kind = 'disposal'`),
    closing: sql`sum(${amount})`,
  };
}

const commaed = (parts: SQL[]): SQL => sql.join(parts, sql`, `);

const stepColumns = columnsOf('amount', STEPS);
const detailColumns = [...ASSET_COLUMNS, ...stepColumns];

export const assetChanges = defineReport({
  name: 'asset-changes',
  title: 'Roll-forward by asset',
  description: 'The assets behind the roll-forward: each one’s additions, transfers and disposals in the year.',
  group: 'Assets',
  parameters: {
    ...WHEN,
    ...WHOSE,
    measure: optional(choice('Of', MEASURES, { hint: 'If blank, cost.' })),
    having: optional(
      choice('With', { additions: STEPS.additions, adjustments: STEPS.adjustments, disposals: STEPS.disposals }),
    ),
  },
  columns: detailColumns,

  async query(db, { measure, having, ...given }, lookups, scope) {
    const { through, words } = spanOf(lookups, given);
    const steps = stepsOf(measure ?? 'cost', through.fiscalYear);
    const wanted = having ? [steps[having]] : [steps.additions, steps.adjustments, steps.disposals];
    return {
      subtitle: subtitleOf(lookups, scope, given, MEASURES[measure ?? 'cost'], words),
      rows: byAsset(db, {
        whose: given,
        scope,
        columns: detailColumns,
        where: and(sql`moved.capital`, postedBy(through)),
        figures: commaed(Object.entries(steps).map(([name, step]) => sql`${step} as ${sql.identifier(name)}`)),
        having: sql`0 <> any(array[${commaed(wanted)}])`,
      }),
    };
  },
});

const columns = [...columnsOf('text', { measure: 'Of', class: 'Class', name: 'Name' }), ...stepColumns];

export const assetRollForward = defineReport({
  name: 'asset-roll-forward',
  title: 'Asset roll-forward',
  description: 'Capital cost and depreciation by class, from the start of the year to the end of a period.',
  group: 'Assets',
  parameters: { ...WHEN, ...WHOSE },
  columns,

  async query(db, given, lookups, scope) {
    const { through, words } = spanOf(lookups, given);
    const measures = Object.keys(MEASURES) as Measure[];
    const figures = measures.map((measure) => {
      const steps = Object.entries(stepsOf(measure, through.fiscalYear));
      const pairs = steps.map(([name, step]) => sql`${name}::text, ${step}::text`);
      return sql`json_build_object(${commaed(pairs)}) as ${sql.identifier(measure)}`;
    });
    const needsAssets = scope !== 'everything' || given.department !== null;
    const classes = await query<{ class: string } & Record<Measure, Record<Step, Amount>>>(
      db,
      sql`
        select moved.class, ${commaed(figures)} from asset_movements as moved
        ${needsAssets ? sql`join assets using (tag) join departments on departments.code = assets.department` : sql``}
        where ${and(sql`moved.capital`, postedBy(through), inDepartment(given), movementsOf(given, scope))}
        group by 1 order by 1`,
    );

    function linksOf(measure: Measure, code: string): Record<Step, string> {
      const same = { ...given, ...through, class: code };
      const held = (when: object) => reportLink(assetRegister, { ...same, ...when, treatment: 'capital' });
      const changed = (having: Step) => reportLink(assetChanges, { ...same, measure, having });
      return {
        opening: held({ fiscalYear: through.fiscalYear - 1, period: ADJUSTMENT_PERIOD }),
        additions: changed('additions'),
        adjustments: changed('adjustments'),
        disposals: changed('disposals'),
        closing: held({}),
      };
    }

    const rows = measures.flatMap((measure) =>
      classes
        .filter((found) => Object.values(found[measure]).some((amount) => amount !== '0.00'))
        .map(
          ({ class: code, [measure]: steps }): GroupedRow => ({
            group: { key: measure, name: `Total ${MEASURES[measure].toLowerCase()}` },
            cells: { measure: capitalize(measure), class: code, name: lookups.get(assetClasses, code).name, ...steps },
            links: linksOf(measure, code),
          }),
        ),
    );
    return {
      subtitle: subtitleOf(lookups, scope, given, words),
      rows: withTotals(rows, columns, 'name', 'Book value'),
    };
  },
});
