import { choice, optional, text, type Values } from '../fields.ts';
import { EDIT_KINDS, type EditRule, LEGACY_SYSTEMS, type LegacyCode } from './edit-rule.ts';
import { LEGACY_CODES } from './edit-rules.ts';

export const EDIT_FILTER = {
  q: optional(text('Search', 200, { hint: 'Words, a code, or a legacy code such as E16.' })),
  kind: optional(choice('Kind', EDIT_KINDS)),
  system: optional(choice('Legacy system', LEGACY_SYSTEMS)),
};

export type EditFilter = Values<typeof EDIT_FILTER>;

const KNOWN_LEGACY = new Set(LEGACY_CODES.map(({ code }) => code.toLowerCase()));

const wordsOf = (typed: string): string[] => typed.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];

const textOf = ({ code, subject, kind, description, remedy }: EditRule): string =>
  [code, subject, EDIT_KINDS[kind], description, remedy].join(' ');

const legacyTextOf = ({ system, field }: LegacyCode): string => `${LEGACY_SYSTEMS[system]} ${field}`;

function hasWords(within: string, wanted: readonly string[]): boolean {
  const words = wordsOf(within);
  return wanted.every((start) => words.some((word) => word.startsWith(start)));
}

/**
 * The entries that fit, with the one whose code was typed first. An entry that is found by way of its legacy codes
 * comes with only those, since a generic rule answers to dozens.
 */
export function searchEdits(rules: readonly EditRule[], { q, kind, system }: EditFilter): EditRule[] {
  const typed = wordsOf(q ?? '');
  const codes = typed.filter((word) => KNOWN_LEGACY.has(word));
  const words = typed.filter((word) => !KNOWN_LEGACY.has(word));
  const found = rules
    .filter((rule) => kind === null || rule.kind === kind)
    .flatMap((rule) => {
      if (codes.length === 0 && system === null && hasWords(textOf(rule), words)) return [rule];
      const legacy = rule.legacy.filter(
        (one) =>
          (system === null || one.system === system) &&
          (codes.length === 0 || codes.includes(one.code.toLowerCase())) &&
          hasWords(`${textOf(rule)} ${legacyTextOf(one)}`, words),
      );
      return legacy.length > 0 ? [{ ...rule, legacy }] : [];
    });
  const isNamed = ({ code }: EditRule) => wordsOf(code).join() === typed.join();
  return found.sort((a, b) => Number(isNamed(b)) - Number(isNamed(a)));
}

/** Systems reuse each other's codes, so there can be several. */
export const rulesAnswering = (rules: readonly EditRule[], legacyCode: string): EditRule[] =>
  rules.filter(({ legacy }) => legacy.some(({ code }) => code === legacyCode.toUpperCase()));
