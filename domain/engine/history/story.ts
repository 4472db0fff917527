import { labelOfPayment, type Payment } from '../../capabilities/payables/payments/payment.ts';
import { ACCESS_WORDS } from '../access/history-words.ts';
import { users } from '../access/tables.ts';
import { formatDate } from '../calendar.ts';
import { referencesOf } from '../documents/body.ts';
import type { Body, DocumentType } from '../documents/document-type.ts';
import type { Reference } from '../fields.ts';
import { formatAmount, money } from '../money.ts';
import { ACTIONS, type Action } from '../routing/command.ts';
import type { PlannedStep } from '../routing/route.ts';
import type { Lookups } from '../tables/lookups.ts';
import { counted, listed, uncapitalize } from '../words.ts';
import { type Change, changesBetweenBodies } from './changes.ts';
import type { Detail, HistoryEvent } from './event.ts';

export type Told = Pick<HistoryEvent, 'at' | 'actor' | 'action' | 'comment' | 'detail'>;

/** A history row as a sentence: `who`, then `what`. */
export interface Story {
  readonly at: string;
  readonly action: string;
  readonly who: string;
  readonly what: string;
  readonly comment: string | null;
  readonly version: number | null;
  readonly changes: readonly Change[];
  /** When a route was settled: each desk, why it is asked, and by which version of which path. */
  readonly asked: readonly Pick<PlannedStep, 'deskName' | 'reason' | 'path' | 'pathName' | 'pathVersion'>[];
}

type Naming = (user: unknown) => string;
type Words = (detail: Detail, nameOf: Naming) => string;

const deskIn = (detail: unknown): string => String((detail as Detail | undefined)?.deskName ?? '');
const fileIn = ({ file }: Detail): string => (file as { name: string }).name;

const CAPACITIES: Record<string, string> = {
  substitute: 'as a substitute',
  escalation: 'on escalation',
  administrator: 'as an administrator',
};

/** Where, for whom and by what right. */
const standing: Words = (detail, nameOf) =>
  [
    deskIn(detail) && ` at ${deskIn(detail)}`,
    detail.for && ` for ${nameOf(detail.for)}`,
    CAPACITIES[String(detail.capacity)] && `, ${CAPACITIES[String(detail.capacity)]}`,
  ]
    .filter(Boolean)
    .join('');

const approval: Words = (detail, nameOf) => {
  if (detail.retry) return 'asked for posting to be tried again';
  const covered = ((detail.covered ?? []) as Detail[]).map(deskIn);
  return `approved${detail.kind === 'fya' ? ' as asked' : ''}${standing(detail, nameOf)}${covered.length > 0 ? `, which also covers ${listed(covered)}` : ''}`;
};

const ADVICE: Record<string, string> = {
  approve: 'recommended approval',
  reject: 'recommended against it',
  acknowledge: 'sent it back with no recommendation',
};

/** Other records are paid for too, and their events name no payment. */
const paymentIn = ({ payment }: Detail): string =>
  payment ? uncapitalize(labelOfPayment(payment as Payment)) : 'its payment';

const payment: Words = (detail) => {
  const { method } = (detail.payment ?? {}) as Partial<Payment>;
  if (!method) return 'paid for it';
  const amount = money(String(detail.amount));
  if (amount.isNegative()) return `took ${formatAmount(amount.abs())} off a payment: ${paymentIn(detail)}`;
  if (method === 'offset') return `settled ${formatAmount(amount)} against the vendor’s credits`;
  return method === 'outside'
    ? `recorded ${paymentIn(detail)} for ${formatAmount(amount)}, made outside Countersign`
    : `paid ${formatAmount(amount)} by ${paymentIn(detail)}`;
};

const receipt: Words = ({ date, lines }) => {
  const parts = (lines as { line: number; quantity: string }[])
    .filter(({ quantity }) => !money(quantity).isZero())
    .map(
      ({ line, quantity }) =>
        `${money(quantity).abs()} of line ${line} ${quantity.startsWith('-') ? 'sent back' : 'received'}`,
    );
  return `recorded ${listed(parts)} on ${formatDate(String(date))}`;
};

