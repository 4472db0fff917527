import { debitAndCredit, ENTRY_KINDS, type Entry, type Line } from '../../domain/ledger/entry.ts';
import { accounts, funds, glAccounts, objects } from '../../domain/ledger/tables.ts';
import type { Amount } from '../../domain/money.ts';
import type { Books } from '../../domain/tables/books.ts';
import { members } from '../../domain/tables/organization.ts';
import { type Column, tableOf } from './kit/lists.ts';

/** The side that a line is not on stays blank. */
export const debitAndCreditColumns = <Item extends { amount: Amount }>(
  linkOf?: (item: Item) => string | undefined,
): Column<Item>[] =>
  (['debit', 'credit'] as const).map((side) => ({
    name: side,
    label: side === 'debit' ? 'Debit' : 'Credit',
    type: 'amount',
    cell(item) {
      const value = debitAndCredit(item.amount)[side];
      return value === '0.00' ? { value: null } : { value, link: linkOf?.(item) };
    },
  }));

export function entryViewOf(books: Books, entry: Entry & { number?: number }) {
  const columns: Column<Line>[] = [
    {
      name: 'gl',
      label: 'GL account',
      type: 'text',
      cell: ({ gl, object, bank, memo }) => ({
        value: books.get(glAccounts, gl).name,
        note: [gl, books.find(objects, object)?.name ?? memo, bank].filter(Boolean).join(' · '),
      }),
    },
    {
      name: 'where',
      label: 'Account and fund',
      type: 'text',
      cell: ({ member, fund, account }) => ({
        value: books.find(accounts, account)?.name ?? books.get(funds, fund).name,
        note: [account && fund, books.get(members, member).name].filter(Boolean).join(' · '),
      }),
    },
    ...debitAndCreditColumns(),
  ];
  const isRelease = entry.kind === 'hold' && entry.lines[0]?.amount.startsWith('-');
  const label = entry.kind === 'hold' ? `Hold ${isRelease ? 'released' : 'placed'}` : ENTRY_KINDS[entry.kind];
  return { kind: entry.kind, label, number: entry.number, date: entry.date, table: tableOf(columns, entry.lines) };
}
