import { beforeAll, describe, expect, test } from 'vitest';
import { PRELIMINARY_FIELDS } from '../../activities/capabilities/assets/keep-assets.ts';
import { everyItemOf } from '../support/api-client.ts';
import { openAssetSite } from '../support/asset-site.ts';
import { sale } from '../support/assets.ts';
import { forSuite } from '../support/site.ts';
import { voucher } from '../support/vouchers.ts';

const site = forSuite(openAssetSite);
type Visitor = Awaited<ReturnType<typeof site.visitor>>;
let chem: Visitor;
let phys: Visitor;
let auditor: Visitor;

beforeAll(async () => {
  [chem, phys, auditor] = await Promise.all(['chem-clerk', 'phys-head', 'auditor'].map(site.visitor));
});

const ORDER = { description: 'Centrifuge', class: 'Laboratory equipment (LAB)', department: 'Chemistry' };

const mainOf = ({ body }: { body: string }) => body.slice(body.indexOf('<main'));
const textOf = (page: { body: string }) =>
  mainOf(page)
    .replace(/<[^>]+>/g, ' ')
    .replace(/\s+/g, ' ');
const valueIn = ({ body }: { body: string }, name: string) =>
  /value="([^"]*)"/.exec(new RegExp(`<input[^>]* name="${name}"[^>]*>`).exec(body)?.[0] ?? '')?.[1];

