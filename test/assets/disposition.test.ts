import { afterAll, describe, expect, test } from 'vitest';
import { editAsset } from '../../activities/capabilities/assets/keep-assets.ts';
import { activeUser } from '../../activities/engine/access/tokens.ts';
import { attach } from '../../activities/engine/documents/annotate.ts';
import { createDraft } from '../../activities/engine/documents/create-draft.ts';
import { verifyBooks } from '../../activities/engine/verify.ts';
import { refusalCodes } from '../support/activities.ts';
import { openRegister, postedBy, sale } from '../support/assets.ts';
import { addTables, changeRow } from '../support/fixture.ts';
import { expectSoundBooks, forSuite, forTest } from '../support/site.ts';

const register = forSuite(() => openRegister('2026-11-10'));
afterAll(() => expectSoundBooks(register));

/** 12,000.00, of which 4,000.00 was charged from July to October. */
const bringIn = (fields = {}) => register.bringIn({ inServiceDate: '2026-07-01', lifeMonths: 12, ...fields });
const disposal = (reason, lines, header = {}) => ({
  type: 'disposition',
  description: 'Gone',
  reason,
  lines,
  ...header,
});
const reversal = (asset) => ({ type: 'disposition-reversal', description: 'A mistake', lines: [{ asset }] });
const transfer = (asset, header) => ({ type: 'asset-transfer', description: 'Moved', lines: [{ asset }], ...header });
const desksOf = ({ route }) => route.map(({ desk }) => desk);
const userNamed = (user) => activeUser(register.context, user);
const CITED = { recipient: 'Someone', evidence: 'Letter 4' };
const OUT = { 1640: '-12000.00', 1645: '4000.00' };

