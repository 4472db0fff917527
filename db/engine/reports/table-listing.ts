import { masked } from '../../../domain/engine/access/secrets.ts';
import { formatDate } from '../../../domain/engine/calendar.ts';
import { boolean, choice, type Field, optional } from '../../../domain/engine/fields.ts';
import type { GridColumn, GridRow } from '../../../domain/engine/reports/grid.ts';
import { tableNamed } from '../../../domain/engine/vocabulary.ts';
import { everyItem } from '../paging.ts';
import type { Store } from '../store.ts';
import { listRows } from '../tables/rows.ts';
import { defineReport } from './report.ts';

const USUAL_TABLE = 'accounts';

function textOf({ kind, secret, choices }: Field, value: unknown): string | null {
  if (kind === 'boolean') return value ? 'Yes' : 'No';
  if (value === null) return null;
  return secret ? masked(String(value)) : (choices?.[String(value)] ?? String(value));
}

export const tableListingOf = (catalog: Store['catalog']) =>
  defineReport({
    name: 'table-listing',
    title: 'Table listing',
    description: 'Every row of a reference table.',
    group: 'Control',
    parameters: {
      table: optional(
        choice('Table', Object.fromEntries(catalog.tables.map(({ name, title }) => [name, title])), {
          blankLabel: 'Accounts',
        }),
      ),
      activeOnly: boolean('Active only'),
    },
    permissionFor: ({ table }) => tableNamed(catalog, table ?? USUAL_TABLE).group.read,

    async query(db, { table: name, activeOnly }, lookups) {
      const table = tableNamed(catalog, name ?? USUAL_TABLE);
      const fields = Object.entries(table.fields);
      const columns = fields.map(([column, { label, kind }]): GridColumn => {
        return {
          name: column,
          label,
          type: kind === 'amount' || kind === 'date' || kind === 'integer' ? kind : 'text',
        };
      });
      async function* rows(): AsyncGenerator<GridRow> {
        for await (const row of everyItem((request) => listRows({ db, catalog }, table, { activeOnly }, request))) {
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
