import { ACCESS_WORDS } from '../access/history-words.ts';
import type { Action } from '../routing/command.ts';
import { ACTIONS } from '../routing/command.ts';
import { listed, uncapitalize } from '../words.ts';
import type { Detail, HistoryWords, Words } from './event.ts';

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

export const ENGINE_WORDS: HistoryWords = {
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
  reveal: ({ fields = ['numbers'] }) => `revealed the ${listed((fields as string[]).map(uncapitalize))}`,
  note: 'added a note',
  attach: (detail) => `attached ${fileIn(detail)}`,
  detach: (detail) => `removed ${fileIn(detail)}`,
  discard: 'discarded it',
  correct: 'corrected it',
  download: 'downloaded the file',
  close: 'closed it for good',
  pause: 'paused it',
  resume: 'resumed it',
  archive: 'archived it',
  restore: 'restored it',
  'go-live': 'went live, so that changes need a second person',
  'leave-live': 'left live, so that one person can make any change',
  add: 'added it',
  change: 'changed it',
  delete: 'deleted it',
  ...ACCESS_WORDS,
};
