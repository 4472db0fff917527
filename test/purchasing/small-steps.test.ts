import { expect, test } from 'vitest';
import { item, openPayables, purchaseOrder } from '../support/payments.ts';
import { forTest } from '../support/site.ts';
import { desksOf } from '../support/vouchers.ts';

test('an order of 4,000.00 that gains a line of 4,000.00 goes to the dean, who signs from 5,000.00', async () => {
  const office = await forTest(openPayables('2026-09-14'));
  const order = await office.spend(purchaseOrder([item('4000.00')]));
  const change = await office.submit({
    type: 'change-order',
    order: order.number,
    description: 'More',
    lines: [item('4000.00')],
  });

  expect(desksOf(order)).not.toContain('DEAN');
  expect(desksOf(change)).toContain('DEAN');
  expect(change).toMatchObject({ total: '4000.00', gross: '8000.00' });
  expect((await office.funds('CHEM-OPS')).held).toBe('4000.00');
});
