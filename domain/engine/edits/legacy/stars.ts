import type { LegacyMap } from '../edit-rule.ts';

// There, an index is our account and an allocation an agency's own budget. Most funds edits come in fours, one for
// each of the balances that it keeps. One rule here answers for all four.

export const STARS: LegacyMap = {
  required: { 'Suspense item': 'E38', Account: 'E47', 'Expense object': 'E68' },
  not_allowed: { 'Second account': 'E13', 'Expense object': 'E16', Account: 'E45' },
  invalid: { Document: 'E35' },
  unknown_code: {
    Account: 'E46 E48',
    Program: 'E63 E65',
    'Expense object': 'E67 E69',
    'Revenue object': 'E71',
    Building: 'EF5',
    Task: 'ET5',
    Location: 'EL5',
  },
  ended: { Appropriation: 'F12' },
  insufficient_funds: { Appropriation: 'F13 F14 F15 F16', Budget: 'F25 F26 F27 F28 F29 F30 F31 F32' },
  insufficient_cash: { Cash: 'F33 F34 F35 F36' },
  grant_overspent: { 'Budget given away': 'F37 F38 F39 F40 F41', Spending: 'F42 F43 F44 F58 F59 F60 F61' },
  project_overspent: { 'Budget given away': 'F50 F51 F52 F53', Spending: 'F54 F55 F56 F57 F62 F63 F64 F65' },
  beyond_tolerance: { 'Order or contract': 'F66 F67 F68 F69' },

  'not-kept': { 'Multipurpose code': 'E39 E49' },
  'one-level': { 'Detail of a fund': 'E58 E59 E60 E61' },
  'looked-up': { Program: 'E64' },
  'action-not-flag': { 'Reversing a payment on an order': 'F09', 'Partial or last payment': 'F10' },
  'not-checked': { 'A last payment of under half its order': 'F11' },
  'smaller-counts': { Allotment: 'F17 F18 F19 F20' },
};
