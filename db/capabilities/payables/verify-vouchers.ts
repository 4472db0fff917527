import { sql } from 'drizzle-orm';
import { creditMemo } from '../../../domain/capabilities/payables/credit-memo.ts';
import { interestVoucher } from '../../../domain/capabilities/payables/interest/interest-voucher.ts';
import { voucher } from '../../../domain/capabilities/payables/voucher.ts';
import type { Finding } from '../../../domain/engine/audit/verification.ts';
import type { Database } from '../../engine/connection.ts';
import { isAnyOf } from '../../engine/sql.ts';
import { type BooksCheck, findingOf } from '../../engine/verify/finding.ts';

const INVOICED = sql`
  select id as document_id, position as line, number, body ->> 'vendor' as vendor,
    charge ->> 'account' as account, charge ->> 'object' as object,
    (charge ->> 'amount')::numeric * case type when ${creditMemo.name} then -1 else 1 end as amount
  from documents, jsonb_array_elements(body -> 'lines') with ordinality as charges (charge, position)
  where status = 'posted' and ${isAnyOf(sql`type`, [voucher.name, creditMemo.name, interestVoucher.name])}`;

/** Faults name no vendor, since a voucher can be confidential. */
const checkVouchers = (db: Database): Promise<Finding> =>
  findingOf(
    db,
    sql`payables`,
    sql`
      select format('Line %s of %s %s.', line, number, fault) from (
        select line, coalesce(invoiced.number, payables.number) as number, case
          when payables.number is null then 'has posted, but is not in payables'
          when invoiced.number is null then 'is in payables, but is on no posted document'
          when payables.vendor is distinct from invoiced.vendor then 'has another vendor in payables than on its document'
          when payables.amount is distinct from invoiced.amount
            then format('is %s in payables, but %s on its document', payables.amount, invoiced.amount)
          when (payables.number, payables.account, payables.object)
            is distinct from (invoiced.number, invoiced.account, invoiced.object)
            then 'has another number, account or object code in payables than on its document'
          end as fault
        from payables full join (${INVOICED}) as invoiced using (document_id, line)
      ) as compared where fault is not null`,
  );

export const payablesMatchDocuments: BooksCheck = {
  name: 'payables-match-documents',
  find: checkVouchers,
  passed: 'Every payable is a line of a posted document, and every such line is a payable.',
  unit: 'Voucher lines',
};

/** A confirmation takes the place of what was signed, so it must be the last one that the voucher's history has. */
const checkConfirmations = (db: Database): Promise<Finding> =>
  findingOf(
    db,
    sql`approved_payees`,
    sql`
      select format('The confirmed payee of %s is not the one in its history.', number)
      from (select document_id, pay_to, confirmed_by from approved_payees where confirmed_by is not null) as stored full join (
        select distinct on (subject) subject::uuid as document_id, detail -> 'payTo' as pay_to, actor
        from history where subject_type = 'documents' and action = 'confirm-payee' order by subject, sequence desc
      ) as recorded using (document_id) join documents on documents.id = document_id
      where (stored.pay_to, confirmed_by) is distinct from (recorded.pay_to, actor)`,
  );

export const payeesMatchHistory: BooksCheck = {
  name: 'payees-match-history',
  find: checkConfirmations,
  passed: 'Every payee that changed after approval was confirmed as its history says.',
  unit: 'Payees',
};
