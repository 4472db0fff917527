import type { NoticeSummary } from './summary.ts';

const MINUTE_MS = 60_000;
const FIRST_RETRY_MS = MINUTE_MS / 4;
const LONGEST_RETRY_MS = 60 * MINUTE_MS;

/** A notice older than this is never mailed, whatever kept it. */
export const GIVE_UP_AFTER_MS = 3 * 24 * 60 * MINUTE_MS;

/** More than this at once, as after an import or an outage, go in one message. */
export const MOST_SEPARATE_MESSAGES = 20;

export type MailChoice = 'at-once' | 'digest' | 'never';

export interface Recipient {
  readonly user: string;
  readonly name: string;
  readonly email: string | null;
  readonly mail: MailChoice;
  readonly isActive: boolean;
}

export interface DueNotice extends NoticeSummary {
  readonly type: string;
  readonly preparerName: string;
  /** Where the person is asked, and in whose place, while they still are. */
  readonly deskName: string | null;
  readonly actingForName: string | null;
  /** It asked for something that is no longer wanted. */
  readonly isOvertaken: boolean;
  readonly attempts: number;
}

export interface Message {
  readonly form: 'single' | 'digest' | 'bundle';
  readonly to: { readonly name: string; readonly address: string };
  readonly notices: readonly [DueNotice, ...DueNotice[]];
}

export interface MailPlan {
  readonly messages: readonly Message[];
  readonly forNextDigest: readonly DueNotice[];
  readonly dropped: readonly DueNotice[];
}

/** One mailbox and nothing else: no name, list, comment or line break. */
export const isMailbox = (text: string | null): text is string =>
  text !== null && /^[\p{L}\p{N}.!#$%&'*+/=?^_`{|}~-]+@[\p{L}\p{N}-]+(\.[\p{L}\p{N}-]+)*$/u.test(text);

/** `attempts` counts the failures before this one. */
export const retryDelayMs = (attempts: number): number => Math.min(FIRST_RETRY_MS * 2 ** attempts, LONGEST_RETRY_MS);

export const oldestMailable = (now: Date): string => new Date(now.getTime() - GIVE_UP_AFTER_MS).toISOString();

function messagesOf(to: Message['to'], notices: readonly DueNotice[], isDigest: boolean): Message[] {
  const [first, ...rest] = notices;
  if (!first) return [];
  if (isDigest || notices.length > MOST_SEPARATE_MESSAGES)
    return [{ form: isDigest ? 'digest' : 'bundle', to, notices: [first, ...rest] }];
  return notices.map((notice) => ({ form: 'single', to, notices: [notice] }));
}

/** Decides what becomes of each of one person's due notices. */
export function planMail(recipient: Recipient, due: readonly DueNotice[], now: Date, lastDigest: string): MailPlan {
  const { name, email, mail, isActive } = recipient;
  if (!isActive || mail === 'never' || !isMailbox(email)) return { messages: [], forNextDigest: [], dropped: due };

  const oldest = oldestMailable(now);
  const fateOf = ({ createdAt, isOvertaken }: DueNotice) => {
    if (mail === 'digest' && createdAt >= lastDigest) return 'wait';
    return isOvertaken || createdAt < oldest ? 'drop' : 'send';
  };
  const those = (fate: ReturnType<typeof fateOf>) => due.filter((notice) => fateOf(notice) === fate);
  return {
    messages: messagesOf({ name, address: email }, those('send'), mail === 'digest'),
    forNextDigest: those('wait'),
    dropped: those('drop'),
  };
}
