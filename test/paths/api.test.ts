import { describe, expect, test } from 'vitest';
import { outcomeOf, succeeded } from '../support/api-client.ts';
import { pathOf } from '../support/fixture.ts';
import { useSite } from '../support/site.ts';
import { desksOf, line, submit, voucher } from '../support/vouchers.ts';

const site = useSite();

function putDraft({ code, ...definition }, more = {}, key?: string) {
  return site.as('admin').put(`/paths/${code}/draft`, { ...definition, ...more }, key);
}

test('a draft is saved, compared and published as the next version', async () => {
  const admin = site.as('admin');
  const steps = ['CHEM', { desk: 'DEAN', minimumAmount: '1,000' }, 'DEPARTMENT'];
  const saved = await succeeded(putDraft(pathOf('CHEM', { department: 'CHEM', name: 'Chemistry' }, steps)));
  expect(saved).toMatchObject({ liveVersion: 1, checks: [], serves: 'Any document that charges Chemistry' });
  expect(saved.differences.map(({ text }) => text)).toEqual([
    'Name: Chemistry, instead of CHEM.',
    'Dean of Science is now asked only if it is 1,000.00 or more. It was asked only if it is 5,000.00 or more.',
    'Department approval is added as step 3, and is asked always.',
  ]);
  expect(desksOf(await submit(site))).toEqual(['CHEM', 'REVIEW', 'POSTING']);

  for (const _attempt of ['first', 'repeated']) {
    const published = await succeeded(admin.post('/paths/CHEM/publish', { revision: saved.revision }, 'once'));
    expect(published).toMatchObject({ liveVersion: 2, draft: null, live: saved.draft });
  }
  expect(desksOf(await submit(site))).toEqual(['CHEM', 'DEPARTMENT', 'REVIEW', 'POSTING']);
  const { items } = await succeeded(admin.get('/paths/CHEM/versions'));
  expect(items.map(({ version, definition }) => `${version} ${definition.name}`)).toEqual(['2 Chemistry', '1 CHEM']);
});

test('a definition that was read can be put back as it is', async () => {
  const { live, revision } = await succeeded(site.as('admin').get('/paths/COAST'));
  expect((await succeeded(putDraft({ code: 'COAST', ...live }, { revision }))).differences).toEqual([]);
});

test('a draft with errors is kept but not published, and discarding a new path removes it', async () => {
  const admin = site.as('admin');
  const steps = [{ desk: 'REVIEW', minimumAmount: '10.00', belowAmount: '5.00' }, 'COAST'];
  const { checks } = await succeeded(putDraft(pathOf('MAIN', { stage: 'final', member: '01' }, steps)));
  expect(checks.map(({ field }) => field)).toEqual(['postingDesk', 'steps.0.desk']);
  expect(await outcomeOf(admin.post('/paths/MAIN/publish', {}))).toBe('422 no_posting_desk unreachable');
  expect(desksOf(await submit(site, voucher([line('0010', '5.00')])))).toEqual(['DEPARTMENT', 'REVIEW', 'POSTING']);
  expect(await outcomeOf(admin.delete('/paths/MAIN/draft'))).toBe('204');
  expect(await outcomeOf(admin.get('/paths/MAIN'))).toBe('404 not_found');
});

test('nobody overwrites, publishes or discards what they have not seen', async () => {
  const admin = site.as('admin');
  const physics = pathOf('PHYS', { department: 'PHYS' }, ['PHYS']);
  const { revision } = await succeeded(admin.get('/paths/PHYS'));
  await succeeded(putDraft(physics, { revision }, 'a key'));
  expect(await outcomeOf(putDraft(physics, { revision }, 'a key'))).toBe('200');
  expect(await outcomeOf(putDraft(physics, { name: 'Other' }, 'a key'))).toBe('409 key_reused');
  expect(await outcomeOf(putDraft(physics, { revision }))).toBe('409 stale_revision');
  expect(await outcomeOf(putDraft(physics, { revision: 0 }))).toBe('409 exists');
  expect(await outcomeOf(admin.post('/paths/PHYS/publish', { revision }))).toBe('409 stale_revision');
  expect(await outcomeOf(admin.delete(`/paths/PHYS/draft?revision=${revision}`))).toBe('409 stale_revision');
});

test('a malformed draft is refused with every problem', async () => {
  const path = pathOf('BAD', { stage: 'last' }, [{ desk: 'NOWHERE', minimum: '5.00' }]);
  expect(await outcomeOf(putDraft(path))).toBe('422 invalid unknown_field unknown_code');
});

describe.each(['clerk', 'chem-head', 'auditor'])('%s', (user) => {
  test('may look, but not change', async () => {
    const client = site.as(user);
    const { live } = await succeeded(client.get('/paths/FINAL'));
    expect((await succeeded(client.get('/paths'))).items.map(({ code }) => code)).toContain('FINAL');
    expect(await outcomeOf(client.put('/paths/FINAL/draft', live))).toBe('403 not_permitted');
    expect(await outcomeOf(client.post('/paths/FINAL/publish', {}))).toBe('403 not_permitted');
    expect(await outcomeOf(client.delete('/paths/FINAL/draft'))).toBe('403 not_permitted');
  });
});

test('the OpenAPI description has a definition’s steps, as sent and as stored', async () => {
  const { paths, components } = await (await fetch(`${site.url}/api/v1/openapi.json`)).json();
  const sent = paths['/paths/{code}/draft'].put.requestBody.content['application/json'].schema;
  expect(sent.properties.steps.items.required).toEqual(['desk']);
  expect(components.schemas.PathDefinition.properties.steps.items.required).toContain('minimumAmount');
});
