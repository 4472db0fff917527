import { beforeAll, describe, expect, test } from 'vitest';
import { CATALOG } from '../../activities/capabilities/catalog.ts';
import { lookupsOf } from '../../activities/engine/context.ts';
import { Feed } from '../../domain/capabilities/feeds/feed.ts';
import { PARTNER_PATHS } from '../../domain/capabilities/feeds/sources.ts';
import { feedValues } from '../../domain/capabilities/feeds/tables.ts';
import { readValues } from '../../domain/engine/fields.ts';
import { feedProfiles } from '../../domain/engine/ledger/feed-profiles.ts';
import { referencesOfLines } from '../../domain/engine/ledger/references.ts';
import type { Lookups } from '../../domain/engine/tables/lookups.ts';
import { completeRow } from '../../domain/engine/tables/row-rules.ts';
import { tableNamed } from '../../domain/engine/vocabulary.ts';
import { useStore } from '../support/site.ts';

const store = useStore();

const LINE = { member: '01', fund: 'GENERAL', account: 'CHEM-LAB', object: '7010', gl: '5200', memo: null, number: 1 };
const ORIGIN = {
  date: '2026-08-14',
  fiscalYear: 2027,
  period: 2,
  description: 'Flasks',
  documentType: 'voucher',
  partner: 'ACME',
  documentNumber: 'V-000007',
  entryNumber: 12,
};

let stored: Lookups;

beforeAll(async () => {
  stored = await lookupsOf(store.context, referencesOfLines([LINE]));
});

/** The record of a line, by our name for each field, when these feed values are kept. */
function recordWith(profile: string, kept: readonly Record<string, unknown>[], line: object = {}) {
  const rows = kept.map(({ key, ...value }) =>
    completeRow(
      feedValues,
      readValues(tableNamed(CATALOG, feedValues.name).fields, { field: `${profile}.${key}`, ...value }).values,
      stored,
    ),
  );
  const lookups = stored.with(feedValues, new Map(rows.map((row) => [row.code, row])));
  const feed = new Feed(lookups, profile);
  const { values, problems } = feed.recordOf(lookups, ORIGIN, { ...LINE, amount: '125.00', ...line });
  const keyIn = (message: string) => feed.fields.find(({ name }) => message.includes(`’s “${name}”`))?.key;
  return {
    values: Object.fromEntries(feed.fields.map(({ key }, index) => [key, values[index]])),
    faults: problems.map(({ code, message }) => `${keyIn(message)} ${code.replace(/feed_(value_|amount_)?/, '')}`),
    problems,
  };
}

type Given = Record<string, string | null>;

function recordOf(profile: string, { amount = '125.00', ...given }: Given) {
  const kept = Object.entries(given).flatMap(([key, value]) => (value === null ? [] : [{ key, value }]));
  return recordWith(profile, kept, { amount });
}

const twice = (given: Given): Given => ({
  ...given,
  ...Object.fromEntries(Object.entries(given).map(([key, value]) => [`depreciation-${key}`, value])),
});

const TRANSFER = { action: 'ITRI', obligation: 'N0002426', partner: 'DoDN00024', 'transfer-type': '3' };

const BROKEN_TRANSFERS: [Given, string][] = [
  [{ partner: null }, 'partner rule'],
  [{ partner: 'N00024' }, 'partner rule'],
  [{ action: 'DTRO', partner: '123456789' }, 'partner rule'],
  [{ 'transfer-type': null }, 'transfer-type rule'],
  [{ 'transfer-type': '7' }, 'transfer-type misfit'],
];
const NOT_DUNS: [Given, string] = [{ 'transfer-type': '6' }, 'partner rule'];
const NO_OBLIGATION: [Given, string] = [{ obligation: null }, 'obligation rule'];

