import { fiscalYearField, optional, reference, type Values } from '../../../engine/fields.ts';
import { POSITION_FIELD } from './costing.ts';

export const POSITION_FILTER = {
  employee: optional(reference('Employee', 'employees')),
  position: optional(POSITION_FIELD),
  account: optional(reference('Account', 'accounts')),
  fiscalYear: optional(fiscalYearField()),
};

export type PositionFilter = Values<typeof POSITION_FILTER>;
