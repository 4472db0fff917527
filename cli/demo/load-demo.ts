import { type Context, inTransaction } from '../../activities/engine/context.ts';
import { addMissingPeriods } from '../../activities/engine/ledger/open-year.ts';
import { lockNamed } from '../../db/engine/connection.ts';
import { markAsDemo, readInstance, refreshStatistics } from '../../db/engine/instance.ts';
import { addAllotments, addControls } from '../capabilities/accounting/demo/controls.ts';
import { journalStories } from '../capabilities/accounting/demo/journals.ts';
import { receiptStories } from '../capabilities/accounting/demo/receipts.ts';
import { addCostPools, allocationStories } from '../capabilities/allocation/demo/allocations.ts';
import { scheduleCounts } from '../capabilities/assets/demo/counts.ts';
import { schedulePreliminaries } from '../capabilities/assets/demo/purchases.ts';
import { addRegister, scheduleDepreciation } from '../capabilities/assets/demo/register.ts';
import { assetStories, scheduleConstruction } from '../capabilities/assets/demo/stories.ts';
import { auditStories } from '../capabilities/audit-checks/demo/audit-cases.ts';
import { batchSpending, scheduleBatches } from '../capabilities/batches/demo/batches.ts';
import { scheduleFeeds } from '../capabilities/feeds/demo/feeds.ts';
import { addPaymentSettings, schedulePayments } from '../capabilities/payables/demo/payment-runs.ts';
import { vendorStories } from '../capabilities/payables/demo/vendor-changes.ts';
import { addVendors } from '../capabilities/payables/demo/vendors.ts';
import { voucherStories } from '../capabilities/payables/demo/vouchers.ts';
import { payrollSpending, schedulePayrolls, scheduleSettlements } from '../capabilities/payroll/demo/payrolls.ts';
import { scheduleCosting } from '../capabilities/payroll/demo/positions.ts';
import { addPayrollRules } from '../capabilities/payroll/demo/rules.ts';
import { addStaff } from '../capabilities/payroll/demo/staff.ts';
import { transferStories } from '../capabilities/payroll/demo/transfers.ts';
import { purchasingStories, schedulePurchasing } from '../capabilities/purchasing/demo/stories.ts';
import { addStores } from '../capabilities/supplies/demo/catalogue.ts';
import { scheduleStores, storesSpending, storesStories } from '../capabilities/supplies/demo/stories.ts';
import { loadOpeningBalances, scheduleBudgets } from './budgets.ts';
import { addChart } from './chart.ts';
import { scheduleDeliveries } from './deliveries.ts';
import { Demo } from './demo.ts';
import { scheduleStory } from './documents.ts';
import { addOrganization } from './organization.ts';
import { addPeople, catchUpOnNotices } from './people.ts';
import { addPeriods } from './periods.ts';
import { addDelegation, addRouting } from './routing.ts';
import { Timeline } from './timeline.ts';

/** What is in place on the first morning. Each may refer to those before it. */
const FOUNDATIONS = [
  addOrganization,
  addPeople,
  addPeriods,
  addChart,
  addControls,
  addRouting,
  addStaff,
  addVendors,
  addPaymentSettings,
  addPayrollRules,
  loadOpeningBalances,
  addRegister,
  addCostPools,
  addStores,
];

/** Each type of document tells its own year. */
const STORYTELLERS = [
  voucherStories,
  transferStories,
  assetStories,
  purchasingStories,
  vendorStories,
  allocationStories,
  journalStories,
  receiptStories,
  auditStories,
  storesStories,
];

const PROGRESS_STEP_PERCENT = 25;

async function liveTheYear(demo: Demo, onProgress: (message: string) => void): Promise<void> {
  const stories = STORYTELLERS.flatMap((tell) => tell(demo));
  scheduleBudgets(demo, [
    ...stories.flatMap((story) => story.spending),
    ...payrollSpending(demo),
    ...batchSpending(demo),
    ...storesSpending(demo),
  ]);
  scheduleCosting(demo);
  schedulePayrolls(demo);
  scheduleSettlements(demo);
  scheduleDepreciation(demo);
  schedulePreliminaries(demo);
  scheduleConstruction(demo);
  scheduleCounts(demo);
  schedulePurchasing(demo);
  schedulePayments(demo);
  scheduleDeliveries(demo);
  scheduleBatches(demo);
  scheduleFeeds(demo);
  scheduleStores(demo);
  for (const story of stories) scheduleStory(demo, story);
  let nextPercent = 0;
  await demo.timeline.play((fractionDone) => {
    if (fractionDone * 100 < nextPercent) return;
    onProgress(`Making a year of activity: ${nextPercent}%`);
    nextPercent += PROGRESS_STEP_PERCENT;
  });
}

/**
 * Fills an empty installation with an invented university system and the year up to now, through the real activities.
 * It is one transaction, so an interrupted load leaves nothing. The start-up sweep gives open documents their workflows.
 */
export async function loadDemo(context: Context, onProgress: (message: string) => void): Promise<void> {
  onProgress('Setting up the demo university…');
  await inTransaction(context, async (tx) => {
    // Several servers may be started on one empty database.
    await lockNamed(tx.db, 'demo');
    if ((await readInstance(tx.db)).isSetUp) return;
    const demo = new Demo(tx, new Timeline(context.now()));
    for (const add of FOUNDATIONS) await add(demo);
    await liveTheYear(demo, onProgress);
    await addAllotments(demo);
    await addDelegation(demo);
    await catchUpOnNotices(demo);
    await addMissingPeriods(tx);
    await markAsDemo(tx.db);
  });
  await refreshStatistics(context.db);
}
