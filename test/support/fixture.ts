import assert from 'node:assert';
import { CATALOG } from '../../activities/capabilities/catalog.ts';
import { storePassword } from '../../activities/engine/access/passwords.ts';
import { activeUser } from '../../activities/engine/access/tokens.ts';
import { importKindNamed } from '../../activities/engine/catalog.ts';
import { type Context, inTransaction } from '../../activities/engine/context.ts';
import { loadFile } from '../../activities/engine/imports/load-file.ts';
import { installPath } from '../../activities/engine/routing/paths/publish.ts';
import { setUp } from '../../activities/engine/set-up.ts';
import { addRows, saveRows } from '../../activities/engine/tables/save-rows.ts';
import { tableNamed } from '../../domain/engine/vocabulary.ts';

// A small institution. Set-up supplies `admin`, member 01, fund GENERAL, the standard chart and the fallback paths.

/** Everyone's. */
export const PASSWORD = 'correct horse battery';

const ORGANIZATION = {
  members: [{ code: '02', name: 'Coast campus' }],
  departments: [
    { code: 'SCI', name: 'College of Science', member: '01' },
    { code: 'CHEM', name: 'Chemistry', member: '01', parent: 'SCI' },
    { code: 'PHYS', name: 'Physics', member: '01', parent: 'SCI' },
    { code: '007', name: 'Library', member: '01' },
    { code: 'MARINE', name: 'Marine Biology', member: '02' },
  ],
  appropriations: [{ code: 'RESEARCH', name: 'State research' }],
  funds: [
    { code: 'GRANTS', name: 'Sponsored research', type: 'restricted', control: 'category' },
    { code: 'STATE', name: 'State funds', type: 'general', control: 'appropriation' },
    { code: 'GIFTS', name: 'Gifts', type: 'designated', control: 'none' },
    { code: 'AUX', name: 'Auxiliaries', type: 'auxiliary', control: 'none', checkCash: true },
  ],
  accounts: [
    { code: 'CHEM-OPS', name: 'Chemistry operations', department: 'CHEM', fund: 'GENERAL', isDefault: true },
    { code: 'CHEM-LAB', name: 'Teaching laboratory', parent: 'CHEM-OPS' },
    { code: 'CHEM-SEED', name: 'Seed projects', parent: 'CHEM-OPS', ownBudget: true },
    { code: 'CHEM-GRANT', name: 'Catalysis grant', department: 'CHEM', fund: 'GRANTS' },
    { code: 'CHEM-STATE', name: 'State chemistry', department: 'CHEM', fund: 'STATE', appropriation: 'RESEARCH' },
    { code: 'CHEM-GIFTS', name: 'Chemistry gifts', department: 'CHEM', fund: 'GIFTS' },
    { code: 'PHYS-OPS', name: 'Physics operations', department: 'PHYS', fund: 'GENERAL', isDefault: true },
    { code: 'PHYS-STATE', name: 'State physics', department: 'PHYS', fund: 'STATE', appropriation: 'RESEARCH' },
    { code: '0010', name: 'Library operations', department: '007', fund: 'GENERAL', isDefault: true },
    { code: 'CAFE', name: 'Library café', department: '007', fund: 'AUX' },
    { code: 'MARINE-OPS', name: 'Marine operations', department: 'MARINE', fund: 'GENERAL', isDefault: true },
  ],
};

const BUDGET = `account,object,amount
CHEM-OPS,7010,100000.00
CHEM-SEED,7010,500.00
CHEM-GRANT,7210,1000.00
CHEM-STATE,7010,600.00
PHYS-STATE,7010,400.00
PHYS-OPS,7010,100000.00
0010,7010,100000.00
MARINE-OPS,7010,100000.00`;

const OPENING_BALANCES = `fund,gl,amount
AUX,1100,300.00
AUX,3100,-300.00`;

const PEOPLE = [
  { user: 'auditor', name: 'Audrey Okafor', roles: ['auditor'] },
  { user: 'clerk', name: 'Clara Reyes', roles: ['preparer', 'loader'] },
  { user: 'chem-clerk', name: 'Chen Wei', roles: ['preparer'], department: 'CHEM' },
  { user: 'chem-head', name: 'Hana Novak', roles: ['approver', 'preparer'], department: 'CHEM' },
  { user: 'chem-deputy', name: 'Dev Patel', roles: ['approver'], department: 'CHEM' },
  { user: 'phys-head', name: 'Petra Lind', roles: ['approver'], department: 'PHYS' },
  { user: 'dean', name: 'Dana Whitfield', roles: ['approver'], department: 'SCI' },
  { user: 'manager', name: 'Manu Silva', roles: ['approver'] },
  { user: 'research', name: 'Rhea Santos', roles: ['approver'] },
  { user: 'payables', name: 'Pat Murphy', roles: ['approver'] },
  { user: 'property', name: 'Priya Osei', roles: ['approver', 'property'] },
  { user: 'disburser', name: 'Dilys Bergman', roles: ['payables'] },
  { user: 'treasurer', name: 'Tomas Ruiz', roles: ['treasurer'] },
  { user: 'controller', name: 'Connie Adler', roles: ['controller'] },
  { user: 'keyer', name: 'Kofi Mensah', roles: ['batch-clerk'] },
  { user: 'poster', name: 'Paula Stern', roles: ['approver'] },
  { user: 'coast-payables', name: 'Cora Diaz', roles: ['approver'], member: '02' },
  { user: 'coast-accountant', name: 'Colin Abe', roles: ['accountant'], member: '02' },
];

