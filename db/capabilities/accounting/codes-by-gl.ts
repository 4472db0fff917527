import { transactionCodes } from '../../../domain/capabilities/accounting/transaction-codes.ts';
import { formatDate } from '../../../domain/engine/calendar.ts';
import { glAccounts } from '../../../domain/engine/ledger/tables.ts';
import { labelOf } from '../../../domain/engine/tables/row.ts';
import { columnsOf, defineReport } from '../../engine/reports/report.ts';

const SIDES = { debit: 'Debit', credit: 'Credit', secondDebit: 'Debit', secondCredit: 'Credit' } as const;

export const codesByGl = defineReport({
  name: 'codes-by-gl',
  title: 'Transaction codes by GL account',
  description: 'For each GL account, the transaction codes that post to it.',
  group: 'Control',
  parameters: {},
  columns: [
    { name: 'gl', label: 'GL account', type: 'text', groups: true },
    ...columnsOf('text', { code: 'Transaction code', side: 'Side' }),
  ],

  async query(_db, _given, lookups) {
    const rows = lookups.all(glAccounts).flatMap((gl) =>
      lookups.all(transactionCodes).flatMap((row) =>
        Object.entries(SIDES)
          .filter(([field]) => Reflect.get(row, field) === gl.code)
          .map(([, side]) => ({ cells: { gl: labelOf(gl), code: labelOf(row), side } })),
      ),
    );
    return { subtitle: `${lookups.institution.name} · ${formatDate(lookups.today)}`, rows };
  },
});
