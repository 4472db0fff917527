import { type Explanations, fatal } from '../edit-rule.ts';

export const TABLES_RULES: Explanations = {
  exists: fatal(
    'hierarchy',
    'A row, an asset or a path is added under a code that is taken.',
    'Change the one that exists, or use another code.',
  ),
  in_use: fatal(
    'hierarchy',
    'A row would be deleted while rows under it, documents or the ledger depend on it.',
    'Give it an end date instead.',
  ),
  circular: fatal(
    'hierarchy',
    'A row would be its own parent, delegate or alternate, directly or through others.',
    'Choose one that is outside it.',
  ),
  outside_parent: fatal(
    'hierarchy',
    'A row starts after its parent has ended, or ends before its parent starts.',
    'Correct the dates, or choose another parent.',
  ),
  support_of_support: fatal(
    'hierarchy',
    'The parent of a support account is itself a support account.',
    'Choose a main account.',
  ),
  support_mismatch: fatal(
    'hierarchy',
    'A support account is in another member or fund than its parent.',
    'Leave its department and fund blank, to inherit them.',
  ),
  identity_changed: fatal(
    'not-allowed',
    'A change would alter the code that a row is known by.',
    'Add a new row, and end this one.',
  ),
  fixed_once_used: fatal(
    'not-allowed',
    'A field that posted lines depend on would change, on a row or a batch that is in use.',
    'Put it back. For a row, end it and add a new one.',
  ),
  clash: fatal(
    'duplicate',
    'Two rows or paths would serve the same purpose at the same time.',
    'Change the other, or end it before this one starts.',
  ),
  gl_type: fatal(
    'combination',
    'A GL account is of the wrong type for the use that it is given.',
    'Choose one of the type that the message names.',
  ),
  invalid_pair: fatal(
    'combination',
    'A transaction code lacks a side that it needs, or pairs a budgetary account with one that is not.',
    'Correct its debit and credit.',
  ),
  usage_needed: fatal(
    'combination',
    'A transaction code does not require a field that its GL accounts or its other settings depend on.',
    'Make that field required.',
  ),
  invalid_generation: fatal(
    'combination',
    'A transaction code generates another that cannot be posted from the same line.',
    'Require a second account, and all that the generated code requires.',
  ),
  negative_amount: fatal('value', 'A quarter of an allotment is negative.', 'Lower an earlier quarter instead.'),
  two_scopes: fatal(
    'combination',
    'A role or an interest override is limited in two ways at once.',
    'Clear one of them.',
  ),
  role_not_scoped: fatal(
    'not-allowed',
    'A role that always covers the institution is limited to a member or a department.',
    'Clear both.',
  ),
  last_administrator: fatal(
    'not-allowed',
    'A change to users or roles would leave no administrator.',
    'Give someone else the role first.',
  ),
};
