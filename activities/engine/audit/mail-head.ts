import { listAuditors } from '../../../db/engine/audit/auditors.ts';
import { eventsOf } from '../../../db/engine/history/events.ts';
import { readInstance } from '../../../db/engine/instance.ts';
import { headLetterOf } from '../../../domain/engine/audit/head-letter.ts';
import { provenanceOf } from '../../../domain/engine/audit/signature.ts';
import { sha256 } from '../../../domain/engine/history/digest.ts';
import { isMailbox, retryDelayMs } from '../../../domain/engine/notices/mail-plan.ts';
import type { FullContext } from '../catalog.ts';
import { type Context, lookupsOf, record } from '../context.ts';
import type { Mailing } from '../manifest.ts';
import type { Mailer } from '../notices/mailer.ts';
import type { Mailbox } from '../notices/smtp.ts';
import { takeHead } from './head.ts';

/** Its subject is the day, in the institution's time zone. */
const SUBJECT_TYPE = 'chain-heads';

export interface HeadReaders {
  readonly auditors: boolean;
  readonly addresses: readonly string[];
}

/** Each address once, whatever its case. */
async function mailboxesOf({ db }: Context, { auditors, addresses }: HeadReaders): Promise<Map<string, Mailbox>> {
  const users = auditors ? await listAuditors(db) : [];
  const mailboxes = [
    ...addresses.map((address) => ({ name: '', address })),
    ...users.flatMap(({ name, email }) => (isMailbox(email) ? [{ name, address: email }] : [])),
  ];
  return new Map(mailboxes.map((mailbox) => [mailbox.address.toLowerCase(), mailbox]));
}

/** Mails whoever has no history row for today, and returns whether any of them must be tried again. */
async function mailHead(context: Context, mailer: Mailer, readers: HeadReaders, signal?: AbortSignal) {
  const owed = await mailboxesOf(context, readers);
  const { today } = await lookupsOf(context);
  for (const { detail } of await eventsOf(context.db, SUBJECT_TYPE, today)) owed.delete(String(detail.to));
  if (owed.size === 0) return false;

  const head = await takeHead(context);
  const letter = headLetterOf(head, today);
  const sent = { position: head.position, hash: head.hash, fingerprint: provenanceOf(head, null).fingerprint };
  let isDeferred = false;
  for (const [to, mailbox] of owed) {
    signal?.throwIfAborted();
    const id = `head.${today}.${sha256(`${head.institution} ${to}`).slice(0, 16)}`;
    const failure = await mailer.send({ id, to: mailbox, ...letter }, signal);
    if (failure) mailer.log(`Mail of the chain’s head to ${to} failed: ${failure.reason}`);
    // A server that is not there is waited for once in a round.
    if (failure?.kind === 'unavailable') return true;
    if (failure?.kind === 'deferred') {
      isDeferred = true;
      continue;
    }
    const action = failure ? 'mail-refused' : 'mail';
    await record(context, [
      { actor: null, subjectType: SUBJECT_TYPE, subject: today, action, detail: { to, ...sent } },
    ]);
  }
  return isDeferred;
}

/** Upkeep wakes the mail every minute, and that is what begins a new day's round. */
function headMailing(readers: HeadReaders): Mailing {
  // Kept only in memory: after a restart it is simply tried at once.
  let failures = 0;
  let retryAt: Date | null = null;
  return {
    async sendDue(context, mailer, signal) {
      if (retryAt && context.now() < retryAt) return [];
      if (!(await readInstance(context.db)).isSetUp) return [];
      try {
        failures = (await mailHead(context, mailer, readers, signal)) ? failures + 1 : 0;
        retryAt = failures > 0 ? new Date(context.now().getTime() + retryDelayMs(failures - 1)) : null;
        return [];
      } catch (fault) {
        return [fault];
      }
    },
    nextTime: async () => retryAt?.toISOString() ?? null,
    // Nothing waits in a table.
    async discard() {},
  };
}

/** The same context, whose rounds of mail also send the head once a day. */
export function mailingTheHead(context: FullContext, readers: HeadReaders | null): FullContext {
  if (!readers) return context;
  const mailings = [...context.catalog.mailings, headMailing(readers)];
  return { ...context, catalog: { ...context.catalog, mailings } };
}
