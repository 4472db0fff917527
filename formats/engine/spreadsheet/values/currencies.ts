const ISO_CODES = new Set(Intl.supportedValuesOf('currency'));

/** The currencies that each sign may stand for. */
const SIGNS = new Map<string, readonly string[]>([
  ['$', ['USD', 'CAD', 'AUD', 'NZD', 'MXN', 'SGD', 'HKD']],
  ['US$', ['USD']],
  ['C$', ['CAD']],
  ['CA$', ['CAD']],
  ['A$', ['AUD']],
  ['AU$', ['AUD']],
  ['NZ$', ['NZD']],
  ['HK$', ['HKD']],
  ['R$', ['BRL']],
  ['€', ['EUR']],
  ['£', ['GBP']],
  ['¥', ['JPY', 'CNY']],
  ['₹', ['INR']],
  ['KR', ['SEK', 'NOK', 'DKK', 'ISK']],
  ['FR', ['CHF']],
  ['ZŁ', ['PLN']],
  ['KČ', ['CZK']],
]);

/** The currencies that a sign or code may stand for; none if it is not one. */
export function currenciesOf(mark: string): readonly string[] {
  const name = mark.toUpperCase().replace(/\.$/, '');
  // A cent sign changes the unit, and so cannot just be dropped.
  return SIGNS.get(name) ?? (ISO_CODES.has(name) || /^(?!¢)\p{Sc}$/u.test(name) ? [name] : []);
}
