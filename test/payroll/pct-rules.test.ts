import { beforeAll, describe, expect, test } from 'vitest';
import { addDays } from '../../domain/engine/calendar.ts';
import { refusalCodes } from '../support/activities.ts';
import { addTables, changeRow } from '../support/fixture.ts';
import { expectSoundBooks, useStore } from '../support/site.ts';
import { addTransferFixture, move, transfer, transfersOn } from './pct-support.ts';

const store = useStore();
const { pay, draft, take, submit, post, finish, grossOf, postedPay, offsetsOf, heldBy } = transfersOn(store);

beforeAll(() => addTransferFixture(store));

const refusalOf = (...given: Parameters<typeof transfer>) => refusalCodes(submit(transfer(...given)));
const dollars = (account: string, amount: string) => ({ from: 'PAY-CHEM', account, amount });
const costsOf = ({ benefits }) => Object.fromEntries(benefits.map(({ benefit, charged }) => [benefit, charged]));
const BARE = { covered: '', longevity: '', trs: '', fica: '' };

async function addAccount(code: string, more: object = {}): Promise<string> {
  const row = { code, name: code, department: 'PHYS', fund: 'GIFTS', aa: 'LOCAL', ...more };
  await addTables(store.context, { accounts: [row] });
  return code;
}

describe('what may move', () => {
  test('only posted payroll: not another period, nor an account that had none', async () => {
    const payroll = await pay();
    expect(await refusalOf({ ...payroll, payPeriod: addDays(payroll.payPeriod, 1) })).toEqual(['no_posted_pay']);
    expect(await refusalOf(payroll, [move('PAY-PHYS', '10', 'PAY-CHEM-2')])).toEqual(['no_posted_pay']);
  });

  test('a transfer that names no period takes the latest', async () => {
    const latest = await pay([{}], { employee: 'E3', daysAgo: 5 });
    await pay([{}], { employee: 'E3', daysAgo: 35 });
    expect((await draft(transfer(latest, undefined, { payPeriod: null }))).body.payPeriod).toBe(latest.payPeriod);
  });

  test.each([
    ['more than all of it', [move('PAY-PHYS', '60'), move('PAY-CHEM-2', '40.01')], 'more_than_posted'],
    ['a cent more than the line', [dollars('PAY-PHYS', '5000.01')], 'more_than_posted'],
    ['a negative share', [move('PAY-PHYS', '-5')], 'not_positive'],
    ['a percent and an amount at once', [{ ...move('PAY-PHYS', '5'), amount: '5.00' }], 'percent_or_amount'],
    ['a move to where the pay already is', [move('PAY-CHEM', '5')], 'same_account'],
  ])('%s is refused', async (_, lines, code) => {
    expect(await refusalOf(await pay(), lines)).toEqual([code]);
  });

  test('when everything moves, the largest share takes the odd cent, and no total changes', async () => {
    const payroll = await pay();
    await post(
      transfer(payroll, [move('PAY-PHYS', '25'), move('PAY-CHEM-2', '50'), dollars('PAY-CENTRAL', '1250.00')]),
    );
    expect((await postedPay(payroll)).map((line) => [line.gross, costsOf(line).fica])).toEqual([
      ['0.00', '0.00'],
      ['1250.00', '97.16'],
      ['2500.00', '194.30'],
      ['1250.00', '97.16'],
    ]);
  });

  test('a share that rounds up to all the pay takes all its benefits too', async () => {
    const payroll = await pay([{ ...BARE, gross: '20.00', insurance: '600.00' }]);
    await post(transfer(payroll, [move('PAY-PHYS', '99.99')]));
    expect((await postedPay(payroll)).map(costsOf)).toEqual([{ insurance: '0.00' }, { insurance: '600.00' }]);
  });

  test('pay that a later line took back cannot move', async () => {
    const payroll = await pay([{}, { ...BARE, gross: '-4000.00' }]);
    expect(await refusalOf(payroll, [dollars('PAY-PHYS', '1000.01')])).toEqual(['more_than_posted']);
    expect(await refusalOf(payroll, [dollars('PAY-PHYS', '1000.00')])).toEqual([]);
  });

  test('regular pay and overtime move only in separate transfers, each by its line', async () => {
    const payroll = await pay([{}, { ...BARE, earningCode: 'OTP', gross: '300.00' }]);
    const [regular, overtime] = [1, 2].map((line) => ({ ...move('PAY-PHYS', '50'), line }));
    expect(await refusalOf(payroll)).toEqual(['which_line']);
    expect(await refusalOf(payroll, [regular, overtime])).toEqual(['mixed_overtime']);
    await post(transfer(payroll, [overtime]));
    expect((await postedPay(payroll)).at(-1)).toMatchObject({ gross: '150.00', object: '6030', kind: 'overtime' });
  });

  test('what one transfer moved, another can move on, and nothing moves twice', async () => {
    const payroll = await pay();
    await post(transfer(payroll, [move('PAY-PHYS', '100')]));
    expect(await refusalOf(payroll, [move('PAY-CHEM-2', '1')])).toEqual(['no_posted_pay']);
    await post(transfer(payroll, [move('PAY-CHEM-2', '40', 'PAY-PHYS')]));
    expect(await grossOf(payroll)).toEqual(['PAY-CHEM 0.00', 'PAY-PHYS 3000.00', 'PAY-CHEM-2 2000.00']);
  });

  test('pay can leave an account that has since closed and been frozen', async () => {
    const account = await addAccount('PAY-ENDED');
    const payroll = await pay([{ account }]);
    await changeRow(store.context, 'accounts', account, { effectiveTo: payroll.payPeriod, frozen: true });
    expect((await post(transfer(payroll, [move('PAY-PHYS', '100', account)]))).status).toBe('posted');
  });
});

