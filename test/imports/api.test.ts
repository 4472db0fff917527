import { describe, expect, test } from 'vitest';
import { everyItemOf, formOf, outcomeOf, succeeded } from '../support/api-client.ts';
import { useSite } from '../support/site.ts';

const site = useSite();

const fileOf = (number) => `number,vendor,date,account,object,amount\n${number},ACME,01/02/2025,CHEM-OPS,7010,5.00`;

const upload = (content, fields, key) =>
  site.as('clerk').post('/imports', formOf('vouchers.csv', content, { kind: 'vouchers', ...fields }), key);

async function finished(starting) {
  const { id } = await succeeded(starting);
  const read = () => succeeded(site.as('clerk').get(`/imports/${id}`));
  await expect.poll(async () => (await read()).status).toMatch(/ed$/);
  return read();
}

describe('an import through the API', () => {
  test('is previewed, put right, and loaded once, and its vouchers get their workflows', async () => {
    const { id, result } = await finished(upload(fileOf('A1')));
    expect(result).toMatchObject({
      ok: false,
      problems: expect.arrayContaining([expect.objectContaining({ message: expect.stringContaining('01/02/2025') })]),
    });

    const run = (request) => site.as('clerk').post(`/imports/${id}/runs`, request);
    const preview = await finished(run({ mode: 'preview', options: { dateOrder: 'dmy', submit: true } }));
    expect(preview).toMatchObject({
      status: 'previewed',
      result: { ok: true, records: [{ invoiceDate: '2025-02-01' }] },
    });

    expect(await finished(run({ mode: 'load' }))).toMatchObject({
      status: 'loaded',
      percentDone: 100,
      result: { created: 1 },
    });
    expect(await outcomeOf(run({ mode: 'load' }))).toBe('409 already_imported');

    const waiting = await everyItemOf(site.as('chem-head'), '/inbox');
    expect(waiting).toMatchObject([{ total: '5.00' }]);
    await expect.poll(() => site.dispatcher.runningDocuments()).toContain(waiting[0].id);
  });

  test('that is retried with its key is the same import', async () => {
    const send = () => finished(upload(fileOf('B1'), { mode: 'load', options: '{"dateOrder": "mdy"}' }, 'upload'));
    expect(await send()).toEqual(await send());
    expect(await everyItemOf(site.as('clerk'), '/documents?status=draft')).toHaveLength(1);
  });

  test('is run by its uploader, and seen also by an auditor', async () => {
    const { id } = await finished(upload(fileOf('C1')));
    expect(await outcomeOf(site.as('auditor').get(`/imports/${id}`))).toBe('200');
    expect(await outcomeOf(site.as('chem-clerk').get(`/imports/${id}`))).toBe('403 not_permitted');
    expect(await outcomeOf(site.as('admin').post(`/imports/${id}/runs`, { mode: 'load' }))).toBe('403 not_permitted');
  });

  test('of a file that is not a table is refused with the cause', async () => {
    const noise = Uint8Array.from({ length: 512 }, (_, index) => (index * 37) % 256);
    const { status, result } = await finished(upload(noise, { mode: 'load' }));
    expect(status).toBe('refused');
    expect(result.problems.map(({ code }) => code)).not.toContain('import_failed');
  });
});
