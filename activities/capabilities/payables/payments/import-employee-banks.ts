import { z } from 'zod';
import {
  lockVendorDetails,
  nextVendorCode,
  saveVendorDetails,
} from '../../../../db/capabilities/payables/vendor-details.ts';
import { lockTable } from '../../../../db/engine/tables/rows.ts';
import { bankInWords } from '../../../../domain/capabilities/payables/pay-to.ts';
import { type BankAccount, noDetails, type VendorDetails } from '../../../../domain/capabilities/payables/payee.ts';
import { isSameAccount } from '../../../../domain/capabilities/payables/payments/bank-files.ts';
import { BANK_FIELDS } from '../../../../domain/capabilities/payables/vendor-change.ts';
import { employees } from '../../../../domain/capabilities/payees/employees.ts';
import { payablesRequest } from '../../../../domain/capabilities/payees/requests.ts';
import type { Vendor } from '../../../../domain/capabilities/payees/vendors.ts';
import { vendors } from '../../../../domain/capabilities/payees/vendors.ts';
import { isRoutingNumber, isSealed, masked } from '../../../../domain/engine/access/secrets.ts';
import type { Alteration } from '../../../../domain/engine/changes/alteration.ts';
import { groupBy } from '../../../../domain/engine/collections.ts';
import { optional, reference } from '../../../../domain/engine/fields.ts';
import { maskNumbers } from '../../../../domain/engine/imports/masking.ts';
import { invalid, problem, Refusal, warning } from '../../../../domain/engine/problem.ts';
import type { RowOf } from '../../../../domain/engine/tables/reference-table.ts';
import { labelOf } from '../../../../domain/engine/tables/row.ts';
import { counted, listed } from '../../../../domain/engine/words.ts';
import { requireOwnKey, seal } from '../../../engine/access/vault.ts';
import { declare } from '../../../engine/changes/declare.ts';
import { lookupsOf, record } from '../../../engine/context.ts';
import { allRows, defineImport, type ImportRun } from '../../../engine/imports/import-kind.ts';
import { changeNoun, proposeBankChange } from './propose-bank-change.ts';

/** Payroll systems abbreviate the type, or give the ACH transaction code. */
const spelledOut = (typed: unknown) =>
  String(typed)
    .replace(/^(?:c|ck|chk|chequing|dda|22)$/i, 'checking')
    .replace(/^(?:s|sv|sav|saving|32)$/i, 'savings');

// It is not mended, because the account number beside it may have lost zeros too, and nothing checks that.
const keptItsZero = z
  .string()
  .refine(
    (typed) => !(typed.length === 8 && isRoutingNumber(`0${typed}`)),
    'has lost its leading zero, and so may the account numbers have. Save both columns as text',
  );

const fields = {
  employee: reference('Employee', 'employees', {
    aliases: ['employee number', 'employee id', 'employee no', 'employee #', 'uin', 'employee name', 'name'],
  }),
  routingNumber: {
    ...BANK_FIELDS.routingNumber,
    schema: keptItsZero.pipe(BANK_FIELDS.routingNumber.schema as z.ZodType<string, string>),
  },
  accountNumber: {
    ...BANK_FIELDS.accountNumber,
    aliases: ['account', 'bank account', 'bank account number', 'account no', 'account #'],
  },
  accountType: {
    ...BANK_FIELDS.accountType,
    aliases: ['type'],
    schema: z.preprocess(spelledOut, BANK_FIELDS.accountType.schema),
  },
  department: optional(
    reference('Proposing department', 'departments', {
      hint: 'For a vendor change, if the details differ from those on file.',
    }),
  ),
};

type Run = ImportRun<typeof fields>;
type Employee = RowOf<typeof employees>;

interface Deposit {
  readonly row: number;
  readonly employee: Employee;
  readonly bank: BankAccount;
  readonly department: string | null;
}

/** A refusal quotes the cell, which in a row that has shifted is an account number. */
const employeeNamed = ({ codes }: Run, name: string): Promise<Employee> =>
  codes.resolve(employees, name, { field: 'employee' }).catch((error: unknown) => {
    if (!(error instanceof Refusal)) throw error;
    throw new Refusal(
      error.kind,
      error.problems.map((found) => ({ ...found, message: maskNumbers(found.message) })),
    );
  });

/** One for each employee. Rows that disagree about someone are all refused, since none can be trusted over another. */
async function depositsOf(run: Run): Promise<Deposit[]> {
  const { tx, tally } = run;
  const read: Deposit[] = [];
  for (const { row, values } of (await allRows(run)).filter(({ sound }) => sound)) {
    const { routingNumber, accountType, department } = values;
    const deposit = await tally.attempt(row, async () => {
      if (isSealed(values.accountNumber))
        throw invalid('invalid', 'accountNumber', 'That is a sealed value.', 'Give the number itself.');
      const accountNumber = seal(tx, 'bank-account', values.accountNumber);
      return {
        row,
        department,
        employee: await employeeNamed(run, values.employee),
        bank: { routingNumber, accountNumber, accountType },
      };
    });
    if (deposit) read.push(deposit);
  }
  return [...groupBy(read, ({ employee }) => employee).values()].flatMap(([first, ...repeats]) => {
    if (repeats.every(({ bank }) => isSameAccount(bank, first.bank))) {
      tally.loaded(repeats.length, 0);
      return [first];
    }
    const rows = [first, ...repeats].map(({ row }) => row);
    const message = `Rows ${listed(rows.map(String))} give ${first.employee.name} different accounts.`;
    for (const row of rows) tally.report(row, [problem('rows_differ', 'accountNumber', message, 'Keep one of them.')]);
    return [];
  });
}