/** For each profile: a line that passes with the largest amount that it takes, and changes that break one rule each. */
const CASES: Record<string, { passes: Given; breaks: [Given, string][] }> = {
  FAMIS: {
    passes: {
      ...twice({ 'cost-center': 'ABCDE01', task: 'A1B2C' }),
      action: 'INPR',
      obligation: 'N1',
      amount: '999999999.99',
    },
    breaks: [
      [{ 'cost-center': 'ABCD1' }, 'cost-center misfit'],
      [{ 'depreciation-cost-center': 'ABCDEFGHIJKL' }, 'depreciation-cost-center misfit'],
      [{ task: 'A1B2' }, 'task misfit'],
      [{ 'job-order': 'JOB-1' }, 'job-order misfit'],
      NO_OBLIGATION,
    ],
  },
  DWAS: {
    passes: {
      ...twice({ 'cost-center': 'HQ', task: '3120' }),
      'job-order': 'J1',
      ...TRANSFER,
      amount: '9999999999999.99',
    },
    breaks: [
      [{ 'cost-center': null }, 'cost-center missing'],
      [{ task: '4120' }, 'task misfit'],
      [{ 'depreciation-task': '31A0' }, 'depreciation-task misfit'],
      [{ action: 'INPR', 'depreciation-job-order': 'J1' }, 'depreciation-job-order rule'],
      [{ action: 'ICFT', partner: null }, 'partner rule'],
      ...BROKEN_TRANSFERS,
      NO_OBLIGATION,
    ],
  },
  'E-BIZ': {
    passes: {
      ...twice({ 'cost-center': 'HQ', task: 'TASK1', 'job-order': 'PROJECT00001001' }),
      action: 'INPR',
      obligation: 'N1',
      amount: '9999999999999.99',
    },
    breaks: [
      [{ task: 'TASK' }, 'task misfit'],
      [{ 'job-order': 'PROJECT00001' }, 'job-order misfit'],
      [{ 'depreciation-cost-center': null }, 'depreciation-cost-center missing'],
      NO_OBLIGATION,
    ],
  },
  STARS: {
    passes: { 'job-order': 'JOB123456789012', amount: '9999999999999.99' },
    breaks: [
      [{ 'job-order': 'JOB1234567890123' }, 'job-order misfit'],
      [{ 'depreciation-job-order': 'job1' }, 'depreciation-job-order misfit'],
    ],
  },
  'FAMIS-DISAW': {
    passes: { 'job-order': 'MIPR1', ...TRANSFER, amount: '999999999.99' },
    breaks: [[{ 'job-order': 'MIPR 1' }, 'job-order misfit'], ...BROKEN_TRANSFERS, NOT_DUNS],
  },
  DAI: {
    passes: {
      ...twice({ 'cost-center': 'J8 Labs', 'cost-center-id': '81', task: '1.1', 'task-id': '5', 'job-order': 'Labs' }),
      'project-id': '77',
      'program-project': 'Research',
      ...TRANSFER,
      amount: '999999999.99',
      'partner-department': '017',
      'partner-symbol': '1810',
      'partner-subhead': '8A2B',
    },
    breaks: [
      [{ 'cost-center-id': null }, 'cost-center-id missing'],
      [{ task: 'T'.repeat(26) }, 'task misfit'],
      [{ 'program-project': 'P'.repeat(25) }, 'program-project misfit'],
      [{ 'partner-department': '17' }, 'partner-department misfit'],
      [{ action: 'ITRO', 'partner-symbol': null }, 'partner-symbol rule'],
      [{ 'partner-subhead': null }, 'partner-subhead rule'],
      ...BROKEN_TRANSFERS,
      NOT_DUNS,
      NO_OBLIGATION,
    ],
  },
  'GAFS-R': {
    passes: { action: 'DTRO', 'partner-department': '057', 'partner-symbol': '3400', amount: '9999999999999.99' },
    breaks: [
      [{ 'partner-department': null }, 'partner-department rule'],
      [{ 'asset-type': 'E', 'partner-symbol': null }, 'partner-symbol rule'],
      [{ 'partner-subhead': '1' }, 'partner-subhead misfit'],
    ],
  },
  LMP: {
    passes: { 'depreciation-cost-center': 'A1234', 'depreciation-task': '4', amount: '999999999999.99' },
    breaks: [
      [{ 'depreciation-task': '3' }, 'depreciation-task misfit'],
      [{ 'depreciation-cost-center': null }, 'depreciation-cost-center missing'],
      [{ 'cost-center': 'A123' }, 'cost-center misfit'],
      [{ 'depreciation-job-order': '1234567' }, 'depreciation-job-order misfit'],
    ],
  },
  'FAMIS-WCF': {
    passes: {
      ...twice({ 'cost-center': 'CC1', task: 'TASK 1', 'job-order': 'M1' }),
      ...TRANSFER,
      amount: '99999999999.99',
    },
    breaks: [
      [{ 'job-order': null }, 'job-order missing'],
      [{ 'cost-center': 'CC_1' }, 'cost-center misfit'],
      [{ slin: 'A' }, 'slin misfit'],
      [{ spiin: '1234567' }, 'spiin misfit'],
      ...BROKEN_TRANSFERS,
      NOT_DUNS,
    ],
  },
  'FAMIS-GF': {
    passes: {
      ...twice({ 'cost-center': 'CC 1', task: 'T_1', 'job-order': 'J_1' }),
      ...TRANSFER,
      amount: '999999999.99',
    },
    breaks: [
      [{ task: 'T 1' }, 'task misfit'],
      [{ 'depreciation-job-order': null }, 'depreciation-job-order missing'],
      [{ clin: '1' }, 'clin misfit'],
      [{ acrn: 'AAA' }, 'acrn misfit'],
      ...BROKEN_TRANSFERS,
      NOT_DUNS,
      NO_OBLIGATION,
    ],
  },
  ADVANA: {
    passes: { amount: '9999999999999.99' },
    breaks: [[{ gl: '52000000000' }, 'gl misfit']],
  },
};

