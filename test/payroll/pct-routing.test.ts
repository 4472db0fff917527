import { beforeAll, describe, expect, test } from 'vitest';
import { lookupsOf } from '../../activities/engine/context.ts';
import { closeLastYearsDocuments } from '../../activities/engine/routing/close-document.ts';
import { refusalCodes } from '../support/activities.ts';
import { changeRow } from '../support/fixture.ts';
import { expectSoundBooks, useStore } from '../support/site.ts';
import { desksOf } from '../support/vouchers.ts';
import { addTransferFixture, move, type Payroll, transfer, transfersOn } from './pct-support.ts';

const store = useStore();
const { pay, read, draft, take, submit, post, finish, approveUntil, grossOf, postedPay, heldBy, inProcessOf } =
  transfersOn(store);

beforeAll(() => addTransferFixture(store));

const pendingOf = async (document) => ({ held: await heldBy(document), inProcess: await inProcessOf(document) });
const NOTHING = { held: [], inProcess: [] };
const A_QUARTER = { held: ['PAY-PHYS 1452.16'], inProcess: ['PAY-CHEM -1250.00', 'PAY-PHYS 1250.00'] };

const noticesOf = async ({ id }, kind: string) => [
  ...(await store.sql`select user_name, comment from notices where document_id = ${id} and kind = ${kind}`),
];

describe('holds and payroll lines in process', () => {
  test('begin at submission, and become actuals and completed lines together', async () => {
    const payroll = await pay();
    const saved = await draft(transfer(payroll));
    expect(await pendingOf(saved)).toEqual(NOTHING);
    const routing = await take('clerk', saved, 'submit');
    expect([await pendingOf(routing), await grossOf(payroll)]).toEqual([A_QUARTER, ['PAY-CHEM 5000.00']]);
    await finish(routing);
    expect([await pendingOf(routing), await grossOf(payroll)]).toEqual([
      NOTHING,
      ['PAY-CHEM 3750.00', 'PAY-PHYS 1250.00'],
    ]);
  });

  test.each([
    ['recall', 'clerk'],
    ['cancel', 'clerk'],
    ['return', 'chem-head'],
    ['reject', 'chem-head'],
  ])('end with a %s, which frees the payroll for another transfer', async (action, user) => {
    const payroll = await pay();
    expect(await pendingOf(await take(user, await submit(transfer(payroll)), action))).toEqual(NOTHING);
    expect(await pendingOf(await submit(transfer(payroll)))).toEqual(A_QUARTER);
  });

  test('come back when a recalled transfer is sent again', async () => {
    const recalled = await take('clerk', await submit(transfer(await pay())), 'recall');
    expect(await pendingOf(await take('clerk', recalled, 'submit'))).toEqual(A_QUARTER);
  });

  test('follow an edit', async () => {
    const routing = await submit(transfer(await pay()));
    const body = { ...routing.body, lines: [move('PAY-CHEM-2', '10')] };
    expect(await pendingOf(await take('clerk', routing, 'edit', { body }))).toEqual({
      held: ['PAY-CHEM-2 580.86'],
      inProcess: ['PAY-CHEM -500.00', 'PAY-CHEM-2 500.00'],
    });
  });
});

describe('one transfer routes for a payroll at a time', () => {
  test('the first to be submitted closes the other drafts, and their preparers are told why', async () => {
    const payroll = await pay();
    const [rival, unrelated] = [await draft(transfer(payroll), 'chem-clerk'), await draft(transfer(await pay()))];
    const { number } = await submit(transfer(payroll));
    expect([(await read(rival)).status, (await read(unrelated)).status]).toEqual(['cancelled', 'draft']);
    expect(await noticesOf(rival, 'cancelled')).toEqual([
      { user_name: 'chem-clerk', comment: `${number} was submitted first for the same payroll.` },
    ]);
  });

  test('no other can be made meanwhile, or be edited into its place', async () => {
    const [payroll, other] = [await pay(), await submit(transfer(await pay()))];
    await submit(transfer(payroll));
    expect(await refusalCodes(draft(transfer(payroll)))).toEqual(['payroll_busy']);
    const body = { ...other.body, ...payroll };
    expect(await refusalCodes(take('clerk', other, 'edit', { body }))).toEqual(['payroll_busy']);
  });

  test('of several that are submitted at the same moment, one routes and the rest are closed', async () => {
    const payroll = await pay();
    const drafts = await Promise.all([1, 2, 3, 4].map(() => draft(transfer(payroll))));
    const outcomes = await Promise.all(drafts.map((one) => refusalCodes(take('clerk', one, 'submit'))));
    expect(outcomes.flat()).toEqual(Array(3).fill('stale_version'));
    const standings = await Promise.all(
      drafts.map(async (one) => [
        (await read(one)).status,
        (await noticesOf(one, 'cancelled')).length,
        await pendingOf(one),
      ]),
    );
    expect(standings.sort()).toEqual([...Array(3).fill(['cancelled', 1, NOTHING]), ['routing', 0, A_QUARTER]]);
  });
});

