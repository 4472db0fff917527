import type { CalendarDate } from '../../engine/calendar.ts';
import { amount, code, type Field } from '../../engine/fields.ts';
import { type Amount, type Money, money, sum, toAmount } from '../../engine/money.ts';

export const ORDER_KINDS = { requisition: 'Requisition', order: 'Purchase order', contract: 'Contract' } as const;
export const ORDER_STATUSES = { open: 'Open', closed: 'Closed' } as const;

export const orderField = (label: string, hint?: string) => code(label, { register: 'orders', hint });

export function quantityField(label: string, hint?: string): Field<Amount> {
  const field = amount(label, { hint, untotalled: true });
  return { ...field, schema: field.schema.refine((value) => money(value).greaterThan(0), 'must be above zero') };
}

export interface OrderLine {
  readonly line: number;
  readonly description: string;
  readonly quantity: Amount;
  readonly unit: string | null;
  readonly price: Amount;
  readonly account: string;
  readonly object: string;
  /** What is still encumbered. */
  readonly open: Amount;
  readonly received: Amount;
  readonly billedQuantity: Amount;
  readonly billed: Amount;
}

/** What a document does to one line of an order. Each amount is a change. */
export interface LineEffect
  extends Pick<OrderLine, 'line' | 'account' | 'object' | 'open' | 'billedQuantity' | 'billed'> {
  /** The line's new terms, if it is added or changed. */
  readonly terms?: Pick<OrderLine, 'description' | 'quantity' | 'unit' | 'price'>;
}

/** A document that is routing against an order. */
export interface Claim {
  readonly documentId: string;
  readonly number: string;
  /** It depends on the whole order as it stands, so nothing else may route beside it. */
  readonly alone: boolean;
  readonly effects: readonly LineEffect[];
}

/** A requisition, purchase order or contract that has posted. It has its document's id and number. */
export interface Order {
  readonly id: string;
  readonly number: string;
  readonly kind: keyof typeof ORDER_KINDS;
  readonly status: keyof typeof ORDER_STATUSES;
  readonly description: string;
  readonly vendor: string | null;
  readonly buyer: string | null;
  readonly reference: string | null;
  readonly orderedOn: CalendarDate;
  /** The year that carries its encumbrance. */
  readonly fiscalYear: number;
  readonly lastReceivedOn: CalendarDate | null;
  /** How many change orders it has had. */
  readonly changes: number;
  readonly lines: readonly OrderLine[];
  readonly claims: readonly Claim[];
}

export const openOf = ({ lines }: Pick<Order, 'lines'>): Money => sum(lines.map(({ open }) => open));

export const NOTHING_BILLED = { billedQuantity: '0.00', billed: '0.00' } as const;

export function linesAfter(lines: readonly OrderLine[], effects: readonly LineEffect[]): OrderLine[] {
  const byNumber = new Map(lines.map((line) => [line.line, line]));
  for (const { terms, ...effect } of effects) {
    const was = byNumber.get(effect.line);
    const plus = (part: 'open' | 'billedQuantity' | 'billed') => toAmount(money(effect[part]).plus(was?.[part] ?? 0));
    const totals = { open: plus('open'), billedQuantity: plus('billedQuantity'), billed: plus('billed') };
    byNumber.set(effect.line, { received: '0.00', ...was, ...effect, ...terms, ...totals } as OrderLine);
  }
  return [...byNumber.values()];
}

/** It is closed once nothing is encumbered, and open again if something is put back. */
export function orderAfter(order: Order, effects: readonly LineEffect[]): Order {
  const lines = linesAfter(order.lines, effects);
  return { ...order, lines, status: openOf({ lines }).isZero() ? 'closed' : 'open' };
}
