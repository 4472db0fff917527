import { type Context, lookupsOf } from '../../../../activities/engine/context.ts';
import { BATCH_FIELDS, BATCH_LINE_FIELDS } from '../../../../domain/capabilities/batches/batch.ts';
import type { Corrected } from '../../../../domain/capabilities/batches/corrections.ts';
import type { Fields } from '../../../../domain/engine/fields.ts';
import { type Change, changesIn } from '../../../../domain/engine/history/changes.ts';
import { referencesOfStories, storyOf, type Told } from '../../../../domain/engine/history/story.ts';
import type { Lookups } from '../../../../domain/engine/tables/lookups.ts';
import type { Changes } from '../../../../domain/engine/tables/row-rules.ts';
import { counted, listed, uncapitalize } from '../../../../domain/engine/words.ts';
import { marked } from '../../../engine/pages/kit/history-view.ts';

/** The API has every one. */
const MOST_CHANGES = 12;
const MOST_EVENTS = 60;

const MARKED_LIKE: Readonly<Record<string, string>> = {
  check: 'clear',
  send: 'submit',
  'come-back': 'return',
  'set-aside': 'hold',
  stop: 'refused',
};

function inWords(fields: Fields, changes: Changes, lookups: Lookups, prefix?: string): Change[] {
  const side = (which: 'from' | 'to') =>
    Object.fromEntries(Object.entries(changes).map(([name, one]) => [name, one[which]]));
  return changesIn(fields, side('from'), side('to'), lookups, prefix);
}

function correctionOf({ changes, changed, removed, replaced, added }: Corrected, lookups: Lookups) {
  const deeds = [
    Object.keys(changes).length > 0 && 'corrected the header',
    changed.length > 0 && `corrected ${counted(changed.length, 'line')}`,
    replaced && `replaced a code in ${counted(replaced.count, 'line')}`,
    removed.length > 0 && `removed ${counted(removed.length, 'line')}`,
    added > 0 && `added ${counted(added, 'line')}`,
  ].filter((deed) => typeof deed === 'string');
  const all = [
    ...inWords(BATCH_FIELDS, changes, lookups),
    ...(replaced ? inWords(BATCH_LINE_FIELDS, { [replaced.field]: replaced }, lookups) : []),
    ...changed.flatMap((line) => inWords(BATCH_LINE_FIELDS, line.changes, lookups, `Line ${line.number}`)),
    ...removed.map((line) => ({
      label: `Line ${line.number}`,
      from: inWords(BATCH_LINE_FIELDS, line.changes, lookups)
        .map(({ label, from }) => `${uncapitalize(label)} ${from}`)
        .join(', '),
      to: 'removed',
    })),
  ];
  return { what: listed(deeds) || 'saved it unchanged', changes: all.slice(0, MOST_CHANGES) };
}

/** The latest events of a batch as sentences, with what each correction changed. */
export async function historyOf(context: Context, all: readonly Told[]) {
  const events = all.slice(-MOST_EVENTS);
  const lookups = await lookupsOf(context, referencesOfStories(events));
  return events.map((event) => {
    const { action, detail } = event;
    const story = { ...storyOf(event, lookups), action: MARKED_LIKE[action] ?? action };
    return marked({ ...story, ...(action === 'correct' && correctionOf(detail as unknown as Corrected, lookups)) });
  });
}
