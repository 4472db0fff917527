import { ADJUSTMENT_PERIOD, CLOSING_PERIOD } from '../../../../domain/engine/calendar.ts';
import { groupBy } from '../../../../domain/engine/collections.ts';
import { debitAndCredit, ENTRY_KINDS, type Entry, type Line, netted } from '../../../../domain/engine/ledger/entry.ts';
import { accounts, funds, glAccounts, objects } from '../../../../domain/engine/ledger/tables.ts';
import type { Amount } from '../../../../domain/engine/money.ts';
import type { Lookups } from '../../../../domain/engine/tables/lookups.ts';
import { members } from '../../../../domain/engine/tables/organization.ts';
import { counted } from '../../../../domain/engine/words.ts';
import { type Column, tableOf } from '../kit/lists.ts';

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

/** A batch can post thousands. */
const MOST_LINES = 100;

/** A long entry is summed by GL account and fund, which says more than its first lines would. */
function abridged(lines: readonly Line[]): { lines: readonly Line[]; note: string | null } {
  if (lines.length <= MOST_LINES) return { lines, note: null };
  const detail = { account: null, object: null, memo: null, subsidiary: null };
  const isDebit = ({ amount }: Line) => !amount.startsWith('-');
  const sums = [...groupBy(lines, isDebit).values()].flatMap((side) =>
    netted(side.map((line) => ({ ...line, ...detail }))),
  );
  const cut = sums.length > MOST_LINES ? ` These are the first ${MOST_LINES} of ${counted(sums.length, 'sum')}.` : '';
  return {
    lines: sums.slice(0, MOST_LINES),
    note: `Its ${counted(lines.length, 'line')} are summed by GL account and fund.${cut}`,
  };
}

const PERIOD_TAGS: Readonly<Record<number, string>> = {
  [ADJUSTMENT_PERIOD]: `Period ${ADJUSTMENT_PERIOD}`,
  [CLOSING_PERIOD]: 'Closing',
};

/** Only for a period that an entry's date does not tell. */
export const periodTagOf = ({ period }: Pick<Entry, 'period'>): string | undefined => PERIOD_TAGS[period];

export const openItemWords = (subsidiary: Line['subsidiary']) => subsidiary && `Open item ${subsidiary}`;

export function entryViewOf(lookups: Lookups, entry: Entry & { number?: number }) {
  const columns: Column<Line>[] = [
    {
      name: 'gl',
      label: 'GL account',
      type: 'text',
      cell: ({ gl, object, bank, memo, subsidiary }) => ({
        value: lookups.get(glAccounts, gl).name,
        note: [gl, lookups.find(objects, object)?.name ?? memo, bank, openItemWords(subsidiary)]
          .filter(Boolean)
          .join(' · '),
      }),
    },
    {
      name: 'where',
      label: 'Account and fund',
      type: 'text',
      cell: ({ member, fund, account }) => ({
        value: lookups.find(accounts, account)?.name ?? lookups.get(funds, fund).name,
        note: [account && fund, lookups.get(members, member).name].filter(Boolean).join(' · '),
      }),
    },
    ...debitAndCreditColumns(),
  ];
  const isRelease = entry.kind === 'hold' && entry.lines[0]?.amount.startsWith('-');
  const label = entry.kind === 'hold' ? `Hold ${isRelease ? 'released' : 'placed'}` : ENTRY_KINDS[entry.kind];
  const { lines, note } = abridged(entry.lines);
  const { kind, number, date } = entry;
  return { kind, label, number, date, period: periodTagOf(entry), note, table: tableOf(columns, lines) };
}
