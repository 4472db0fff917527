import { beforeEach, describe, expect, test } from 'vitest';
import { lookupsOf } from '../../activities/engine/context.ts';
import { periodCode } from '../../domain/engine/calendar.ts';
import { outcomeOf, succeeded } from '../support/api-client.ts';
import { addTables, changeRow } from '../support/fixture.ts';
import { expectSoundBooks, forTest, openSite, type Site } from '../support/site.ts';
import { act, approve, approveToEnd, desksOf, fundsOf, kindsOf, line, submit, voucher } from '../support/vouchers.ts';

let site: Site;

beforeEach(async () => {
  site = await forTest(openSite());
});

/** Changes a row while a voucher routes, and then approves the voucher. */
async function failedBy(table, code, change, header = {}) {
  const submitted = await submit(site, voucher([line('CHEM-SEED', '400.00')], header));
  await changeRow(site.context, table, code, change);
  return approveToEnd(site, submitted);
}

const correct = (user, { id, version, body }, changes) =>
  site.as(user).put(`/documents/${id}`, { ...body, ...changes, version });

describe('a voucher whose account is frozen while it routes', () => {
  const frozen = () => failedBy('accounts', 'CHEM-SEED', { frozen: true });

  test('waits at the posting desk with the cause and its hold, until a retry succeeds', async () => {
    const failed = await frozen();
    expect(failed).toMatchObject({
      status: 'routing',
      waitingOn: ['poster'],
      problems: [{ code: 'frozen', field: 'lines.0.account' }],
    });
    expect(await fundsOf(site, 'CHEM-SEED')).toMatchObject({ held: '400.00', actual: '0.00' });

    const failedAgain = await approve(site, failed);
    expect(failedAgain).toMatchObject({ waitingOn: ['poster'], problems: [{ code: 'frozen' }] });
    await expectSoundBooks(site);

    await changeRow(site.context, 'accounts', 'CHEM-SEED', { frozen: false });
    const posted = await approve(site, failedAgain);
    expect(posted).toMatchObject({ status: 'posted', problems: [] });
    expect(kindsOf(posted)).toEqual(['hold', 'hold', 'actual']);
  });

  test('moves its hold and routes again if it is charged elsewhere, and its corrector may not approve it', async () => {
    await addTables(site.context, { signers: [{ desk: 'PHYS', user: 'poster' }] });
    const corrected = await succeeded(correct('poster', await frozen(), { lines: [line('PHYS-OPS', '400.00')] }));
    expect(desksOf(corrected)).toEqual(['PHYS', 'REVIEW', 'POSTING']);
    expect((await fundsOf(site, 'CHEM-SEED')).held).toBe('0.00');
    expect((await fundsOf(site, 'PHYS-OPS')).held).toBe('400.00');
    expect(await outcomeOf(act(site, 'poster', corrected, 'approve'))).toBe('403 separation_of_duties');

    expect((await approveToEnd(site, corrected)).status).toBe('posted');
    await expectSoundBooks(site);
  });

  test('is corrected only by the posting desk, and only within the budget', async () => {
    const failed = await frozen();
    const lines = [line('CHEM-GRANT', '400.00')];
    expect(await outcomeOf(correct('payables', failed, { lines }))).toBe('403 not_your_desk');
    expect(await outcomeOf(correct('poster', failed, { lines }))).toBe('422 insufficient_funds');
    expect((await fundsOf(site, 'CHEM-SEED')).held).toBe('400.00');
  });

  test('can be rejected there, which releases its hold', async () => {
    await succeeded(act(site, 'poster', await frozen(), 'reject', { comment: 'The project has ended.' }));
    expect((await fundsOf(site, 'CHEM-SEED')).available).toBe('500.00');
  });
});

describe('a voucher whose period closes while it routes', () => {
  test('posts when the period is reopened', async () => {
    const lookups = await lookupsOf(site.context);
    const period = periodCode(lookups.periodOf(lookups.today));
    const failed = await failedBy('periods', period, { status: 'closed' });
    expect(failed).toMatchObject({ waitingOn: ['poster'], problems: [{ code: 'period_closed' }] });

    await changeRow(site.context, 'periods', period, { status: 'open' });
    expect((await approve(site, failed)).status).toBe('posted');
  });

  test('posts without new approvals when the posting desk changes only its date', async () => {
    await addTables(site.context, { periods: [{ fiscalYear: 2020, period: 1, status: 'open' }] });
    await changeRow(site.context, 'accounts', 'CHEM-SEED', { control: 'none' });
    const failed = await failedBy('periods', 'FY2020-01', { status: 'closed' }, { accountingDate: '2019-07-15' });

    expect((await succeeded(correct('poster', failed, { accountingDate: null }))).status).toBe('posted');
    expect(await fundsOf(site, 'CHEM-SEED')).toMatchObject({ actual: '400.00', held: '0.00' });
    await expectSoundBooks(site);
  });
});
