import { type Body, defineDocumentType } from '../../engine/documents/document-type.ts';
import { code, optional, rare, reference, text } from '../../engine/fields.ts';
import { ACCOUNTING_FAMILY } from '../accounting/groups.ts';
import { POST_IN, postInProblems } from './range.ts';
import { factsOf, postingOf, referencesOfCharges, reversalOf } from './run.ts';

const header = {
  member: reference('Member', 'members'),
  allocation: optional(
    code('Allocation', { hint: 'Such as CA-000123. If blank, the member’s latest.', register: 'documents' }),
  ),
  description: text('Reason', 500),
  postIn: rare(POST_IN),
};

export type AllocationReversalBody = Body<typeof header, Record<never, never>>;

export const allocationReversal = defineDocumentType({
  name: 'allocation-reversal',
  title: 'Cost allocation reversal',
  description: 'Undo a cost allocation that has posted.',
  family: ACCOUNTING_FAMILY,
  prefix: 'CAR',
  permission: 'allocations.read',
  processingOnly: true,
  header,
  line: {},

  references: (body) => referencesOfCharges(reversalOf(body).charges),

  rules: (body, lookups) => postInProblems(lookups, reversalOf(body).range, body.postIn),

  facts(body, lookups) {
    const facts = factsOf(lookups, body, reversalOf(body));
    return {
      ...facts,
      title: body.description,
      charges: facts.charges.map((charge) => ({ ...charge, reverses: true })),
    };
  },

  postings: (body, lookups) => [{ ...postingOf(lookups, reversalOf(body)), undoes: true }],
});
