import { setTimeout as sleep } from 'node:timers/promises';
import type { Context } from '../activities/engine/context.ts';
import { verifyBooks } from '../activities/engine/verify.ts';
import { listInFlight } from '../db/engine/documents/store.ts';
import { listUnfinishedRuns } from '../db/engine/imports/store.ts';
import { inBatches } from '../domain/engine/collections.ts';
import type { Dispatcher } from '../workflows/engine/dispatcher.ts';
import type { Caller } from './caller.ts';
import { BUSY_ACCOUNTS, type Change, type Notebook, type Shown } from './load.ts';

/** The sweep runs every minute, and the one that a kill cut short must time out first. */
const SETTLES_WITHIN_MS = 180_000;
const READS_AT_ONCE = 8;

export type Funds = Record<string, Record<'budget' | 'actual' | 'held', number>>;

export async function readFunds(caller: Caller): Promise<Funds> {
  const funds: Funds = {};
  for (const account of BUSY_ACCOUNTS) {
    const read = await caller.read<Record<string, string>>('admin', `/accounts/${account}/funds`);
    const cents = (column: string) => Number(read[column]?.replace('.', ''));
    funds[account] = { budget: cents('budget'), actual: cents('actual'), held: cents('held') };
  }
  return funds;
}

/** What has not put itself right, with nobody prompting it. */
export async function findStranded({ db }: Context, dispatcher: Dispatcher): Promise<string[]> {
  for (const deadline = performance.now() + SETTLES_WITHIN_MS; ; await sleep(500)) {
    const [running, inFlight, imports] = [
      await dispatcher.runningDocuments(),
      await listInFlight(db),
      await listUnfinishedRuns(db),
    ];
    const stranded = [
      ...inFlight.filter(({ postingOwed }) => postingOwed).map(({ id }) => `${id} is approved and not posted.`),
      ...inFlight.filter(({ id }) => !running.has(id)).map(({ id }) => `${id} has no workflow.`),
      ...imports.map(({ importId }) => `The import ${importId} has not finished.`),
    ];
    if (stranded.length === 0 || performance.now() > deadline) return stranded;
  }
}

/** Approves a document to its end, which shows that it can still move. */
async function finish(caller: Caller, id: string): Promise<Shown> {
  for (;;) {
    const document = await caller.read<Shown>('admin', `/documents/${id}`);
    const { version, waitingOn: [user] = [] } = document;
    if (!user) return document;
    const call = {
      user,
      path: `/documents/${id}/actions`,
      key: `${id}-${version}`,
      body: { action: 'approve', version },
    };
    // An action that was walked away from can still arrive, and make this one stale.
    if (![200, 409].includes((await caller.untilAnswered(call)).status)) return document;
  }
}

async function countDocuments(caller: Caller): Promise<number> {
  let count = 0;
  for (let cursor: string | null = ''; cursor !== null; ) {
    const page: { items: unknown[]; next: string | null } = await caller.read(
      'admin',
      `/documents?limit=500${cursor && `&cursor=${cursor}`}`,
    );
    count += page.items.length;
    cursor = page.next;
  }
  return count;
}

/** Sets the notebook against what Countersign now says. Each list is of faults. */
export async function compareWithNotebook(caller: Caller, { documents, imports }: Notebook, before: Funds) {
  const faults = { lost: [] as string[], doubled: [] as string[], stuck: [] as string[], misposted: [] as string[] };
  const expected = structuredClone(before);
  const count = (changes: readonly Change[]) => {
    for (const { account, column, cents } of changes) if (expected[account]) expected[account][column] += cents;
  };

  async function compare({ id, changes, writes }: Notebook['documents'][number]): Promise<void> {
    const { status, history, attachments } = await finish(caller, id);
    if (status === 'routing') faults.stuck.push(`${id} cannot be approved.`);
    if (status === 'posted') count(changes);
    const traces = [history.map(({ comment }) => comment), attachments.map(({ name }) => name)];
    for (const [key, outcome] of writes) {
      const times = Math.max(...traces.map((texts) => texts.filter((text) => text === key).length));
      if (outcome === 'acknowledged' && times === 0) faults.lost.push(`${key} is not on ${id}.`);
      if (times > (outcome === 'refused' ? 0 : 1))
        faults.doubled.push(`${key}, ${outcome}, is on ${id} ${times} times.`);
    }
  }
  for (const some of inBatches(documents, READS_AT_ONCE)) await Promise.all(some.map(compare));

  const found = await countDocuments(caller);
  if (found !== documents.length)
    faults.doubled.push(`${documents.length} documents were made, and there are ${found}.`);
  for (const { id, changes } of imports) {
    const { status, result } = await caller.read<{ status: string; result: unknown }>('admin', `/imports/${id}`);
    if (status === 'loaded') count(changes);
    else faults.lost.push(`The import ${id} is ${status}: ${JSON.stringify(result)}`);
  }
  for (const [account, funds] of Object.entries(await readFunds(caller))) {
    const [has, wanted] = [funds, expected[account]].map((figures) => JSON.stringify(figures));
    if (has !== wanted) faults.misposted.push(`${account} has ${has}, and should have ${wanted}.`);
  }
  return faults;
}

export const failedVerifications = async (context: Context): Promise<string[]> =>
  (await verifyBooks(context)).checks.filter(({ ok }) => !ok).map(({ name, detail }) => `${name}: ${detail}`);
