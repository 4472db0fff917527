import { describe, expect, test } from 'vitest';
import { oidcOf } from '../../cli/engine/settings/oidc.ts';
import { identityOf } from '../../domain/engine/access/identity.ts';
import { SERVER_CATALOG } from '../../server/capabilities/catalog.ts';
import { buildApp } from '../../server/engine/app.ts';
import { succeeded } from '../support/api-client.ts';
import { expectAccessible, textOf, useBrowser } from '../support/browser.ts';
import { addTables, changeRow, PASSWORD } from '../support/fixture.ts';
import { forSuite, openSite } from '../support/site.ts';
import { signedIn, visitorOf } from '../support/visitor.ts';
import { openProvider } from './provider.ts';

const site = forSuite(async () => {
  const [plain, provider] = await Promise.all([openSite(), openProvider()]);
  const { context, dispatcher } = plain;
  const services = {
    context,
    dispatcher,
    demo: false,
    setUpCode: '',
    oidc: oidcOf({ ...provider.env, OIDC_NAME: 'Campus ID' }),
  };
  const app = await buildApp(services, SERVER_CATALOG);
  const url = await app.listen({ host: '127.0.0.1', port: 0 });
  // As another web process would be.
  const twin = await buildApp({ ...services, siteUrl: url }, SERVER_CATALOG);
  provider.serve(`${url}/sign-in/oidc/callback`);
  await addTables(context, {
    'group-roles': [
      { groupName: '/staff/chemistry', role: 'preparer', department: 'CHEM' },
      { groupName: 'lab', role: 'preparer', department: 'CHEM' },
      { groupName: 'audit', role: 'auditor' },
      { groupName: 'it', role: 'administrator' },
      { groupName: 'former', role: 'treasurer', effectiveTo: '2020-01-01' },
    ],
  });
  async function close() {
    app.server.closeAllConnections();
    await Promise.all([app.close(), twin.close(), provider.close()]);
    await plain.close();
  }
  return { ...plain, app, url, twin, provider, close };
});
const browser = useBrowser(site);

async function setOut(subject, claims, next = '/') {
  if (claims) site.provider.people.set(subject, claims);
  const visitor = visitorOf(site);
  const { headers } = await visitor.get(`/sign-in/oidc?${new URLSearchParams({ next })}`);
  return { visitor, start: new URL(headers.location), back: await site.provider.visit(headers.location, subject) };
}

const userOf = async (visitor) => /Signed in as ([\w.-]+)/.exec((await visitor.get('/profile')).body)?.[1];

/** Who they then are, or else why they were refused. */
async function arrive(subject, claims) {
  const { visitor, back } = await setOut(subject, claims);
  const { body } = await visitor.get(back);
  return (await userOf(visitor)) ?? /id="errors">(.*?)<form/s.exec(body)[1];
}

const rolesOf = async (user) =>
  (await site.sql`select code, from_group from roles where user_name = ${user} order by 1`.values()).map((row) =>
    row.join(' ').trim(),
  );

const historyOf = (user) =>
  site.sql`select actor, action, comment from history where subject_type = 'users' and subject = ${user} order by at, id`;

