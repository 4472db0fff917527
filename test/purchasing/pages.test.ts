import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { readOrder } from '../../activities/capabilities/purchasing/inquire.ts';
import { activeUser } from '../../activities/engine/access/tokens.ts';
import { printedOrderOf } from '../../domain/capabilities/purchasing/printed-order.ts';
import { everyItemOf, outcomeOf, succeeded } from '../support/api-client.ts';
import { item, purchaseOrder } from '../support/payments.ts';
import { expectSoundBooks, useSite } from '../support/site.ts';
import { signedIn } from '../support/visitor.ts';
import { line, submit, voucher } from '../support/vouchers.ts';
import { fieldsOf, postedOn, wordsOf } from './support.ts';

const site = useSite();
const posted = postedOn(site);
afterAll(() => expectSoundBooks(site));

let clerk: Awaited<ReturnType<typeof signedIn>>;
beforeAll(async () => {
  clerk = await signedIn(site, 'clerk');
});

const orderOf = ({ number }) => succeeded(site.as('clerk').get(`/orders/${number}`));
const receive = ({ number }, quantity, key?) =>
  site.as('clerk').post(`/orders/${number}/receipts`, { lines: [{ line: 1, quantity }] }, key);
const flasks = (header = {}) => posted(purchaseOrder([item('12.50', { quantity: '10', unit: 'box' })], header));

/** Opens a next step's form, saves it as it came but for `more`, and takes it to posted. */
async function takeStep({ number }, step, more = {}) {
  const form = await clerk.get(`/orders/${number}/next/${step}`);
  const action = /id="document-form" method="post" action="([^"]+)"/.exec(form.body)?.[1] ?? '';
  const saved = await clerk.post(action, { ...fieldsOf(form), ...more });
  expect(saved.headers.location, wordsOf(saved)).toMatch(/^\/documents\//);
  return posted(await succeeded(site.as('clerk').get(String(saved.headers.location))));
}

test('each step from a requisition to a closed order is a form that is already filled in', async () => {
  const requested = await posted({
    type: 'requisition',
    description: 'Glassware',
    vendor: 'ACME',
    deliverTo: 'Dock 2',
    lines: [item('12.50', { quantity: '10' }), item('40.00', { description: 'Stand' })],
  });
  const ordered = await takeStep(requested, 'order');
  expect([ordered.total, ordered.body.deliverTo, (await orderOf(requested)).status]).toEqual([
    '165.00',
    'Dock 2',
    'closed',
  ]);
  const documentPage = await clerk.get(`/documents/${ordered.id}`);
  expect(wordsOf(documentPage)).toMatch(new RegExp(`10.00 12.50 125.00 .* Requested on ${requested.number}`));
  expect(documentPage.body).toContain(`href="/orders/${ordered.number}"`);
  expect(wordsOf(await clerk.get(`/orders/${ordered.number}`))).not.toContain('Pay an invoice');

  await succeeded(receive(ordered, '4'));
  const paid = await takeStep(ordered, 'voucher', { invoiceNumber: 'G-1', invoiceDate: '2025-01-15' });
  expect(paid.body.lines).toMatchObject([{ amount: '50.00', quantity: '4.00', orderLine: 1 }]);
  const closing = await takeStep(ordered, 'close');

  const words = wordsOf(await clerk.get(`/orders/${ordered.number}`));
  expect(words).toContain('Closed Change 1');
  expect(words).toContain('Ordered 50.00 Received 50.00 Billed 50.00 Still encumbered 0.00');
  expect(words).toMatch(
    new RegExp(
      `Requested on ${requested.number} .* ${ordered.number} .* Billed on ${paid.number} .* Changed by ${closing.number}`,
    ),
  );
  expect(wordsOf(await clerk.get(`/documents/${ordered.id}`))).toContain('recorded 4 of line 1 received on');
});

