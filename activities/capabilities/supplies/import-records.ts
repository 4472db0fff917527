import {
  MAX_RECORDS,
  RECORD_FIELDS,
  SENT_FIELDS,
  type Sent,
  tidied,
} from '../../../domain/capabilities/supplies/records.ts';
import { amount, type Fields, optional, referencesIn, text } from '../../../domain/engine/fields.ts';
import { tableNamed } from '../../../domain/engine/vocabulary.ts';
import type { ImportRun } from '../../engine/imports/import-kind.ts';
import { allRows, defineImport } from '../../engine/imports/import-kind.ts';
import { beginIntake, type Received, takeRecord } from './take-records.ts';

const { type, warehouse, date, expiresOn, quantity, unitCost, cost } = RECORD_FIELDS;

/** Dates and numbers are read as the file as a whole writes them. The rest is judged record by record. */
const FIELDS: Fields = {
  ...SENT_FIELDS,
  type: text(type.label, 200, {
    aliases: type.aliases ?? [],
    hint: `One of: ${Object.keys(type.choices ?? {}).join(', ')}.`,
  }),
  warehouse: text(warehouse.label, 200, { aliases: warehouse.aliases ?? [] }),
  quantity: optional(amount(quantity.label, { aliases: quantity.aliases ?? [], untotalled: true })),
  date,
  expiresOn,
  unitCost,
  cost,
};

/** A file may give a code in any case, or a name in its place. What matches no one row is left as it is. */
async function withCodes({ tx, codes }: ImportRun, sent: Sent): Promise<Sent> {
  const coded = { ...sent };
  for (const { table, code, field } of referencesIn(RECORD_FIELDS, sent)) {
    const [match, another] = (await codes.indexOf(tableNamed(tx.catalog, table))).matches(code);
    if (match && !another) coded[field] = match.code;
  }
  return coded;
}

export const warehouseImport = defineImport({
  name: 'warehouse-records',
  title: 'Warehouse records',
  description:
    'What a warehouse system received, issued and adjusted. Files may overlap, and a bad record waits in suspense.',
  permission: 'inventory.keep',
  fields: FIELDS,
  offers: ['skipInvalid'],
  maxRows: MAX_RECORDS,

  async load(run) {
    const { tx, actor, tally, importId } = run;
    const rows = [];
    for (const { row, values } of (await allRows(run)).filter(({ sound }) => sound))
      rows.push({ row, sent: await withCodes(run, tidied(values)) });
    await beginIntake(
      tx,
      rows.map(({ sent }) => sent),
    );
    const received: Received[] = [];
    for (const { row, sent } of rows) {
      const one = await tally.attempt(row, () => takeRecord(tx, actor, sent, importId));
      if (!one) continue;
      received.push(one);
      tally.loaded(1, one.isRepeat ? 0 : 1);
      const causes = one.isRepeat ? [] : one.problems;
      tally.report(
        row,
        causes.map((cause) => ({ ...cause, severity: 'warning', remedy: 'It waits in suspense.' })),
      );
    }
    const added = received.filter(({ isRepeat }) => !isRepeat);
    tally.effect(added.filter(({ status }) => status === 'taken').length, 'record taken', 'records taken');
    tally.effect(
      added.filter(({ documentId }) => documentId).length,
      'adjustment sent for approval',
      'adjustments sent for approval',
    );
    tally.effect(
      added.filter(({ status }) => status === 'suspended').length,
      'record in suspense',
      'records in suspense',
    );
    tally.effect(received.length - added.length, 'record already known', 'records already known');
  },
});
