import type { ImportKind } from '../../../../activities/engine/imports/import-kind.ts';
import { type Actor, can } from '../../../../domain/engine/access/actor.ts';
import { boolean, choice, type Fields, optional, requireValues, text } from '../../../../domain/engine/fields.ts';
import type { ImportOptions, ImportResult } from '../../../../domain/engine/imports/import.ts';
import { controlsOf, type Typed } from '../kit/forms.ts';

// The form that says how to read a file, to and from the options that the command line also takes.

const SWITCHES = {
  createMissing: boolean('Add missing codes', {
    hint: 'Vendors, departments, accounts and object codes that the file names.',
  }),
  submit: boolean('Submit for approval', { hint: 'Otherwise they are left as drafts.' }),
  skipInvalid: boolean('Leave out rows with errors', { hint: 'Otherwise one bad row stops the whole file.' }),
};

const READING = {
  dateOrder: optional(choice('Date order', { mdy: 'Month first: 07/31/2026', dmy: 'Day first: 31/07/2026' })),
  decimalMark: optional(choice('Decimal mark', { '.': 'Point: 1,250.00', ',': 'Comma: 1.250,00' })),
  encoding: optional(text('Encoding', 40, { hint: 'Such as windows-1250, if letters look wrong.' })),
};

const MOST_FILTERS = 6;

const switchesOf = (actor: Actor, kind: ImportKind): Fields =>
  Object.fromEntries(
    kind.offers
      .filter((name) => name !== 'createMissing' || can(actor, 'imports.add-codes'))
      .map((name) => [name, SWITCHES[name]]),
  );

export function optionsFormOf(actor: Actor, kind: ImportKind, options: ImportOptions, result: ImportResult) {
  const filters = Object.entries(options.where ?? {});
  const isTable = !kind.format || result.headers.length > 0;
  const fields = Object.entries(kind.fields).filter(([name]) => isTable || kind.settable?.includes(name));
  const used = [...Object.values(result.mapping), ...filters.map(([header]) => header)];
  return {
    isTable,
    unread: kind.format ? [] : result.headers.filter((header) => header && !used.includes(header)),
    switches: controlsOf(switchesOf(actor, kind), options),
    reading: controlsOf(isTable ? READING : { encoding: READING.encoding }, options),
    columns: fields.map(([name, field]) => {
      const header = result.mapping[name] ?? '';
      return {
        name,
        field,
        header,
        fixed: options.set?.[name] ?? '',
        sample: result.samples[0]?.[result.headers.indexOf(header)] ?? '',
      };
    }),
    filters: [...filters, ['', '']].slice(0, MOST_FILTERS),
  };
}

/** A message names the command's option in brackets, where the page has a control. A value to set is worth keeping. */
export const withoutFlags = (message: string): string => message.replace(/ \(--(?!set \w+=[a-z])[^()]*\)/g, '');

const withoutBlanks = <Value>(values: Record<string, Value>) =>
  Object.fromEntries(Object.entries(values).filter(([, value]) => value));

export function optionsOf(kind: ImportKind, typed: Typed, last: ImportResult | null): ImportOptions {
  const names = Object.keys(kind.fields);
  const set = withoutBlanks(Object.fromEntries(names.map((name) => [name, typed[`set.${name}`]?.trim() ?? ''])));
  const filters = Array.from({ length: MOST_FILTERS }, (_, index) => [
    typed[`where.${index}.header`],
    typed[`where.${index}.value`]?.trim(),
  ]);
  // Another sheet, or a file that could not be read before, has other headers: guess them afresh.
  const sameHeaders = last !== null && last.headers.length > 0 && (typed.sheet ?? last.sheet) === last.sheet;
  const chosen = Object.fromEntries(Object.keys({ ...SWITCHES, ...READING }).map((name) => [name, typed[name]]));
  return {
    ...withoutBlanks({ ...requireValues({ ...SWITCHES, ...READING }, chosen), sheet: typed.sheet }),
    set,
    map: sameHeaders
      ? Object.fromEntries(names.filter((name) => !set[name]).map((name) => [name, typed[`map.${name}`] ?? '']))
      : {},
    where: sameHeaders ? Object.fromEntries(filters.filter(([header, value]) => header && value)) : {},
  };
}

/** What the options come to once guesses are filled in, for telling whether a preview still holds. */
export function settled(
  { map: _map, sheet, set = {}, where = {}, ...rest }: ImportOptions,
  mapping: Readonly<Record<string, string>>,
  usedSheet: string | null,
) {
  return { ...withoutBlanks(rest), set, where, sheet: sheet ?? usedSheet, map: withoutBlanks(mapping) };
}
