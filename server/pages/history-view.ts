import type { ShownEvent } from '../../db/history/events.ts';
import type { Detail } from '../../domain/history/event.ts';
import type { Tone } from './kit/cells.ts';

const atDesk = ({ deskName, officeName }: Detail): string => (deskName ? ` for ${deskName}, ${officeName}` : '');
const fileName = ({ file }: Detail): string => (file as { name: string }).name;

const WORDS: Readonly<Record<string, readonly [icon: string, tone: Tone, words: (detail: Detail) => string]>> = {
  create: ['edit', 'neutral', ({ importId }) => (importId ? 'imported it' : 'started it')],
  edit: ['edit', 'neutral', ({ route }) => (route ? 'corrected it, so it needs fresh approvals' : 'changed it')],
  submit: ['send', 'info', () => 'submitted it'],
  approve: [
    'check',
    'good',
    (detail) => (detail.retry ? 'asked for posting to be tried again' : `approved${atDesk(detail)}`),
  ],
  reject: ['close', 'bad', (detail) => `rejected it${atDesk(detail)}`],
  cancel: ['close', 'neutral', () => 'cancelled it'],
  post: ['account_balance', 'good', () => 'posted it to the ledger'],
  fail: ['priority_high', 'bad', () => 'could not post it'],
  note: ['comment', 'neutral', () => 'added a note'],
  attach: ['attach_file', 'neutral', (detail) => `attached ${fileName(detail)}`],
  detach: ['delete', 'neutral', (detail) => `removed ${fileName(detail)}`],
  add: ['add', 'good', () => 'added it'],
  change: ['edit', 'info', () => 'changed it'],
  delete: ['delete', 'bad', () => 'deleted it'],
  password: ['lock', 'neutral', () => 'set the password'],
  'issue-token': ['api', 'neutral', () => 'made an API token'],
  'revoke-token': ['api', 'neutral', () => 'revoked an API token'],
};

/** A history row as a sentence. */
export function storyOf({ at, actorName, action, comment, detail }: Omit<ShownEvent, 'subjectType' | 'subject'>) {
  const [icon, tone, words] = WORDS[action] ?? ['history', 'neutral', () => action];
  return {
    at,
    icon,
    tone,
    who: actorName ?? 'Countersign',
    what: words(detail),
    comment,
    version: detail.version,
    changes: [],
  };
}
