import { writeFile } from 'node:fs/promises';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { historyToJSON } from '@temporalio/common/proto-utils';
import { beforeAll, describe, expect, test } from 'vitest';
import { activeUser } from '../../activities/engine/access/tokens.ts';
import { advanceClosing, startClosing } from '../../activities/engine/closing/run-closing.ts';
import { inTransaction } from '../../activities/engine/context.ts';
import { addMissingPeriods } from '../../activities/engine/ledger/open-year.ts';
import { fieldsOf, wordsOf } from '../purchasing/support.ts';
import { voucherFor } from '../support/accounting.ts';
import { activitiesOn } from '../support/activities.ts';
import { outcomeOf, succeeded } from '../support/api-client.ts';
import { CHECKOUT } from '../support/environment.ts';
import { changeRow, loadFixture } from '../support/fixture.ts';
import { replay } from '../support/replay.ts';
import { expectSoundBooks, useSite } from '../support/site.ts';
import { signedIn } from '../support/visitor.ts';
import { adjustment, blockFundBalance, waitingForLocks } from './support.ts';

const RUNS = '/closing/runs';

// In the future, since PostgreSQL ends sessions by its own clock.
let today = '2042-07-12';
const site = useSite({ template: 'empty', now: () => new Date(`${today}T18:00:00Z`) });
const office = () => activitiesOn(site.context);

async function goTo(date: string) {
  today = date;
  await addMissingPeriods(site.context);
}

const spending = (amount: string, more = {}) =>
  voucherFor('CHEM-GIFTS', amount, '7010', { invoiceDate: today, ...more });
const read = (path: string) => succeeded(site.as('auditor').get(path));
const workflowOf = (id: string) => site.dispatcher.client.workflow.getHandle(`closing-${id}`);

async function finished(id: string) {
  await workflowOf(id).result();
  return read(`${RUNS}/${id}`);
}

let routing: { id: string; number: string };

beforeAll(async () => {
  await loadFixture(site.context);
  await office().spend(spending('100.00'));
  routing = await office().submit(spending('5.00', { accountingDate: today }));
  await goTo('2042-09-06');
});

describe('a month', () => {
  test('has a checklist that names and links what is in the way', async () => {
    const { items, ...target } = await read('/closing/checklist');
    expect(target).toEqual({ fiscalYear: 2043, period: 1, mayClose: true });
    expect(items.filter(({ fault }) => fault)).toMatchObject([{ name: 'documents', inTheWay: [routing.number] }]);
    expect((await read('/closing/checklist?period=3')).mayClose).toBe(false);

    const auditor = await signedIn(site, 'auditor');
    const { body } = await auditor.get('/closing');
    expect(body).toContain(`href="/documents/${routing.number}"`);
    expect(body).not.toContain('close-dialog');
    expect((await auditor.post('/closing', { fiscalYear: '2043', period: '1' })).statusCode).toBe(403);
    await office().take('reject', routing.id);
  });

  test('is rehearsed and then closed from its page', async () => {
    const controller = await signedIn(site, 'controller');
    async function run(button: object) {
      const { headers } = await controller.post('/closing', {
        ...fieldsOf(await controller.get('/closing')),
        ...button,
      });
      await workflowOf(headers.location.split('/').at(-1)).result();
      return wordsOf(await controller.get(headers.location));
    }
    // The fixture's opening balance of 300.00, and the voucher.
    expect(await run({ isDryRun: 'true' })).toMatch(/Nothing was changed.*July 2042 closed with debits of 400\.00/);
    expect((await read('/closing/periods')).next).toBe(1);
    expect(await run({})).toContain('The books are closed through July 2042.');
    const { next, periods } = await read('/closing/periods');
    expect([next, periods[0]]).toMatchObject([2, { status: 'final', kept: { debits: '400.00' } }]);
    expect(wordsOf(await controller.get(RUNS))).toMatch(/July 2042 Close Done.*July 2042 Dry run Done/);

    const again = await controller.post('/closing', { fiscalYear: '2043', period: '1' });
    expect([again.statusCode, wordsOf(again)]).toEqual([422, expect.stringContaining('July 2042 is closed for good')]);
  });

  test('is not closed while the books fail verify', async () => {
    const skew = (by: number) =>
      site.sql`update control_totals set actual = actual + ${by} where key = 'account:CHEM-GIFTS'`;
    await skew(1);
    const { id } = await succeeded(site.as('controller').post(RUNS, { fiscalYear: 2043, period: 2 }));
    expect(await finished(id)).toMatchObject({
      status: 'stopped',
      problem: expect.stringContaining('funds-match-lines'),
      steps: [{ state: 'done' }, { state: 'stopped' }, { state: 'waiting' }],
    });
    await skew(-1);
  });

  test('is closed once through the API, by a workflow whose history replays', async () => {
    const start = () => succeeded(site.as('controller').post(RUNS, { fiscalYear: 2043, period: 2 }, 'august'));
    const { id } = await start();
    expect((await finished(id)).status).toBe('done');
    const history = JSON.parse(
      historyToJSON(await workflowOf(id).fetchHistory()).replaceAll(`@${hostname()}`, '@host'),
    );
    expect((await start()).id).toBe(id);

    const label = process.env.RECORD_HISTORIES;
    const saved = join(CHECKOUT, `test/fixtures/histories/closed.${label}.json`);
    if (label) await writeFile(saved, `${JSON.stringify(history)}\n`, { flag: 'wx' });
    await expect(replay(history)).resolves.toBeUndefined();
  });

  test.each([
    ['clerk', '/closing/periods', '403 not_permitted'],
    ['auditor', '/closing/periods?fiscalYear=1999', '404 not_found'],
    ['auditor', '/closing/checklist?period=14', '422 invalid'],
    ['auditor', `${RUNS}/nothing`, '404 not_found'],
  ])('%s asks for %s: %s', async (user, path, outcome) =>
    expect(await outcomeOf(site.as(user).get(path))).toBe(outcome),
  );
});

