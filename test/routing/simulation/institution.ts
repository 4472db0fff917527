import { activeUser } from '../../../activities/engine/access/tokens.ts';
import { inTransaction, lookupsOf } from '../../../activities/engine/context.ts';
import { delegate, endDelegation } from '../../../activities/engine/routing/delegate.ts';
import { handOver } from '../../../activities/engine/routing/hand-over.ts';
import { dropRow } from '../../../activities/engine/tables/save-rows.ts';
import { addDays } from '../../../domain/engine/calendar.ts';
import { signers } from '../../../domain/engine/routing/tables.ts';
import { addPaths, addTables, pathOf } from '../../support/fixture.ts';
import type { Store } from '../../support/site.ts';
import { line, voucher } from '../../support/vouchers.ts';
import type { Chance } from './chance.ts';

// Few people, each of whom prepares, approves and is a vendor, so that their duties collide all the time.
export const PEOPLE = ['ann', 'bo', 'cy', 'di', 'ed', 'flo'];
export const ADMINISTRATORS = ['ann', 'bo', 'admin'];
export const ALL_SIGNER_DESKS = ['D1', 'D2'];
export const ESCALATION_DESK = 'D5';
const DESKS = ['D1', 'D2', 'D3', 'D4', 'D5'];
const UNITS = ['NORTH', 'SOUTH', 'WEST'];

/** An institution whose desks, delegations and paths keep changing. Each unit is a department, its account and its path. */
export async function openInstitution({ context, sql }: Store, { pick, percent, several }: Chance) {
  const paths = new Map<string, ReturnType<typeof newSteps>>();

  const newSteps = (most: number) =>
    several(most, () => ({
      desk: pick(DESKS),
      withPrevious: percent(30),
      informOnly: percent(10),
      minimumAmount: percent(25) ? '50.00' : null,
    }));

  async function publish(code: string) {
    const steps = newSteps(code === 'FINAL' ? 2 : 3);
    const serves =
      code === 'FINAL' ? { stage: 'final', postingDesk: pick(DESKS), sideBySide: percent(50) } : { department: code };
    await addPaths(context, pathOf(code, { ...serves, samePersonOnce: percent(70) }, steps));
    paths.set(code, steps);
  }

  async function toggleSeat(desk: string, user: string) {
    const code = `${desk}:${user}`;
    if ((await sql`select from signers where code = ${code}`).length > 0) {
      await inTransaction(context, (tx) => dropRow(tx, 'admin', signers, code));
    } else await addTables(context, { signers: [{ desk, user, capacity: percent(30) ? 'substitute' : 'signer' }] });
  }

  const changes = {
    path: () => publish(pick([...UNITS, 'FINAL'])),
    seat: () => toggleSeat(pick(DESKS), pick(PEOPLE)),
    async vacancy() {
      const seats = await sql`select desk, user_name from signers where desk = ${pick(DESKS)} order by code`;
      for (const seat of seats) await toggleSeat(seat.desk, seat.user_name);
    },
    async delegation() {
      const actor = await activeUser(context, pick(PEOPLE));
      const [existing] = await sql`select code from delegations where user_name = ${actor.user}`;
      if (existing) return endDelegation(context, actor, existing.code);
      const { today } = await lookupsOf(context);
      await delegate(context, actor, {
        delegate: pick(PEOPLE.filter((user) => user !== actor.user)),
        effectiveFrom: addDays(today, -9),
        effectiveTo: addDays(today, percent(80) ? 9 : -2),
        documentType: pick(['*', 'voucher']),
        amountLimit: percent(30) ? '50.00' : null,
      });
    },
    async departure() {
      const from = pick(PEOPLE);
      const to = pick(PEOPLE.filter((user) => user !== from));
      await handOver(context, await activeUser(context, 'admin'), from, { to, reason: 'Leaving.' });
    },
  };

  await addTables(context, {
    departments: UNITS.map((code) => ({ code, name: code, member: '01' })),
    accounts: UNITS.map((code) => ({ code, name: code, department: code, fund: 'GIFTS' })),
    users: PEOPLE.map((code) => ({ code, name: code })),
    roles: PEOPLE.flatMap((user) =>
      ['preparer', 'approver', ...(ADMINISTRATORS.includes(user) ? ['administrator'] : [])].map((role) => ({
        user,
        role,
      })),
    ),
    vendors: PEOPLE.map((user) => ({ code: user, name: user, user })),
    desks: DESKS.toReversed().map((code) => ({
      code,
      name: code,
      office: 'DEPARTMENTS',
      needs: ALL_SIGNER_DESKS.includes(code) ? 'all' : 'any',
      ...(code !== ESCALATION_DESK && { escalateAfter: 5, escalateTo: ESCALATION_DESK }),
    })),
  });
  for (const desk of DESKS) for (const user of PEOPLE) if (percent(50)) await toggleSeat(desk, user);
  for (const _ of PEOPLE) await changes.delegation();
  for (const code of [...UNITS, 'FINAL']) await publish(code);

  return {
    paths,
    changes,
    newVoucher: () =>
      voucher(
        several(2, () => line(pick(UNITS), pick(['10.00', '30.00', '70.00']))),
        { vendor: percent(50) ? pick(PEOPLE) : 'ACME' },
      ),
  };
}

export type Institution = Awaited<ReturnType<typeof openInstitution>>;
