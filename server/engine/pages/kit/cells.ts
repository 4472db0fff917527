import { masked } from '../../../../domain/engine/access/secrets.ts';
import { formatDate } from '../../../../domain/engine/calendar.ts';
import { ANY, type Field } from '../../../../domain/engine/fields.ts';
import { formatAmount } from '../../../../domain/engine/money.ts';
import type { GridColumn } from '../../../../domain/engine/reports/grid.ts';
import type { Lookups } from '../../../../domain/engine/tables/lookups.ts';
import { rowPath } from './paths.ts';

export type Tone = 'neutral' | 'info' | 'good' | 'caution' | 'bad';

/** One value in a table or a summary. */
export interface Cell {
  /** As stored, and as downloaded. The column's type decides how it is shown. */
  readonly value: string | null;
  readonly link?: string | undefined;
  /** A quieter second line. */
  readonly note?: string | null | undefined;
  /** Shows the value as a tag. */
  readonly tone?: Tone | undefined;
  /** A tag beside the value. */
  readonly flag?: { readonly text: string; readonly tone: Tone } | undefined;
}

export interface ShownCell extends Cell {
  readonly text: string;
}

export function shown(type: GridColumn['type'], cell: Cell): ShownCell {
  const { value } = cell;
  if (value === null) return { ...cell, text: '' };
  return { ...cell, text: type === 'amount' ? formatAmount(value) : type === 'date' ? formatDate(value) : value };
}

export const columnTypeOf = ({ kind }: Field): GridColumn['type'] =>
  kind === 'amount' || kind === 'date' ? kind : 'text';

/** A field's value in plain words. `linked` says whether the reader may open a table. */
export function cellOf(
  field: Field,
  value: unknown,
  lookups: Lookups,
  linked: (table: string) => boolean = () => false,
): Cell {
  if (field.kind === 'boolean') return { value: value ? 'Yes' : 'No' };
  if (value === null || value === undefined) return { value: null };
  const text = String(value);
  const { table, register, secret } = field;
  if (secret) return { value: masked(text) };
  if (register) return { value: text, link: `/${register}/${encodeURIComponent(text)}` };
  if (!table) return { value: field.choices?.[text] ?? text };
  if (field.wildcard && text === ANY) return { value: 'Any' };
  const name = lookups.lookUp({ table, code: text })?.name ?? text;
  const link = table === 'accounts' ? `/accounts/${encodeURIComponent(text)}` : rowPath(table, text);
  return { value: name, note: name === text ? null : text, link: linked(table) ? link : undefined };
}

export const shownField = (...[field, ...rest]: Parameters<typeof cellOf>): ShownCell =>
  shown(columnTypeOf(field), cellOf(field, ...rest));
