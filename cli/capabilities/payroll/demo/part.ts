import type { DemoPart } from '../../../demo/part.ts';
import { addJobs } from './jobs.ts';
import { payrollSpending, schedulePayrolls, scheduleSettlements } from './payrolls.ts';
import { scheduleCosting } from './positions.ts';
import { addPayrollRules } from './rules.ts';
import { transferStories } from './transfers.ts';

export const demoPart: DemoPart = {
  foundations: [addJobs, addPayrollRules],
  storytellers: [transferStories],
  spending: payrollSpending,
  schedulers: [scheduleCosting, schedulePayrolls, scheduleSettlements],
};
