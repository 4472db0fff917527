import { canonicalJson } from '../history/digest.ts';
import { type Problem, problem } from '../problem.ts';
import type { Lookups } from '../tables/lookups.ts';
import type { Body, DocumentType } from './document-type.ts';
import { withDerived } from './document-type.ts';

// Some fields of a line are the processing office's to set, and nobody else's.

type Line = Body['lines'][number];

const withoutOfficeFields = ({ adjustable }: DocumentType, line: Line): string =>
  canonicalJson({ ...line, ...Object.fromEntries((adjustable?.fields ?? []).map((name) => [name, null])) });

/** A preparer may leave an office's values on a line that is otherwise as it was, but may not set any. */
export function officeFieldProblems(type: DocumentType, before: Body | undefined, after: Body): Problem[] {
  const earlier = (before?.lines ?? []).map((line) => canonicalJson(line));
  return after.lines.flatMap((line, index) =>
    (type.adjustable?.fields ?? [])
      .filter((name) => line[name] !== null && !earlier.includes(canonicalJson(line)))
      .map((name) =>
        problem(
          'office_only',
          `lines.${index}.${name}`,
          `${type.line[name]?.label} is for the processing office to set.`,
          'Clear it.',
        ),
      ),
  );
}

/** What an office for the given members has changed beyond what it may. */
export function adjustmentProblems(
  type: DocumentType,
  before: Body,
  after: Body,
  lookups: Lookups,
  members: readonly string[],
): Problem[] {
  const fixedPart = (body: Body) =>
    canonicalJson(withDerived({ ...body, lines: body.lines.map((line) => withoutOfficeFields(type, line)) }, null));
  if (fixedPart(before) !== fixedPart(after)) {
    const labels = (type.adjustable?.fields ?? []).map((name) => type.line[name]?.label).join(' and ');
    return [
      problem(
        'not_adjustable',
        null,
        `A processing office can change only a line’s ${labels}.`,
        'Return it to its preparer for anything else.',
      ),
    ];
  }
  return after.lines.flatMap((line, index) => {
    const isTheirs = members.includes(type.adjustable?.memberOf(line, lookups) ?? '');
    if (isTheirs || canonicalJson(line) === canonicalJson(before.lines[index])) return [];
    return [
      problem(
        'other_member',
        `lines.${index}`,
        `Line ${index + 1} belongs to another member.`,
        'Its own processing office can change it.',
      ),
    ];
  });
}
