import { expect } from 'vitest';
import type { Json } from '../../support/api-client.ts';
import { centsOf, total } from '../../support/cents.ts';
import type { Store } from '../../support/site.ts';
import { ADMINISTRATORS, ALL_SIGNER_DESKS, ESCALATION_DESK, type Institution } from './institution.ts';

const grossOf = ({ body }: Json) => total(body.lines.map(({ amount }) => centsOf(amount)));

/** The desks that a path asks for an amount, as groups that must approve one after another. */
function turnsOf(steps: Json[], gross: bigint): string[][] {
  const turns: string[][] = [];
  for (const { desk, withPrevious, informOnly, minimumAmount } of steps) {
    if (!withPrevious || turns.length === 0) turns.push([]);
    if (!informOnly && gross >= centsOf(minimumAmount ?? '0.00')) turns.at(-1)?.push(desk);
  }
  return turns;
}

/** No step is asked, or stands approved, while one that it follows is not done. */
function expectNoneAhead({ route }: Json) {
  const isDone = (id: string) => route.some((step) => step.id === id && step.status === 'done');
  expect(route.filter(({ status, after }) => ['open', 'done'].includes(status) && !after.every(isDone))).toEqual([]);
}

/**
 * Follows one document from outside, by the actions that succeeded and the plain rows of signers and delegations.
 * It uses none of the engine's own rules: not its bars, its `asks` or its planner.
 */
export function watcherOf({ sql }: Store, institution: Institution, draft: Json) {
  const interested = new Set([draft.preparer, draft.body.vendor]);
  let required: string[][][] = [];
  let closings: { step: string; desk: string; tick: number }[] = [];
  let tick = 0;

  const seatsAt = (desk: string) => sql`select user_name as "user", capacity from signers where desk = ${desk}`;

  async function expectRight(document: Json, step: Json, { user, for: principal, capacity }: Json) {
    const holder = capacity === 'delegate' ? principal : user;
    expect([...interested], 'those with an interest').not.toContain(holder);
    if (capacity === 'administrator') return expect(ADMINISTRATORS).toContain(user);
    if (capacity === 'delegate') {
      const delegations = await sql`
        select from delegations where user_name = ${principal} and delegate = ${user} and effective_to >= today()
          and coalesce(amount_limit * 100 >= ${String(grossOf(document))}, true)`;
      expect(delegations, 'delegations that allow it').toHaveLength(1);
    }
    const own = step.assignedTo ? [step.assignedTo] : (await seatsAt(step.desk)).map((seat) => seat.user);
    const above = step.escalatedTo ? (await seatsAt(ESCALATION_DESK)).map((seat) => seat.user) : [];
    expect([...own, ...above], 'those with a right to the desk').toContain(holder);
  }

  async function expectAllSigned({ desk, approvals, assignedTo, escalatedTo }: Json) {
    if (!ALL_SIGNER_DESKS.includes(desk) || assignedTo || escalatedTo || approvals.at(-1).capacity === 'administrator')
      return;
    const signed = approvals.flatMap((approval) => [approval.user, approval.for]);
    const owed = (await seatsAt(desk)).filter(({ user, capacity }) => capacity === 'signer' && !interested.has(user));
    expect(signed, 'those who signed').toEqual(expect.arrayContaining(owed.map(({ user }) => user)));
  }

  async function noteApprovals(before: Json, after: Json, { action, user }: Json) {
    for (const [index, step] of after.route.entries()) {
      if (step.asks !== 'approval' || step.stage === 'posting') continue;
      const added = step.approvals.slice(before.route[index].approvals.length);
      for (const approval of added) {
        expect([action, approval.user]).toEqual([approval.capacity === 'administrator' ? 'override' : 'approve', user]);
        await expectRight(after, step, approval);
      }
      if (step.status !== 'done' || before.route[index].status === 'done') continue;
      expect(added, 'the approval that closed it').toHaveLength(1);
      await expectAllSigned(step);
      closings = [...closings.filter((one) => one.step !== step.id), { step: step.id, desk: step.desk, tick: ++tick }];
    }
  }

  function expectNoDeskSkipped({ route, adHoc }: Json) {
    for (const turns of required) {
      let since = 0;
      for (const desks of turns) {
        const closed = desks.map(
          (desk) => closings.find((one) => one.desk === desk && one.tick > since)?.tick ?? Number.NaN,
        );
        expect(closed, `when ${desks} approved, in ${JSON.stringify(turns)}`).not.toContain(Number.NaN);
        since = Math.max(since, ...closed);
      }
    }
    const tickOf = (id: string) => closings.find(({ step }) => step === id)?.tick;
    for (const { id, after } of route.filter(({ asks, stage }) => asks === 'approval' && stage !== 'posting')) {
      expect(tickOf(id), `when ${id} approved`).toBeGreaterThan(Math.max(0, ...after.map((one) => tickOf(one) ?? 0)));
    }
    expect(adHoc.filter(({ kind, status }) => kind !== 'fyi' && status === 'open')).toEqual([]);
  }

  return {
    /** Takes note of something that was accepted, and checks what it did. */
    async saw(before: Json, after: Json, command: Json) {
      const { action, user, to } = command;
      interested.add(before.preparer).add(after.body.vendor);
      if (action === 'edit') interested.add(user);
      if (['approve', 'override', 'reassign'].includes(action)) expect([...interested]).not.toContain(user);

      if (action === 'submit' || action === 'edit') {
        const paths = [...after.body.lines.map(({ account }) => account), 'FINAL'];
        required = paths.map((code) => turnsOf(institution.paths.get(code) ?? [], grossOf(after)));
        closings = [];
      } else if (action === 'return') closings = closings.filter(({ step }) => step !== to);
      else if (after.status !== 'draft') await noteApprovals(before, after, command);
      expectNoneAhead(after);
      if (after.status === 'posted') expectNoDeskSkipped(after);
    },
  };
}

/** A routing document holds exactly its total, and no other holds anything. */
export async function expectExactHolds({ sql }: Store) {
  const wrong = await sql`
    select documents.number, status, total, sum(amount) as held from documents
    left join entries on document_id = documents.id and entries.kind = 'hold'
    left join lines on entry_id = entries.id and account is not null
    group by documents.id having coalesce(sum(amount), 0) <> case when status = 'routing' then total else 0 end`;
  expect(wrong).toEqual([]);
}
