import { and, sql } from 'drizzle-orm';
import { interestVoucher } from '../../../../domain/capabilities/payables/interest/interest-voucher.ts';
import type { Payment } from '../../../../domain/capabilities/payables/payments/payment.ts';
import { amount, integer, optional, reference } from '../../../../domain/engine/fields.ts';
import { BOXES_1099 } from '../../../../domain/engine/ledger/tables.ts';
import { type Amount, formatAmount } from '../../../../domain/engine/money.ts';
import { query } from '../../../engine/connection.ts';
import { columnsOf, defineReport, linkTo } from '../../../engine/reports/report.ts';
import { subtitleOf } from '../../../engine/reports/subtitle.ts';
import { type GroupedRow, withTotals } from '../../../engine/reports/totals.ts';
import { textArray, when } from '../../../engine/sql.ts';
import { ofVendor, stands } from '../payments/inquiry.ts';
import { FOR_PAYABLES, vendorLink } from './common.ts';

const BOXES = { ...BOXES_1099, interest: 'Late-payment interest' };

const parameters = {
  year: optional(integer('Calendar year', 1950, 2150, { hint: 'This one.' })),
  minimum: optional(amount('At least', { hint: 'For a vendor in one box.' })),
  member: optional(reference('Member', 'members')),
  vendor: optional(reference('Vendor', 'vendors')),
};

const columns = [
  ...columnsOf('text', { vendor: 'Vendor', code: 'Code', taxId: 'Tax id', address: 'Address', box: 'Box' }),
  ...columnsOf('amount', { amount: 'Paid' }),
  ...columnsOf('text', { problem: 'Problem', issuedTo: 'Issued to' }),
];

interface Reportable {
  readonly name: string;
  readonly code: string;
  readonly taxId: string | null;
  readonly address: string | null;
  /** The payee of its latest payment, unless all went to its locations or an alternate payee. */
  readonly latest: Payment['payee'] | null;
  readonly payees: readonly string[];
  readonly box: keyof typeof BOXES;
  readonly amount: Amount;
}

/** The payee as it was issued. If the vendor's row now says otherwise, someone must decide which the form is to have. */
function payeeCellsOf({ name, address, latest, payees, taxId }: Omit<Reportable, 'code' | 'box' | 'amount'>) {
  const issued = latest ?? { name, address };
  const hasChanged = issued.name !== name || issued.address !== address;
  const problems = [
    !taxId && 'No tax id',
    hasChanged && `Now on file as ${[name, address].filter(Boolean).join(', ')}`,
  ];
  return {
    vendor: issued.name,
    address: issued.address,
    problem: problems.filter(Boolean).join('. ') || null,
    issuedTo: payees.some((payee) => payee !== issued.name) ? payees.join('; ') : null,
  };
}

export const form1099 = defineReport({
  ...FOR_PAYABLES,
  name: 'form-1099',
  title: '1099 totals',
  description: 'What each vendor that gets a 1099 was paid in a calendar year, by box.',
  hasSecrets: true,
  parameters,
  columns,

  async query(db, given, lookups, _scope, show) {
    const year = given.year ?? Number(lookups.today.slice(0, 4));
    const [from, to] = [`${year}-01-01`, `${year}-12-31`];
    const counted = and(
      sql`(main.gets_1099 or paid.gets_1099) and box is not null and ${stands(sql`payments`)} and payments.date between ${from} and ${to}`,
      when(given.member, (code) => sql`payments.member = ${code}`),
      ofVendor(sql`payments.vendor`, given.vendor),
    );
    const found = await query<Reportable>(
      db,
      sql`
        select main.name, main.code, main.address, box, sum(part.amount) as amount,
          (array_agg(payments.payee order by payments.date desc, payments.id desc)
            filter (where payments.payee ->> 'code' = main.code))[1] as latest,
          array_agg(distinct payments.payee ->> 'name') as payees,
          (select tax_id from vendor_details where vendor = main.code) as "taxId"
        from payments
          join vendors as paid on paid.code = payments.vendor
          join vendors as main on main.code = coalesce(paid.parent, paid.code)
          cross join lateral (
            select line.amount - discount as amount, case
              when documents.type = ${interestVoucher.name} then 'interest'
              when objects.form_1099 is not null then objects.form_1099
              -- Interest under the threshold, which the vendor has billed.
              when line.object in (select object from interest_policies) then 'interest' end as box
            from jsonb_to_recordset(payments.lines) as line ("documentId" uuid, object text, amount numeric, discount numeric)
              join objects on objects.code = line.object join documents on documents.id = "documentId"
            union all
            select amount, 'interest' from jsonb_to_recordset(payments.interest) as earned (outcome text, amount numeric)
            where outcome = 'paid'
          ) as part
        where ${counted} group by main.code, box
        having ${given.minimum === null ? sql`sum(part.amount) <> 0` : sql`sum(part.amount) >= ${given.minimum}`}
        order by array_position(${textArray(Object.keys(BOXES))}, box), main.name, main.code`,
    );
    const rows = found.map(
      ({ code, amount: paid, taxId, box, ...named }): GroupedRow => ({
        group: { key: box, name: BOXES[box] },
        cells: {
          ...payeeCellsOf({ ...named, taxId }),
          code,
          amount: paid,
          box: BOXES[box],
          taxId: taxId && show('tax-id', taxId),
        },
        links: { vendor: vendorLink(code), amount: linkTo('/payments', { vendor: code, from, to }) },
      }),
    );
    const least = given.minimum && `At least ${formatAmount(given.minimum)}`;
    return {
      subtitle: subtitleOf(lookups, parameters, given, `Calendar year ${year}`, least),
      rows: withTotals(rows, columns, 'vendor'),
    };
  },
});
