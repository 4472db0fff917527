import { describe, expect, test } from 'vitest';
import { findRuns, previewRun } from '../../activities/capabilities/allocation/read-allocations.ts';
import { createDraft } from '../../activities/engine/documents/create-draft.ts';
import { postDocument } from '../../activities/engine/routing/post-document.ts';
import { type OpenBooks, openBooks, voucherFor } from '../support/accounting.ts';
import { refusalCodes } from '../support/activities.ts';
import { addTables, changeRow } from '../support/fixture.ts';
import { forSuite } from '../support/site.ts';

const poolOf = (code: string, step: number, account: string, more = {}) => ({
  code,
  name: code,
  member: '01',
  step,
  account,
  creditObject: '7390',
  chargeObject: '7390',
  method: 'base',
  ...more,
});

const monthOf = (period: string, more = {}) => ({ member: '01', span: 'period', period: `FY2027-${period}`, ...more });
const yearTo = (period: string) => monthOf(period, { span: 'year' });

async function openAllocations(tables: Parameters<typeof addTables>[1]) {
  const books: OpenBooks = await openBooks('2026-07-15');
  await addTables(books.context, tables);
  const controller = await books.user('controller');
  const submit = async (body: object, type = 'allocation') =>
    books.take('submit', await createDraft(books.context, controller, { type, ...body }));
  const submitReversal = (allocation: string | null) =>
    submit({ member: '01', allocation, description: 'Wrong base' }, 'allocation-reversal');
  return {
    ...books,
    submitRun: submit,
    submitReversal,
    run: async (body: object) => books.approveAndPost(await submit(body)),
    reverse: async (allocation: string | null) => books.approveAndPost(await submitReversal(allocation)),
    preview: (body: Record<string, unknown>) => previewRun(books.context, controller, body),
    runs: async () => (await findRuns(books.context, controller, { member: '01' }, { limit: 20 })).items,
    buy: (account: string, amount: string, object?: string) => books.spend(voucherFor(account, amount, object)),
  };
}

const actualOf = ({ entries }) => entries.find(({ kind }) => kind === 'actual');

const chargesOf = (document) =>
  actualOf(document).lines.flatMap(({ account, amount }) => (account ? [`${account} ${amount}`] : []));

