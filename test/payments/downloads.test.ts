import nacha from '@midlandsbank/node-nacha';
import { beforeAll, expect, test } from 'vitest';
import { activeUser, issueToken } from '../../activities/engine/access/tokens.ts';
import { succeeded } from '../support/api-client.ts';
import { VENDOR_BANK } from '../support/payments.ts';
import { forSuite } from '../support/site.ts';
import { signedIn } from '../support/visitor.ts';
import { openPaymentsSite, RUNS } from './payments-site.ts';

const site = forSuite(() => openPaymentsSite('2027-01-04'));
const FOR_THE_BANK = ['ach', 'checks', 'positive-pay'];

let files: string;
let check: { id: string; runId: string };

beforeAll(async () => {
  const vendor = await site.newVendor({}, VENDOR_BANK);
  await site.pay();
  await site.goTo('2027-01-11');
  await site.owe(vendor, '543.93');
  await site.owe('ACME', '292.21');
  [, check] = await site.pay();
  files = `${RUNS}/${check.runId}/files`;
});

async function download(user: string, path: string, method = 'GET') {
  const token = await issueToken(site.context, null, await activeUser(site.context, user), { name: 'Files' });
  const answer = await fetch(`${site.url}/api/v1${path}`, { method, headers: { authorization: `Bearer ${token}` } });
  return { status: answer.status, headers: answer.headers, bytes: Buffer.from(await answer.arrayBuffer()) };
}

/** The API and the pages must give the same attachment, which nothing may cache. */
async function downloadBothWays(user: string, path: string, type: string): Promise<string> {
  const { status, headers, bytes } = await download(user, path);
  const page = await (await signedIn(site, user)).get(path);
  expect([status, page.statusCode]).toEqual([200, 200]);
  for (const given of [Object.fromEntries(headers), page.headers])
    expect(given).toMatchObject({
      'content-type': expect.stringContaining(type),
      'content-disposition': expect.stringMatching(/^attachment; filename/),
      'cache-control': expect.stringContaining('no-store'),
    });
  expect(page.rawPayload.equals(bytes)).toBe(true);
  return bytes.toString('latin1');
}

const downloadsSoFar = () => site.sql`select actor from history where action = 'download' order by id`;

test('the ACH file has the run’s entry', async () => {
  const { data } = nacha.from(await downloadBothWays('treasurer', `${files}/ach`, 'text/plain'));
  expect(data.file.footer).toMatchObject({ batchCount: 1, totalCredit: 54393 });
});

test('the positive-pay file has the run’s check', async () => {
  expect((await downloadBothWays('disburser', `${files}/positive-pay`, 'text/csv')).trim().split(/\r?\n/)).toEqual([
    'Account,Check number,Issue date,Amount,Payee,Status',
    '9900112233,1001,2027-01-11,292.21,Acme Supply,I',
  ]);
});

test.each([
  ['the checks', 'disburser', () => `${files}/checks`, 1],
  ['the run’s remittance advice', 'auditor', () => `${files}/remittance`, 2],
  ['one payment’s remittance advice', 'auditor', () => `/payments/${check.id}/remittance`, 1],
])('%s is a whole PDF, with a page for each payment', async (_name, user, pathOf, pages) => {
  const pdf = await downloadBothWays(user, pathOf(), 'application/pdf');
  expect(pdf).toMatch(/^%PDF-.*%%EOF\s*$/s);
  expect(pdf.match(/\/Type \/Page\b/g)).toHaveLength(pages);
});

test('the history has each download of a file for the bank, and no refusal, HEAD or advice', async () => {
  const before = (await downloadsSoFar()).length;
  for (const kind of FOR_THE_BANK) {
    expect((await download('auditor', `${files}/${kind}`)).status).toBe(403);
    await download('disburser', `${files}/${kind}`, 'HEAD');
    await download('treasurer', `${files}/${kind}`);
  }
  await download('disburser', `${files}/remittance`);
  expect((await downloadsSoFar()).slice(before)).toEqual(FOR_THE_BANK.map(() => ({ actor: 'treasurer' })));
});

test('a run that is not issued answers 409, and a file that would be empty 404', async () => {
  await site.owe('ACME', '5.00');
  const { id, version } = await site.build();
  const statusOf = async (path: string) => (await download('treasurer', path)).status;
  for (const kind of [...FOR_THE_BANK, 'remittance']) expect(await statusOf(`${RUNS}/${id}/files/${kind}`)).toBe(409);

  await succeeded(site.as('treasurer').post(`${RUNS}/${id}/release`, { version }));
  await site.settled(id);
  expect(await statusOf(`${RUNS}/${id}/files/ach`)).toBe(404);
  expect(await statusOf('/payments/unknown/remittance')).toBe(404);
});