describe('a first sign-in', () => {
  test('adds a user with the roles of their groups, and can end on another web process', async () => {
    const claims = {
      preferred_username: 'Nia.Cole@example.edu',
      name: 'Nia Cole',
      groups: ['/staff/chemistry', 'choir'],
    };
    const { visitor, start, back } = await setOut('s-nia', { ...claims, email: 'nia@example.edu' }, '/accounts?q=x');
    expect([...start.searchParams.keys()]).toEqual(expect.arrayContaining(['state', 'nonce', 'code_challenge']));
    expect((await site.twin.inject({ url: back, cookies: visitor.cookies })).headers.location).toBe('/accounts?q=x');
    expect(await site.sql`select name, email from users where code = 'nia.cole'`).toEqual([
      { name: 'Nia Cole', email: null },
    ]);
    expect(await rolesOf('nia.cole')).toEqual(['nia.cole:preparer::CHEM /staff/chemistry']);
  });

  test('adds nobody who is in no group that has a role today, or has no usable name', async () => {
    expect(await arrive('s-guest', { preferred_username: 'guest', groups: ['choir', 'former'] })).toContain(
      'in no group',
    );
    expect(await arrive('s-odd', { preferred_username: 'two words', groups: ['lab'] })).toContain('no user name');
    expect(await site.sql`select from identities where subject in ('s-guest', 's-odd')`).toHaveLength(0);
  });

  test('takes over a user only by a verified address, once, and then knows them by their subject alone', async () => {
    await changeRow(site.context, 'users', 'dean', { email: 'Dana@example.edu' });
    const claims = { email: 'dana@example.edu', preferred_username: 'dana', groups: ['lab'] };
    expect(await arrive('s-dana', { preferred_username: 'dean', groups: ['lab'] })).toContain('not linked');
    expect(await arrive('s-dana', { ...claims, email_verified: false })).toContain('not linked');
    expect(await arrive('s-dana', { ...claims, email_verified: true })).toBe('dean');
    expect((await visitorOf(site).signIn('dean')).statusCode).toBe(422);
    expect(await arrive('s-other', { ...claims, email_verified: true })).toContain('not linked');
    expect(await arrive('s-dana', { preferred_username: 'admin' })).toBe('dean');
  });

  test('does not take over a user who has two-step sign-in, or one of two with the same address', async () => {
    await site.sql`insert into authenticators values ('poster', '', 0, now())`;
    for (const [user, email] of [
      ['poster', 'paula@example.edu'],
      ['keyer', 'desk@example.edu'],
      ['research', 'desk@example.edu'],
    ])
      await changeRow(site.context, 'users', user, { email });
    for (const email of ['paula@example.edu', 'desk@example.edu'])
      expect(await arrive('s-claimant', { email, email_verified: true })).toContain('not linked');
  });
});

describe('each sign-in', () => {
  test('brings group roles into line, leaves those given by hand, and records it', async () => {
    const withGroups = (...groups) => arrive('s-omar', { preferred_username: 'omar', groups });
    await withGroups('/staff/chemistry');
    await addTables(site.context, { roles: [{ user: 'omar', role: 'auditor' }] });
    await withGroups('lab', 'audit');
    expect(await rolesOf('omar')).toEqual(['omar:auditor', 'omar:preparer::CHEM lab']);
    await withGroups();
    expect(await rolesOf('omar')).toEqual(['omar:auditor']);
    expect((await historyOf('omar')).filter(({ action }) => action === 'sync-roles')).toEqual([
      { actor: null, action: 'sync-roles', comment: 'Gained preparer in CHEM.' },
      { actor: null, action: 'sync-roles', comment: 'Lost preparer in CHEM.' },
    ]);
  });

  test('leaves the last administrator that role, until there is another', async () => {
    const withGroups = (...groups) => arrive('s-ida', { preferred_username: 'ida', groups });
    await withGroups('it', 'audit');
    await changeRow(site.context, 'roles', 'admin:administrator', { frozen: true });
    expect(await withGroups()).toBe('ida');
    expect(await rolesOf('ida')).toEqual(['ida:administrator it']);
    expect((await historyOf('ida')).map(({ action }) => action)).toContain('keep-role');
    await changeRow(site.context, 'roles', 'admin:administrator', { frozen: false });
    await withGroups();
    expect(await rolesOf('ida')).toEqual([]);
  });

  test('refuses a user who is frozen or ended, and changes nothing', async () => {
    await arrive('s-lee', { preferred_username: 'lee', groups: ['lab'] });
    for (const standing of [{ frozen: true }, { frozen: false, effectiveTo: '2020-01-01' }]) {
      await changeRow(site.context, 'users', 'lee', standing);
      expect(await arrive('s-lee', { groups: ['it'] })).toContain('not active');
    }
    expect(await rolesOf('lee')).toEqual(['lee:preparer::CHEM lab']);
  });

  test('ends only in the browser that began it, only once, and only if the provider agrees', async () => {
    const claims = { preferred_username: 'uma', groups: ['lab'] };
    const [mine, theirs] = [await setOut('s-uma', claims), await setOut('s-uma')];
    const [cookies, otherCookies] = [{ ...mine.visitor.cookies }, { ...theirs.visitor.cookies }];
    const statusOf = async (url, cookies) => (await site.app.inject({ url, cookies })).statusCode;
    expect([await statusOf(mine.back, {}), await statusOf(mine.back, otherCookies)]).toEqual([422, 422]);
    const codeIn = (url) => /code=[^&]+/.exec(url)[0];
    expect(await statusOf(mine.back.replace(codeIn(mine.back), codeIn(theirs.back)), cookies)).toBe(403);
    expect([await statusOf(mine.back, cookies), await statusOf(mine.back, cookies)]).toEqual([303, 403]);
    expect(await arrive('s-unknown')).toContain('did not succeed');
  });
});

