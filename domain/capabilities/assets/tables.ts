import { amount, boolean, choice, integer, optional, percent, reference, text } from '../../engine/fields.ts';
import { METHODS } from '../../engine/ledger/depreciation-methods.ts';
import { FUND_TYPES } from '../../engine/ledger/fund-types.ts';
import { glAccounts } from '../../engine/ledger/tables.ts';
import { money } from '../../engine/money.ts';
import { type Problem, problem } from '../../engine/problem.ts';
import { defineTable, type RowOf } from '../../engine/tables/reference-table.ts';
import { DATED, NAMED } from '../../engine/tables/row.ts';
import { ASSET_TABLES } from './groups.ts';

const ASSET_TYPES = {
  equipment: 'Equipment',
  land: 'Land',
  building: 'Building',
  infrastructure: 'Infrastructure',
  software: 'Software',
  collection: 'Collection',
  construction: 'Construction in progress',
} as const;

export type Method = keyof typeof METHODS;

export const MAX_UNITS = 999_999_999;

/** How something depreciates. A class gives each of these, and an asset may have its own. */
export const LIFE_FIELDS = {
  method: choice('Method', METHODS),
  lifeMonths: optional(integer('Life in months', 1, 1200, { aliases: ['life', 'useful life', 'months'] })),
  lifeUnits: optional(
    integer('Life in units', 1, MAX_UNITS, { hint: 'By use: the meter reading at which it is worn out.' }),
  ),
};

export function lifeProblems(
  { method, lifeMonths, lifeUnits }: { method: Method; lifeMonths: number | null; lifeUnits: number | null },
  prefix = '',
): Problem[] {
  const [name, life] = method === 'use' ? (['lifeUnits', lifeUnits] as const) : (['lifeMonths', lifeMonths] as const);
  if (method === 'none' || life !== null) return [];
  const message = `“${METHODS[method]}” needs a ${LIFE_FIELDS[name].label.toLowerCase()}.`;
  return [problem('life_required', prefix + name, message, 'Give it one.')];
}

export const assetClasses = defineTable({
  name: 'asset-classes',
  title: 'Asset classes',
  noun: 'asset class',
  description: 'Each sets how its assets depreciate, and the GL accounts that carry them.',
  group: ASSET_TABLES,
  fields: {
    ...NAMED,
    type: choice('Type', ASSET_TYPES),
    ...LIFE_FIELDS,
    salvagePercent: optional(percent('Salvage percent', { hint: 'Of cost.' })),
    assetGl: reference('GL account for cost', 'gl-accounts'),
    accumulatedGl: optional(reference('GL account for accumulated depreciation', 'gl-accounts')),
    expenseGl: optional(reference('GL account for depreciation expense', 'gl-accounts')),
    ...DATED,
  },
  listed: ['name', 'code', 'type', 'method', 'lifeMonths'],
  fixedOnceUsed: ['type', 'assetGl', 'accumulatedGl', 'expenseGl'],
  alwaysLoaded: true,
  rules(row, lookups) {
    const problems = lifeProblems(row);
    const refuse = (code: string, field: string, message: string, remedy: string) =>
      problems.push(problem(code, field, message, remedy));
    for (const [field, type] of [
      ['assetGl', 'asset'],
      ['accumulatedGl', 'asset'],
      ['expenseGl', 'expense'],
    ] as const) {
      const gl = lookups.find(glAccounts, row[field]);
      if (!gl && (row.method !== 'none' || (row.accumulatedGl ?? row.expenseGl) !== null))
        refuse('required', field, 'Depreciation needs both of its GL accounts.', 'Fill it in.');
      if (gl && (gl.type !== type || gl.purpose !== null))
        refuse('gl_type', field, `${gl.name} is not an ${type} account, or has another purpose.`, 'Choose another.');
    }
    if (row.assetGl === row.accumulatedGl)
      refuse('gl_type', 'accumulatedGl', 'Cost and depreciation need separate GL accounts.', 'Choose another.');
    if (['land', 'construction'].includes(row.type) && row.accumulatedGl !== null)
      refuse(
        'invalid',
        'method',
        `${ASSET_TYPES[row.type]} does not depreciate.`,
        'Clear the method and its GL accounts.',
      );
    const salvage = money(row.salvagePercent ?? '0');
    if (salvage.lessThan(0) || salvage.greaterThan(100))
      refuse('invalid', 'salvagePercent', 'Salvage is from 0 to 100 percent.', 'Correct it.');
    return problems;
  },
});
export type AssetClass = RowOf<typeof assetClasses>;

