import { Readable } from 'node:stream';
import {
  type Extent,
  readExtent,
  readInOrder,
  readPart,
  readRelease,
  type Selection,
} from '../../../../db/capabilities/payables/payments/files.ts';
import { findPaymentRun, type PaymentRun } from '../../../../db/capabilities/payables/payments/runs.ts';
import { readPayments } from '../../../../db/capabilities/payables/payments/store.ts';
import type { BankAccount } from '../../../../domain/capabilities/payables/payee.ts';
import {
  labelOfPayment,
  type Payment,
  RUN_STATUSES,
} from '../../../../domain/capabilities/payables/payments/payment.ts';
import { settingsOf } from '../../../../domain/capabilities/payables/settings.ts';
import { type Actor, requirePermission } from '../../../../domain/engine/access/actor.ts';
import type { Permission } from '../../../../domain/engine/access/permissions.ts';
import { integer, optional, requireValues } from '../../../../domain/engine/fields.ts';
import { banks } from '../../../../domain/engine/ledger/tables.ts';
import { toAmount, totalAmount } from '../../../../domain/engine/money.ts';
import { conflict, invalid, notFound } from '../../../../domain/engine/problem.ts';
import type { Lookups } from '../../../../domain/engine/tables/lookups.ts';
import { departments, members } from '../../../../domain/engine/tables/organization.ts';
import { counted } from '../../../../domain/engine/words.ts';
import { type AchEntry, requireAchRoom, writeNacha } from '../../../../formats/capabilities/payables/bank/nacha.ts';
import { writePositivePay } from '../../../../formats/capabilities/payables/bank/positive-pay.ts';
import { writeChecks } from '../../../../formats/capabilities/payables/checks.ts';
import { writeRemittances } from '../../../../formats/capabilities/payables/remittance.ts';
import { requireOwnKey, unseal } from '../../../engine/access/vault.ts';
import { type Context, isId, lookupsOf, record } from '../../../engine/context.ts';

/** A printer's tray holds a ream. */
export const PAYMENTS_PER_PART = 500;

export const PART_FIELDS = {
  part: optional(integer('Part', 1, 99_999, { hint: `Of a PDF for more than ${PAYMENTS_PER_PART} payments.` })),
};

export interface PaymentFile {
  readonly name: string;
  readonly contentType: string;
  readonly content: Readable;
}

type Chunks = AsyncIterable<string | Uint8Array>;

interface Source {
  readonly context: Context;
  readonly lookups: Lookups;
  readonly run: PaymentRun;
  readonly extent: Extent;
  /** Only of a file that comes in parts. */
  readonly payments: readonly Payment[];
}

const incomplete = (bank: string, what: string) =>
  invalid('bank_incomplete', null, `${bank} has no ${what}.`, 'Add it in the banks table.');

async function ach({ context, lookups, run, extent }: Source): Promise<Chunks> {
  const { name: bankName, routingNumber, achCompanyId: companyId } = lookups.get(banks, run.bank);
  if (routingNumber === null) throw incomplete(bankName, 'routing number');
  if (companyId === null) throw incomplete(bankName, 'ACH company id');
  requireAchRoom(extent);
  await requireOwnKey(context);
  const entryOf = ({ method, payee, amount, number }: Payment): AchEntry => {
    const account = payee.ach as BankAccount;
    return {
      ...account,
      accountNumber: unseal(context, 'bank-account', account.accountNumber),
      amount,
      isPrenote: method === 'prenote',
      payeeCode: payee.code,
      payeeName: payee.name,
      number: number ?? 0,
    };
  };
  async function* entriesOf(isPerson: boolean) {
    for await (const some of readInOrder(context.db, run, 'entries', extent, isPerson)) yield some.map(entryOf);
  }
  const origin = {
    bankName,
    routingNumber,
    companyId,
    companyName: lookups.institution.name,
    ...(await readRelease(context.db, run)),
    effectiveOn: run.effectiveOn ?? run.payOn,
    reference: String(run.number),
  };
  return writeNacha(origin, [
    { standardClass: 'CCD', entries: entriesOf(false) },
    { standardClass: 'PPD', entries: entriesOf(true) },
  ]);
}

async function positivePay({ context, lookups, run, extent }: Source): Promise<Chunks> {
  const { name, accountNumber } = lookups.get(banks, run.bank);
  if (accountNumber === null) throw incomplete(name, 'account number');
  return writePositivePay(
    unseal(context, 'bank-account', accountNumber),
    readInOrder(context.db, run, 'checks', extent),
  );
}

const printingOf = (what: string, { run, payments }: Source) => ({
  title: `${what} of run ${run.number}`,
  createdAt: new Date(run.releasedAt ?? run.startedAt),
  payments: [payments],
});

async function checks(source: Source): Promise<Chunks> {
  const { context, lookups, run, payments } = source;
  const named = await lookupsOf(
    context,
    payments.flatMap(({ returnTo }) => (returnTo ? [{ table: departments.name, code: returnTo }] : [])),
  );
  const detailsOf = ({ member, returnTo }: Payment) => ({
    member: lookups.get(members, member).name,
    staleAfterDays: settingsOf(lookups, member).staleAfterDays,
    returnTo: named.find(departments, returnTo)?.name ?? returnTo,
  });
  const drawer = { institution: lookups.institution.name, bankName: lookups.get(banks, run.bank).name, detailsOf };
  return writeChecks(drawer, printingOf('Checks', source));
}

const remittance = async (source: Source): Promise<Chunks> =>
  writeRemittances(source.lookups.institution.name, printingOf('Remittance advice', source));

