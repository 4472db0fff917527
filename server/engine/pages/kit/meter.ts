import { type Amount, Money, money, sum, ZERO } from '../../../../domain/engine/money.ts';

/** The segments of a bar, as percentages of the budget or, once that is overspent, of what is used. */
export function meterOf(budget: Amount, parts: Readonly<Record<string, Amount>>) {
  const sizes = Object.entries(parts).map(([name, amount]) => ({ name, size: Money.max(amount, 0) }));
  const whole = Money.max(money(budget), sum(sizes.map(({ size }) => size)));
  const percent = (size: Money) =>
    whole.isZero() ? 0 : size.dividedBy(whole).times(100).toDecimalPlaces(2).toNumber();
  let used = ZERO;
  return sizes.map(({ name, size }) => {
    const start = percent(used);
    used = used.plus(size);
    // Never so thin that it vanishes.
    return { name, start, width: size.isZero() ? 0 : Math.max(percent(size), 0.6) };
  });
}
