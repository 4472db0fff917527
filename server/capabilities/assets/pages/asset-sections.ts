import type { PRELIMINARY_FIELDS } from '../../../../activities/capabilities/assets/keep-assets.ts';

export interface Section {
  readonly title: string;
  readonly about?: string;
  readonly names: readonly (keyof typeof PRELIMINARY_FIELDS)[];
  /** Most assets need none of it, so a form keeps it folded until it holds something. */
  readonly isRare?: boolean;
}

/** An asset's fields, in the same groups on its form and its page. */
export const SECTIONS: readonly Section[] = [
  {
    title: 'What it is',
    names: ['description', 'class', 'quantity', 'manufacturer', 'model', 'serial', 'condition'],
  },
  { title: 'Where it is', names: ['department', 'custodian', 'building', 'room'] },
  {
    title: 'Purchase',
    about: 'The vendor and invoice number match it to its voucher.',
    names: ['vendor', 'purchaseNumber', 'expectedCost', 'byCard'],
  },
  { title: 'Tags', about: 'For several alike, enter one and say how many.', names: ['copies', 'tag'] },
  { title: 'Ownership, land and construction', names: ['ownership', 'restriction', 'parcel', 'project'], isRare: true },
  {
    title: 'Warranty and insurance',
    names: ['warrantyEnds', 'insurer', 'insuredValue', 'replacementValue'],
    isRare: true,
  },
];
