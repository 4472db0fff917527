import { installPath } from '../../activities/engine/routing/paths/publish.ts';
import { addDays } from '../../domain/engine/calendar.ts';
import { ANY } from '../../domain/engine/fields.ts';
import { delegations, desks, offices, signers } from '../../domain/engine/routing/tables.ts';
import { holidays } from '../../domain/engine/tables/holidays.ts';
import { ADMINISTRATOR, BUYER, type Demo, TREASURER } from './demo.ts';
import { DEPARTMENTS } from './organization.ts';

const DEAN_FROM = '5000.00';
const CONTROLLER_FROM = '10000.00';
const PROVOST_FROM = '25000.00';

const CONTROLLER_OF_ORDERS_FROM = '25000.00';
const COMMITTEE_FROM = '50000.00';
const CONTROLLER_OF_ASSETS_FROM = '100000.00';
const CONTROLLER_FROM_LEVEL = 5;

const OFFICES = [
  { code: 'SCI', name: 'College of Science', kind: 'department' },
  { code: 'ARTS', name: 'College of Arts and Letters', kind: 'department' },
  { code: 'COAST', name: 'College of Health and Coastal Studies', kind: 'department' },
  { code: 'PROVOST', name: 'Office of the Provost', kind: 'executive' },
  { code: 'OSP', name: 'Sponsored Programs', kind: 'processing' },
  { code: 'PURCHASING', name: 'Purchasing Office', kind: 'processing' },
  { code: 'AP-01', name: 'Wrenfield Accounts Payable', kind: 'processing' },
  { code: 'AP-02', name: 'Port Ansel Business Office', kind: 'processing' },
  { code: 'PAY-01', name: 'Wrenfield Payroll Office', kind: 'processing' },
  { code: 'PAY-02', name: 'Port Ansel Payroll Office', kind: 'processing' },
  { code: 'PROPERTY', name: 'Property Office', kind: 'processing' },
  { code: 'FINANCE', name: 'System Finance', kind: 'processing' },
];

/** A signer, and either a second signer or a substitute. */
type Desk = readonly [code: string, name: string, office: string, signers: readonly [string, string]];

const DESKS: readonly Desk[] = [
  ['CHAIR-CHEM', 'Chemistry chair', 'SCI', ['mokafor', 'hwhitlock']],
  ['CHAIR-BIOL', 'Biology chair', 'SCI', ['dlindqvist', 'hwhitlock']],
  ['CHAIR-HIST', 'History chair', 'ARTS', ['sabernathy', 'rbellamy']],
  ['CHAIR-MUSIC', 'Music chair', 'ARTS', ['ykaravel', 'rbellamy']],
  ['CHAIR-NURS', 'Nursing chair', 'COAST', ['gtremont', 'psundaram']],
  ['CHAIR-MARINE', 'Marine Science chair', 'COAST', ['afonoti', 'psundaram']],
  ['DEAN-SCI', 'Dean of Science', 'SCI', ['hwhitlock', 'ecalloway']],
  ['DEAN-ARTS', 'Dean of Arts and Letters', 'ARTS', ['rbellamy', 'ecalloway']],
  ['DEAN-COAST', 'Dean of Health and Coastal Studies', 'COAST', ['psundaram', 'ecalloway']],
  ['BUDGET', 'Budget review', 'PROVOST', ['tvasquez', 'bnakamura']],
  ['PROVOST', 'Provost', 'PROVOST', ['ecalloway', 'tvasquez']],
  ['CAPITAL', 'Capital committee', 'PROVOST', ['vashworth', 'hwhitlock']],
  ['GRANTS', 'Grant compliance', 'OSP', ['nsolberg', 'bnakamura']],
  ['RISK', 'Risk management', 'FINANCE', ['hstroud', 'vashworth']],
  ['RELEASE-01', 'Wrenfield property release', 'PROPERTY', ['mokonjo', 'dwinslade']],
  ['RELEASE-02', 'Port Ansel property release', 'PROPERTY', ['ilarkspur', 'dwinslade']],
  ['PROPERTY', 'Property records', 'PROPERTY', ['dwinslade', 'mokonjo']],
  ['PURCHASING', 'Purchasing review', 'PURCHASING', [BUYER, 'aszabo']],
  ['AP-01', 'Wrenfield payables review', 'AP-01', ['kdelacroix', 'fbrandt']],
  ['AP-02', 'Port Ansel payables review', 'AP-02', ['ohaddad', 'fbrandt']],
  ['AP-SYSTEM', 'System payables review', 'FINANCE', ['fbrandt', 'kdelacroix']],
  ['PAY-01', 'Wrenfield payroll review', 'PAY-01', ['rquintero', 'cmbeki']],
  ['PAY-02', 'Port Ansel payroll review', 'PAY-02', ['lfairbanks', 'cmbeki']],
  ['LEDGER', 'General accounting', 'FINANCE', ['ptolliver', 'bnakamura']],
  ['CASHIER', 'Cashier', 'FINANCE', ['ecastellan', 'ptolliver']],
  ['CONTROLLER', 'Controller', 'FINANCE', ['vashworth', 'fbrandt']],
  ['CHANGES', 'Change control', 'FINANCE', ['vashworth', 'fbrandt']],
  ['TREASURY', 'Treasury', 'FINANCE', [TREASURER, 'vashworth']],
  ['POST-01', 'Wrenfield posting', 'AP-01', ['fbrandt', 'vashworth']],
  ['POST-02', 'Port Ansel posting', 'AP-02', ['fbrandt', 'vashworth']],
  ['POST-PAY', 'Payroll posting', 'FINANCE', ['cmbeki', 'vashworth']],
  ['POST-SYSTEM', 'System posting', 'FINANCE', ['fbrandt', 'vashworth']],
];

