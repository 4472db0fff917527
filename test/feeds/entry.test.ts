import { describe, expect, test } from 'vitest';
import { createBatch } from '../../activities/capabilities/batches/keep-batches.ts';
import { activeUser } from '../../activities/engine/access/tokens.ts';
import { postDocument } from '../../activities/engine/routing/post-document.ts';
import { batchOf, paid } from '../batches/support.ts';
import { addTransferFixture, move, transfer, transfersOn } from '../payroll/pct-support.ts';
import { activitiesOn, refusalCodes } from '../support/activities.ts';
import { succeeded } from '../support/api-client.ts';
import { csvOf } from '../support/assets.ts';
import { runFeed } from '../support/feeds.ts';
import { addTables, changeRow } from '../support/fixture.ts';
import { importFile } from '../support/imports.ts';
import { expectSoundBooks, useSite } from '../support/site.ts';
import { signedIn } from '../support/visitor.ts';
import { line, voucher } from '../support/vouchers.ts';
import { addFedFund, DESCRIPTION, spent } from './support.ts';

const site = useSite();

const submit = (body) => activitiesOn(site.context).submit(body);
const spend = (body) => activitiesOn(site.context).spend(body);
const errorsIn = ({ problems }) => problems.filter(({ severity }) => severity === 'error').map(({ code }) => code);

/** One whose center has been frozen, so that nothing in it can be sent. */
async function addStoppedFund(code: string) {
  const { center } = await addFedFund(site.context, code);
  await changeRow(site.context, 'feed-values', center, { frozen: true });
}

describe('coding that the receiving system would refuse', () => {
  test('is refused on a document, at the line that has it', async () => {
    await addFedFund(site.context, 'DOC');
    await expect(submit(voucher([line('CHEM-OPS', '1.00'), line('DOC', '10000.00')]))).rejects.toMatchObject({
      problems: [
        {
          code: 'feed_amount_too_large',
          field: 'lines.1.account',
          message: 'For account Account DOC (DOC), DOC’s “Amount” holds at most 9,999.99, not 10,000.00.',
        },
        { code: 'feed_amount_too_large', field: null },
      ],
    });
    expect(await spend(voucher([line('DOC', '9999.99')]))).toMatchObject({ status: 'posted' });
  });

  test('is not looked at before the fund’s first date', async () => {
    await addStoppedFund('SOON');
    await changeRow(site.context, 'funds', 'SOON', { feedFrom: '2099-01-01' });
    expect(await spend(voucher([line('SOON', '1.00')]))).toMatchObject({ status: 'posted' });
  });

  test('stops a document from posting, if the tables changed while it was routing', async () => {
    const { context } = site;
    const { take, read } = activitiesOn(context);
    const { center } = await addFedFund(context, 'WAIT');
    const { id } = await submit(voucher([line('WAIT', '1.00')]));
    while ((await read(id)).waitingOn.length > 0) await take('approve', id);
    await changeRow(context, 'feed-values', center, { frozen: true });
    await postDocument(context, id);
    const { status, postingProblems } = await read(id);
    expect([status, postingProblems[0].code]).toEqual(['routing', 'feed_value_frozen']);
  });

  test('puts a batch’s line in suspense, and leaves the others', async () => {
    const { context, sql } = site;
    await addStoppedFund('BATCH');
    const keyer = await activeUser(context, 'keyer');
    const id = await createBatch(context, keyer, batchOf([paid('BATCH', '1.00'), paid('CHEM-GIFTS', '2.00')]));
    await succeeded(site.as('keyer').post(`/batches/${id}/edit`, {}));
    const lines = await sql`select problems -> 0 ->> 'code' as code from batch_lines order by number`;
    expect(lines.map(({ code }) => code)).toEqual(['feed_value_frozen', null]);
  });

  test.each([
    ['opening-balances', (code) => `fund,gl,amount\n${code},1100,5.00\n${code},3100,-5.00`],
    [
      'assets',
      (account) =>
        csvOf({
          tag: 'F1',
          description: 'Kiln',
          department: 'CHEM',
          account,
          inServiceDate: '2025-01-10',
          cost: '6000.00',
        }),
    ],
  ])('refuses an import of %s, in its preview too', async (kind, fileOf) => {
    const code = kind.slice(0, 6);
    await addStoppedFund(code);
    for (const mode of ['preview', 'load'])
      expect(errorsIn(await importFile(site, kind, fileOf(code), { mode }))).toContain('feed_value_frozen');
    expect(await site.sql`select from lines where fund = ${code}`).toHaveLength(0);
  });

  test('refuses a transfer from another agency until that partner’s values are kept', async () => {
    const { context } = site;
    await addFedFund(context, 'NAVY');
    await changeRow(context, 'funds', 'NAVY', { feedProfile: 'GAFS-R' });
    const receipt = {
      type: 'asset-receipt',
      description: 'Lathe',
      from: 'Navy Yard',
      account: 'NAVY',
      origin: 'transfer-in',
      lines: [{ description: 'Lathe', class: 'EQUIPMENT', amount: '8000.00' }],
    };
    expect(await refusalCodes(submit(receipt))).toEqual(['feed_rule', 'feed_rule']);
    await addTables(context, {
      'feed-values': [
        { field: 'GAFS-R.partner-department', partner: 'navy yard', value: '017' },
        { field: 'GAFS-R.partner-symbol', partner: 'navy yard', value: '1810' },
      ],
    });
    await spend(receipt);
    expect((await runFeed(context, 'GAFS-R')).text).toMatch(/4830 +CITRO 0171810 +0+8000\.000+8000\.00/);
  });
});

