import { choice, date, percent, reference } from '../../engine/fields.ts';
import { money } from '../../engine/money.ts';
import { problem } from '../../engine/problem.ts';
import { defineTable } from '../../engine/tables/reference-table.ts';
import { DATED } from '../../engine/tables/row.ts';
import { PAYROLL_TABLES } from '../payees/groups.ts';
import { mask } from './masks.ts';

export const EARNING_KINDS = { regular: 'Regular', overtime: 'Overtime', 'work-study': 'Work study' } as const;
export type EarningKind = keyof typeof EARNING_KINDS;

export const earningCodes = defineTable({
  name: 'earning-codes',
  title: 'Earning codes',
  noun: 'earning code',
  description:
    'The object code for each kind of pay. The closest match wins: earning code, then title code, then member.',
  group: PAYROLL_TABLES,
  fields: {
    earningCode: mask('Earning code'),
    titleCode: mask('Title code'),
    member: reference('Member', 'members', { wildcard: true, hint: 'Or * for any.' }),
    kind: choice('Kind', EARNING_KINDS),
    object: reference('Object code', 'objects'),
  },
  listed: ['earningCode', 'titleCode', 'member', 'kind', 'object'],
  alwaysLoaded: true,
  derive: ({ earningCode, titleCode, member }) => ({
    code: [earningCode, titleCode, member].join(':'),
    name: `${earningCode} for title ${titleCode}`,
  }),
});

export const workStudy = defineTable({
  name: 'work-study',
  title: 'Work-study splits',
  noun: 'work-study split',
  description: 'The share of a student’s work-study pay, and of its benefits, that a central account takes.',
  group: PAYROLL_TABLES,
  fields: {
    member: reference('Member', 'members'),
    titleCode: reference('Title code', 'title-codes'),
    fundingType: mask('Funding type'),
    account: reference('Work-study account', 'accounts'),
    percent: percent('Percent'),
    effectiveFrom: date('Effective from'),
    effectiveTo: DATED.effectiveTo,
  },
  listed: ['titleCode', 'member', 'fundingType', 'account', 'percent', 'effectiveFrom'],
  alwaysLoaded: true,
  uniqueBy: ['member', 'titleCode', 'fundingType'],
  derive: ({ member, titleCode, fundingType, effectiveFrom }) => ({
    code: [member, titleCode, fundingType, effectiveFrom].join(':'),
    name: `Work study for title ${titleCode} from ${effectiveFrom}`,
  }),
  rules: ({ percent }) =>
    money(percent).greaterThan(0) && money(percent).lessThanOrEqualTo(100)
      ? []
      : [problem('invalid', 'percent', 'The percent must be above 0 and at most 100.', 'Correct it.')],
});
