import { expect, test } from 'vitest';
import { activeUser, issueToken } from '../../activities/engine/access/tokens.ts';
import { problem } from '../../domain/engine/problem.ts';
import { succeeded } from '../support/api-client.ts';
import { openSite } from '../support/site.ts';
import { voucher } from '../support/vouchers.ts';
import { departureOf } from './misfits.ts';

const json = (body, status = 200) => ({ status, contentType: 'application/json; charset=utf-8', body });
const counts = { mine: 1, covering: 0, fyi: 0 };
const pdf = { status: 200, contentType: 'application/pdf' };

const access = {
  hasPassword: true,
  authenticator: null,
  identity: { issuer: 'a', subject: 'b', since: '2026-07-01T00:00:00.000Z', secret: 'c' },
  sessions: 0,
  tokens: [],
};

test.each([
  ['GET', '/inbox/counts?x=1', json(counts)],
  ['GET', '/orders/PO-1/pdf', pdf],
  ['GET', '/assets/-/labels', pdf],
  ['DELETE', '/tokens/1', { status: 204, contentType: null }],
])('an answer to %s %s that is as described passes', async (method, path, answer) => {
  expect(await departureOf(method, path, answer)).toBeUndefined();
});

test.each([
  ['more is not declared', '/inbox/counts', json({ ...counts, more: 1 })],
  ['identity.secret is not declared', '/users/clerk/sign-in', json(access)],
  ['mine does not fit', '/inbox/counts', json({ ...counts, mine: '1' })],
  ['fyi does not fit', '/inbox/counts', json({ mine: 1, covering: 0 })],
  ['the status 201 is not declared', '/inbox/counts', json(counts, 201)],
  ['application/pdf is not declared', '/inbox/counts', pdf],
  ['it has no content', '/inbox/counts', { status: 200, contentType: null }],
  ['GET /nowhere is not in the OpenAPI description', '/nowhere', json({})],
])('the check says: %s', async (words, path, answer) => {
  expect(await departureOf('GET', path, answer)).toContain(words);
});

test('an undeclared field fails a test, whether it asks through the client or not', async () => {
  const site = await openSite();
  const departure = 'GET /documents/{id} departs from the OpenAPI description: problems[].stray is not declared.';
  try {
    const { id } = await succeeded(site.as('admin').post('/documents', voucher()));
    const warnings = JSON.stringify([{ ...problem('odd', null, 'It is odd.', 'Look at it.'), stray: 1 }]);
    await site.sql`update documents set warnings = ${warnings}::text::jsonb where id = ${id}`;
    await expect(site.as('admin').get(`/documents/${id}`)).rejects.toThrow(departure);

    const token = await issueToken(site.context, null, await activeUser(site.context, 'admin'), { name: 'Direct' });
    await site.app.inject({ url: `/api/v1/documents/${id}`, headers: { authorization: `Bearer ${token}` } });
  } finally {
    await expect(site.close()).rejects.toThrow(departure);
  }
});
