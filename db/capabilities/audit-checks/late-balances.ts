import { sql } from 'drizzle-orm';
import { booksRequest } from '../../../domain/engine/changes/request.ts';
import { defineCheck, isOneOf, narrowed } from './check.ts';

export const lateBalances = defineCheck({
  name: 'late-balances',
  title: 'Late opening balances',
  types: [booksRequest],
  settings: {},

  // Two people can put any entry into the ledger this way, past the desks that a journal goes to.
  find(inquiry) {
    const itself = narrowed(inquiry, (documents) => isOneOf(sql`request.id`, documents));
    return sql`
      select id, null::date as day, '{}'::jsonb as facts, '{}'::uuid[] as others from documents as request
      where type = ${booksRequest.name} and body #>> '{worked,file,kind}' = 'opening-balances' and ${itself} and exists (
        select from entries where document_id is not null and kind = 'actual' and posted_at <= request.submitted_at)`;
  },

  reason: () => 'It loads opening balances, though documents had already posted to the ledger.',
});