interface RunFile {
  readonly title: string;
  /** What it needs at least one of. */
  readonly holds: string;
  readonly selection: Selection;
  readonly permission: Permission;
  readonly extension: keyof typeof CONTENT_TYPES;
  write(source: Source): Promise<Chunks>;
}

export const CONTENT_TYPES = {
  ach: 'text/plain; charset=us-ascii',
  csv: 'text/csv; charset=utf-8',
  pdf: 'application/pdf',
};

export const RUN_FILES = {
  ach: {
    title: 'ACH file',
    holds: 'ACH entry',
    selection: 'entries',
    permission: 'payees.read',
    extension: 'ach',
    write: ach,
  },
  checks: {
    title: 'Checks',
    holds: 'check',
    selection: 'checks',
    permission: 'payees.read',
    extension: 'pdf',
    write: checks,
  },
  'positive-pay': {
    title: 'Positive-pay file',
    holds: 'check',
    selection: 'checks',
    permission: 'payees.read',
    extension: 'csv',
    write: positivePay,
  },
  remittance: {
    title: 'Remittance advice',
    holds: 'payment',
    selection: 'advised',
    permission: 'payments.read',
    extension: 'pdf',
    write: remittance,
  },
} as const satisfies Record<string, RunFile>;
export type RunFileKind = keyof typeof RUN_FILES;

/** What one of an issued run's files would hold, and in how many parts. */
export async function surveyRunFile(context: Context, actor: Actor, id: string, kind: RunFileKind) {
  const { permission, selection, holds, extension } = RUN_FILES[kind];
  requirePermission(actor, permission, 'download that file of a payment run');
  const run = isId(id) ? await findPaymentRun(context.db, id) : undefined;
  if (!run) throw notFound('such payment run');
  if (run.status !== 'issued')
    throw conflict(
      'wrong_status',
      `Run ${run.number} has no files: its status is “${RUN_STATUSES[run.status]}”.`,
      'Only an issued run has them.',
    );
  const extent = await readExtent(context.db, run, selection);
  if (extent.count === 0) throw notFound(`${holds} in run ${run.number}`);
  return { run, extent, parts: extension === 'pdf' ? Math.ceil(extent.count / PAYMENTS_PER_PART) : 1 };
}

function requirePart(given: number | null, parts: number): number {
  if (given === null ? parts === 1 : given <= parts) return given ?? 1;
  throw parts === 1
    ? invalid('invalid', 'part', 'That file is all in one part.', 'Leave the part out.')
    : invalid(
        'invalid',
        'part',
        `That file comes in ${counted(parts, 'part')} of ${PAYMENTS_PER_PART} payments.`,
        `Ask for each part in turn, from 1 to ${parts}.`,
      );
}

const fileOf = (name: string, extension: RunFile['extension'], chunks: Chunks): PaymentFile => ({
  name: `${name}.${extension}`,
  contentType: CONTENT_TYPES[extension],
  content: Readable.from(chunks, { objectMode: false }),
});

/** Made from the run's payments as it is read. Whatever would refuse it does so before the first byte. */
export async function runFileOf(
  context: Context,
  actor: Actor,
  id: string,
  kind: RunFileKind,
  input: Record<string, unknown> = {},
): Promise<PaymentFile> {
  const { run, extent, parts } = await surveyRunFile(context, actor, id, kind);
  const file = RUN_FILES[kind];
  const part = requirePart(requireValues(PART_FIELDS, input).part, parts);
  const payments =
    file.extension === 'pdf'
      ? await readPart(context.db, run, file.selection, (part - 1) * PAYMENTS_PER_PART, PAYMENTS_PER_PART)
      : [];
  const lookups = await lookupsOf(context, [{ table: banks.name, code: run.bank }]);
  const chunks = await file.write({ context, lookups, run, extent, payments });

  // These can move money, so the history says who took each copy, and what was in it.
  if (file.permission === 'payees.read') {
    const { count, total } = parts > 1 ? { count: payments.length, total: toAmount(totalAmount(payments)) } : extent;
    const comment = parts > 1 ? `${file.title}, part ${part} of ${parts}` : file.title;
    const detail = { file: kind, part, count, total };
    await record(context, [
      { actor: actor.user, subjectType: 'payment-runs', subject: id, action: 'download', comment, detail },
    ]);
  }
  return fileOf(`run-${run.number}-${kind}${parts > 1 ? `-${part}-of-${parts}` : ''}`, file.extension, chunks);
}

export function adviceFileOf(institution: string, payment: Payment): PaymentFile {
  const label = labelOfPayment(payment);
  const printing = { title: `Remittance advice: ${label}`, createdAt: new Date(payment.date), payments: [[payment]] };
  return fileOf(
    `remittance-${label.toLowerCase().replace(/\W+/g, '-')}`,
    'pdf',
    writeRemittances(institution, printing),
  );
}

export async function remittanceOf(context: Context, actor: Actor, id: string): Promise<PaymentFile> {
  requirePermission(actor, 'payments.read', 'download remittance advice');
  const [payment] = isId(id) ? await readPayments(context.db, [id]) : [];
  if (!payment) throw notFound('such payment');
  if (payment.method === 'prenote') throw notFound('remittance advice for a prenote');
  if (payment.status === 'proposed')
    throw conflict('wrong_status', 'That payment has not been issued.', 'Its advice comes once its run is released.');
  return adviceFileOf((await lookupsOf(context)).institution.name, payment);
}
