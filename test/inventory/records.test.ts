import { beforeAll, expect, test } from 'vitest';
import { findComparisons, readWarehouseRecord } from '../../activities/capabilities/supplies/read-stock.ts';
import { discardRecord, resubmitRecord } from '../../activities/capabilities/supplies/take-records.ts';
import { activeUser } from '../../activities/engine/access/tokens.ts';
import { lookupsOf } from '../../activities/engine/context.ts';
import { addDays } from '../../domain/engine/calendar.ts';
import { activitiesOn, refusalCodes } from '../support/activities.ts';
import { importFile } from '../support/imports.ts';
import { addStores, storesOn } from '../support/inventory.ts';
import { expectSoundBooks, useStore } from '../support/site.ts';

const store = useStore();
let [stores, keeper, today] = [];

beforeAll(async () => {
  await addStores(store.context);
  stores = storesOn(store.context);
  keeper = await activeUser(store.context, 'keeper');
  ({ today } = await lookupsOf(store.context));
});

const causesOf = ({ problems }) => problems.map(({ code, field }) => `${code} ${field}`);
const onHand = async (item) => (await stores.shelves(item)).map(({ warehouse, onHand }) => `${warehouse} ${onHand}`);

async function stocked() {
  const item = await stores.newItem();
  await stores.buy(item, 50, '10.00');
  return { item, documentNumber: `D-${item}` };
}

test('a file is taken record by record, and one that overlaps it adds only what is new', async () => {
  const header =
    'Transaction,RIC From,Document Number,Stock Number,Qty,Unit Price,Assigned ID,Fund Code,Item Description';
  const rows = [
    '832N,MAIN,,0042,,,,,Tape',
    '527R (D4),MAIN,r1,0042,1010,4.00,A,,',
    '527R,MAIN,R2,0042,10,99.00,E,,',
    '867I,MAIN,I1,0043,1,,,CH,',
  ];
  const first = await importFile(store, 'warehouse-records', [header, ...rows].join('\n'));
  expect(first).toMatchObject({
    ok: true,
    effects: ['3 records taken', '1 record in suspense'],
    problems: [{ row: 5, column: 'Stock Number', code: 'unknown_code', severity: 'warning' }],
  });
  const more = ['Receipt,main,R1,0042,1010,$4,a,,', ...rows, 'issue,MAIN,I2,0042,20,,,CH,'];
  expect((await importFile(store, 'warehouse-records', [header, ...more].join('\n'))).effects).toEqual([
    '1 record taken',
    '5 records already known',
  ]);
  expect(await stores.shelves('0042')).toMatchObject([{ name: 'Tape', onHand: 1000, unitCost: '4.00' }]);
});

test('a record is taken once when it is sent twice at the same time, and waits if it is sent again changed', async () => {
  const issue = { ...(await stocked()), type: 'issue', quantity: 5, fundCode: 'CH' };
  const both = await Promise.all([stores.send(issue), stores.send(issue)]);
  expect(both.map(([{ isRepeat }]) => isRepeat).sort()).toEqual([false, true]);
  expect((await stores.send({ ...issue, quantity: 6 })).map(causesOf)).toEqual([['record_differs documentNumber']]);
  expect(await onHand(issue.item)).toEqual(['MAIN 45']);
});

test('a bad record waits with its causes, is corrected, and is known afterwards either way', async () => {
  const good = { ...(await stocked()), type: 'issue', quantity: 5, fundCode: 'CH' };
  const bad = { ...good, quantity: 'five', condition: 'Z', fundCode: 'HC' };
  const [{ id, ...waiting }] = await stores.send(bad);
  expect(causesOf(waiting)).toEqual(['invalid quantity', 'unknown_code condition']);
  const resubmit = (input) => resubmitRecord(store.context, keeper, id, input);
  expect(causesOf(await resubmit({ quantity: 5, condition: '' }))).toEqual(['unknown_code fundCode']);
  expect(await refusalCodes(resubmit({ revision: 1 }))).toEqual(['stale_revision']);
  expect(await refusalCodes(resubmit({ warehouse: 'ANNEX' }))).toEqual(['outside_departments']);
  expect(await resubmit({ fundCode: 'CH' })).toMatchObject({ status: 'taken', sent: { quantity: 'five' } });
  expect(await refusalCodes(resubmit({}))).toEqual(['record_taken']);
  expect(await stores.send(bad, good)).toMatchObject(Array(2).fill({ id, isRepeat: true }));
  expect((await readWarehouseRecord(store.context, keeper, id)).history).toHaveLength(2);
  expect(await onHand(good.item)).toEqual(['MAIN 45']);
});

