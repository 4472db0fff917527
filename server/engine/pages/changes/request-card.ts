import { importKindNamed } from '../../../../activities/engine/catalog.ts';
import type { ShownSum } from '../../../../domain/engine/changes/posted-sums.ts';
import type { ShownFile } from '../../../../domain/engine/changes/request.ts';
import { requestedIn } from '../../../../domain/engine/changes/request.ts';
import { isChangeRequest } from '../../../../domain/engine/documents/outline.ts';
import type { Change } from '../../../../domain/engine/history/changes.ts';
import { debitAndCredit } from '../../../../domain/engine/ledger/entry.ts';
import { money } from '../../../../domain/engine/money.ts';
import { documentTypeNamed } from '../../../../domain/engine/vocabulary.ts';
import type { DocumentParts, OpenDocument } from '../../additions.ts';
import { withoutFlags } from '../imports/options.ts';
import { recordsTableOf } from '../imports/records.ts';
import type { Column } from '../kit/lists.ts';
import { tableOf } from '../kit/lists.ts';

const COLUMNS: Column<Change>[] = [
  { name: 'field', label: 'Field', type: 'text', cell: ({ label }) => ({ value: label }) },
  { name: 'was', label: 'Before', type: 'text', cell: ({ from }) => ({ value: from || 'Nothing' }) },
  { name: 'becomes', label: 'After', type: 'text', cell: ({ to }) => ({ value: to || 'Nothing' }) },
];

/** A table of what was and what will be. A side that is blank throughout is left out. */
export const tableOfChanges = (changes: readonly Change[]) =>
  tableOf(
    COLUMNS.filter(({ name }) => name !== 'was' || changes.some(({ from }) => from)).filter(
      ({ name }) => name !== 'becomes' || changes.some(({ to }) => to),
    ),
    changes,
  );

const sideColumn = (name: 'debit' | 'credit', label: string): Column<ShownSum> => ({
  name,
  label,
  type: 'amount',
  cell: ({ amount }) => ({
    value: amount.startsWith('-') === (name === 'credit') ? debitAndCredit(amount)[name] : null,
  }),
});

const SUM_COLUMNS: Column<ShownSum>[] = [
  { name: 'place', label: 'Account', type: 'text', cell: ({ place, detail }) => ({ value: place, note: detail }) },
  { name: 'kind', label: 'Kind', type: 'text', cell: ({ kind }) => ({ value: kind }) },
  sideColumn('debit', 'Debit'),
  sideColumn('credit', 'Credit'),
];

/** How the file is read, where that is not just as it stands. */
function readingOf({ options }: ShownFile): string[] {
  const { map = {}, set = {}, where = {}, sheet, createMissing, skipInvalid, submit } = options;
  return [
    ...(sheet ? [`Only the sheet “${sheet}”`] : []),
    ...Object.entries(where).map(([header, value]) => `Only rows whose ${header} is “${value}”`),
    ...Object.entries(map).flatMap(([field, header]) => (header ? [`The ${field} is read from “${header}”`] : [])),
    ...Object.entries(set).map(([field, value]) => `Every row’s ${field} is set to “${value}”`),
    ...(createMissing ? ['Missing codes are added'] : []),
    ...(skipInvalid ? ['Rows with errors are left out'] : []),
    ...(submit ? ['Its documents are submitted'] : []),
  ];
}

/** On a change request's page: the rows before and after, and the file's preview and digest. */
export function requestParts({ context, document }: OpenDocument): DocumentParts {
  if (!isChangeRequest(documentTypeNamed(context.catalog, document.type))) return {};
  const { alterations, count, sums, sumCount, file, amount } = requestedIn(document.body);
  const data = {
    alterations: alterations.map(({ title, changes }) => ({ title, table: tableOfChanges(changes) })),
    sums: tableOf(SUM_COLUMNS, sums),
    sumCount,
    unshown: count - alterations.length,
    file: file && {
      ...file,
      reading: readingOf(file),
      // The headline of the page, which needs a word when rows of both signs make it differ from the total.
      largerSide: file.total !== null && !money(file.total).abs().equals(amount) && amount,
      problems: file.problems.map((found) => ({ ...found, message: withoutFlags(found.message) })),
      records: recordsTableOf(importKindNamed(context.catalog, file.kind), file.records),
    },
  };
  return { card: { view: 'engine/changes/request', data } };
}
