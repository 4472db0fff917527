import { CHARGE_LINE, expenseProblems } from '../../engine/documents/charge-line.ts';
import { type Body, defineDocumentType } from '../../engine/documents/document-type.ts';
import { boolean, code, reference, text } from '../../engine/fields.ts';
import { codingOf, glFor, isExpense } from '../../engine/ledger/coding.ts';
import { type Charge, chargeLine, grossOf, type Line, netted } from '../../engine/ledger/entry.ts';
import type { GlPurpose } from '../../engine/ledger/gl-purposes.ts';
import { accounts, objects } from '../../engine/ledger/tables.ts';
import { negate } from '../../engine/money.ts';
import { problem } from '../../engine/problem.ts';
import { labelOf } from '../../engine/tables/row.ts';
import { ACCOUNTING_FAMILY } from './groups.ts';
import { ACCOUNTING_DATE, fundLine, notPositive, postedOn } from './lines.ts';

const header = {
  sellerAccount: reference('Billing account', 'accounts', { hint: 'That supplied it, and earns the revenue.' }),
  revenueObject: reference('Revenue object', 'objects'),
  billNumber: code('Bill number'),
  description: text('Description', 500),
  paidLater: boolean('Paid later', { hint: 'It stays open until it is paid. Otherwise the cash moves as it posts.' }),
  accountingDate: ACCOUNTING_DATE,
};

type BillingBody = Body<typeof header, typeof CHARGE_LINE>;

function sidesOf({ sellerAccount, revenueObject, lines }: BillingBody) {
  const bought = lines.map(({ description, ...charge }, index) => ({
    ...charge,
    memo: description,
    field: `lines.${index}.account`,
  }));
  const sold = {
    account: sellerAccount,
    object: revenueObject,
    amount: negate(grossOf(lines)),
    memo: null,
    field: 'sellerAccount',
  };
  return { bought, sold };
}

export const billing = defineDocumentType({
  name: 'billing',
  title: 'Billing',
  description: 'Bill another agency or department for what you supplied.',
  family: ACCOUNTING_FAMILY,
  prefix: 'BL',
  header,
  line: CHARGE_LINE,

  rules({ sellerAccount, revenueObject, lines }, lookups) {
    const problems = lines.flatMap((line, index) => [
      ...notPositive(line.amount, `lines.${index}.amount`),
      ...(line.account === sellerAccount
        ? [problem('same_account', `lines.${index}.account`, 'An account cannot bill itself.', 'Name the buyer’s.')]
        : []),
    ]);
    if (isExpense(lookups, revenueObject)) {
      const message = `${labelOf(lookups.get(objects, revenueObject))} is an expense, not revenue.`;
      problems.push(problem('not_revenue', 'revenueObject', message, 'Choose a revenue object code.'));
    }
    return [...problems, ...expenseProblems(lookups, lines)];
  },

  facts(body, lookups) {
    const { bought, sold } = sidesOf(body);
    const { billNumber } = body;
    return {
      title: body.description,
      party: lookups.get(accounts, body.sellerAccount).name,
      total: negate(sold.amount),
      charges: [sold, ...bought],
      routeBy: [sold, ...bought],
      payees: [],
      chargeDate: null,
      postOn: postedOn(body.accountingDate),
      duplicate: { key: `bill:${billNumber.toUpperCase()}`, field: 'billNumber', what: `Bill ${billNumber}` },
    };
  },

  postings(body, lookups) {
    const { bought, sold } = sidesOf(body);
    const offsetOf = ({ account, amount }: Charge, untilPaid: GlPurpose): Line => {
      const gl = glFor(lookups, body.paidLater ? untilPaid : 'cash');
      return fundLine(
        lookups,
        codingOf(lookups, account),
        gl,
        negate(amount),
        null,
        body.paidLater ? body.billNumber : null,
      );
    };
    const offsets = netted([...bought.map((charge) => offsetOf(charge, 'billings-owed')), offsetOf(sold, 'billed')]);
    return [{ kind: 'actual', lines: [...[...bought, sold].map((charge) => chargeLine(lookups, charge)), ...offsets] }];
  },
});
