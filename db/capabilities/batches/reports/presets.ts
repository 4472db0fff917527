import type { Preset } from '../../../engine/reports/preset.ts';
import { presetsOf } from '../../../engine/reports/preset.ts';

const batches = presetsOf('batch-summary', { when: 'today' });
const suspended = presetsOf('suspended-lines');
const corrected = presetsOf('corrections', { when: 'today' });

export const BATCH_PRESETS: readonly Preset[] = [
  presetsOf('transaction-activity')('DAFR7101', 'The day’s transaction activity', { when: 'today' }),
  batches('DAFR1001', 'What came in, and what became of it'),
  batches('DAFR1041', 'The day’s batches'),
  batches('DAFR7131', 'Posted batches, in summary'),
  batches('DAFR8004', 'Suspense, in summary', { when: 'year-to-date' }),
  suspended('DAFR8001', 'Rejected lines'),
  suspended('DAFR8002', 'Lines in error'),
  suspended('DAFR8003', 'Lines to correct'),
  corrected('DAFR2001', 'The day’s corrections'),
  corrected('DAFR2002', 'The month’s corrections', { when: 'this-month' }),
  presetsOf('deletions')('DAFR2003', 'The day’s deletions', { when: 'today' }),
];
