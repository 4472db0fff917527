import { expect, test } from 'vitest';
import { adjustPosition } from '../../activities/capabilities/payroll/positions/adjust.ts';
import { calculateNetFunding } from '../../activities/capabilities/payroll/positions/calculate.ts';
import { runSavings } from '../../activities/capabilities/payroll/positions/jobs.ts';
import { activeUser } from '../../activities/engine/access/tokens.ts';
import { goLive } from '../../activities/engine/changes/go-live.ts';
import { SentForApproval } from '../../activities/engine/changes/make-change.ts';
import { openOffice, refusalCodes } from '../support/activities.ts';
import { addTables, changeRow } from '../support/fixture.ts';
import { importFile } from '../support/imports.ts';
import { addPayroll } from '../support/payroll.ts';
import { expectSoundBooks, forTest } from '../support/site.ts';

/** Live, with a vacant position V1 and a filled one, P1. */
async function openLive() {
  const office = await forTest(openOffice('2025-07-10'));
  const { context } = office;
  await addPayroll(context);
  await addTables(context, { positions: [{ code: 'V1', name: 'Lecturer', department: 'CHEM', titleCode: '7100' }] });
  await goLive(context, office.admin);

  async function approveWaiting() {
    const waiting = await office.sql`select id from documents where type = 'payroll-request' and status = 'routing'`;
    expect(waiting).toHaveLength(1);
    expect((await office.approveAndPost(waiting[0])).status).toBe('posted');
  }

  const load = (kind, ...lines) => importFile(office, kind, lines.join('\n'), { user: 'payroll' });
  await load('costing', 'position,account,percent,salary,from', 'V1,PAY-CHEM,100,12000.00,2025-07-01');
  expect((await office.funds('PAY-CHEM')).encumbered).toBe('0.00');
  await approveWaiting();
  return { ...office, load, approveWaiting, officer: await activeUser(context, 'payroll') };
}

test('a costing file and a pay file wait, and load when they are approved', async () => {
  const office = await openLive();
  expect((await office.funds('PAY-CHEM')).encumbered).toBe('12000.00');

  await office.load(
    'payroll',
    'employee,payPeriod,payCycle,position,earningCode,account,gross',
    'E1,2025-07-10,M,P1,REG,PAY-CHEM,1000.00',
  );
  expect((await office.funds('PAY-CHEM')).actual).toBe('0.00');
  await office.approveWaiting();
  expect((await office.funds('PAY-CHEM')).actual).toBe('1000.00');
  await expectSoundBooks(office);
});

test('a pay file is refused if a table would now charge it elsewhere than its approver was shown', async () => {
  const office = await openLive();
  await office.load(
    'payroll',
    'employee,payPeriod,payCycle,position,earningCode,account,gross,fica',
    'E1,2025-07-10,M,P1,REG,PAY-CHEM,1000.00,76.50',
  );
  const [request] = await office.sql`select id from documents where status = 'routing'`;
  await changeRow(office.context, 'benefits', 'fica', { object: '7010' });

  expect(await office.approveAndPost(request)).toMatchObject({
    status: 'rejected',
    postingProblems: [{ code: 'changed_meanwhile' }],
  });
});

test('salary savings wait, and can still be previewed', async () => {
  const office = await openLive();
  await office.goTo('2025-08-02');

  expect(await runSavings(office.context, office.officer, { preview: true })).toMatchObject([{ moved: '1000.00' }]);
  await expect(runSavings(office.context, office.officer)).rejects.toBeInstanceOf(SentForApproval);
  expect((await office.funds('PAY-CHEM')).budget).toBe('1000000.00');
  await office.approveWaiting();
  expect((await office.funds('PAY-CHEM')).budget).toBe('999000.00');
});

test('releasing a position’s encumbrance waits, and adding to it does not', async () => {
  const office = await openLive();
  const adjust = (salary) =>
    adjustPosition(office.context, office.officer, 'V1', { account: 'PAY-CHEM', salary, reason: 'Regraded' });

  await adjust('100.00');
  await expect(adjust('-600.00')).rejects.toBeInstanceOf(SentForApproval);
  expect((await office.funds('PAY-CHEM')).encumbered).toBe('12100.00');
  await office.approveWaiting();
  expect((await office.funds('PAY-CHEM')).encumbered).toBe('11500.00');
});

test('the calculator refuses pay that a table charges to revenue', async () => {
  const { context, officer, sql } = await openLive();
  const [{ code }] =
    await sql`select objects.code from objects join gl_accounts on gl_accounts.code = gl where type = 'revenue'`;
  for (const row of await sql`select code from earning_codes`)
    await changeRow(context, 'earning-codes', row.code, { object: code });
  const proposal = { position: 'P1', salary: '100.00', lines: [{ account: 'PAY-PHYS', percent: '100' }] };

  expect(await refusalCodes(calculateNetFunding(context, officer, proposal))).toEqual(['not_expense']);
});

test('a benefit cannot be owed in vouchers payable, which would then differ from the aging', async () => {
  const { context } = await openLive();

  expect(await refusalCodes(changeRow(context, 'benefits', 'fica', { liability: '2100' }))).toEqual(['gl_protected']);
});
