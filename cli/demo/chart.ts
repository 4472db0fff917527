import { addStandardRows } from '../../activities/engine/set-up.ts';
import { addDays } from '../../domain/engine/calendar.ts';
import {
  accounts,
  appropriations,
  banks,
  funds,
  grants,
  programs,
  projects,
} from '../../domain/engine/ledger/tables.ts';
import { INSTITUTION_CODE, institution } from '../../domain/engine/tables/organization.ts';
import { ACCOUNTS } from './accounts.ts';
import type { Demo } from './demo.ts';

/** The numbers are invented, with sound check digits. */
export const BANKS = [
  {
    code: 'OPERATING',
    name: 'Operating account, Wrenfield Growers Bank',
    routingNumber: '071990013',
    accountNumber: '4400718263',
    achCompanyId: '1009900417',
    firstCheck: 20401,
  },
  {
    code: 'TREASURY',
    name: 'State treasury account',
    atTreasury: true,
    routingNumber: '071990026',
    accountNumber: '7100254908',
    firstCheck: 70001,
  },
  {
    code: 'GEN-REVENUE',
    name: 'State general revenue account',
    atTreasury: true,
    routingNumber: '071990026',
    accountNumber: '7100254916',
  },
  {
    code: 'FEDERAL',
    name: 'Federal funds account, Prairie National Bank',
    routingNumber: '071990039',
    accountNumber: '2209463175',
  },
  {
    code: 'CAPITAL',
    name: 'Capital account, Ansel Harbor Trust',
    routingNumber: '071990042',
    accountNumber: '8830051742',
    achCompanyId: '1009900417',
    firstCheck: 5001,
  },
];

const FUNDS = [
  { code: 'GEN', name: 'General operating', type: 'general', bank: 'OPERATING', control: 'account' },
  { code: 'STATE', name: 'State special items', type: 'general', bank: 'TREASURY', control: 'appropriation' },
  { code: 'DES', name: 'Designated fees', type: 'designated', bank: 'OPERATING', control: 'account' },
  { code: 'AUX', name: 'Auxiliary services', type: 'auxiliary', bank: 'OPERATING', control: 'none', checkCash: true },
  { code: 'SPON', name: 'Sponsored research', type: 'restricted', bank: 'OPERATING', control: 'category' },
  { code: 'GIFT', name: 'Restricted gifts', type: 'restricted', bank: 'OPERATING', control: 'none' },
  { code: 'ROTARY', name: 'Rotary fund', type: 'agency', bank: 'OPERATING', control: 'none' },
  { code: 'PLANT', name: 'Capital projects', type: 'plant', bank: 'CAPITAL', control: 'account', checkCash: true },
];

const PROGRAMS = [
  { code: 'INSTR', name: 'Instruction' },
  { code: 'RSRCH', name: 'Research' },
  { code: 'ACAD', name: 'Academic support' },
  { code: 'STUD', name: 'Student services' },
  { code: 'OPER', name: 'Operation of plant' },
  { code: 'AUXIL', name: 'Auxiliary enterprises' },
];

const APPROPRIATIONS = [
  { code: 'A-101', name: 'Instruction at Wrenfield' },
  { code: 'A-102', name: 'Instruction at Port Ansel' },
  { code: 'A-114', name: 'Nursing workforce expansion' },
  { code: 'A-132', name: 'Prairie research' },
  { code: 'A-207', name: 'Deferred maintenance' },
];

const PROJECTS = [
  { code: 'P-296', name: 'Teaching greenhouse' },
  { code: 'P-310', name: 'Alder Hall laboratory renovation' },
];

const GRANTS = [
  { code: 'G-1986', name: 'Soil fungi of the tallgrass prairie' },
  { code: 'G-2041', name: 'Catalysts for low-temperature ammonia synthesis' },
  { code: 'G-2077', name: 'Pollinator corridors in restored prairie' },
  { code: 'G-2103', name: 'Oyster reef recovery in Ansel Bay' },
];
const GRANT_DAYS = 4 * 365;

export async function addChart(demo: Demo): Promise<void> {
  await addStandardRows(demo.tx);
  await demo.add(banks, BANKS);
  await demo.add(funds, FUNDS);
  await demo.add(programs, PROGRAMS);
  await demo.add(appropriations, APPROPRIATIONS);
  const effectiveFrom = `${demo.timeline.dateAt(0).slice(0, 7)}-01`;
  await demo.add(
    grants,
    GRANTS.map((grant) => ({ ...grant, effectiveFrom, effectiveTo: addDays(effectiveFrom, GRANT_DAYS) })),
  );
  await demo.add(projects, PROJECTS);
  await demo.add(accounts, ACCOUNTS);
  await demo.change(institution, INSTITUTION_CODE, { defaultMember: '01', defaultFund: 'GEN' });
}
