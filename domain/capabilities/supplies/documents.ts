import type { HasDerived } from '../../engine/documents/document-type.ts';
import { defineDocumentType, derivedPartOf, type Exhibit } from '../../engine/documents/document-type.ts';
import { choice, date, optional, rare, reference, text } from '../../engine/fields.ts';
import { toAmount } from '../../engine/money.ts';
import type { Lookups } from '../../engine/tables/lookups.ts';
import { labelOf } from '../../engine/tables/row.ts';
import { chargesOf, ledgerLinesOf, type Postable } from './accounting.ts';
import { SUPPLIES_FAMILY } from './groups.ts';
import { ADJUSTMENT_HEADER, ADJUSTMENT_LINE, CONDITION, PLACE, RECIPIENT, UNITS } from './operations.ts';
import { sizeOf } from './plans.ts';
import { stockConditions, stockItems, warehouses } from './tables.ts';
import { ADJUSTMENT_REASONS } from './transaction.ts';
import { ownerAt } from './worksheet.ts';

/** What it came to when it was saved, which is what its approvers see and what it posts. */
export const derivedOf = (body: HasDerived): Postable => derivedPartOf(body);

function exhibitsOf(body: HasDerived, lookups: Lookups): Exhibit[] {
  const rows = derivedOf(body).lines.map(({ item, quantity, condition, toCondition, reason, amount }) => {
    const stocked = lookups.get(stockItems, item);
    const conditions = [condition, toCondition].flatMap(
      (code) => lookups.find(stockConditions, code ?? null)?.name ?? [],
    );
    const units = `${quantity.toLocaleString('en-US')} ${stocked.unit}`;
    return {
      label: labelOf(stocked),
      note: [reason && ADJUSTMENT_REASONS[reason], units, conditions.join(' to ')].filter(Boolean).join(' · '),
      figures: [{ label: reason ? 'Change in value' : 'Charge', amount }],
    };
  });
  return [{ title: 'At average cost', rows }];
}

const SHARED = {
  family: SUPPLIES_FAMILY,
  rules: () => [],
  postings: (body: HasDerived, lookups: Lookups) => [
    { kind: 'actual', lines: ledgerLinesOf(lookups, derivedOf(body)) } as const,
  ],
  exhibits: exhibitsOf,
} as const;

const NO_MORE_FACTS = { payees: [], chargeDate: null, postOn: null, duplicate: null };

export const inventoryAdjustment = defineDocumentType({
  ...SHARED,
  name: 'inventory-adjustment',
  title: 'Stock adjustment',
  description: 'Record a gain, a loss, a disposal or a change of condition in a warehouse.',
  prefix: 'SA',
  header: ADJUSTMENT_HEADER,
  line: ADJUSTMENT_LINE,

  facts(body, lookups) {
    const { name, department } = lookups.get(warehouses, body.warehouse);
    const { account, lossObject: object } = ownerAt(lookups, body);
    const total = toAmount(sizeOf(derivedOf(body)));
    return {
      ...NO_MORE_FACTS,
      title: body.description,
      party: name,
      total,
      // The stock is already gone, so there is no money to hold, and no budget that could refuse it.
      charges: [],
      isFact: true,
      routeBy: [{ account, object, amount: total, department }],
    };
  },
});

export const stockRequisition = defineDocumentType({
  ...SHARED,
  name: 'stock-requisition',
  title: 'Stock requisition',
  description: 'Order supplies from a warehouse. They are set aside at once, and issued with the last approval.',
  prefix: 'SR',
  header: {
    ...PLACE,
    account: reference('Charge to', 'accounts'),
    description: text('What it is for', 500),
    unit: { ...RECIPIENT.unit, label: 'Deliver to' },
    neededBy: optional(date('Needed by')),
    person: rare(RECIPIENT.person),
    priority: rare(optional(choice('Priority', { routine: 'Routine', urgent: 'Urgent' }))),
  },
  line: { ...UNITS, condition: CONDITION },
  references: (body) => chargesOf(derivedOf(body)).map(({ object }) => ({ table: 'objects', code: object })),

  facts(body, lookups) {
    const { name, desk } = lookups.get(warehouses, body.warehouse);
    const charges = chargesOf(derivedOf(body)).map((charge) => ({ ...charge, field: 'account' }));
    return {
      ...NO_MORE_FACTS,
      title: body.description,
      party: name,
      total: toAmount(sizeOf(derivedOf(body))),
      charges,
      routeBy: charges,
      extraDesks: desk ? [{ desk, because: `${name} picks and delivers it.` }] : [],
    };
  },
});
