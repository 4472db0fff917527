-- The one definition of what can still be spent, so that the funds check and the reports cannot differ.
-- Called by `post_entries`, funds.ts and shared-budgets.ts, and by the year's close and the status report.
create or replace function available(budget numeric, actual numeric, encumbered numeric, held numeric) returns numeric
language sql immutable parallel safe
return budget - actual - encumbered - held;
