import { feedProfiles } from '../../engine/ledger/feed-profiles.ts';
import type { TableRows } from '../../engine/tables/reference-table.ts';
import { STANDARD_PROFILES } from './standard-profiles.ts';
import { feedFields, feedRules, feedValues } from './tables.ts';

const ASSET_TRANSFERS_GL = '4830';

/** The receiving systems' action code for each of our movements that their rules turn on. */
const ACTIONS = [
  { value: 'INPR', documentType: 'capitalization' },
  { value: 'ITRO', documentType: 'asset-receipt', gl: ASSET_TRANSFERS_GL, side: 'credit' },
  { value: 'ITRI', documentType: 'asset-transfer', gl: ASSET_TRANSFERS_GL, side: 'credit' },
  { value: 'DTRI', documentType: 'asset-transfer', gl: ASSET_TRANSFERS_GL, side: 'debit' },
  { value: 'DTRO', documentType: 'disposition', gl: ASSET_TRANSFERS_GL, side: 'debit' },
];

const profiles = STANDARD_PROFILES.map(({ fields: _fields, rules: _rules, ...profile }) => profile);

const fields = STANDARD_PROFILES.flatMap(({ code, fields: own }) =>
  Object.entries(own).map(([key, field], index) => ({ profile: code, key, position: 10 * (index + 1), ...field })),
);

const rules = STANDARD_PROFILES.flatMap(({ code, rules: own }) =>
  own.map(({ field, other, when, and, ...rule }, index) => ({
    code: `${code}-${index + 1}`,
    field: `${code}.${field}`,
    other: other && `${code}.${other}`,
    ...rule,
    whenField: `${code}.${when[0]}`,
    whenPattern: when[1],
    ...(and && { andField: `${code}.${and[0]}`, andPattern: and[1] }),
  })),
);

const values = fields
  .filter(({ key }) => key === 'action')
  .flatMap(({ profile }) => ACTIONS.map((action) => ({ field: `${profile}.action`, ...action })));

/** What a new institution starts with. All of it can be changed in the tables. */
export const STANDARD_FEED_ROWS: readonly TableRows[] = [
  [feedProfiles, profiles],
  [feedFields, fields],
  [feedRules, rules],
  [feedValues, values],
];
