import { type Explanations, fatal, warns } from '../edit-rule.ts';

export const IMPORTS_RULES: Explanations = {
  already_imported: fatal(
    'duplicate',
    'The same file has been loaded before.',
    'Open the earlier import. Nothing was loaded again.',
  ),
  ambiguous_name: fatal(
    'unknown',
    'A name or an invoice number fits more than one record.',
    'Use the code or the document number.',
  ),
  leading_zeros: fatal(
    'unknown',
    'A code differs from one on file only in its leading zeros, as happens in a spreadsheet.',
    'Save the column as text, and load the file again.',
  ),
  code_as_number: warns(
    'value',
    'A spreadsheet wrote a code as a number, such as 7020.0, and it was read as that code.',
    'Save the column as text.',
  ),
  account_mismatch: fatal(
    'combination',
    'A row gives an account with a department or a fund that is not the account’s own.',
    'Correct the row, or leave those columns out.',
  ),
  no_default: fatal(
    'set-up',
    'An import would add a department or an account, and there is no default member or fund for it.',
    'Set one in the Institution table.',
  ),
  no_default_account: fatal(
    'set-up',
    'A row names only a department, which has no single default account.',
    'Name the account, or make one the department’s default.',
  ),
  no_budget_control: warns(
    'notice',
    'An import added accounts that no budget limits.',
    'Load their budgets, then set a control level.',
  ),
  budget_control: warns(
    'notice',
    'An import added accounts that can spend only their budgets.',
    'Change that in the accounts table if it is not meant.',
  ),
  account_per_fund: warns(
    'notice',
    'An import made several accounts from one code, because it appears in several funds.',
    'Look for them under codes that end in the fund’s code.',
  ),
  unclassified_objects: warns(
    'notice',
    'An import added object codes without knowing their categories.',
    'To classify them yourself, import the object codes first.',
  ),
  rows_skipped: warns(
    'notice',
    'Rows with errors were left out, as was asked.',
    'Mend them, and import them in a new file.',
  ),
  too_many_rows: fatal('limit', 'The file has more rows than this import takes.', 'Split it.'),
  batch_rows_differ: fatal(
    'batch-control',
    'Rows of one file disagree about the header of its batch.',
    'Make them agree, or load each batch by itself.',
  ),
  no_rows: fatal('required', 'A file for a batch has no lines.', 'Check that it is the right file.'),
  voucher_rows_differ: fatal(
    'combination',
    'Rows of one voucher disagree on its vendor, invoice number or date.',
    'Make them agree, or number them apart.',
  ),
};
