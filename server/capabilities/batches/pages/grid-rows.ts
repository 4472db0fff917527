import type { Context } from '../../../../activities/engine/context.ts';
import { BATCH_LINE_FIELDS } from '../../../../domain/capabilities/batches/batch.ts';
import type { Corrections } from '../../../../domain/capabilities/batches/corrections.ts';
import type { ListedLine } from '../../../../domain/capabilities/batches/inquiry.ts';
import { invalid, type Problem } from '../../../../domain/engine/problem.ts';
import { counted } from '../../../../domain/engine/words.ts';
import { controlsOf, inputOf, type Typed } from '../../../engine/pages/kit/forms.ts';
import { rulePath } from './places.ts';

// The rows of the keying grid, to and from the form that carries them.

export const MOST_ROWS = 500;

const { code, account, revenueObject, expenseObject, document, description, amount, reverse, ...RARE_FIELDS } =
  BATCH_LINE_FIELDS;

/** In the order of keying, which ends with the amount. */
const MAIN_FIELDS = {
  code: { ...code, label: 'Code' },
  account,
  revenueObject,
  expenseObject,
  document,
  description,
  amount,
  reverse,
};

export interface GridRow {
  /** Of the stored line, or null for a new one. */
  readonly number: number | null;
  readonly values: object;
  readonly removed: boolean;
  readonly problems: readonly Problem[];
}

export const BLANK_ROW: GridRow = { number: null, values: {}, removed: false, problems: [] };

export const rowOfLine = (line: ListedLine): GridRow => ({
  number: line.number,
  values: line,
  removed: false,
  problems: line.problems ?? [],
});

/** Every row that is stored or has anything in it, with names turned into codes. */
export async function rowsSent(context: Context, typed: Typed): Promise<GridRow[]> {
  const prefixes = Object.keys(typed).flatMap((name) => /^(lines\.\d+\.)amount$/.exec(name)?.[1] ?? []);
  if (prefixes.length > MOST_ROWS)
    throw invalid('too_many_lines', null, `The grid takes ${counted(MOST_ROWS, 'line')} at once.`, 'Import a file.');
  // Each distinct text is looked up once, however many rows have it.
  const known = new Map<string, string | undefined>();
  const rows: GridRow[] = [];
  for (const prefix of prefixes) {
    const values: Record<string, string | undefined> = {};
    for (const [name, field] of Object.entries(BATCH_LINE_FIELDS)) {
      const key = `${name} ${typed[prefix + name] ?? ''}`;
      if (!known.has(key)) known.set(key, (await inputOf(context, { [name]: field }, typed, prefix))[name]);
      values[name] = known.get(key);
    }
    const number = /^\d{1,9}$/.test(typed[`${prefix}number`] ?? '') ? Number(typed[`${prefix}number`]) : null;
    const removed = Boolean(typed[`${prefix}remove`]);
    if (number !== null || (!removed && Object.values(values).some((value) => value?.trim())))
      rows.push({ number, values, removed, problems: [] });
  }
  return rows;
}

const partsOf = (rows: readonly GridRow[]) => ({
  change: rows.filter(({ number, removed }) => number !== null && !removed),
  add: rows.filter(({ number }) => number === null),
});

export function correctionsOf(rows: readonly GridRow[]): Corrections {
  const { change, add } = partsOf(rows);
  return {
    change: change.map(({ number, values }) => ({ ...values, number: number ?? 0 })),
    remove: rows.flatMap(({ number, removed }) => (removed && number !== null ? number : [])),
    add: add.map(({ values }) => values),
  };
}

/** Puts each problem of a refused correction on its row. `summary` has them all, each leading to its field. */
export function withProblems(rows: readonly GridRow[], problems: readonly Problem[]) {
  const parts = partsOf(rows);
  const placed = problems.map((found) => {
    const [, part, index, field = null] = /^(change|add)\.(\d+)\.(\w+)$/.exec(found.field ?? '') ?? [];
    return { row: part ? parts[part as keyof typeof parts][Number(index)] : undefined, problem: { ...found, field } };
  });
  return {
    rows: rows.map((row) => ({ ...row, problems: placed.filter((one) => one.row === row).map((one) => one.problem) })),
    summary: placed.map(({ row, problem }) => ({
      text: `${row ? `${labelOf(row, rows.indexOf(row))}: ` : ''}${problem.message} ${problem.remedy}`,
      href: row ? `#field-lines-${rows.indexOf(row)}-${problem.field}` : null,
    })),
  };
}

const labelOf = ({ number }: GridRow, index: number): string =>
  number === null ? `Row ${index + 1}` : `Line ${number}`;

export function shownRow(row: GridRow, index: number) {
  const prefix = `lines.${index}.`;
  const problems = row.problems.map((found) => ({ ...found, field: prefix + found.field }));
  return {
    prefix,
    number: row.number,
    removed: row.removed,
    label: labelOf(row, index),
    main: controlsOf(MAIN_FIELDS, row.values, problems, undefined, prefix),
    rare: controlsOf(RARE_FIELDS, row.values, problems, undefined, prefix),
    causes: row.problems.map((found) => ({ ...found, rule: rulePath(found.code) })),
  };
}
