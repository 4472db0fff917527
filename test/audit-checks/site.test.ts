import { createHash } from 'node:crypto';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import yauzl from 'yauzl';
import { verifyPacket } from '../../formats/engine/packet/read-packet.ts';
import { activitiesOn } from '../support/activities.ts';
import { type Json, outcomeOf, succeeded } from '../support/api-client.ts';
import { useSite } from '../support/site.ts';
import { signedIn } from '../support/visitor.ts';
import { line, submit, voucher } from '../support/vouchers.ts';

const site = useSite();

describe('flags', () => {
  let first: Json;
  let second: Json;
  beforeAll(async () => {
    first = await submit(site, voucher([line('CHEM-OPS', '77.70')]));
    second = await submit(site, voucher([line('CHEM-OPS', '77.70')], { interest: 'refused', interestReason: '<b>' }));
  });

  test('the approver sees them on the page and in the review, as text, and the preparer does not', async () => {
    const approver = await signedIn(site, 'chem-head');
    const page = await approver.get(`/documents/${second.id}`);
    const review = await approver.post('/inbox/approvals', { [`pick.${second.id}`]: String(second.version) });
    for (const { body } of [page, review]) {
      expect(body).toContain('Possible duplicate');
      expect(body).toContain(`href="/documents/${first.id}">${first.number}`);
      expect(body).toContain('It refuses late-payment interest: “&lt;b&gt;”');
    }
    const own = await (await signedIn(site, 'clerk')).get(`/documents/${second.id}`);
    expect([own.statusCode, own.body.includes('Possible duplicate')]).toEqual([200, false]);
  });

  test('the API gives them to whoever is asked and to auditors, and refuses anyone else', async () => {
    const flagsFor = (user: string) => site.as(user).get(`/documents/${first.id}/flags`);
    for (const user of ['chem-head', 'auditor'])
      expect((await succeeded(flagsFor(user))).items).toMatchObject([
        { check: 'duplicate-invoices', others: [{ id: second.id, number: second.number }], unnamed: 0 },
      ]);
    for (const user of ['clerk', 'chem-clerk', 'phys-head']) expect((await flagsFor(user)).status).toBe(403);
  });

  test('the report links each document, states its terms, and is for those who audit', async () => {
    const { body } = await (await signedIn(site, 'auditor')).get('/reports/audit-checks?duplicateDays=9');
    expect(body).toContain(`href="/documents/${first.id}"`);
    expect(body).toContain('Duplicates within 9 days');
    expect((await site.as('treasurer').get('/reports/audit-checks')).status).toBe(403);
  });
});

function unzip(content: Buffer): Promise<Map<string, Buffer>> {
  return new Promise((resolve, reject) => {
    yauzl.fromBuffer(content, { lazyEntries: true }, (error, zip) => {
      if (error) return reject(error);
      const files = new Map<string, Buffer>();
      zip.on('entry', (entry) =>
        zip.openReadStream(entry, async (failure, stream) => {
          if (failure) return reject(failure);
          files.set(entry.fileName, await buffer(stream));
          zip.readEntry();
        }),
      );
      zip.on('end', () => resolve(files)).on('error', reject);
      zip.readEntry();
    });
  });
}

describe('the sample', () => {
  const posted: string[] = [];
  beforeAll(async () => {
    for (let dollars = 101; dollars <= 108; dollars++)
      posted.push((await activitiesOn(site.context).spend(voucher([line('PHYS-OPS', `${dollars}.00`)]))).number);
  });

  const hash = (text: string | Buffer) => createHash('sha256').update(text).digest('hex');
  const ranked = (seed: string, numbers = posted) =>
    numbers.toSorted((a, b) => (hash(`${seed}:${a}`) < hash(`${seed}:${b}`) ? -1 : 1));
  const draw = (query: string, user = 'auditor') => site.as(user).get(`/audit-sample?${query}`);
  const numbersOf = async (query: string) => (await succeeded(draw(query))).documents.map(({ number }) => number);

  test('it is what anyone gets by the stated method, from what has posted and passes the filters', async () => {
    expect(await numbersOf('seed=Zo%C3%AB&size=3')).toEqual(ranked('Zoë').slice(0, 3));
    expect(await numbersOf('seed=7&size=200')).toEqual(ranked('7'));
    expect(await numbersOf('seed=7&size=2&minimum=105')).toEqual(ranked('7', posted.slice(4)).slice(0, 2));
    expect(await numbersOf('seed=7&size=2&type=journal')).toEqual([]);
    expect(await numbersOf('seed=7&size=2&when=prior-year')).toEqual([]);
  });

  test('its ZIP has a manifest, the population, and a sound packet for each document', async () => {
    const answer = await (await signedIn(site, 'auditor')).get('/audit-sample/packets?seed=7&size=2&minimum=102');
    const files = await unzip(answer.rawPayload);
    const manifest = JSON.parse(String(files.get('manifest.json')));
    const population = String(files.get('population.txt'));
    expect(population).toBe(`${posted.slice(1).join('\n')}\n`);
    expect(manifest).toMatchObject({
      seed: '7',
      size: 2,
      method: expect.stringContaining('SHA-256'),
      exportedBy: 'auditor',
      filters: { minimum: '102.00', withoutTypes: ['pct', 'payroll-request'] },
      population: { count: 7, total: '735.00', sha256: hash(population) },
    });
    expect([...files.keys()].slice(2)).toEqual(manifest.documents.map(({ path }) => path));

    const folder = await mkdtemp(join(tmpdir(), 'countersign-sample-'));
    onTestFinished(() => rm(folder, { recursive: true }));
    const verified = [];
    for (const { path } of manifest.documents) {
      await writeFile(join(folder, 'packet.zip'), files.get(path) ?? '');
      const { verification, packet } = await verifyPacket(join(folder, 'packet.zip'));
      verified.push(verification.ok && packet?.data.document.number);
    }
    expect(verified).toEqual(ranked('7', posted.slice(1)).slice(0, 2));
  });

  test('the page lists it, and brings bad input back with the reason', async () => {
    const auditor = await signedIn(site, 'auditor');
    expect((await auditor.get('/audit-sample?seed=7&size=1')).body).toContain(ranked('7')[0]);
    expect((await auditor.get('/audit-sample?seed=7&size=201')).body).toContain('a whole number from 1 to 200');
  });

  test('it is refused without a seed, a population or the right to see it', async () => {
    const outcomes = [
      draw('size=5'),
      site.as('auditor').get('/audit-sample/packets?seed=7&size=5&minimum=9999'),
      draw('seed=7&size=5&type=pct'),
      draw('seed=7&size=5', 'treasurer'),
    ];
    expect(await Promise.all(outcomes.map(outcomeOf))).toEqual([
      '422 required',
      '422 empty_population',
      '403 not_permitted',
      '403 not_permitted',
    ]);
  });
});
