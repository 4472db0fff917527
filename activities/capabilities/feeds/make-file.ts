import { findRun, insertResult, type NewRun, type RunResult } from '../../../db/capabilities/feeds/runs.ts';
import { lockNamed } from '../../../db/engine/connection.ts';
import { storeFile } from '../../../db/engine/files.ts';
import { Feed } from '../../../domain/capabilities/feeds/feed.ts';
import { feedFileName, writeFeed } from '../../../formats/capabilities/feeds/feed.ts';
import { type Context, inTransaction, lookupsOf, newId, record } from '../../engine/context.ts';
import { gather, RECORDS_PER_FILE } from './gather.ts';
import { FEED_RUNS, recordRun } from './open-runs.ts';

const NOTHING = {
  problem: null,
  number: null,
  fileId: null,
  records: 0,
  lines: 0,
  debits: '0.00',
  credits: '0.00',
  heldCount: 0,
  held: [],
  totals: [],
  added: {},
};

const finish = (tx: Context, { id, profile }: NewRun, result: Partial<RunResult>) =>
  insertResult(tx.db, { runId: id, profile, finishedAt: tx.now().toISOString(), ...NOTHING, ...result });

const tell = (tx: Context, { id }: NewRun, action: string, more: object = {}) =>
  record(tx, [{ actor: null, subjectType: FEED_RUNS, subject: id, action, ...more }]);

async function fail(tx: Context, run: NewRun, problem: string): Promise<null> {
  await finish(tx, run, { problem });
  await tell(tx, run, 'give-up', { comment: problem });
  return null;
}

/** A profile's runs take turns, so that its files are numbered in order. One that has finished is not done again. */
function ifUnfinished(context: Context, id: string, work: (tx: Context, run: NewRun) => Promise<string | null>) {
  return inTransaction(context, async (tx) => {
    const asked = await findRun(tx.db, id);
    if (!asked) return null;
    await lockNamed(tx.db, `feed ${asked.profile}`);
    const run = await findRun(tx.db, id);
    return run?.status === 'running' ? work(tx, run) : (run?.continuedBy ?? null);
  });
}

/**
 * Claims the lines, stores the file and records the result in one transaction, so a crash leaves all or none of them.
 * If the file is full, this returns the id of the run that goes on from it.
 */
export function makeFeedFile(context: Context, id: string, recordsPerFile = RECORDS_PER_FILE): Promise<string | null> {
  return ifUnfinished(context, id, async (tx, run) => {
    const { profile, through, startedBy } = run;
    const feed = new Feed(await lookupsOf(tx), profile);
    if (feed.obstacles.length > 0) return fail(tx, run, feed.obstacles.map(({ message }) => message).join(' '));
    const { file, isFull, ...gathered } = await gather(tx, feed, { through, runId: id, recordsPerFile });
    const { number, control } = file;
    if (gathered.heldCount > 0) await tell(tx, run, 'hold-back', { detail: { entries: gathered.heldCount } });
    if (control.lines === 0) {
      await finish(tx, run, gathered);
      await tell(tx, run, 'send-nothing');
      return null;
    }
    const stored = await storeFile(tx.db, newId(), feedFileName(file), Buffer.from(writeFeed(file)));
    await finish(tx, run, { ...gathered, ...control, number, fileId: stored.id });
    await tell(tx, run, 'make-file', { detail: { number, ...control, name: stored.name, sha256: stored.sha256 } });
    if (!isFull) return null;
    const next = newId();
    await recordRun(tx, { id: next, profile, through, startedBy, continues: id });
    return next;
  });
}

/** It has claimed nothing, so its lines wait for the next run. */
export const abandonFeedRun = (context: Context, id: string): Promise<string | null> =>
  ifUnfinished(context, id, (tx, run) => fail(tx, run, 'It failed, and the server’s log says why.'));
