import { transactionCodes } from '../../../domain/capabilities/accounting/transaction-codes.ts';
import { masked } from '../../../domain/engine/access/secrets.ts';
import { formatDate } from '../../../domain/engine/calendar.ts';
import { boolean, choice, type Field, optional } from '../../../domain/engine/fields.ts';
import { glAccounts } from '../../../domain/engine/ledger/tables.ts';
import type { GridColumn, GridRow } from '../../../domain/engine/reports/grid.ts';
import { TABLES, tableNamed } from '../../../domain/engine/tables/catalog.ts';
import { labelOf, TABLE_GROUPS } from '../../../domain/engine/tables/reference-table.ts';
import { everyItem } from '../paging.ts';
import { listRows } from '../tables/rows.ts';
import { columnsOf, defineReport } from './report.ts';

const USUAL_TABLE = 'accounts';

function textOf({ kind, secret, choices }: Field, value: unknown): string | null {
  if (kind === 'boolean') return value ? 'Yes' : 'No';
  if (value === null) return null;
  return secret ? masked(String(value)) : (choices?.[String(value)] ?? String(value));
}

export const tableListing = defineReport({
  name: 'table-listing',
  title: 'Table listing',
  description: 'Every row of a reference table.',
  group: 'control',
  parameters: {
    table: optional(
      choice('Table', Object.fromEntries(TABLES.map(({ name, title }) => [name, title])), { blankLabel: 'Accounts' }),
    ),
    activeOnly: boolean('Active only'),
  },
  permissionFor: ({ table }) => TABLE_GROUPS[tableNamed(table ?? USUAL_TABLE).group].read,

  async query(db, { table: name, activeOnly }, lookups) {
    const table = tableNamed(name ?? USUAL_TABLE);
    const fields = Object.entries(table.fields);
    const columns = fields.map(([column, { label, kind }]): GridColumn => {
      return { name: column, label, type: kind === 'amount' || kind === 'date' || kind === 'integer' ? kind : 'text' };
    });
    async function* rows(): AsyncGenerator<GridRow> {
      for await (const row of everyItem((request) => listRows(db, table, { activeOnly }, request))) {
        const links = { [columns[0]?.name ?? '']: `/tables/${table.name}/${encodeURIComponent(row.code)}` };
        yield {
          cells: Object.fromEntries(fields.map(([column, field]) => [column, textOf(field, row[column])])),
          links,
        };
      }
    }
    return {
      subtitle: `${lookups.institution.name} · ${table.title} · ${formatDate(lookups.today)}`,
      columns,
      rows: rows(),
    };
  },
});

const SIDES = { debit: 'Debit', credit: 'Credit', secondDebit: 'Debit', secondCredit: 'Credit' } as const;

export const codesByGl = defineReport({
  name: 'codes-by-gl',
  title: 'Transaction codes by GL account',
  description: 'For each GL account, the transaction codes that post to it.',
  group: 'control',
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
