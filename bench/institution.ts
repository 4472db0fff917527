import assert from 'node:assert';
import { newSecret } from '../activities/engine/access/secrets.ts';
import { activeUser } from '../activities/engine/access/tokens.ts';
import type { FullContext } from '../activities/engine/catalog.ts';
import { importKindNamed } from '../activities/engine/catalog.ts';
import { inTransaction } from '../activities/engine/context.ts';
import { loadFile } from '../activities/engine/imports/load-file.ts';
import { installPath } from '../activities/engine/routing/paths/publish.ts';
import { setUp } from '../activities/engine/set-up.ts';
import { addRows } from '../activities/engine/tables/save-rows.ts';
import { refreshStatistics } from '../db/engine/instance.ts';
import { tableNamed } from '../domain/engine/vocabulary.ts';

export const ACCOUNTS = Array.from({ length: 1000 }, (_, index) => `A${1000 + index}`);
export const OBJECT = '7010';

/** In the order of the route. */
export const APPROVERS = { head: 'DEPARTMENT', dean: 'DEAN', reviewer: 'REVIEW' };

/** A thousand accounts in one fund, each with its budget enforced, and a route of three desks. */
export async function setUpInstitution(context: FullContext): Promise<void> {
  await setUp(
    context,
    { institution: 'Bench', timeZone: 'UTC', firstMonth: '7', name: 'Admin', code: 'admin' },
    newSecret(),
  );
  const approvers = Object.keys(APPROVERS);
  const tables = {
    departments: [{ code: 'D1', name: 'Department', member: '01' }],
    accounts: ACCOUNTS.map((code) => ({ code, name: `Account ${code}`, department: 'D1', fund: 'GENERAL' })),
    vendors: [{ code: 'V1', name: 'Vendor' }],
    users: ['clerk', ...approvers].map((code) => ({ code, name: code })),
    roles: [{ user: 'clerk', role: 'preparer' }, ...approvers.map((user) => ({ user, role: 'approver' }))],
    desks: [{ code: 'DEAN', name: 'Dean', office: 'DEPARTMENTS' }],
    signers: Object.entries(APPROVERS).map(([user, desk]) => ({ user, desk })),
  };
  await inTransaction(context, async (tx) => {
    for (const [name, rows] of Object.entries(tables)) await addRows(tx, 'admin', tableNamed(tx.catalog, name), rows);
    const serves = { stage: 'department', documentType: '*', member: '*', department: '*' };
    await installPath(tx, 'admin', {
      code: 'DEPARTMENT',
      name: 'Two desks',
      ...serves,
      steps: [{ desk: 'DEPARTMENT' }, { desk: 'DEAN' }],
    });
  });
  const budget = ['account,object,amount', ...ACCOUNTS.map((code) => `${code},${OBJECT},100000000.00`)].join('\n');
  const job = {
    kind: importKindNamed(context.catalog, 'budget'),
    content: Buffer.from(budget),
    options: {},
    recordsWanted: 0,
  };
  const { ok, problems } = await loadFile(context, { ...job, actor: await activeUser(context, 'admin'), mode: 'load' });
  assert(ok, JSON.stringify(problems));
  await refreshStatistics(context.db);
}
