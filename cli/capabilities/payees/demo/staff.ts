import assert from 'node:assert';
import { employees, locations } from '../../../../domain/capabilities/payees/employees.ts';
import type { Amount } from '../../../../domain/engine/money.ts';
import { type AccountCode, accountCoded } from '../../../demo/accounts.ts';
import type { Demo } from '../../../demo/demo.ts';
import { DEPARTMENTS, type DepartmentCode } from '../../../demo/organization.ts';

export const TITLES = {
  '7010': 'Professor',
  '7030': 'Assistant professor',
  '7100': 'Lecturer',
  '7200': 'Research associate',
  '7310': 'Librarian',
  '7400': 'Program coordinator',
  '7520': 'Maintenance technician',
  '7650': 'Student worker',
};
export type TitleCode = keyof typeof TITLES;

type Share = readonly [account: AccountCode, percent: number];

/** A position, and what it pays each month. */
export interface Appointment {
  readonly position: string;
  /** Null while it is vacant. */
  readonly employee: string | null;
  readonly name: string | null;
  readonly department: DepartmentCode;
  readonly titleCode: TitleCode;
  readonly gross: Amount;
  readonly longevity: Amount;
  readonly funding: readonly Share[];
}

type Row = readonly [
  number: string,
  name: string | null,
  title: TitleCode,
  gross: Amount,
  longevity: Amount,
  funding: AccountCode | readonly [Share, ...Share[]],
];

const split = (main: AccountCode, other: AccountCode, percent: number) =>
  [
    [main, 100 - percent],
    [other, percent],
  ] as const;

/** One for each of `examples/documents/pct-*.json`. They are paid alike, and the demo leaves their pay where it is. */
const EXAMPLE_ROWS: readonly Row[] = [
  ['700101', 'Annika Rosewater', '7200', '5000.00', '80.00', '01-110300'],
  ['700102', 'Tobias Ferncliff', '7100', '5000.00', '80.00', '01-110300'],
  ['700103', 'Marisol Quennell', '7200', '5000.00', '80.00', '01-120300'],
  ['700104', 'Desmond Achebe-Lund', '7100', '5000.00', '80.00', '01-110300'],
  ['700105', 'Ingrid Talavera', '7200', '5000.00', '80.00', '01-120300'],
  ['700106', 'Kofi Brannigan', '7200', '5000.00', '80.00', '01-120400'],
];

const ROWS: readonly Row[] = [
  ...EXAMPLE_ROWS,
  ['700211', 'Miriam Okafor', '7010', '12450.00', '0.00', split('01-110400', '01-110500', 20)],
  ['700212', 'Henrik Vandersloot', '7030', '7875.00', '0.00', split('01-110300', '01-110400', 50)],
  ['700213', 'Suyin Marlowe', '7200', '4916.67', '40.00', split('01-110310', '01-110500', 40)],
  ['700214', 'Paloma Ridgeway', '7200', '4583.33', '20.00', '01-110310'],
  ['700215', null, '7100', '4750.00', '0.00', '01-110300'],
  ['700221', 'Anselm Whitcombe', '7010', '10920.00', '0.00', split('01-120300', '01-120400', 35)],
  ['700222', 'Farida Lockhart', '7200', '4708.33', '60.00', split('01-120310', '01-120500', 25)],
  ['700223', 'Emeka Thistlewood', '7030', '7458.33', '0.00', '01-120300'],
  ['700231', 'Cordelia Banerjee', '7010', '9640.00', '0.00', '01-210300'],
  ['700232', 'Lazlo Pemberton', '7100', '4333.33', '100.00', '01-210300'],
  ['700241', 'Odalys Winterbourne', '7030', '6416.67', '0.00', '01-220300'],
  ['700251', 'Russell Ikenaga', '7520', '3813.33', '220.00', '01-310300'],
  ['700252', 'Bettina Oakhollow', '7520', '3553.33', '60.00', '01-310300'],
  ['700261', 'Thaddeus Moreno', '7310', '5291.67', '140.00', '01-400300'],
  ['700262', 'Wren Castellano', '7650', '640.00', '0.00', '01-400300'],
  ['700311', 'Josephine Adeyemi', '7010', '10375.00', '0.00', split('02-510420', '02-510300', 30)],
  ['700312', 'Calvin Strand', '7100', '6125.00', '40.00', '02-510300'],
  ['700321', 'Leilani Northcott', '7030', '7666.67', '0.00', split('02-520300', '02-520500', 25)],
  ['700322', 'Mateo Gallagher', '7200', '4458.33', '20.00', '02-520300'],
  ['700331', 'Harriet Sandoval', '7400', '4125.00', '180.00', '02-600300'],
];

/** Employees who also sign documents, and so may never approve a transfer of their own pay. */
const USERS: Readonly<Record<string, string>> = { '700211': 'mokafor' };

export const APPOINTMENTS = ROWS.map(([number, name, titleCode, gross, longevity, given]): Appointment => {
  const funding = typeof given === 'string' ? ([[given, 100]] as const) : given;
  const { department } = accountCoded(funding[0][0]);
  const employee = name === null ? null : number;
  return { position: `P-${number.slice(2)}`, employee, name, department, titleCode, gross, longevity, funding };
});

export const isExample = ({ employee }: Appointment): boolean => EXAMPLE_ROWS.some(([number]) => number === employee);

export function appointmentOf(employee: string): Appointment {
  const appointment = APPOINTMENTS.find((one) => one.employee === employee);
  assert(appointment, `The demo has no employee ${employee}.`);
  return appointment;
}

export async function addEmployees(demo: Demo): Promise<void> {
  const staffed = DEPARTMENTS.filter(({ code }) => APPOINTMENTS.some(({ department }) => department === code));
  await demo.add(
    locations,
    staffed.map(({ code, name }) => ({ code, name, department: code })),
  );
  await demo.add(
    employees,
    APPOINTMENTS.flatMap(({ employee, name, department }) =>
      employee === null ? [] : [{ code: employee, name, location: department, user: USERS[employee] }],
    ),
  );
}
