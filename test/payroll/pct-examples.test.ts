import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { CHECKOUT } from '../support/environment.ts';
import { expectSoundBooks, useSite } from '../support/site.ts';
import { approveToEnd, desksOf, submit } from '../support/vouchers.ts';

const site = useSite({ template: 'demo' });

const NAMES = ['simple', 'split', 'other-bank', 'to-state-general', 'to-state-other', 'cross-member'];
const posted = {};

beforeAll(async () => {
  const bodyOf = (name) => JSON.parse(readFileSync(join(CHECKOUT, `examples/documents/pct-${name}.json`), 'utf8'));
  const routing = await Promise.all(NAMES.map((name) => submit(site, bodyOf(name))));
  for (const [index, name] of NAMES.entries()) posted[name] = await approveToEnd(site, routing[index]);
});

/** Each line that it posted: an account and object code, or a member, fund, GL account and bank; then the amount. */
async function linesOf(name: string): Promise<string[]> {
  const rows = await site.sql`
    select coalesce(account || ' ' || object, concat_ws(' ', member, fund, gl, bank)) || ' ' || amount as line
    from lines join entries on entries.id = entry_id
    where entries.document_id = ${posted[name].id} and entries.kind = 'actual'`;
  return rows.map(({ line }) => line).sort();
}

const expectLines = async (name: string, lines: string[]) => expect(await linesOf(name)).toEqual(lines.sort());

const OBJECTS = ['6010', '6040', '6120', '6110'];

/** Gross, longevity, TRS and FICA. */
const charged = (account: string, amounts: (string | null)[], sign = '') =>
  amounts.flatMap((amount, index) => (amount === null ? [] : [`${account} ${OBJECTS[index]} ${sign}${amount}`]));
const credited = (account: string, amounts: string[]) => charged(account, amounts, '-');

/** Pay in clearing, then TRS and FICA in their liability accounts. */
const passing = (member: string, [pay, trs, fica]: string[], sign = '') => [
  `${member} GEN 2290 ${sign}${pay}`,
  `${member} GEN 2230 ${sign}${trs}`,
  `${member} GEN 2220 ${sign}${fica}`,
];

test('all six can be routing at once, and each posts', () => {
  expect(NAMES.map((name) => posted[name].status)).toEqual(Array(6).fill('posted'));
});

test('a quarter moved to one account in the same bank posts eight lines, and none to clearing', async () => {
  const quarter = ['1250.00', '20.00', '85.00', '97.16'];
  await expectLines('simple', [...credited('01-110300', quarter), ...charged('01-110310', quarter)]);
});

test('a split goes through clearing and the liability accounts, and rounding leaves nothing in them', async () => {
  const shares = [
    { account: '01-110310', amounts: ['500.00', '8.00', '34.00', '38.86'], through: ['508.00', '34.00', '38.86'] },
    { account: '01-120300', amounts: ['750.00', '12.00', '51.00', '58.29'], through: ['762.00', '51.00', '58.29'] },
  ];
  await expectLines(
    'split',
    shares.flatMap(({ account, amounts, through }) => [
      ...credited('01-110300', amounts),
      ...passing('01', through),
      ...charged(account, amounts),
      ...passing('01', through, '-'),
    ]),
  );
});

const THIRTY_PERCENT = ['1500.00', '24.00', '102.00', '116.59'];
const THIRTY_PASSING = ['1524.00', '102.00', '116.59'];

test('a move to another bank adds a bank transfer of all that moved', async () => {
  await expectLines('other-bank', [
    ...credited('01-120300', THIRTY_PERCENT),
    ...passing('01', THIRTY_PASSING),
    ...charged('01-120310', THIRTY_PERCENT),
    ...passing('01', THIRTY_PASSING, '-'),
    '01 GEN 1100 OPERATING 1742.59',
    '01 GEN 1100 FEDERAL -1742.59',
  ]);
});

test('a move to state general revenue waits in clearing, and its TRS is credited but not charged', async () => {
  await expectLines('to-state-general', [
    ...credited('01-110300', THIRTY_PERCENT),
    ...passing('01', THIRTY_PASSING),
    ...charged('01-110400', ['1500.00', '24.00', null, '116.59']),
    '01 STATE 1100 GEN-REVENUE -1524.00',
    '01 STATE 1100 GEN-REVENUE -116.59',
  ]);
});

test('a move to another state fund charges TRS, against the state employer-pay account', async () => {
  const amounts = ['2250.00', '36.00', '153.00', '174.88'];
  await expectLines('to-state-other', [
    ...credited('01-120300', amounts),
    ...passing('01', ['2286.00', '153.00', '174.88']),
    ...charged('01-120400', amounts),
    '01 STATE 1100 TREASURY -2286.00',
    '01 STATE 1100 TREASURY -174.88',
    '01 STATE 2250 -153.00',
  ]);
});

test('a move from the state to another member makes the pay due between them, and leaves benefits for month end', async () => {
  const amounts = ['900.00', '14.40', '61.20', '69.95'];
  await expectLines('cross-member', [
    ...credited('01-120400', amounts),
    '01 STATE 1100 TREASURY 914.40',
    '01 STATE 1100 TREASURY 69.95',
    '01 STATE 2250 61.20',
    ...charged('02-520300', amounts),
    ...passing('02', ['914.40', '61.20', '69.95'], '-'),
    '01 GEN 1400 914.40',
    '01 GEN 2290 -914.40',
    '02 GEN 2290 914.40',
    '02 GEN 2400 -914.40',
  ]);
});

test('it passes both departments, and then each campus’s payroll office', () => {
  expect(desksOf(posted['cross-member'])).toEqual(['CHAIR-BIOL', 'CHAIR-MARINE', 'PAY-01', 'PAY-02', 'POST-PAY']);
});

test('the books are sound afterwards', () => expectSoundBooks(site));