describe('the library is split by percent, and physics passes on its cost by spending', () => {
  const office = forSuite(() =>
    openAllocations({
      'allocation-pools': [
        poolOf('LIBRARY', 1, '0010', { method: 'percent' }),
        poolOf('PHYSICS', 2, 'PHYS-OPS', { baseCategory: 'SUPPLIES' }),
      ],
      'allocation-targets': [
        { pool: 'LIBRARY', account: 'CHEM-OPS', percent: '75' },
        { pool: 'LIBRARY', account: 'PHYS-OPS', percent: '25' },
        { pool: 'PHYSICS', account: 'CHEM-OPS' },
        { pool: 'PHYSICS', account: 'CHEM-GIFTS' },
      ],
    }),
  );
  const posted = new Map();
  const spentBy = (...accounts: string[]) =>
    Promise.all(accounts.map(async (account) => (await office.funds(account, 2027)).actual));

  test('a month steps down, goes only to processing, and settles between funds', async () => {
    await office.buy('0010', '1000.00');
    await office.buy('PHYS-OPS', '50.00');
    await office.buy('CHEM-OPS', '200.00');
    await office.buy('CHEM-GIFTS', '100.00');
    await office.buy('CHEM-GIFTS', '999.00', '7210');
    await office.goTo('2026-08-05');
    const july = await office.run({ member: '01', span: 'period' });
    posted.set('july', july);
    expect(july.route.map(({ desk }) => desk)).toEqual(['REVIEW', 'POSTING']);
    expect(actualOf(july)).toMatchObject({ date: '2026-07-31', period: 1 });
    expect(chargesOf(july)).toEqual([
      '0010 -1000.00',
      'CHEM-OPS 750.00',
      'PHYS-OPS 250.00',
      'PHYS-OPS -300.00',
      'CHEM-GIFTS 100.00',
      'CHEM-OPS 200.00',
    ]);
    expect(office.linesOf(july, true).slice(-2)).toEqual(['GENERAL 1400 100.00', 'GIFTS 2400 -100.00']);
    expect(await spentBy('0010', 'PHYS-OPS')).toEqual(['0.00', '0.00']);
  });

  test('running it again finds nothing to allocate', async () => {
    expect(await refusalCodes(office.submitRun(monthOf('01')))).toEqual(['nothing_to_allocate']);
  });

  test('with no base the cost stays in its pool, until the year to date trues the months up', async () => {
    await office.buy('PHYS-OPS', '60.00');
    expect((await office.preview(monthOf('02'))).problems.map(({ code }) => code)).toEqual([
      'nothing_to_allocate',
      'no_base',
    ]);
    await office.buy('CHEM-GIFTS', '100.00');
    posted.set('august', await office.run(monthOf('02')));
    expect(chargesOf(posted.get('august'))).toEqual(['PHYS-OPS -60.00', 'CHEM-GIFTS 60.00']);
    // Each has now spent 200.00, so each should bear 180.00 of 360.00.
    posted.set('year', await office.run(yearTo('02')));
    expect(chargesOf(posted.get('year'))).toEqual(['CHEM-GIFTS 20.00', 'CHEM-OPS -20.00']);
  });

  test('a range that cuts through a run is refused, with one that would do', async () => {
    await office.goTo('2026-09-10');
    await expect(office.preview(monthOf('03', { span: 'range', from: 'FY2027-02' }))).rejects.toMatchObject({
      problems: [{ code: 'run_overlaps', remedy: expect.stringContaining('Run July 2026 to September 2026') }],
    });
    expect(await refusalCodes(office.preview(monthOf('01')))).toEqual(['run_overlaps']);
  });

  test('runs are reversed from the latest back, and only once', async () => {
    const [august, year] = [posted.get('august').number, posted.get('year').number];
    expect(await refusalCodes(office.submitReversal(august))).toEqual(['run_trued_up']);
    expect((await office.runs()).map(({ truedUpBy }) => truedUpBy)).toEqual([null, year, year]);
    const rival = await office.submitReversal(year);
    const reversal = await office.reverse(null);
    expect(chargesOf(reversal)).toEqual(['CHEM-GIFTS -20.00', 'CHEM-OPS 20.00']);
    expect((await office.approveAndPost(rival)).postingProblems).toMatchObject([{ code: 'already_reversed' }]);
    await office.take('cancel', rival.id);
    expect((await office.runs())[0]).toMatchObject({ number: year, reversedBy: reversal.number });
  });

  test('a run does not post once a run that it rests on is reversed, and the month can be run afresh', async () => {
    const waiting = await office.submitRun(yearTo('02'));
    await office.reverse(posted.get('august').number);
    expect((await office.approveAndPost(waiting)).postingProblems).toMatchObject([{ code: 'run_superseded' }]);
    await office.take('cancel', waiting.id);
    expect(chargesOf(await office.run(monthOf('02')))).toEqual(chargesOf(posted.get('august')));
  });

  test('of rivals that post at once, only one does', async () => {
    await office.buy('0010', '40.00');
    const rivals = [];
    for (const body of [monthOf('03'), yearTo('03'), monthOf('03')])
      rivals.push(await office.take('approve', (await office.submitRun(body)).id));
    const states = await Promise.all(rivals.map(({ id }) => postDocument(office.context, id)));
    expect(states.map(({ status }) => status).sort()).toEqual(['posted', 'routing', 'routing']);
    expect(await spentBy('0010')).toEqual(['0.00']);
    for (const { id } of rivals) if ((await office.read(id)).status === 'routing') await office.take('cancel', id);
  });

  test('new percentages do not reach back, and must add up to 100', async () => {
    await office.goTo('2026-10-10');
    await office.buy('0010', '100.00');
    await changeRow(office.context, 'allocation-targets', 'LIBRARY:CHEM-OPS', { effectiveTo: '2026-09-30' });
    expect(await refusalCodes(office.preview(yearTo('04')))).toEqual(['percent_total']);
    await addTables(office.context, {
      'allocation-targets': [{ pool: 'LIBRARY', account: 'CHEM-GIFTS', percent: '75', effectiveFrom: '2026-10-01' }],
    });
    const { charges } = (await office.preview(yearTo('04'))).run;
    expect(
      charges
        .filter(({ pool }) => pool === 'LIBRARY')
        .map(({ account, amount }) => `${account} ${amount}`)
        .sort(),
    ).toEqual(['0010 -100.00', 'CHEM-GIFTS 75.00', 'PHYS-OPS 25.00']);
  });

  test('once the last month is closed, the year posts to period 13', async () => {
    await office.goTo('2027-07-08');
    await changeRow(office.context, 'periods', 'FY2027-12', { status: 'closed' });
    expect(actualOf(await office.run(yearTo('12')))).toMatchObject({
      fiscalYear: 2027,
      period: 13,
      date: '2027-06-30',
    });
    expect(await refusalCodes(office.submitRun(yearTo('13')))).toEqual(['nothing_to_allocate']);
    expect(await office.faults()).toEqual([]);
  });
});

