import assert from 'node:assert';
import { NOT_FOR_PAYROLL } from '../../domain/capabilities/payroll/aa-tables.ts';
import type { ControlLevel } from '../../domain/engine/ledger/tables.ts';
import type { DepartmentCode } from './organization.ts';

interface Options {
  readonly isDefault?: boolean;
  readonly parent?: string;
  readonly ownBudget?: boolean;
  readonly appropriation?: string;
  readonly grant?: string;
  readonly project?: string;
  readonly aa?: string;
  readonly control?: ControlLevel;
}

type Account = readonly [
  code: string,
  name: string,
  department: DepartmentCode,
  fund: string,
  program: string,
  options?: Options,
];

/** The accounting analysis codes, which say how pay on an account is funded. */
export const AA = {
  local: '1000',
  sponsored: '1100',
  federal: '1200',
  pooled: '1300',
  generalRevenue: '2001',
  stateDedicated: '2242',
} as const;

const DEFAULT = { isDefault: true };
const PAYS = { aa: AA.local };
const sponsoredBy = (grant: string) => ({ grant, aa: AA.sponsored });
const GENERAL_REVENUE = { appropriation: 'A-101', aa: AA.generalRevenue };
const STATE_DEDICATED = { appropriation: 'A-132', aa: AA.stateDedicated };

