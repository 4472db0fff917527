import { buffer } from 'node:stream/consumers';
import PdfDocument from 'pdfkit';
import { beforeAll, expect, test, vi } from 'vitest';
import { CATALOG } from '../../activities/capabilities/catalog.ts';
import { openArchive } from '../../formats/engine/spreadsheet/xlsx/archive.ts';
import { addTables } from '../support/fixture.ts';
import { useSite } from '../support/site.ts';
import { signedIn } from '../support/visitor.ts';
import { approveToEnd, line, submit, voucher } from '../support/vouchers.ts';

const site = useSite();

const AWKWARD = '=1+1 <script>';
const REGISTER = '/reports/transaction-register?register=expenditures';

beforeAll(async () => {
  await addTables(site.context, { vendors: [{ code: 'ODD', name: AWKWARD }] });
  await approveToEnd(site, await submit(site, voucher([line('CHEM-OPS', '10.00')], { vendor: 'ODD' })));
});

test.each(CATALOG.reports.map(({ name }) => name))('%s opens, and downloads in every format', async (name) => {
  const auditor = await signedIn(site, 'auditor');
  const page = await auditor.get(`/reports/${name}`);
  expect([page.statusCode, /undefined|\[object/.test(page.body)]).toEqual([200, false]);
  for (const format of ['csv', 'xlsx', 'pdf'])
    expect((await auditor.get(`/reports/${name}?format=${format}`)).headers['content-disposition']).toContain(
      `.${format}`,
    );
});

test('a description stays text in every format', async () => {
  const auditor = await signedIn(site, 'auditor');
  const get = (format) => auditor.get(`${REGISTER}&format=${format}`);
  expect((await get('')).body).toContain('=1+1 &lt;script&gt;');
  expect((await get('csv')).body).toContain(`,'${AWKWARD}`);
  const workbook = await openArchive((await get('xlsx')).rawPayload);
  const sheet = String(await buffer(workbook.read('xl/worksheets/sheet1.xml', 1e6)));
  expect([/inlineStr"><is><t[^>]*>=1\+1 &#60;script&#62;/.test(sheet), sheet.includes('<f>')]).toEqual([true, false]);
  const drawText = vi.spyOn(PdfDocument.prototype, 'text');
  await get('pdf');
  expect(drawText.mock.calls.map(([text]) => text).join(' ')).toContain(AWKWARD);
  expect((await site.as('auditor').get(REGISTER)).body.rows[0].description).toContain(AWKWARD);
});

test('a report is found by its old number', async () => {
  const auditor = await signedIn(site, 'auditor');
  const found = (await auditor.get('/reports?q=8020')).body;
  expect([found.includes('Appropriations in deficit'), found.includes('Balance sheet')]).toEqual([true, false]);
  expect((await auditor.get('/reports/dafr8020')).headers.location).toBe(
    '/reports/appropriation-status?deficitsOnly=true',
  );
});

test('a figure drills down to its document', async () => {
  const auditor = await signedIn(site, 'auditor');
  const linkIn = (html, pattern) => pattern.exec(html)[1].replaceAll('&amp;', '&');
  const status = (await auditor.get('/reports/budget-status?programLevel=program')).body;
  const register = (await auditor.get(linkIn(status, /href="([^"]+)">10\.00</))).body;
  expect((await auditor.get(linkIn(register, /href="(\/documents\/[^"]+)">V-/))).body).toContain('Posted');
});
