import { readValues } from '../fields.ts';
import { type Amount, type Money, money, toAmount } from '../money.ts';
import type { Body, DocumentType } from './document-type.ts';

export const extended = ({ quantity, price }: { readonly quantity: string; readonly price: Amount }): Money =>
  money(quantity).times(price).toDecimalPlaces(2);

/** Its lines give a price and a quantity, and so have an amount that nobody enters. */
export const isPriced = ({ line }: DocumentType): boolean => Boolean(line.price?.required && line.quantity);

/** Every line has an amount, so they can be added up as they are typed. */
export const isTotalled = (type: DocumentType): boolean => isPriced(type) || Boolean(type.line.amount?.required);

/** What a line comes to, whether it is stored or as it was typed. Null while that cannot be read. */
export function amountOfLine(type: DocumentType, line: Body['lines'][number]): Amount | null {
  const names = isPriced(type) ? ['quantity', 'price'] : ['amount'];
  const only = <Value>(all: Readonly<Record<string, Value>>) =>
    Object.fromEntries(Object.entries(all).filter(([name]) => names.includes(name)));
  const { values, problems } = readValues(only(type.line), only(line));
  if (problems.length > 0) return null;
  const { amount = null, quantity, price } = values as Partial<Record<string, Amount>>;
  return price ? toAmount(extended({ quantity: quantity ?? '1', price })) : amount;
}
