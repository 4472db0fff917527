import { choice, date, fiscalYearField, optional, reference, type Values } from '../../engine/fields.ts';

export const PAY_LINE_STATUSES = { completed: 'Completed', 'in-process': 'In process' } as const;
export type PayLineStatus = keyof typeof PAY_LINE_STATUSES;

// Past pay is often that of someone who has left, or on an account that has ended.
const PAST = { anyStanding: true };

export const PERIOD_FILTER = { payPeriod: optional(date('Pay period ending')) };

export const DEFAULTED_FILTER = {
  employee: optional(reference('Employee', 'employees', PAST)),
  account: optional(reference('Account', 'accounts', PAST)),
  position: optional(reference('Position', 'positions', PAST)),
  ...PERIOD_FILTER,
  fiscalYear: optional(fiscalYearField()),
};

export const PAY_LINE_FILTER = { ...DEFAULTED_FILTER, status: optional(choice('Status', PAY_LINE_STATUSES)) };

export type PayLineFilter = Partial<Values<typeof PAY_LINE_FILTER>>;
