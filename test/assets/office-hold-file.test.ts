import { describe, expect, test } from 'vitest';
import { proposeCapitalization } from '../../activities/capabilities/assets/hold-file.ts';
import { addPreliminary } from '../../activities/capabilities/assets/keep-assets.ts';
import { activeUser } from '../../activities/engine/access/tokens.ts';
import { activitiesOn } from '../support/activities.ts';
import { outcomeOf, succeeded } from '../support/api-client.ts';
import { bringIn, sale } from '../support/assets.ts';
import { addTables } from '../support/fixture.ts';
import { useSite } from '../support/site.ts';
import { signedIn } from '../support/visitor.ts';
import { line, voucher } from '../support/vouchers.ts';

const site = useSite();
const HOLD_FILE = '/assets/-/hold-file';

const capital = (amount: string, description?: string) => ({ ...line('CHEM-GIFTS', amount, '8010'), description });
const freight = (amount: string) => line('CHEM-GIFTS', amount, '7170');
const spend = (body) => activitiesOn(site.context).spend(body);
const buy = (lines, header = {}) => spend(voucher(lines, header));
const propose = async (names: string) =>
  proposeCapitalization(site.context, await activeUser(site.context, 'property'), names);
const wordsOf = ({ body }) => body.replace(/<[^>]+>/g, ' ').replace(/\s+/g, ' ');

describe('the API', () => {
  const listed = async (user: string, query: string) =>
    (await succeeded(site.as(user).get(`${HOLD_FILE}?${query}`))).items.map(({ code }) => code);

  test('lists lines within a reader’s departments, and lets the property office dismiss and restore one', async () => {
    const { number } = await buy([capital('6000.00')]);
    const code = `${number}/1`;
    expect([await listed('chem-clerk', `q=${number}`), await listed('phys-head', `q=${number}`)]).toEqual([[code], []]);

    const dismiss = (user: string, body: object, key?: string) => site.as(user).post(`${HOLD_FILE}/dismiss`, body, key);
    const dismissal = { code, reason: 'A repair' };
    expect(await outcomeOf(dismiss('clerk', dismissal))).toBe('403 not_permitted');
    expect(await outcomeOf(dismiss('property', {}))).toBe('422 required required');
    for (const _attempt of [1, 2])
      expect(await succeeded(dismiss('property', dismissal, 'once'))).toMatchObject({
        ...dismissal,
        status: 'dismissed',
      });
    expect(await outcomeOf(dismiss('property', dismissal))).toBe('409 wrong_status');
    expect(await listed('property', `q=${number}&status=dismissed`)).toEqual([code]);

    const restored = await succeeded(site.as('property').post(`${HOLD_FILE}/restore`, { code }));
    expect(restored).toMatchObject({ status: 'waiting', reason: null });
  });
});

describe('a proposed capitalization', () => {
  test('has a line for each purchase, and spreads freight and a discount', async () => {
    const { number } = await buy([
      capital('7000.00', 'Laser'),
      capital('6000.00', 'Bench'),
      freight('90.00'),
      capital('-40.00'),
    ]);
    expect(await propose(number)).toMatchObject({
      description: 'Laser and Bench',
      spread: '50.00',
      lines: [
        { description: 'Laser', amount: '7000.00' },
        { description: 'Bench', amount: '6000.00' },
      ],
    });
    expect(await propose(`${number}/3`)).toMatchObject({ spread: null, lines: [{ amount: '90.00' }] });
  });

  test('spreads a trade-in’s allowance over what was bought with it', async () => {
    const traded = await spend(sale(await bringIn(site.context), '500.00', { reason: 'trade-in' }));
    const { number } = await buy([capital('7000.00', 'Laser')]);
    expect(await propose(`${number},${traded.number}`)).toMatchObject({
      spread: '500.00',
      lines: [{ amount: '7000.00' }],
    });
  });

  test('names the pending assets that a voucher paid for, at their expected costs', async () => {
    const clerk = await activeUser(site.context, 'clerk');
    const expecting = (expectedCost: string) =>
      addPreliminary(site.context, clerk, {
        description: 'Pump',
        class: 'LAB',
        department: 'CHEM',
        expectedCost,
        vendor: 'ACME',
        purchaseNumber: 'PUMPS-1',
      });
    const tags = [...(await expecting('5200.00')), ...(await expecting('5800.00'))];
    const { number } = await buy([capital('11000.00'), freight('110.00')], { invoiceNumber: 'PUMPS-1' });
    const body = await propose(number);
    expect(body.lines).toMatchObject([
      { asset: tags[0], amount: '5200.00' },
      { asset: tags[1], amount: '5800.00' },
    ]);
    expect(await spend({ ...body, type: 'capitalization' })).toMatchObject({ status: 'posted', total: '11110.00' });
  });

  test('adds a project’s costs to its construction in progress', async () => {
    await addTables(site.context, {
      projects: [{ code: 'WING', name: 'New wing' }],
      accounts: [{ code: 'WING', name: 'New wing', department: 'CHEM', fund: 'GIFTS', project: 'WING' }],
    });
    const tag = await bringIn(site.context, { class: 'CONSTRUCTION', project: 'WING', account: 'WING' });
    const { number } = await buy([
      line('WING', '900.00', '8010'),
      line('WING', '100.00', '8010'),
      capital('6000.00', 'Hood'),
    ]);
    const { lines } = await propose(number);
    expect(lines).toEqual([
      { asset: tag, description: 'Microscope', amount: '1000.00' },
      { description: 'Hood', amount: '6000.00' },
    ]);
  });
});

