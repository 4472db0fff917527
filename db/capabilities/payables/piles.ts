import { sql } from 'drizzle-orm';
import { addDays } from '../../../domain/engine/calendar.ts';
import { SOON_DAYS } from '../../engine/home/attention.ts';
import type { Pile } from '../../engine/home/piles.ts';

export const VOUCHERS_DUE: Pile = {
  permission: 'payments.run',
  rows: (today) => sql`(
    select distinct document_id from payables
    where status in ('outstanding', 'voided') and due_on <= ${addDays(today, SOON_DAYS)}::date) as due`,
};

export const BANK_LINES_TO_MATCH: Pile = {
  permission: 'payments.run',
  rows: () => sql`bank_lines where status = 'unmatched'`,
};
