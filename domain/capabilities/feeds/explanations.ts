import { type Explanations, fatal } from '../../engine/edits/edit-rule.ts';

export const FEEDS_RULES: Explanations = {
  feed_value_missing: fatal(
    'required',
    'The fund is fed to another system, and a field that is mandatory there has no value for this line.',
    'Have a feed value kept for the fund or the account, or use other coding.',
  ),
  feed_value_misfit: fatal(
    'value',
    'A value is too long for its field in the receiving system, or does not fit the field’s pattern.',
    'Correct the value, or have a feed value kept in its place.',
  ),
  feed_value_frozen: fatal(
    'out-of-date',
    'The feed value that applies to the line is frozen.',
    'Use other coding, or have the value unfrozen or ended.',
  ),
  feed_amount_too_large: fatal(
    'limit',
    'A line has more digits than the receiving system takes.',
    'Enter it in parts, on separate documents.',
  ),
  feed_rule: fatal(
    'combination',
    'The line breaks a rule of its fund’s feed profile, such as that a transfer names its trading partner.',
    'Have the feed values for the partner or the account kept or corrected.',
  ),
  feed_pattern: fatal(
    'value',
    'A pattern of a feed field or rule cannot be read. Patterns have no groups.',
    'Write each choice out in full, with | between them.',
  ),
  feed_set_up: fatal('combination', 'The parts of a feed field, rule or value do not go together.', 'Correct it.'),
  feed_incomplete: fatal(
    'set-up',
    'The profile’s fields cannot make a file, as when none holds the amount.',
    'Change its feed fields.',
  ),
  feed_unused: fatal('set-up', 'No fund names the profile, so it has nothing to send.', 'Name it on a fund.'),
};
