import type { ListedStock } from '../../../../db/capabilities/supplies/inquiry.ts';
import type { ListedTransaction } from '../../../../db/capabilities/supplies/transactions.ts';
import { GOOD, stockConditions, warehouses } from '../../../../domain/capabilities/supplies/tables.ts';
import { TRANSACTION_KINDS } from '../../../../domain/capabilities/supplies/transaction.ts';
import { addDays } from '../../../../domain/engine/calendar.ts';
import type { Lookups } from '../../../../domain/engine/tables/lookups.ts';
import { counted } from '../../../../domain/engine/words.ts';
import type { Cell } from '../../../engine/pages/kit/cells.ts';
import { column } from '../../../engine/pages/kit/columns.ts';
import type { Column } from '../../../engine/pages/kit/lists.ts';
import { itemPath, transactionPath } from './places.ts';

const EXPIRY_NOTICE_DAYS = 60;

export const warehouseName = (lookups: Lookups, code: string | null): string | null =>
  lookups.find(warehouses, code)?.name ?? null;

export const conditionName = (lookups: Lookups, code: string): string => lookups.get(stockConditions, code).name;

function expiryCell(lookups: Lookups, { expiresOn, expired }: ListedStock): Cell {
  if (expired > 0) return { value: expiresOn, flag: { text: `${expired} expired`, tone: 'bad' } };
  const isSoon = expiresOn !== null && expiresOn <= addDays(lookups.today, EXPIRY_NOTICE_DAYS);
  return { value: expiresOn, flag: isSoon ? { text: 'Soon', tone: 'caution' } : undefined };
}

const forDownload = { only: 'download' } as const;

export const stockColumns = (lookups: Lookups): Column<ListedStock>[] => [
  column(
    'text',
    'name',
    'Supply',
    ({ item, name, unit }) => ({ value: name, link: itemPath(item), note: `${item} · ${unit}` }),
    { sort: 'name' },
  ),
  column('text', 'item', 'Stock number', ({ item }) => item, forDownload),
  column('text', 'owner', 'Owner', ({ owner }) => owner, forDownload),
  column('text', 'warehouse', 'Warehouse', ({ warehouse, owner, condition }) => ({
    value: warehouseName(lookups, warehouse),
    note: owner === lookups.get(warehouses, warehouse).owner ? null : `Owned by ${owner}`,
    flag: condition === GOOD ? undefined : { text: conditionName(lookups, condition), tone: 'neutral' },
  })),
  column('text', 'condition', 'Condition', ({ condition }) => condition, forDownload),
  column('date', 'expiresOn', 'First expiry', (stock) => expiryCell(lookups, stock), { sort: 'expiry' }),
  column('integer', 'onHand', 'On hand', ({ onHand }) => String(onHand)),
  column('integer', 'available', 'Available', ({ available, setAside }) => ({
    value: String(available),
    note: setAside > 0 ? `${setAside} set aside` : null,
  })),
  column('amount', 'unitCost', 'Unit cost', ({ unitCost }) => unitCost),
  column('amount', 'value', 'Value', ({ value }) => value, { sort: 'value' }),
];

function standingOf({ reversedBy, isInTransit }: ListedTransaction): Cell['flag'] {
  if (reversedBy) return { text: 'Reversed', tone: 'neutral' };
  return isInTransit ? { text: 'In transit', tone: 'info' } : undefined;
}

function contentsOf({ lines: [first, ...more], itemName }: ListedTransaction): Cell {
  return {
    value: `${first?.quantity} × ${itemName}`,
    note: more.length > 0 ? `and ${counted(more.length, 'more line')}` : null,
  };
}

export const transactionColumns = (lookups: Lookups): Column<ListedTransaction>[] => [
  column('text', 'kind', 'Transaction', (one) => ({
    value: TRANSACTION_KINDS[one.kind],
    link: transactionPath(one.number),
    flag: standingOf(one),
    note: [one.number, one.reference].filter(Boolean).join(' · '),
  })),
  column('text', 'number', 'Number', ({ number }) => number, forDownload),
  column('text', 'contents', 'What', contentsOf),
  column('text', 'warehouse', 'Warehouse', ({ warehouse }) => warehouseName(lookups, warehouse)),
  column('text', 'party', 'For', ({ kind, toWarehouse, accountName, unit }) => ({
    value: kind === 'purchase' ? null : (warehouseName(lookups, toWarehouse) ?? accountName),
    note: unit,
  })),
  column('date', 'date', 'Date', ({ date }) => date, { sort: 'date' }),
  column('amount', 'total', 'Amount', ({ total }) => total, { sort: 'total' }),
];
