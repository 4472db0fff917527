import { buffer, text } from 'node:stream/consumers';
import nacha from '@midlandsbank/node-nacha';
import PdfDocument from 'pdfkit';
import { describe, expect, test, vi } from 'vitest';
import { voidPayment } from '../../activities/capabilities/payables/payments/close-payments.ts';
import {
  PAYMENTS_PER_PART,
  type RunFileKind,
  remittanceOf,
  runFileOf,
} from '../../activities/capabilities/payables/payments/files.ts';
import { activeUser } from '../../activities/engine/access/tokens.ts';
import { newId } from '../../activities/engine/context.ts';
import { insertPayments } from '../../db/capabilities/payables/payments/store.ts';
import { amountInWords } from '../../domain/capabilities/payables/payments/amount-in-words.ts';
import { refusalCodes } from '../support/activities.ts';
import { addTables } from '../support/fixture.ts';
import { openPayables, VENDOR_BANK, vendorChange } from '../support/payments.ts';
import { forSuite } from '../support/site.ts';

const office = forSuite(() => openPayables('2027-01-04'));

const contentOf = async (run, kind: RunFileKind, input = {}) =>
  (await runFileOf(office.context, office.treasurer, run.id, kind, input)).content;
const achOf = async (run) => text(await contentOf(run, 'ach'));
const voidIt = ({ id }) => voidPayment(office.context, office.disburser, id, { reason: 'Wrong payee' });
const recordsOf = (file: string, type: string) => file.split('\r\n').filter((record) => record.startsWith(type));

/** The words that are drawn on each page. */
async function pagesOf(opening: Promise<AsyncIterable<Uint8Array>>): Promise<string[]> {
  const drawing = vi.spyOn(PdfDocument.prototype, 'text');
  const turning = vi.spyOn(PdfDocument.prototype, 'addPage');
  await buffer(await opening);
  const starts = turning.mock.invocationCallOrder;
  const pages = starts.map(() => '');
  for (const [call, [words]] of drawing.mock.calls.entries())
    pages[starts.findLastIndex((start) => start < drawing.mock.invocationCallOrder[call])] += `${words}\n`;
  vi.restoreAllMocks();
  return pages;
}

describe('the ACH file', () => {
  let [business, person] = ['', ''];

  test('tests new accounts with prenotes', async () => {
    [business, person] = [await office.newVendor({ name: 'Peña’s Café' }), await office.newVendor({ user: 'auditor' })];
    await office.spend(vendorChange({ vendor: business, ...VENDOR_BANK }));
    await office.spend(
      vendorChange({ vendor: person, ...VENDOR_BANK, accountNumber: '77001', accountType: 'savings' }),
    );
    const details = recordsOf(await achOf(await office.pay()), '6');
    expect(details.map((record) => record.slice(0, 39))).toEqual([
      '6231234567805550001234       0000000000',
      '63312345678077001            0000000000',
    ]);
  });

  test('pays businesses by CCD and persons by PPD, and settles on the next banking day', async () => {
    await office.goTo('2027-01-08');
    await office.owe(['543.93'], { vendor: business });
    await office.owe(['292.21'], { vendor: person });
    const run = await office.pay({ payOn: null });
    const file = await achOf(run);
    const { data } = nacha.from(file);
    expect(data.batches.map(({ entryClassCode, entries }) => [entryClassCode, entries[0].amount])).toEqual([
      ['CCD', 54393],
      ['PPD', 29221],
    ]);
    expect(data.file.footer.totalCredit).toBe(83614);
    expect(recordsOf(file, '5').map((record) => record.slice(69, 75))).toEqual(['270111', '270111']);
    expect(recordsOf(file, '6').map((record) => record.slice(79))).toEqual(
      run.payments.map(({ number }) => `07640125${String(number).padStart(7, '0')}`),
    );
    await office.goTo('2027-01-11');
    expect(await achOf(run)).toBe(file);
  });

  test('skips a bank holiday, and tells the files of one day apart', async () => {
    await office.goTo('2027-01-15');
    const files: string[] = [];
    for (const amount of ['10.00', '20.00']) {
      await office.owe([amount], { vendor: business });
      files.push(await achOf(await office.pay({ payOn: null })));
    }
    expect(files.map((file) => [file.slice(23, 34), recordsOf(file, '5')[0].slice(69, 75)])).toEqual([
      ['2701151200A', '270119'],
      ['2701151200B', '270119'],
    ]);
  });

  test('leaves out a payment once it is voided, and the history says what each copy held', async () => {
    await office.owe(['5.00'], { vendor: business });
    await office.owe(['7.00'], { vendor: person });
    const run = await office.pay();
    await achOf(run);
    await voidIt(run.payments[0]);
    expect(nacha.from(await achOf(run)).data.file.footer).toMatchObject({ batchCount: 1, totalCredit: 700 });
    const downloads = await office.sql`
      select actor, detail from history where subject_type = 'payment-runs' and subject = ${run.id} and action = 'download' order by id`;
    expect(downloads.map(({ actor, detail }) => [actor, detail.count, detail.total])).toEqual([
      ['treasurer', 2, '12.00'],
      ['treasurer', 1, '7.00'],
    ]);
  });

  test('is refused before its first byte if its total will not fit, or the key is another', async () => {
    await office.owe(['5.00'], { vendor: person });
    const run = await office.pay();
    const stranger = { ...office.context, key: Buffer.alloc(32, 9) };
    expect(await refusalCodes(runFileOf(stranger, office.treasurer, run.id, 'ach'))).toEqual(['wrong_key']);
    const copy = (_, index) => ({ ...run.payments[0], id: newId(), number: 500 + index, amount: '99999999.99' });
    await insertPayments(office.context.db, Array.from({ length: 101 }, copy));
    expect(await refusalCodes(contentOf(run, 'ach'))).toEqual(['ach_overflow']);
  });
});

