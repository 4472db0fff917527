import { afterAll, describe, expect, test } from 'vitest';
import { dismissPurchase, restorePurchase } from '../../activities/capabilities/assets/hold-file.ts';
import { addPreliminary, editAsset } from '../../activities/capabilities/assets/keep-assets.ts';
import { activeUser } from '../../activities/engine/access/tokens.ts';
import { refusalCodes } from '../support/activities.ts';
import { openRegister, postedBy } from '../support/assets.ts';
import { addTables } from '../support/fixture.ts';
import { expectSoundBooks, forSuite } from '../support/site.ts';

const register = forSuite(() => openRegister('2026-10-15'));
afterAll(() => expectSoundBooks(register));

const computer = (amount, more = {}) => ({ description: 'Computer', class: 'COMPUTER', amount, ...more });
const capitalization = (vouchers, lines, header = {}) => ({
  type: 'capitalization',
  description: 'Equipment',
  purchases: vouchers.map(({ number }) => number).join(', '),
  lines,
  ...header,
});
const assetsOf = async (body) => Promise.all((await register.tagsOf(await register.spend(body))).map(register.asset));
const costsOf = async (body) => (await assetsOf(body)).map(({ cost }) => cost);
const held = async ({ id }) =>
  (
    await register.sql`select use || ' ' || status as line from asset_purchases where document_id = ${id} order by code`
  ).map(({ line }) => line);
const preliminary = async (fields = {}) =>
  addPreliminary(register.context, await activeUser(register.context, 'chem-clerk'), {
    description: 'Computer',
    class: 'COMPUTER',
    department: 'CHEM',
    ...fields,
  });

describe('the hold file', () => {
  test('takes capital and controlled lines, and freight only beside them', async () => {
    const lines = ['8010', '7080', '7170', '7010'].map((object) => ({ object, amount: '10.00' }));
    expect(await held(await register.buy(lines))).toEqual([
      'capital waiting',
      'controlled waiting',
      'ancillary waiting',
    ]);
    expect(await held(await register.buy(lines.slice(2)))).toEqual([]);
  });

  test('must be proved to the cent, and what is no asset can be left as an expense', async () => {
    const paid = await register.buy(['6100.00']);
    expect(await refusalCodes(register.submit(capitalization([paid], [computer('6099.99')])))).toEqual(['not_proved']);
    const posted = await register.spend(capitalization([paid], [computer('6000.00')], { expensed: '100.00' }));
    expect(postedBy(posted)).toEqual({ 1640: '6000.00', 5850: '-6000.00' });
    expect(posted.route.map(({ desk }) => desk)).toEqual(['PROPERTY', 'POSTING']);
    expect(posted.links).toMatchObject([{ number: paid.number, relation: 'capitalizes' }]);
    expect(await held(paid)).toEqual(['capital assigned']);
  });

  test('gives a line to one document at a time, and gets it back on a rejection', async () => {
    const paid = await register.buy(['6000.00']);
    const body = capitalization([{ number: `${paid.number}/1` }], [computer('6000.00')]);
    const outcomes = await Promise.allSettled([register.submit(body), register.submit(body)]);
    const [winner, ...others] = outcomes.filter(({ status }) => status === 'fulfilled');
    expect([others, await held(paid)]).toEqual([[], ['capital routing']]);
    await register.take('reject', winner.value.id);
    expect(await costsOf(body)).toEqual(['6000.00']);
    expect(await refusalCodes(register.submit(body))).toEqual(['purchase_taken']);
  });

  test('lets the property office dismiss a line, and bring it back', async () => {
    const paid = await register.buy(['6000.00']);
    await dismissPurchase(register.context, register.admin, `${paid.number}/1`, { reason: 'A repair' });
    expect(await refusalCodes(register.submit(capitalization([paid], [computer('6000.00')])))).toEqual([
      'unknown_code',
    ]);
    await restorePurchase(register.context, register.admin, `${paid.number}/1`);
    expect(await held(paid)).toEqual(['capital waiting']);
  });

  test('splits each asset among the accounts that paid, so that both add up', async () => {
    const paid = await register.buy(['10000.00', { account: 'CHEM-OPS', amount: '10000.01' }]);
    const assets = await assetsOf(capitalization([paid], [computer('6666.67', { count: 3 })]));
    const paidBy = (account) =>
      assets.flatMap(({ components }) => components[0].sources).filter((one) => one.account === account);
    const cents = (sources) => sources.reduce((all, { cost }) => all + Math.round(cost * 100), 0);
    expect(assets.map(({ cost }) => cost)).toEqual(['6666.67', '6666.67', '6666.67']);
    expect([cents(paidBy('CHEM-GIFTS')), cents(paidBy('CHEM-OPS'))]).toEqual([1_000_000, 1_000_001]);
  });

  test('takes a credit on a capital line off the asset', async () => {
    const asset = await register.bringIn({ inServiceDate: '2026-10-01', account: 'CHEM-GIFTS' });
    const paid = await register.buy(['-500.00', { object: '7010', amount: '600.00' }]);
    expect(await costsOf(capitalization([paid], [{ asset, amount: '-500.00' }]))).toEqual(['11500.00']);
  });
});

