import { sql } from 'drizzle-orm';
import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { CATALOG } from '../../activities/capabilities/catalog.ts';
import { query } from '../../db/engine/connection.ts';
import { askedOf, reachOf, visibleTo } from '../../db/engine/documents/visibility.ts';
import { can, covers, scopeOf } from '../../domain/engine/access/actor.ts';
import { maySee } from '../../domain/engine/documents/document.ts';
import { codesNamedBy, isMarkedConfidential } from '../../domain/engine/documents/index-terms.ts';
import { isChangeRequest, permissionToRead } from '../../domain/engine/documents/outline.ts';
import { seed } from '../support/seed.ts';
import { useStore } from '../support/site.ts';
import { addDocuments, inWorld, staffs } from './worlds.ts';

// Two rules are each written twice: once for a single document, and once for a list of them. If the forms drift apart,
// a list shows what its reader may not open, or hides what waits for them.

const store = useStore();
let labelled = [];

beforeAll(async () => {
  labelled = await addDocuments(store);
});

/** Unbiased, since fast-check would otherwise spend many of these few runs on nearly empty staffs. */
function inEveryWorld(numRuns, look) {
  const property = fc.asyncProperty(staffs, (staff) =>
    inWorld(store.context, labelled, staff, (world) => look(world, staff)),
  );
  return fc.assert(property, { seed, numRuns, unbiased: true });
}

const labelsOf = (cases) => cases.map(({ label }) => label);

async function labelsFound(db, statement) {
  const ids = (await query(db, statement)).map(({ id }) => id);
  return labelsOf(labelled.filter(({ document }) => ids.includes(document.id)));
}

const labelsWhere = (db, condition) => labelsFound(db, sql`select id from documents where ${condition}`);

const namesOfTrue = (facts) => Object.keys(facts).filter((name) => facts[name]);

const PERMISSIONS = {
  ordinary: 'documents.read',
  confidential: 'payments.read',
  pay: 'pay.read',
  allocation: 'allocations.read',
};

function sortOf(document) {
  if (isMarkedConfidential(document)) return 'confidential';
  if (document.type === 'allocation') return 'allocation';
  return document.type === 'pct' ? 'pay' : 'ordinary';
}

/** A way of seeing counts only where it is the sole one, since only there would its loss from one form show. */
function wayOfSeeing(actor, { document, asks }) {
  const sort = sortOf(document);
  const scope = scopeOf(actor, PERMISSIONS[sort]);
  const isWithin = (given) => codesNamedBy(document, 'departments').some((code) => covers(given, code));
  const ways = namesOfTrue({
    'across the institution': scope === 'everything',
    'in a department': scope !== 'everything' && isWithin(scope),
    'as its preparer': document.preparer === actor.user,
    // Whoever is asked in their own right has a desk or a reader's term too.
    'as a delegate': asks.some((ask) => ask.user === actor.user && ask.capacity === 'delegate'),
    'as a reader': codesNamedBy(document, 'readers').includes(actor.user),
    'from a desk': codesNamedBy(document, 'desks').some((desk) => actor.desks.includes(desk)),
  });
  if (maySee(actor, document, asks)) return `${sort}: seen ${ways.join(' and ')}`;
  if (scope.departments?.length > 0) return `${sort}: hidden in another department`;
  if (isWithin(scopeOf(actor, 'documents.read'))) return `${sort}: hidden from a reader of ordinary documents`;
  return `${sort}: hidden for want of a role`;
}

/** Change requests aside, since every role that reads those sees confidential documents too. */
const readsEveryType = (actor) =>
  CATALOG.documentTypes.every(
    (type) => isChangeRequest(type) || scopeOf(actor, permissionToRead(type)) === 'everything',
  );

const WAYS_OF_SEEING = [
  ...['ordinary', 'confidential', 'pay'].flatMap((sort) => [
    `${sort}: seen across the institution`,
    `${sort}: seen as its preparer`,
    `${sort}: seen as a delegate`,
    `${sort}: seen as a reader`,
    `${sort}: seen from a desk`,
    `${sort}: hidden for want of a role`,
  ]),
  'ordinary: seen in a department',
  'ordinary: hidden in another department',
  'pay: seen in a department',
  'pay: hidden in another department',
  'pay: hidden from a reader of ordinary documents',
  'confidential: hidden from a reader of ordinary documents',
  'allocation: seen across the institution',
  'allocation: hidden from a reader of ordinary documents',
  'all but the confidential seen',
  'listed with no condition',
  'reached through one subquery',
  'reached through several subqueries',
];

