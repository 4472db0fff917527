import assert from 'node:assert';
import { addNote, attach } from '../../activities/engine/documents/annotate.ts';
import { writeDraft } from '../../activities/engine/documents/create-draft.ts';
import { applyAction } from '../../activities/engine/routing/act.ts';
import { chase } from '../../activities/engine/routing/chase.ts';
import { postDocument } from '../../activities/engine/routing/post-document.ts';
import type { Upload } from '../../activities/engine/upload.ts';
import { findDocument } from '../../db/engine/documents/store.ts';
import { readAsks } from '../../db/engine/routing/requests.ts';
import type { CalendarDate } from '../../domain/engine/calendar.ts';
import type { Document } from '../../domain/engine/documents/document.ts';
import type { Action, Intent } from '../../domain/engine/routing/command.ts';
import { askedStepsOf, routingStateOf } from '../../domain/engine/routing/requests.ts';
import type { RouteStep } from '../../domain/engine/routing/route.ts';
import type { Spending } from './budgets.ts';
import { CONTROLLER, type Demo } from './demo.ts';
import { HOURS_PER_DAY, type Hour } from './timeline.ts';

/** How a document ends up. `desk` is the start of a desk's code, such as `DEAN`. */
export type Fate =
  | { readonly is: 'draft' | 'posted' }
  // It has every approval, and waits for its day.
  | { readonly is: 'routing' }
  | { readonly is: 'waiting'; readonly desk: string }
  | { readonly is: 'rejected' | 'cancelled'; readonly desk: string; readonly reason: string };

/** Something that a named person does. `change` holds the fields that an edit alters. */
export type Turn = Partial<Intent> & { readonly by: string; readonly action: Action; readonly change?: object };

/** The life of one document, of any type. */
export interface Story {
  readonly begins: Hour;
  readonly preparer: string;
  /** A function, if it cites a document that has no number until the year is played. */
  readonly input: Record<string, unknown> | (() => Record<string, unknown>);
  /** What the budgets must have room for. */
  readonly spending: readonly Spending[];
  readonly fate: Fate;
  /** What its approvers might say. */
  readonly comments: Readonly<Record<'department' | 'processing', readonly string[]>>;
  /** What happens once it has reached the desk that it waits at. */
  readonly turns?: readonly Turn[] | undefined;
  readonly note?: string | undefined;
  /** Why the controller lets the draft go over its budget. */
  readonly override?: string | undefined;
  readonly attachment?: (() => Promise<Upload>) | undefined;
  /** Once it is submitted, for a story in which something else changes under it, or that another cites. */
  readonly meanwhile?: ((document: Document) => unknown) | undefined;
}

const LONGEST_WAIT: Hour = 1.5 * HOURS_PER_DAY;
const LONGEST_ROUTE: Hour = 5 * LONGEST_WAIT;
const UNREAD_WORKDAYS = 30;
const STAND_IN_CHANCE = 0.12;
const COMMENT_CHANCE = 0.12;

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

/** Usually whoever is expected to, and now and then someone who stands in. */
async function signerFor({ tx, random }: Demo, document: Document, step: RouteStep): Promise<string> {
  const able = (await readAsks(tx.db, document.id)).filter((ask) => ask.request === step.id);
  const expected = able.filter((ask) => ask.expected);
  assert(able.length > 0, `Nobody at ${step.desk} can decide on ${document.number}.`);
  return random.pick(expected.length === 0 || random.chance(STAND_IN_CHANCE) ? able : expected).user;
}

async function finish(demo: Demo, document: Document, fate: Fate): Promise<void> {
  const { status, desks } = await postDocument(demo.tx, document.id);
  const isAsTold = fate.is === 'waiting' ? desks[0]?.startsWith(fate.desk) : status === fate.is;
  assert(isAsTold, `"${document.title}" should be ${fate.is}, but is ${status}.`);
  // What was sent for information lately is still unread.
  if (demo.timeline.hour > demo.timeline.workdaysAgo(UNREAD_WORKDAYS)) return;
  const [informed] = (await readAsks(demo.tx.db, document.id)).filter((ask) => ask.kind === 'fyi');
  const posted = await findDocument(demo.tx.db, document.id);
  if (informed && posted) await take(demo, informed.user, posted, 'acknowledge');
}

/** Does what the document's workflow and the people on its route would do next. */
export async function moveOn(
  demo: Demo,
  document: Document,
  story: Pick<Story, 'fate' | 'comments' | 'turns'>,
): Promise<void> {
  const { fate } = story;
  const asked = askedStepsOf(document);
  const fateful = asked.find(({ desk }) => 'desk' in fate && desk.startsWith(fate.desk));
  const step = fateful ?? asked[0];
  if (!step) return finish(demo, document, fate);
  const signer = () => signerFor(demo, document, step);
  if (fateful) {
    if (fate.is === 'rejected') later(demo, async () => take(demo, await signer(), document, 'reject', fate.reason));
    if (fate.is === 'cancelled') later(demo, () => take(demo, document.preparer, document, 'cancel', fate.reason));
    if (fate.is === 'waiting') later(demo, () => playOut(demo, document, story.turns ?? []));
    return;
  }
  const comments = story.comments[step.stage === 'department' ? 'department' : 'processing'];
  const comment = demo.random.chance(COMMENT_CHANCE) ? demo.random.pick(comments) : null;
  later(demo, async () => {
    const intent = { action: 'approve', comment, request: step.id } as const;
    await moveOn(demo, await applyAction(demo.tx, await demo.actor(await signer()), document, intent), story);
  });
}

/** Takes a waiting document's turns one after another, then leaves it to its timers. */
async function playOut(demo: Demo, document: Document, [turn, ...rest]: readonly Turn[]): Promise<void> {
  if (!turn) return chaseWhenDue(demo, document.id, routingStateOf(document).chaseAt);
  const { by, change, ...intent } = turn;
  const body = change && { ...document.body, ...change };
  const next = await applyAction(demo.tx, await demo.actor(by), document, {
    comment: null,
    ...intent,
    ...(body && { body }),
  });
  later(demo, () => playOut(demo, next, rest));
}

function chaseWhenDue(demo: Demo, id: string, due: string | null): void {
  const hour = due === null ? demo.timeline.end : demo.timeline.hourAfter(due);
  if (hour >= demo.timeline.end) return;
  demo.timeline.at(hour, async () =>
    chaseWhenDue(demo, id, (await chase(demo.tx, id, demo.tx.now().toISOString())).chaseAt),
  );
}

export function scheduleStory(demo: Demo, story: Story): void {
  const { tx, timeline } = demo;
  timeline.at(story.begins, async () => {
    const preparer = await demo.actor(story.preparer);
    const draft = await writeDraft(tx, preparer, typeof story.input === 'function' ? story.input() : story.input);
    if (story.attachment) await attach(tx, preparer, draft.id, await story.attachment());
    if (story.note) await addNote(tx, preparer, draft.id, { note: story.note });
    if (story.fate.is === 'draft') return;
    const ready = story.override ? await take(demo, CONTROLLER, draft, 'override-funds', story.override) : draft;
    const submitted = await take(demo, story.preparer, ready, 'submit');
    await story.meanwhile?.(submitted);
    await moveOn(demo, submitted, story);
  });
}
