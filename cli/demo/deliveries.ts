import { advanceRun } from '../../activities/engine/delivery/make-run.ts';
import { openDueRuns } from '../../activities/engine/delivery/open-runs.ts';
import { addRequest } from '../../activities/engine/delivery/save-request.ts';
import { addDays, startOfMonth } from '../../domain/engine/calendar.ts';
import { reportControls } from '../../domain/engine/delivery/controls.ts';
import { ACCOUNTANT, ADMINISTRATOR, type Demo, PAYABLES_OFFICER, PROPERTY_OFFICER, TREASURER } from './demo.ts';

const REQUESTS = [
  {
    owner: ACCOUNTANT,
    name: 'Department budgets, last month',
    report: 'MBP440',
    parameters: { when: 'last-month' },
    frequency: 'monthly',
    formats: ['pdf', 'xlsx'],
    recipients: [ACCOUNTANT, ADMINISTRATOR, 'auditor', TREASURER],
  },
  {
    owner: ACCOUNTANT,
    name: 'Trial balance at each close',
    report: 'DAFR8160',
    frequency: 'period-close',
    formats: ['pdf', 'csv'],
    recipients: [ACCOUNTANT, 'auditor'],
  },
  {
    owner: PAYABLES_OFFICER,
    name: 'Yesterday’s expenditures',
    report: 'MBP403',
    parameters: { when: 'yesterday' },
    frequency: 'on-demand',
    formats: ['xlsx'],
    recipients: [PAYABLES_OFFICER, PROPERTY_OFFICER],
  },
];

const CONTROL = { code: 'form-1099', name: '1099 totals', onDemand: true, onDate: true, quarterly: true, yearly: true };

/** The requests are saved a month or two ago, so the monthly one has had a run or two. */
export function scheduleDeliveries(demo: Demo): void {
  const { timeline, tx } = demo;
  const thisMonth = startOfMonth(timeline.today);
  const lastMonth = startOfMonth(addDays(thisMonth, -1));
  timeline.at(timeline.morningOf(addDays(lastMonth, -10)), async () => {
    await demo.add(reportControls, [CONTROL]);
    for (const { owner, ...request } of REQUESTS) await addRequest(tx, await demo.actor(owner), request);
  });
  for (const hour of [lastMonth, thisMonth].map((first) => timeline.morningOf(first))) {
    if (hour >= timeline.end) continue;
    timeline.at(hour, async () => {
      for (const id of await openDueRuns(tx)) while (await advanceRun(tx, id));
    });
  }
}