describe('a disposition', () => {
  test.each([
    ['sale', '5000.00', 'sold', { 1350: '5000.00', 5950: '3000.00' }],
    ['trade-in', '8500.00', 'traded-in', { 5850: '8500.00', 4820: '-500.00' }],
    ['surplus', null, 'surplus', { 5950: '8000.00' }],
    ['scrap', '40.00', 'scrapped', { 1350: '40.00', 5950: '7960.00' }],
    ['loss', null, 'lost', { 5950: '8000.00' }],
    ['transfer-out', null, 'transferred-out', { 4830: '8000.00' }],
  ])('for %s posts, and its reversal restores the asset', async (reason, proceeds, status, lines) => {
    const asset = await bringIn();
    const before = await register.asset(asset);
    expect(postedBy(await register.spend(disposal(reason, [{ asset, proceeds }], CITED)))).toEqual({
      ...OUT,
      ...lines,
    });
    expect(await register.asset(asset)).toMatchObject({ status, cost: '0.00' });
    const undone = await register.spend(reversal(asset));
    expect(Object.values(postedBy(undone)).map((amount) => -amount)).toEqual(
      Object.values({ ...OUT, ...lines }).map(Number),
    );
    expect(await register.asset(asset)).toEqual({ ...before, revision: before.revision + 2 });
    expect(await refusalCodes(register.submit(reversal(asset)))).toEqual(['nothing_to_reverse']);
  });

  test('of a trade-in puts the allowance in the hold file, for the new asset', async () => {
    const traded = await register.spend(disposal('trade-in', [{ asset: await bringIn(), proceeds: '3000.00' }], CITED));
    const paid = await register.buy(['17000.00']);
    const lines = [{ description: 'Truck', class: 'VEHICLE', amount: '20000.00' }];
    const bought = await register.spend({
      type: 'capitalization',
      description: 'Truck',
      purchases: `${paid.number}, ${traded.number}`,
      lines,
    });
    expect(postedBy(bought)).toEqual({ 1640: '20000.00', 5850: '-20000.00' });
  });

  test('takes a part, by quantity or percent, from each funding source in proportion', async () => {
    const paid = await register.buy(['9000.00', { account: 'CHEM-OPS', amount: '27000.00' }]);
    const lines = [{ description: 'Rig', class: 'LAB', amount: '36000.00', lifeMonths: 36 }];
    const [asset] = await register.tagsOf(
      await register.spend({
        type: 'capitalization',
        description: 'Rig',
        purchases: paid.number,
        inServiceOn: '2026-07-01',
        lines,
      }),
    );
    await register.depreciate('2026-10-31');
    expect(postedBy(await register.spend(sale(asset, '10000.00', {}, { percent: '25' })), true)).toEqual({
      '01/GIFTS/1640': '-2250.00',
      '01/GIFTS/1645': '250.00',
      '01/GIFTS/1350': '2500.00',
      '01/GIFTS/4820': '-500.00',
      '01/GENERAL/1640': '-6750.00',
      '01/GENERAL/1645': '750.00',
      '01/GENERAL/1350': '7500.00',
      '01/GENERAL/4820': '-1500.00',
    });
    expect(await register.asset(asset)).toMatchObject({ status: 'active', cost: '27000.00', accumulated: '3000.00' });

    const three = await bringIn({ quantity: 3, cost: '18000.00' });
    await register.spend(disposal('scrap', [{ asset: three, quantity: 1 }]));
    expect(await register.asset(three)).toMatchObject({ quantity: 2, cost: '12000.00', accumulated: '4000.00' });
    await register.spend(reversal(three));
    expect(await register.asset(three)).toMatchObject({ quantity: 3, cost: '18000.00', accumulated: '6000.00' });
  });

  test('of many assets books each one’s own gain or loss', async () => {
    const lines = [
      { asset: await bringIn(), proceeds: '9000.00' },
      { asset: await bringIn(), proceeds: '6000.00' },
    ];
    expect(postedBy(await register.spend(disposal('sale', lines, CITED)))).toMatchObject({
      4820: '-1000.00',
      5950: '2000.00',
    });
  });

  test('dated before the last charge gives back what was charged after it', async () => {
    const own = await forTest(openRegister('2026-07-01'));
    const asset = await own.bringIn({ inServiceDate: '2026-07-01', lifeMonths: 12 });
    await own.runMonths(4);
    expect(postedBy(await own.spend(sale(asset, '10000.00', { date: '2026-08-31' })))).toEqual({
      ...OUT,
      1350: '10000.00',
      5900: '-2000.00',
    });
  });

  test('of a controlled item posts only its proceeds', async () => {
    expect(postedBy(await register.spend(sale(await bringIn({ cost: '800.00' }), '50.00')))).toEqual({
      1350: '50.00',
      4820: '-50.00',
    });
  });

  test('of an entry in error undoes this year against its result, and earlier years against the fund balance', async () => {
    const own = await forTest(openRegister('2026-05-04'));
    const bought = async () => {
      const lines = [{ description: 'Oven', class: 'LAB', amount: '12000.00', lifeMonths: 12 }];
      const purchases = (await own.buy(['12000.00'])).number;
      return (await own.tagsOf(await own.spend({ type: 'capitalization', description: 'Oven', purchases, lines })))[0];
    };
    const removed = async (asset) => postedBy(await own.spend(disposal('error', [{ asset }], CITED)));
    const lastYears = await bought();
    await own.runMonths(3);
    const thisYears = await bought();
    await own.runMonths(2);
    expect(await removed(thisYears)).toEqual({
      1640: '-12000.00',
      1645: '2000.00',
      5850: '12000.00',
      5900: '-2000.00',
    });
    expect(await removed(lastYears)).toEqual({ ...OUT, 3200: '10000.00', 5900: '-2000.00' });
    await expectSoundBooks(own);
  });

  test.each([
    [{}, { proceeds: null }, 'invalid_proceeds'],
    [{ reason: 'donation' }, {}, 'invalid_proceeds'],
    [{}, { percent: '100.01' }, 'invalid'],
    [{}, { quantity: 2 }, 'invalid'],
    [{ date: '2026-06-30' }, {}, 'before_acquisition'],
    [{ date: '2026-11-11' }, {}, 'future_date'],
    [{ recipient: null }, {}, 'required'],
    [{ evidence: null }, {}, 'evidence_required'],
    [{}, { asset: 'NOPE' }, 'unknown_code'],
  ])('with %j and %j is refused as %s', async (header, line, code) => {
    expect(await refusalCodes(register.submit(sale(await bringIn(), '1.00', header, line)))).toEqual([code]);
  });
});

