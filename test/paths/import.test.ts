import { readFile } from 'node:fs/promises';
import { expect, test } from 'vitest';
import { succeeded } from '../support/api-client.ts';
import { addPaths, pathOf } from '../support/fixture.ts';
import { codesOf, errorsOf, importFile } from '../support/imports.ts';
import { forTest, openStore, useSite } from '../support/site.ts';
import { signedIn } from '../support/visitor.ts';

const site = useSite();

const read = (code: string) => succeeded(site.as('admin').get(`/paths/${code}`));

test.each(['csv', 'xlsx'])('a download as %s imports again as no change', async (format) => {
  const everyCondition = {
    desk: 'DEAN',
    informOnly: true,
    withPrevious: true,
    minimumAmount: '0.50',
    belowAmount: '1250000.00',
    objects: '7010, 72*',
    fundType: 'restricted',
    sponsored: 'no',
    olderThanDays: 0,
  };
  await addPaths(
    site.context,
    pathOf('007', { name: '=Library, "old"', department: '007', documentType: 'payables' }, ['CHEM', everyCondition]),
    pathOf('OLD', { retired: true }, []),
  );
  const [{ count }] = await site.sql`select count(*) from paths`;
  const { rawPayload } = await (await signedIn(site, 'auditor')).get(`/paths?format=${format}`);
  expect(await importFile(site, 'paths', rawPayload)).toMatchObject({
    ok: true,
    problems: [],
    effects: [`${count} paths with no change`],
  });
});

test('a changed path becomes its next version, by names or codes, in the order of its step numbers', async () => {
  const file = `Path,Name,Stage,Step,Desk,From amount
CHEM,Chemistry,Department,2,Dean of Science,"2,500.00"
CHEM,Chemistry,department,1,CHEM,`;
  expect((await importFile(site, 'paths', file, { mode: 'preview' })).effects).toEqual(['1 changed path']);
  expect((await read('CHEM')).liveVersion).toBe(1);
  await importFile(site, 'paths', file);
  expect(await read('CHEM')).toMatchObject({
    liveVersion: 2,
    live: { department: 'CHEM', steps: [{ desk: 'CHEM' }, { desk: 'DEAN', minimumAmount: '2500.00' }] },
  });
});

test('one path can take over from another that the same file retires, and a draft is kept', async () => {
  await succeeded(site.as('admin').put('/paths/PHYS/draft', (await read('PHYS')).live));
  const file = `Code,Name,Stage,Department,Retired,Desk
PHYSICS,Physics,Department,Physics,No,DEAN
PHYS,Old physics,Department,Physics,Yes,`;
  const result = await importFile(site, 'paths', file);
  expect([result.effects, codesOf(result)]).toEqual([['1 new path', '1 changed path'], ['draft_kept']]);
  expect(await read('PHYS')).toMatchObject({ live: { retired: true, steps: [] }, draft: { retired: false } });
});

test('errors are reported on their rows, and nothing is published', async () => {
  const file = `Code,Name,Stage,Department,Step,Desk,Object codes
SCI,Science,Department,SCI,,DEAN,
A,Marine,Department,MARINE,,COAST,
A,Marine,Department,MARINE,,DEAN,99*
B,Two,Department,,1,DEAN,
B,Other,Department,,1,DEAN,
C,Three,Department,,,Nowhere,
D,Rival,Department,CHEM,,DEAN,
E,Five,Department,,,,7010`;
  expect(errorsOf(await importFile(site, 'paths', file))).toEqual([
    [4, 'Desk', 'unreachable'],
    [6, 'Name', 'rows_disagree'],
    [6, 'Step', 'duplicate'],
    [7, 'Desk', 'unknown_code'],
    [8, 'Stage', 'clash'],
    [9, 'Desk', 'required'],
  ]);
  expect((await site.as('admin').get('/paths/SCI')).status).toBe(404);
});

test('only those who may change paths may import them', async () => {
  await expect(importFile(site, 'paths', 'Code', { user: 'clerk' })).rejects.toThrow('may not import paths');
});

test('the example loads into the demo', async () => {
  const demo = await forTest(openStore({ template: 'demo' }));
  const result = await importFile(demo, 'paths', await readFile('examples/imports/paths.csv'));
  expect(result).toMatchObject({ ok: true, problems: [], effects: ['2 new paths'] });
});
