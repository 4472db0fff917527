type Direction = 'earlier' | 'later';

/** What a document says of another that came before it, and of one that came after. */
const RELATIONS: Readonly<Record<string, Record<Direction, string>>> = {
  copy: { earlier: 'Copied from', later: 'Copied to' },
  capitalizes: { earlier: 'Capitalizes', later: 'Capitalized by' },
  returns: { earlier: 'Returns a check from', later: 'A check came back on' },
  reverses: { earlier: 'Reverses', later: 'Reversed by' },
  duplicate: { earlier: 'Looks the same as', later: 'Looks the same as' },
  orders: { earlier: 'Requested on', later: 'Ordered on' },
  changes: { earlier: 'Changes', later: 'Changed by' },
  pays: { earlier: 'Pays against', later: 'Billed on' },
  restores: { earlier: 'Restores', later: 'Restored by' },
  interest: { earlier: 'Pays interest on', later: 'Interest is paid by' },
};

/** The words that go before the other document's number. */
export const relationInWords = ({ relation, direction }: { relation: string; direction?: Direction }): string =>
  (direction && RELATIONS[relation]?.[direction]) ?? `Linked (${relation})`;
