import { AS_OF_FIELDS, SPAN_FIELDS } from '../../engine/reports/span.ts';

/** Whole periods, and the year to date if none is given. */
export const AUDIT_SPAN_FIELDS = { ...AS_OF_FIELDS, fromPeriod: SPAN_FIELDS.fromPeriod };
