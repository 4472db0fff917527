import { formatDate } from '../../../engine/calendar.ts';
import { choice } from '../../../engine/fields.ts';
import { sum, toAmount } from '../../../engine/money.ts';
import type { GridColumn } from '../../../engine/reports/grid.ts';
import { counted } from '../../../engine/words.ts';
import { BENEFIT_NAMES } from '../benefit-tables.ts';
import { type ListedGrid, textColumns } from './preview.ts';
import { controlTotalsOf, type Settlement, type Statement } from './settlement.ts';

/** A settlement, or the preview of one, which has no number yet. */
export type Settled = Statement & Pick<Settlement, 'through'> & Partial<Pick<Settlement, 'number'>>;

const amountColumn = (name: string, label: string): GridColumn => ({ name, label, type: 'amount' });

const headingOf = (title: string, { number, through }: Settled) => ({
  title: `${title} ${number ?? 'preview'}`,
  subtitle: `Payroll cost transfers posted through ${formatDate(through)}`,
});

function stateFileOf(settled: Settled): ListedGrid {
  const { records, charged, credited, net } = controlTotalsOf(settled.effects);
  return {
    ...headingOf('State-funded effects', settled),
    columns: [
      ...textColumns({
        member: 'Member',
        appropriation: 'Appropriation',
        stateFund: 'State fund',
        bank: 'Bank',
        aa: 'AA',
        account: 'Account',
        object: 'Object',
        benefit: 'Benefit',
      }),
      amountColumn('amount', 'Amount'),
      ...textColumns({ transfer: 'Transfer' }),
    ],
    rows: [
      ...settled.effects.map((effect) => ({
        cells: { ...effect, benefit: effect.benefit ? BENEFIT_NAMES[effect.benefit] : 'Gross pay' },
      })),
      { emphasis: 'subtotal', cells: { member: 'Charged', amount: charged } },
      { emphasis: 'subtotal', cells: { member: 'Credited', amount: credited } },
      { emphasis: 'total', cells: { member: 'Net', amount: net, transfer: counted(records, 'record') } },
    ],
  };
}

function membersFileOf(settled: Settled): ListedGrid {
  const total = (name: 'owed' | 'owedBack' | 'net') => toAmount(sum(settled.dues.map((due) => due[name])));
  return {
    ...headingOf('Statement between members', settled),
    columns: [
      ...textColumns({ payer: 'Paid by', payee: 'Paid to' }),
      amountColumn('owed', 'Owed'),
      amountColumn('owedBack', 'Owed in return'),
      amountColumn('net', 'Net payment'),
    ],
    rows: [
      ...settled.dues.map(({ payer, payerName, payee, payeeName, ...amounts }) => ({
        cells: { payer: `${payerName} (${payer})`, payee: `${payeeName} (${payee})`, ...amounts },
      })),
      {
        emphasis: 'total',
        cells: { payer: 'Total', owed: total('owed'), owedBack: total('owedBack'), net: total('net') },
      },
    ],
  };
}

export const SETTLEMENT_FILES = { state: stateFileOf, members: membersFileOf };

export const FILE_FIELD = {
  file: choice('File', { state: 'State-funded effects', members: 'Statement between members' }),
};