describe('linking', () => {
  test('works in a browser, and afterwards the button signs them in', async () => {
    site.provider.people.set('s-manu', { groups: ['audit'] });
    const page = await browser.signIn('manager');
    await page.goto('/profile/identity');
    await page.getByLabel('Current password').fill(PASSWORD);
    await page.getByRole('button', { name: 'Continue' }).click();
    await page.locator('[name=as]').fill('s-manu');
    await page.getByRole('button', { name: 'Go' }).click();
    await page.waitForURL('/profile');
    expect(await textOf(page)).toMatch(/From now on you sign in with Campus ID.*Auditor/);

    await succeeded(site.as('admin').delete('/users/manager/sessions'));
    await page.goto('/reports');
    await expectAccessible(page);
    await page.getByRole('link', { name: 'Sign in with Campus ID' }).click();
    await page.waitForURL('/reports');
  });

  test('needs the password and an identity that is free, and an administrator can undo it', async () => {
    await arrive('s-vic', { preferred_username: 'vic', groups: ['lab'] });
    const visitor = await signedIn(site, 'clerk');
    const link = async () => {
      const { headers } = await visitor.post('/profile/identity', { current: PASSWORD });
      return (await visitor.get(await site.provider.visit(headers.refresh.replace('0; url=', ''), 's-vic'))).statusCode;
    };
    expect((await visitor.post('/profile/identity', { current: 'wrong' })).statusCode).toBe(422);
    expect(await link()).toBe(409);
    await succeeded(site.as('admin').delete('/users/vic/identity'));
    expect(await rolesOf('vic')).toEqual([]);
    expect(await link()).toBe(303);
    expect(await arrive('s-vic')).toBe('clerk');
  });
});

test('while the provider is down, its button says so and passwords work', async () => {
  await site.provider.close();
  const visitor = visitorOf(site);
  expect(await visitor.get('/sign-in/oidc')).toMatchObject({
    statusCode: 503,
    body: expect.stringContaining('cannot reach Campus ID'),
  });
  await visitor.signIn('auditor');
  expect(await userOf(visitor)).toBe('auditor');
});

describe('claims', () => {
  const read = (token, userInfo = {}, groupsClaim = 'groups') =>
    identityOf({ iss: 'i', sub: 's', ...token }, userInfo, { groupsClaim, userClaim: 'upn' });

  test('give groups by a name, a URL or a path, and are refused if the groups are withheld', () => {
    expect(read({ groups: 'one' }).groups).toEqual(['one']);
    expect(read({ 'https://example.edu/g': ['a', 1] }, {}, 'https://example.edu/g').groups).toEqual(['a']);
    expect(read({ realm: { roles: ['b'] } }, {}, 'realm.roles').groups).toEqual(['b']);
    expect(() => read({ _claim_names: { groups: 'src1' } })).toThrow('more groups');
  });

  test('verify only the address that they came with', () => {
    expect(read({ email: 'a@example.edu' }, { email: 'b@example.edu', email_verified: true }).isEmailVerified).toBe(
      false,
    );
    expect(read({ email: 'a@example.edu', email_verified: 'false' }).isEmailVerified).toBe(false);
  });
});

describe('the settings', () => {
  const sound = { OIDC_ISSUER: 'https://id.example.edu/staff', OIDC_CLIENT_ID: 'c', OIDC_CLIENT_SECRET: 'swordfish' };

  test('name no provider unless one is given', () => {
    expect(oidcOf({ OIDC_ISSUER: '' })).toBeNull();
  });

  test.each([
    ['OIDC_ISSUER', ''],
    ['OIDC_ISSUER', 'http://id.example.edu'],
    ['OIDC_ISSUER', 'https://c:swordfish@id.example.edu'],
    ['OIDC_ISSUER', 'https://id.example.edu/.well-known/openid-configuration'],
    ['OIDC_CLIENT_SECRET', ' '],
    ['OIDC_CLIENT_AUTH', 'jwt'],
    ['OIDC_SCOPE', 'profile'],
  ])('refuse %s of "%s" by name, and repeat no secret', (name, value) => {
    expect(() => oidcOf({ ...sound, [name]: value })).toThrow(new RegExp(`^${name} (?!.*swordfish)`));
  });
});
