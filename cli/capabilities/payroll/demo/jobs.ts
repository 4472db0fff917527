import { positions, tasks, titleCodes } from '../../../../domain/capabilities/payroll/tables.ts';
import { projects } from '../../../../domain/engine/ledger/tables.ts';
import type { Demo } from '../../../demo/demo.ts';
import { DEPARTMENTS } from '../../../demo/organization.ts';
import { APPOINTMENTS, TITLES } from '../../payees/demo/staff.ts';

/** The reef grant reports its effort by task. */
export const REEF_SURVEY = { account: '02-520500', project: 'P-520', task: 'T-520-1' } as const;

export async function addJobs(demo: Demo): Promise<void> {
  const nameOf = (department: string) => DEPARTMENTS.find(({ code }) => code === department)?.name;
  await demo.add(
    titleCodes,
    Object.entries(TITLES).map(([code, name]) => ({ code, name })),
  );
  await demo.add(
    positions,
    APPOINTMENTS.map(({ position, department, titleCode, employee }) => ({
      code: position,
      name: `${TITLES[titleCode]}, ${nameOf(department)}`,
      department,
      titleCode,
      employee,
    })),
  );
  const { project, task } = REEF_SURVEY;
  await demo.add(projects, [{ code: project, name: 'Ansel Bay reef recovery' }]);
  await demo.add(tasks, [
    { code: task, name: 'Reef surveys', project },
    { code: 'T-520-2', name: 'Hatchery trials', project },
  ]);
}
