import { date, optional, rare, reference, text, type Values } from '../../../engine/fields.ts';
import { codingOf } from '../../../engine/ledger/coding.ts';
import { sum, toAmount } from '../../../engine/money.ts';
import { invalid } from '../../../engine/problem.ts';
import type { Lookups } from '../../../engine/tables/lookups.ts';
import { departments } from '../../../engine/tables/organization.ts';
import { type Asset, accumulatedOf, bookValueOf, CUSTODY_FIELDS, costOf, tagField } from '../asset.ts';
import { caughtUp, lastMonthEnd } from '../depreciation.ts';
import { arrivalOf, departureOf, emptied, withSources } from '../movements.ts';
import {
  activeAsset,
  type Change,
  changeTo,
  dateOrToday,
  defineAssetDocument,
  eachLine,
  figuresOf,
  requireAcquiredBy,
  restrictionsOn,
  routedCosts,
  summaryOf,
} from './asset-document.ts';

const header = {
  description: text('Description', 500),
  department: reference('To department', 'departments'),
  account: optional(
    reference('To account', 'accounts', { hint: 'Moves the assets to its fund. Another member needs one.' }),
  ),
  date: optional(date('Date', { hint: 'If blank, today.' })),
  evidence: rare(optional(text('Evidence', 500, { hint: 'A restricted asset needs it.' }))),
};

/** Depreciation up to the month of the move stays with those who had it. */
function refunded(lookups: Lookups, stored: Asset, account: string, on: string) {
  const { asset, movements } = caughtUp(lookups, stored, lastMonthEnd(on));
  const components = asset.components.map((one) =>
    withSources(
      emptied(one),
      one.sources.map((source) => ({ ...source, account })),
    ),
  );
  const cause = { kind: 'transfer', class: asset.class, against: 'asset-transfers', forYear: null } as const;
  return {
    components,
    movements: [
      ...movements,
      ...asset.components.flatMap((one) => departureOf(one, cause)),
      ...components.flatMap((one) => arrivalOf(one, cause)),
    ],
  };
}

function transferred(
  lookups: Lookups,
  asset: Asset,
  custody: Values<typeof CUSTODY_FIELDS>,
  to: Values<typeof header> & { date: string },
  prefix: string,
): Change {
  const [from, receiver] = [lookups.get(departments, asset.department), lookups.get(departments, to.department)];
  const accounts = asset.components.flatMap(({ sources }) => sources.map(({ account }) => account));
  const account = accounts.every((one) => one === to.account) ? null : to.account;
  if (account === null && from.code === receiver.code)
    throw invalid(
      'no_change',
      `${prefix}asset`,
      `${asset.tag} is already there.`,
      'To change its room or custodian, edit the asset.',
    );
  if (account === null && from.member !== receiver.member)
    throw invalid(
      'required',
      'account',
      `${asset.tag} is in another member, so an account must carry it.`,
      'Fill it in.',
    );
  requireAcquiredBy(asset, to.date);
  const { components, movements } = account ? refunded(lookups, asset, account, to.date) : { ...asset, movements: [] };
  const given = Object.fromEntries(Object.entries(custody).filter(([, value]) => value !== null));
  return {
    ...changeTo(asset),
    // Whoever had it no longer does, even if nobody new is named.
    after: { department: receiver.code, components, ...(from.code === receiver.code ? given : custody) },
    movements,
    note: `From ${from.name} to ${receiver.name}${account ? `, on ${account}` : ''}`,
    figures: figuresOf({
      Cost: costOf(...components),
      Depreciation: accumulatedOf(...components),
      'Book value': bookValueOf(...components),
    }),
  };
}

export const assetTransfer = defineAssetDocument({
  name: 'asset-transfer',
  title: 'Asset transfer',
  description: 'Move assets to another department, fund or member. Both sides approve.',
  prefix: 'AT',
  header,
  line: { asset: tagField(), ...CUSTODY_FIELDS },

  derive(body, lookups, register) {
    const on = dateOrToday(body.date, lookups);
    if (
      body.account !== null &&
      codingOf(lookups, body.account).member !== lookups.get(departments, body.department).member
    )
      throw invalid(
        'other_member',
        'account',
        'That account is in another member than the department.',
        'Choose one in the same.',
      );
    const assets = eachLine(body.lines, ({ asset }, prefix) => activeAsset(register, asset, `${prefix}asset`));
    const changes = eachLine(body.lines, ({ asset, ...custody }, prefix) =>
      transferred(lookups, register.assets.get(asset) as Asset, custody, { ...body, date: on }, prefix),
    );
    const arriving = changes.flatMap(({ after }) => after.components ?? []);
    return {
      ...summaryOf(changes),
      date: on,
      total: toAmount(sum(arriving.map((one) => costOf(one)))),
      changes,
      routeBy: [
        ...assets.flatMap(({ department, components }) => routedCosts(department, components, true)),
        ...routedCosts(body.department, arriving),
        // The account's own department agrees to carry them.
        ...(body.account ? [{ account: body.account, object: null, amount: '0.00' }] : []),
      ],
      restrictions: restrictionsOn(lookups, assets, on),
      filled: { date: on },
    };
  },
});
