import { choice } from '../fields.ts';
import { CONTROL_TABLES } from '../tables/outline.ts';
import type { RowOf } from '../tables/reference-table.ts';
import { defineTable } from '../tables/reference-table.ts';
import { DATED, NAMED } from '../tables/row.ts';

// A fund names the other system that it reports to, as it names its bank. The feeds capability does the sending.

export const FEED_LEVELS = { detail: 'Detail', summary: 'Summary' } as const;
export const FEED_LAYOUTS = { csv: 'CSV', json: 'JSON', fixed: 'Fixed width' } as const;
export const FEED_FREQUENCIES = { daily: 'Daily', monthly: 'Monthly', 'on-demand': 'On demand' } as const;

export const feedProfiles = defineTable({
  name: 'feed-profiles',
  title: 'Feed profiles',
  noun: 'feed profile',
  description: 'The other accounting systems that a fund can send its lines to.',
  group: CONTROL_TABLES,
  fields: {
    ...NAMED,
    level: choice('Records', FEED_LEVELS, {
      hint: 'A summary adds together the lines of a period that are coded alike.',
    }),
    layout: choice('Layout', FEED_LAYOUTS),
    frequency: choice('Runs', FEED_FREQUENCIES),
    frozen: { ...DATED.frozen, hint: 'No file is made until it is unfrozen. Coding is still checked.' },
  },
  listed: ['name', 'code', 'level', 'layout', 'frequency'],
  alwaysLoaded: true,
});
export type Profile = RowOf<typeof feedProfiles>;