describe('an adjustment that races the close of its year', () => {
  /** Takes every step but the last, and leaves that to the workflow. */
  async function allButClosed(fiscalYear: number) {
    const id = await startClosing(site.context, await activeUser(site.context, 'controller'), {
      fiscalYear,
      period: 13,
    });
    for (let step = 0; step < 6; step++) await advanceClosing(site.context, id);
    return id;
  }

  const toFundBalance = async (fiscalYear: number) =>
    (await site.sql`select amount from lines where period = 14 and fiscal_year = ${fiscalYear} and gl = '3100'`).map(
      ({ amount }) => amount,
    );

  test('is in the closing entry, if it began to post first', async () => {
    await goTo('2043-07-20');
    await changeRow(site.context, 'funds', 'GIFTS', { yearEnd: 'balances' });
    const journal = await office().submit(adjustment('2043-06-30', '40.00'));
    const id = await allButClosed(2043);
    const second = site.as('controller').post(RUNS, { fiscalYear: 2043, period: 13 });
    expect(await outcomeOf(second)).toBe('409 closing_busy');
    await inTransaction(site.context, async (tx) => {
      await activitiesOn(tx).approveAndPost(journal);
      await site.dispatcher.startClosing(id);
      await expect.poll(() => waitingForLocks(site)).toHaveLength(1);
    });
    expect((await finished(id)).status).toBe('done');
    expect(await toFundBalance(2043)).toEqual(['140.00']);
  });

  test('is refused, if the close had begun its sums', async () => {
    await office().spend(spending('70.00'));
    await goTo('2044-07-20');
    const journal = await office().submit(adjustment('2044-06-30', '9.00'));
    while ((await office().read(journal.id)).waitingOn.length > 0) await office().take('approve', journal.id);
    const id = await allButClosed(2044);
    const block = await blockFundBalance(site);
    await site.dispatcher.startClosing(id);
    await block.reached();
    await site.dispatcher.wake(journal.id);
    await expect.poll(() => waitingForLocks(site)).toHaveLength(2);
    await block.lift();

    expect((await finished(id)).status).toBe('done');
    const problems = async () => (await office().read(journal.id)).postingProblems;
    await expect.poll(problems).toMatchObject([{ code: 'period_closed' }]);
    expect(await toFundBalance(2044)).toEqual(['70.00']);
    await expectSoundBooks(site);
  });
});
