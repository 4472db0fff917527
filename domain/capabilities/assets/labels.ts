import { integer, optional, reference, text } from '../../engine/fields.ts';

export const LABELS_PER_SHEET = 30;
export const MAX_LABELS = 100 * LABELS_PER_SHEET;

export const LABEL_FIELDS = {
  department: optional(reference('Department', 'departments', { hint: 'For all of its active assets.' })),
  tags: optional(text('Tags', 4000, { hint: 'Or only these, separated by commas, spaces or lines.' })),
  start: optional(
    integer('Start at label', 1, LABELS_PER_SHEET, { hint: 'For a part-used sheet. Count across, then down.' }),
  ),
  part: optional(
    integer('Part', 1, 1000, { hint: `For a department with more than ${MAX_LABELS.toLocaleString('en-US')} assets.` }),
  ),
};

export const tagsIn = (list: string): string[] => list.split(/[\s,;]+/).filter(Boolean);

export interface Label {
  readonly tag: string;
  readonly description: string;
}

export interface LabelSheets {
  readonly institution: string;
  /** The first place to print on, from 1. */
  readonly start: number;
  readonly labels: readonly Label[];
}