test('a list shows the documents that its reader may open, and no others, and the search can reach them all', async () => {
  const reached = new Set();
  await inEveryWorld(120, async ({ db, actors, cases }) => {
    for (const actor of actors) {
      const condition = visibleTo(actor);
      const visible = await labelsWhere(db, condition ?? sql`true`);
      const allowed = cases.filter(({ document, asks }) => maySee(actor, document, asks));
      expect(visible, `visibleTo against maySee, for ${actor.user}`).toEqual(labelsOf(allowed));

      const subqueries = reachOf(actor);
      const found = await Promise.all(subqueries.map((one) => labelsFound(db, sql`select id from (${one}) as part`)));
      const missed = visible.filter((label) => !found.flat().includes(label));
      expect(missed, `beyond reachOf, for ${actor.user}`).toEqual([]);

      for (const one of cases) reached.add(wayOfSeeing(actor, one));
      if (readsEveryType(actor) && !can(actor, 'payments.read')) reached.add('all but the confidential seen');
      if (!condition) reached.add('listed with no condition');
      reached.add(subqueries.length === 1 ? 'reached through one subquery' : 'reached through several subqueries');
    }
  });
  expect(WAYS_OF_SEEING.filter((way) => !reached.has(way))).toEqual([]);
});

/** What the inbox narrows by, in SQL and again for one ask. */
const CONDITIONS = {
  mine: { inSql: sql`expected and kind <> 'fyi'`, holds: ({ expected, kind }) => expected && kind !== 'fyi' },
  covering: { inSql: sql`not expected and kind <> 'fyi'`, holds: ({ expected, kind }) => !expected && kind !== 'fyi' },
  fyi: { inSql: sql`kind = 'fyi'`, holds: ({ kind }) => kind === 'fyi' },
};

/** What keeps a document from someone whose delegator is asked to approve it, where only one thing does. */
function flawsOfDelegations(actor, { document, asks }, staff) {
  const signs = ({ user }) => asks.some((ask) => ask.user === user && ask.capacity === 'signer');
  return staff
    .filter(signs)
    .flatMap(({ delegations }) => delegations.filter(({ delegate }) => delegate === actor.user))
    .map(({ standing, type, limit }) =>
      namesOfTrue({
        [`delegation is ${standing}`]: standing !== 'current',
        'delegation is for another type': type !== '*' && type !== document.type,
        'delegation is for less': limit !== null && Number(limit) < Number(document.gross),
        'delegate is not an approver': !actor.grants.some(({ role }) => role === 'approver'),
        'delegate is barred': document.barred.includes(actor.user),
      }).join(' and '),
    );
}

function waysOfAsking(actor, one, staff) {
  const { document, asks } = one;
  const own = asks.filter(({ user }) => user === actor.user);
  if (own.length > 0) return own.map(({ kind, capacity }) => `${kind} as ${capacity}`);
  const steps = document.route.filter(({ status, desk }) => status === 'open' && actor.desks.includes(desk));
  const atDesk = namesOfTrue({
    'claimed by another': steps.some(({ claimedBy }) => claimedBy !== null && claimedBy !== actor.user),
    'signer is barred': steps.length > 0 && document.barred.includes(actor.user),
    'signer has approved': steps.some(({ approvals }) => approvals.some(({ user }) => user === actor.user)),
  });
  return [...atDesk, ...flawsOfDelegations(actor, one, staff)];
}

const WAYS_OF_ASKING = [
  'approval as signer',
  'approval as substitute',
  'approval as escalation',
  'approval as named',
  'approval as delegate',
  'fya as named',
  'fya as delegate',
  'fra as named',
  'fra as delegate',
  'fyi as named',
  'returned as named',
  'claimed by another',
  'signer is barred',
  'signer has approved',
  'delegation is frozen',
  'delegation is expired',
  'delegation is future',
  'delegation is for another type',
  'delegation is for less',
  'delegate is not an approver',
  'delegate is barred',
  ...Object.keys(CONDITIONS),
];

test('a person’s inbox holds the documents on which an action would find them asked, and no others', async () => {
  const reached = new Set();
  await inEveryWorld(60, async ({ db, actors, cases }, staff) => {
    for (const actor of actors) {
      const { user } = actor;
      const askedWhere = (holds) =>
        labelsOf(cases.filter(({ asks }) => asks.some((ask) => ask.user === user && holds(ask))));
      const asked = askedWhere(() => true);
      expect(await labelsWhere(db, askedOf(actor)), `askedOf, for ${user}`).toEqual(asked);
      expect(await labelsFound(db, sql`select asked_of(${user}) as id`), `asked_of, for ${user}`).toEqual(asked);

      for (const [name, { inSql, holds }] of Object.entries(CONDITIONS)) {
        const narrowed = await labelsWhere(db, askedOf(actor, inSql));
        expect(narrowed, `askedOf (${name}), for ${user}`).toEqual(askedWhere(holds));
        if (narrowed.length > 0) reached.add(name);
      }
      for (const way of cases.flatMap((one) => waysOfAsking(actor, one, staff))) reached.add(way);
    }
  });
  expect(WAYS_OF_ASKING.filter((way) => !reached.has(way))).toEqual([]);
});
