import { groupBy } from '../../engine/collections.ts';
import type { HasDerived } from '../../engine/documents/document-type.ts';
import { defineDocumentType, derivedPartOf } from '../../engine/documents/document-type.ts';
import { code, type Reference, reference, text } from '../../engine/fields.ts';
import { referencesOfLines } from '../../engine/ledger/references.ts';
import { funds, glAccounts, objects } from '../../engine/ledger/tables.ts';
import { members } from '../../engine/tables/organization.ts';
import type { ReferenceTable } from '../../engine/tables/reference-table.ts';
import { labelOf } from '../../engine/tables/row.ts';
import { unusable } from '../../engine/tables/usable.ts';
import { counted } from '../../engine/words.ts';
import { ACCOUNTING_FAMILY } from '../accounting/groups.ts';
import { ACCOUNTING_DATE, chargesIn, postedOn } from '../accounting/lines.ts';
import { transactionCodes } from '../accounting/transaction-codes.ts';
import type { Release } from './batch.ts';

export const releaseIn = (body: HasDerived): Release => derivedPartOf(body);

function referencesOf(body: HasDerived): Reference[] {
  const { postings, byCode } = releaseIn(body);
  const all = [
    ...referencesOfLines(postings.flatMap(({ lines }) => lines)),
    ...byCode.map((used) => ({ table: transactionCodes.name, code: used.code })),
  ];
  return [...groupBy(all, (one) => `${one.table}/${one.code}`).values()].map(([first]) => first);
}

/** The engine itself looks at the accounts, since they are charges. */
const MUST_BE_USABLE: readonly ReferenceTable[] = [members, funds, objects, glAccounts, transactionCodes];

export const batchRelease = defineDocumentType({
  name: 'batch-release',
  title: 'Batch release',
  description: 'Posts the lines of a batch that passed its edit.',
  family: ACCOUNTING_FAMILY,
  prefix: 'BR',
  generated: true,
  header: {
    batch: code('Batch'),
    source: code('Source'),
    reference: code('Reference'),
    department: reference('Department', 'departments'),
    description: text('Description', 500),
    accountingDate: ACCOUNTING_DATE,
  },
  line: {},
  references: referencesOf,

  rules: (body, lookups) =>
    referencesOf(body).flatMap((used) => {
      const table = MUST_BE_USABLE.find(({ name }) => name === used.table);
      return table
        ? unusable(table.noun, lookups.get(table, used.code), body.accountingDate ?? lookups.today, null)
        : [];
    }),

  facts(body) {
    const { postings, amount, approvalLevel, authors } = releaseIn(body);
    const { department } = body;
    const charges = chargesIn(postings, 'batch');
    return {
      title: body.description,
      party: `Batch ${body.batch}`,
      total: amount,
      charges,
      // A feeder can charge hundreds of departments. The one that sends it answers for them all.
      routeBy: [
        { account: null, object: null, amount, department },
        ...charges.map(({ account, object }) => ({ account, object, amount: '0.00', department })),
      ],
      approvalLevel,
      payees: [],
      coauthors: authors,
      chargeDate: null,
      postOn: postedOn(body.accountingDate),
      duplicate: null,
    };
  },

  postings: (body) => [...releaseIn(body).postings],

  exhibits(body, lookups) {
    const { byCode, count, suspended } = releaseIn(body);
    const rows = byCode.map((used) => ({
      label: labelOf(lookups.get(transactionCodes, used.code)),
      note: counted(used.count, 'line'),
      figures: [{ label: 'Amount', amount: used.amount }],
    }));
    const left = suspended > 0 ? `, with ${suspended.toLocaleString('en-US')} left in suspense` : '';
    return [{ title: `${counted(count, 'line')} released${left}`, rows }];
  },
});