/** By label: the links that look like buttons. */
async function stepsAt(visitor: Visitor, path: string): Promise<Record<string, string>> {
  const links = mainOf(await visitor.get(path)).matchAll(/<a class="usa-button[^>]* href="([^"]+)">([^<]+)/g);
  return Object.fromEntries([...links].map(([, href, label]) => [label, href.replaceAll('&amp;', '&')]));
}

const stored = async (tag: string) => (await site.as('admin').get(`/assets/${tag}`)).body;

async function order(fields: Record<string, string> = {}): Promise<string> {
  return String((await chem.post('/assets/-/new', { ...ORDER, ...fields })).headers.location);
}

describe('the register', () => {
  test('another department finds nothing of an asset, and changes nothing', async () => {
    await order({ tag: 'OURS', description: 'Cryostat' });
    const finding = ['/assets?q=OURS', '/assets?format=csv', '/lookup/assets?q=OURS', '/assets/-/selected?tags=OURS'];
    for (const path of [...finding, '/assets/OURS', '/assets/OURS/edit', '/assets/-/new?copy=OURS']) {
      const [ours, theirs] = [await chem.get(path), await phys.get(path)];
      expect([path, ours.body.includes('Cryostat'), theirs.body.includes('Cryostat')]).toEqual([path, true, false]);
      expect(theirs.statusCode).toBe(finding.includes(path) ? 200 : 403);
    }
    for (const action of ['OURS/edit', 'OURS/delete', 'OURS/readings', '-/new']) {
      const answer = await phys.post(`/assets/${action}`, { ...ORDER, date: '2026-10-01', units: '1' });
      expect([action, answer.statusCode, answer.body.includes('Cryostat')]).toEqual([action, 403, false]);
    }
    expect(await stored('OURS')).toMatchObject({ description: 'Cryostat', revision: 1 });
  });

  test('a download has the figures of the rows that were filtered', async () => {
    await site.bringIn({ tag: 'D1', description: 'Kiln', building: 'HALL' });
    const [, row, ...rest] = (await chem.get('/assets?q=kiln&format=csv')).body.trim().split(/\r?\n/);
    expect([row, rest]).toEqual([
      'D1,Kiln,Active,No,EQUIPMENT,CHEM,,HALL,,,1,,2025-01-10,Yes,12000.00,2100.00,9900.00',
      [],
    ]);
  });

  test('ticked rows lead to a document with a line for each that is free, and to labels for all', async () => {
    for (const tag of ['S1', 'S2', 'S3']) await site.bringIn({ tag });
    await site.submit(sale('S3', '1.00'));
    expect((await chem.get('/assets?q=S1')).body).toContain('name="pick.S1"');
    const picked = await chem.post('/assets/-/selected', { 'pick.S1': 'on', 'pick.S2': 'on', 'pick.S3': 'on' });
    const steps = await stepsAt(chem, String(picked.headers.location));
    expect(steps).toEqual({
      'Transfer 2 assets': '/documents/new/asset-transfer?lines.0.asset=S1&lines.1.asset=S2',
      'Dispose of 2 assets': '/documents/new/disposition?lines.0.asset=S1&lines.1.asset=S2',
      'Print 3 labels': '/assets/-/labels?tags=S1%2CS2%2CS3',
    });
    expect(valueIn(await chem.get(steps['Dispose of 2 assets']), 'lines.1.asset')).toContain('S2');
    const tooMany = Array.from({ length: 101 }, (_, index) => `S${index}`).join(',');
    expect(textOf(await chem.get(`/assets/-/selected?tags=${tooMany}`))).toContain('At most 100 assets');
  });

  test('type-ahead puts an exact tag first, and offers one that can be reversed', async () => {
    await site.bringIn({ tag: 'AK7', description: 'Oven' });
    await site.spend(sale(await site.bringIn({ tag: 'K7', description: 'Press' }), '1.00'));
    const suggested = async (q: string) =>
      [...(await chem.get(`/lookup/assets?q=${q}`)).body.matchAll(/data-value="([^"]+)"/g)].map(([, value]) => value);
    expect(await suggested('k7')).toEqual(['Press (K7)', 'Oven (AK7)']);
    expect(await suggested('Oven+(AK7)%00')).toEqual(['Oven (AK7)']);
  });
});

describe('an asset’s page', () => {
  test('it gives its value, chart, terms, funding and override, with its words kept as text', async () => {
    const fields = { cost: '4800.00', treatment: 'capital', treatmentReason: 'Part of <b>a system</b>' };
    const page = await chem.get(`/assets/${await site.bringIn(fields)}`);
    const text = textOf(page);
    expect(text).toContain('Cost 4,800.00 Depreciation 840.00 Through Sep 30, 2026 Book value 3,960.00');
    expect(text).toContain('Life 120 months');
    expect(text).toContain('Chemistry operations CHEM-OPS 100% 4,800.00 840.00 3,960.00');
    expect(text).toContain('is overridden. Part of &lt;b&gt;a system');
    expect(text).toContain('In all 840.00 3,960.00');
    expect(page.body).toContain('4,800.00 on Jan 10, 2025, then 3,960.00 on Sep 30, 2026, then 0.00 on Dec 31, 2034');
    expect(page.body).not.toMatch(/NaN|Infinity/);
  });

  test('its next steps follow its status and its reader, through a sale and back', async () => {
    const tag = await site.bringIn();
    const path = `/assets/${tag}`;
    const offered = async (visitor = chem) => Object.keys(await stepsAt(visitor, path));
    const whileActive = ['Print a label', 'Copy', 'Edit', 'Transfer', 'Adjust', 'Dispose of it'];
    expect([await offered(), await offered(auditor)]).toEqual([whileActive, ['Print a label']]);

    const routing = await site.submit(sale(tag, '10000.00'));
    expect(await offered()).toEqual(['Print a label', 'Copy']);
    expect((await chem.get(path)).body).toContain(`locked while <a href="/documents/${routing.id}">`);
    expect(textOf(await chem.get(`/assets?q=${tag}`))).toContain('Active Locked');
    for (const answer of [await chem.get(`${path}/edit`), await chem.post(`${path}/edit`, ORDER)]) {
      expect([answer.statusCode, textOf(answer)]).toEqual([
        409,
        expect.stringContaining(`while ${routing.number} routes`),
      ]);
    }

    await site.approveAndPost(routing);
    const sold = textOf(await chem.get(path));
    expect(await offered()).toEqual(['Copy', 'Reverse the disposition']);
    expect(sold).toContain(`It left the register on Oct 15, 2026, by disposition ${routing.number}`);
    expect(sold).toContain('Book value 9,900.00 Proceeds 10,000.00 Gain or loss 100.00');

    await site.spend({ type: 'disposition-reversal', description: 'It came back', lines: [{ asset: tag }] });
    expect(await offered()).toEqual(whileActive);
    expect(textOf(await chem.get(path))).toContain(`Reverses ${routing.number}`);
  });

  test('construction offers its closeout, and an asset that cost nothing has no chart', async () => {
    const works = await site.bringIn({ class: 'CONSTRUCTION' });
    const closeout = await chem.get((await stepsAt(chem, `/assets/${works}`))['Close out']);
    expect(valueIn(closeout, 'construction')).toContain(works);
    expect(valueIn(closeout, 'lines.0.amount')).toBe('12000.00');
    const free = await chem.get(`/assets/${await site.bringIn({ class: 'LAND', cost: '0.00' })}`);
    expect([free.statusCode, free.body.includes('<polyline')]).toEqual([200, false]);
  });

  test('assets that one voucher paid for are offered one capitalization, which posts as it is offered', async () => {
    await order({ description: 'Pump', vendor: 'ACME', purchaseNumber: 'P-1', expectedCost: '6,000', copies: '2' });
    const line = { account: 'CHEM-GIFTS', object: '8010', amount: '12000.00' };
    await site.spend(voucher([line], { vendor: 'ACME', invoiceNumber: 'P-1' }));
    const [first, second] = await everyItemOf(site.as('admin'), '/assets?q=pump&status=pending');
    const { Capitalize } = await stepsAt(chem, `/assets/${first.tag}`);
    const saved = await chem.post(
      '/documents/new/capitalization',
      Object.fromEntries(new URLSearchParams(Capitalize.split('?')[1])),
    );
    await site.approveAndPost(await site.take('submit', String(saved.headers.location).split('/')[2]));
    expect(await stored(second.tag)).toMatchObject({ status: 'active', cost: '6000.00' });
  });

  test('a meter is read on the page, and a reading that goes back is refused beside its field', async () => {
    const path = `/assets/${await site.bringIn({ method: 'use', lifeUnits: 90_000 })}`;
    await chem.post(`${path}/readings`, { date: '2026-10-01', units: '12,500' });
    const refused = await chem.post(`${path}/readings`, { date: '2026-10-02', units: '12' });
    expect([refused.statusCode, valueIn(refused, 'units')]).toEqual([422, '12']);
    expect(refused.body).toContain('id="field-units-error">The meter read 12,500 on Oct 1, 2026');
    expect((await auditor.get(path)).body).not.toContain('name="units"');
  });
});

describe('the forms', () => {
  test('the new form has every field, and starts in a clerk’s only department', async () => {
    const form = await chem.get('/assets/-/new');
    const names = [...mainOf(form).matchAll(/id="field-\w+" name="(\w+)"/g)].map(([, name]) => name);
    expect(names.sort()).toEqual(Object.keys(PRELIMINARY_FIELDS).sort());
    expect(valueIn(form, 'department')).toBe('Chemistry (CHEM)');
    expect((await auditor.get('/assets/-/new')).statusCode).toBe(403);
  });

  test('a form sent twice adds its copies once', async () => {
    const fields = { description: 'Stirrer', copies: '3', byCard: 'true', _key: 'stirrers' };
    const [first, again] = [await order(fields), await order(fields)];
    expect([again, textOf(await chem.get(first))]).toEqual([first, expect.stringContaining('3 rows')]);
    expect(await everyItemOf(site.as('admin'), '/assets?q=stirrer')).toMatchObject(Array(3).fill({ byCard: true }));
  });

  test('a refused form comes back as typed, with the folded section at fault open', async () => {
    const refused = await chem.post('/assets/-/new', { ...ORDER, insuredValue: 'a lot' });
    expect([refused.statusCode, valueIn(refused, 'insuredValue')]).toEqual([422, 'a lot']);
    expect(refused.body).toMatch(/open>\s*<summary><h2>Warranty and insurance/);
  });

  test('a copy of an official asset takes its description and cost, but not its tag or serial', async () => {
    const form = await chem.get(`/assets/-/new?copy=${await site.bringIn({ serial: 'Z9', model: 'M2' })}`);
    const values = ['description', 'model', 'expectedCost', 'serial', 'tag'].map((name) => valueIn(form, name));
    expect(values).toEqual(['Microscope', 'M2', '12000.00', '', '']);
  });

  test('an edit is told in the history, a repeat does no more, and a stale one is refused', async () => {
    const tag = await site.bringIn();
    const path = `/assets/${tag}/edit`;
    const form = await chem.get(path);
    expect(valueIn(form, 'department')).toBeUndefined();
    const edit = { description: 'Microscope', building: 'Science Hall', revision: String(valueIn(form, 'revision')) };
    for (const _time of [1, 2]) expect((await chem.post(path, { ...edit, _key: 'move' })).statusCode).toBe(303);
    const stale = await chem.post(path, { ...edit, room: '4' });
    expect([stale.statusCode, textOf(stale)]).toEqual([409, expect.stringContaining('while you were editing it')]);
    expect(await stored(tag)).toMatchObject({ building: 'HALL', room: null, revision: 2 });
    expect(textOf(await chem.get(`/assets/${tag}`))).toContain('Building: blank to Science Hall (HALL)');
  });

  test('a preliminary asset can be deleted, and an official one cannot', async () => {
    const path = await order();
    expect((await chem.post(`${path}/delete`)).headers.location).toBe('/assets');
    expect((await chem.get(path)).statusCode).toBe(404);
    expect(textOf(await chem.post(`/assets/${await site.bringIn()}/delete`))).toContain('cannot be deleted');
  });
});
