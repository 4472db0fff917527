type Direction = 'earlier' | 'later';

/** By the relation that a link stores: what a document says of another that came before it, and of one that came after. */
export type Relations = Readonly<Record<string, Record<Direction, string>>>;

export const ENGINE_RELATIONS: Relations = {
  copy: { earlier: 'Copied from', later: 'Copied to' },
  reverses: { earlier: 'Reverses', later: 'Reversed by' },
  duplicate: { earlier: 'Looks the same as', later: 'Looks the same as' },
};

/** The words that go before the other document's number. */
export const relationInWords = (
  { relations }: { readonly relations: Relations },
  { relation, direction }: { relation: string; direction?: Direction },
): string => (direction && relations[relation]?.[direction]) ?? `Linked (${relation})`;
