import { type Explanations, fatal } from '../../engine/edits/edit-rule.ts';

export const BATCHES_RULES: Explanations = {
  count_mismatch: fatal(
    'batch-control',
    'The number of lines in a batch differs from the count in its header.',
    'Find the missing or extra line, or correct the header.',
  ),
  amount_mismatch: fatal(
    'batch-control',
    'The lines add up to something other than the batch header or the deposit slip says.',
    'Correct the line that is wrong, or the total.',
  ),
  batch_repeated: fatal(
    'batch-control',
    'The source has already sent a batch with this reference.',
    'Work on the earlier batch, or give this one its own reference.',
  ),
  document_suspended: fatal(
    'batch-control',
    'The line is sound, but another line of its document is in suspense.',
    'Correct that line. They then post together.',
  ),
  nothing_to_release: fatal(
    'batch-control',
    'No line of the batch passes its edit, or no payment is left in the run.',
    'Correct the suspended lines, or cancel it.',
  ),
  too_many_codings: fatal(
    'limit',
    'The lines of a batch are coded in more different ways than one release can carry.',
    'Split it in two.',
  ),
  unknown_line: fatal(
    'unknown',
    'A correction names a line that is not in the batch, or has posted.',
    'Reload the batch.',
  ),
  nothing_matched: fatal(
    'unknown',
    'A correction in bulk finds no suspended line with that value.',
    'Check the field and the value to replace.',
  ),
};
