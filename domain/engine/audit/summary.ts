export interface Passage {
  readonly text: string;
  readonly look?: 'strong' | 'quiet' | 'alarm' | 'hash';
}

export interface Table {
  readonly caption?: string;
  /** `share` is the column's width relative to the others. */
  readonly columns: readonly { readonly label: string; readonly share: number; readonly isAmount?: boolean }[];
  /** Each cell is a stack of passages. */
  readonly rows: readonly (readonly (readonly Passage[])[])[];
}

export interface Section {
  readonly title: string;
  readonly remark?: string;
  readonly tables: readonly Table[];
}

/** A packet in words, for people. */
export interface Summary {
  readonly institution: string;
  readonly name: string;
  readonly title: string;
  readonly total: string;
  readonly status: string;
  readonly facts: readonly { readonly label: string; readonly text: string }[];
  readonly sections: readonly Section[];
  readonly provenance: string;
}

export const plain = (text: string): Passage => ({ text });
export const strong = (text: string): Passage => ({ text, look: 'strong' });
export const quiet = (text: string): Passage => ({ text, look: 'quiet' });
export const hash = (text: string): Passage => ({ text, look: 'hash' });

export const sharesOf = (shares: Record<string, number>) =>
  Object.entries(shares).map(([label, share]) => ({ label, share }));