describe('the six situations', () => {
  test('1: one item gets a tag, and the other is added to an approved asset', async () => {
    const asset = await register.bringIn({ inServiceDate: '2026-10-01' });
    const paid = await register.buy(['5000.00', '400.00']);
    expect(await costsOf(capitalization([paid], [computer('5000.00'), { asset, amount: '400.00' }]))).toEqual([
      '5000.00',
      '12400.00',
    ]);
  });

  test('2: a processor and a monitor go onto one tag', async () => {
    expect(await costsOf(capitalization([await register.buy(['5000.00', '1000.00'])], [computer('6000.00')]))).toEqual([
      '6000.00',
    ]);
  });

  test('3: identical items each get a tag of their own', async () => {
    const assets = await assetsOf(
      capitalization([await register.buy(['105000.00'])], [computer('5000.00', { count: 21 })]),
    );
    expect([new Set(assets.map(({ tag }) => tag)).size, new Set(assets.map(({ cost }) => cost))]).toEqual([
      21,
      new Set(['5000.00']),
    ]);
  });

  test('4: three items at 1,500.00 with 300.00 of freight make three assets of 1,600.00', async () => {
    const paid = await register.buy(['4500.00', { object: '7170', amount: '300.00' }]);
    expect(await costsOf(capitalization([paid], [computer('1500.00', { count: 3 })]))).toEqual([
      '1600.00',
      '1600.00',
      '1600.00',
    ]);
  });

  test('5: purchases from two vendors go onto one tag', async () => {
    const paid = [await register.buy(['7000.00']), await register.buy(['2500.00'], { vendor: 'ZURICH' })];
    expect(await costsOf(capitalization(paid, [computer('9500.00')]))).toEqual(['9500.00']);
  });

  test('6: a description is put right, before and after the asset is official', async () => {
    const [asset] = await preliminary();
    await editAsset(register.context, register.admin, asset, { description: 'Server' });
    await register.spend(capitalization([await register.buy(['7000.00'])], [{ asset, amount: '7000.00' }]));
    expect((await register.asset(asset)).description).toBe('Server');
    await editAsset(register.context, register.admin, asset, { description: 'File server' });
    expect(await register.asset(asset)).toMatchObject({ description: 'File server', cost: '7000.00' });
  });
});

test('a preliminary asset is pending once it is paid, and official once the property office approves', async () => {
  const tags = await preliminary({ copies: 2, vendor: 'ACME', purchaseNumber: 'card 0071', byCard: true });
  const statuses = () => Promise.all(tags.map(async (tag) => (await register.asset(tag)).status));
  expect(await statuses()).toEqual(['preliminary', 'preliminary']);
  const paid = await register.buy(['12000.00'], { invoiceNumber: 'CARD-71' });
  expect(await statuses()).toEqual(['pending', 'pending']);
  const sent = await register.submit(
    capitalization(
      [paid],
      tags.map((asset) => ({ asset, amount: '6000.00' })),
    ),
  );
  expect([sent.waitingOn, await statuses()]).toEqual([['property'], ['pending', 'pending']]);
  await register.approveAndPost(sent);
  expect(await statuses()).toEqual(['active', 'active']);
});

