import type { ImportKind } from '../../../../activities/engine/imports/import-kind.ts';
import type { ImportedRecord } from '../../../../domain/engine/imports/import.ts';
import { columnTypeOf } from '../kit/cells.ts';
import type { Column } from '../kit/lists.ts';
import { tableOf } from '../kit/lists.ts';

export function recordsTableOf(kind: Pick<ImportKind, 'fields'>, records: readonly ImportedRecord[]) {
  const columns = Object.entries(kind.fields)
    .filter(([name]) => records.some((record) => record[name]))
    .map(([name, field]): Column<ImportedRecord> => {
      return {
        name,
        label: field.label,
        type: columnTypeOf(field),
        cell: (record) => ({ value: record[name]?.toString() ?? null }),
      };
    });
  return tableOf(
    [{ name: 'row', label: 'Row', type: 'integer', cell: ({ row }) => ({ value: String(row) }) }, ...columns],
    records,
  );
}
