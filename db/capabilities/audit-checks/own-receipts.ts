import { type SQL, sql } from 'drizzle-orm';
import { voucher } from '../../../domain/capabilities/payables/voucher.ts';
import { dayOf, defineCheck, idsAmong, isComparable, isOneOf, narrowed } from './check.ts';

interface Facts {
  readonly who: string;
  readonly ordered: boolean;
}

const receiverPrepared = (id: SQL): SQL => sql`exists (
  select from history
  where subject_type = 'documents' and subject = ${id}::text and actor = received_by and action in ('create', 'edit', 'submit'))`;

export const ownReceipts = defineCheck({
  name: 'own-receipts',
  title: 'Received and vouchered by one person',
  types: [voucher],
  settings: {},

  find(inquiry) {
    const itself = narrowed(inquiry, (documents) => isOneOf(sql`bill.id`, documents));
    return sql`
      select bill.id, ${dayOf(inquiry, sql`greatest(bill.submitted_at, first_at)`)} as day,
        jsonb_build_object('who', users.name,
          'ordered', ${receiverPrepared(sql`orders.id`)} or ${receiverPrepared(sql`requisition.id`)}) as facts,
        ${idsAmong(sql`array[orders.id, requisition.id]`)} as others
      from documents as bill join orders on orders.number = bill.body ->> 'order'
      cross join lateral (
        select received_by, min(recorded_at) as first_at from order_receipts where order_id = orders.id group by received_by
      ) as receipts
      cross join lateral (select body from documents where id = orders.id and ${isComparable(inquiry)}) as placed
      left join orders as requisition on requisition.number = placed.body ->> 'requisition'
      join users on users.code = received_by
      where bill.type = ${voucher.name} and ${itself} and ${receiverPrepared(sql`bill.id`)}`;
  },

  reason: ({ who, ordered }: Facts) =>
    `${who} ${ordered ? 'ordered the goods, recorded their receipt' : 'recorded the receipt of the goods'} and prepared this voucher.`,
});