const OR_ANY = { hint: 'Leave blank for any.' };

export const capitalThresholds = defineTable({
  name: 'capital-thresholds',
  title: 'Capital thresholds',
  noun: 'capital threshold',
  description: 'The cost from which an item is capitalized. The dates are those of acquisition.',
  group: ASSET_TABLES,
  fields: {
    ...NAMED,
    amount: amount('Capital from', { untotalled: true }),
    assetType: optional(choice('Asset type', ASSET_TYPES, OR_ANY)),
    fundType: optional(choice('Fund type', FUND_TYPES, OR_ANY)),
    member: optional(reference('Member', 'members', OR_ANY)),
    ...DATED,
  },
  listed: ['name', 'amount', 'assetType', 'fundType', 'member'],
  alwaysLoaded: true,
  rules: (row) =>
    money(row.amount).isNegative()
      ? [problem('invalid', 'amount', 'A threshold cannot be negative.', 'Correct it.')]
      : [],
});

export const buildings = defineTable({
  name: 'buildings',
  title: 'Buildings',
  noun: 'building',
  description: 'Where assets are kept.',
  group: ASSET_TABLES,
  fields: { ...NAMED, address: optional(text('Address', 300)), ...DATED },
  listed: ['name', 'code', 'address'],
});

const DISPOSAL_KINDS = {
  sale: 'Sale',
  'trade-in': 'Trade-in',
  surplus: 'Surplus',
  scrap: 'Scrap',
  loss: 'Loss or theft',
  donation: 'Donation',
  'transfer-out': 'Transfer out',
  error: 'Entered in error',
} as const;
export type DisposalKind = keyof typeof DISPOSAL_KINDS;

/** What a reason or a restriction asks of a document that takes an asset away. */
const DEMANDS = {
  evidence: optional(text('Evidence', 200, { hint: 'What the preparer must cite, such as “the bill of sale”.' })),
  mustAttach: boolean('The evidence must be attached too'),
  desk: optional(reference('Extra desk', 'desks', { hint: 'Asked after the department.' })),
};

const demandProblems = ({ evidence, mustAttach }: { evidence: string | null; mustAttach: boolean }): Problem[] =>
  mustAttach && evidence === null ? [problem('required', 'evidence', 'Say what must be attached.', 'Fill it in.')] : [];

export const disposalReasons = defineTable({
  name: 'disposal-reasons',
  title: 'Disposal reasons',
  noun: 'disposal reason',
  description: 'Why an asset goes, with the evidence and the extra desk that this calls for.',
  group: ASSET_TABLES,
  fields: { ...NAMED, kind: choice('Accounted for as', DISPOSAL_KINDS), ...DEMANDS, ...DATED },
  listed: ['name', 'kind', 'evidence', 'desk'],
  governed: { fields: ['desk', 'mustAttach'] },
  fixedOnceUsed: ['kind'],
  alwaysLoaded: true,
  rules: demandProblems,
});

export const assetRestrictions = defineTable({
  name: 'asset-restrictions',
  title: 'Asset restrictions',
  noun: 'asset restriction',
  description: 'What a sponsor or a donor asks before an asset is disposed of or transferred.',
  group: ASSET_TABLES,
  fields: {
    ...NAMED,
    ...DEMANDS,
    months: optional(integer('Applies for', 1, 1200, { hint: 'Months from acquisition. If blank, always.' })),
    ...DATED,
  },
  listed: ['name', 'code', 'evidence', 'desk'],
  governed: { fields: ['desk', 'mustAttach', 'months'], whenAdding: [] },
  alwaysLoaded: true,
  rules: demandProblems,
});