test('the rest of a part-billed contract, and of a part-ordered requisition, can be closed', async () => {
  const contract = await posted(purchaseOrder([item('1000.00')], { kind: 'contract' }));
  await posted(voucher([line('CHEM-OPS', '333.33')], { order: contract.number }));
  const requested = await posted({
    type: 'requisition',
    description: 'Flasks',
    lines: [item('9.00', { quantity: '5' })],
  });
  await posted(purchaseOrder([item('9.00', { quantity: '2' })], { requisition: requested.number, leavesOpen: true }));
  expect(fieldsOf(await clerk.get(`/orders/${requested.number}/next/order`))['lines.0.quantity']).toBe('3');
  for (const order of [contract, requested]) await takeStep(order, 'close');
  expect([await orderOf(contract), await orderOf(requested)]).toMatchObject([
    { status: 'closed', total: '333.33' },
    { status: 'closed', total: '18.00' },
  ]);
});

test('the rest of an order can be closed after it was billed above its price', async () => {
  const ordered = await flasks();
  await succeeded(receive(ordered, '4'));
  await posted(voucher([{ ...line('CHEM-OPS', '52.00'), quantity: '4' }], { order: ordered.number }));
  await takeStep(ordered, 'close');
  expect(await orderOf(ordered)).toMatchObject({ status: 'closed', billed: '52.00' });
});

test('what is routing against an order is shown, and is not offered for billing again', async () => {
  const ordered = await flasks();
  await succeeded(receive(ordered, '6'));
  const sent = await submit(site, voucher([line('CHEM-OPS', '50.00')], { order: ordered.number }));
  const words = wordsOf(await clerk.get(`/orders/${ordered.number}`));
  expect(words).toContain(`Routing against it ${sent.number}`);
  expect(words).not.toContain('Close the rest');
  expect(fieldsOf(await clerk.get(`/orders/${ordered.number}/next/voucher`))['lines.0.amount']).toBe('25.00');
});

describe('receiving', () => {
  test('points at the line that is wrong, takes the rest in one press, and takes a return', async () => {
    const ordered = await posted(purchaseOrder([item('5.00', { quantity: '3' }), item('7.00', { quantity: '2' })]));
    const path = `/orders/${ordered.number}/receive`;
    const refused = await clerk.post(path, { ...fieldsOf(await clerk.get(path)), 'lines.1.quantity': '9' });
    expect([refused.statusCode, fieldsOf(refused)['lines.1.quantity']]).toEqual([422, '9']);
    expect(wordsOf(refused)).toContain('Line 2: That makes 9 received on line 2');

    const all = { ...fieldsOf(await clerk.get(path)), intent: 'all' };
    for (const _twice of [1, 2]) expect((await clerk.post(path, all)).statusCode).toBe(303);
    await clerk.post(path, { ...fieldsOf(await clerk.get(`${path}?back=true`)), 'lines.0.quantity': '1' });
    const { lines, receipts } = await orderOf(ordered);
    expect([lines.map(({ received }) => received), receipts.length]).toEqual([['2.00', '2.00'], 2]);
  });

  test('of property leads to its preliminary assets', async () => {
    const ordered = await posted(purchaseOrder([item('6000.00', { account: 'CHEM-GIFTS', object: '8010' })]));
    const { body } = await clerk.get(`/orders/${ordered.number}/receive`);
    expect(body).toMatch(new RegExp(`/assets/-/new\\?purchaseNumber=${ordered.number}&[^"]*expectedCost=6000.00`));
    const form = await clerk.get(`/assets/-/new?purchaseNumber=${ordered.number}`);
    expect(fieldsOf(form).purchaseNumber).toBe(ordered.number);
    expect(await outcomeOf(receive(ordered, '1'))).toBe('422 assets_required');
  });

  test('through the API is done once for a key, and only by a preparer', async () => {
    const ordered = await flasks();
    for (const _twice of [1, 2]) await succeeded(receive(ordered, '2', 'slip-7'));
    const path = `/orders/${ordered.number}/receipts`;
    expect(await everyItemOf(site.as('auditor'), path)).toMatchObject([{ lines: [{ line: 1, quantity: '2.00' }] }]);
    expect(await outcomeOf(site.as('auditor').post(path, { lines: [] }))).toBe('403 not_permitted');
  });
});

