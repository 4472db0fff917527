import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { DOMAIN_CATALOG } from '../../domain/capabilities/catalog.ts';
import { groupBy, unique } from '../../domain/engine/collections.ts';
import { editRuleCoded, LEGACY_CODES } from '../../domain/engine/edits/edit-rules.ts';
import { type EditFilter, searchEdits } from '../../domain/engine/edits/search.ts';

const ROOT = join(import.meta.dirname, '../..');

const sourceOf = (...folders: string[]) =>
  folders
    .flatMap((folder) => readdirSync(join(ROOT, folder), { recursive: true }).map((file) => `${folder}/${file}`))
    .filter((path) => path.endsWith('.ts') && !/\/edits\/|explanations/.test(path))
    .map((path) => readFileSync(join(ROOT, path), 'utf8'))
    .join('\n');

const captured = (source: string, pattern: RegExp) => unique([...source.matchAll(pattern)].map(([, found]) => found));

const rules = DOMAIN_CATALOG.editRules.filter(({ kind }) => kind !== 'no-rule');

describe('the catalogue', () => {
  test('has only codes that the source raises', () => {
    const source = sourceOf('domain', 'activities', 'db');
    // As in `${level}_overspent`.
    const composed = captured(source, /`\$\{\w+\}(_[a-z_]+)`/g).flatMap((ending) =>
      ['appropriation', 'grant', 'project'].map((level) => level + ending),
    );
    const raised = new Set([...captured(source, /'([a-z][a-z_]*)'/g), ...composed]);
    expect(rules.map(({ code }) => code).filter((code) => !raised.has(code))).toEqual([]);
  });

  test.each([
    'engine/ledger',
    'capabilities/accounting',
    'capabilities/batches',
    'engine/documents',
    'engine/tables',
    'engine/closing',
  ])('has every code that is written out in domain/%s', (folder) => {
    const source = sourceOf(`domain/${folder}`);
    const codes = [
      ...captured(source, /\b(?:problem|warning|invalid|conflict|forbidden|refuse\w*)\(\s*'([a-z_]+)'/g),
      // One that is passed along some other way is still the only text to have underscores.
      ...captured(source, /'([a-z]+(?:_[a-z]+)+)'/g),
    ];
    expect(codes.filter((code) => !editRuleCoded(DOMAIN_CATALOG.editRules, code))).toEqual([]);
  });

  test('has each code once', () => {
    expect(
      [...groupBy(DOMAIN_CATALOG.editRules, ({ code }) => code).values()].filter((alike) => alike.length > 1),
    ).toEqual([]);
  });

  test('calls adjustable just the rules that a member can set', () => {
    const adjustable = DOMAIN_CATALOG.editRules.filter((rule) => rule.adjustable).map(({ code }) => code);
    expect(adjustable).toEqual(Object.keys(DOMAIN_CATALOG.adjustableRules).sort());
  });

  test('calls a warning whatever is only ever raised as one', () => {
    const source = sourceOf('domain', 'activities');
    const refused = captured(source, /\b(?:problem|invalid|conflict|forbidden)\(\s*'([a-z_]+)'/g);
    const warned = captured(source, /\bwarning\(\s*'([a-z_]+)'/g).filter((code) => !refused.includes(code));
    const having = (severity: string) => (code: string) =>
      editRuleCoded(DOMAIN_CATALOG.editRules, code)?.severity === severity;
    expect(warned.filter(having('fatal'))).toEqual([]);
    expect(refused.filter(having('warning'))).toEqual([]);
  });
});

describe('legacy codes', () => {
  test('are all there, each with a rule or with a reason for having none, and never both', () => {
    expect(LEGACY_CODES.filter(({ rule }) => !editRuleCoded(DOMAIN_CATALOG.editRules, rule))).toEqual([]);
    const counts = [...groupBy(LEGACY_CODES, ({ system }) => system)].map(([system, own]) => {
      const count = (hasRule: boolean) =>
        unique(
          own
            .filter(({ rule }) => (editRuleCoded(DOMAIN_CATALOG.editRules, rule)?.kind !== 'no-rule') === hasRule)
            .map(({ code }) => code),
        );
      return [system, unique(own.map(({ code }) => code)).length, count(true).length, count(false).length];
    });
    expect(counts).toEqual([
      ['FAMIS', 265, 118, 147],
      ['STARS', 76, 62, 14],
      ['USAS', 7, 7, 0],
    ]);
  });
});

describe('a search', () => {
  const search = (q: string | null, more: Partial<EditFilter> = {}) =>
    searchEdits(DOMAIN_CATALOG.editRules, { q, kind: null, system: null, ...more });
  const codesOf = (...given: Parameters<typeof search>) => search(...given).map(({ code }) => code);

  test('finds every entry first by its own code, and by each of its legacy codes', () => {
    expect(DOMAIN_CATALOG.editRules.filter(({ code }) => codesOf(code)[0] !== code)).toEqual([]);
    expect(LEGACY_CODES.filter(({ system, code, rule }) => !codesOf(`${system} ${code}`).includes(rule))).toEqual([]);
  });

  test('tells apart the systems that share a code, and says which field each means', () => {
    expect(search('e16')).toMatchObject([
      { code: 'not_allowed', legacy: [{ system: 'STARS', field: 'Expense object' }] },
      { code: 'unknown_code', legacy: [{ system: 'FAMIS', field: 'Account' }] },
    ]);
    expect([codesOf('Hawaii E16'), codesOf('E16', { system: 'STARS' })]).toEqual([['unknown_code'], ['not_allowed']]);
  });

  test('needs the start of every word, and keeps to a kind', () => {
    expect(codesOf('Rotar, FUND')).toEqual(['not_rotary_fund']);
    expect(codesOf('rotary giraffe')).toEqual([]);
    expect(codesOf('support', { kind: 'hierarchy' })).toEqual(['support_mismatch', 'support_of_support']);
  });
});