describe('its route', () => {
  test('goes through the department that has the asset to the property office', async () => {
    const asset = await bringIn({ department: 'PHYS', account: 'CHEM-OPS', cost: '4000.00' });
    expect(desksOf(await register.submit(sale(asset, '1.00')))).toEqual(['PHYS', 'PROPERTY', 'POSTING']);
  });

  test('gains the desks, and needs the evidence, that its reason and a restriction call for', async () => {
    await changeRow(register.context, 'disposal-reasons', 'theft', { desk: 'REVIEW' });
    await changeRow(register.context, 'asset-restrictions', 'SPONSOR-TITLE', { desk: 'RESEARCH' });
    const clerk = await userNamed('clerk');
    const id = await createDraft(
      register.context,
      clerk,
      disposal('theft', [{ asset: await bringIn({ restriction: 'SPONSOR-TITLE' }) }], CITED),
    );
    await expect(register.take('submit', id)).rejects.toThrow(
      'It needs evidence: the police report and the sponsor’s consent.',
    );
    await attach(register.context, clerk, id, { name: 'report.txt', content: Buffer.from('Report') });
    const sent = await register.take('submit', id);
    expect(desksOf(sent)).toEqual(['CHEM', 'DEAN', 'REVIEW', 'RESEARCH', 'PROPERTY', 'POSTING']);
    expect(sent.route.map(({ after }) => after)).toEqual([[], ['s1'], ['s2'], ['s3'], ['s4'], ['s5']]);
    expect(sent.route[2].reason).toBe('Its reason is “Stolen”.');
    expect((await register.approveAndPost(sent)).status).toBe('posted');
  });

  test('is free of a restriction that has run out', async () => {
    const scrapped = async (inServiceDate) =>
      refusalCodes(
        register.submit(disposal('scrap', [{ asset: await bringIn({ restriction: 'GIFT', inServiceDate }) }])),
      );
    expect([await scrapped('2023-11-11'), await scrapped('2023-11-10')]).toEqual([['evidence_required'], []]);
  });

  test('locks the asset until it is finished, even against a document sent at the same moment', async () => {
    const asset = await bringIn();
    const outcomes = await Promise.allSettled([
      register.submit(sale(asset, '1.00')),
      register.submit(transfer(asset, { department: 'PHYS' })),
    ]);
    const [winner, ...others] = outcomes.filter(({ status }) => status === 'fulfilled');
    const move = () => refusalCodes(editAsset(register.context, register.admin, asset, { room: '12' }));
    expect([others, await move()]).toEqual([[], ['asset_locked']]);
    await register.take('recall', winner.value.id);
    expect(await move()).toEqual([]);
    expect(await refusalCodes(register.take('submit', winner.value.id))).toEqual(['out_of_date']);
  });

  test('cannot be begun by another department', async () => {
    const asset = await bringIn({ department: 'PHYS' });
    expect(
      await refusalCodes(createDraft(register.context, await userNamed('chem-clerk'), sale(asset, '1.00'))),
    ).toEqual(['unknown_code']);
  });
});

describe('a transfer', () => {
  test('between departments asks both, and posts nothing', async () => {
    await addTables(register.context, { buildings: [{ code: 'HALL', name: 'Hall' }] });
    const asset = await bringIn({ cost: '4000.00', building: 'HALL', room: '1' });
    const posted = await register.spend(transfer(asset, { department: 'PHYS' }));
    expect([desksOf(posted), postedBy(posted)]).toEqual([['CHEM', 'PHYS', 'PROPERTY', 'POSTING'], {}]);
    expect(await register.asset(asset)).toMatchObject({ department: 'PHYS', building: null });
  });

  test('between funds or members moves cost and depreciation', async () => {
    const asset = await bringIn();
    expect(await refusalCodes(register.submit(transfer(asset, { department: 'MARINE' })))).toEqual(['required']);
    const posted = await register.spend(transfer(asset, { department: 'MARINE', account: 'MARINE-OPS' }));
    expect(desksOf(posted)).toEqual(expect.arrayContaining(['CHEM', 'DEPARTMENT', 'PROPERTY']));
    expect(postedBy(posted, true)).toEqual({
      '01/GENERAL/1640': '-12000.00',
      '01/GENERAL/1645': '4000.00',
      '01/GENERAL/4830': '8000.00',
      '02/GENERAL/1640': '12000.00',
      '02/GENERAL/1645': '-4000.00',
      '02/GENERAL/4830': '-8000.00',
    });
  });
});

test('verify finds a register that has left the ledger', async () => {
  const own = await forTest(openRegister('2026-11-10'));
  const tag = await own.bringIn();
  await own.sql`alter table asset_movements disable trigger immutable`;
  await own.sql`update asset_movements set cost = cost + 1 where kind = 'opening'`;
  const { detail } = (await verifyBooks(own.context)).checks.find(({ name }) => name === 'asset-reconciliation');
  expect(detail).toContain('GL account 1640 of 01 / GENERAL has 12000.00, but the register has 12001.00.');
  expect(detail).toContain(`asset ${tag}`);
});
