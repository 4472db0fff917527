import { carryOutRun, openRun } from '../../activities/capabilities/assets/depreciate.ts';
import { createBatch } from '../../activities/capabilities/batches/keep-batches.ts';
import {
  advancePaymentRun,
  releasePaymentRun,
  startPaymentRun,
} from '../../activities/capabilities/payables/payments/payment-runs.ts';
import { activeUser } from '../../activities/engine/access/tokens.ts';
import { advanceRun } from '../../activities/engine/delivery/make-run.ts';
import { openRunNow } from '../../activities/engine/delivery/open-runs.ts';
import { addRequest } from '../../activities/engine/delivery/save-request.ts';
import { bai2 } from '../bank/files.ts';
import { activitiesOn } from './activities.ts';
import { everyItemOf, succeeded } from './api-client.ts';
import { bringIn } from './assets.ts';
import { addTables } from './fixture.ts';
import { importFile } from './imports.ts';
import { addBank, item, purchaseOrder, VENDOR_BANK, vendorChange } from './payments.ts';
import type { Site } from './site.ts';
import { line, voucher } from './vouchers.ts';

// One record of each kind, for tests that walk every route. Each gives its parameters' values, as `fillIn` takes them.

/** A parameter takes the value whose key the path ends with, up to there. */
export const fillIn = (path: string, values: Record<string, string>, otherwise: string): string =>
  path.replace(/:\w+(\|:\w+)*/g, (names, _more, at) => {
    const endings = names.split('|').map((name) => path.slice(0, at) + name);
    const key = Object.keys(values).find((one) => endings.some((ending) => ending.endsWith(one)));
    return encodeURIComponent(key ? values[key] : otherwise);
  });

/** Chemistry's: an asset, a line of the hold file and an open count. And a depreciation run. */
export async function addAssetRecords(site: Site, tag: string, description: string) {
  const { context } = site;
  const bought = await activitiesOn(context).spend(voucher([line('CHEM-GIFTS', '6000.00', '8010')], { description }));
  await bringIn(context, { tag, description });
  const run = await openRun(context, await activeUser(context, 'property'), {});
  await carryOutRun(context, run);
  const count = await succeeded(site.as('clerk').post('/assets/-/counts', { department: 'CHEM' }));
  await succeeded(site.as('clerk').post(`/assets/-/counts/${count.id}/scans`, { tag }));
  return {
    purchase: `${bought.number}/1`,
    '/assets/:tag': tag,
    '/scans/:tag': tag,
    '/counts/:id': count.id,
    '/depreciation/:id': run,
  };
}

/** An order of Chemistry's that is partly received. */
export async function addOrderRecords(site: Site, description: string) {
  const { number } = await activitiesOn(site.context).spend(
    purchaseOrder([item('12.50', { quantity: '10', description })], { description }),
  );
  await succeeded(site.as('clerk').post(`/orders/${number}/receipts`, { lines: [{ line: 1, quantity: '4' }] }));
  return { '/orders/:number': number };
}

/** An issued run with a check and a prenote, a voucher that it left out, and a statement line that matches nothing. */
export async function addPaymentRecords(site: Site) {
  const { context } = site;
  const { spend } = activitiesOn(context);
  await addBank(context);
  await spend(vendorChange({ vendor: 'ZURICH', ...VENDOR_BANK }));
  const paid = await spend(voucher([line('CHEM-GIFTS', '25.00')]));
  const owed = await spend(voucher([line('CHEM-GIFTS', '30.00')], { hold: 'Disputed' }));

  const run = await startPaymentRun(context, await activeUser(context, 'disburser'), { bank: 'MAIN' });
  await advancePaymentRun(context, run);
  await releasePaymentRun(context, await activeUser(context, 'treasurer'), run, { version: 1 });
  await advancePaymentRun(context, run);
  const [check] = await everyItemOf(site.as('auditor'), `/payments/-/runs/${run}/payments?method=check`);

  await importFile(site, 'bank-statement', bai2(paid.body.invoiceDate, [{ amount: '-4.00', text: 'FEE' }]));
  const [fee] = await everyItemOf(site.as('auditor'), '/bank/lines');
  return {
    '/payments/-/runs/:id': run,
    '/payments/:id': check.id,
    '/payments/:payment': check.id,
    '/owed/:id': owed.id,
    '/bank/lines/:id': fee.id,
    '/vendors/:code': 'ZURICH',
  };
}

/** A batch of Chemistry's, on hold, and a cost pool. */
export async function addControllerRecords(site: Site) {
  const pool = { member: '01', step: 1, account: '0010', creditObject: '7390', chargeObject: '7390' };
  await addTables(site.context, {
    'allocation-pools': [{ code: 'LIBRARY', name: 'Library', method: 'percent', ...pool }],
    'allocation-targets': [{ pool: 'LIBRARY', account: 'PHYS-OPS', percent: '100' }],
  });
  const header = {
    source: 'STORES',
    reference: '1',
    department: 'CHEM',
    description: 'Feed',
    enteredCount: 1,
    enteredAmount: '1.00',
  };
  const lines = [{ code: '230', account: 'CHEM-OPS', expenseObject: '7010', amount: '1.00' }];
  return {
    '/batches/:id': await createBatch(site.context, await activeUser(site.context, 'keyer'), { ...header, lines }),
  };
}

/** A report request of `admin`'s, which has run once. */
export async function addReportRecords({ context, sql }: Site) {
  const admin = await activeUser(context, 'admin');
  const request = await addRequest(context, admin, {
    name: 'Balances',
    report: 'trial-balance',
    frequency: 'daily',
    formats: ['csv'],
  });
  const run = await openRunNow(context, admin, request);
  while (await advanceRun(context, run));
  const [file] = await sql`select id from files order by id desc limit 1`;
  return { '/requests/:id': request, '/reports/-/runs/:id': run, '/files/:file': file.id };
}
