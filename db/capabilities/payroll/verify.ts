import { sql } from 'drizzle-orm';
import type { Finding } from '../../../domain/engine/audit/verification.ts';
import type { Database } from '../../engine/connection.ts';
import type { BooksCheck } from '../../engine/verify/finding.ts';
import { findingOf } from '../../engine/verify/finding.ts';
import { PAYROLL_KEY_PREFIX } from './lines.ts';

/** Faults name no employee, since an auditor need not be allowed to see pay. */
const checkPayrollLines = (db: Database): Promise<Finding> =>
  findingOf(
    db,
    sql`payroll_lines`,
    sql`
      select format('Payroll lines on %s / %s are off the ledger by %s.', account, object, sum(amount))
      from (
        select account, object, gross as amount from payroll_lines where completed
        union all
        select benefit ->> 'account', benefit ->> 'object', (benefit ->> 'charged')::numeric
        from payroll_lines, jsonb_array_elements(benefits) as benefit where completed
        union all
        select account, object, -amount from entries join lines on entry_id = entries.id
        where entries.kind = 'actual' and account is not null
          and (starts_with(key, ${PAYROLL_KEY_PREFIX}) or document_id in (select id from documents where type = 'pct'))
      ) as both_ways
      group by account, object having sum(amount) <> 0
      union all
      select format('More was moved from a payroll line on %s than was on it.', source.account)
      from payroll_lines as source join payroll_lines as moved on moved.reduces = source.id
      group by source.id having source.gross + sum(moved.gross) < 0
      union all
      select format('The payroll lines of %s, which is %s, change the total pay or are in the wrong state.', number, status)
      from payroll_lines join documents on documents.id = document_id
      group by documents.id
      having sum(payroll_lines.gross) <> 0 or bool_or(status <> case when completed then 'posted' else 'routing' end)`,
  );

export const payrollMatchesLedger: BooksCheck = {
  name: 'payroll-matches-ledger',
  find: checkPayrollLines,
  passed: 'Payroll lines equal the ledger’s pay, and no transfer moved more than there was.',
  unit: 'Payroll lines',
};
