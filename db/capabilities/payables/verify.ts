import { sql } from 'drizzle-orm';
import type { Finding } from '../../../domain/engine/audit/verification.ts';
import type { Database } from '../../engine/connection.ts';
import { OPENED_PAYABLES, OPENING_KEY_PREFIX } from '../../engine/ledger/opened.ts';
import type { BooksCheck } from '../../engine/verify/finding.ts';
import { findingOf } from '../../engine/verify/finding.ts';

/** What an import put into the account has no vouchers behind it, so `noOpeningPayables` speaks of that. */
const checkPayables = (db: Database): Promise<Finding> =>
  findingOf(
    db,
    sql`payables`,
    sql`
      select format('Unpaid vouchers in %s / %s are off the ledger by %s.', member, fund, sum(amount))
      from (
        select member, fund, amount from payables where status in ('outstanding', 'voided', 'in-run')
        union all
        select member, fund, amount from lines join entries on entries.id = entry_id
        where gl in (select code from gl_accounts where purpose = 'payables') and import_id is null and not starts_with(key, ${OPENING_KEY_PREFIX})
      ) as both_ways
      group by member, fund having sum(amount) <> 0
      union all
      select format('Line %s of %s is %s, and is on %s live payments.', line, payables.number, payables.status, coalesce(times, 0))
      from payables left join (
        select "documentId" as document_id, line, count(*) as times, min(status) as status, sum(paid.amount) as amount
        from payments, jsonb_to_recordset(lines) as paid ("documentId" uuid, line smallint, amount numeric)
        where status in ('proposed', 'issued', 'cleared') group by 1, 2
      ) as live using (document_id, line)
      where coalesce(times, 0) > 1 or live.amount <> payables.amount or live.status is distinct from
        case payables.status when 'in-run' then 'proposed' when 'paid' then 'issued' when 'cleared' then 'cleared' end
      union all
      select format('The payments from bank %s are off the ledger’s cash by %s.', bank, sum(amount))
      from (
        select bank, amount from payments where status in ('issued', 'cleared')
        union all
        select bank, amount from entries join lines on entry_id = entries.id where starts_with(key, 'payments/') and bank is not null
      ) as both_ways
      group by bank having sum(amount) <> 0`,
  );

export const payablesMatchLedger: BooksCheck = {
  name: 'payables-match-ledger',
  find: checkPayables,
  passed: 'What is owed and what was paid equal the ledger, and nothing was paid twice.',
  unit: 'Voucher lines',
};

export const noOpeningPayables: BooksCheck = {
  name: 'no-opening-payables',
  find: (db) =>
    findingOf(
      db,
      sql`entries where import_id is not null`,
      sql`
        select format('Opening balances or other files put %s into vouchers payable in %s / %s, with no vouchers behind it.', owed, member, fund)
        from (${OPENED_PAYABLES}) as opened`,
    ),
  passed: 'No file has put anything into vouchers payable that the aging lacks.',
  unit: 'Imported entries',
  warnsUntilLive: true,
};
