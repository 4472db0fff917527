import { sql } from 'drizzle-orm';
import { isAnyOf } from '../../engine/sql.ts';
import { PAYING_TYPES } from './changes-before-payment.ts';
import { dayOf, defineCheck, idsOf, narrowed, requestIn } from './check.ts';

interface Facts {
  readonly who: string;
  readonly reference: string;
}

export const outsidePayments = defineCheck({
  name: 'outside-payments',
  title: 'Outside payment by one person',
  types: PAYING_TYPES,
  settings: {},

  // It is dated when it was recorded, since the payment's own date is whatever was typed.
  find(inquiry) {
    const itsHistory = narrowed(inquiry, (documents) => isAnyOf(sql`subject`, idsOf(documents)));
    return sql`
      select distinct subject::uuid as id, ${dayOf(inquiry, sql`at`)} as day,
        jsonb_build_object('who', users.name, 'reference', detail #>> '{payment,reference}') as facts, '{}'::uuid[] as others
      from history join users on users.code = actor
      where subject_type = 'documents' and action = 'pay' and detail #>> '{payment,method}' = 'outside'
        and ${requestIn(sql`detail`)} is null and ${itsHistory}`;
  },

  reason: ({ who, reference }: Facts) =>
    `${who} recorded payment ${reference}, made outside Countersign, and no second person released it.`,
});
