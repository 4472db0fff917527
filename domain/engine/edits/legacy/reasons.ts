import { type Explanations, noRule } from '../edit-rule.ts';

/** Why some legacy codes answer to no rule. Their codes have dashes, so that none can be taken for a problem’s. */
export const REASONS: Explanations = {
  'looked-up': noRule(
    'A line gives an account and an object code, which look up the rest. Nobody types the other parts, so they cannot be missing, extra or at odds.',
    'To allow a combination, add an account for it. To stop one, end or freeze that account.',
  ),
  'one-level': noRule(
    'Funds, programs, projects, appropriations, object codes and vendors each have one code, not a key made of levels or suffixes.',
    'Give each row at the lowest level a code of its own. Departments and support accounts are what nest.',
  ),
  'numbered-here': noRule(
    'Countersign numbers its own documents, batch lines and checks, and every batch has a reference.',
    'Put a feeder system’s own number in the batch’s reference, or in the Document column of its lines.',
  ),
  'paid-by-run': noRule(
    'Only a payment run pays, and a batch never does. The bank follows from the account, and the handling of a payment is always optional.',
    'Enter a voucher, with any priority, enclosure or dates under More. Grouping is in the member’s payment settings.',
  ),
  'vendor-address': noRule(
    'An address is one text on the vendor, and no transaction carries its own.',
    'Propose a vendor change, or add a location of the vendor.',
  ),
  'action-not-flag': noRule(
    'Closing an order, reversing a payment on it and overriding a funds check are actions of their own, not letters on a line.',
    'Mark the voucher as the last on its order, enter a voucher reversal, or ask a controller to override.',
  ),
  'edited-directly': noRule(
    'A row is added, changed or deleted directly, so there is no maintenance record to get wrong. Saving a row unchanged does nothing.',
    'Use the table’s form, import or API.',
  ),
  'shared-tables': noRule(
    'Every member uses the same chart, so a row is never marked as statewide or as one agency’s own.',
    'Add the row once, for everyone.',
  ),
  'fixed-messages': noRule(
    'Rules and their messages are part of Countersign, not rows of a table.',
    'To make a rule stricter or looser in one member, use the edit severities.',
  ),
  'optional-controls': noRule(
    'A member needs no organization control. Without one, it follows its last earlier year, or else has no defaults.',
    'Add an organization control if the member wants defaults.',
  ),
  'smaller-counts': noRule(
    'Allotments may add up to more than their appropriation, since spending must fit the smaller of the two.',
    'See the rules on insufficient funds and on an allotment that is exceeded.',
  ),
  'not-kept': noRule(
    'Countersign has no such field.',
    'Keep it in a name or a description, or classify by program, project or object category.',
  ),
  'not-checked': noRule(
    'A last invoice releases whatever is still encumbered, however much that is, and no rule warns of it.',
    'Check the entries that the voucher will post before you approve it.',
  ),
};
