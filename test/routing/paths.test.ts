import { describe, expect, test } from 'vitest';
import { outcomeOf } from '../support/api-client.ts';
import { addTables, changeRow, pathRows } from '../support/fixture.ts';
import { forTest, openSite, useSite } from '../support/site.ts';
import { act, approve, desksOf, draft, fundsOf, line, reread, submit, voucher } from '../support/vouchers.ts';

const routeOf = async (site, ...lines) => desksOf(await submit(site, voucher(lines)));

describe('a route', () => {
  const site = useSite();

  test('falls back on the * path for a department that has none', async () => {
    expect(await routeOf(site, line('0010', '10.00'))).toEqual(['DEPARTMENT', 'REVIEW', 'POSTING']);
  });

  test('takes in a desk from exactly its threshold', async () => {
    expect(await routeOf(site, line('CHEM-OPS', '4999.99'))).toEqual(['CHEM', 'REVIEW', 'POSTING']);
    expect(await routeOf(site, line('CHEM-OPS', '5000.00'))).toEqual(['CHEM', 'DEAN', 'REVIEW', 'POSTING']);
  });

  test('cannot be shortened by a credit line', async () => {
    expect(await routeOf(site, line('CHEM-OPS', '6000.00'), line('CHEM-GIFTS', '-5900.00'))).toContain('DEAN');
  });

  test('asks a department that is only credited', async () => {
    expect(await routeOf(site, line('CHEM-OPS', '60.00'), line('PHYS-OPS', '-10.00'))).toContain('PHYS');
  });

  test('asks each department in the order of the lines, and a desk that they share once, after both', async () => {
    const document = await submit(site, voucher([line('PHYS-OPS', '3000.00'), line('CHEM-LAB', '3000.00')]));
    expect(desksOf(document)).toEqual(['PHYS', 'CHEM', 'DEAN', 'REVIEW', 'POSTING']);
    expect(document.route[2].reason).toBe('It charges Physics and Chemistry, and is 5,000.00 or more.');
  });

  test('asks every department before any member’s processing office', async () => {
    const route = await routeOf(site, line('MARINE-OPS', '10.00'), line('CHEM-OPS', '10.00'));
    expect(route).toEqual(['DEPARTMENT', 'CHEM', 'COAST', 'REVIEW', 'POSTING']);
  });
});

describe('the path tables', () => {
  test('are matched by nearest department, then member, then document type', async () => {
    const site = await forTest(openSite());
    await changeRow(site.context, 'paths', 'CHEM', { effectiveTo: '2020-01-01' });
    const firstDesks = [];
    for (const [code, serves, desk] of [
      ['TYPE', { documentType: 'voucher' }, 'PHYS'],
      ['MEMBER', { member: '01' }, 'COAST'],
      ['COLLEGE', { department: 'SCI' }, 'DEAN'],
      ['OWN', { department: 'CHEM', effectiveFrom: '2020-01-02' }, 'CHEM'],
    ]) {
      await addTables(site.context, pathRows(code, serves, [desk]));
      firstDesks.push((await routeOf(site, line('CHEM-OPS', '10.00')))[0]);
    }
    expect(firstDesks).toEqual(['PHYS', 'COAST', 'DEAN', 'CHEM']);
  });

  test('can change without moving a document that is under way', async () => {
    const site = await forTest(openSite());
    const before = await submit(site);
    await changeRow(site.context, 'path-steps', 'CHEM:01', { desk: 'PHYS' });
    expect((await reread(site, before)).waitingOn).toEqual(['chem-deputy', 'chem-head']);
    expect((await submit(site)).waitingOn).toEqual(['phys-head']);
  });

  test('may name a desk at two stages, and one approval closes one step', async () => {
    const site = await forTest(openSite());
    await addTables(site.context, pathRows('LIBRARY', { department: '007' }, ['DEAN', 'PHYS', 'REVIEW']));
    let document = await submit(site, voucher([line('0010', '10.00')]));
    const asked = [];
    for (; document.status === 'routing'; document = await approve(site, document)) asked.push(...document.waitingOn);
    expect(asked).toEqual(['dean', 'phys-head', 'payables', 'payables']);
  });

  test('stop a submission that no path serves, and nothing is held', async () => {
    const site = await forTest(openSite());
    await changeRow(site.context, 'paths', 'DEPARTMENT', { frozen: true });
    const document = await draft(site, voucher([line('0010', '10.00')]));
    expect(await outcomeOf(act(site, 'clerk', document, 'submit'))).toBe('422 no_path');
    expect((await fundsOf(site, '0010')).held).toBe('0.00');
  });
});
