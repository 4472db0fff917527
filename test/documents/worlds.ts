import { sql } from 'drizzle-orm';
import fc from 'fast-check';
import { CATALOG } from '../../activities/capabilities/catalog.ts';
import { activeUser } from '../../activities/engine/access/tokens.ts';
import { lookupsOf } from '../../activities/engine/context.ts';
import { chase } from '../../activities/engine/routing/chase.ts';
import { tentatively } from '../../db/engine/connection.ts';
import { findDocument } from '../../db/engine/documents/store.ts';
import { readAsks } from '../../db/engine/routing/requests.ts';
import { json } from '../../db/engine/sql.ts';
import { periodCode } from '../../domain/engine/calendar.ts';
import { CONFIDENTIAL_TERM } from '../../domain/engine/documents/index-terms.ts';
import { addTransferFixture, move, transfer, transfersOn } from '../payroll/pct-support.ts';
import { addTables, changeRow } from '../support/fixture.ts';
import { line, voucher } from '../support/vouchers.ts';

// Documents are slow to make, so they are made once, through the activities. A world is those documents under a
// random staff: who is active, and with which roles, seats and delegations.

/** All but `keyer` have had some part in the documents. */
const USERS = ['clerk', 'chem-clerk', 'chem-head', 'chem-deputy', 'phys-head', 'dean', 'manager', 'keyer'];
const DESKS = ['CHEM', 'PHYS', 'DEAN', 'DEPARTMENT', 'REVIEW', 'COAST'];

const POOL = {
  code: 'POOL',
  name: 'Chemistry’s costs',
  member: '01',
  step: 1,
  account: 'CHEM-OPS',
  creditObject: '7390',
  chargeObject: '7390',
  method: 'percent',
};

/** Each document by a label that says how it stands, for a failure to name it by. */
export async function addDocuments(store) {
  const { context } = store;
  const { pay, draft, submit, take, finish, read } = transfersOn(store);
  await addTransferFixture(store);
  await changeRow(context, 'desks', 'PHYS', { escalateAfter: 1, escalateTo: 'DEAN' });
  await changeRow(context, 'desks', 'DEPARTMENT', { needs: 'all' });
  await addTables(context, {
    roles: [{ user: 'phys-head', role: 'pay-viewer', department: 'PHYS' }],
    signers: [{ desk: 'DEPARTMENT', user: 'dean' }],
    'allocation-pools': [POOL],
    'allocation-targets': [{ pool: 'POOL', account: 'PHYS-OPS', percent: '100' }],
  });
  const lookups = await lookupsOf(context);
  const period = periodCode(lookups.periodOf(lookups.today));

  const on = (account, amount = '100.00', header = {}) => voucher([line(account, amount)], header);
  const confidentialOn = (account) => on(account, '100.00', { confidential: true });
  const acrossCampuses = voucher([line('PHYS-OPS', '300.00'), line('MARINE-OPS', '300.00')]);
  const inChemistry = async () => transfer(await pay(), [move('PAY-CHEM-2', '10')]);
  const toMarine = async () => transfer(await pay(), [move('PAY-MARINE', '10')]);
  const submitThen = async (body, user, action, more = {}) => take(user, await submit(body), action, more);
  async function escalated(document) {
    await chase(context, document.id, '2099-01-01T00:00:00.000Z');
    return read(document);
  }
  // A voucher always names a department, but the rule does not count on every type's doing so.
  async function inNoDepartment(document) {
    await store.sql`
      update documents set index_terms = array(select term from unnest(index_terms) as term where term !~ '^departments/')
      where id = ${document.id}`;
    return document;
  }

  // No type that needs a permission of its own is confidential today, and the rule must hold when one is.
  async function markedConfidential(document) {
    await store.sql`update documents set index_terms = index_terms || ${CONFIDENTIAL_TERM}::text where id = ${document.id}`;
    return document;
  }

  const made = {
    draft: await draft(on('CHEM-OPS'), 'chem-clerk'),
    'draft across campuses': await draft(acrossCampuses),
    'draft with an FYI to come': await take('clerk', await draft(on('0010')), 'fyi', { to: 'dean' }),
    'draft in no department': await inNoDepartment(await draft(on('0010'))),
    routing: await submit(on('CHEM-OPS'), 'chem-clerk'),
    'routing, large': await submit(on('CHEM-OPS', '6000.00')),
    'routing, payable to a signer': await submit(on('CHEM-OPS', '100.00', { vendor: 'NOVAK' })),
    'routing, approved by one of all': await submitThen(on('MARINE-OPS'), 'manager', 'approve'),
    'routing, at its second desk': await submitThen(on('PHYS-OPS', '500.00'), 'phys-head', 'approve'),
    claimed: await submitThen(on('CHEM-OPS'), 'chem-deputy', 'claim'),
    reassigned: await submitThen(on('PHYS-OPS'), 'admin', 'reassign', { to: 'manager' }),
    escalated: await escalated(await submit(on('PHYS-OPS'))),
    'with an FYI': await submitThen(on('PHYS-OPS'), 'clerk', 'fyi', { to: 'chem-clerk' }),
    'with an FYA': await submitThen(on('CHEM-OPS'), 'chem-head', 'fya', { to: 'phys-head' }),
    'with an FRA': await submitThen(on('PHYS-OPS'), 'phys-head', 'fra', { to: 'chem-head' }),
    returned: await submitThen(on('CHEM-OPS'), 'chem-head', 'return'),
    rejected: await submitThen(on('PHYS-OPS'), 'phys-head', 'reject'),
    cancelled: await submitThen(on('0010'), 'clerk', 'cancel'),
    posted: await finish(await submit(on('MARINE-OPS'))),
    'posted, with an FYI': await take('clerk', await finish(await submit(on('CHEM-OPS'))), 'fyi', { to: 'manager' }),
    'confidential draft': await draft(confidentialOn('CHEM-OPS'), 'chem-clerk'),
    'confidential, routing': await submit(confidentialOn('CHEM-OPS')),
    'confidential, with an FRA': await submitThen(confidentialOn('PHYS-OPS'), 'phys-head', 'fra', { to: 'dean' }),
    'confidential by its object, posted': await finish(await submit(voucher([line('MARINE-OPS', '50.00', '7340')]))),
    'transfer, draft': await draft(await inChemistry(), 'chem-clerk'),
    'transfer, routing': await submit(await inChemistry()),
    'transfer, with an FYI': await submitThen(await toMarine(), 'clerk', 'fyi', { to: 'phys-head' }),
    'transfer, posted': await finish(await submit(await toMarine())),
    'transfer, confidential': await markedConfidential(await submit(await inChemistry())),
    allocation: await draft({ type: 'allocation', member: '01', span: 'period', period }, 'controller'),
  };
  const labelled = Object.entries(made).map(async ([label, { id }]) => ({
    label,
    document: await findDocument(context.db, id),
  }));
  return Promise.all(labelled);
}

