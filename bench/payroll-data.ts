import assert from 'node:assert';
import { activeUser } from '../activities/engine/access/tokens.ts';
import type { FullContext } from '../activities/engine/catalog.ts';
import { importKindNamed } from '../activities/engine/catalog.ts';
import { inTransaction, lookupsOf } from '../activities/engine/context.ts';
import { loadFile } from '../activities/engine/imports/load-file.ts';
import { addRows, saveRows } from '../activities/engine/tables/save-rows.ts';
import { accounts } from '../domain/engine/ledger/tables.ts';
import { tableNamed } from '../domain/engine/vocabulary.ts';
import { ACCOUNTS } from './institution.ts';

/** Every position is funded half and half, so each employee makes two lines. */
export const LINES_PER_EMPLOYEE = 2;

const numbersFrom = (first: number, end: number) => Array.from({ length: end - first }, (_, index) => first + index);

const accountsOf = (employee: number) =>
  numbersFrom(0, LINES_PER_EMPLOYEE).map((half) => ACCOUNTS[(employee * LINES_PER_EMPLOYEE + half) % ACCOUNTS.length]);

function addTables(context: FullContext, tables: Record<string, Record<string, unknown>[]>): Promise<void> {
  return inTransaction(context, async (tx) => {
    for (const [name, rows] of Object.entries(tables)) await addRows(tx, 'admin', tableNamed(tx.catalog, name), rows);
  });
}

export async function setUpPayroll(context: FullContext): Promise<void> {
  const { fiscalYear } = await lookupsOf(context);
  const payable = ACCOUNTS.map((code) => ({ existing: { code }, input: { aa: 'LOCAL' } }));
  await inTransaction(context, (tx) => saveRows(tx, 'admin', accounts, payable));
  const range = { fiscalYear, fromAccount: 'A', toAccount: 'B' };
  const owed = { payOwed: '2210', clearing: '2290', stateEmployerPay: '2250', benefitsObject: '6190' };
  await addTables(context, {
    roles: [{ user: 'admin', role: 'payroll' }],
    banks: [{ code: 'PAYROLL', name: 'Payroll bank' }],
    'title-codes': [{ code: '7100', name: 'Lecturer' }],
    benefits: [
      { benefit: 'longevity', object: '6040' },
      { benefit: 'fica', object: '6110', liability: '2220' },
      { benefit: 'trs', object: '6120', liability: '2230' },
      { benefit: 'insurance', object: '6130', liability: '2240' },
    ],
    'aa-codes': [{ ...range, member: '01', aa: 'LOCAL', name: 'Local', payKind: 'local', bank: 'PAYROLL' }],
    'payroll-members': [
      { ...owed, member: '01', fund: 'GENERAL', bank: 'PAYROLL', defaultAccount: ACCOUNTS[0], defaultAa: 'LOCAL' },
    ],
    'earning-codes': [{ earningCode: '*', titleCode: '*', member: '*', kind: 'regular', object: '6010' }],
  });
}

/** Adds employees, each in a position of their own that is encumbered to the end of the year. */
export async function hire(context: FullContext, first: number, end: number): Promise<void> {
  const hired = numbersFrom(first, end);
  await addTables(context, {
    employees: hired.map((n) => ({ code: `E${n}`, name: `Employee ${n}` })),
    positions: hired.map((n) => {
      return { code: `P${n}`, name: `Position ${n}`, department: 'D1', titleCode: '7100', employee: `E${n}` };
    }),
  });
  const rows = hired.flatMap((n) => accountsOf(n).map((account) => `P${n},${account},50,60000.00,960.00,16000.00`));
  const content = Buffer.from(['position,account,percent,salary,longevity,benefits', ...rows].join('\n'));
  const job = { kind: importKindNamed(context.catalog, 'costing'), content, options: {}, recordsWanted: 0 };
  const { ok, problems } = await loadFile(context, { ...job, actor: await activeUser(context, 'admin'), mode: 'load' });
  assert(ok, JSON.stringify(problems.slice(0, 5)));
}

/** Pays everyone who has been hired, in a cycle of its own. */
export function payFileOf(employees: number, payPeriod: string): string {
  const rows = numbersFrom(0, employees).flatMap((n) =>
    accountsOf(n).map(
      (account) =>
        `E${n},${payPeriod},M${employees},P${n},REG,${account},${2000 + (n % 500)}.00,40.00,194.31,170.00,312.40`,
    ),
  );
  const header = 'employee,payPeriod,payCycle,position,earningCode,account,gross,longevity,fica,trs,insurance';
  return [header, ...rows].join('\n');
}
