import { code, type Field, integer, optional } from '../../fields.ts';
import type { GridColumn, GridRow } from '../../reports/grid.ts';
import type { Vocabulary } from '../../vocabulary.ts';
import { MAX_STEPS, type PathDefinition, pathFieldsOf, STEP_FIELDS } from './path.ts';

const orAny = (field: Field<string>) => optional({ ...field, hint: 'If blank, any.' });

/** A path in a spreadsheet: one row a step, with the path's own columns repeated. */
export function pathRowFieldsOf(vocabulary: Vocabulary) {
  const settings = pathFieldsOf(vocabulary);
  return {
    code: code('Code', { aliases: ['path', 'path code'] }),
    ...settings,
    documentType: orAny(settings.documentType),
    member: orAny(settings.member),
    department: orAny(settings.department),
    step: optional(integer('Step', 1, MAX_STEPS, { hint: 'If blank, steps are in the order of the rows.' })),
    ...STEP_FIELDS,
    minimumAmount: { ...STEP_FIELDS.minimumAmount, untotalled: true },
    belowAmount: { ...STEP_FIELDS.belowAmount, untotalled: true },
    desk: optional({ ...STEP_FIELDS.desk, hint: 'Only a retired path may have none.' }),
  };
}

export const pathColumnsOf = (vocabulary: Vocabulary): GridColumn[] =>
  Object.entries(pathRowFieldsOf(vocabulary)).map(([name, { label, kind }]) => {
    return { name, label, type: kind === 'amount' || kind === 'integer' ? kind : 'text' };
  });

function textOf({ choices }: Field, value: unknown): string | null {
  if (typeof value === 'boolean') return value ? 'Yes' : 'No';
  return value === null || value === undefined ? null : (choices?.[String(value)] ?? String(value));
}

/** A retired path may have no steps, and still gets a row. */
export function rowsOfPath(
  vocabulary: Vocabulary,
  pathCode: string,
  { steps, ...settings }: PathDefinition,
): GridRow[] {
  const fields = Object.entries(pathRowFieldsOf(vocabulary));
  const numbered = steps.length > 0 ? steps.map((step, index) => ({ ...step, step: index + 1 })) : [{}];
  return numbered.map((step) => {
    const values: Record<string, unknown> = { code: pathCode, ...settings, ...step };
    const cells = fields.map(([name, field]) => [name, textOf(field, values[name])]);
    return { cells: Object.fromEntries(cells) };
  });
}
