import { readFile } from 'node:fs/promises';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { readHead } from '../../domain/engine/audit/head.ts';
import { provenanceOf } from '../../domain/engine/audit/signature.ts';
import { outcomeOf, succeeded } from '../support/api-client.ts';
import { DESKTOP, expectAccessible, PHONE, press, textOf, useBrowser } from '../support/browser.ts';
import { arrange } from '../support/databases.ts';
import { useSite } from '../support/site.ts';
import { signedIn } from '../support/visitor.ts';
import { eventfulVoucher, submitted } from './support.ts';

const site = useSite();
const browser = useBrowser(site);
let physicsVoucher: string;

beforeAll(async () => {
  physicsVoucher = await eventfulVoucher(site.context);
  await submitted(site.context, 'CHEM-OPS', '40.00');
});

describe('access, to a page and to the API alike', () => {
  test.each([
    ['auditor', '/documents/:id/packet', 200],
    ['phys-head', '/documents/:id/packet', 200],
    ['chem-clerk', '/documents/:id/packet', 403],
    ['auditor', '/documents/none/packet', 404],
    ['auditor', '/verify/head', 200],
    ['phys-head', '/verify/head', 403],
    ['auditor', '/verify/key', 200],
    ['phys-head', '/verify/key', 403],
    ['auditor', '/dashboard?office=FINANCE', 200],
    ['auditor', '/dashboard?office=NONE', 404],
    ['auditor', '/dashboard?weeks=9999', 422],
    ['phys-head', '/dashboard', 200],
    ['phys-head', '/dashboard?office=FINANCE', 403],
    ['clerk', '/dashboard', 403],
  ])('%s gets %s: %i', async (user, route, status) => {
    const path = route.replace(':id', physicsVoucher);
    const page = await (await signedIn(site, user)).get(path);
    expect([page.statusCode, (await site.as(user).get(path)).status]).toEqual([status, status]);
  });

  test('a signer’s dashboard has only their own offices', async () => {
    const { offices, desks } = await succeeded(site.as('phys-head').get('/dashboard'));
    expect(offices).toMatchObject([{ code: 'DEPARTMENTS' }]);
    expect(desks).not.toContainEqual(expect.objectContaining({ code: 'REVIEW' }));
  });
});

test('the API checks a head for auditors only', async () => {
  const auditor = site.as('auditor');
  const head = await succeeded(auditor.get('/verify/head'));
  expect(await succeeded(auditor.post('/verify/head', head))).toMatchObject({ ok: true });
  expect(await succeeded(auditor.post('/verify/head', { ...head, position: 1 }))).toMatchObject({ ok: false });
  expect((await auditor.post('/verify/head', { position: 1 })).status).toBe(422);
  expect(await outcomeOf(site.as('clerk').post('/verify/head', head))).toBe('403 not_permitted');
});

test('a head from the API keeps its signature', async () => {
  const head = await succeeded(site.as('auditor').get('/verify/head'));
  expect(provenanceOf(readHead(JSON.stringify(head)), null).status).toBe('unchecked');
});

describe.each([DESKTOP, PHONE])('at $width px', (viewport) => {
  test('the dashboard is accessible, and each desk leads to its documents', async () => {
    const page = await browser.signIn('auditor', { viewport });
    await page.goto('/dashboard');
    await page.getByText('The figures for each week').click();
    await expectAccessible(page);
    expect(await page.getByRole('link', { name: 'Head of Chemistry' }).getAttribute('href')).toBe(
      '/documents?desk=CHEM',
    );
  });

  test('an auditor reads the fingerprint, and downloads the public key', async () => {
    const { fingerprint, publicKey } = await succeeded(site.as('auditor').get('/verify/key'));
    const page = await browser.signIn('auditor', { viewport });
    await page.goto('/verify');
    await page.getByText('Show it as PEM').click();
    expect(await textOf(page)).toContain(fingerprint);
    await expectAccessible(page);
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByText('Download the public key').click(),
    ]);
    expect(await readFile(await download.path(), 'utf8')).toBe(publicKey);
  });

  test('a server with another key says that it signs nothing', async () => {
    const [{ key_print: print }] = await site.sql`select key_print from instance`;
    await arrange(site, (own) => own`update instance set key_print = 'another'`);
    onTestFinished(async () => void (await arrange(site, (own) => own`update instance set key_print = ${print}`)));
    const page = await browser.signIn('auditor', { viewport });
    await page.goto('/verify');
    expect(await textOf(page)).toContain('Heads and audit packets are not being signed.');
    await expectAccessible(page);
    expect(await outcomeOf(site.as('auditor').get('/verify/key'))).toBe('409 wrong_key');
  });

  test('an auditor downloads the head, and later checks the books against it', async () => {
    const page = await browser.signIn('auditor', { viewport });
    await page.goto('/verify');
    const [download] = await Promise.all([page.waitForEvent('download'), page.getByText('Download the head').click()]);

    await page.getByLabel('Or paste it').fill('Not a head');
    await press(page, 'Check against this head');
    expect(await textOf(page)).toContain('That is not a head of the chain.');
    await expectAccessible(page);

    await page.getByLabel('Or paste it').fill(`1:${'a'.repeat(64)}`);
    await press(page, 'Check against this head');
    expect(await textOf(page)).toContain('the database was rewritten');

    const head = JSON.parse(await readFile(await download.path(), 'utf8'));
    await page.getByLabel('Or paste it').fill(JSON.stringify({ ...head, institution: 'Another' }));
    await press(page, 'Check against this head');
    expect(await textOf(page)).toContain('That head is not as this installation signed it.');

    await page.getByLabel('Choose its file').setInputFiles(await download.path());
    await press(page, 'Check against this head');
    expect(await textOf(page)).toMatch(/The books are sound.*signed with the expected key.*still passes through/);
    await expectAccessible(page);
  });
});