describe('thresholds', () => {
  const receipt = (line, header = {}) => ({
    type: 'asset-receipt',
    description: 'Gift',
    origin: 'donation',
    from: 'A donor',
    account: 'CHEM-GIFTS',
    lines: [line],
    ...header,
  });
  const isCapital = async (...given) => (await assetsOf(receipt(...given)))[0].components[0].capital;

  test('go by asset type, member, fund type and date of acquisition', async () => {
    await addTables(register.context, {
      'capital-thresholds': [
        { code: 'COAST', name: 'Coast', member: '02', amount: '1000.00' },
        { code: 'GRANTS', name: 'Grants', fundType: 'restricted', amount: '10000.00', effectiveFrom: '2026-10-01' },
      ],
    });
    expect([await isCapital(computer('4999.99')), await isCapital(computer('5000.00'))]).toEqual([false, true]);
    expect(await isCapital(computer('99999.00', { class: 'BUILDING' }), { account: 'MARINE-OPS' })).toBe(false);
    expect(await isCapital(computer('1000.00'), { account: 'MARINE-OPS' })).toBe(true);
    expect(await isCapital(computer('9000.00'), { account: 'CHEM-GRANT' })).toBe(false);
    expect(await isCapital(computer('9000.00'), { account: 'CHEM-GRANT', date: '2026-09-30' })).toBe(true);
  });

  test('are overridden only with a reason, which the asset keeps', async () => {
    const line = computer('900.00', { treatment: 'capital' });
    expect(await refusalCodes(register.submit(receipt(line)))).toEqual(['note_required']);
    const [asset] = await assetsOf(receipt(line, { note: 'One node of a cluster' }));
    expect(asset.components).toMatchObject([{ capital: true, override: 'One node of a cluster' }]);
  });

  test('count ancillary costs, which can make a controlled item capital', async () => {
    const bought = await register.spend(capitalization([await register.buy(['4800.00'])], [computer('4800.00')]));
    const [asset] = await register.tagsOf(bought);
    expect(postedBy(bought)).toEqual({});
    const installed = await register.spend(
      capitalization([await register.buy(['300.00'])], [{ asset, amount: '300.00' }]),
    );
    expect(postedBy(installed)).toEqual({ 1640: '5100.00', 5850: '-5100.00' });
  });

  test('a gift is revenue, a transfer in brings its depreciation, and an earlier year’s purchase corrects the fund balance', async () => {
    const posted = async (line, header) => postedBy(await register.spend(receipt(computer('8000.00', line), header)));
    expect(await posted()).toEqual({ 1640: '8000.00', 4810: '-8000.00' });
    expect(await posted({ accumulated: '2000.00' }, { origin: 'transfer-in', inServiceOn: '2025-10-01' })).toEqual({
      1640: '8000.00',
      1645: '-2000.00',
      4830: '-6000.00',
    });
    expect(await posted({}, { origin: 'expensed', date: '2026-02-01' })).toEqual({ 1640: '8000.00', 3200: '-8000.00' });
  });
});

test('an improvement is a component with a life of its own', async () => {
  const asset = await register.bringIn();
  const line = { asset, amount: '6000.00', addAs: 'improvement', description: 'Camera', lifeMonths: 24 };
  const [improved] = await assetsOf(capitalization([await register.buy(['6000.00'])], [line]));
  expect(improved.components).toMatchObject([
    { lifeMonths: 120 },
    { number: 2, description: 'Camera', lifeMonths: 24, inServiceOn: '2026-10-15' },
  ]);
});

test('construction collects costs, closes into assets, and expenses what is left', async () => {
  const works = { description: 'New wing', class: 'CONSTRUCTION', amount: '1000.00' };
  const [{ tag }] = await assetsOf(capitalization([await register.buy(['1000.00'])], [works]));
  await register.spend(capitalization([await register.buy(['299000.00'])], [{ asset: tag, amount: '299000.00' }]));
  const closeout = (amount, className, isFinal) => ({
    type: 'construction-closeout',
    description: 'Done',
    construction: tag,
    isFinal,
    lines: [{ description: 'Wing', class: className, amount }],
  });
  expect(await refusalCodes(register.submit(closeout('300000.01', 'BUILDING', false)))).toEqual(['not_proved']);
  expect(postedBy(await register.spend(closeout('250000.00', 'BUILDING', false)))).toEqual({
    1620: '250000.00',
    1690: '-250000.00',
  });
  expect(postedBy(await register.spend(closeout('45000.00', 'LAB', true)))).toEqual({
    1640: '45000.00',
    1690: '-50000.00',
    5850: '5000.00',
  });
  expect(await register.asset(tag)).toMatchObject({ status: 'closed', cost: '0.00' });
});
