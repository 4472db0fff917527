import assert from 'node:assert';
import { addNote, attach } from '../../activities/documents/annotate.ts';
import { writeDraft } from '../../activities/documents/create-draft.ts';
import { applyAction } from '../../activities/routing/act.ts';
import { postDocument } from '../../activities/routing/post-document.ts';
import type { Upload } from '../../activities/upload.ts';
import type { CalendarDate } from '../../domain/calendar.ts';
import type { Document } from '../../domain/documents/document.ts';
import { askedStepOf } from '../../domain/routing/authority.ts';
import type { Action } from '../../domain/routing/command.ts';
import type { Spending } from './budgets.ts';
import type { Demo } from './demo.ts';
import { signersAt } from './routing.ts';
import { HOURS_PER_DAY, type Hour } from './timeline.ts';

/** How a document ends up. `desk` is the start of a desk's code, such as `DEAN`. */
export type Fate =
  | { readonly is: 'draft' | 'posted' }
  | { readonly is: 'waiting'; readonly desk: string }
  | { readonly is: 'rejected' | 'cancelled'; readonly desk: string; readonly reason: string };

/** The life of one document, of any type. */
export interface Story {
  readonly begins: Hour;
  readonly preparer: string;
  readonly input: Record<string, unknown>;
  /** What the budgets must have room for. */
  readonly spending: readonly Spending[];
  readonly fate: Fate;
  readonly note?: string | undefined;
  readonly attachment?: (() => Promise<Upload>) | undefined;
  /** Once it is submitted, for a story in which something else changes under it. */
  readonly meanwhile?: (() => Promise<void>) | undefined;
}

const LONGEST_WAIT: Hour = 1.5 * HOURS_PER_DAY;
const LONGEST_ROUTE: Hour = 5 * LONGEST_WAIT;
const STAND_IN_CHANCE = 0.12;
const COMMENT_CHANCE = 0.12;

const APPROVAL_COMMENTS = {
  department: ['Expected, and in our plan for the year.', 'Confirmed with the person who ordered it.', 'Fine to pay.'],
  processing: ['Agrees with the invoice.', 'Remittance address checked.', 'Coding checked. No sales tax charged.'],
};

/** The last day on which a story might charge its accounts. What is open now could post today. */
export function lastDayOf({ timeline }: Demo, begins: Hour, fate: Fate): CalendarDate {
  const ends = begins + LONGEST_ROUTE;
  return fate.is === 'waiting' || ends >= timeline.end ? timeline.today : timeline.dateAt(ends);
}

/** Recent documents move faster, so that each meets its fate before the present. */
function later({ timeline, random }: Demo, work: () => Promise<unknown>): void {
  const longest = Math.min(LONGEST_WAIT, (timeline.end - timeline.hour) / 4);
  timeline.at(timeline.hour + random.between(0.05, 1) * longest, work);
}

async function take(demo: Demo, user: string, document: Document, action: Action, comment: string | null = null) {
  return applyAction(demo.tx, await demo.actor(user), document, { action, comment });
}

function signerFor({ random }: Demo, document: Document, desk: string): string {
  const able = signersAt(desk).filter((user) => !document.barred.includes(user));
  const signer = able.at(random.chance(STAND_IN_CHANCE) ? -1 : 0);
  assert(signer, `Nobody at ${desk} can decide on ${document.number}.`);
  return signer;
}

/** Does what the document's workflow and the people on its route would do next. */
async function moveOn(demo: Demo, document: Document, fate: Fate): Promise<void> {
  const step = askedStepOf(document);
  if (!step) {
    const { status, desk } = await postDocument(demo.tx, document.id);
    const isAsTold = fate.is === 'waiting' ? desk?.startsWith(fate.desk) : status === fate.is;
    assert(isAsTold, `"${document.title}" should be ${fate.is}, but is ${status}.`);
    return;
  }
  const signer = signerFor(demo, document, step.desk);
  if ('desk' in fate && step.desk.startsWith(fate.desk)) {
    if (fate.is === 'rejected') later(demo, () => take(demo, signer, document, 'reject', fate.reason));
    if (fate.is === 'cancelled') later(demo, () => take(demo, document.preparer, document, 'cancel', fate.reason));
    return;
  }
  const comments = APPROVAL_COMMENTS[step.stage === 'department' ? 'department' : 'processing'];
  const comment = demo.random.chance(COMMENT_CHANCE) ? demo.random.pick(comments) : null;
  later(demo, async () => moveOn(demo, await take(demo, signer, document, 'approve', comment), fate));
}

export function scheduleStory(demo: Demo, story: Story): void {
  const { tx, timeline } = demo;
  timeline.at(story.begins, async () => {
    const preparer = await demo.actor(story.preparer);
    const draft = await writeDraft(tx, preparer, story.input);
    if (story.attachment) await attach(tx, preparer, draft.id, await story.attachment());
    if (story.note) await addNote(tx, preparer, draft.id, { note: story.note });
    if (story.fate.is === 'draft') return;
    const submitted = await take(demo, story.preparer, draft, 'submit');
    await story.meanwhile?.();
    await moveOn(demo, submitted, story.fate);
  });
}
