import assert from 'node:assert';
import { receiveBatch } from '../../../../activities/capabilities/batches/receive-batch.ts';
import { findBatch } from '../../../../db/capabilities/batches/store.ts';
import { findDocument } from '../../../../db/engine/documents/store.ts';
import { type Amount, toAmount, totalAmount } from '../../../../domain/engine/money.ts';
import type { AccountCode } from '../../../demo/accounts.ts';
import type { Spending } from '../../../demo/budgets.ts';
import { BATCH_CLERK, type Demo } from '../../../demo/demo.ts';
import { type Fate, lastDayOf, moveOn } from '../../../demo/documents.ts';

const EXPENSE_PAID = '230';
const REVENUE = '101';

/** Old codes that a feeder still sends, and the accounts that are meant. */
const RENUMBERED = { '01-22010': '01-220100', '01-400150': '01-400100' } as const;

type Charge = readonly [
  account: AccountCode | keyof typeof RENUMBERED,
  object: string,
  amount: Amount,
  description: string,
];

interface Scene {
  readonly workdaysAgo: number;
  readonly header: Readonly<Record<'source' | 'reference' | 'department' | 'description', string>> & {
    readonly enteredAmount?: Amount;
  };
  readonly charges: readonly Charge[];
  /** Of its release. Without one, it is only edited. */
  readonly fate?: Fate;
}

const SCENES: readonly Scene[] = [
  {
    workdaysAgo: 16,
    header: { source: 'MAIL', reference: 'METER-0418', department: 'OPS', description: 'Metered postage' },
    charges: [
      ['01-100100', '7140', '84.12', 'Dean’s newsletter'],
      ['01-200100', '7140', '61.47', 'Admission letters'],
      ['01-220100', '7140', '212.80', 'Season brochures'],
      ['01-400100', '7140', '148.33', 'Interlibrary loans'],
      ['01-400100', '7140', '97.05', 'Interlibrary loans'],
    ],
    fate: { is: 'posted' },
  },
  {
    workdaysAgo: 9,
    header: { source: 'PRINT', reference: 'JOBS-2207', department: 'OPS', description: 'Print shop jobs' },
    charges: [
      ['01-100100', '7140', '132.00', 'Job 8841, posters'],
      ['01-22010', '7140', '318.50', 'Job 8846, concert programs'],
      ['01-200100', '7140', '74.25', 'Job 8850, letterhead'],
      ['01-22010', '7140', '96.00', 'Job 8853, tickets'],
      ['01-400150', '7140', '45.60', 'Job 8857, shelf labels'],
      ['01-22010', '7140', '58.75', 'Job 8862, flyers'],
    ],
    fate: { is: 'posted' },
  },
  {
    workdaysAgo: 3,
    header: {
      source: 'CASHIER',
      reference: 'TILL-0932',
      department: 'DINING',
      description: 'Dining hall tills',
      // Two digits of the second till were swapped in keying.
      enteredAmount: '4318.65',
    },
    charges: [
      ['01-320100', '4400', '1842.10', 'North hall'],
      ['01-320100', '4400', '1296.30', 'South hall'],
      ['01-320100', '4400', '1207.25', 'Library kiosk'],
    ],
  },
  {
    workdaysAgo: 2,
    header: { source: 'FLEET', reference: 'FUEL-0611', department: 'OPS', description: 'Motor pool mileage' },
    charges: [
      ['01-100100', '7230', '118.44', 'Van 12, field station'],
      ['01-200100', '7230', '64.80', 'Car 3, state archive'],
      ['01-220100', '7230', '241.92', 'Van 7, choir tour'],
    ],
    fate: { is: 'waiting', desk: 'BUDGET' },
  },
];

const COMMENTS = { department: ['Agrees with the source’s own report.'], processing: ['Totals checked.'] };

const isRevenue = (object: string): boolean => object.startsWith('4');
const isCurrent = (account: Charge[0]): account is AccountCode => !(account in RENUMBERED);

/** Room for every line, and for the suspended ones too once a visitor has corrected them. */
export const batchSpending = (demo: Demo): Spending[] =>
  SCENES.flatMap(({ workdaysAgo, charges, fate = { is: 'draft' } }) =>
    charges
      .filter(([, object]) => !isRevenue(object))
      .map(([account, object, amount]) => ({
        account: isCurrent(account) ? account : RENUMBERED[account],
        object,
        amount,
        by: lastDayOf(demo, demo.timeline.workdaysAgo(workdaysAgo), fate),
      })),
  );

async function play(demo: Demo, { header, charges, fate }: Scene): Promise<void> {
  const lines = charges.map(([account, object, amount, description]) => ({
    ...(isRevenue(object) ? { code: REVENUE, revenueObject: object } : { code: EXPENSE_PAID, expenseObject: object }),
    account,
    amount,
    description,
  }));
  const totals = { enteredCount: lines.length, enteredAmount: toAmount(totalAmount(lines)) };
  const input = { ...totals, ...header, lines, mode: fate ? 'release' : 'edit' };
  const { id, refusal } = await receiveBatch(demo.tx, await demo.actor(BATCH_CLERK), input);
  assert(refusal.length === 0, `"${header.description}" was refused: ${refusal[0]?.message}`);
  const documentId = (await findBatch(demo.tx.db, id))?.documentId;
  const release = documentId && (await findDocument(demo.tx.db, documentId));
  if (fate && release) await moveOn(demo, release, { fate, comments: COMMENTS });
}

/** One posted, one with lines left in suspense, one out of balance, and one that awaits approval. */
export function scheduleBatches(demo: Demo): void {
  for (const scene of SCENES) demo.timeline.at(demo.timeline.workdaysAgo(scene.workdaysAgo), () => play(demo, scene));
}
