import { beforeAll, describe, expect, test } from 'vitest';
import { everyItemOf } from '../support/api-client.ts';
import { useSite } from '../support/site.ts';
import { approveToEnd, draft, line, submit, voucher } from '../support/vouchers.ts';

const site = useSite();

beforeAll(async () => {
  const described = (description, account, amount, vendor = 'ACME') =>
    voucher([line(account, amount)], { description, vendor });
  await approveToEnd(site, await submit(site, described('Glass beakers', 'CHEM-OPS', '1250.00')));
  await submit(site, described('Laser, 50% deposit', 'PHYS-OPS', '900.00', 'ZURICH'));
  await submit(site, described('Glass shelves', '0010', '900.00'));
  await draft(site, described('Gloves', 'CHEM-OPS', '80.00'), 'chem-clerk');
});

const found = async (query) =>
  (await everyItemOf(site.as('auditor'), `/documents?${query}`)).map(({ number }) => Number(number.slice(2)));

describe('document search', () => {
  test.each([
    ['q=glass', [3, 1]],
    ['q=beakers+GLASS', [1]],
    ['q=V-000002', [2]],
    ['q=1,250.00', [1]],
    ['q=zürich', [2]],
    ['q=%25', [2]],
    ['status=routing&type=voucher', [3, 2]],
    ['vendor=ZURICH', [2]],
    ['account=0010', [3]],
    ['department=CHEM', [4, 1]],
    ['preparer=chem-clerk', [4]],
    ['minimum=900&maximum=900', [3, 2]],
    ['from=2020-01-01&to=2020-12-31', []],
  ])('for %s finds vouchers %j', async (query, numbers) => {
    expect(await found(query)).toEqual(numbers);
  });

  test.each([
    ['created', [1, 2, 3, 4]],
    ['number', [1, 2, 3, 4]],
    ['total', [4, 2, 3, 1]],
    ['party', [1, 3, 4, 2]],
    ['waiting', [1, 2, 3, 4]],
  ])('pages by %s, up and down, showing each document once', async (sort, numbers) => {
    expect(await found(`limit=1&sort=${sort}`)).toEqual(numbers);
    expect(await found(`limit=1&sort=-${sort}`)).toEqual(numbers.toReversed());
  });
});
