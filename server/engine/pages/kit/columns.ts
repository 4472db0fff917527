import { type Cell, shown } from './cells.ts';
import type { Column } from './lists.ts';

type Given = Cell | string | null;

const asCell = (given: Given): Cell => (given === null || typeof given === 'string' ? { value: given } : given);

/** A column whose cell may be only its value. */
export const column = <Item>(
  type: Column<Item>['type'],
  name: string,
  label: string,
  cell: (item: Item) => Given,
  more: Pick<Column<Item>, 'sort' | 'only'> = {},
): Column<Item> => ({ type, name, label, cell: (item) => asCell(cell(item)), ...more });

/** By label. Those that are blank are left out. */
export const detailsOf = (given: Readonly<Record<string, Given>>) =>
  Object.entries(given)
    .map(([label, cell]) => ({ label, cell: shown('text', asCell(cell)) }))
    .filter(({ cell }) => cell.value !== null);
