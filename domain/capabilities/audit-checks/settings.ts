import { type Field, integer, optional } from '../../engine/fields.ts';

/** A window or a threshold. The report can be run with another, and approvers' flags use the usual one. */
export interface Setting {
  readonly field: Field<number | null>;
  readonly usual: number;
}

export const setting = (label: string, usual: number, [least, most]: readonly [number, number]): Setting => ({
  field: optional(integer(label, least, most, { hint: `${usual}.`, rare: true })),
  usual,
});

export const fieldsOfSettings = (settings: Readonly<Record<string, Setting>>) =>
  Object.fromEntries(Object.entries(settings).map(([name, { field }]) => [name, field]));

export function valuesOfSettings(settings: Readonly<Record<string, Setting>>, given: object): Record<string, number> {
  return Object.fromEntries(
    Object.entries(settings).map(([name, { usual }]) => [name, Reflect.get(given, name) ?? usual]),
  );
}