test('a pay file is checked too, and no feed tells whose pay it was or who got a confidential payment', async () => {
  const { context } = site;
  await addTransferFixture(site);
  const { center } = await addFedFund(context, 'PRIVATE', {}, [
    DESCRIPTION,
    { key: 'memo', name: 'Memo', source: 'memo', length: 100 },
    { key: 'partner', name: 'Partner', source: 'partner', length: 40 },
  ]);
  await addTables(context, {
    accounts: ['PAY-A', 'PAY-B'].map((code) => ({
      code,
      name: code,
      department: 'CHEM',
      fund: 'PRIVATE',
      aa: 'LOCAL',
    })),
  });
  const { pay, post } = transfersOn(site);
  await changeRow(context, 'feed-values', center, { frozen: true });
  await expect(pay([{ account: 'PAY-A' }])).rejects.toThrow('feed_value_frozen');
  await changeRow(context, 'feed-values', center, { frozen: false });

  const payroll = await pay([{ account: 'PAY-A' }]);
  await post(transfer(payroll, [move('PAY-B', '25', 'PAY-A')], { description: 'Quill was on leave' }));
  const secret = { vendor: 'ZURICH', description: 'Settlement', confidential: true };
  await spend(voucher([{ ...line('PRIVATE', '7.00'), description: 'Settlement' }], secret));
  await spend(voucher([line('PRIVATE', '8.00')]));
  const { text, heldCount } = await runFeed(context, 'PRIVATE');
  expect(heldCount).toBe(0);
  for (const shown of ['Payroll', 'Payroll cost transfer', '7.00,Confidential payment,,\r', 'Supplies,,ACME'])
    expect(text).toContain(shown);
  expect(text).not.toMatch(new RegExp(`Quill|${payroll.employee}|Settlement|ZURICH|Zürich`));
});

test.each([
  ['feed-fields', { key: 'a', pattern: '(A+)+' }, 'pattern feed_pattern'],
  ['feed-fields', { key: 'a', name: 'Task Cd' }, 'name feed_set_up'],
  ['feed-fields', { key: 'a', source: 'document' }, 'length feed_set_up'],
  ['feed-fields', { key: 'a', source: 'account', shortens: true }, 'shortens feed_set_up'],
  ['feed-values', { field: 'DWAS.task', value: '4000' }, 'value feed_value_misfit'],
  ['feed-values', { field: 'DWAS.cost-center', value: '=A1' }, 'value feed_set_up'],
  ['feed-values', { field: 'DWAS.amount', value: '1.00' }, 'field feed_set_up'],
  ['feed-rules', { demand: 'pattern' }, 'pattern feed_set_up'],
  ['feed-rules', { demand: 'required', whenField: 'DAI.action' }, 'whenField feed_set_up'],
])('%s refuses %j', async (table, given, fault) => {
  const usual = {
    'feed-fields': { profile: 'DWAS', name: 'A', position: 1, requirement: 'optional', length: 5 },
    'feed-rules': { code: 'R', name: 'R', field: 'DWAS.task', whenField: 'DWAS.action', whenPattern: 'I.*' },
  };
  const { body } = await site.as('admin').post(`/tables/${table}`, { ...usual[table], ...given });
  expect(body.problems.map(({ field, code }) => `${field} ${code}`)).toEqual([fault]);
});

test('a profile is imported, previewed, run by its workflow and downloaded, through the pages', async () => {
  const files = {
    'feed-profiles': 'Code,Name,Records,Layout,Runs\nOWN,State books,Detail,CSV,On demand',
    'feed-fields':
      'Feed profile,Our name,Name there,Position,Requirement,Filled from,Length\n' +
      'OWN,agency,Agency,1,Mandatory,,3\nOWN,amount,Amount,2,Mandatory,signed-amount,12',
    'feed-values': 'Feed field,Value\nOWN.agency,007',
  };
  for (const [kind, file] of Object.entries(files)) expect(errorsIn(await importFile(site, kind, file))).toEqual([]);
  await addFedFund(site.context, 'PAGE');
  await changeRow(site.context, 'funds', 'PAGE', { feedProfile: 'OWN' });
  await spent(site.context, 'PAGE', '1250.00');

  const visitor = await signedIn(site, 'controller');
  expect((await visitor.get('/feeds')).body).toContain('State books');
  expect((await visitor.get('/feeds/profiles/OWN')).body).toContain('1 feed value');
  expect((await visitor.get('/feeds/preview?profile=OWN')).body).toMatch(/1,250\.00.*Make the file.*D,007,1250\.00/s);
  expect((await visitor.post('/feeds/runs', { profile: 'LMP' })).body).toContain('No fund names LMP.');
  const { location } = (await visitor.post('/feeds/runs', { profile: 'OWN' })).headers;
  const id = String(location).split('/').at(-1);
  await site.dispatcher.client.workflow.getHandle(`feed-run-${id}`).result();

  const { file } = await succeeded(site.as('auditor').get(`/feeds/runs/${id}`));
  expect((await visitor.get(String(location))).body).toContain(file.sha256);
  const { body, headers } = await visitor.get(`${location}/file`);
  expect(headers['content-disposition']).toContain(file.name);
  expect(body).toMatch(
    /^H,Agency,Amount\r\nD,007,1250.00\r\nD,007,-1250.00\r\nT,OWN,1,[\d-]{10},2,1250.00,1250.00\r\n$/,
  );
  await expectSoundBooks(site);
});