test('every shipped profile has its cases here, and can make a file', () => {
  const shipped = stored.all(feedProfiles).map(({ code }) => code);
  expect(Object.keys(CASES).sort()).toEqual(shipped.sort());
  expect(shipped.flatMap((code) => new Feed(stored, code).obstacles)).toEqual([]);
});

describe.each(Object.entries(CASES))('%s', (profile, { passes, breaks }) => {
  test('takes a sound line', () => {
    const { values, faults } = recordOf(profile, passes);
    expect(faults).toEqual([]);
    expect(values).toMatchObject({ ...passes, fund: 'GENERAL', gl: '5200', side: 'D' });
  });

  test('refuses a cent more than its amount holds', () => {
    const amount = `-1${passes.amount?.replaceAll('9', '0')}`;
    expect(recordOf(profile, { ...passes, amount }).faults).toEqual(['amount too_large']);
  });

  test.each(breaks)('refuses %j: %s', (change, fault) => {
    expect(recordOf(profile, { ...passes, ...change }).faults).toEqual([fault]);
  });
});

describe('a condition', () => {
  test('asks nothing of a line that it does not apply to', () => {
    const purchase = { ...CASES.DWAS.passes, action: null, partner: null, 'transfer-type': null, obligation: null };
    expect(recordOf('DWAS', purchase).faults).toEqual([]);
    expect(recordOf('GAFS-R', { action: 'DTRO', 'asset-type': 'S' }).faults).toEqual([]);
    expect(recordOf('FAMIS-DISAW', { ...TRANSFER, 'transfer-type': '6', partner: '123456789' }).faults).toEqual([]);
  });

  test('makes a procurement cite its MIPR, and anything else its document', () => {
    const obligationOn = (action: string) =>
      recordOf('FAMIS-DISAW', { action, 'job-order': 'MIPR1' }).values.obligation;
    expect([obligationOn('INPR'), obligationOn('DDSP')]).toEqual(['MIPR1', 'V-000007']);
  });
});

describe('of the values that are kept for a field', () => {
  const chosen = (...kept: object[]) =>
    recordWith(
      'STARS',
      kept.map((value) => ({ key: 'task', ...value })),
    );

  test('the most particular is used', () => {
    const ladder = [
      { partner: 'acme' },
      { account: 'CHEM-LAB' },
      { account: 'CHEM-OPS', fund: 'GENERAL' },
      { account: 'CHEM-OPS' },
      { object: '7010' },
      { gl: '5200' },
      { documentType: 'voucher' },
      { side: 'debit' },
      { fund: 'GENERAL' },
      {},
    ].map((selectors, place) => ({ ...selectors, value: `T${place}` }));
    expect(ladder.map((_, place) => chosen(...ladder.slice(place).reverse()).values.task)).toEqual(
      ladder.map(({ value }) => value),
    );
  });

  test('none is used that is for something else, or for other dates', () => {
    const others = [
      { partner: 'ZURICH' },
      { account: 'PHYS-OPS' },
      { object: '7020' },
      { gl: '5100' },
      { fund: 'AUX' },
      { side: 'credit' },
      { documentType: 'journal' },
      { effectiveTo: '2026-08-13' },
      { effectiveFrom: '2026-08-15' },
    ];
    expect(chosen(...others.map((other) => ({ ...other, value: 'NO' }))).values.task).toBe('');
    expect(chosen({ value: 'OLD' }, { value: 'NEW', effectiveFrom: '2026-08-14' }).values.task).toBe('NEW');
  });

  test('a frozen one stops the line, and is not passed over', () => {
    const { problems } = chosen({ value: 'ANY' }, { account: 'CHEM-OPS', value: 'T9', frozen: true });
    expect(problems.map(({ message }) => message)).toEqual([
      'For account Teaching laboratory (CHEM-LAB), STARS’s “Task Cd” would be “T9”, which is frozen.',
    ]);
  });
});

test('each type of document has the field that a partner is read from', () => {
  const headers = new Map(CATALOG.documentTypes.map(({ name, header }) => [name, header]));
  for (const [type, [field]] of Object.entries(PARTNER_PATHS))
    expect({ ...headers.get(type), ...(headers.has(type) && { worked: true }) }, type).toHaveProperty(field);
});
