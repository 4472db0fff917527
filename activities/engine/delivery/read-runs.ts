import { setRunRead } from '../../../db/engine/delivery/notices.ts';
import { findRequest } from '../../../db/engine/delivery/requests.ts';
import { findRun, listCopies, listDeliveries, listRuns } from '../../../db/engine/delivery/runs.ts';
import { readFile } from '../../../db/engine/files.ts';
import { eventsOf } from '../../../db/engine/history/events.ts';
import type { PageRequest } from '../../../db/engine/paging.ts';
import type { Actor } from '../../../domain/engine/access/actor.ts';
import { type KeptFile, RUN_STATUSES } from '../../../domain/engine/delivery/run.ts';
import { choice, code, optional, type Values } from '../../../domain/engine/fields.ts';
import { conflict, forbidden, notFound } from '../../../domain/engine/problem.ts';
import { type Context, isId, record } from '../context.ts';
import { mayHave, maySee, requireReports, seesEveryones } from './access.ts';
import { RUN_SUBJECT } from './make-run.ts';
import { REQUEST_FILTER } from './read-requests.ts';

export const RUN_FILTER = {
  q: REQUEST_FILTER.q,
  status: optional(choice('Status', RUN_STATUSES)),
  mine: REQUEST_FILTER.mine,
  request: optional(code('Request id')),
};

export function findRuns(
  context: Context,
  actor: Actor,
  filter: Partial<Values<typeof RUN_FILTER>>,
  page: PageRequest,
) {
  requireReports(actor);
  if (filter.request && !isId(filter.request)) throw notFound('such request');
  return listRuns(context.db, actor.user, { ...filter, onlyTheirs: filter.mine || !seesEveryones(actor) }, page);
}

/**
 * Its owner and auditors learn what became of every recipient, and others only of themselves. `copies` are those that
 * the reader may open: their own or, for an auditor, all. `isWithheld` says that they lack the right to some of these.
 */
export async function readRun(context: Context, actor: Actor, id: string) {
  requireReports(actor);
  const run = isId(id) ? await findRun(context.db, id) : undefined;
  if (!run || !maySee(actor, run)) throw notFound('such run');
  const [everyone, made] = await Promise.all([listDeliveries(context.db, id), listCopies(context.db, id)]);
  const own = everyone.filter(({ user }) => user === actor.user);
  const offered = made.filter((copy) => seesEveryones(actor) || copy.id === own[0]?.copyId);
  const copies = offered.filter((copy) => mayHave(context.catalog, actor, run, copy));
  const deliveries = seesEveryones(actor) || run.owner === actor.user ? everyone : own;
  const request = await findRequest(context.db, run.requestId);
  const isRequestOpen = request !== undefined && maySee(actor, request);
  return { run, deliveries, copies, isRequestOpen, isWithheld: copies.length < offered.length };
}

export const markRunRead = (context: Context, { user }: Actor, runId: string): Promise<void> =>
  setRunRead(context.db, user, runId, context.now().toISOString());

/** The history is chained, so a file that has the hash recorded there is the one that was made. */
async function isInHistory(context: Context, runId: string, { id, sha256 }: KeptFile): Promise<boolean> {
  return (await eventsOf(context.db, RUN_SUBJECT, runId))
    .flatMap(({ action, detail }) => (action === 'deliver' ? (detail.files as KeptFile[]) : []))
    .some((recorded) => recorded.id === id && recorded.sha256 === sha256);
}

/** A file exactly as it was made. Each download is recorded. */
export async function reprint(context: Context, actor: Actor, runId: string, fileId: string) {
  const { copies, isWithheld } = await readRun(context, actor, runId);
  const file = copies.flatMap(({ files }) => files).find(({ id }) => id === fileId);
  if (!file && isWithheld)
    throw forbidden('not_permitted', `${actor.name} could not run this report as it was run.`, 'Ask an administrator.');
  if (!file) throw notFound('such file');
  if (!(await isInHistory(context, runId, file)))
    throw conflict('file_altered', `${file.name} is not the file that its history names.`, 'Tell an auditor.');
  const content = await readFile(context.db, file);
  await record(context, [
    { actor: actor.user, subjectType: RUN_SUBJECT, subject: runId, action: 'reprint', detail: { file } },
  ]);
  await markRunRead(context, actor, runId);
  return { name: file.name, content };
}
