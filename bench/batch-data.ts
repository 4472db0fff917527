import assert from 'node:assert';
import { correctBatch } from '../activities/capabilities/batches/correct-batch.ts';
import { receiveBatch } from '../activities/capabilities/batches/receive-batch.ts';
import { releaseBatch } from '../activities/capabilities/batches/release-batch.ts';
import { type Context, newId } from '../activities/engine/context.ts';
import { act } from '../activities/engine/routing/act.ts';
import { postDocument } from '../activities/engine/routing/post-document.ts';
import { findBatch } from '../db/capabilities/batches/store.ts';
import type { Actor } from '../domain/engine/access/actor.ts';
import { money, toAmount } from '../domain/engine/money.ts';
import { ACCOUNTS, APPROVERS, OBJECT } from './institution.ts';

/** About 1.3 MB of JSON, which fits in one request. */
const LINES_PER_PART = 10_000;
const LINES_PER_DOCUMENT = 4;
const CHARGED_ACCOUNTS = 300;
const ONE_BAD_LINE_IN = 400;

const centsOf = (n: number): number => 100 + ((n * 7919) % 49_900);

function lineOf(n: number) {
  const isBad = n % ONE_BAD_LINE_IN === ONE_BAD_LINE_IN - 1;
  return {
    document: `S${Math.floor(n / LINES_PER_DOCUMENT)}`,
    code: '230',
    account: isBad ? `OLD${n % 7}` : ACCOUNTS[(n * 37) % CHARGED_ACCOUNTS],
    expenseObject: OBJECT,
    description: `Stores issue ${n}`,
    amount: toAmount(money(String(centsOf(n))).dividedBy(100)),
  };
}

/** A feeder's batch, as the bodies of its requests. A bad account takes the rest of its document into suspense. */
export function feedOf(count: number) {
  const parts: string[] = [];
  let cents = 0;
  for (let first = 0; first < count; first += LINES_PER_PART) {
    const numbers = Array.from({ length: Math.min(LINES_PER_PART, count - first) }, (_, index) => first + index);
    parts.push(JSON.stringify(numbers.map(lineOf)));
    for (const n of numbers) cents += centsOf(n);
  }
  const amount = toAmount(money(String(cents)).dividedBy(100));
  return { parts, count, amount, suspended: Math.floor(count / ONE_BAD_LINE_IN) * LINES_PER_DOCUMENT };
}

export type Feed = ReturnType<typeof feedOf>;

/** Calls what the API and the release's workflow call, from the first request to the posting. Returns a check of it. */
export async function sendAndPost(context: Context, actor: Actor, feed: Feed): Promise<() => Promise<void>> {
  const header = { source: 'STORES', reference: newId(), department: 'D1', description: 'Stores issues' };
  const totals = { enteredCount: feed.count, enteredAmount: feed.amount };
  const { id } = await receiveBatch(context, actor, { ...header, ...totals }, newId());
  for (const part of feed.parts) await correctBatch(context, actor, { id, key: newId() }, { add: JSON.parse(part) });
  const { documentId } = await releaseBatch(context, actor, { id, key: newId() });
  assert(documentId, 'A batch that is released has a document.');
  for (const [step, user] of Object.keys(APPROVERS).entries()) {
    const approval = { documentId, user, action: 'approve', version: step + 2, comment: null } as const;
    assert.equal((await act(context, { ...approval, idempotencyKey: newId() })).refusal, null);
  }
  await postDocument(context, documentId);
  return async () => {
    const { postedCount, suspended } = (await findBatch(context.db, id)) ?? {};
    assert.deepEqual(
      { postedCount, suspended },
      { postedCount: feed.count - feed.suspended, suspended: feed.suspended },
    );
  };
}
