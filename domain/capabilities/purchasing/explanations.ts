import { type Explanations, fatal } from '../../engine/edits/edit-rule.ts';

export const PURCHASING_RULES: Explanations = {
  not_an_order: fatal(
    'combination',
    'An invoice or a receipt cites something that cannot be paid or received against, such as a requisition.',
    'Cite the purchase order.',
  ),
  not_a_requisition: fatal(
    'combination',
    'A purchase order cites, as its requisition, something else.',
    'Correct the number.',
  ),
  other_vendor: fatal(
    'combination',
    'The invoice is from another vendor than the order or contract is with.',
    'Correct the vendor or the order.',
  ),
  not_matched: fatal(
    'combination',
    'No line of the invoice has the account and object code of a line of its order.',
    'Correct the coding, or say which order line each pays.',
  ),
  not_received: fatal(
    'status',
    'The invoice bills more than has been received.',
    'Record the receipt, or correct the quantity.',
  ),
  beyond_tolerance: fatal(
    'funds',
    'The invoice passes its order by more than the member’s tolerance.',
    'Have the invoice corrected, or enter a change order.',
  ),
  over_received: fatal(
    'value',
    'More would be received than was ordered.',
    'Correct the quantity, or enter a change order.',
  ),
  below_received: fatal(
    'value',
    'A change order lowers a quantity below what is received or billed, or a price below zero.',
    'Keep at least that much.',
  ),
  below_billed: fatal(
    'value',
    'An order line, or what is received on it, would fall below what is already billed.',
    'Reverse the voucher or enter a credit memo first.',
  ),
  repeated_line: fatal('duplicate', 'A change order changes one line twice.', 'Remove one of the changes.'),
  order_closed: fatal('status', 'The order is closed.', 'Add to it with a change order.'),
  order_busy: fatal(
    'status',
    'Another document is routing against the order.',
    'Wait until that has posted or been stopped.',
  ),
  other_year: fatal(
    'out-of-date',
    'A voucher on an order is dated outside the current fiscal year.',
    'Clear the accounting date.',
  ),
  assets_required: fatal(
    'required',
    'Property is received for which there are no preliminary assets.',
    'Add them first, each with the order’s number and its expected cost.',
  ),
};
