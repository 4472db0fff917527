import { findTraced } from '../../../../db/capabilities/payables/payments/bank.ts';
import { lockPayments, updatePayment } from '../../../../db/capabilities/payables/payments/store.ts';
import { lockVendorDetails, saveVendorDetails } from '../../../../db/capabilities/payables/vendor-details.ts';
import type { VendorDetails } from '../../../../domain/capabilities/payables/payee.ts';
import { isDispute } from '../../../../domain/capabilities/payables/payments/ach-codes.ts';
import {
  isSameAccount,
  NOTICE_FIELDS,
  plainNumber,
} from '../../../../domain/capabilities/payables/payments/bank-files.ts';
import { labelOfPayment, type Payment } from '../../../../domain/capabilities/payables/payments/payment.ts';
import { vendors } from '../../../../domain/capabilities/payees/vendors.ts';
import { masked } from '../../../../domain/engine/access/secrets.ts';
import { unique } from '../../../../domain/engine/collections.ts';
import type { Values } from '../../../../domain/engine/fields.ts';
import { maskSecret } from '../../../../domain/engine/imports/masking.ts';
import { formatAmount } from '../../../../domain/engine/money.ts';
import { invalid, warning } from '../../../../domain/engine/problem.ts';
import { counted } from '../../../../domain/engine/words.ts';
import { readNacha } from '../../../../formats/capabilities/payables/bank/read-nacha.ts';
import { seal, unseal } from '../../../engine/access/vault.ts';
import { type Context, inTransaction, lookupsOf, record } from '../../../engine/context.ts';
import { allRows, defineImport, type ImportRun } from '../../../engine/imports/import-kind.ts';
import { undoPayment } from './close-payments.ts';
import { changeNoun, proposeBankChange } from './propose-bank-change.ts';

type Run = ImportRun<typeof NOTICE_FIELDS>;
type Notice = Values<typeof NOTICE_FIELDS> & { readonly row: number };

/** What became of one entry. Every one is reported, since each is something that a person should know. */
interface Outcome {
  readonly code: string;
  readonly message: string;
  readonly result: string;
  readonly did?: readonly ('return' | 'prenote' | 'stop' | 'propose')[];
}

const UNCHANGED = 'Nothing was changed.';

const reasonOf = ({ code, meaning }: Notice): string => `${meaning} (${code}).`;
const labelOf = (payment: Payment): string => `${labelOfPayment(payment)} to ${payment.payee.name}`;
const isReturn = ({ code }: Notice): boolean => code?.startsWith('R') === true;

/** Locks the entry that a notice answers. A trace number alone is not enough to move money on. */
async function entryAnswered(tx: Context, notice: Notice): Promise<Payment | undefined> {
  const traced = await lockPayments(tx.db, await findTraced(tx.db, notice.trace));
  const hasAccount = ({ payee: { ach } }: Payment) =>
    ach !== null &&
    plainNumber(unseal(tx, 'bank-account', ach.accountNumber)) === plainNumber(notice.accountNumber ?? '');
  const hasAmount = ({ amount }: Payment) => !isReturn(notice) || (notice.credit === amount && notice.debit === '0.00');
  const payment = traced.find((one) => hasAccount(one) && hasAmount(one));
  const nearest = traced.find(hasAccount) ?? traced[0];
  if (payment || !nearest) return payment;
  const ours = `Trace ${notice.trace} is ${labelOf(nearest)}`;
  const remedy = 'Ask the bank about it. To load the rest, leave it out (--skip-invalid).';
  if (hasAccount(nearest)) {
    const returned = notice.debit === '0.00' ? formatAmount(notice.credit) : `a debit of ${formatAmount(notice.debit)}`;
    throw invalid(
      'amount_differs',
      null,
      `${ours}, for ${formatAmount(nearest.amount)}, but the file returns ${returned}.`,
      remedy,
    );
  }
  const accounts = `at account ${masked(nearest.payee.ach?.accountNumber ?? '')}, but the file has ${maskSecret(notice.accountNumber ?? '') || 'none'}`;
  throw invalid('account_differs', null, `${ours}, ${accounts}.`, remedy);
}

/** The details that an entry was sent by, unless they have since been replaced. A location may use its main vendor's. */
async function detailsUsedBy(tx: Context, { payee }: Payment): Promise<VendorDetails | undefined> {
  const { parent } = (await lookupsOf(tx, [{ table: vendors.name, code: payee.code }])).get(vendors, payee.code);
  const family = await lockVendorDetails(tx.db, unique([payee.code, parent ?? payee.code]));
  const inUse = family.find(({ vendor, bank }) => vendor === payee.code && bank) ?? family.find(({ bank }) => bank);
  return isSameAccount(inUse?.bank ?? null, payee.ach) ? inUse : undefined;
}

