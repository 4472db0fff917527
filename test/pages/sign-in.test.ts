import { describe, expect, test } from 'vitest';
import { changeRow, PASSWORD } from '../support/fixture.ts';
import { SET_UP_CODE, useSite } from '../support/site.ts';
import { signedIn, visitorOf } from '../support/visitor.ts';
import { actionsOf, reread, submit } from '../support/vouchers.ts';

describe('an institution', () => {
  const site = useSite();

  test('a page asks for sign-in and then opens, but sign-in never leads to another site', async () => {
    const visitor = visitorOf(site);
    expect((await visitor.get('/accounts?q=x')).headers.location).toBe('/sign-in?next=%2Faccounts%3Fq%3Dx');
    expect((await visitor.signIn('clerk', PASSWORD, '/accounts?q=x')).headers.location).toBe('/accounts?q=x');
    for (const next of ['//example.org', '/\\example.org', 'https://example.org']) {
      expect((await visitor.signIn('clerk', PASSWORD, next)).headers.location).toBe('/');
    }
  });

  test('the session cookie is hidden from scripts, and signing out ends it on the server', async () => {
    const visitor = visitorOf(site);
    const { cookies } = await visitor.signIn('clerk');
    expect(cookies).toEqual([expect.objectContaining({ httpOnly: true, sameSite: 'Lax' })]);
    const kept = { ...visitor.cookies };
    await visitor.post('/sign-out');
    expect((await site.app.inject({ url: '/', cookies: kept })).statusCode).toBe(303);
  });

  test('five wrong passwords lock the name for a while, even against the right one', async () => {
    const visitor = visitorOf(site);
    for (let tries = 0; tries < 5; tries++) expect((await visitor.signIn('dean', 'wrong')).statusCode).toBe(422);
    expect((await visitor.signIn('dean')).statusCode).toBe(429);
  });

  test('freezing a user ends their session at once', async () => {
    const visitor = await signedIn(site, 'manager');
    expect((await visitor.get('/')).statusCode).toBe(200);
    await changeRow(site.context, 'users', 'manager', { frozen: true });
    expect((await visitor.get('/')).statusCode).toBe(303);
  });

  test('a form without its token, or from another site, does nothing', async () => {
    const document = await submit(site);
    const visitor = await signedIn(site, 'chem-head');
    const [path, fields] = [`/documents/${document.id}/actions`, { action: 'approve', version: `${document.version}` }];
    expect((await visitor.post(path, { ...fields, _csrf: '' })).statusCode).toBe(403);
    expect((await visitor.post(path, fields, { 'sec-fetch-site': 'same-site' })).statusCode).toBe(403);
    expect((await reread(site, document)).version).toBe(document.version);
  });

  test('a double click on a form acts once, and both clicks succeed', async () => {
    const document = await submit(site);
    const visitor = await signedIn(site, 'chem-head');
    const click = () =>
      visitor.post(`/documents/${document.id}/actions`, {
        action: 'approve',
        version: `${document.version}`,
        _key: 'one-form',
      });
    expect((await Promise.all([click(), click()])).map((answer) => answer.statusCode)).toEqual([303, 303]);
    expect(actionsOf(await reread(site, document))).toEqual(['create', 'submit', 'approve']);
  });

  test('nobody can sign in without a password, or set it up again', async () => {
    const visitor = visitorOf(site);
    await visitor.get('/sign-in');
    expect((await visitor.post('/sign-in/demo', { user: 'admin' })).statusCode).toBe(404);
    await visitor.post('/set-up', {
      institution: 'Mine',
      timeZone: 'UTC',
      firstMonth: '1',
      name: 'Eve',
      code: 'eve',
      password: PASSWORD,
    });
    expect(await site.sql`select from users where code = 'eve'`).toHaveLength(0);
  });

  test('pages allow nothing from elsewhere and nothing inline, and are not cached', async () => {
    const { headers } = await visitorOf(site).get('/sign-in');
    expect(headers['content-security-policy']).toMatch(/^default-src 'self';(?!.*unsafe)/);
    expect(headers['cache-control']).toBe('no-store');
  });
});

describe('a demo', () => {
  const site = useSite({ demo: true });

  test('offers its people only to this machine, under its own name', async () => {
    const become = async (options) => {
      const visitor = visitorOf(site, options);
      await visitor.get('/sign-in');
      return (await visitor.post('/sign-in/demo', { user: 'admin' })).statusCode;
    };
    expect(await become({})).toBe(303);
    expect(await become({ headers: { host: 'example.org' } })).toBe(404);
    expect(await become({ headers: { 'x-forwarded-for': '192.0.2.1' } })).toBe(404);
  });
});

describe('an empty installation', () => {
  const site = useSite({ template: 'empty' });

  test('is set up from another machine only with the code that it printed', async () => {
    const visitor = visitorOf(site, { headers: { host: 'books.example.org' } });
    const form = {
      institution: 'Pine County',
      timeZone: 'UTC',
      firstMonth: '1',
      name: 'Ida',
      code: 'ida',
      password: PASSWORD,
    };
    await visitor.get('/set-up');
    expect((await visitor.post('/set-up', { ...form, setUpCode: 'guess' })).statusCode).toBe(422);
    expect((await visitor.post('/set-up', { ...form, setUpCode: SET_UP_CODE })).statusCode).toBe(303);
    expect((await visitor.get('/tables/objects')).body).toContain('Office supplies');
    expect((await visitor.get('/verify')).body).toContain('Download the public key');
  });
});
