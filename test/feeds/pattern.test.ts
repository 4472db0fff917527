import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fits, readPattern } from '../../domain/capabilities/feeds/pattern.ts';
import { seed } from '../support/seed.ts';

function matches(text: string, value: string): boolean {
  const read = readPattern(text);
  if ('faultAt' in read) throw new Error(`${text} is not a pattern.`);
  return fits(read.pattern, value);
}

test('a pattern accepts just what the same regular expression does', () => {
  const atom = fc.constantFrom('A', 'B', '1', '-', '.', '\\.', '\\d', '[A-B]', '[^A]', '[1A-]');
  const count = fc.constantFrom('', '', '?', '*', '+', '{0}', '{2}', '{1,3}', '{2,}');
  const choice = fc.array(fc.tuple(atom, count), { maxLength: 4 }).map((parts) => parts.flat().join(''));
  const pattern = fc.array(choice, { minLength: 1, maxLength: 3 }).map((choices) => choices.join('|'));
  const value = fc.string({ unit: fc.constantFrom(...'AB1.-'), maxLength: 6 });
  fc.assert(
    fc.property(pattern, value, (text, given) => matches(text, given) === new RegExp(`^(?:${text})$`).test(given)),
    { seed, numRuns: 3000 },
  );
});

test('one that would keep a backtracking engine busy for good is answered', () => {
  expect(matches(`${'A*'.repeat(99)}B`, 'A'.repeat(800))).toBe(false);
  expect(matches(`${'A*'.repeat(99)}B`, `${'A'.repeat(799)}B`)).toBe(true);
});

test.each([
  ['(A+)+', 1],
  ['A**', 3],
  ['AB{3,2}', 2],
  ['[Z-A]', 1],
  ['A[B', 2],
  ['[^]', 1],
  ['A\\w', 2],
  ['A\\1', 2],
  ['^A', 1],
  ['A{1000}', 2],
])('%s is refused at character %i', (text, faultAt) => {
  expect(readPattern(text)).toEqual({ faultAt });
});
