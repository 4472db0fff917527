import {
  cashReceipt,
  DEPOSIT_FIELDS,
  depositDayInWords,
} from '../../../../domain/capabilities/accounting/cash-receipt.ts';
import { receiptCodesIn } from '../../../../domain/capabilities/accounting/receipt-codes.ts';
import { CODING_FIELDS } from '../../../../domain/capabilities/accounting/transaction.ts';
import {
  type TransactionCode,
  transactionCodes,
} from '../../../../domain/capabilities/accounting/transaction-codes.ts';
import { choice, type Field, isBlank, readValues } from '../../../../domain/engine/fields.ts';
import { departments } from '../../../../domain/engine/tables/organization.ts';
import { gridLayout } from '../../../engine/pages/documents/plain-layout.ts';

const { code: CODE, ...CODING } = CODING_FIELDS;

/** A fund is named only in place of an account. */
const usageOf = (row: TransactionCode, name: keyof typeof CODING) =>
  name === 'fund' ? (row.account === 'required' ? null : 'optional') : row[name];

export const receiptLayout = gridLayout({
  fieldsOf(line, lookups, problems, prefix) {
    const chosen = lookups.find(transactionCodes, String(line.code ?? ''));
    const offered = receiptCodesIn(lookups);
    // One that has ended since it was chosen stays, so that the form does not quietly change it.
    const rows = chosen && !offered.includes(chosen) ? [...offered, chosen] : offered;
    const called = (Object.keys(CODING) as (keyof typeof CODING)[]).flatMap((name): [string, Field][] => {
      const usage = chosen && usageOf(chosen, name);
      if (usage) return [[name, { ...CODING[name], required: usage === 'required' }]];
      const isInUse = !isBlank(line[name]) || problems.some(({ field }) => field === prefix + name);
      const hint = chosen && `Code ${chosen.code} does not need this. Clear it.`;
      return isInUse ? [[name, { ...CODING[name], hint }]] : [];
    });
    const choices = Object.fromEntries(rows.map(({ code, name }) => [code, `${code} · ${name}`]));
    const { description, amount } = cashReceipt.line;
    return { own: { code: choice(CODE.label, choices), description, amount }, called: Object.fromEntries(called) };
  },

  remarkOf(body, lookups) {
    const { values } = readValues(DEPOSIT_FIELDS, body);
    const isKnown = lookups.find(departments, values.department) || values.depositedOn === null;
    return isKnown ? depositDayInWords(values, lookups) : 'Name the department to see on which day it counts.';
  },

  lines: {
    isUnused: ({ code: _code, ...rest }) => Object.values(rest).every(isBlank),
    lineAfter: (line) => ({ code: line?.code }),
  },
});