const ROWS = [
  ['01-100100', 'Dean of Science operations', 'SCI', 'GEN', 'ACAD', DEFAULT],
  ['01-110100', 'Chemistry operations', 'CHEM', 'GEN', 'INSTR', DEFAULT],
  ['01-110100-01', 'Chemistry seminar series', 'CHEM', 'GEN', 'INSTR', { parent: '01-110100' }],
  ['01-110100-02', 'Chemistry instrument shop', 'CHEM', 'GEN', 'RSRCH', { parent: '01-110100', ownBudget: true }],
  ['01-110200', 'Chemistry laboratory fees', 'CHEM', 'DES', 'INSTR'],
  ['01-110500', 'Ammonia catalysts grant', 'CHEM', 'SPON', 'RSRCH', sponsoredBy('G-2041')],
  ['01-110700', 'Chemistry analytical services', 'CHEM', 'DES', 'RSRCH', { control: 'revenue' }],
  ['01-120100', 'Biology operations', 'BIOL', 'GEN', 'INSTR', DEFAULT],
  ['01-120200', 'Biology teaching laboratories', 'BIOL', 'GEN', 'INSTR'],
  ['01-120500', 'Pollinator corridors grant', 'BIOL', 'SPON', 'RSRCH', sponsoredBy('G-2077')],
  ['01-120510', 'Prairie soil fungi grant', 'BIOL', 'SPON', 'RSRCH', sponsoredBy('G-1986')],
  ['01-200100', 'Dean of Arts and Letters operations', 'ARTS', 'GEN', 'ACAD', DEFAULT],
  ['01-210100', 'History operations', 'HIST', 'GEN', 'INSTR', DEFAULT],
  ['01-210200', 'History faculty travel', 'HIST', 'DES', 'RSRCH'],
  ['01-210600', 'Oral history gift fund', 'HIST', 'GIFT', 'RSRCH'],
  ['01-220100', 'Music operations', 'MUSIC', 'GEN', 'INSTR', DEFAULT],
  ['01-220200', 'Ensemble touring', 'MUSIC', 'DES', 'INSTR'],
  ['01-220600', 'Concert series gifts', 'MUSIC', 'GIFT', 'INSTR'],
  ['01-300100', 'Campus Operations administration', 'OPS', 'GEN', 'OPER', DEFAULT],
  ['01-310100', 'Building maintenance', 'FACIL', 'GEN', 'OPER', DEFAULT],
  ['01-310200', 'Campus utilities', 'FACIL', 'GEN', 'OPER'],
  ['01-310400', 'Deferred maintenance', 'FACIL', 'STATE', 'OPER', { appropriation: 'A-207' }],
  ['01-310800', 'Alder Hall renovation', 'FACIL', 'PLANT', 'OPER', { project: 'P-310' }],
  ['01-310900', 'Wrenfield land and buildings', 'FACIL', 'PLANT', 'OPER'],
  ['01-320100', 'Residential dining', 'DINING', 'AUX', 'AUXIL', DEFAULT],
  ['01-330100', 'Central Stores', 'STORES', 'GEN', 'OPER', DEFAULT],
  ['01-400100', 'Library operations', 'LIB', 'GEN', 'ACAD', DEFAULT],
  ['01-400200', 'Library collections', 'LIB', 'DES', 'ACAD'],
  ['02-500100', 'Dean of Health and Coastal Studies operations', 'COAST', 'GEN', 'ACAD', DEFAULT],
  ['02-500900', 'Port Ansel land and buildings', 'COAST', 'PLANT', 'OPER'],
  ['02-510100', 'Nursing operations', 'NURS', 'GEN', 'INSTR', DEFAULT],
  ['02-510400', 'Nursing simulation center', 'NURS', 'STATE', 'INSTR', { appropriation: 'A-114' }],
  ['02-510410', 'Nursing clinical placements', 'NURS', 'STATE', 'INSTR', { appropriation: 'A-114' }],
  ['02-520100', 'Marine Science operations', 'MARINE', 'GEN', 'INSTR', DEFAULT],
  ['02-520200', 'Research vessel', 'MARINE', 'DES', 'RSRCH'],
  ['02-520500', 'Oyster reef grant', 'MARINE', 'SPON', 'RSRCH', { ...sponsoredBy('G-2103'), control: 'grant' }],
  ['02-600100', 'Student Services operations', 'STUDENT', 'GEN', 'STUD', DEFAULT],

  ['01-110300', 'Chemistry salaries', 'CHEM', 'GEN', 'INSTR', PAYS],
  ['01-110310', 'Chemistry research salaries', 'CHEM', 'GEN', 'RSRCH', PAYS],
  ['01-110400', 'Chemistry state instruction', 'CHEM', 'STATE', 'INSTR', GENERAL_REVENUE],
  ['01-120300', 'Biology salaries', 'BIOL', 'GEN', 'INSTR', PAYS],
  ['01-120310', 'Field station federal match', 'BIOL', 'GEN', 'RSRCH', { aa: AA.federal }],
  ['01-120400', 'Prairie research station', 'BIOL', 'STATE', 'RSRCH', STATE_DEDICATED],
  ['01-210300', 'History salaries', 'HIST', 'GEN', 'INSTR', PAYS],
  ['01-220300', 'Music salaries', 'MUSIC', 'GEN', 'INSTR', PAYS],
  ['01-310300', 'Facilities wages', 'FACIL', 'GEN', 'OPER', { aa: AA.pooled }],
  ['01-400300', 'Library salaries', 'LIB', 'GEN', 'ACAD', PAYS],
  ['01-900100', 'Wrenfield payroll default', 'OPS', 'GEN', 'OPER', PAYS],
  ['01-900200', 'College work study', 'OPS', 'GEN', 'STUD', PAYS],
  ['01-900300', 'Central benefits pool', 'OPS', 'GEN', 'OPER', PAYS],
  ['01-900400', 'Salary savings', 'OPS', 'GEN', 'OPER', { aa: NOT_FOR_PAYROLL }],
  ['02-510300', 'Nursing salaries', 'NURS', 'GEN', 'INSTR', PAYS],
  ['02-510420', 'Nursing state instruction', 'NURS', 'STATE', 'INSTR', { ...GENERAL_REVENUE, appropriation: 'A-102' }],
  ['02-520300', 'Marine Science salaries', 'MARINE', 'GEN', 'INSTR', PAYS],
  ['02-600300', 'Student Services salaries', 'STUDENT', 'GEN', 'STUD', PAYS],
  ['02-900100', 'Port Ansel payroll default', 'COAST', 'GEN', 'ACAD', PAYS],
] as const satisfies readonly Account[];

export type AccountCode = (typeof ROWS)[number][0];

export const ACCOUNTS = ROWS.map(([code, name, department, fund, program, options]: Account) => ({
  code,
  name,
  department,
  fund,
  program,
  ...options,
}));

export function accountCoded(code: AccountCode): (typeof ACCOUNTS)[number] {
  const account = ACCOUNTS.find((candidate) => candidate.code === code);
  assert(account, `The demo has no account ${code}.`);
  return account;
}

/** What `examples/documents/voucher.json` charges. It keeps a wide margin, and no open document touches it. */
export const EXAMPLE_ACCOUNT: AccountCode = '01-120200';

export const NEARLY_SPENT_ACCOUNT: AccountCode = '01-210200';

/** Frozen while its only open voucher is on its way, which then cannot post. */
export const FROZEN_ACCOUNT: AccountCode = '01-210600';