describe('checks', () => {
  test('print in order, a sheet each, with their marks; one that is voided has no amount to cash', async () => {
    const [plain, formula] = [await office.newVendor(), await office.newVendor({ name: '=Sum, Inc.' })];
    for (let n = 0; n < 13; n++) await office.owe(['100.01'], { vendor: plain });
    await office.owe(['42.50'], {
      vendor: formula,
      priority: true,
      enclosure: 'Permit form',
      returnToDepartment: true,
    });
    const run = await office.pay();
    const [first, second, ...others] = await pagesOf(contentOf(run, 'checks'));
    expect(others).toEqual([]);
    for (const words of ['1001', 'Forty-two and 50/100', '$**42.50', 'RETURN TO Chemistry', 'ENCLOSE: Permit form'])
      expect(first).toContain(words);
    for (const words of ['1002', '$**1,300.13', '3 more, on the remittance advice\n300.03'])
      expect(second).toContain(words);

    await voidIt(run.payments[1]);
    const [, voided] = await pagesOf(contentOf(run, 'checks'));
    expect(voided).toContain('NOT NEGOTIABLE');
    expect(voided).not.toMatch(/dollars|\$\*|SIGNATURE/);
    expect((await text(await contentOf(run, 'positive-pay'))).split('\r\n')).toEqual([
      'Account,Check number,Issue date,Amount,Payee,Status',
      `9900112233,1001,2027-01-15,42.50,"'=Sum, Inc.",I`,
      `9900112233,1002,2027-01-15,1300.13,${run.payments[1].payee.name},V`,
      '',
    ]);
    const bytesOf = async (kind) => (await buffer(await contentOf(run, kind))).toString('base64');
    for (const kind of ['checks', 'remittance']) expect(await bytesOf(kind)).toBe(await bytesOf(kind));
  });

  test('of a large run come in parts', async () => {
    await office.owe(['1.00']);
    const run = await office.pay();
    const copy = (_, index) => ({ ...run.payments[0], id: newId(), number: 5001 + index });
    await insertPayments(office.context.db, Array.from({ length: PAYMENTS_PER_PART + 1 }, copy));
    await expect(contentOf(run, 'checks')).rejects.toThrow('comes in 2 parts');
    await expect(contentOf(run, 'checks', { part: 3 })).rejects.toThrow('comes in 2 parts');
    const pages = await pagesOf(contentOf(run, 'checks', { part: 2 }));
    expect(pages.map((page) => /Check (\d+)/.exec(page)?.[1])).toEqual(['5500', '5501']);
    expect(recordsOf(await text(await contentOf(run, 'positive-pay')), '99')).toHaveLength(PAYMENTS_PER_PART + 2);
  });

  test.each([
    ['0.07', 'Zero and 07/100'],
    ['20.00', 'Twenty and 00/100'],
    ['119.10', 'One hundred nineteen and 10/100'],
    ['1000001.00', 'One million one and 00/100'],
    ['9000090300999.99', 'Nine trillion ninety million three hundred thousand nine hundred ninety-nine and 99/100'],
  ])('spell %s', (amount, words) => expect(amountInWords(amount)).toBe(words));
});

