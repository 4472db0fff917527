import assert from 'node:assert';
import { activeUser } from '../activities/engine/access/tokens.ts';
import { seal } from '../activities/engine/access/vault.ts';
import { type Context, inTransaction, lookupsOf, newId } from '../activities/engine/context.ts';
import { writeDraft } from '../activities/engine/documents/create-draft.ts';
import { addRows } from '../activities/engine/tables/save-rows.ts';
import type { Runtime } from '../cli/engine/runtime.ts';
import { insertPayables } from '../db/capabilities/payables/payables.ts';
import { saveVendorDetails } from '../db/capabilities/payables/vendor-details.ts';
import { vendors } from '../db/capabilities/payees/schema/tables.ts';
import { documents } from '../db/engine/schema/documents.ts';
import { insertAll } from '../db/engine/sql.ts';
import { noDetails } from '../domain/capabilities/payables/payee.ts';
import { payablesOf } from '../domain/capabilities/payables/terms.ts';
import { addDays } from '../domain/engine/calendar.ts';
import { inBatches } from '../domain/engine/collections.ts';
import type { Document } from '../domain/engine/documents/document.ts';
import { tableNamed } from '../domain/engine/vocabulary.ts';
import { ACCOUNTS, OBJECT } from './institution.ts';
import type { Results } from './measure.ts';
import { compareSizes } from './scaling.ts';

const VOUCHERS_PER_BATCH = 2000;
const ROUTING_NUMBER = '123456780';
const ONE_CHECK_IN = 10;

export async function addPayers(context: Context): Promise<void> {
  const tables = {
    banks: [
      {
        code: 'BENCH',
        name: 'Bank',
        routingNumber: ROUTING_NUMBER,
        accountNumber: '10000001',
        achCompanyId: '1000000001',
      },
    ],
    users: [{ code: 'treasurer', name: 'Treasurer' }],
    roles: [{ user: 'treasurer', role: 'treasurer' }],
  };
  await inTransaction(context, async (tx) => {
    for (const [name, rows] of Object.entries(tables)) await addRows(tx, 'admin', tableNamed(tx.catalog, name), rows);
  });
}

/** For each number, a vendor that is owed one voucher, which is a copy of the model. They make no entries. */
async function addOwed(tx: Context, model: Document, numbers: readonly number[]): Promise<void> {
  const lookups = await lookupsOf(tx, [
    { table: 'vendors', code: 'V1' },
    ...ACCOUNTS.map((code) => ({ table: 'accounts', code })),
  ]);
  const { today } = lookups;
  const owed = numbers.map((n) => ({ n, id: newId(), number: `B-${n}`, vendor: `P${String(n).padStart(6, '0')}` }));
  const vendorRows = owed.map(({ n, vendor: code }) => ({
    code,
    name: `Payee ${n}`,
    address: `${n} Main Street`,
    email: `payee${n}@example.com`,
    frozen: false,
    revision: 1,
    gets1099: false,
    interestExempt: false,
  }));
  const details = owed
    .filter(({ n }) => n % ONE_CHECK_IN > 0)
    .map(({ n, vendor }) => {
      const accountNumber = seal(tx, 'bank-account', String(50_000_000 + n));
      return {
        ...noDetails(vendor),
        achFrom: today,
        bank: { routingNumber: ROUTING_NUMBER, accountNumber, accountType: 'checking' as const },
      };
    });
  const bankOf = new Map(details.map(({ vendor, bank }) => [vendor, bank]));
  const vouchers = owed.map(({ n, vendor, ...document }) => {
    const line = {
      account: ACCOUNTS[n % ACCOUNTS.length] as string,
      object: OBJECT,
      amount: `${100 + (n % 900)}.37`,
      description: null,
    };
    const invoice = {
      vendor: 'V1',
      invoiceNumber: `I-${n}`,
      invoiceDate: addDays(today, -30),
      description: 'Supplies',
      lines: [line],
    };
    const signed = {
      vendor,
      code: vendor,
      name: `Payee ${n}`,
      address: `${n} Main Street`,
      bank: bankOf.get(vendor) ?? null,
    };
    return {
      document: {
        ...model,
        ...document,
        body: { ...invoice, vendor },
        signed,
        status: 'posted',
        searchText: '',
        submittedAt: model.createdAt,
      },
      payables: payablesOf(lookups, document, invoice, today).map((payable) => ({ ...payable, vendor })),
    };
  });
  await tx.db.execute(insertAll(vendors, vendorRows));
  await saveVendorDetails(tx.db, details);
  await tx.db.execute(
    insertAll(
      documents,
      vouchers.map(({ document }) => document),
    ),
  );
  await insertPayables(
    tx.db,
    vouchers.flatMap(({ payables }) => payables),
  );
}

export async function benchPayments(runtime: Runtime): Promise<Results> {
  const { context } = runtime;
  const { today } = await lookupsOf(context);
  await addPayers(context);
  const clerk = await activeUser(context, 'clerk');
  const model = await inTransaction(context, (tx) =>
    writeDraft(tx, clerk, {
      type: 'voucher',
      vendor: 'V1',
      invoiceNumber: 'I',
      invoiceDate: today,
      description: 'Supplies',
      lines: [{ account: ACCOUNTS[0], object: OBJECT, amount: '100.00' }],
    }),
  );
  let added = 0;
  return compareSizes(runtime, {
    name: 'payments',
    unit: 'payments',
    small: 5000,
    runner: new URL('payments-run.ts', import.meta.url),
    async prepare(payments) {
      assert(payments % ONE_CHECK_IN === 0);
      const numbers = Array.from({ length: payments }, () => added++);
      for (const some of inBatches(numbers, VOUCHERS_PER_BATCH))
        await inTransaction(context, (tx) => addOwed(tx, model, some));
      return JSON.stringify({ payments, checks: payments / ONE_CHECK_IN });
    },
  });
}
