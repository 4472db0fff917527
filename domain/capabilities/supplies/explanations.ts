import { type Explanations, fatal } from '../../engine/edits/edit-rule.ts';

export const INVENTORY_RULES: Explanations = {
  insufficient_stock: fatal(
    'limit',
    'The warehouse has fewer units than that, once what has expired or is set aside for routing documents is left out.',
    'Lower the quantity, or receive more first.',
  ),
  not_issuable: fatal('status', 'Stock in that condition is not issued.', 'Issue another, or change its condition.'),
  not_supplies: fatal(
    'combination',
    'The stock number’s type asset code says that it is not kept as stock.',
    'Put it in the asset register.',
  ),
  no_average_cost: fatal(
    'set-up',
    'Stock came in at no cost before its owner had ever bought any, so nothing says what it is worth.',
    'Receive a purchase or opening stock first.',
  ),
  expired: fatal(
    'out-of-date',
    'A purchase or an extension gives an expiry date that has passed.',
    'Correct the date.',
  ),
  over_adjustment_limit: fatal(
    'limit',
    'A gain, a loss or a disposal is above what the stock’s owner allows without approval.',
    'Prepare a stock adjustment document.',
  ),
  wrong_transaction: fatal(
    'combination',
    'A return cites something other than an issue, or an arrival something that was never in transit.',
    'Correct the number.',
  ),
  more_than_sent: fatal(
    'limit',
    'More is returned than is still out, or more arrives than is in transit.',
    'Lower the quantity.',
  ),
  not_reversible_stock: fatal(
    'status',
    'The stock transaction was approved as a document, is a reversal or a revaluation, or has a return or an arrival.',
    'Reverse what followed it, take a return, or adjust the stock.',
  ),
  record_differs: fatal(
    'duplicate',
    'A warehouse record has the document number of one that was taken, but says something else.',
    'Give it a suffix if it is new, or discard it.',
  ),
  record_unmatched: fatal(
    'unknown',
    'A warehouse record acknowledges or reverses something that no earlier record reported.',
    'Resubmit it once the earlier record is taken, or correct its document number.',
  ),
  record_taken: fatal('status', 'The warehouse record has been taken already.', 'Reverse its transaction instead.'),
};
