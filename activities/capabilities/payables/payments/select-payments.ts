import { readApproved } from '../../../../db/capabilities/payables/approved-payees.ts';
import { readVouchered } from '../../../../db/capabilities/payables/interest.ts';
import { assignToPayments, lockOwedTo, nextVendorsOwed } from '../../../../db/capabilities/payables/payables.ts';
import {
  insertOmissions,
  type PaymentRun,
  updatePaymentRun,
} from '../../../../db/capabilities/payables/payments/runs.ts';
import { insertPayments, readProposed } from '../../../../db/capabilities/payables/payments/store.ts';
import { readUntestedAccounts } from '../../../../db/capabilities/payables/vendor-details.ts';
import { lockNamed } from '../../../../db/engine/connection.ts';
import { departureFrom } from '../../../../domain/capabilities/payables/pay-to.ts';
import type { Payment } from '../../../../domain/capabilities/payables/payments/payment.ts';
import type { RunTerms } from '../../../../domain/capabilities/payables/payments/plan.ts';
import { planPayments, prenoteOf } from '../../../../domain/capabilities/payables/payments/plan.ts';
import { vendors } from '../../../../domain/capabilities/payees/vendors.ts';
import { groupBy, unique } from '../../../../domain/engine/collections.ts';
import { referencesOfLines } from '../../../../domain/engine/ledger/references.ts';
import { banks } from '../../../../domain/engine/ledger/tables.ts';
import { members } from '../../../../domain/engine/tables/organization.ts';
import { type Context, lookupsOf, newId } from '../../../engine/context.ts';
import { vendorsPerBatch } from './batch-sizes.ts';
import { payeesOf } from './payees.ts';

const inRun = ({ id: runId, bank }: PaymentRun, planned: Omit<Payment, 'id' | 'runId' | 'bank'>): Payment => ({
  ...planned,
  id: newId(),
  runId,
  bank,
});

async function addPrenotes(tx: Context, run: PaymentRun): Promise<void> {
  await lockNamed(tx.db, 'prenotes');
  const untested = await readUntestedAccounts(tx.db);
  const lookups = await lookupsOf(
    tx,
    untested.map(({ vendor }) => ({ table: vendors.name, code: vendor })),
  );
  const member = run.member ?? lookups.institution.defaultMember ?? lookups.all(members)[0]?.code ?? '';
  await insertPayments(
    tx.db,
    untested.map(({ vendor, bank }) => inRun(run, prenoteOf(lookups.get(vendors, vendor), bank, member, run.payOn))),
  );
}

/** Takes the next vendors' due lines for a locked run. Their row locks keep two runs from sharing any. */
export async function selectBatch(tx: Context, run: PaymentRun): Promise<void> {
  const bank = (await lookupsOf(tx, [{ table: banks.name, code: run.bank }])).get(banks, run.bank);
  const offersAch = bank.achCompanyId !== null;
  const owedVendors = await nextVendorsOwed(tx.db, run, run.lastVendor, vendorsPerBatch(tx));
  const lastVendor = owedVendors.at(-1);
  if (lastVendor === undefined) {
    if (offersAch) await addPrenotes(tx, run);
    const isEmpty = (await readProposed(tx.db, run.id, 1)).length === 0;
    return updatePaymentRun(
      tx.db,
      run.id,
      isEmpty ? { status: 'empty', finishedAt: tx.now().toISOString() } : { status: 'ready' },
    );
  }

  const owed = await lockOwedTo(tx.db, run, owedVendors);
  const { lookups, payeeFor, payToFor } = await payeesOf(
    tx,
    owedVendors,
    referencesOfLines(owed.map(({ account }) => ({ account }))),
  );
  const late = owed.filter(({ interestFrom }) => interestFrom !== null && interestFrom <= run.payOn);
  const approved = await readApproved(tx.db, unique(owed.map(({ documentId }) => documentId)));
  const terms: RunTerms = {
    ...run,
    offersAch,
    departureOf: (bill) => departureFrom(approved.get(bill[0].documentId), bill, payToFor(bill[0].vendor)),
    vouchered: await readVouchered(
      tx.db,
      late.map(({ documentId }) => documentId),
    ),
  };
  const plans = [...groupBy(owed, ({ vendor, member }) => `${vendor} ${member}`).values()].map((lines) =>
    planPayments(lookups, payeeFor(lines[0].vendor, run.payOn), lines, terms),
  );
  const payments = plans.flatMap((plan) => plan.payments).map((planned) => inRun(run, planned));
  await insertPayments(tx.db, payments);
  await assignToPayments(tx.db, payments, 'in-run');
  await insertOmissions(
    tx.db,
    run.id,
    plans.flatMap((plan) => plan.omissions),
  );
  await updatePaymentRun(tx.db, run.id, {
    lastVendor,
    barred: unique([...run.barred, ...payments.flatMap(({ payee }) => payee.users)]),
  });
}
