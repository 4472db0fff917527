import type { Preset } from './preset.ts';
import { presetsOf } from './preset.ts';

export const listingOf = (number: string, title: string, table: string) =>
  presetsOf('table-listing')(number, title, { table });

export const LISTING_PRESETS: readonly Preset[] = [
  listingOf('DAFR6640', 'Departments', 'departments'),
  listingOf('DAFR6650', 'Object codes', 'objects'),
  listingOf('DAFR8500', 'Accounts', 'accounts'),
  listingOf('DAFR8540', 'Appropriations', 'appropriations'),
  listingOf('DAFR8560', 'Programs', 'programs'),
  listingOf('DAFR8580', 'Projects', 'projects'),
  listingOf('DAFR8590', 'Grants', 'grants'),
  listingOf('DAFR8620', 'Periods', 'periods'),
  listingOf('DAFR8750', 'Funds, or any other table', 'funds'),
  presetsOf('report-requests')('DAFR8760', 'Saved requests'),
  presetsOf('report-requests')('DAFR8780', 'Recipients of saved requests', { by: 'recipient' }),
];