const hasDesk = (desk: string): boolean => DESKS.some(([code]) => code === desk);

/** A chair or a dean has a substitute, and is escalated to the desk above. Other desks are shared. */
const isPersonal = (desk: string): boolean => /^(CHAIR|DEAN)-/.test(desk);

function settingsOf([code, , office]: Desk) {
  if (code === 'CAPITAL') return { needs: 'all' };
  if (!isPersonal(code)) return {};
  return { escalateAfter: 6, escalateTo: code.startsWith('CHAIR') ? `DEAN-${office}` : 'PROVOST' };
}

export const ANYTHING = { documentType: ANY, member: ANY, department: ANY };

/** A college's own spending goes straight to its dean. Departments outside the colleges take the fallback. */
function academicPath(department: (typeof DEPARTMENTS)[number]) {
  const { code, name } = department;
  const path = { ...ANYTHING, code, name, stage: 'department', department: code };
  if (hasDesk(`DEAN-${code}`)) return [{ ...path, steps: [{ desk: `DEAN-${code}` }] }];
  if (!('parent' in department && hasDesk(`CHAIR-${code}`))) return [];
  return [
    { ...path, steps: [{ desk: `CHAIR-${code}` }, { desk: `DEAN-${department.parent}`, minimumAmount: DEAN_FROM }] },
  ];
}

const finalPath = (office: string, name: string, member: string) => ({
  ...ANYTHING,
  code: `AP-${office}`,
  name,
  stage: 'final',
  member,
  postingDesk: `POST-${office}`,
  sideBySide: true,
  steps: [
    { desk: `AP-${office}` },
    { desk: 'PROPERTY', objects: '80*', informOnly: true, withPrevious: true },
    { desk: 'CONTROLLER', minimumAmount: CONTROLLER_FROM },
  ],
});

/** A campus reviews its own pay, whether it is the last to see a transfer or passes it on. */
function payrollPaths(member: string, campus: string) {
  const path = { ...ANYTHING, documentType: 'payroll', member, steps: [{ desk: `PAY-${member}` }] };
  return [
    { ...path, code: `PAY-SHARE-${member}`, name: `${campus}’s share of payroll`, stage: 'intermediate' },
    { ...path, code: `PAY-${member}`, name: `${campus} payroll`, stage: 'final', postingDesk: 'POST-PAY' },
  ];
}

/** A path for a member comes before one for a type, so each campus needs its own to keep assets from its payables. */
const propertyPath = (office: string, name: string, member: string) => ({
  ...ANYTHING,
  code: `PROPERTY-${office}`,
  name,
  stage: 'final',
  documentType: 'assets',
  member,
  steps: [{ desk: 'PROPERTY' }, { desk: 'CONTROLLER', minimumAmount: CONTROLLER_OF_ASSETS_FROM }],
  postingDesk: 'POST-SYSTEM',
});

function propertyPaths(member: string, campus: string) {
  const release = { code: `RELEASE-${member}`, name: `Property leaving ${campus}`, stage: 'intermediate' };
  return [
    { ...ANYTHING, ...release, documentType: 'assets', member, steps: [{ desk: release.code }] },
    propertyPath(member, `${campus} property`, member),
  ];
}

