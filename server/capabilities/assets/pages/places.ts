import { seesRuns } from '../../../../activities/capabilities/assets/depreciate.ts';
import type { Actor } from '../../../../domain/engine/access/actor.ts';
import type { Link } from '../../../engine/pages/kit/link.ts';

export const ASSETS = '/assets';
export const HOLD_FILE = `${ASSETS}/-/hold-file`;
export const COUNTS = `${ASSETS}/-/counts`;
export const DEPRECIATION = `${ASSETS}/-/depreciation`;
export const LABELS = `${ASSETS}/-/labels`;

export const assetPath = (tag: string): string => `${ASSETS}/${encodeURIComponent(tag)}`;

export const ASSETS_TRAIL: readonly Link[] = [{ label: 'Assets', href: ASSETS }];

export const assetTabs = (actor: Actor): Link[] => [
  { label: 'Register', href: ASSETS },
  { label: 'Hold file', href: HOLD_FILE },
  { label: 'Inventory', href: COUNTS },
  ...(seesRuns(actor) ? [{ label: 'Depreciation', href: DEPRECIATION }] : []),
];
