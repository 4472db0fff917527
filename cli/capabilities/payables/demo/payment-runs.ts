import assert from 'node:assert';
import { voidPayment } from '../../../../activities/capabilities/payables/payments/close-payments.ts';
import {
  advancePaymentRun,
  releasePaymentRun,
  startPaymentRun,
} from '../../../../activities/capabilities/payables/payments/payment-runs.ts';
import { nextVendorsOwed } from '../../../../db/capabilities/payables/payables.ts';
import { readProposed } from '../../../../db/capabilities/payables/payments/store.ts';
import { findDocument, listUnfinishedBefore } from '../../../../db/engine/documents/store.ts';
import { interestVoucher } from '../../../../domain/capabilities/payables/interest/interest-voucher.ts';
import type { Payment } from '../../../../domain/capabilities/payables/payments/payment.ts';
import { paymentSettings } from '../../../../domain/capabilities/payables/settings.ts';
import { bankingDaysAfter } from '../../../../domain/engine/banking-days.ts';
import { addDays, type CalendarDate } from '../../../../domain/engine/calendar.ts';
import { money } from '../../../../domain/engine/money.ts';
import { BANKS } from '../../../demo/chart.ts';
import { type Demo, PAYABLES_OFFICER, TREASURER } from '../../../demo/demo.ts';
import { moveOn } from '../../../demo/documents.ts';
import { POSTED } from '../../../demo/fates.ts';
import { HOURS_PER_DAY } from '../../../demo/timeline.ts';
import { feeOf, importStatements, linesFor } from './statements.ts';

const MAIN_BANK = 'OPERATING';
const WORKDAYS_BETWEEN_RUNS = 15;
const WORKDAYS_SINCE_LAST_RUN = 12;
/** Far enough that nothing falls due before the next run pays. */
const DAYS_COVERED = 24;
const BANKING_DAYS_TO_RELEASE = 5;
const WORKDAYS_TO_CLEAR = { ach: 2, check: 8 } as const;
const MOST_PAYMENTS = 1000;

/** Runs of the main bank, counted back from the latest. */
const [RUN_WITH_A_VOID, RUN_WITH_A_STALE_CHECK] = [2, 10];

/** Hawaii's rate never changes, so none can be missing on whatever day the demo is made. */
export const addPaymentSettings = (demo: Demo): Promise<void> =>
  demo.add(paymentSettings, [{ member: '01' }, { member: '02', interestPolicy: 'HAWAII', tolerancePercent: '3' }]);

const todayOf = ({ timeline }: Demo): CalendarDate => timeline.dateAt(timeline.hour);

function inWorkdays({ timeline }: Demo, days: number, work: () => Promise<unknown>): void {
  timeline.at(timeline.hour + days * HOURS_PER_DAY, work);
}

async function select(demo: Demo, terms: Record<string, unknown>) {
  const id = await startPaymentRun(demo.tx, await demo.actor(PAYABLES_OFFICER), terms);
  return { id, status: await advancePaymentRun(demo.tx, id) };
}

async function approveInterest(demo: Demo): Promise<void> {
  const story = { fate: POSTED, comments: { department: [], processing: ['Days and rate checked.'] } };
  for (const id of await listUnfinishedBefore(demo.tx.db, [interestVoucher.name], addDays(todayOf(demo), 1))) {
    const document = await findDocument(demo.tx.db, id);
    if (document) await moveOn(demo, document, story);
  }
}

/** Returns the payments as they were proposed. */
async function pay(demo: Demo, bank: string): Promise<Payment[]> {
  const { tx } = demo;
  if ((await nextVendorsOwed(tx.db, { bank, member: null }, '', 1)).length === 0) return [];
  // The other banks pay so little that each run takes all of it.
  const { id, status } = await select(demo, {
    bank,
    through: addDays(todayOf(demo), bank === MAIN_BANK ? DAYS_COVERED : 60),
  });
  if (status === 'empty') return [];
  const payments = await readProposed(tx.db, id, MOST_PAYMENTS);
  await releasePaymentRun(tx, await demo.actor(TREASURER), id, { version: 1 });
  assert((await advancePaymentRun(tx, id)) === 'issued', `A run from ${bank} was not issued.`);
  return payments;
}

/** The latest run's statement comes before its checks are cashed, and leaves a fee to be explained. */
function clearLater(demo: Demo, payments: readonly Payment[], isLatest: boolean): void {
  const { timeline } = demo;
  const after = (days: number) => timeline.dateAt(timeline.hour + days * HOURS_PER_DAY);
  const dates = { ach: after(WORKDAYS_TO_CLEAR.ach), check: after(WORKDAYS_TO_CLEAR.check) };
  const cleared = payments.filter(({ method }) => !isLatest || method !== 'check');
  inWorkdays(demo, WORKDAYS_TO_CLEAR[isLatest ? 'ach' : 'check'], async () =>
    importStatements(demo, [
      ...(await linesFor(demo, cleared, dates)),
      ...(isLatest ? [feeOf(MAIN_BANK, dates.ach)] : []),
    ]),
  );
}

/** Voids the smallest check of one run, and never cashes that of another. Returns the payments that go as usual. */
function withMishap(demo: Demo, payments: readonly Payment[], runsAgo: number): readonly Payment[] {
  const [unlucky] = payments
    .filter(({ method }) => method === 'check')
    .sort((a, b) => money(a.amount).comparedTo(b.amount));
  if (!unlucky || (runsAgo !== RUN_WITH_A_VOID && runsAgo !== RUN_WITH_A_STALE_CHECK)) return payments;
  if (runsAgo === RUN_WITH_A_VOID) {
    const input = { reason: 'Lost in the mail. The bank has stopped it.', reissue: true };
    inWorkdays(demo, 9, async () => voidPayment(demo.tx, await demo.actor(PAYABLES_OFFICER), unlucky.id, input));
  }
  return payments.filter((payment) => payment !== unlucky);
}

async function payEveryone(demo: Demo, runsAgo: number): Promise<void> {
  const payments: Payment[] = [];
  for (const { code } of BANKS) {
    const made = await pay(demo, code);
    payments.push(...(code === MAIN_BANK ? withMishap(demo, made, runsAgo) : made));
  }
  await approveInterest(demo);
  clearLater(demo, payments, runsAgo === 0);
}

export function schedulePayments(demo: Demo): void {
  const { timeline } = demo;
  const hourOf = (runsAgo: number) => timeline.workdaysAgo(WORKDAYS_SINCE_LAST_RUN + runsAgo * WORKDAYS_BETWEEN_RUNS);
  for (let runsAgo = 0; hourOf(runsAgo + 1) > 0; runsAgo++)
    timeline.at(hourOf(runsAgo), () => payEveryone(demo, runsAgo));

  const payOn = bankingDaysAfter(timeline.today, BANKING_DAYS_TO_RELEASE);
  timeline.at(timeline.workdaysAgo(0.1), async () => {
    const { status } = await select(demo, { bank: MAIN_BANK, payOn });
    assert(status === 'ready', 'No run waits for release.');
  });
}
