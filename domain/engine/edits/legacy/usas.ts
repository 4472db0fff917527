import type { LegacyMap } from '../edit-rule.ts';

// Those that are all digits are action codes, which its document tracking shows.

export const USAS: LegacyMap = {
  unknown_code: { Vendor: 'E81', 'Object code': '166' },
  required: { Vendor: 'E83' },
  not_expense: { 'Object code that a transaction code refuses': 'EDC' },
  insufficient_funds: { 'Appropriation or budget': '164 231' },
  insufficient_cash: { Cash: '232' },
};
