import type { Citation } from '../../../../activities/capabilities/assets/read-assets.ts';
import { type Context, lookupsOf } from '../../../../activities/engine/context.ts';
import { ASSET_FIELDS, type Reading } from '../../../../domain/capabilities/assets/asset.ts';
import { formatDate } from '../../../../domain/engine/calendar.ts';
import type { Figure } from '../../../../domain/engine/documents/document-type.ts';
import { referencesIn } from '../../../../domain/engine/fields.ts';
import { changesIn } from '../../../../domain/engine/history/changes.ts';
import { referencesOfStories, storyOf, type Told } from '../../../../domain/engine/history/story.ts';
import type { Changes } from '../../../../domain/engine/tables/row-rules.ts';
import type { Vocabulary } from '../../../../domain/engine/vocabulary.ts';
import { documentTypeNamed } from '../../../../domain/engine/vocabulary.ts';
import { uncapitalize } from '../../../../domain/engine/words.ts';
import { marked } from '../../../engine/pages/kit/history-view.ts';
import type { Link } from '../../../engine/pages/kit/link.ts';

/** What an asset's history rows may hold, by their action. */
interface AssetDetail extends Partial<Reading> {
  readonly document?: Citation;
  readonly note?: string;
  readonly figures?: readonly Figure[];
  readonly changes?: Changes;
}

export const detailOf = ({ detail }: Told): AssetDetail => detail as AssetDetail;

export const documentLinkOf = (vocabulary: Vocabulary, { id, number, type }: Citation): Link => ({
  label: `${uncapitalize(documentTypeNamed(vocabulary, type).title)} ${number}`,
  href: `/documents/${id}`,
});

/** Where there is a document, its link ends the sentence. */
const WORDS: Readonly<Record<string, (detail: AssetDetail) => string>> = {
  add: () => 'added it as a preliminary asset',
  import: () => 'brought it in from other books',
  pay: () => 'paid for it with',
  post: () => 'changed the register with',
  read: ({ units = 0, date = '' }) => `read the meter: ${units.toLocaleString('en-US')} on ${formatDate(date)}`,
};

const sideOf = (event: Told, side: 'from' | 'to') =>
  Object.fromEntries(Object.entries(detailOf(event).changes ?? {}).map(([name, change]) => [name, change[side]]));

/** The latest first. */
export async function historyViewOf(context: Context, events: readonly Told[]) {
  const named = events.flatMap((event) => [
    ...referencesIn(ASSET_FIELDS, sideOf(event, 'from')),
    ...referencesIn(ASSET_FIELDS, sideOf(event, 'to')),
  ]);
  const lookups = await lookupsOf(context, [...named, ...referencesOfStories(events)]);
  return events.toReversed().map((event) => {
    const detail = detailOf(event);
    const story = storyOf(event, lookups);
    return {
      ...marked(story),
      what: WORDS[event.action]?.(detail) ?? story.what,
      comment: detail.note ?? story.comment,
      link: detail.document && documentLinkOf(lookups.vocabulary, detail.document),
      figures: detail.figures ?? [],
      changes: changesIn(ASSET_FIELDS, sideOf(event, 'from'), sideOf(event, 'to'), lookups),
    };
  });
}
