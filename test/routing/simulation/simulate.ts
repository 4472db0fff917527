import { expect } from 'vitest';
import { activeUser } from '../../../activities/engine/access/tokens.ts';
import { newId } from '../../../activities/engine/context.ts';
import { createDraft } from '../../../activities/engine/documents/create-draft.ts';
import { act } from '../../../activities/engine/routing/act.ts';
import { chase } from '../../../activities/engine/routing/chase.ts';
import { postDocument } from '../../../activities/engine/routing/post-document.ts';
import { listExceptions } from '../../../db/engine/routing/inbox.ts';
import { activitiesOn } from '../../support/activities.ts';
import type { Json } from '../../support/api-client.ts';
import { changeRow } from '../../support/fixture.ts';
import type { Store } from '../../support/site.ts';
import type { Chance } from './chance.ts';
import { ADMINISTRATORS, openInstitution, PEOPLE } from './institution.ts';
import { expectExactHolds, watcherOf } from './watcher.ts';

const AT_ONCE = 4;
const MOST_APPROVALS = 60;
const FAR_OFF = '2099-01-01T00:00:00.000Z';

/** How often each thing happens, by the status of the document that it happens to. */
const WEIGHTS = {
  draft: { submit: 12, edit: 1, fyi: 1, fya: 2, revoke: 1, cancel: 1, approve: 1, 'override-funds': 2 },
  routing: {
    approve: 34,
    reject: 2,
    return: 8,
    recall: 2,
    cancel: 2,
    edit: 2,
    submit: 1,
    fyi: 3,
    fya: 4,
    fra: 4,
    acknowledge: 4,
    revoke: 4,
    claim: 9,
    release: 2,
    reassign: 3,
    override: 3,
    'override-funds': 1,
    wait: 4,
    finish: 3,
    change: 14,
  },
};
const CHANGES = { seat: 12, delegation: 5, path: 5, vacancy: 2, departure: 2 };

/** Random actions by random people. `reached` names what really happened, and `log` tells how it came about. */
export async function openSimulation(store: Store, chance: Chance) {
  const { context } = store;
  const { pick, percent, weighted } = chance;
  const { read } = activitiesOn(context);
  const institution = await openInstitution(store, chance);
  const watchers = new Map<string, ReturnType<typeof watcherOf>>();
  const reached = new Set<string>();
  const log: string[] = [];

  async function create() {
    const actor = await activeUser(context, pick(PEOPLE));
    const id = await createDraft(context, actor, institution.newVoucher());
    watchers.set(id, watcherOf(store, institution, await read(id)));
  }

  async function expectNotStranded({ id, status, waitingOn }: Json) {
    if (status !== 'routing' || waitingOn.length > 0) return;
    expect(
      (await listExceptions(context.db, await activeUser(context, 'admin'), {}, { limit: 100 })).items.map(
        (item) => item.id,
      ),
    ).toContain(id);
    reached.add('exception');
  }

  /** Now and then its account is frozen at just the wrong moment. */
  async function post({ id, body }: Json, mayFail: boolean) {
    const freeze = (frozen: boolean) => changeRow(context, 'accounts', body.lines[0].account, { frozen });
    if (mayFail) await freeze(true);
    await postDocument(context, id);
    if (mayFail) await freeze(false);
  }

  async function attempt(before: Json, intent: Json) {
    const command = {
      documentId: before.id,
      version: before.version,
      comment: 'So.',
      idempotencyKey: newId(),
      ...intent,
    };
    const { state, refusal } = await act(context, command);
    const codes = refusal?.problems.map(({ code }) => code) ?? [];
    log.push(`${before.number} ${JSON.stringify(intent)} ${codes}`);
    if (state.postingOwed) await post(before, percent(30));

    const after = await read(before.id);
    if (refusal) expect({ ...after, history: [] }).toEqual({ ...before, history: [] });
    else await watchers.get(before.id)?.saw(before, after, command);
    await expectNotStranded(after);

    const events = after.history.slice(before.history.length);
    const happened = events.flatMap(({ action, detail }: Json) => [action, detail.capacity, detail.toDesk && 'rewind']);
    for (const what of [...codes, ...happened]) reached.add(what);
    return { after, codes };
  }

  /** Those who could plausibly take an action, without whom nearly every attempt would be refused. */
  function likelyTakers(action: string, { preparer, waitingOn, asks, adHoc, route }: Json): string[] {
    const open = adHoc.filter(({ status }) => status === 'open');
    const takers = {
      submit: [preparer],
      edit: [preparer, ...waitingOn.slice(0, 1)],
      cancel: [preparer, ...waitingOn],
      recall: [preparer, 'admin'],
      reassign: ADMINISTRATORS,
      override: ADMINISTRATORS,
      'override-funds': ['controller'],
      acknowledge: asks.filter(({ kind }) => kind === 'fyi' || kind === 'fra').map(({ user }) => user),
      revoke: open.flatMap(({ from }) => from ?? []),
      release: route.flatMap(({ claimedBy }) => claimedBy ?? []),
    };
    const likely = takers[action] ?? waitingOn;
    return likely.length > 0 ? likely : [preparer];
  }

  function intentOf(action: string, document: Json) {
    const user = pick(percent(85) ? likelyTakers(action, document) : PEOPLE);
    const done = document.route.filter(({ status }) => status === 'done').map(({ id }) => id);
    const { type: _type, ...body } = institution.newVoucher();
    return {
      user,
      action,
      ...(['fyi', 'fya', 'fra', 'reassign'].includes(action) && { to: pick(PEOPLE) }),
      ...(action === 'return' && done.length > 0 && percent(80) && { to: pick(done) }),
      ...(action === 'edit' && { body }),
      ...(percent(3) && { version: document.version - 1 }),
    };
  }

  /** Whoever it is said to wait on can really approve it and, if that is nobody, an administrator can really move it. */
  async function finish(start: Json) {
    let document = start;
    for (let approvals = 0; document.status === 'routing'; approvals++) {
      expect(approvals).toBeLessThan(MOST_APPROVALS);
      const rescue = { user: 'admin', action: 'reassign', to: 'manager' };
      const isStuck = document.waitingOn.length === 0;
      const { after, codes } = await attempt(
        document,
        isStuck ? rescue : { user: pick(document.waitingOn), action: 'approve' },
      );
      expect(codes).toEqual([]);
      if (isStuck) reached.add('rescue');
      document = after;
    }
  }

  async function change() {
    const name = weighted(CHANGES);
    log.push(name);
    await institution.changes[name]();
    reached.add(name);
    for (const id of watchers.keys()) await expectNotStranded(await read(id));
  }

  async function step() {
    while (watchers.size < AT_ONCE) await create();
    const document = await read(pick([...watchers.keys()]));
    if (!(document.status in WEIGHTS)) return void watchers.delete(document.id);
    // A claim is short-lived, so its release would otherwise hardly ever come up.
    const isClaimed = document.route.some(({ status, claimedBy }) => status === 'open' && claimedBy);
    const move = weighted({ ...WEIGHTS[document.status], ...(isClaimed && { release: 60 }) });
    if (move === 'change') await change();
    else if (move === 'finish') await finish(document);
    else if (move === 'wait') {
      log.push(`${document.number} waits`);
      await chase(context, document.id, FAR_OFF);
      for (const { action } of (await read(document.id)).history) reached.add(action);
    } else await attempt(document, intentOf(move, document));
    await expectExactHolds(store);
  }

  async function finishAll() {
    for (const id of watchers.keys()) await finish(await read(id));
    await expectExactHolds(store);
  }

  return { step, finishAll, reached, log };
}
