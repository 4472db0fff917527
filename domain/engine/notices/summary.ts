import type { Status } from '../documents/document.ts';
import { type Amount, formatAmount } from '../money.ts';
import { NOTICE_WORDS, type NoticeKind } from './notice.ts';

/** A notice, with enough of its document to say what it is about. */
export interface NoticeSummary {
  readonly id: number;
  readonly kind: NoticeKind;
  readonly createdAt: string;
  readonly readAt: string | null;
  readonly actor: string | null;
  readonly actorName: string | null;
  readonly comment: string | null;
  readonly documentId: string;
  readonly number: string;
  readonly status: Status;
  readonly title: string;
  readonly party: string | null;
  readonly total: Amount;
}

export const headlineOf = ({ number, kind }: NoticeSummary): string => `${number} ${NOTICE_WORDS[kind]}`;

/** How its document has ended since, so that an old request does not read as a present one. */
export const sequelOf = ({ kind, status }: NoticeSummary): string | null =>
  status === 'draft' || status === 'routing' || status === kind ? null : `Since ${status}`;

export const subjectOf = (notice: NoticeSummary): string =>
  `${headlineOf(notice)}: ${notice.party ?? notice.title}, ${formatAmount(notice.total)}`;
