import { type FieldReference, type Fields, referencesIn, type Values } from '../fields.ts';
import { type Problem, problem } from '../problem.ts';
import { tableNamed } from '../vocabulary.ts';
import type { Lookups } from './lookups.ts';
import type { ReferenceTable } from './reference-table.ts';
import type { Row } from './row.ts';
import { datesOverlap, labelOf } from './row.ts';

export function unknownReferences(lookups: Lookups, references: readonly FieldReference[]): Problem[] {
  return references
    .filter((reference) => !lookups.lookUp(reference))
    .map(({ table, code, field }) =>
      problem(
        'unknown_code',
        field,
        `There is no ${tableNamed(lookups.vocabulary, table).noun} "${code}".`,
        'Choose one from the list.',
      ),
    );
}

/** The whole row that some entered values make. */
export function completeRow(table: ReferenceTable, entered: Values<Fields>, lookups: Lookups): Row {
  const common = { code: '', name: '', effectiveFrom: null, effectiveTo: null, frozen: false, revision: 1 };
  return { ...common, ...entered, ...table.derive?.(entered, lookups) } as Row;
}

function clashProblems(table: ReferenceTable, row: Row, lookups: Lookups): Problem[] {
  const { uniqueBy = [] } = table;
  if (uniqueBy.length === 0 || uniqueBy.some((name) => row[name] === null)) return [];
  const rival = lookups
    .all(table)
    .filter((other) => other.code !== row.code && datesOverlap(other, row))
    .find((other) => uniqueBy.every((name) => other[name] === row[name]));
  if (!rival) return [];
  const message = `${labelOf(rival)} already serves the same purpose.`;
  return [
    problem('clash', uniqueBy[0] ?? null, message, `Change that ${table.noun}, or end it before this one starts.`),
  ];
}

/** A row may outlast its parent, but one that is never in effect with it could never be used. */
function parentProblems(table: ReferenceTable, row: Row, lookups: Lookups): Problem[] {
  const parent =
    table.fields.parent?.table === table.name ? lookups.find(table, row.parent as string | null) : undefined;
  if (!parent || datesOverlap(parent, row)) return [];
  const message = `${labelOf(parent)} is not in effect on any day that this ${table.noun} is.`;
  return [problem('outside_parent', 'parent', message, 'Correct the dates, or choose another parent.')];
}

export function rowProblems(table: ReferenceTable, row: Row, lookups: Lookups): Problem[] {
  const { effectiveFrom, effectiveTo } = row;
  const backwards = effectiveFrom !== null && effectiveTo !== null && effectiveTo < effectiveFrom;
  const unknown = unknownReferences(lookups, referencesIn(table.fields, row));
  return [
    ...(backwards ? [problem('dates_reversed', 'effectiveTo', 'It ends before it starts.', 'Correct a date.')] : []),
    ...clashProblems(table, row, lookups),
    ...parentProblems(table, row, lookups),
    ...(unknown.length > 0 ? unknown : (table.rules?.(row, lookups) ?? [])),
  ];
}

export type Changes = Record<string, { readonly from: unknown; readonly to: unknown }>;

/** With no `before`, every value that was filled in. */
export function changesBetween({ fields }: { fields: Fields }, before: object = {}, after: object = {}): Changes {
  const valueIn = (values: object, name: string): unknown => Reflect.get(values, name) ?? fields[name]?.blank;
  return Object.fromEntries(
    Object.keys(fields)
      .map((name) => [name, { from: valueIn(before, name), to: valueIn(after, name) }] as const)
      .filter(([, { from, to }]) => from !== to),
  );
}

/** The fields of a row as a person would enter them. */
export const enteredValues = (table: ReferenceTable, row: Row): Record<string, unknown> =>
  Object.fromEntries(Object.keys(table.fields).map((name) => [name, row[name]]));
