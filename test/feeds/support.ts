import { type Context, lookupsOf, newId } from '../../activities/engine/context.ts';
import { post } from '../../activities/engine/ledger/post.ts';
import { feedValues } from '../../domain/capabilities/feeds/tables.ts';
import { chargeLine, entryOf, offsetAgainst } from '../../domain/engine/ledger/entry.ts';
import { addTables } from '../support/fixture.ts';

type Given = Record<string, unknown>;

const FIELDS: Given[] = [
  { key: 'account', name: 'Account', source: 'account', length: 12 },
  { key: 'center', name: 'Center', requirement: 'mandatory', length: 4, pattern: '\\d{4}' },
  { key: 'amount', name: 'Amount', source: 'signed-amount', length: 8 },
];

export const DESCRIPTION = { key: 'text', name: 'Text', source: 'description', length: 60 };

/**
 * A profile, a fund and an account, all with the same code. The profile takes up to 9,999.99, and needs a center, which
 * is 0042 for the whole fund. `center` is the code of that value.
 */
export async function addFedFund(context: Context, code: string, profile: Given = {}, more: Given[] = []) {
  await addTables(context, {
    'feed-profiles': [{ code, name: code, level: 'detail', layout: 'csv', frequency: 'on-demand', ...profile }],
    'feed-fields': [...FIELDS, ...more].map((field, index) => ({
      profile: code,
      position: index + 1,
      requirement: 'optional',
      ...field,
    })),
    funds: [{ code, name: `Fund ${code}`, type: 'designated', control: 'none', feedProfile: code }],
    accounts: [{ code, name: `Account ${code}`, department: 'CHEM', fund: code }],
    'feed-values': [{ field: `${code}.center`, fund: code, value: '0042' }],
  });
  const { code: center } = (await lookupsOf(context)).all(feedValues).find(({ field }) => field === `${code}.center`);
  return { center };
}

/** Posts an expense against cash, as a payment does: whatever the profile says. */
export async function spent(
  context: Context,
  account: string,
  amount: string,
  { description = 'Spent', date = '' } = {},
) {
  const lookups = await lookupsOf(context, [
    { table: 'accounts', code: account },
    { table: 'objects', code: '7010' },
  ]);
  const lines = offsetAgainst(lookups, 'cash', [chargeLine(lookups, { account, object: '7010', amount, memo: null })]);
  const entry = entryOf(lookups, { kind: 'actual', date: date || lookups.today, description, lines });
  await post(context, lookups, [entry], { key: newId(), isFact: true });
}

export const rowsOf = (text: string): string[] => text.split('\r\n').slice(0, -1);
