import { v5 as uuidV5 } from 'uuid';
import { readRows } from '../../../db/engine/tables/rows.ts';
import { employees } from '../../../domain/capabilities/payees/employees.ts';
import type { PayResult } from '../../../domain/capabilities/payroll/distribution.ts';
import { costOf, type PayFileRow } from '../../../domain/capabilities/payroll/pay-file.ts';
import { positions, tasks, titleCodes } from '../../../domain/capabilities/payroll/tables.ts';
import { isPresent, unique } from '../../../domain/engine/collections.ts';
import { CODE_PATTERN, type Fields, MAX_CODE_LENGTH } from '../../../domain/engine/fields.ts';
import { accounts, projects } from '../../../domain/engine/ledger/tables.ts';
import { invalid } from '../../../domain/engine/problem.ts';
import type { Lookups } from '../../../domain/engine/tables/lookups.ts';
import { departments, members } from '../../../domain/engine/tables/organization.ts';
import type { ReferenceTable, RowOf } from '../../../domain/engine/tables/reference-table.ts';
import type { Row } from '../../../domain/engine/tables/row.ts';
import { labelOf } from '../../../domain/engine/tables/row.ts';
import type { Context } from '../../engine/context.ts';
import type { Codes } from '../../engine/imports/codes.ts';

const PAY_NAMESPACE = '6f1d0c0e-5b7a-4c59-9d53-2f0b8f6a41c7';

/** A code that no table checks may lose its case or its leading zeros when its file is saved again. */
const asResaved = (code: string): string => code.toUpperCase().replace(/^0+(?=\d+$)/, '');

/** The employees and positions that one batch names by their exact codes. */
export interface Staff {
  readonly employees: ReadonlyMap<string, RowOf<typeof employees>>;
  readonly positions: ReadonlyMap<string, RowOf<typeof positions>>;
}

/** These tables grow with the payroll, so they are read whole only if a row names one in some other way. */
export async function staffOf(tx: Context, rows: readonly PayFileRow[]): Promise<Staff> {
  async function byCode<F extends Fields>(table: ReferenceTable<F>, field: 'employee' | 'position') {
    const codes = unique(rows.map((row) => row[field]).filter(isPresent));
    const found = (await readRows(tx, table, codes)) as Row<F>[];
    return new Map(found.map((row) => [row.code, row]));
  }
  return { employees: await byCode(employees, 'employee'), positions: await byCode(positions, 'position') };
}

/** Looks up the codes in the rows of one pay file, and gives each row an id. */
export class PayResultReader {
  readonly #codes: Codes;
  readonly #books: Lookups;
  readonly #timesSeen = new Map<string, number>();

  constructor(codes: Codes, lookups: Lookups) {
    this.#codes = codes;
    this.#books = lookups;
  }

  async read(row: PayFileRow, staff: Staff): Promise<PayResult> {
    const { payPeriod, payCycle, earningCode, fundingType } = row;
    const position = staff.positions.get(row.position ?? '') ?? (await this.#find(positions, row.position, 'position'));
    const department = position && (await this.#codes.indexOf(departments)).withCode(position.department);
    const member = await this.#find(members, row.member, 'member');
    const title = await this.#find(titleCodes, row.titleCode, 'titleCode');
    return {
      payPeriod,
      payCycle,
      earningCode,
      fundingType,
      ...(await this.#workOf(row)),
      payDate: row.payDate ?? this.#books.today,
      position: position?.code ?? null,
      titleCode: title?.code ?? position?.titleCode ?? null,
      account: await this.#accountOf(row.account),
      member: member?.code ?? department?.member ?? this.#books.institution.defaultMember,
      employee: staff.employees.has(row.employee) ? row.employee : await this.#employeeOf(row),
      cost: costOf(row),
    };
  }

  /**
   * Made from what was paid, so the same pay has the same id however its file is sorted or saved. Rows that are alike
   * within one file are separate payments, and are counted off.
   */
  idOf({ employee, payPeriod, payCycle, position, earningCode, account, cost }: PayResult): string {
    const pay = JSON.stringify([
      employee,
      payPeriod,
      position,
      cost.gross,
      ...[payCycle, earningCode, account].map(asResaved),
    ]);
    const times = (this.#timesSeen.get(pay) ?? 0) + 1;
    this.#timesSeen.set(pay, times);
    return uuidV5(`${pay} ${times}`, PAY_NAMESPACE);
  }

  async #find<F extends Fields>(table: ReferenceTable<F>, value: string | null, field: string) {
    return value === null ? undefined : this.#codes.resolve(table, value, { field });
  }

  /** A code that only lost its zeros is not unknown: the file is damaged, and `resolve` says so. */
  async #isUnknown(table: ReferenceTable, value: string): Promise<boolean> {
    const index = await this.#codes.indexOf(table);
    return index.matches(value).length === 0 && !index.differingInZeros(value);
  }

  async #accountOf(value: string): Promise<string> {
    if (await this.#isUnknown(accounts, value)) return value;
    return (await this.#codes.resolve(accounts, value, { field: 'account' })).code;
  }

  async #employeeOf({ employee: code, employeeName: name }: PayFileRow): Promise<string> {
    const canAdd =
      this.#codes.createsMissing && name !== null && CODE_PATTERN.test(code) && code.length <= MAX_CODE_LENGTH;
    if (canAdd && (await this.#isUnknown(employees, code))) await this.#codes.add(employees, { code, name });
    return (await this.#codes.resolve(employees, code, { field: 'employee', otherwise: () => ({}) })).code;
  }

  async #workOf(row: PayFileRow): Promise<Pick<PayResult, 'project' | 'task'>> {
    const project = await this.#find(projects, row.project, 'project');
    const task = await this.#find(tasks, row.task, 'task');
    if (project && task && task.project !== project.code) {
      const message = `Task ${labelOf(task)} is not part of ${labelOf(project)}.`;
      throw invalid('other_project', 'task', message, 'Correct one of them.');
    }
    return { project: project?.code ?? task?.project ?? null, task: task?.code ?? null };
  }
}
