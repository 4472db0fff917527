import { payrollImport } from '../../../../activities/capabilities/payroll/import-payroll.ts';
import { mayReadImport } from '../../../../activities/engine/imports/stored-imports.ts';
import type { PayLine } from '../../../../db/capabilities/payroll/inquiry.ts';
import { BENEFIT_NAMES } from '../../../../domain/capabilities/payroll/benefit-tables.ts';
import { PAY_LINE_STATUSES } from '../../../../domain/capabilities/payroll/pay-line-filter.ts';
import { type Actor, can } from '../../../../domain/engine/access/actor.ts';
import type { Cell } from '../../../engine/pages/kit/cells.ts';
import type { Column } from '../../../engine/pages/kit/lists.ts';
import { withQuery } from '../../../engine/pages/kit/paths.ts';

export const employeePath = (employee: string, payPeriod: string): string =>
  withQuery(`/payroll/employees/${encodeURIComponent(employee)}`, { payPeriod });

export const transferPath = (employee: string, payPeriod: string): string =>
  withQuery('/documents/new/pct', { employee, payPeriod });

export function sourceOf({ documentId, documentNumber, importId, importedBy }: PayLine, actor: Actor): Cell {
  if (documentId) return { value: documentNumber, link: `/documents/${documentId}` };
  const mayOpen = importId !== null && mayReadImport(actor, payrollImport, importedBy);
  return { value: 'Pay file', link: mayOpen ? `/imports/${importId}` : undefined };
}

type PlainField = { [Name in keyof PayLine]: PayLine[Name] extends string | null ? Name : never }[keyof PayLine];

const plain = (name: PlainField, label: string, type: Column<PayLine>['type'] = 'text'): Column<PayLine> => ({
  name,
  label,
  type,
  cell: (line) => ({ value: line[name] }),
});

const downloaded = (...columns: Column<PayLine>[]) =>
  columns.map((column): Column<PayLine> => ({ ...column, only: 'download' }));

/** A click anywhere on a row follows `linkOf`. */
const employeeColumns = (linkOf: (line: PayLine) => string): Column<PayLine>[] => [
  {
    ...plain('employeeName', 'Employee'),
    sort: 'employee',
    cell: (line) => ({
      value: line.employeeName,
      link: linkOf(line),
      note: [line.employee, line.position].filter(Boolean).join(' · '),
    }),
  },
  ...downloaded(plain('employee', 'Employee number'), plain('position', 'Position')),
  { ...plain('payPeriod', 'Pay period', 'date'), sort: 'payPeriod' },
];

const ACCOUNT: Column<PayLine> = {
  ...plain('accountName', 'Account'),
  only: 'page',
  cell: ({ accountName, account, earningCode, aa, defaultedBecause }) => ({
    value: accountName,
    note: `${account} · ${earningCode} · AA ${aa}`,
    flag: defaultedBecause ? { text: 'Defaulted', tone: 'caution' } : undefined,
  }),
};

const EACH_BENEFIT = Object.entries(BENEFIT_NAMES).map(
  ([name, label]): Column<PayLine> => ({
    name,
    label,
    type: 'amount',
    cell: ({ benefits }) => ({ value: benefits.find(({ benefit }) => benefit === name)?.charged ?? null }),
  }),
);

export const chargeColumns = (actor: Actor): Column<PayLine>[] => [
  ACCOUNT,
  ...downloaded(
    plain('payCycle', 'Pay cycle'),
    plain('titleCode', 'Title code'),
    plain('earningCode', 'Earning code'),
    plain('member', 'Member'),
    plain('account', 'Account'),
    plain('object', 'Object code'),
    plain('aa', 'AA code'),
    plain('project', 'Project'),
    plain('task', 'Task'),
    plain('date', 'Date', 'date'),
  ),
  { name: 'source', label: 'Source', type: 'text', cell: (line) => sourceOf(line, actor) },
  {
    ...plain('status', 'Status'),
    cell: ({ status }) => ({ value: PAY_LINE_STATUSES[status], tone: status === 'completed' ? 'good' : 'info' }),
  },
  { ...plain('gross', 'Gross', 'amount'), sort: 'gross' },
  plain('benefitsCharged', 'Benefits', 'amount'),
  ...downloaded(...EACH_BENEFIT),
];

export const lineColumns = (actor: Actor): Column<PayLine>[] => [
  ...employeeColumns(({ employee, payPeriod }) => employeePath(employee, payPeriod)),
  ...chargeColumns(actor),
];

function nextStepOf({ employee, payPeriod, movingDocumentId }: PayLine, actor: Actor): Cell & { link: string } {
  if (movingDocumentId) return { value: 'Transfer routing', tone: 'info', link: `/documents/${movingDocumentId}` };
  const link = (can(actor, 'documents.prepare') ? transferPath : employeePath)(employee, payPeriod);
  return { value: 'To transfer', tone: 'caution', link };
}

export const defaultedColumns = (actor: Actor): Column<PayLine>[] => [
  ...employeeColumns((line) => nextStepOf(line, actor).link),
  ...downloaded(plain('account', 'Default account'), plain('namedAccount', 'Account named')),
  {
    ...plain('defaultedBecause', 'Cause'),
    cell: ({ defaultedBecause, account }) => ({ value: defaultedBecause, note: `Charged to ${account}` }),
  },
  plain('remaining', 'Gross to move', 'amount'),
  { name: 'next', label: 'Status', type: 'text', only: 'page', cell: (line) => nextStepOf(line, actor) },
];
