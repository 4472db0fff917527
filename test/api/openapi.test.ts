import { beforeAll, describe, expect, test } from 'vitest';
import { lookupsOf } from '../../activities/engine/context.ts';
import { addTransferFixture, move, transfer, transfersOn } from '../payroll/pct-support.ts';
import { formOf, type Json, succeeded } from '../support/api-client.ts';
import { addFeedRecords } from '../support/feeds.ts';
import { loadCsv } from '../support/fixture.ts';
import { addStockRecords } from '../support/inventory.ts';
import { letAdminRunPayroll } from '../support/payroll.ts';
import {
  addAssetRecords,
  addControllerRecords,
  addOrderRecords,
  addPaymentRecords,
  addReportRecords,
  fillIn,
} from '../support/records.ts';
import { useSite } from '../support/site.ts';
import { approveToEnd, submit, voucher } from '../support/vouchers.ts';
import { operationsIn, publishedDescription } from './description.ts';
import { departureOf, misfitsOf } from './misfits.ts';

const site = useSite();

let description: Json;

beforeAll(async () => {
  description = await (await fetch(`${site.url}/api/v1/openapi.json`)).json();
});

async function expectToFit(method, path, { status, headers, body }) {
  const answer = { status, contentType: headers.get('content-type'), body };
  expect.soft(await departureOf(method.toUpperCase(), path, answer)).toBeUndefined();
}

const saysWhatItIs = (schema) => Boolean(schema.type ?? schema.$ref ?? schema.anyOf ?? schema.oneOf);

/** Where a schema allows anything at all, or fields beside those that it names. */
function openPartsOf(schema, path) {
  if (schema.$ref) return openPartsOf(description.components.schemas[schema.$ref.split('/').at(-1)], path);
  if (!saysWhatItIs(schema) || (schema.properties && schema.additionalProperties !== false)) return [path];
  return [
    ...(schema.anyOf ?? schema.oneOf ?? []).flatMap((member) => openPartsOf(member, path)),
    ...(schema.items ? openPartsOf(schema.items, `${path}[]`) : []),
    ...Object.entries(schema.properties ?? {}).flatMap(([name, part]) => openPartsOf(part, `${path}.${name}`)),
  ];
}

/** Something for each payroll route to answer with, and the role to read it. */
async function withPayroll() {
  await addTransferFixture(site);
  await letAdminRunPayroll(site.context);
  await loadCsv(site.context, 'costing', 'position,account,percent,salary\nP1,PAY-CHEM,100,12000.00');
  const payroll = await transfersOn(site).pay([{}, { account: 'CHEM-OPS' }]);
  await approveToEnd(site, await submit(site, transfer(payroll, [move('PAY-MARINE', '10')])));
  const { today, fiscalYear } = await lookupsOf(site.context);
  const { settlement } = await succeeded(site.as('admin').post('/payroll/settlements', { through: today }));
  return { employee: payroll.employee, settlement, fiscalYear };
}

