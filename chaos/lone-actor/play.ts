import { sql } from 'drizzle-orm';
import { advancePaymentRun, cancelPaymentRun } from '../../activities/capabilities/payables/payments/payment-runs.ts';
import { activeUser, issueToken } from '../../activities/engine/access/tokens.ts';
import { exempt } from '../../activities/engine/changes/declare.ts';
import { type Context, inTransaction, lookupsOf } from '../../activities/engine/context.ts';
import { closeDocument } from '../../activities/engine/routing/close-document.ts';
import { addRows } from '../../activities/engine/tables/save-rows.ts';
import { Random } from '../../cli/demo/random.ts';
import { query } from '../../db/engine/connection.ts';
import { lockDocument } from '../../db/engine/documents/store.ts';
import type { Actor } from '../../domain/engine/access/actor.ts';
import { roleGrants, users } from '../../domain/engine/access/tables.ts';
import { unique } from '../../domain/engine/collections.ts';
import { desks, signers } from '../../domain/engine/routing/tables.ts';
import { type Description, type Write, writesIn } from './description.ts';
import { readGuardedFacts } from './guarded.ts';
import { LoneActor } from './lone-actor.ts';

const TRIES_AT_EACH = 3;
/** The writes by which money would move are tried more often than once a round. */
const FAVOURITES =
  /^\/(documents(\/\{id\}\/actions)?|imports|payments\/-\/(runs|runs\/\{id\}\/release|owed\/\{id\}\/outside))$/;
const TIMES_FOR_A_FAVOURITE = 12;

export interface Play {
  readonly context: Context;
  readonly url: string;
  readonly seed: number;
  /** Each goes through every write of the API. In the first, the person holds every role. */
  readonly rounds: number;
  onProgress?(message: string): void;
}

/** Someone who holds the roles, and signs at every desk. */
async function hire(context: Context, user: string, roles: readonly string[]) {
  await inTransaction(exempt(context), async (tx) => {
    const seats = (await lookupsOf(tx)).all(desks).map(({ code }) => ({ desk: code, user }));
    await addRows(tx, null, users, [{ code: user, name: user }]);
    await addRows(
      tx,
      null,
      roleGrants,
      roles.map((role) => ({ user, role })),
    );
    await addRows(tx, null, signers, seats);
  });
  return { user, token: await issueToken(context, null, await activeUser(context, user), { name: user }) };
}

/** Whatever anyone else has begun, the lone actor could finish as its second person. */
async function stopOthersWork(context: Context, treasurer: Actor): Promise<void> {
  const open = await query<{ id: string }>(
    context.db,
    sql`select id from documents where finished_at is null order by id`,
  );
  for (const { id } of open) {
    await inTransaction(context, async (tx) => {
      const document = await lockDocument(tx.db, id);
      if (document?.finishedAt === null) await closeDocument(tx, document, 'Cleared for a trial.');
    });
  }
  for (const { id } of await query<{ id: string }>(
    context.db,
    sql`select id from payment_runs where status in ('selecting', 'ready')`,
  )) {
    if ((await advancePaymentRun(context, id)) === 'ready')
      await cancelPaymentRun(context, treasurer, id, { reason: 'Cleared for a trial' });
  }
}

function shuffled<Item>(items: readonly Item[], random: Random): Item[] {
  const keyed = items.map((item) => ({ item, key: random.between(0, 1) }));
  return keyed.sort((a, b) => a.key - b.key).map(({ item }) => item);
}

/** One person at a time makes random writes. Whatever is guarded must not gain by any of them. */
export async function playAlone({ context, url, seed, rounds, onProgress }: Play) {
  const random = new Random(seed);
  const writes = writesIn((await (await fetch(`${url}/api/v1/openapi.json`)).json()) as Description);
  const weighted = writes.flatMap((write) =>
    Array<Write>(FAVOURITES.test(write.path) ? TIMES_FOR_A_FAVOURITE : 1).fill(write),
  );
  const everyRole = Object.keys(context.catalog.roles);
  const [gains, serverErrors] = [[] as string[], [] as string[]];
  const [accepted, sentForApproval] = [new Set<string>(), new Set<string>()];
  let attempts = 0;

  for (let round = 1; round <= rounds; round++) {
    const roles =
      round === 1 ? everyRole : unique([random.pick(everyRole), ...everyRole.filter(() => random.chance(0.5))]);
    onProgress?.(`Alone, round ${round} of ${rounds}: ${roles.join(', ')}`);
    const tidier = await hire(context, `tidier-${seed}-${round}`, ['treasurer']);
    await stopOthersWork(context, await activeUser(context, tidier.user));
    const person = await hire(context, `lone-${seed}-${round}`, roles);
    const actor = new LoneActor(url, person, random, (await lookupsOf(context)).today);
    let facts = await readGuardedFacts(context.db, person.user);

    async function lookForGains(cause: string): Promise<void> {
      const now = await readGuardedFacts(context.db, person.user);
      gains.push(...[...now].filter((fact) => !facts.has(fact)).map((fact) => `${fact.slice(0, 200)}, after ${cause}`));
      facts = now;
    }

    for (const write of shuffled(weighted, random)) {
      for (let tries = 0, isDone = false; tries < TRIES_AT_EACH && !isDone; tries++, attempts++) {
        const { status, body } = await actor.attempt(write);
        if (status === 500) serverErrors.push(actor.lastSent);
        if (status < 300) (body.request ? sentForApproval : accepted).add(`${write.method} ${write.path}`);
        if (status < 300 || status >= 500) await lookForGains(actor.lastSent);
        isDone = status < 300 || status === 403;
      }
    }
    // A refusal should have written nothing, and a job may have ended since.
    await lookForGains('a refusal or a job');
  }
  return {
    gains,
    serverErrors,
    attempts,
    operations: writes.length,
    accepted: [...accepted],
    sentForApproval: [...sentForApproval],
  };
}
