import { findActor } from '../../../db/engine/access/actors.ts';
import {
  discardRunMail,
  listRunNoticesToMail,
  type RunNotice,
  updateRunNotice,
} from '../../../db/engine/delivery/notices.ts';
import { findRun, listCopies, listDeliveries } from '../../../db/engine/delivery/runs.ts';
import { readFile } from '../../../db/engine/files.ts';
import type { Actor } from '../../../domain/engine/access/actor.ts';
import { FORMATS } from '../../../domain/engine/delivery/request.ts';
import {
  headlineOfRun,
  type KeptFile,
  MOST_ATTACHED_BYTES,
  type Run,
  troublesOf,
} from '../../../domain/engine/delivery/run.ts';
import { digestsAround } from '../../../domain/engine/notices/digest.ts';
import { oldestMailable } from '../../../domain/engine/notices/mail-plan.ts';
import { listed } from '../../../domain/engine/words.ts';
import { GRID_FORMATS } from '../../../formats/engine/grid/write-grid.ts';
import { type Context, lookupsOf } from '../context.ts';
import { mayHave, titleOf } from '../delivery/access.ts';
import { composeItem, type Letterhead } from './compose.ts';
import { readMailPreference } from './mail-choice.ts';
import { type Mailer, mailEach, retryAfter } from './mailer.ts';
import type { Failure, Letter } from './smtp.ts';

/** Few enough that notices, which go first in each round, never wait long behind large files. */
const REPORTS_PER_ROUND = 20;

interface Contents {
  readonly facts: Readonly<Record<string, string | null>>;
  readonly reason: string | null;
  readonly attached: readonly KeptFile[];
}

/** The smallest first, while they fit. */
function fitting(files: readonly KeptFile[]): KeptFile[] {
  let room = MOST_ATTACHED_BYTES;
  return files
    .toSorted((a, b) => a.size - b.size)
    .filter(({ size }) => {
      room -= size;
      return room >= 0;
    });
}

/** Null if the reader has lost the right to their copy while it waited. */
async function contentsOf(context: Context, { kind }: RunNotice, run: Run, reader: Actor): Promise<Contents | null> {
  const deliveries = await listDeliveries(context.db, run.id);
  if (kind === 'trouble') return { facts: {}, reason: troublesOf(run, deliveries).join('\n'), attached: [] };
  const own = deliveries.find(({ user }) => user === reader.user);
  const copy = (await listCopies(context.db, run.id)).find(({ id }) => id === own?.copyId);
  if (!own || !copy || !mayHave(context.catalog, reader, run, copy)) return null;
  const attached = fitting(copy.files);
  const formatsOf = (files: readonly KeptFile[]) => listed(files.map(({ format }) => FORMATS[format]));
  const tooLarge = formatsOf(copy.files.filter((file) => !attached.includes(file)));
  const facts = {
    Covers: copy.subtitle,
    Rows: copy.rows.toLocaleString('en-US'),
    Attached: formatsOf(attached),
    'At the link': tooLarge && `${tooLarge}, too large to attach`,
  };
  return { facts, reason: own.problem, attached };
}

async function letterOf(
  context: Context,
  notice: RunNotice,
  address: string,
  head: Letterhead,
): Promise<Letter | null> {
  const [run, reader] = await Promise.all([findRun(context.db, notice.runId), findActor(context, notice.user)]);
  const contents = run && reader && (await contentsOf(context, notice, run, reader));
  if (!contents) return null;
  const item = {
    headline: headlineOfRun(notice.kind, run),
    facts: Object.entries({ Report: titleOf(context.catalog, run.report), ...contents.facts }).filter(
      ([, value]) => value,
    ),
    quote: contents.reason ? { by: 'What went wrong', comment: contents.reason } : null,
    link: { label: 'Open the run', href: `${head.siteUrl}/reports/-/runs/${run.id}` },
  };
  const attachments = contents.attached.map(async (file) => ({
    filename: file.name,
    contentType: GRID_FORMATS[file.format].contentType,
    content: await readFile(context.db, file),
  }));
  return {
    id: `report.${notice.kind}.${run.id}.${notice.user}`,
    to: { name: reader.name, address },
    ...composeItem(item, head),
    attachments: await Promise.all(attachments),
  };
}

/** One round of the mail about report runs that is due. Returns the faults. */
export async function sendDueReports(context: Context, mailer: Mailer, signal?: AbortSignal): Promise<unknown[]> {
  const { db } = context;
  await discardRunMail(db, oldestMailable(context.now()));
  const due = await listRunNoticesToMail(db, context.now().toISOString(), REPORTS_PER_ROUND);
  if (due.length === 0) return [];
  const { institution } = await lookupsOf(context);
  const digests = digestsAround(context.now(), institution.timeZone);
  const letterhead = { institution: institution.name, siteUrl: mailer.siteUrl };
  // A server that is not there is waited for once in a round.
  let outage: Failure | null = null;

  async function mail(notice: RunNotice): Promise<void> {
    const { user, createdAt, mailAttempts: attempts } = notice;
    const { mail: choice, address } = await readMailPreference(context, user);
    if (choice === 'digest' && createdAt >= digests.last)
      return updateRunNotice(db, notice, { mailAfter: digests.next });
    const letter = choice !== 'never' && address && (await letterOf(context, notice, address, letterhead));
    if (!letter) return updateRunNotice(db, notice, { mailAfter: null });
    const failure = outage ?? (await mailer.send(letter, signal));
    if (!failure) return updateRunNotice(db, notice, { mailAfter: null, mailedAt: context.now().toISOString() });
    if (failure.kind === 'unavailable') outage = failure;
    const mailAfter = retryAfter(context, mailer, user, [{ createdAt, attempts }], failure);
    await updateRunNotice(db, notice, { mailAfter, mailAttempts: attempts + 1 });
  }
  return mailEach(due, mail, signal);
}
