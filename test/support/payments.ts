import { sql } from 'drizzle-orm';
import {
  advancePaymentRun,
  releasePaymentRun,
  startPaymentRun,
} from '../../activities/capabilities/payables/payments/payment-runs.ts';
import { receiveOrder } from '../../activities/capabilities/purchasing/receive.ts';
import { activeUser } from '../../activities/engine/access/tokens.ts';
import type { Context } from '../../activities/engine/context.ts';
import { readPayables } from '../../db/capabilities/payables/payables.ts';
import { findPaymentRun } from '../../db/capabilities/payables/payments/runs.ts';
import { selectPayments } from '../../db/capabilities/payables/payments/store.ts';
import { findOrder } from '../../db/capabilities/purchasing/orders.ts';
import { openOffice } from './activities.ts';
import { addTables } from './fixture.ts';
import { line, voucher } from './vouchers.ts';

/** Invented, with a sound check digit. */
export const VENDOR_BANK = { routingNumber: '123456780', accountNumber: '5550001234', accountType: 'checking' };

/** The fixture's funds name no bank, so this one may pay from all of them. */
export const addBank = (context: Context) =>
  addTables(context, {
    banks: [
      {
        code: 'MAIN',
        name: 'Lakeside Bank',
        routingNumber: '076401251',
        accountNumber: '9900112233',
        achCompanyId: '1990011223',
      },
    ],
  });

let made = 0;

export const item = (price: string, more: object = {}) => ({
  description: 'Flasks',
  account: 'CHEM-OPS',
  object: '7010',
  price,
  ...more,
});

export const purchaseOrder = (lines: object[], header: object = {}) => ({
  type: 'purchase-order',
  description: 'Glassware',
  vendor: 'ACME',
  lines,
  ...header,
});

export const vendorChange = (header: object) => ({
  type: 'vendor-change',
  description: 'Confirmed by telephone',
  department: 'CHEM',
  ...header,
});

/** A store with a bank and a clock, and ways to order and pay through the real activities. */
export async function openPayables(start: string) {
  const office = await openOffice(start);
  const { context, today } = office;
  await addBank(context);
  const [clerk, disburser, treasurer] = await Promise.all(
    ['clerk', 'disburser', 'treasurer'].map((user) => activeUser(context, user)),
  );

  async function runOf(id: string) {
    const payments = await selectPayments(context.db, sql`where run_id = ${id} order by number, id`);
    const omissions =
      await office.sql`select document_id, cause, reason from run_omissions where run_id = ${id} order by id`;
    return { ...(await findPaymentRun(context.db, id)), payments, omissions };
  }

  async function build(terms: object = {}) {
    const id = await startPaymentRun(context, disburser, {
      bank: 'MAIN',
      payOn: today(),
      through: '2199-01-01',
      ...terms,
    });
    await advancePaymentRun(context, id);
    return runOf(id);
  }

  async function release({ id, version }) {
    await releasePaymentRun(context, treasurer, id, { version });
    await advancePaymentRun(context, id);
    return runOf(id);
  }

  return {
    ...office,
    clerk,
    disburser,
    treasurer,
    runOf,
    build,
    release,
    pay: async (terms?: object) => release(await build(terms)),

    async newVendor(fields: object = {}): Promise<string> {
      const code = `P${++made}`;
      await addTables(context, {
        vendors: [{ code, name: `Payee ${made}`, address: `${made} Shore Road`, ...fields }],
      });
      return code;
    },

    /** Posts a voucher that is dated today. Each line is an amount, or a whole line. */
    owe: (lines: (string | object)[], header: object = {}) =>
      office.spend(
        voucher(
          lines.map((one) => (typeof one === 'string' ? line('CHEM-GIFTS', one) : one)),
          { invoiceDate: today(), ...header },
        ),
      ),

    credit: (amount: string, header: object = {}) =>
      office.spend({
        type: 'credit-memo',
        vendor: 'ACME',
        memoNumber: `CM-${++made}`,
        memoDate: today(),
        description: 'Returned',
        lines: [line('CHEM-GIFTS', amount)],
        ...header,
      }),

    statusesOf: async ({ id }) => (await readPayables(context.db, id)).map(({ status }) => status),
    order: async ({ number }) => findOrder(context.db, number),
    receive: ({ number }, ...quantities: string[]) =>
      receiveOrder(context, clerk, number, {
        lines: quantities.map((quantity, index) => ({ line: index + 1, quantity })),
      }),
  };
}