test('a discarded record stays discarded when it comes again', async () => {
  const stray = { type: 'acknowledgement', documentNumber: 'NEVER-SENT', quantity: 1 };
  const [waiting] = await stores.send(stray);
  expect(causesOf(waiting)).toEqual(['record_unmatched documentNumber']);
  await discardRecord(store.context, keeper, waiting.id, { comment: 'Not ours' });
  expect(await stores.send(stray)).toMatchObject([{ status: 'discarded', isRepeat: true }]);
});

test('an issue and its shipment notice move the stock once, and acknowledgements close it', async () => {
  const sent = { ...(await stocked()), quantity: 5, fundCode: 'CH' };
  const { documentNumber } = sent;
  const [shipped, issued, ...acknowledged] = await stores.send(
    { ...sent, type: '945A' },
    { ...sent, type: '867I' },
    ...['A', 'B', 'C'].map((suffix) => ({ type: '527R (TH)', documentNumber, suffix, quantity: 2 })),
  );
  expect(issued.transaction).toBe(shipped.transaction);
  expect(acknowledged.map(causesOf)).toEqual([[], [], ['more_than_sent quantity']]);
  expect(await onHand(sent.item)).toEqual(['MAIN 45']);
});

test('the other warehouse’s receipt closes a transfer, a receipt is reversed, and an issue is returned', async () => {
  const units = { ...(await stocked()), quantity: 5 };
  const bought = { ...units, type: 'receipt', documentNumber: 'B-1', unitCost: '70.00' };
  const taken = await stores.send(
    { ...units, type: 'shipment', to: 'ANNEX' },
    { ...units, type: 'receipt', warehouse: 'ANNEX' },
    ...[bought, { ...bought, reason: 'reversal' }],
    { ...units, type: 'issue', documentNumber: 'I-9', fundCode: 'PHYS-OPS' },
    { ...units, type: 'adjustment', documentNumber: 'I-9', reason: 'return', quantity: 2 },
  );
  expect(taken.flatMap(causesOf)).toEqual([]);
  expect((await stores.shelves(units.item)).map(({ value }) => value)).toEqual(['50.00', '420.00']);
});

test('a transfer that is reported after its receipt waits, and is not counted twice', async () => {
  const units = { ...(await stocked()), quantity: 5 };
  const taken = await stores.send(
    { ...units, type: 'receipt', warehouse: 'ANNEX', assignedId: 'K' },
    { ...units, type: 'shipment', to: 'ANNEX' },
  );
  expect(taken.map(causesOf)).toEqual([[], ['record_differs documentNumber']]);
});

test('an adjustment above the limit goes for approval in its sender’s name', async () => {
  const loss = { ...(await stocked()), type: '947I', quantity: 11, reason: 'Loss' };
  const [{ documentId }] = await storesOn(store.context, 'keeper').send(loss);
  expect(await stores.shelves(loss.item)).toMatchObject([{ onHand: 50, available: 39 }]);
  expect(await activitiesOn(store.context).approveAndPost({ id: documentId })).toMatchObject({
    status: 'posted',
    preparer: 'keeper',
  });
  expect(await onHand(loss.item)).toEqual(['MAIN 39']);
});

test('a storekeeper sends nothing for another’s warehouse, and does not change the catalogue', async () => {
  const own = storesOn(store.context, 'keeper');
  expect(await refusalCodes(own.send({ type: 'count', warehouse: 'ANNEX' }))).toEqual(['outside_departments']);
  expect(await refusalCodes(own.send({ type: 'count', colour: 'red' }))).toEqual(['unknown_field']);
  expect((await own.send({ type: 'catalogue', item: 'X', description: 'X' })).map(causesOf)).toEqual([
    ['not_permitted null'],
  ]);
});

test('daily figures are compared with ours as of their day, and agree once suspense is cleared', async () => {
  const [item, date] = [await stores.newItem(), addDays(today, -1)];
  const [, bad] = await stores.send(
    { date, item, type: 'receipt', documentNumber: 'Y-1', quantity: 10, unitCost: '1.00' },
    { date, item, type: 'issue', documentNumber: 'Y-2', quantity: 3 },
    { date, item, type: 'balance', quantity: 8 },
    { date, item, type: 'balance', quantity: 7 },
    { date, type: 'count', quantity: 2 },
  );
  await stores.issue(item, 1);
  const compared = async (differs) =>
    (await findComparisons(store.context, keeper, { warehouse: null, date, differs }, { limit: 9 })).items;
  expect(await compared(true)).toMatchObject([
    { item: null, theirs: 2, ours: 1, suspended: 1 },
    { item, theirs: 7, ours: 10, suspended: 1 },
  ]);
  await resubmitRecord(store.context, keeper, bad.id, { fundCode: 'CH' });
  expect([(await compared(true)).length, (await compared(false)).length]).toEqual([0, 2]);
  await expectSoundBooks(store);
});
