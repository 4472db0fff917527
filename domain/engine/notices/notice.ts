/** Each completes a sentence that begins with the document's number. The first five are the kinds of request. */
export const NOTICE_WORDS = {
  approval: 'waits for your approval',
  fya: 'was sent to you for approval',
  fra: 'was sent to you for a recommendation',
  fyi: 'was sent to you for information',
  returned: 'was returned to you',
  reminder: 'is still waiting for you',
  escalated: 'has waited too long, and was escalated to you',
  recommended: 'is back with a recommendation',
  stuck: 'waits where nobody can act',
  overridden: 'may now go over its budget',
  recalled: 'was recalled',
  rejected: 'was rejected',
  cancelled: 'was cancelled',
  posted: 'has posted',
  proposed: 'proposes a change that concerns you',
  applied: 'has made a change that concerns you',
} as const;

export type NoticeKind = keyof typeof NOTICE_WORDS;

export interface Notice {
  readonly user: string;
  readonly kind: NoticeKind;
}
