import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { seal } from '../../activities/engine/access/vault.ts';
import { receiveFile } from '../../activities/engine/imports/stored-imports.ts';
import { readVendorDetails } from '../../db/capabilities/payables/vendor-details.ts';
import { refusalCodes } from '../support/activities.ts';
import { addTables } from '../support/fixture.ts';
import { codesOf, errorsOf, importFile } from '../support/imports.ts';
import { openPayables, VENDOR_BANK, vendorChange } from '../support/payments.ts';
import { expectSoundBooks } from '../support/site.ts';
import { bai2, nacha, OUR_ACCOUNT, ofx, traceOf } from './files.ts';
import { ACCOUNT, achPayees, tablesHolding } from './support.ts';

let office: Awaited<ReturnType<typeof openPayables>>;
beforeEach(async () => {
  office = await openPayables('2026-10-15');
  await addTables(office.context, {
    employees: [
      { code: '700100', name: 'Ines Marsh' },
      { code: '700200', name: 'Hana Novak', user: 'chem-head' },
    ],
  });
});
afterEach(() => expectSoundBooks(office).finally(office.close));

const detailsOf = async (vendor) => (await readVendorDetails(office.context.db, [vendor])).get(vendor);
const sealed = (number) => seal(office.context, 'bank-account', number);
const proposals = () => office.sql`select id, status, body from documents where preparer = 'disburser' order by number`;
const load = (kind, content, options = {}) => importFile(office, kind, content, { user: 'disburser', ...options });

describe('ACH returns', () => {
  let sent = 0;
  const notify = (notices, options?) =>
    load(
      'ach-returns',
      nacha(
        notices.map((notice) => ({ account: ACCOUNT, ...notice })),
        String(1000 + sent++),
      ),
      options,
    );

  test('reopen a payment that had cleared, and the next run pays it by check', async () => {
    const [vendor] = await achPayees(office, [{}]);
    const voucher = await office.owe(['75.10'], { vendor });
    const [{ number, date }] = (await office.pay()).payments;
    await load('bank-statement', bai2(date, [{ amount: '-75.10' }]));
    expect(await office.statusesOf(voucher)).toEqual(['cleared']);

    const notice = { code: 'R02', trace: traceOf(number), amount: '75.10' };
    const wrong = await notify([
      { ...notice, amount: '75.11' },
      { ...notice, account: '5550009999' },
    ]);
    expect([wrong.ok, ...codesOf(wrong)]).toEqual([false, 'amount_differs', 'account_differs']);

    const result = await notify([notice, notice, { ...notice, trace: '999999990000001' }]);
    expect(result).toMatchObject({ ok: true, rows: 3, total: '225.30', created: 1 });
    expect(codesOf(result)).toEqual(['returned', 'already_returned', 'unknown_trace']);
    expect(result.problems[2].message).toContain('999999990000001');
    expect((await detailsOf(vendor)).achStopped).toMatch(/The account is closed \(R02\)/);
    expect((await office.pay()).payments).toMatchObject([{ method: 'check', amount: '75.10' }]);
  });

  test('of a prenote only stop ACH, and leave newer details alone', async () => {
    const [stopped, moved] = await achPayees(office, [{}, {}]);
    await office.spend(vendorChange({ vendor: moved, ...VENDOR_BANK, accountNumber: '8880004321' }));
    const { effects } = await notify([1, 2].map((number) => ({ code: 'R03', trace: traceOf(number) })));
    expect(effects).toEqual(['0 returned payments', '2 returned prenotes', '1 payee taken off ACH']);
    expect([(await detailsOf(stopped)).achStopped, (await detailsOf(moved)).achStopped]).toEqual([
      expect.stringContaining('R03'),
      null,
    ]);
  });

  test('a notice of change proposes what it corrects, once, and changes nothing until that is approved', async () => {
    const [vendor] = await achPayees(office, [{}]);
    const before = await detailsOf(vendor);
    const [routingNumber, account] = ['076401251', '60606077'];
    const [accountNumber, accountType] = [sealed(account), 'savings'];
    const cases = [
      ['C01', account, { accountNumber }],
      ['C02', routingNumber, { routingNumber }],
      ['C03', `${routingNumber}   ${account}`, { routingNumber, accountNumber }],
      ['C05', '32', { accountType }],
      ['C06', `${account.padEnd(20)}32`, { accountNumber, accountType }],
      ['C07', `${routingNumber}${account.padEnd(17)}32`, { routingNumber, accountNumber, accountType }],
    ];
    const notices = cases.map(([code, corrected]) => ({ code, corrected, trace: traceOf(1) }));
    expect(await notify([...notices, notices[0]], { mode: 'preview' })).toMatchObject({ ok: true, created: 0 });
    expect(await notify(notices.slice(0, 5))).toMatchObject({ created: 5 });
    expect(await notify(notices, { submit: true })).toMatchObject({ created: 1 });
    const made = await proposals();
    expect([...made]).toMatchObject(
      cases.map(([code, , changes]) => ({
        status: code === 'C07' ? 'routing' : 'draft',
        body: { vendor, ...before.bank, ...changes },
      })),
    );
    expect(await detailsOf(vendor)).toEqual(before);
    await office.approveAndPost(made[5]);
    expect((await detailsOf(vendor)).bank).toEqual(cases[5][2]);
  });
});