describe('standard rates', () => {
  const office = forSuite(() =>
    openAllocations({
      'allocation-pools': [
        poolOf('SPACE', 1, '0010', {
          method: 'rate',
          category: 'SERVICES',
          statistic: 'square feet',
          rate: '0.125',
          varianceAccount: 'CHEM-GIFTS',
        }),
        poolOf('STORES', 2, '0010', { method: 'rate', category: 'SUPPLIES', rate: '10' }),
      ],
      'allocation-targets': [
        { pool: 'SPACE', account: 'CHEM-SEED', units: '1001' },
        { pool: 'STORES', account: 'PHYS-OPS' },
      ],
    }),
  );

  test('the variance goes to its account, or stays in the pool', async () => {
    await office.buy('0010', '200.00', '7150');
    await office.buy('0010', '70.00');
    await office.buy('PHYS-OPS', '450.00');
    await office.goTo('2026-12-10');
    const { steps } = (await office.preview(yearTo('02'))).run;
    expect(steps.map(({ variance }) => variance)).toEqual(['-50.26', '25.00']);
    expect(chargesOf(await office.run(yearTo('02')))).toEqual([
      '0010 -200.00',
      'CHEM-SEED 250.26',
      'CHEM-GIFTS -50.26',
      '0010 -45.00',
      'PHYS-OPS 45.00',
    ]);
  });

  test('a target must have the funds, and the preview says so', async () => {
    const { problems } = await office.preview(yearTo('05'));
    expect(problems).toMatchObject([{ severity: 'error', message: expect.stringContaining('short by 125.65') }]);
    expect(await refusalCodes(office.submitRun(yearTo('05')))).toEqual([problems[0].code]);
  });

  test.each([
    [monthOf('03', { span: 'range' }), 'required'],
    [monthOf('03', { from: 'FY2027-01' }), 'not_allowed'],
    [monthOf('03', { span: 'range', from: 'FY2027-04' }), 'dates_reversed'],
    [monthOf('03', { postIn: 'FY2027-02' }), 'invalid'],
    [monthOf('09'), 'future_date'],
    [monthOf('03', { member: '02' }), 'no_pools'],
  ])('%o is refused as %s', async (body, code) => {
    expect(await refusalCodes(office.submitRun(body))).toEqual([code]);
  });

  test.each([
    ['allocation-pools', poolOf('NEW', 3, '0010'), 'clash'],
    ['allocation-pools', poolOf('NEW', 3, 'MARINE-OPS'), 'other_member'],
    ['allocation-pools', poolOf('NEW', 3, 'CAFE', { method: 'rate' }), 'required'],
    ['allocation-pools', poolOf('NEW', 3, 'CAFE', { rate: '2' }), 'not_allowed'],
    ['allocation-pools', poolOf('NEW', 3, 'CAFE', { chargeObject: '4400' }), 'not_expense'],
    ['allocation-targets', { pool: 'SPACE', account: 'CAFE' }, 'required'],
    ['allocation-targets', { pool: 'SPACE', account: 'CAFE', units: '-1' }, 'negative_amount'],
    ['allocation-targets', { pool: 'STORES', account: '0010' }, 'same_account'],
    ['allocation-targets', { pool: 'STORES', account: 'PHYS-OPS', effectiveFrom: '2026-09-01' }, 'clash'],
  ])('in %s, %o is refused as %s', async (table, row, code) => {
    expect(await refusalCodes(addTables(office.context, { [table]: [row] }))).toEqual([code]);
  });

  test('a pool cannot feed one of its own step or an earlier one', async () => {
    await addTables(office.context, {
      'allocation-pools': [poolOf('PHYSICS', 2, 'PHYS-OPS')],
      'allocation-targets': [{ pool: 'PHYSICS', account: 'CHEM-OPS' }],
    });
    expect(await refusalCodes(office.preview(monthOf('03')))).toEqual(['step_order']);
  });

  test('a preparer cannot allocate', async () => {
    const body = { type: 'allocation', ...monthOf('03') };
    expect(await refusalCodes(office.draft(body))).toEqual(['not_permitted']);
  });
});