describe('the route', () => {
  test('is the giving and receiving departments, the research office, and then each member’s office', async () => {
    const routing = await submit(transfer(await pay(), [move('PAY-GRANT', '10'), move('PAY-MARINE', '10')]));
    expect(desksOf(routing)).toEqual(['CHEM', 'PHYS', 'DEPARTMENT', 'RESEARCH', 'REVIEW', 'COAST', 'POSTING']);
  });

  test('leaves out the research office if no account is sponsored', async () => {
    expect(desksOf(await submit(transfer(await pay())))).toEqual(['CHEM', 'PHYS', 'REVIEW', 'POSTING']);
  });

  test('never asks the employee whose pay it is', async () => {
    const routing = await submit(transfer(await pay([{}], { employee: 'E9' })));
    expect(routing.waitingOn).toEqual(['chem-deputy']);
    expect(await refusalCodes(take('chem-head', routing, 'approve'))).toEqual(['separation_of_duties']);
  });
});

describe('AA codes and object codes', () => {
  const ACROSS = [move('PAY-PHYS', '25'), move('PAY-MARINE', '10')];
  const atDeskOf = async (user: string, payroll?: Payroll, lines: object[] = ACROSS) =>
    approveUntil(user, await submit(transfer(payroll ?? (await pay()), lines)));

  function adjust(user: string, document, index: number, change: object) {
    const { lines } = document.body;
    const body = { ...document.body, lines: lines.with(index, { ...lines[index], ...change }) };
    return take(user, document, 'adjust', { body });
  }

  test('are not for a preparer or a department to set', async () => {
    const payroll = await pay();
    const withAa = [{ ...move('PAY-PHYS', '25'), aa: 'CENTRAL' }];
    expect(await refusalCodes(draft(transfer(payroll, withAa)))).toEqual(['office_only']);
    const adjusting = adjust('chem-head', await atDeskOf('chem-head', payroll), 0, { aa: 'CENTRAL' });
    expect(await refusalCodes(adjusting)).toEqual(['not_processing_office']);
  });

  test('are all that a processing office can change, and only on its own member’s lines', async () => {
    const routing = await atDeskOf('payables');
    const refusalOf = (index: number, change: object) => refusalCodes(adjust('payables', routing, index, change));
    expect(await refusalOf(1, { aa: 'OTHER' })).toEqual(['other_member']);
    expect(await refusalOf(0, { percent: '30' })).toEqual(['not_adjustable']);
    expect(await refusalOf(0, { aa: 'UNKNOWN' })).toEqual(['not_for_payroll']);
    expect(await refusalOf(0, { object: '6020' })).toEqual(['not_work_study']);
  });

  test('a new AA code moves the holds, earlier approvals stand, and it is what posts', async () => {
    const payroll = await pay();
    const routing = await atDeskOf('payables', payroll);
    const adjusted = await adjust('payables', routing, 0, { aa: 'CENTRAL' });
    expect(await heldBy(adjusted)).toEqual(['PAY-CENTRAL 85.00', 'PAY-MARINE 580.86', 'PAY-PHYS 1367.16']);
    expect([adjusted.route, adjusted.waitingOn]).toEqual([routing.route, ['payables']]);
    expect(await pendingOf(await finish(adjusted))).toEqual(NOTHING);
    expect((await postedPay(payroll)).map(({ aa }) => aa)).toEqual(['LOCAL', 'CENTRAL', 'LOCAL']);
  });

  test('an adjustment leaves another member’s line as it was approved, though its account has a new AA code', async () => {
    const routing = await atDeskOf('coast-payables', await pay(), [
      move('PAY-DEFAULT', '25'),
      move('PAY-MARINE', '10'),
    ]);
    await changeRow(store.context, 'accounts', 'PAY-DEFAULT', { aa: 'FEDERAL' });
    const { body } = await adjust('coast-payables', routing, 1, { aa: 'OTHER' });
    expect(body.worked.moves.map(({ received }) => received.aa)).toEqual(['LOCAL', 'OTHER']);
  });

  test('work-study pay can be given another object code, if it is an expense', async () => {
    const payroll = await pay([{ earningCode: 'WSH', titleCode: '7650' }]);
    const routing = await atDeskOf('payables', payroll, [move('PAY-PHYS', '100')]);
    expect(await refusalCodes(adjust('payables', routing, 0, { object: '4100' }))).toEqual(['not_expense']);
    await finish(await adjust('payables', routing, 0, { object: '6020' }));
    expect((await postedPay(payroll)).at(-1)).toMatchObject({ account: 'PAY-PHYS', gross: '1250.00', object: '6020' });
  });
});

describe('at year end', () => {
  test('transfers that have not posted are cancelled, their holds released and their preparers told', async () => {
    const documents = [
      await draft(transfer(await pay())),
      await submit(transfer(await pay())),
      await post(transfer(await pay())),
    ];
    const statuses = () => Promise.all(documents.map(async (one) => (await read(one)).status));
    await closeLastYearsDocuments(store.context);
    expect(await statuses()).toEqual(['draft', 'routing', 'posted']);

    const { fiscalYear } = await lookupsOf(store.context);
    await closeLastYearsDocuments({ ...store.context, now: () => new Date(`${fiscalYear}-07-01T12:00:00Z`) });
    expect(await statuses()).toEqual(['cancelled', 'cancelled', 'posted']);
    expect(await pendingOf(documents[1])).toEqual(NOTHING);
    expect(await noticesOf(documents[1], 'cancelled')).toContainEqual(expect.objectContaining({ user_name: 'clerk' }));
  });
});

test('the books are sound afterwards', () => expectSoundBooks(store));