test('the printed order is as it now stands, with its change number', async () => {
  const ordered = await flasks({ terms: 'Net 30.\nNo substitutes.' });
  const lines = [{ line: 1, quantity: '0' }, item('1200.00', { description: 'Hood', quantity: '1.50' })];
  await posted({ type: 'change-order', order: ordered.number, description: 'Swap', lines });
  const { order, document, lookups } = await readOrder(
    site.context,
    await activeUser(site.context, 'clerk'),
    ordered.number,
  );
  const printed = printedOrderOf(order, document, lookups);
  expect([
    printed.standing,
    printed.total,
    printed.items.rows.map((row) => row.flat().map(({ text }) => text)),
  ]).toEqual([
    'Change 1',
    '1,800.00',
    [
      ['1', 'Flasks', 'Cancelled'],
      ['2', 'Hood', '1.5', '1,200.00', '1,800.00'],
    ],
  ]);
  const { body, headers } = await site.as('clerk').get(`/orders/${ordered.number}/pdf`);
  expect(body).toMatch(/^%PDF-/);
  expect(headers.get('content-disposition')).toContain(`${ordered.number}-change-1.pdf`);
});

describe('browsing', () => {
  const orders: Record<string, { number: string }> = {};
  beforeAll(async () => {
    const header = { vendor: 'ZURICH', buyer: 'chem-clerk', reference: 'Quote 77', kind: 'contract' };
    orders.physics = await posted(
      purchaseOrder([item('77.00', { account: 'PHYS-OPS', description: 'Prism' })], header),
    );
    orders.chemistry = await flasks();
  });
  const numbersFor = async (user, query) =>
    (await everyItemOf(site.as(user), `/orders?${query}`)).map(({ number }) => number);

  test.each([
    'department=PHYS',
    'account=PHYS-OPS',
    'vendor=ZURICH',
    'buyer=chem-clerk',
    'reference=77',
    'kind=contract&status=open',
    'q=prism',
  ])('by %s', async (query) => {
    expect(await numbersFor('auditor', query)).toEqual([orders.physics.number]);
  });

  test('in every order gives each once, and downloads', async () => {
    const all = (await numbersFor('auditor', 'sort=number')).sort();
    for (const sort of ['-ordered', 'vendor', 'buyer', 'reference', '-status', 'total', '-open'])
      expect((await numbersFor('auditor', `sort=${sort}&limit=4`)).sort()).toEqual(all);
    expect((await clerk.get('/orders?vendor=ZURICH&format=csv')).body).toMatch(/Contract,.*PHYS-OPS,Quote 77,.*77\.00/);
  });

  test('shows another department’s order nowhere', async () => {
    const { number } = orders.physics;
    const outsider = await signedIn(site, 'chem-clerk');
    const listed = await numbersFor('chem-clerk', 'sort=number');
    expect([listed.includes(orders.chemistry.number), listed.includes(number)]).toEqual([true, false]);
    for (const path of ['/orders', '/orders?format=csv', '/lookup/orders?q=prism', '/lookup/documents?q=prism']) {
      expect((await clerk.get(path)).body).toContain(number);
      expect((await outsider.get(path)).body).not.toContain(number);
    }
    for (const path of ['', '/pdf', '/receive', '/next/change'])
      expect((await outsider.get(`/orders/${number}${path}`)).statusCode).toBe(404);
    for (const path of ['', '/pdf', '/receipts'])
      expect((await site.as('chem-clerk').get(`/orders/${number}${path}`)).status).toBe(404);
    expect([
      (await clerk.get(`/documents/${number}`)).statusCode,
      (await outsider.get(`/documents/${number}`)).statusCode,
    ]).toEqual([303, 404]);
  });

  test('gives only the number of a confidential voucher on an order', async () => {
    const ordered = await flasks({ kind: 'contract' });
    const header = { order: ordered.number, confidential: true, description: 'Settlement' };
    const paid = await posted(voucher([line('CHEM-OPS', '20.00')], header));
    const words = wordsOf(await (await signedIn(site, 'chem-clerk')).get(`/orders/${ordered.number}`));
    expect([words.includes(paid.number), words.includes('Settlement')]).toEqual([true, false]);
    expect(wordsOf(await clerk.get(`/documents/${paid.id}`))).toContain('This is confidential.');
  });
});
