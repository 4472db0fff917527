import { mayRead } from '../../../../activities/engine/tables/read-rows.ts';
import { type Actor, covers, scopeOf } from '../../../../domain/engine/access/actor.ts';
import type { Document } from '../../../../domain/engine/documents/document.ts';
import type { DocumentType } from '../../../../domain/engine/documents/document-type.ts';
import { amountOfLine, isPriced } from '../../../../domain/engine/documents/line-amounts.ts';
import type { Field, Fields } from '../../../../domain/engine/fields.ts';
import { codingOf } from '../../../../domain/engine/ledger/coding.ts';
import { accounts } from '../../../../domain/engine/ledger/tables.ts';
import type { Lookups } from '../../../../domain/engine/tables/lookups.ts';
import { tableNamed } from '../../../../domain/engine/vocabulary.ts';
import { columnTypeOf, shown, shownField } from '../kit/cells.ts';

type Values = Readonly<Record<string, unknown>>;

export const mayOpenAccount = (actor: Actor, lookups: Lookups, code: string): boolean =>
  covers(scopeOf(actor, 'ledger.read'), codingOf(lookups, code).department);

/** A code by its name, linked where the reader may follow. */
const cellFor = (actor: Actor, lookups: Lookups, field: Field, value: unknown) =>
  shownField(field, value, lookups, (table) =>
    table === accounts.name
      ? mayOpenAccount(actor, lookups, String(value))
      : mayRead(actor, tableNamed(lookups.vocabulary, table)),
  );

/** A body that was saved before a field was declared lacks it altogether. */
const isFilled = (value: unknown): boolean => value !== undefined && value !== null && value !== false;

export const detailsOf = (actor: Actor, lookups: Lookups, fields: Fields, values: Values) =>
  Object.entries(fields)
    .filter(([name]) => isFilled(values[name]))
    .map(([name, field]) => ({ label: field.label, cell: cellFor(actor, lookups, field, values[name]) }));

const LAST_COLUMNS = ['debit', 'credit', 'amount'];

function linesOf(actor: Actor, lookups: Lookups, type: DocumentType, { body }: Document) {
  const used = Object.entries(type.line)
    .filter(([name]) => body.lines.some((line) => isFilled(line[name])))
    .sort(([a], [b]) => LAST_COLUMNS.indexOf(a) - LAST_COLUMNS.indexOf(b));
  const priced = isPriced(type);
  return {
    columns: [
      ...used.map(([name, field]) => ({
        name,
        label: field.label,
        type: field.kind === 'integer' ? field.kind : columnTypeOf(field),
      })),
      ...(priced ? [{ name: 'amount', label: 'Amount', type: 'amount' }] : []),
    ],
    rows: body.lines.map((line) => ({
      cells: [
        ...used.map(([name, field]) => cellFor(actor, lookups, field, line[name])),
        ...(priced ? [shown('amount', { value: amountOfLine(type, line) })] : []),
      ],
    })),
  };
}

const CHANGE_COLUMNS = Object.entries({ field: 'Field', was: 'From', becomes: 'To' }).map(([name, label]) => ({
  name,
  label,
  type: 'text',
}));

/**
 * What is asked: the header, the lines, and the fields that replace the `former` values of some record. Secrets are
 * masked, unless they are `revealed`.
 */
export function summaryViewOf(
  actor: Actor,
  lookups: Lookups,
  type: DocumentType,
  document: Document,
  former: Values,
  revealed: Values,
) {
  const values: Values = { ...document.body, ...revealed };
  const filled = Object.entries(type.header).filter(
    ([name]) => isFilled(values[name]) && values[name] !== document.title,
  );
  const replacing = filled.filter(([name]) => name in former);
  const others = filled.filter(([name]) => !(name in former));
  return {
    details: detailsOf(actor, lookups, Object.fromEntries(others), values),
    lines: linesOf(actor, lookups, type, document),
    replacements: {
      columns: CHANGE_COLUMNS,
      rows: replacing.map(([name, field]) => ({
        cells: [
          shown('text', { value: field.label }),
          isFilled(former[name]) ? cellFor(actor, lookups, field, former[name]) : shown('text', { value: 'Nothing' }),
          cellFor(actor, lookups, field, values[name]),
        ],
      })),
    },
    hasMasks: filled.some(([name, { secret }]) => secret && !(name in revealed)),
  };
}
