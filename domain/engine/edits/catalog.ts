import { ACCOUNTING_RULES } from '../../capabilities/accounting/explanations.ts';
import { ALLOCATION_RULES } from '../../capabilities/allocation/explanations.ts';
import { ASSETS_RULES } from '../../capabilities/assets/explanations.ts';
import { BATCHES_RULES } from '../../capabilities/batches/explanations.ts';
import { FEEDS_RULES } from '../../capabilities/feeds/explanations.ts';
import { PAYMENTS_RULES } from '../../capabilities/payables/explanations.ts';
import { BANK_RULES } from '../../capabilities/payables/payments/bank-explanations.ts';
import { PAYROLL_RULES } from '../../capabilities/payroll/explanations.ts';
import { PURCHASING_RULES } from '../../capabilities/purchasing/explanations.ts';
import { INVENTORY_RULES } from '../../capabilities/supplies/explanations.ts';
import { groupBy } from '../collections.ts';
import { ADJUSTABLE_RULES } from '../ledger/severities.ts';
import type { EditRule, Explanations, LegacyCode, LegacyMap, LegacySystem } from './edit-rule.ts';
import { FAMIS_TABLES } from './legacy/famis-tables.ts';
import { FAMIS_TRANSACTIONS } from './legacy/famis-transactions.ts';
import { REASONS } from './legacy/reasons.ts';
import { STARS } from './legacy/stars.ts';
import { USAS } from './legacy/usas.ts';
import { CLOSING_RULES } from './rules/closing.ts';
import { ENTRY_RULES } from './rules/entry.ts';
import { IMPORTS_RULES } from './rules/imports.ts';
import { LEDGER_RULES } from './rules/ledger.ts';
import { ROUTING_RULES } from './rules/routing.ts';
import { TABLES_RULES } from './rules/tables.ts';

const SUBJECTS: Readonly<Record<string, Explanations>> = {
  'Any entry': ENTRY_RULES,
  'Ledger and funds': LEDGER_RULES,
  'Accounting documents': ACCOUNTING_RULES,
  Batches: BATCHES_RULES,
  'Cost allocation': ALLOCATION_RULES,
  Feeds: FEEDS_RULES,
  Closing: CLOSING_RULES,
  Tables: TABLES_RULES,
  Imports: IMPORTS_RULES,
  Routing: ROUTING_RULES,
  Purchasing: PURCHASING_RULES,
  'Vouchers and payments': PAYMENTS_RULES,
  'Bank files': BANK_RULES,
  Payroll: PAYROLL_RULES,
  'Fixed assets': ASSETS_RULES,
  Supplies: INVENTORY_RULES,
  'Legacy codes': REASONS,
};

const MAPS: readonly (readonly [LegacySystem, LegacyMap])[] = [
  ['FAMIS', FAMIS_TRANSACTIONS],
  ['FAMIS', FAMIS_TABLES],
  ['STARS', STARS],
  ['USAS', USAS],
];

/** Each legacy code, with the code of the entry that answers for it. */
export const LEGACY_CODES: readonly (LegacyCode & { readonly rule: string })[] = MAPS.flatMap(([system, map]) =>
  Object.entries(map).flatMap(([rule, fields]) =>
    Object.entries(fields).flatMap(([field, codes]) => codes.split(' ').map((code) => ({ system, code, field, rule }))),
  ),
).sort((a, b) => (`${a.system} ${a.code}` < `${b.system} ${b.code}` ? -1 : 1));

const legacyByRule = groupBy(LEGACY_CODES, ({ rule }) => rule);

/** Every rule, and every reason for having none, in the order of their codes. */
export const EDIT_RULES: readonly EditRule[] = Object.entries(SUBJECTS)
  .flatMap(([subject, rules]) =>
    Object.entries(rules).map(([code, explanation]) => ({
      code,
      subject,
      ...explanation,
      adjustable: code in ADJUSTABLE_RULES,
      legacy: (legacyByRule.get(code) ?? []).map(({ rule: _rule, ...legacy }) => legacy),
    })),
  )
  .sort((a, b) => (a.code < b.code ? -1 : 1));

export const editRuleCoded = (code: string): EditRule | undefined => EDIT_RULES.find((rule) => rule.code === code);
