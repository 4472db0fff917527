import { type Actor, scopeOf } from '../../engine/access/actor.ts';
import type { CalendarDate } from '../../engine/calendar.ts';
import { permissionToRead } from '../../engine/documents/outline.ts';
import { amount, choice, integer, optional, text } from '../../engine/fields.ts';
import type { Amount } from '../../engine/money.ts';
import type { Vocabulary } from '../../engine/vocabulary.ts';
import { typeChoicesOf } from '../../engine/vocabulary.ts';
import { AUDIT_SPAN_FIELDS } from './audit-span.ts';

export const SAMPLE_FORMAT = 'countersign-sample/1';
const MAX_SAMPLE_SIZE = 200;

export const SAMPLE_METHOD =
  'Each document of the population is ranked by the SHA-256 of the seed, a colon and its number, as UTF-8, in ascending order of the hexadecimal digest. The sample is the first of them.';

export const auditSampleFieldsOf = (vocabulary: Vocabulary) => ({
  seed: text('Seed', 100, { hint: 'Any text of your own.' }),
  size: integer('Size', 1, MAX_SAMPLE_SIZE, { hint: `Up to ${MAX_SAMPLE_SIZE}.` }),
  type: optional(choice('Type', typeChoicesOf(vocabulary))),
  minimum: optional(amount('Least amount', { hint: 'Charge or credit.' })),
  ...AUDIT_SPAN_FIELDS,
});

/** The population is what posted between two days. Nothing that has posted changes, so neither does a past one. */
export interface SampleFilters {
  readonly from: CalendarDate;
  readonly to: CalendarDate;
  readonly type: string | null;
  readonly minimum: Amount | null;
  /** Types that the reader may not see everywhere. They are left out whole, so that the population can be stated. */
  readonly withoutTypes: readonly string[];
}

export interface Drawn {
  readonly rank: number;
  readonly hash: string;
  readonly id: string;
  readonly number: string;
  readonly type: string;
  readonly title: string;
  readonly party: string | null;
  readonly total: Amount;
  readonly postedOn: CalendarDate;
}

export interface Sample {
  readonly seed: string;
  /** As asked. A smaller population is taken whole. */
  readonly size: number;
  readonly filters: SampleFilters;
  readonly method: string;
  readonly population: { readonly count: number; readonly total: Amount };
  readonly documents: readonly Drawn[];
}

export const typesHiddenFrom = (actor: Actor) =>
  actor.vocabulary.documentTypes.filter((type) => scopeOf(actor, permissionToRead(type)) !== 'everything');