/** For each campus too, as with property. */
const purchasingPath = (office: string, name: string, member: string) => ({
  ...ANYTHING,
  code: `PURCHASING-${office}`,
  name,
  stage: 'final',
  documentType: 'purchasing',
  member,
  steps: [{ desk: 'PURCHASING' }, { desk: 'CONTROLLER', minimumAmount: CONTROLLER_OF_ORDERS_FROM }],
  postingDesk: 'POST-SYSTEM',
});

/** For each campus too. What reaches the balance sheet or raises a budget goes on to the controller. */
function bookkeepingPaths(office: string, campus: string, member: string) {
  const path = (documentType: string, desk: string) => ({
    ...ANYTHING,
    code: `${desk}-${office}`,
    name: `${campus} ${documentType}`,
    stage: 'final',
    documentType,
    member,
    steps: [{ desk }, { desk: 'CONTROLLER', approvalLevel: CONTROLLER_FROM_LEVEL }],
    postingDesk: 'POST-SYSTEM',
  });
  return [path('accounting', 'LEDGER'), path('receipts', 'CASHIER')];
}

const requestPath = (code: string, name: string, documentType: string, desk: string) => ({
  ...ANYTHING,
  code,
  name,
  stage: 'final',
  documentType,
  steps: [{ desk }],
  postingDesk: 'POST-SYSTEM',
});

const PATHS = [
  ...DEPARTMENTS.flatMap(academicPath),
  {
    ...ANYTHING,
    code: 'DEFAULT',
    name: 'Any other department',
    stage: 'department',
    steps: [
      { desk: 'BUDGET' },
      { desk: 'PROVOST', minimumAmount: PROVOST_FROM },
      { desk: 'CAPITAL', minimumAmount: COMMITTEE_FROM, objects: '8030', withPrevious: true },
    ],
  },
  { ...ANYTHING, code: 'RESEARCH', name: 'Sponsored accounts', stage: 'research', steps: [{ desk: 'GRANTS' }] },
  {
    ...ANYTHING,
    code: 'SHARE-01',
    name: 'Wrenfield’s share',
    stage: 'intermediate',
    member: '01',
    steps: [{ desk: 'AP-01' }],
  },
  finalPath('01', 'Wrenfield processing', '01'),
  finalPath('02', 'Port Ansel processing', '02'),
  finalPath('SYSTEM', 'Any other processing', ANY),
  ...payrollPaths('01', 'Wrenfield'),
  ...payrollPaths('02', 'Port Ansel'),
  ...propertyPaths('01', 'Wrenfield'),
  ...propertyPaths('02', 'Port Ansel'),
  propertyPath('SYSTEM', 'Any other property', ANY),
  purchasingPath('01', 'Wrenfield purchasing', '01'),
  purchasingPath('02', 'Port Ansel purchasing', '02'),
  purchasingPath('SYSTEM', 'Any other purchasing', ANY),
  ...bookkeepingPaths('01', 'Wrenfield', '01'),
  ...bookkeepingPaths('02', 'Port Ansel', '02'),
  ...bookkeepingPaths('SYSTEM', 'Any other', ANY),
  requestPath('CHANGES', 'Change requests', 'changes', 'CHANGES'),
  requestPath('CHANGES-PAY', 'Payroll requests', 'payroll-request', 'PAY-01'),
  requestPath('OUTSIDE', 'Outside payments', 'outside-payment', 'TREASURY'),
];

export async function addRouting(demo: Demo): Promise<void> {
  await demo.add(offices, OFFICES);
  await demo.add(
    desks,
    DESKS.map((desk) => ({ code: desk[0], name: desk[1], office: desk[2], ...settingsOf(desk) })),
  );
  await demo.add(
    signers,
    DESKS.flatMap(([desk, , , [first, second]]) => [
      { desk, user: first },
      { desk, user: second, capacity: isPersonal(desk) ? 'substitute' : 'signer' },
    ]),
  );
  for (const path of PATHS) await installPath(demo.tx, ADMINISTRATOR, path);
  await demo.add(holidays, demo.timeline.holidays());
}

/** A dean is away for the coming month. */
export async function addDelegation(demo: Demo): Promise<void> {
  const { today } = demo.timeline;
  const away = { effectiveFrom: today, effectiveTo: addDays(today, 30), documentType: ANY };
  await demo.add(delegations, [{ user: 'psundaram', delegate: 'gtremont', amountLimit: '10000.00', ...away }]);
}
