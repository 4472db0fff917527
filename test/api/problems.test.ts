import { randomUUID } from 'node:crypto';
import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { CATALOG } from '../../activities/capabilities/catalog.ts';
import { activeUser, issueToken } from '../../activities/engine/access/tokens.ts';
import { apiClient, formOf, outcomeOf } from '../support/api-client.ts';
import { addPayroll, letAdminRunPayroll } from '../support/payroll.ts';
import { seed } from '../support/seed.ts';
import { useSite } from '../support/site.ts';
import { draft, line, voucher } from '../support/vouchers.ts';

const site = useSite();

beforeAll(async () => {
  await addPayroll(site.context);
  await letAdminRunPayroll(site.context);
});

async function sendText(method, path, body, type = 'application/json') {
  const token = await issueToken(site.context, null, await activeUser(site.context, 'admin'), { name: 'Tests' });
  const headers = { authorization: `Bearer ${token}`, 'content-type': type, 'idempotency-key': randomUUID() };
  const response = await fetch(`${site.url}/api/v1${path}`, { method, headers, body });
  return outcomeOf({ status: response.status, body: await response.json() });
}

describe('a refusal', () => {
  test('is a problem details document, with the problems listed', async () => {
    const { headers, body } = await site.as('clerk').post('/documents', voucher(undefined, { vendor: 'NONE' }));
    const message = 'There is no vendor "NONE".';
    expect(headers.get('content-type')).toContain('application/problem+json');
    expect(body).toEqual({
      type: 'about:blank',
      title: 'Unprocessable Entity',
      status: 422,
      detail: message,
      problems: [
        { code: 'unknown_code', field: 'vendor', message, remedy: 'Choose one from the list.', severity: 'error' },
      ],
    });
  });

  test('meets a request without a valid token, except at /healthz', async () => {
    expect(await outcomeOf(apiClient(site.url, 'cs_wrong').get('/inbox'))).toBe('401 not_signed_in');
    expect((await fetch(`${site.url}/api/v1/inbox`)).headers.get('www-authenticate')).toBe('Bearer');
    expect(await (await fetch(`${site.url}/healthz`)).json()).toEqual({ ok: true });
  });

  test.each([
    ['/nothing', '404 not_found'],
    ['/documents/7', '404 not_found'],
    ['/documents/00000000-0000-7000-8000-000000000000', '404 not_found'],
    ['/accounts/NONE/funds', '404 not_found'],
    ['/accounts/%00/funds', '422 invalid'],
    ['/documents?status=lost', '422 invalid'],
    ['/documents?status=draft&status=posted', '422 invalid'],
    ['/documents?colour=red', '422 unknown_field'],
    ['/documents?limit=-1', '422 invalid'],
    ['/documents?sort=constructor', '422 invalid_sort'],
    ['/documents?cursor=nonsense', '422 invalid_cursor'],
    [`/documents?cursor=${Buffer.from('["a","b"]').toString('base64url')}`, '422 invalid_cursor'],
    ['/reports/trial-balance?format=doc', '422 invalid'],
  ])('answers GET %s with %s', async (path, outcome) => {
    expect(await outcomeOf(site.as('admin').get(path))).toBe(outcome);
  });

  test('answers an action on a document that does not exist', async () => {
    const answer = site.as('clerk').post(`/documents/${randomUUID()}/actions`, { action: 'submit', version: 1 });
    expect(await outcomeOf(answer)).toBe('404 not_found');
  });

  test.each([
    ['is cut short', '{"type":', '400 bad_request'],
    ['is not an object', '[]', '422 invalid'],
    ['names no type', '{}', '422 unknown_type'],
    ['sends money as a float', JSON.stringify(voucher([line('CHEM-OPS', 0.1)])), '422 invalid'],
    ['is too large', JSON.stringify('x'.repeat(1_600_000)), '413 too_large'],
  ])('answers a body that %s', async (_, body, outcome) => {
    expect(await sendText('POST', '/documents', body)).toBe(outcome);
  });

  test('answers a body that is nested without end', async () => {
    const body = `{"version": 1, "lines": ${'['.repeat(50_000)}${']'.repeat(50_000)}}`;
    const { id } = await draft(site, voucher(), 'admin');
    expect(await sendText('POST', '/documents', body)).toBe('422 too_deep');
    expect(await sendText('PUT', `/documents/${id}`, body)).toBe('422 too_deep');
  });

  test.each(['{', '{"sheet": "\\u0000"}', '{"sheet": "\\ud800"}', '{"map": {"\\ud800": "a"}}', '{"colour": 1}'])(
    'answers the import options %s',
    async (options) => {
      const form = formOf('a.csv', 'Code,Name\nA,B', { kind: 'banks', options });
      expect(await outcomeOf(site.as('admin').post('/imports', form))).toBe('422 invalid');
    },
  );
});

describe('no value in any field is a server error', () => {
  const awkward = fc.oneof(
    fc.constantFrom(
      '',
      ' ',
      '*',
      '\u0000',
      '\ud800',
      '__proto__',
      'constructor',
      "'; --",
      '9'.repeat(300),
      '-0',
      '1900-01-01',
      '2199-12-31',
      '9999999999999.99',
      2 ** 31,
      -1,
      0.5,
    ),
    fc.constantFrom('CHEM', 'CHEM-OPS', '01', 'GENERAL', '7010', 'admin', 'voucher', 'account'),
    fc.jsonValue({ maxDepth: 2 }),
  );
  const someOf = (names) =>
    fc.dictionary(fc.constantFrom(...names), awkward, { minKeys: 1, maxKeys: 2, noNullPrototype: true });

  const neverFails = (inputs, send, numRuns) =>
    fc.assert(
      fc.asyncProperty(inputs, async (input) => {
        expect((await send(input)).status).toBeLessThan(500);
      }),
      { seed, numRuns },
    );

  test('in a voucher, new or edited', async () => {
    const headers = someOf([...Object.keys(voucher()), 'accountingDate']);
    const lines = someOf(['account', 'object', 'amount', 'description']).map((odd) => ({
      lines: [{ ...line('CHEM-OPS', '1.00'), ...odd }],
    }));
    const bodies = fc.oneof(headers, lines).map((odd) => ({ ...voucher(), ...odd }));
    await neverFails(bodies, (body) => site.as('clerk').post('/documents', body), 150);
    await neverFails(
      bodies,
      async (body) => site.as('clerk').put(`/documents/${(await draft(site)).id}`, { ...body, version: 1 }),
      25,
    );
  });

  test('in a search', async () => {
    const queries = someOf(['q', 'type', 'account', 'minimum', 'from', 'to', 'cursor', 'limit', 'sort']);
    const search = (query) =>
      new URLSearchParams(
        Object.entries(query).map(([name, value]) => [name, typeof value === 'string' ? value : JSON.stringify(value)]),
      );
    await neverFails(queries, (query) => site.as('clerk').get(`/documents?${search(query)}`), 150);
  });

  test.each(CATALOG.tables.filter(({ group, singleRow }) => group !== 'people' && !singleRow))(
    'in a row of $name',
    async ({ name, fields }) => {
      const [like = { name: 'New' }] = (await site.as('admin').get(`/tables/${name}`)).body.items;
      const sound = Object.fromEntries(
        Object.keys(fields).map((field) => [field, field === 'code' ? 'NEW' : like[field]]),
      );
      await neverFails(
        someOf(Object.keys(fields)),
        (odd) => site.as('admin').post(`/tables/${name}`, { ...sound, ...odd }),
        25,
      );
    },
  );
});