const STANDINGS = {
  current: { effective_from: '2020-01-01', effective_to: '2199-12-31', frozen: false },
  frozen: { effective_from: '2020-01-01', effective_to: '2199-12-31', frozen: true },
  expired: { effective_from: '2020-01-01', effective_to: '2020-12-31', frozen: false },
  future: { effective_from: '2199-01-01', effective_to: '2199-12-31', frozen: false },
};

const mostly = (usual, others, weight) =>
  fc.oneof({ arbitrary: fc.constant(usual), weight }, { arbitrary: fc.constantFrom(...others), weight: 1 });
const standing = (weight) => mostly('current', ['frozen', 'expired', 'future'], weight);

const scopes = fc.oneof(
  fc.constant({}),
  fc.record({ member: fc.constantFrom('01', '02') }),
  fc.record({ department: fc.constantFrom('SCI', 'CHEM', 'PHYS', '007', 'MARINE') }),
);

const grantOf = (role) => fc.record({ role, scope: scopes, standing: standing(8) });

const seats = fc.record({
  desk: fc.constantFrom(...DESKS),
  capacity: mostly('signer', ['substitute'], 2),
  standing: standing(8),
});

const delegationsFrom = (user) =>
  fc.record({
    delegate: fc.constantFrom(...USERS.filter((other) => other !== user)),
    type: mostly('*', ['voucher', 'pct'], 1),
    // Most of the vouchers are for exactly 100.00.
    limit: mostly(null, ['99.99', '100.00', '1000.00'], 1),
    standing: standing(2),
  });

/** Only one role can hold a seat, few read pay, and only one reads allocations but not payments, so each has a draw. */
const personNamed = (user) =>
  fc.record({
    user: fc.constant(user),
    standing: standing(12),
    grants: fc
      .tuple(
        fc.option(grantOf(fc.constant('approver')), { freq: 4 }),
        fc.option(grantOf(fc.constant('pay-viewer')), { freq: 2 }),
        fc.option(grantOf(fc.constant('cost-accountant')), { freq: 2 }),
        fc.option(grantOf(fc.constantFrom(...Object.keys(CATALOG.roles))), { freq: 3 }),
      )
      .map((grants) => grants.filter((grant) => grant !== null)),
    seats: fc.uniqueArray(seats, { maxLength: 3, selector: ({ desk }) => desk }),
    delegations: fc.array(delegationsFrom(user), { maxLength: 3 }),
  });

export const staffs = fc.tuple(...USERS.map(personNamed));

/** Straight into the table: the activities would refuse some of what time and later changes can leave there. */
async function replaceRows(db, table, rows) {
  const name = sql.identifier(table);
  const whole = rows.map((row, index) => ({ code: `${index}`, name: `${index}`, revision: 1, ...row }));
  await db.execute(sql`delete from ${name}`);
  await db.execute(sql`insert into ${name} select * from jsonb_populate_recordset(null::${name}, ${json(whole)})`);
}

async function appoint(db, staff) {
  const rowsOf = (list, columnsOf) =>
    staff.flatMap((person) =>
      person[list].map((one) => ({ user_name: person.user, ...STANDINGS[one.standing], ...columnsOf(one) })),
    );
  const roles = rowsOf('grants', ({ role, scope }) => ({ role, ...scope }));
  const signers = rowsOf('seats', ({ desk, capacity }) => ({ desk, capacity }));
  const delegations = rowsOf('delegations', ({ delegate, type, limit }) => ({
    delegate,
    document_type: type,
    amount_limit: limit,
  }));
  const users = staff.map((person) => ({ code: person.user, ...STANDINGS[person.standing] }));
  await replaceRows(db, 'roles', roles);
  await replaceRows(db, 'signers', signers);
  await replaceRows(db, 'delegations', delegations);
  await db.execute(sql`
    update users set (effective_from, effective_to, frozen) = (given.effective_from, given.effective_to, given.frozen)
    from jsonb_populate_recordset(null::users, ${json(users)}) as given where users.code = given.code`);
}

/** Gives `look` the active people as actors and each document with its asks, and then rolls the staff back. */
export function inWorld(context, labelled, staff, look) {
  async function visit(db) {
    await appoint(db, staff);
    const active = staff.filter((person) => person.standing === 'current');
    const actors = await Promise.all(active.map(({ user }) => activeUser({ ...context, db }, user)));
    const cases = await Promise.all(
      labelled.map(async ({ label, document }) => ({ label, document, asks: await readAsks(db, document.id) })),
    );
    await look({ db, actors, cases });
  }
  return tentatively(context.db, visit, () => false);
}
