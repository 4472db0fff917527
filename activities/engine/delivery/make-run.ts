import { reportNamed } from '../../../db/engine/catalog.ts';
import { tellOfRun } from '../../../db/engine/delivery/notices.ts';
import {
  findRun,
  insertCopy,
  insertDeliveries,
  listCopies,
  listDeliveries,
  lockRun,
  updateRun,
} from '../../../db/engine/delivery/runs.ts';
import { storeFile } from '../../../db/engine/files.ts';
import type { Actor } from '../../../domain/engine/access/actor.ts';
import {
  type Delivery,
  type KeptFile,
  MOST_FILE_BYTES,
  outcomeOf,
  type Run,
  reasonsOf,
} from '../../../domain/engine/delivery/run.ts';
import { Refusal } from '../../../domain/engine/problem.ts';
import { type Context, inTransaction, lookupsOf, newId, record } from '../context.ts';
import { admit, runMasked, scopeOfCopy, sharesCopy } from './access.ts';
import { writeFiles } from './write-files.ts';

export const RUN_SUBJECT = 'report-runs';

const rowsKept = async (context: Context, runId: string): Promise<number> =>
  (await listCopies(context.db, runId)).reduce((rows, copy) => rows + copy.rows, 0);

/** Ends it, with `why` if it was cut short. Unless all went well, its owner is told. */
export const finishRun = (context: Context, id: string, why: string | null = null): Promise<void> =>
  inTransaction(context, async (tx) => {
    const run = await lockRun(tx.db, id);
    if (run?.status !== 'running') return;
    const [problem, finishedAt] = [run.problem ?? why, tx.now().toISOString()];
    const status = outcomeOf({ problem }, await listDeliveries(tx.db, id));
    await updateRun(tx.db, id, { status, problem, finishedAt, rows: await rowsKept(tx, id) });
    if (status !== 'done') await tellOfRun(tx.db, id, 'trouble', [run.owner], finishedAt);
    const { requestId, report, parameters } = run;
    const detail = { requestId, report, parameters, status };
    await record(tx, [
      { actor: run.startedBy, subjectType: RUN_SUBJECT, subject: id, action: 'run', comment: problem, detail },
    ]);
  });

/** Does nothing if an attempt that was thought lost got there first. */
const takeStep = (context: Context, id: string, settledBefore: number, step: (tx: Context) => Promise<void>) =>
  inTransaction(context, async (tx) => {
    const isRunning = (await lockRun(tx.db, id))?.status === 'running';
    if (isRunning && (await listDeliveries(tx.db, id)).length === settledBefore) await step(tx);
  });

async function skip(tx: Context, runId: string, skipped: readonly Omit<Delivery, 'copyId'>[]): Promise<void> {
  const deliveries = skipped.map((one) => ({ ...one, copyId: null }));
  await insertDeliveries(tx.db, runId, deliveries);
  await record(tx, [{ actor: null, subjectType: RUN_SUBJECT, subject: runId, action: 'skip', detail: { skipped } }]);
}

async function makeCopy(context: Context, run: Run, reader: Actor, mostBytes: number) {
  const before = await rowsKept(context, run.id);
  const onProgress = (rows: number) => updateRun(context.db, run.id, { rows: before + rows });
  try {
    const grid = await runMasked(context, reader, reportNamed(context.catalog, run.report), run.parameters);
    return { subtitle: grid.subtitle, ...(await writeFiles(grid, run.formats, { mostBytes, onProgress })) };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { subtitle: '', rows: 0, files: [], refusals: [reasonsOf(error.problems)] };
  }
}

type Made = Awaited<ReturnType<typeof makeCopy>>;

async function deliver(tx: Context, run: Run, reader: Actor, people: readonly string[], made: Made): Promise<void> {
  const problem = made.refusals.join(' ') || null;
  const outcomes = people.map((user) => ({ user, problem }));
  if (made.files.length === 0) return skip(tx, run.id, outcomes);
  const stem = `${run.report}-${run.dueOn ?? (await lookupsOf(tx)).today}`;
  const files: KeptFile[] = [];
  for (const { format, content } of made.files)
    files.push({ ...(await storeFile(tx.db, newId(), `${stem}.${format}`, content)), format });
  const copy = {
    id: newId(),
    scope: scopeOfCopy(tx.catalog, reader, run),
    subtitle: made.subtitle,
    rows: made.rows,
    files,
  };
  await insertCopy(tx.db, run.id, copy);
  const deliveries = outcomes.map((one) => ({ ...one, copyId: copy.id }));
  await insertDeliveries(tx.db, run.id, deliveries);
  await tellOfRun(tx.db, run.id, 'ready', people, tx.now().toISOString());
  const detail = { ...copy, recipients: people };
  await record(tx, [
    { actor: null, subjectType: RUN_SUBJECT, subject: run.id, action: 'deliver', comment: problem, detail },
  ]);
}

/** Makes the next copy, for all the waiting recipients who share a scope. Returns whether there may be more to do. */
export async function advanceRun(context: Context, id: string, mostBytes = MOST_FILE_BYTES): Promise<boolean> {
  const run = await findRun(context.db, id);
  if (run?.status !== 'running') return false;
  const settled = (await listDeliveries(context.db, id)).map(({ user }) => user);
  const waiting = run.problem === null ? run.recipients.filter((user) => !settled.includes(user)) : [];
  const { admitted, refused } = await admit(context, run, waiting);
  const [reader] = admitted;
  if (refused.length > 0) {
    const skipped = refused.map(({ user, reason }) => ({ user, problem: `Skipped. ${reason}` }));
    await takeStep(context, id, settled.length, (tx) => skip(tx, id, skipped));
  } else if (reader) {
    const people = admitted.filter((one) => sharesCopy(context.catalog, one, reader, run)).map(({ user }) => user);
    const made = await makeCopy(context, run, reader, mostBytes);
    await takeStep(context, id, settled.length, (tx) => deliver(tx, run, reader, people, made));
  } else await finishRun(context, id);
  return waiting.length > 0;
}