async function takeReturn({ tx, actor, importId }: Run, notice: Notice, payment: Payment): Promise<Outcome> {
  const reason = reasonOf(notice);
  if (payment.status === 'returned')
    return { code: 'already_returned', message: `${labelOf(payment)} has already been returned.`, result: UNCHANGED };
  const isPrenote = payment.method === 'prenote';
  const reopens = !isPrenote && payment.status !== 'voided';
  if (reopens) await undoPayment(tx, actor.user, payment, { status: 'returned', reason, holds: false });
  if (isPrenote)
    await updatePayment(tx.db, payment.id, { status: 'returned', reason, closedOn: (await lookupsOf(tx)).today });

  const details = await detailsUsedBy(tx, payment);
  const stops = details?.achStopped === null;
  if (stops) {
    await saveVendorDetails(tx.db, [{ ...details, achStopped: `${labelOfPayment(payment)} was returned. ${reason}` }]);
    const happening = { actor: actor.user, subjectType: 'vendor-details', subject: details.vendor, action: 'stop-ach' };
    await record(tx, [
      { ...happening, comment: reason, detail: { paymentId: payment.id, importId: importId ?? null } },
    ]);
  }
  const money = reopens
    ? [`${formatAmount(payment.amount)} is owed again.`]
    : isPrenote
      ? []
      : ['It had already been voided.'];
  const next = details
    ? 'The payee is paid by check until a vendor change is approved.'
    : 'The payee’s bank details have changed since, and stand.';
  return {
    code: 'returned',
    message: `${labelOf(payment)} came back. ${reason}`,
    result: [...money, next].join(' '),
    did: [
      ...(reopens ? (['return'] as const) : []),
      ...(isPrenote ? (['prenote'] as const) : []),
      ...(stops ? (['stop'] as const) : []),
    ],
  };
}

async function takeChange(run: Run, notice: Notice, payment: Payment): Promise<Outcome> {
  const { row, department, newRoutingNumber, newAccountNumber, newAccountType } = notice;
  const message = `The bank sent a notice of change for ${labelOf(payment)}. ${reasonOf(notice)}`;
  if (!newRoutingNumber && !newAccountNumber && !newAccountType)
    return { code: 'change_by_hand', message, result: 'It corrects no bank details, so ask the payee about it.' };
  const details = await detailsUsedBy(run.tx, payment);
  if (!details?.bank)
    return { code: 'change_overtaken', message, result: `The payee’s bank details have changed since. ${UNCHANGED}` };
  const bank = {
    routingNumber: newRoutingNumber ?? details.bank.routingNumber,
    accountNumber: newAccountNumber ? seal(run.tx, 'bank-account', newAccountNumber) : details.bank.accountNumber,
    accountType: newAccountType ?? details.bank.accountType,
  };
  if (isSameAccount(bank, details.bank))
    return { code: 'change_overtaken', message, result: `It gives the details that are on file. ${UNCHANGED}` };
  const proposal = { row, department, vendor: details.vendor, bank, description: message };
  const { isNew, outcome } = await proposeBankChange(run, proposal);
  return { code: 'change_proposed', message, result: outcome, did: isNew ? ['propose'] : [] };
}

async function takeNotice(run: Run, notice: Notice): Promise<Outcome> {
  const { trace, code } = notice;
  if (code === null)
    return {
      code: 'not_a_return',
      message: `Entry ${trace} is neither a return nor a notice of change.`,
      result: UNCHANGED,
    };
  if (isDispute(code))
    return { code: 'disputed', message: `Trace ${trace}: ${reasonOf(notice)}`, result: `${UNCHANGED} Call the bank.` };
  const payment = await entryAnswered(run.tx, notice);
  if (!payment)
    return {
      code: 'unknown_trace',
      message: `Trace ${trace} is none of our entries. ${reasonOf(notice)}`,
      result: UNCHANGED,
    };
  return (isReturn(notice) ? takeReturn : takeChange)(run, notice, payment);
}

export const achReturnsImport = defineImport({
  name: 'ach-returns',
  title: 'ACH returns',
  description: 'A return makes its vouchers owed again, by check. A notice of change proposes a vendor change.',
  permission: 'payments.run',
  fields: NOTICE_FIELDS,
  format: {
    name: 'NACHA',
    hint: 'Returns and notices of change, just as the bank sent them.',
    readsTables: false,
    read: readNacha,
  },
  settable: ['department'],
  offers: ['submit', 'skipInvalid'],
  maxRows: 10_000,

  async load(run) {
    const { tally } = run;
    const outcomes: Outcome[] = [];
    for (const { row, values } of (await allRows(run)).filter(({ sound }) => sound)) {
      const outcome = await tally.attempt(row, () =>
        inTransaction(run.tx, (tx) => takeNotice({ ...run, tx }, { ...values, row })),
      );
      if (!outcome) continue;
      tally.report(row, [warning(outcome.code, null, outcome.message, outcome.result)]);
      tally.loaded(1, outcome.did?.length ? 1 : 0);
      outcomes.push(outcome);
    }
    const times = (deed: NonNullable<Outcome['did']>[number]) =>
      outcomes.filter(({ did }) => did?.includes(deed)).length;
    tally.effects.push(counted(times('return'), 'returned payment'));
    tally.effect(times('prenote'), 'returned prenote');
    tally.effect(times('stop'), 'payee taken off ACH', 'payees taken off ACH');
    tally.effect(times('propose'), changeNoun(run));
    tally.effect(outcomes.length - tally.created, 'entry that changes nothing', 'entries that change nothing');
  },
});