function warnOfSharing({ tally }: Run, deposits: readonly Deposit[]): void {
  for (const [first, ...others] of groupBy(deposits, ({ bank }) => bank.routingNumber + bank.accountNumber).values()) {
    for (const { row, employee } of others) {
      const message = `${employee.name} has the same account as ${first.employee.name}, in row ${first.row}.`;
      tally.report(row, [warning('shared_account', 'accountNumber', message, 'Make sure that they share it.')]);
    }
  }
}

/** Each deposit with its employee's vendor, which is added if there is none. */
async function withVendors({ tx, codes, tally }: Run, deposits: readonly Deposit[]) {
  await lockTable(tx.db, vendors);
  const mains = (await codes.indexOf(vendors)).rows.filter(({ parent }) => parent === null);
  const byEmployee = groupBy(mains, ({ employee }) => employee);
  const byUser = groupBy(byEmployee.get(null) ?? [], ({ user }) => user);
  let serial = Number((await nextVendorCode(tx.db)).slice(1));
  const found: (Deposit & { vendor: string })[] = [];
  for (const deposit of deposits) {
    const { code, name, user } = deposit.employee;
    const own: readonly Vendor[] = byEmployee.get(code) ?? (user === null ? undefined : byUser.get(user)) ?? [];
    if (own.length > 1) {
      const message = `${name} is more than one vendor: ${listed(own.map(labelOf))}.`;
      tally.report(deposit.row, [
        problem('ambiguous_vendor', 'employee', message, 'Make the others locations of one.'),
      ]);
      continue;
    }
    const vendor =
      own[0] ?? (await codes.add(vendors, { code: `V${String(serial++).padStart(5, '0')}`, name, employee: code }));
    found.push({ ...deposit, vendor: vendor.code });
  }
  await codes.save();
  return found;
}

/** Returns whether a new document was written, or nothing if that was refused. */
function reportDifference(run: Run, deposit: Deposit & { vendor: string }, { bank: onFile }: VendorDetails) {
  const { row, employee, bank } = deposit;
  const shown = ({ accountType, accountNumber, routingNumber }: BankAccount) =>
    `${accountType} ${masked(accountNumber)} at bank ${maskNumbers(routingNumber)}`;
  const before = onFile ? `${shown(onFile)} is on file` : 'ACH was stopped by a vendor change';
  const description = `A file of employees’ banks gives ${employee.name} ${shown(bank)}, but ${before}.`;
  return run.tally.attempt(row, async () => {
    const { isNew, outcome } = await proposeBankChange(run, { ...deposit, description });
    run.tally.report(row, [warning('bank_differs', 'accountNumber', description, outcome)]);
    run.tally.loaded(1, Number(isNew));
    return isNew;
  });
}

const alterationOfDeposit = ({ employee, vendor, bank }: Deposit & { vendor: string }): Alteration => ({
  request: payablesRequest.name,
  needsSecond: true,
  title: `Pay ${labelOf(employee)} by ACH, as vendor ${vendor}`,
  exactly: [vendor, bank],
  favours: employee.user === null ? [] : [employee.user],
  describe: () => [{ label: 'Bank account', from: '', to: bankInWords(bank) }],
});

export const employeeBanksImport = defineImport({
  name: 'employee-banks',
  title: 'Employees’ banks',
  description: 'Sets up employees to be reimbursed by ACH. Details that are already on file are never overwritten.',
  permission: 'payments.run',
  governedBy: payablesRequest.name,
  alsoNeeds: 'payees.read',
  fields,
  offers: ['submit', 'skipInvalid'],
  maxRows: 50_000,

  async load(run) {
    const { tx, actor, tally, importId = null } = run;
    await requireOwnKey(tx);
    const deposits = await withVendors(run, await depositsOf(run));
    warnOfSharing(run, deposits);
    const stored = await lockVendorDetails(
      tx.db,
      deposits.map(({ vendor }) => vendor),
    );
    const onFile = new Map(stored.map((details) => [details.vendor, details]));
    const { today } = await lookupsOf(tx);
    const added: VendorDetails[] = [];
    let proposed = 0;
    for (const deposit of deposits) {
      const details = onFile.get(deposit.vendor) ?? noDetails(deposit.vendor);
      if (details.bank === null && details.bankChangedOn === null)
        added.push({ ...details, bank: deposit.bank, bankChangedOn: today });
      else if (isSameAccount(details.bank, deposit.bank)) tally.loaded(1, 0);
      else if (await reportDifference(run, deposit, details)) proposed++;
    }
    await saveVendorDetails(tx.db, added);
    const isAdded = new Set(added.map(({ vendor }) => vendor));
    await declare(tx, deposits.filter(({ vendor }) => isAdded.has(vendor)).map(alterationOfDeposit));
    await record(
      tx,
      added.map(({ vendor }) => ({
        actor: actor.user,
        subjectType: 'vendor-details',
        subject: vendor,
        action: 'import',
        detail: { importId, bankChanged: true },
      })),
    );
    tally.loaded(added.length, added.length);
    tally.effects.push(counted(added.length, 'new bank account'));
    tally.effect(proposed, changeNoun(run));
    tally.effect(tally.rowsLoaded - tally.created, 'row with no change', 'rows with no change');
  },
});