const VENDORS = [
  { code: 'ACME', name: 'Acme Supply' },
  { code: 'ZURICH', name: 'Zürich Instruments' },
  { code: 'NOVAK', name: 'Hana Novak', user: 'chem-head' },
];

const ROUTING = {
  desks: [
    { code: 'CHEM', name: 'Head of Chemistry', office: 'DEPARTMENTS' },
    { code: 'PHYS', name: 'Head of Physics', office: 'DEPARTMENTS' },
    { code: 'DEAN', name: 'Dean of Science', office: 'DEPARTMENTS' },
    { code: 'COAST', name: 'Coast review', office: 'FINANCE' },
  ],
  signers: [
    { desk: 'CHEM', user: 'chem-head' },
    { desk: 'CHEM', user: 'chem-deputy' },
    { desk: 'PHYS', user: 'phys-head' },
    { desk: 'DEAN', user: 'dean' },
    { desk: 'DEPARTMENT', user: 'manager' },
    { desk: 'RESEARCH', user: 'research' },
    { desk: 'REVIEW', user: 'payables' },
    { desk: 'COAST', user: 'coast-payables' },
    { desk: 'PROPERTY', user: 'property' },
    { desk: 'POSTING', user: 'poster' },
  ],
};

/** A step is a desk's code, or the whole of its definition. Unless `serves` says otherwise, it serves any department. */
export const pathOf = (code: string, serves: object, steps: (string | object)[]) => ({
  code,
  name: code,
  stage: 'department',
  documentType: '*',
  member: '*',
  department: '*',
  ...serves,
  steps: steps.map((step) => (typeof step === 'string' ? { desk: step } : step)),
});

/** Publishes each as a new path, or as the next version of one, unchecked. */
export function addPaths(context: Context, ...paths: ReturnType<typeof pathOf>[]): Promise<void> {
  return inTransaction(context, async (tx) => {
    for (const path of paths) await installPath(tx, 'admin', path);
  });
}

const DEAN_IF_LARGE = { desk: 'DEAN', minimumAmount: '5000.00' };

/**
 * Chemistry and Physics go to their own desks, and to the dean from 5,000.00; other departments go to DEPARTMENT.
 * Member 02 is processed at COAST, and member 01 at REVIEW. Both post at POSTING.
 */
const PATHS = [
  pathOf('CHEM', { department: 'CHEM' }, ['CHEM', DEAN_IF_LARGE]),
  pathOf('PHYS', { department: 'PHYS' }, ['PHYS', DEAN_IF_LARGE]),
  pathOf('COAST', { stage: 'final', member: '02', postingDesk: 'POSTING' }, ['COAST']),
];

/** Adds rows by table name, in the order given. */
export function addTables(context: Context, tables: Record<string, Record<string, unknown>[]>): Promise<void> {
  return inTransaction(context, async (tx) => {
    for (const [name, rows] of Object.entries(tables)) await addRows(tx, 'admin', tableNamed(CATALOG, name), rows);
  });
}

export async function changeRow(context: Context, table: string, code: string, input: Record<string, unknown>) {
  await inTransaction(context, (tx) =>
    saveRows(tx, 'admin', tableNamed(CATALOG, table), [{ existing: { code }, input }]),
  );
}

/** Loads a file that is known to be good. */
export async function loadCsv(context: Context, kind: string, csv: string): Promise<void> {
  const { ok, problems } = await loadFile(context, {
    actor: await activeUser(context, 'admin'),
    kind: importKindNamed(CATALOG, kind),
    content: Buffer.from(csv),
    options: {},
    mode: 'load',
    recordsWanted: 0,
  });
  assert(ok, JSON.stringify(problems));
}

export async function loadFixture(context: Context): Promise<void> {
  const institution = { institution: 'Lakeside University', timeZone: 'America/Chicago', firstMonth: '7' };
  await setUp(context, { ...institution, name: 'Ada Minton', code: 'admin' }, PASSWORD);
  await changeRow(context, 'members', '01', { name: 'Main campus' });
  await addTables(context, {
    ...ORGANIZATION,
    users: PEOPLE.map(({ user, name }) => ({ code: user, name })),
    roles: PEOPLE.flatMap(({ name: _name, roles, ...grant }) => roles.map((role) => ({ ...grant, role }))),
    vendors: VENDORS,
  });
  for (const { user } of PEOPLE) await storePassword(context, 'admin', user, PASSWORD);
  await addTables(context, ROUTING);
  await addPaths(context, ...PATHS);
  await loadCsv(context, 'budget', BUDGET);
  await loadCsv(context, 'opening-balances', OPENING_BALANCES);
}
