import type { ListedAsset } from '../../../../db/capabilities/assets/inquiry.ts';
import { ASSET_FIELDS, ASSET_STATUSES } from '../../../../domain/capabilities/assets/asset.ts';
import type { Field } from '../../../../domain/engine/fields.ts';
import { columnTypeOf } from '../../../engine/pages/kit/cells.ts';
import type { Column } from '../../../engine/pages/kit/lists.ts';
import { amountColumn, assetCellOf, statusCellOf } from './asset-cells.ts';

type AssetColumn = Column<ListedAsset>;

const yesOrNo = (is: boolean): string => (is ? 'Yes' : 'No');

/** Only an active asset has a value in the register. For any other, zero would mislead. */
const valueColumn = (name: 'cost' | 'accumulated' | 'bookValue', label: string): AssetColumn =>
  amountColumn(name, label, (asset) => (asset.status === 'active' ? asset[name] : null));

const ON_PAGE: AssetColumn[] = [
  {
    name: 'asset',
    label: 'Asset',
    type: 'text',
    sort: 'description',
    cell: (asset) => ({ ...assetCellOf(asset), note: asset.className }),
  },
  { name: 'code', label: 'Tag', type: 'text', sort: 'tag', cell: ({ tag }) => ({ value: tag }) },
  {
    name: 'department',
    label: 'Department',
    type: 'text',
    sort: 'department',
    cell: ({ departmentName, buildingName, room }) => ({
      value: departmentName,
      note: [buildingName, room].filter(Boolean).join(', '),
    }),
  },
  { name: 'status', label: 'Status', type: 'text', sort: 'status', cell: statusCellOf },
  { ...valueColumn('cost', 'Cost'), sort: 'cost' },
  {
    name: 'bookValue',
    label: 'Book value',
    type: 'amount',
    sort: 'bookValue',
    cell: ({ status, capital, bookValue }) =>
      status === 'active' ? { value: bookValue, note: capital ? null : 'Controlled' } : { value: null },
  },
];

const textColumn = (name: string, label: string, textOf: (asset: ListedAsset) => string | null): AssetColumn => ({
  name,
  label,
  type: 'text',
  cell: (asset) => ({ value: textOf(asset) }),
});

function fieldColumn(name: keyof typeof ASSET_FIELDS): AssetColumn {
  const field: Field = ASSET_FIELDS[name];
  const textOf = ({ [name]: value }: ListedAsset) =>
    value === null ? null : (field.choices?.[String(value)] ?? String(value));
  return { ...textColumn(name, field.label, textOf), type: columnTypeOf(field) };
}

const IN_DOWNLOADS: AssetColumn[] = [
  textColumn('tag', 'Tag', ({ tag }) => tag),
  fieldColumn('description'),
  textColumn('status', 'Status', ({ status }) => ASSET_STATUSES[status]),
  textColumn('locked', 'Locked', ({ lockedBy }) => yesOrNo(lockedBy !== null)),
  ...(['class', 'department', 'custodian', 'building', 'room', 'serial', 'quantity', 'restriction'] as const).map(
    fieldColumn,
  ),
  { name: 'acquiredOn', label: 'Acquired on', type: 'date', cell: ({ acquiredOn }) => ({ value: acquiredOn }) },
  textColumn('capital', 'Capital', ({ status, capital }) => (status === 'active' ? yesOrNo(capital) : null)),
  valueColumn('cost', 'Cost'),
  valueColumn('accumulated', 'Depreciation'),
  valueColumn('bookValue', 'Book value'),
];

export const REGISTER_COLUMNS: readonly AssetColumn[] = [
  ...ON_PAGE.map((column) => ({ ...column, only: 'page' as const })),
  ...IN_DOWNLOADS.map((column) => ({ ...column, only: 'download' as const })),
];
