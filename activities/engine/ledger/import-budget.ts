import { datesOfPeriod } from '../../../domain/engine/calendar.ts';
import { groupBy } from '../../../domain/engine/collections.ts';
import { fiscalYearField, optional, reference, text } from '../../../domain/engine/fields.ts';
import { periodProblems } from '../../../domain/engine/ledger/coding.ts';
import { budgetLines, type Charge, type Entry, entryOf } from '../../../domain/engine/ledger/entry.ts';
import { referencesOfLines } from '../../../domain/engine/ledger/references.ts';
import { accounts, objects } from '../../../domain/engine/ledger/tables.ts';
import type { Lookups } from '../../../domain/engine/tables/lookups.ts';
import { BOOKS_REQUEST } from '../../../domain/engine/tables/outline.ts';
import { unusable } from '../../../domain/engine/tables/usable.ts';
import { counted } from '../../../domain/engine/words.ts';
import { lookupsOf, newId } from '../context.ts';
import { CHARGE_FIELDS, ChargeResolver } from '../imports/charges.ts';
import { defineImport } from '../imports/import-kind.ts';
import { post } from './post.ts';

interface BudgetRow extends Charge {
  readonly row: number;
  readonly fiscalYear: number;
}

/**
 * Each posting leaves a version of every total that it changes, which later ones in the transaction must step over. So
 * they are few and large, or the time would grow as the square of the rows.
 */
const LINES_PER_POSTING = 4000;

/** Today, or the day of that year which is nearest to it. */
function dateWithin(lookups: Lookups, fiscalYear: number): string {
  if (fiscalYear === lookups.fiscalYear) return lookups.today;
  const { first, last } = datesOfPeriod(
    { fiscalYear, period: fiscalYear < lookups.fiscalYear ? 12 : 1 },
    lookups.institution.firstMonth,
  );
  return fiscalYear < lookups.fiscalYear ? last : first;
}

export const budgetImport = defineImport({
  name: 'budget',
  title: 'Budget',
  description: 'Adds each row to the budget of its account and object code. A negative amount is a cut.',
  permission: 'ledger.load',
  governedBy: BOOKS_REQUEST,
  fields: {
    fund: optional(reference('Fund', 'funds', { aliases: ['fund code'] })),
    ...CHARGE_FIELDS,
    fiscalYear: optional(fiscalYearField({ hint: 'If blank, this one.' })),
    description: optional(text('Description', 500, { aliases: ['memo', 'note'] })),
  },
  offers: ['createMissing', 'skipInvalid'],

  async load({ tx, codes, tally, batches, importId }) {
    const start = await lookupsOf(tx);
    const { fiscalYear: thisYear } = start;
    const resolver = new ChargeResolver(codes, start, 'account');
    let unposted: Entry[] = [];
    const postAll = async () => {
      const lookups = await lookupsOf(tx, referencesOfLines(unposted.flatMap(({ lines }) => lines)));
      await post(tx, lookups, unposted, { key: `budget/${newId()}`, importId });
      unposted = [];
    };

    for await (const batch of batches) {
      const rows: BudgetRow[] = [];
      for (const { row, values } of batch.filter(({ sound }) => sound)) {
        const coding = await tally.attempt(row, () => resolver.resolve(values));
        if (coding)
          rows.push({
            row,
            ...coding,
            amount: values.amount,
            memo: values.description,
            fiscalYear: values.fiscalYear ?? thisYear,
          });
      }
      await codes.save();
      const lookups = await lookupsOf(tx, referencesOfLines(rows));
      for (const [fiscalYear, ofYear] of groupBy(rows, (row) => row.fiscalYear)) {
        const date = dateWithin(lookups, fiscalYear);
        const closed = periodProblems(lookups, date, 'fiscalYear');
        const usable = ofYear.filter(({ row, account, object }) => {
          const problems = [
            ...closed,
            ...unusable(accounts.noun, lookups.get(accounts, account), date, 'account'),
            ...unusable(objects.noun, lookups.get(objects, object), date, 'object'),
          ];
          tally.report(row, problems);
          return problems.length === 0;
        });
        const entry = entryOf(lookups, {
          kind: 'budget',
          date,
          description: 'Budget loaded',
          lines: budgetLines(lookups, usable),
        });
        unposted.push(entry);
        tally.loaded(usable.length, usable.length);
      }
      if (unposted.reduce((count, { lines }) => count + lines.length, 0) >= LINES_PER_POSTING) await postAll();
    }
    await postAll();
    tally.effects.push(counted(tally.created, 'budget line'));
    resolver.disclose(tally);
  },
});