describe('the OpenAPI description', () => {
  test('is served without a token, and has the routes that scripts rely on', () => {
    expect(description).toMatchObject({ openapi: '3.1.0', servers: [{ url: '/api/v1' }] });
    expect(Object.keys(description.paths)).toEqual(
      expect.arrayContaining([
        '/documents',
        '/documents/{id}',
        '/documents/{id}/actions',
        '/inbox',
        '/accounts/{code}/funds',
      ]),
    );
  });

  test('is the one that the tests hold every answer to', async () => {
    expect(await publishedDescription()).toEqual(description);
  });

  test('gives every operation a success that has content, or a 204 that has none', () => {
    // Where a route declares nothing, a 200 without content is made up for it.
    const isDeclared = ([status, { content = {} }]) => {
      const schemas = Object.values(content).map(({ schema }) => schema);
      return status === '204' ? schemas.length === 0 : schemas.length > 0 && schemas.every(saysWhatItIs);
    };
    const operations = operationsIn(description);
    const undeclared = operations.filter(({ responses }) => {
      const successes = Object.entries(responses).filter(([status]) => status.startsWith('2'));
      return successes.length === 0 || !successes.every(isDeclared);
    });
    expect(operations.length).toBeGreaterThan(500);
    expect(undeclared.map(({ name }) => name)).toEqual([]);
  });

  test('leaves no room in an answer for a field that it does not name, except in a record', () => {
    const open = operationsIn(description).flatMap(({ name, responses }) =>
      Object.values(responses)
        .flatMap(({ content = {} }) => Object.values(content))
        .flatMap(({ schema }) => openPartsOf(schema, `${name} `)),
    );
    expect(open).toEqual([]);
  });

  test('allows a real voucher, and not one without lines', () => {
    const { schema } = description.paths['/documents'].post.requestBody.content['application/json'];
    expect(misfitsOf(voucher(), schema, description)).toEqual([]);
    expect(misfitsOf(voucher([]), schema, description)).not.toEqual([]);
  });

  test('fits the answers to writes, and their refusals', async () => {
    const admin = site.as('admin');
    const created = await admin.post('/documents', voucher());
    const path = `/documents/${created.body.id}`;
    await expectToFit('post', '/documents', created);
    await expectToFit('post', '/documents', await admin.post('/documents', {}));
    await expectToFit(
      'post',
      '/documents/{id}/attachments',
      await admin.post(`${path}/attachments`, formOf('a.txt', 'text')),
    );
    await expectToFit(
      'post',
      '/documents/{id}/actions',
      await admin.post(`${path}/actions`, { action: 'submit', version: 1 }),
    );
    await expectToFit('post', '/tables/banks', await admin.post('/tables/banks', { code: 'B', name: 'Bank' }));
    await expectToFit(
      'post',
      '/imports',
      await admin.post('/imports', formOf('a.csv', 'Code,Name\nC,City', { kind: 'banks' })),
    );
  });

  test('fits the answer to every read that it describes', async () => {
    const { id } = await approveToEnd(site, await submit(site));
    const uploaded = await succeeded(
      site.as('admin').post('/imports', formOf('a.csv', 'Code,Name\nD,Town', { kind: 'banks' })),
    );
    await site.dispatcher.client.workflow.getHandle(`import-${uploaded.id}-0`).result();

    const { employee, settlement, fiscalYear } = await withPayroll();
    const known = {
      '/imports/:id': uploaded.id,
      '/documents/:id': id,
      '/users/:user': 'clerk',
      '/payroll/settlements/:id': settlement.id,
      '/payroll/employees/:code': employee,
      '/payroll/positions/:code': 'P1',
      ...(await addAssetRecords(site, 'T-1', 'Microscope')),
      ...(await addOrderRecords(site, 'Flasks')),
      ...(await addStockRecords(site.context, 'Slip')),
      ...(await addPaymentRecords(site)),
      ...(await addControllerRecords(site)),
      ...(await addReportRecords(site)),
      ...(await addFeedRecords(site)),
    };
    const queries = {
      '/allocations/preview': 'member=01&span=period',
      '/feeds/preview': 'profile=STARS',
      '/audit-sample': 'seed=a&size=1',
      '/closing/checklist': `fiscalYear=${fiscalYear}&period=1`,
      '/payroll/outstanding': `through=${settlement.through}`,
      '/payroll/aa/suggest': 'member=01',
      '/payroll/aa/range': 'member=01&fromAccount=PAY&toAccount=PAZ&aa=LOCAL',
      '/payroll/aa/copy': `fiscalYear=${fiscalYear}`,
    };

    const reads = Object.keys(description.paths).filter(
      (path) => description.paths[path].get?.responses[200]?.content['application/json'],
    );
    expect(reads.length).toBeGreaterThan(70);
    for (const path of reads) {
      const route = path.replace(/\{(\w+)\}/g, ':$1');
      const [list] = route.split('/:');
      const isKnown = !fillIn(route, known, 'NONE').includes('/NONE');
      // What is not made above is the first of its list, if that has any.
      const code = isKnown ? '' : (await succeeded(site.as('admin').get(list))).items[0]?.code;
      const address = fillIn(route, known, code ?? 'NONE');
      const answer = await site.as('admin').get(`${address}?${queries[path] ?? ''}`);
      if (code !== undefined) expect.soft(answer.status, address).toBe(200);
      await expectToFit('get', path, answer);
    }
  });
});