const HEADER = 'Employee,Routing number,Account number,Type';

describe('employees’ banks', () => {
  test('are set where there are none, and otherwise only proposed', async () => {
    const first = await load(
      'employee-banks',
      `${HEADER}\n700100,123456780,0044710265,C\nHana Novak,123456780,8812-0457,Savings`,
    );
    expect(first).toMatchObject({ created: 2, effects: ['2 new bank accounts', '1 new vendor'], problems: [] });
    expect(
      (await office.pay()).payments.map(({ method, vendor, payee }) => [method, vendor, payee.isPerson]).sort(),
    ).toEqual([
      ['prenote', 'NOVAK', true],
      ['prenote', 'V00001', true],
    ]);

    const before = [await detailsOf('V00001'), await detailsOf('NOVAK')];
    const second = await load(
      'employee-banks',
      `${HEADER}\n700100,123456780,0044710265,22\n700200,123456780,31313199,S`,
    );
    expect(second.problems).toMatchObject([
      { row: 3, code: 'bank_differs', message: expect.stringMatching(/••••3199.*••••0457.*VC-/) },
    ]);
    expect([await detailsOf('V00001'), await detailsOf('NOVAK')]).toEqual(before);
    expect([...(await proposals())]).toMatchObject([
      { status: 'draft', body: { vendor: 'NOVAK', accountNumber: sealed('31313199') } },
    ]);
  });

  test('refuse lost zeros, rows that disagree, and someone who may not see bank numbers', async () => {
    const file = `${HEADER}\n700100,76401251,44710265,C\n700200,123456780,11112222,C\n700200,123456780,33334444,C`;
    const result = await load('employee-banks', file);
    expect(errorsOf(result).map(([row, , code]) => [row, code])).toEqual([
      [2, 'invalid'],
      [3, 'rows_differ'],
      [4, 'rows_differ'],
    ]);
    expect(result.problems[0].message).toMatch(/lost its leading zero/);
    expect(await refusalCodes(load('employee-banks', file, { user: 'admin' }))).toEqual(['not_permitted']);
  });
});

test('no table holds a bank number, however the file that had it was read', async () => {
  await achPayees(office, [{}]);
  const [a, b] = ['7071727374', '8081828384'];
  const files = [
    ['employee-banks', `${HEADER}\n700100,123456780,${a},C`],
    ['employee-banks', `${HEADER},Old account\n700100,123456780,${b},C,${a}`],
    ['employee-banks', `700100,123456780,${a},C\n700200,123456780,${b},C`],
    [
      'employee-banks',
      `${HEADER}\n${a},123456780,700100,C\n700100,${b},123456780,C\n700100,123456780,1,C,${a}\n700200,1,${b}!,${a}`,
    ],
    ['employee-banks', `Employee,ABA,Acct,Type\n700100,123456780,${a},C`],
    ['bank-statement', bai2('2026-10-19', [{ amount: '-1.00', id: b, text: `TRANSFER TO ${a}` }])],
    ['bank-statement', ofx('2026-10-20', [{ amount: '-1.00', id: `${OUR_ACCOUNT}01`, text: `TO ${a}` }])],
    ['bank-statement', `Statement of ${b}\n\nDate,Account,Ref,Amount\n2026-10-21,${b},${a},-1.00\n\nAccount ${b}`],
    ['ach-returns', nacha([{ code: 'C01', trace: traceOf(1), account: ACCOUNT, corrected: b }])],
    ['ach-returns', nacha([{ code: 'R01', trace: traceOf(1), account: a }])],
    ['banks', `Code,Name,Account number\nSECOND,Second Bank,${a}`, { user: 'admin' }],
  ];
  const loaded = [];
  for (const [kind, content, options] of files) {
    await load(kind, content, { ...options, mode: 'preview' });
    loaded.push((await load(kind, content, options)).ok);
  }
  const request = (options) => ({ mode: 'preview', options });
  const upload = (options) =>
    receiveFile(
      office.context,
      office.admin,
      'banks',
      { name: `${a}.csv`, content: Buffer.from('x') },
      request(options),
    );
  await upload({});
  for (const options of [{ set: { accountNumber: a } }, { where: { Account: a } }])
    expect(await refusalCodes((async () => upload(options))())).toEqual(['secret_in_options']);

  expect(loaded).toEqual([true, true, false, false, false, true, true, true, true, false, true]);
  expect(await tablesHolding(office, [a, b, ACCOUNT, OUR_ACCOUNT])).toEqual([]);
  expect(await tablesHolding(office, ['••••7374'])).toEqual(expect.arrayContaining(['imports', 'bank_lines']));
});
