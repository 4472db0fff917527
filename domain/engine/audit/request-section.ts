import type { ShownSum } from '../changes/posted-sums.ts';
import type { Requested, ShownFile } from '../changes/request.ts';
import { formatAmount } from '../money.ts';
import { counted, listed } from '../words.ts';
import { hash, plain, quiet, type Section, sharesOf, strong, type Table } from './summary.ts';

const fileTable = ({ stored, rows, total, effects }: ShownFile): Table => ({
  columns: sharesOf({ File: 11, 'It loads': 20 }),
  rows: [
    [
      [
        strong(stored.name),
        quiet(`${counted(rows, 'row')}${total === null ? '' : ` · control total ${formatAmount(total)}`}`),
      ],
      [plain(listed(effects, 10)), hash(stored.sha256)],
    ],
  ],
});

const sumsTable = (sums: readonly ShownSum[]): Table => ({
  caption: 'The largest sums that it posts. A credit is negative',
  columns: [...sharesOf({ Account: 20, Kind: 6 }), { label: 'Amount', share: 5, isAmount: true }],
  rows: sums.map(({ place, detail, kind, amount }) => [
    [plain(place), quiet(detail)],
    [plain(kind)],
    [plain(formatAmount(amount))],
  ]),
});

/** What a change request asked, for its audit packet. */
export function requestSection({ alterations, count, sums, file }: Requested): Section {
  const tables = alterations.map(({ title, changes }) => ({
    caption: title,
    columns: sharesOf({ Field: 7, Before: 12, After: 12 }),
    rows: changes.map(({ label, from, to }) => [[plain(label)], [plain(from)], [plain(to)]]),
  }));
  const unshown = count - alterations.length;
  return {
    title: 'What was asked',
    tables: [...(file ? [fileTable(file)] : []), ...tables, ...(sums.length > 0 ? [sumsTable(sums)] : [])],
    ...(unshown > 0 && { remark: `It makes ${counted(unshown, 'more change')}, not shown here.` }),
  };
}
