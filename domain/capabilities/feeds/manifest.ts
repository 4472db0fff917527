import type { DomainManifest } from '../../engine/manifest.ts';
import { FEED_PERMISSIONS } from './access.ts';
import { fitsItsFeed } from './check.ts';
import { FEEDS_RULES } from './explanations.ts';
import { FEED_WORDS } from './history-words.ts';
import { STANDARD_FEED_ROWS } from './standard-rows.ts';
import { feedFields, feedRules, feedValues } from './tables.ts';

export const manifest: DomainManifest = {
  tables: [feedFields, feedRules, feedValues],
  standardRows: STANDARD_FEED_ROWS,
  permissions: FEED_PERMISSIONS,
  tokenScopes: { feeds: { label: 'Feeds', allows: 'Start feed runs, and download their files' } },
  entryRules: [fitsItsFeed],
  explanations: { Feeds: FEEDS_RULES },
  historyWords: FEED_WORDS,
};