describe('remittance advice', () => {
  const adviceOf = async ({ id }) =>
    (await pagesOf(remittanceOf(office.context, office.treasurer, id).then(({ content }) => content))).join('');

  test('shows discounts and credits, and says when a payment no longer stands', async () => {
    const vendor = await office.newVendor({ discountPercent: '2', discountDays: 10 });
    await office.owe(['1000.00'], { vendor });
    await office.credit('30.00', { vendor });
    const [payment] = (await office.pay()).payments;
    const advice = await adviceOf(payment);
    for (const words of ['1,000.00\n20.00\n980.00', 'Credit: Returned', 'Total\n970.00\n20.00\n950.00'])
      expect(advice).toContain(words);
    await voidIt(payment);
    expect(await adviceOf(payment)).toContain('This payment does not stand.');
  });

  test('tells interest that is paid from what comes on a voucher, and from what is only noted', async () => {
    const vendor = await office.newVendor();
    await addTables(office.context, { 'payment-settings': [{ member: '01', interestPolicy: 'HAWAII' }] });
    for (const amount of ['3650.00', '36.50']) await office.owe([amount], { vendor, invoiceDate: '2026-11-21' });
    const [payment] = (await office.pay()).payments;
    const advice = await adviceOf(payment);
    expect(advice).toContain('earned 12.00 of interest, 10 days late at 12% a year. It will be paid separately.');
    expect(advice).toMatch(/earned 0.12 of interest.*only noted/);

    const withInterest = {
      ...payment,
      id: newId(),
      number: 9001,
      amount: '3698.50',
      interest: [{ ...payment.interest[0], outcome: 'paid' as const }],
    };
    await insertPayments(office.context.db, [withInterest]);
    expect(await adviceOf(withInterest)).toMatch(/Interest: 10 days late at 12% a year\n12.00\n12.00\nTotal\n3,698.50/);
  });
});

test('only an issued run has files, and only those who may see bank numbers get the ones for the bank', async () => {
  await office.owe(['3.00'], { vendor: await office.newVendor() });
  const waiting = await office.build();
  expect(await refusalCodes(contentOf(waiting, 'checks'))).toEqual(['wrong_status']);
  expect(await refusalCodes(remittanceOf(office.context, office.treasurer, waiting.payments[0].id))).toEqual([
    'wrong_status',
  ]);
  const run = await office.release(waiting);
  await expect(contentOf(run, 'ach')).rejects.toThrow(`ACH entry in run ${run.number}`);

  const allowedTo = async (user) => {
    const actor = await activeUser(office.context, user);
    const kinds = ['checks', 'positive-pay', 'remittance'] as const;
    const refusals = await Promise.all(
      kinds.map((kind) => refusalCodes(runFileOf(office.context, actor, run.id, kind))),
    );
    return kinds.filter((_, index) => refusals[index].length === 0);
  };
  expect(await Promise.all(['disburser', 'admin', 'auditor', 'clerk'].map(allowedTo))).toEqual([
    ['checks', 'positive-pay', 'remittance'],
    ['remittance'],
    ['remittance'],
    [],
  ]);
});