const WORDS: Readonly<Record<string, Words | string>> = {
  create: ({ importId }) => (importId ? 'imported it' : 'started it'),
  edit: ({ route }) => (route ? 'changed it, so it needs fresh approvals' : 'changed it'),
  adjust: 'adjusted it, as its processing office',
  submit: 'submitted it',
  approve: approval,
  reject: (detail, nameOf) => `rejected it${standing(detail, nameOf)}`,
  return: (detail, nameOf) =>
    `returned it to ${deskIn(detail.toDesk) || 'its preparer'}${detail.for ? ` for ${nameOf(detail.for)}` : ''}`,
  recall: 'recalled it',
  cancel: 'cancelled it',
  fyi: ({ to }, nameOf) => `sent it to ${nameOf(to)} for information`,
  fya: ({ to }, nameOf) => `asked ${nameOf(to)} to approve it too`,
  fra: ({ to }, nameOf) => `asked ${nameOf(to)} for a recommendation`,
  recommend: (detail, nameOf) => `${ADVICE[String(detail.answer)]}${standing(detail, nameOf)}`,
  acknowledge: 'acknowledged it',
  revoke: ({ to }, nameOf) => `revoked the request to ${nameOf(to)}`,
  claim: (detail) => `claimed it at ${deskIn(detail)}`,
  release: (detail) => `gave it back to ${deskIn(detail)}`,
  reassign: (detail, nameOf) =>
    `reassigned it from ${detail.from ? nameOf(detail.from) : deskIn(detail)} to ${nameOf(detail.to)}`,
  override: (detail, nameOf) => `moved it on past ${deskIn(detail) || nameOf(detail.for)}, as an administrator`,
  'hand-over': ({ from, to }, nameOf) =>
    `handed ${from ? `${nameOf(from)}’s part in it` : 'their work'} to ${nameOf(to)}`,
  remind: (detail, nameOf) => `reminded ${deskIn(detail) || nameOf(detail.to)}`,
  escalate: (detail) =>
    detail.toDesk
      ? `escalated it from ${deskIn(detail)} to ${deskIn(detail.toDesk)}`
      : `found no desk above ${deskIn(detail)}`,
  refused: ({ attempted }) => `tried “${ACTIONS[attempted as Action]}”, and was refused`,
  post: ({ entries }) =>
    Array.isArray(entries) && entries.length === 0 ? 'put it into effect' : 'posted it to the ledger',
  'override-funds': 'overrode the funds check',
  due: 'found that its day had come',
  fail: 'could not post it',
  pay: payment,
  void: (detail) => `voided ${paymentIn(detail)}, so it is owed again`,
  bounce: (detail) => `recorded that the bank returned ${paymentIn(detail)}, so it is owed again`,
  'stale-date': (detail) => `stale-dated ${paymentIn(detail)}, so it is owed again`,
  clear: (detail) => `recorded that ${paymentIn(detail)} cleared the bank`,
  unclear: (detail) => `recorded that ${paymentIn(detail)} has not cleared after all`,
  hold: 'put its payment on hold',
  'release-hold': 'released its payment from hold',
  receive: receipt,
  reveal: ({ fields = ['numbers'] }) => `revealed the ${listed((fields as string[]).map(uncapitalize))}`,
  note: 'added a note',
  attach: (detail) => `attached ${fileIn(detail)}`,
  detach: (detail) => `removed ${fileIn(detail)}`,
  report: 'sent it',
  resubmit: ({ status }) =>
    status === 'taken' ? 'resubmitted it, and it was taken' : 'resubmitted it, and it failed again',
  discard: 'discarded it',
  correct: 'corrected it',
  check: ({ suspended }) => `had it edited, which left ${counted(Number(suspended), 'line')} in suspense`,
  send: ({ count, number }) => `released ${counted(Number(count), 'line')} for approval, as ${number}`,
  'set-aside': 'put it on hold',
  stop: ({ mode }) => `asked for its ${mode}, which was refused`,
  'come-back': ({ number, status }) => `unlocked it, since ${number} was ${status === 'draft' ? 'sent back' : status}`,
  'make-file': ({ name }) => `made ${name}`,
  'hold-back': ({ entries }) => `held back ${counted(Number(entries), 'entry')}`,
  'send-nothing': 'had nothing to send',
  'give-up': 'could not make the file',
  download: 'downloaded the file',
  close: 'closed it for good',
  pause: 'paused it',
  resume: 'resumed it',
  archive: 'archived it',
  restore: 'restored it',
  add: 'added it',
  change: 'changed it',
  delete: 'deleted it',
  ...ACCESS_WORDS,
};

export function storyOf({ at, actor, action, comment, detail }: Told, lookups: Lookups): Story {
  const nameOf: Naming = (user) => lookups.find(users, String(user))?.name ?? String(user);
  const words = WORDS[action] ?? action;
  return {
    at,
    action,
    comment,
    changes: [],
    who: actor === null ? 'Countersign' : nameOf(actor),
    what: typeof words === 'string' ? words : words(detail, nameOf),
    version: typeof detail.version === 'number' ? detail.version : null,
    asked: (detail.route ?? []) as Story['asked'],
  };
}

/** A document's history, each change set against the version before it. */
export function storiesOf(events: readonly Told[], lookups: Lookups, type: DocumentType): Story[] {
  let last: Body | undefined;
  return events.map((event) => {
    const body = event.detail.body as Body | undefined;
    const changes = last && body ? changesBetweenBodies(type, last, body, lookups) : [];
    last = body ?? last;
    return { ...storyOf(event, lookups), changes };
  });
}

/** What the lookups must have to tell these. */
export function referencesOfStories(events: readonly Told[], type?: DocumentType): Reference[] {
  return events.flatMap(({ actor, detail }) => [
    ...[actor, detail.for, detail.from, detail.to].flatMap((code) =>
      typeof code === 'string' ? [{ table: users.name, code }] : [],
    ),
    ...(type && detail.body ? referencesOf(type, detail.body as Body) : []),
  ]);
}
