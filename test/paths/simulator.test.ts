import { expect, onTestFinished, test } from 'vitest';
import { outcomeOf, succeeded } from '../support/api-client.ts';
import { addTables, pathOf } from '../support/fixture.ts';
import { useSite } from '../support/site.ts';
import { desksOf, line, submit, voucher } from '../support/vouchers.ts';

const site = useSite();

const simulate = (body: object, user = 'clerk') => site.as(user).post('/paths/simulate', body);
const sample = (amount: string, more = {}) => ({ type: 'voucher', lines: [line('CHEM-OPS', amount)], ...more });
const marksOf = ({ route }) => route.map(({ desk, contrast }) => `${desk} ${contrast}`);

async function withDraft({ code, ...definition }) {
  await succeeded(site.as('admin').put(`/paths/${code}/draft`, definition));
  onTestFinished(() => succeeded(site.as('admin').delete(`/paths/${code}/draft`)));
}

test('a sample shows where it would go and why, and what it passes by, and leaves no trace', async () => {
  const countHistory = async () =>
    (await site.sql`select count(*) from history where subject_type <> 'users'`)[0].count;
  await succeeded(site.as('clerk').get('/paths'));
  const before = await countHistory();
  const { live, draft, differs } = await succeeded(simulate(sample('4999.99')));
  expect([desksOf(live), draft, differs]).toEqual([['CHEM', 'REVIEW', 'POSTING'], null, false]);
  expect(live.passedBy).toEqual([
    { deskName: 'Dean of Science', pathName: 'CHEM', reason: 'Only if it is 5,000.00 or more.' },
  ]);
  const large = await succeeded(simulate(sample('5000.00')));
  expect(large.live.route[1].reason).toBe('It charges Chemistry, and it is 5,000.00 or more.');
  expect(await countHistory()).toBe(before);
});

test('desks that a draft adds or drops are marked, and those after them are not', async () => {
  await withDraft(pathOf('CHEM', { department: 'CHEM' }, ['CHEM', { desk: 'DEPARTMENT', olderThanDays: 90 }]));
  const { live, draft, differs } = await succeeded(simulate(sample('6000.00', { chargeDate: '2020-01-01' })));
  expect(marksOf(live)).toEqual(['CHEM same', 'DEAN unique', 'REVIEW same', 'POSTING same']);
  expect(marksOf(draft)).toEqual(['CHEM same', 'DEPARTMENT unique', 'REVIEW same', 'POSTING same']);
  expect(differs).toBe(true);
  expect((await succeeded(simulate(sample('5.00')))).differs).toBe(false);
  expect((await succeeded(simulate(sample('6000.00', { path: 'PHYS' })))).draft).toBeNull();
});

test('a desk that a draft puts beside another has moved', async () => {
  await withDraft(pathOf('CHEM', { department: 'CHEM' }, ['CHEM', { desk: 'DEAN', withPrevious: true }]));
  const { draft } = await succeeded(simulate(sample('6000.00')));
  expect(marksOf(draft)).toEqual(['CHEM same', 'DEAN moved', 'REVIEW same', 'POSTING same']);
});

test('retiring a fallback shows the documents that would have no path', async () => {
  await withDraft(pathOf('DEPARTMENT', { retired: true }, []));
  const { live, draft } = await succeeded(simulate({ type: 'voucher', lines: [line('0010', '5.00')] }));
  expect([live.problems, draft.problems[0].message]).toEqual([[], 'No department path serves Library.']);
});

test('a past document can be tried only by those who may see it', async () => {
  const document = await submit(site, voucher([line('PHYS-OPS', '7000.00')]));
  const { live } = await succeeded(simulate({ document: document.number.toLowerCase() }, 'phys-head'));
  expect(desksOf(live)).toEqual(desksOf(document));
  expect(await outcomeOf(simulate({ document: document.number }, 'chem-clerk'))).toBe('422 unknown_document');
});

test('bad input is refused, and so is someone with no role', async () => {
  expect(await outcomeOf(simulate({}))).toBe('422 required invalid');
  expect(await outcomeOf(simulate({ type: 'voucher', lines: [line('NONE', 'x')] }))).toBe('422 invalid unknown_code');
  expect(await outcomeOf(simulate(sample('5.00', { document: 'V-1' })))).toBe('422 not_allowed');
  expect(await outcomeOf(simulate(sample('5.00', { path: 'NONE' })))).toBe('422 unknown_code');
  await addTables(site.context, { users: [{ code: 'visitor', name: 'Vi Sitor' }] });
  expect(await outcomeOf(simulate(sample('5.00'), 'visitor'))).toBe('403 not_permitted');
  expect(await outcomeOf(site.as('visitor').get('/paths'))).toBe('403 not_permitted');
});
