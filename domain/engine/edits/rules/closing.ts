import { type Explanations, fatal } from '../edit-rule.ts';

export const CLOSING_RULES: Explanations = {
  not_ready: fatal(
    'status',
    'An item of the checklist stops the month or the year from closing.',
    'Open the checklist, and settle that item.',
  ),
  not_verified: fatal(
    'status',
    'The books fail an integrity check, so they cannot be closed.',
    'Run verify to see what differs.',
  ),
  closing_busy: fatal('status', 'Another close is running.', 'Wait until it has finished.'),
  period_final: fatal(
    'out-of-date',
    'A period that is closed for good would be reopened.',
    'Post the correction in an open period.',
  ),
  close_needed: fatal(
    'not-allowed',
    'A period would be closed for good by editing its row.',
    'Run the close of the month or the year.',
  ),
  must_stay: fatal(
    'status',
    'A year, grant, project or vendor would be archived that is still needed.',
    'See why in the preview, and settle that first.',
  ),
  not_archived: fatal('status', 'Something would be restored that is not archived.', 'Reload the list.'),
  later_year: fatal(
    'status',
    'A fiscal year would be restored while a later one is still archived.',
    'Restore the latest first.',
  ),
  archived: fatal('status', 'A row would be unfrozen that is archived.', 'Have it restored, under Closing.'),
};
