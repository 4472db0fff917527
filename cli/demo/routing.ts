import assert from 'node:assert';
import { ANY } from '../../domain/fields.ts';
import type { Amount } from '../../domain/money.ts';
import { desks, offices, pathSteps, paths, signers } from '../../domain/routing/tables.ts';
import type { Demo } from './demo.ts';
import { DEPARTMENTS } from './organization.ts';

const DEAN_FROM = '5000.00';
const CONTROLLER_FROM = '10000.00';
const PROVOST_FROM = '25000.00';

const OFFICES = [
  { code: 'SCI', name: 'College of Science', kind: 'department' },
  { code: 'ARTS', name: 'College of Arts and Letters', kind: 'department' },
  { code: 'COAST', name: 'College of Health and Coastal Studies', kind: 'department' },
  { code: 'PROVOST', name: 'Office of the Provost', kind: 'department' },
  { code: 'AP-01', name: 'Wrenfield Accounts Payable', kind: 'processing' },
  { code: 'AP-02', name: 'Port Ansel Business Office', kind: 'processing' },
  { code: 'FINANCE', name: 'System Finance', kind: 'processing' },
];

/** The first signer usually decides, and the second stands in. */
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
  ['AP-01', 'Wrenfield payables review', 'AP-01', ['kdelacroix', 'fbrandt']],
  ['AP-02', 'Port Ansel payables review', 'AP-02', ['ohaddad', 'fbrandt']],
  ['AP-SYSTEM', 'System payables review', 'FINANCE', ['fbrandt', 'kdelacroix']],
  ['CONTROLLER', 'Controller', 'FINANCE', ['vashworth', 'fbrandt']],
  ['POST-01', 'Wrenfield posting', 'AP-01', ['fbrandt', 'vashworth']],
  ['POST-02', 'Port Ansel posting', 'AP-02', ['fbrandt', 'vashworth']],
  ['POST-SYSTEM', 'System posting', 'FINANCE', ['fbrandt', 'vashworth']],
];

export function signersAt(desk: string): readonly string[] {
  const found = DESKS.find(([code]) => code === desk);
  assert(found, `The demo has no desk ${desk}.`);
  return found[3];
}

interface Path {
  readonly row: { readonly code: string } & Record<string, string>;
  readonly steps: readonly { readonly desk: string; readonly minimumAmount?: Amount }[];
}

const ANYTHING = { documentType: ANY, member: ANY, department: ANY };

const hasDesk = (desk: string): boolean => DESKS.some(([code]) => code === desk);

/** A college's own spending goes straight to its dean. Departments outside the colleges take the fallback. */
function academicPath(department: (typeof DEPARTMENTS)[number]): Path[] {
  const { code, name } = department;
  const row = { ...ANYTHING, code, name, stage: 'department', department: code };
  if (hasDesk(`DEAN-${code}`)) return [{ row, steps: [{ desk: `DEAN-${code}` }] }];
  if (!('parent' in department && hasDesk(`CHAIR-${code}`))) return [];
  return [{ row, steps: [{ desk: `CHAIR-${code}` }, { desk: `DEAN-${department.parent}`, minimumAmount: DEAN_FROM }] }];
}

const processingPath = (office: string, name: string, member: string): Path => ({
  row: { ...ANYTHING, code: `AP-${office}`, name, stage: 'processing', member, postingDesk: `POST-${office}` },
  steps: [{ desk: `AP-${office}` }, { desk: 'CONTROLLER', minimumAmount: CONTROLLER_FROM }],
});

const PATHS: readonly Path[] = [
  ...DEPARTMENTS.flatMap(academicPath),
  {
    row: { ...ANYTHING, code: 'DEFAULT', name: 'Any other department', stage: 'department' },
    steps: [{ desk: 'BUDGET' }, { desk: 'PROVOST', minimumAmount: PROVOST_FROM }],
  },
  processingPath('01', 'Wrenfield processing', '01'),
  processingPath('02', 'Port Ansel processing', '02'),
  processingPath('SYSTEM', 'Any other processing', ANY),
];

export async function addRouting(demo: Demo): Promise<void> {
  await demo.add(offices, OFFICES);
  await demo.add(
    desks,
    DESKS.map(([code, name, office]) => ({ code, name, office })),
  );
  await demo.add(
    signers,
    DESKS.flatMap(([desk, , , users]) => users.map((user) => ({ desk, user }))),
  );
  await demo.add(
    paths,
    PATHS.map(({ row }) => row),
  );
  await demo.add(
    pathSteps,
    PATHS.flatMap(({ row, steps }) => steps.map((step, index) => ({ path: row.code, position: index + 1, ...step }))),
  );
}
