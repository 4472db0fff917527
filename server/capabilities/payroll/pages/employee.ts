import type { readEmployeePay } from '../../../../activities/capabilities/payroll/read-pay.ts';
import type { PayLine } from '../../../../db/capabilities/payroll/inquiry.ts';
import { CHARGE_CODES } from '../../../../domain/capabilities/payroll/aa-tables.ts';
import { BENEFIT_NAMES } from '../../../../domain/capabilities/payroll/benefit-tables.ts';
import { EARNING_KINDS } from '../../../../domain/capabilities/payroll/earning-tables.ts';
import { type Funding, type PostedPay, totalOf } from '../../../../domain/capabilities/payroll/pay.ts';
import { type Actor, can } from '../../../../domain/engine/access/actor.ts';
import { type Amount, sum, toAmount } from '../../../../domain/engine/money.ts';
import type { Cell } from '../../../engine/pages/kit/cells.ts';
import { type Column, tableOf } from '../../../engine/pages/kit/lists.ts';
import { withQuery } from '../../../engine/pages/kit/paths.ts';
import { PAYROLL_TRAIL } from './pages.ts';
import { chargeColumns, employeePath, sourceOf, transferPath } from './pay-line-columns.ts';

type EmployeePay = Awaited<ReturnType<typeof readEmployeePay>>;

/** The gross of a line, or one of its benefits. */
interface Part {
  readonly name: Cell;
  readonly funding: Funding | null;
  readonly posted: Amount;
  readonly remaining: Amount | null;
}

const PART_COLUMNS: Column<Part>[] = [
  { name: 'part', label: 'Cost', type: 'text', cell: ({ name }) => name },
  {
    name: 'account',
    label: 'Charged to',
    type: 'text',
    cell: ({ funding }) => ({
      value: funding?.account ?? null,
      note: funding && `Object ${funding.object} · Bank ${funding.bank}`,
    }),
  },
  { name: 'posted', label: 'Posted', type: 'amount', cell: ({ posted }) => ({ value: posted }) },
  { name: 'amount', label: 'After transfers', type: 'amount', cell: ({ remaining }) => ({ value: remaining }) },
];

function partsOf(line: PayLine, left: PostedPay): Part[] {
  return [
    { name: { value: 'Gross' }, funding: line, posted: line.gross, remaining: left.gross },
    ...line.benefits.map((one, index) => ({
      name: { value: BENEFIT_NAMES[one.benefit], note: `Code ${one.chargeCode}: ${CHARGE_CODES[one.chargeCode]}` },
      funding: one.chargeCode === 0 ? null : one,
      posted: one.charged,
      remaining: left.benefits[index]?.charged ?? null,
    })),
    { name: { value: 'Total' }, funding: null, posted: totalOf(line), remaining: totalOf(left) },
  ];
}

function cardOf(line: PayLine, left: PostedPay, actor: Actor) {
  const facts = [
    `${EARNING_KINDS[line.kind]} (${line.earningCode})`,
    `Cycle ${line.payCycle}`,
    `AA ${line.aa}`,
    line.position && `Position ${line.position}`,
    line.project && `Project ${line.project}`,
    line.task && `Task ${line.task}`,
  ];
  return {
    title: `Line ${left.line}: ${line.accountName}`,
    facts: facts.filter(Boolean).join(' · '),
    source: sourceOf(line, actor),
    defaultedBecause: line.defaultedBecause,
    table: tableOf(PART_COLUMNS, partsOf(line, left)),
  };
}

const periodColumns = ({ employee, payPeriod: shown }: EmployeePay): Column<EmployeePay['periods'][number]>[] => [
  {
    name: 'payPeriod',
    label: 'Period ending',
    type: 'date',
    cell: ({ payPeriod }) => ({
      value: payPeriod,
      link: employeePath(employee.code, payPeriod),
      flag: payPeriod === shown ? { text: 'Shown', tone: 'info' } : undefined,
    }),
  },
  { name: 'gross', label: 'Gross', type: 'amount', cell: ({ gross }) => ({ value: gross }) },
  { name: 'benefits', label: 'Benefits', type: 'amount', cell: ({ benefitsCharged }) => ({ value: benefitsCharged }) },
  {
    name: 'total',
    label: 'Total',
    type: 'amount',
    cell: ({ gross, benefitsCharged }) => ({ value: toAmount(sum([gross, benefitsCharged])) }),
  },
];

export function employeeViewOf(pay: EmployeePay, actor: Actor) {
  const { employee, periods, payPeriod, lines, remaining } = pay;
  const mayTransfer = payPeriod !== null && remaining.length > 0 && can(actor, 'documents.prepare');
  return {
    title: employee.name,
    trail: [...PAYROLL_TRAIL, { label: 'Payroll lines', href: '/payroll/lines' }],
    code: employee.code,
    payPeriod,
    actions: [
      { label: 'All lines', href: withQuery('/payroll/lines', { employee: employee.code }) },
      ...(mayTransfer ? [{ label: 'Transfer this pay', href: transferPath(employee.code, payPeriod) }] : []),
    ],
    cards: lines.flatMap((line) =>
      remaining.filter(({ id }) => id === line.id).map((left) => cardOf(line, left, actor)),
    ),
    transfers: tableOf(
      chargeColumns(actor),
      lines.filter(({ documentId }) => documentId !== null),
    ),
    periods: tableOf(periodColumns(pay), periods),
  };
}
