export const INBOX_VIEWS = {
  all: 'Everything that I can act on',
  mine: 'For me',
  covering: 'I can cover',
  fyi: 'For information',
  sent: 'I sent',
  decided: 'I decided',
} as const;

export type InboxView = keyof typeof INBOX_VIEWS;
