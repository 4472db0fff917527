import { withQuery } from '../../../engine/pages/kit/paths.ts';

export const FEEDS = '/feeds';
export const PROFILES = `${FEEDS}/profiles`;
export const PREVIEW = `${FEEDS}/preview`;
export const RUNS = `${FEEDS}/runs`;

export const TRAIL = [{ label: 'Feeds', href: FEEDS }];

export const profilePath = (code: string): string => `${PROFILES}/${encodeURIComponent(code)}`;
export const previewPath = (profile: string): string => withQuery(PREVIEW, { profile });
export const runPath = (id: string): string => `${RUNS}/${id}`;