describe('the receiving account', () => {
  test('must have the budget for the pay and its benefits, and nothing overrides that', async () => {
    const payroll = await pay();
    const tooMuch = await draft(transfer(payroll, [dollars('PAY-TIGHT', '900.00')]));
    expect(await refusalCodes(take('clerk', tooMuch, 'submit'))).toEqual(['insufficient_funds']);
    expect(await heldBy(tooMuch)).toEqual([]);
    expect(await heldBy(await submit(transfer(payroll, [dollars('PAY-TIGHT', '800.00')])))).toEqual([
      'PAY-TIGHT 929.38',
    ]);
  });

  test.each([
    ['has no AA code', 'PHYS-OPS'],
    ['has the AA code 9999', 'PAY-SAVINGS'],
  ])('is refused if it %s', async (_, account) => {
    expect(await refusalOf(await pay(), [move(account, '10')])).toEqual(['not_for_payroll']);
  });

  test('must be open when the transfer is sent, and still when it posts', async () => {
    const lines = [move(await addAccount('PAY-CLOSING'), '10')];
    const routing = await submit(transfer(await pay(), lines));
    await changeRow(store.context, 'accounts', 'PAY-CLOSING', { frozen: true });
    expect(await refusalOf(await pay(), lines)).toEqual(['frozen']);
    expect(await finish(routing)).toMatchObject({ status: 'routing', postingProblems: [{ code: 'frozen' }] });
  });

  test('needs a project and one of its tasks, where its member says so', async () => {
    await addTables(store.context, {
      projects: ['REEF', 'TIDE'].map((code) => ({ code, name: code })),
      tasks: [{ code: 'DIVE', name: 'Dives', project: 'REEF' }],
    });
    await changeRow(store.context, 'payroll-members', '02', { needsProject: true });
    const payroll = await pay();
    const to = (work: object) => [{ ...move('PAY-MARINE', '10'), ...work }];
    expect(await refusalOf(payroll, to({ project: 'REEF' }))).toEqual(['project_required']);
    expect(await refusalOf(payroll, to({ project: 'TIDE', task: 'DIVE' }))).toEqual(['task_of_other_project']);
    await post(transfer(payroll, to({ project: 'REEF', task: 'DIVE' })));
    expect((await postedPay(payroll)).at(-1)).toMatchObject({ member: '02', project: 'REEF', task: 'DIVE' });
  });
});

describe('an explanation', () => {
  test('is needed by some justifications', async () => {
    const payroll = await pay();
    expect(await refusalOf(payroll, undefined, { justification: 'OTHER' })).toEqual(['note_required']);
    expect(await refusalOf(payroll, undefined, { justification: 'OTHER', note: 'A late report.' })).toEqual([]);
  });

  test('is needed for pay over 90 days old', async () => {
    const old = await pay([{}], { daysAgo: 92 });
    expect(await refusalOf(await pay([{}], { daysAgo: 90 }))).toEqual([]);
    expect(await refusalOf(old)).toEqual(['note_required']);
    expect(await refusalOf(old, undefined, { note: 'Found in the annual review.' })).toEqual([]);
  });
});

describe('from the state to a local account', () => {
  const toLocal = async (account: string) =>
    post(transfer(await pay([{ account }]), [move('PAY-PHYS', '30', account)]));
  const LOCAL_SIDE = ['01 2220 -116.59', '01 2230 -102.00'];

  test('the treasury is credited back, and the local side waits in clearing and the liabilities', async () => {
    expect(await offsetsOf(await toLocal('PAY-STATE'))).toEqual([
      '01 1100 STATE 1640.59',
      ...LOCAL_SIDE,
      '01 2250 102.00',
      '01 2290 -1524.00',
    ]);
  });

  test('it posts though neither account is in the payroll fund', async () => {
    const payroll = await pay([{ account: 'PAY-STATE' }]);
    expect((await post(transfer(payroll, [move('PAY-GRANT', '30', 'PAY-STATE')]))).status).toBe('posted');
  });

  test('TRS that general revenue was never charged is now charged locally', async () => {
    const offsets = await offsetsOf(await toLocal('PAY-GENERAL-REV'));
    expect(offsets).toEqual(['01 1100 STATE-GR 1640.59', ...LOCAL_SIDE, '01 2290 -1524.00']);
  });
});

test('the books are sound afterwards', () => expectSoundBooks(store));