describe('the pages', () => {
  test('a line is dismissed with a reason and restored, and its voucher says where it stands', async () => {
    const { id, number } = await buy([capital('6000.00')]);
    const code = `${number}/1`;
    const page = `${HOLD_FILE}/line?code=${encodeURIComponent(code)}`;
    const property = await signedIn(site, 'property');
    await property.get(page);
    const refused = await property.post(`${HOLD_FILE}/dismiss`, { code, reason: ' ' });
    expect([refused.statusCode, wordsOf(refused)]).toEqual([422, expect.stringContaining('asset is required')]);
    await property.post(`${HOLD_FILE}/dismiss`, { code, reason: 'A repair' });
    expect(wordsOf(await property.get(`/documents/${id}`))).toContain(`${code} · Not an asset`);
    expect(wordsOf(await property.get(`${HOLD_FILE}?q=${number}`))).not.toContain(code);
    expect(wordsOf(await property.get(`${HOLD_FILE}?q=${number}&isPast=true`))).toMatch(/Not an asset .* A repair/);
    await property.post(`${HOLD_FILE}/restore`, { code });
    expect(wordsOf(await property.get(`/documents/${id}`))).toContain(`${code} · Waiting`);
    expect((await (await signedIn(site, 'phys-head')).get(page)).statusCode).toBe(404);
  });

  test('the form warns that purchases on several accounts fund every asset together', async () => {
    const { number } = await buy([capital('6000.00'), line('CHEM-OPS', '7000.00', '8010')]);
    const clerk = await signedIn(site, 'clerk');
    const formFor = async (names: string) => wordsOf(await clerk.get(`${HOLD_FILE}/capitalize?purchases=${names}`));
    expect(await formFor(number)).toContain(
      'Total 13,000.00 Take care Every asset will draw on CHEM-GIFTS and CHEM-OPS',
    );
    expect(await formFor(`${number}/1`)).not.toContain('Take care');
  });

  test('a preview shows only what its reader may see, and numbers lines as the form does', async () => {
    const tag = await bringIn(site.context, { department: 'PHYS' });
    const typed = { description: 'Old', reason: 'scrap', 'lines.0.asset': '', 'lines.1.asset': tag };
    const previewBy = async (user: string) => {
      const visitor = await signedIn(site, user);
      await visitor.get('/documents/new/disposition');
      return wordsOf(await visitor.post('/documents/new/disposition/preview', typed));
    };
    expect(await previewBy('clerk')).toContain('Cost 12,000.00');
    const outside = await previewBy('chem-clerk');
    expect(outside).toContain(`Line 2: There is no asset &quot;${tag}&quot; in your departments`);
    expect(outside).not.toContain('12,000.00');
  });

  test('the form of a routing document is not stopped by its own lock', async () => {
    const tag = await bringIn(site.context);
    const { id } = await activitiesOn(site.context).submit(sale(tag, '100.00'));
    const clerk = await signedIn(site, 'clerk');
    const [, path] = /hx-post="([^"]+preview[^"]*)"/.exec((await clerk.get(`/documents/${id}/edit`)).body);
    const typed = { description: 'Old', reason: 'scrap', 'lines.0.asset': tag };
    expect(wordsOf(await clerk.post(path, typed))).toContain('Gain or loss');
    expect(wordsOf(await clerk.post('/documents/new/disposition/preview', typed))).toContain(`${tag} is locked`);
  });

  test('rare fields are open only where one has a value or an error, with or without scripts', async () => {
    const clerk = await signedIn(site, 'clerk');
    const openIn = ({ body }) =>
      [...body.matchAll(/<details class="rare" (open)?>/g)].map(([, open]) => open === 'open');
    expect(openIn(await clerk.get('/documents/new/asset-receipt'))).toEqual([false, false]);
    const typed = { 'lines.0.amount': '1', 'lines.1.lifeMonths': '60', intent: 'preview' };
    expect(openIn(await clerk.post('/documents/new/asset-receipt', typed))).toEqual([false, false, true]);
    const overridden = await clerk.post('/documents/new/asset-receipt', {
      description: 'Gift',
      origin: 'donation',
      from: 'A friend',
      account: 'CHEM-GIFTS',
      'lines.0.description': 'Lamp',
      'lines.0.class': 'LAB',
      'lines.0.amount': '1',
      'lines.0.treatment': 'capital',
    });
    expect([overridden.statusCode, ...openIn(overridden)]).toEqual([422, false, true]);
    // In the header, the field at fault comes out from behind "More" alone.
    const [inView] = overridden.body.split('<details class="rare"');
    expect(inView).toMatch(/id="field-note"[^>]*aria-invalid="true"/);
    expect(inView).not.toContain('name="inServiceOn"');
  });
});
