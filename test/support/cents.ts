// Money as whole cents, by other means than the product's, so that the two can be compared.

export const centsOf = (amount: string): bigint => BigInt(amount.replace('.', ''));

export function amountOf(cents: bigint): string {
  const digits = String(cents < 0n ? -cents : cents).padStart(3, '0');
  return `${cents < 0n ? '-' : ''}${digits.slice(0, -2)}.${digits.slice(-2)}`;
}

export const total = (cents: readonly bigint[]): bigint => cents.reduce((sum, one) => sum + one, 0n);
