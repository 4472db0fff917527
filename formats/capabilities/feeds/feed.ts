import assert from 'node:assert';
import { stringify } from 'csv-stringify/sync';
import type { ControlTotals } from '../../../domain/capabilities/feeds/run.ts';
import { type FeedField, isFigure } from '../../../domain/capabilities/feeds/tables.ts';
import type { CalendarDate } from '../../../domain/engine/calendar.ts';
import { MAX_CODE_LENGTH } from '../../../domain/engine/fields.ts';
import { guardFormula } from '../../../domain/engine/formula-guard.ts';
import type { Profile } from '../../../domain/engine/ledger/feed-profiles.ts';

export interface FeedFile {
  readonly profile: Profile;
  readonly fields: readonly FeedField[];
  /** Counts the profile's files from 1, so that the receiver can tell if one is missing. */
  readonly number: number;
  readonly through: CalendarDate;
  /** Each value has been checked against its field. */
  readonly records: readonly (readonly string[])[];
  readonly control: ControlTotals;
}

const EXTENSIONS = { csv: 'csv', json: 'json', fixed: 'txt' } as const;

export const feedFileName = ({ profile, number, through }: FeedFile): string =>
  `${profile.code}-${String(number).padStart(6, '0')}-${through}.${EXTENSIONS[profile.layout]}`;

function csvOf({ profile, fields, number, through, records, control }: FeedFile): string {
  const rows = [
    ['H', ...fields.map(({ name }) => guardFormula(name))],
    ...records.map((values) => ['D', ...values]),
    ['T', profile.code, number, through, control.records, control.debits, control.credits],
  ];
  return stringify(rows, { record_delimiter: 'windows', quoted_match: /[\r\n;\t]/ });
}

/** A record to a line, so that the file can be read and compared by eye. */
function jsonOf({ profile, fields, number, through, records, control }: FeedFile): string {
  const recordOf = (values: readonly string[]) =>
    `{${fields.map(({ name }, index) => `${JSON.stringify(name)}:${JSON.stringify(values[index] || null)}`).join(',')}}`;
  const { debits, credits } = control;
  const trailer = { profile: profile.code, number, through, records: control.records, debits, credits };
  return `{"records":[\n${records.map(recordOf).join(',\n')}\n],"control":${JSON.stringify(trailer)}}\n`;
}

function column(value: string, width: number, isNumber: boolean): string {
  assert(value.length <= width && /^[ -~]*$/.test(value), 'A value does not fit its columns.');
  if (!isNumber) return value.padEnd(width);
  return value.startsWith('-') ? `-${value.slice(1).padStart(width - 1, '0')}` : value.padStart(width, '0');
}

function fixedWidthOf({ profile, fields, number, through, records, control }: FeedFile): string {
  const details = records.map((values) => [
    'D',
    ...fields.map((field, index) => column(values[index] ?? '', field.length, isFigure(field))),
  ]);
  const trailer = [
    'T',
    column(profile.code, MAX_CODE_LENGTH, false),
    column(String(number), 6, true),
    through,
    column(String(control.records), 10, true),
    column(control.debits, 21, true),
    column(control.credits, 21, true),
  ];
  const width = Math.max(
    trailer.join('').length,
    fields.reduce((total, { length }) => total + length, 1),
  );
  return [...details, trailer].map((parts) => `${parts.join('').padEnd(width)}\r\n`).join('');
}

const WRITERS = { csv: csvOf, json: jsonOf, fixed: fixedWidthOf };

export const writeFeed = (file: FeedFile): string => WRITERS[file.profile.layout](file);
