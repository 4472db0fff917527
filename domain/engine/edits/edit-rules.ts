import { groupBy } from '../collections.ts';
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

/** By the subject that they are listed under. */
export const ENGINE_EXPLANATIONS: Readonly<Record<string, Explanations>> = {
  'Any entry': ENTRY_RULES,
  'Ledger and funds': LEDGER_RULES,
  Closing: CLOSING_RULES,
  Tables: TABLES_RULES,
  Imports: IMPORTS_RULES,
  Routing: ROUTING_RULES,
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
export const editRulesOf = (subjects: Readonly<Record<string, Explanations>>, adjustableRules: object): EditRule[] =>
  Object.entries(subjects)
    .flatMap(([subject, rules]) =>
      Object.entries(rules).map(([code, explanation]) => ({
        code,
        subject,
        ...explanation,
        adjustable: code in adjustableRules,
        legacy: (legacyByRule.get(code) ?? []).map(({ rule: _rule, ...legacy }) => legacy),
      })),
    )
    .sort((a, b) => (a.code < b.code ? -1 : 1));

export const editRuleCoded = (rules: readonly EditRule[], code: string): EditRule | undefined =>
  rules.find((rule) => rule.code === code);
