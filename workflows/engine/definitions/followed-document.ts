import {
  allHandlersFinished,
  condition,
  continueAsNew,
  isCancellation,
  proxyLocalActivities,
  setCurrentDetails,
  setHandler,
  TemporalFailure,
  upsertMemo,
  workflowInfo,
} from '@temporalio/workflow';
import type { Outcome, RouteOutline, RoutingState } from '../../../domain/engine/routing/command.ts';
import type { Activities } from '../activities.ts';
import { Alarm } from './alarm.ts';
import { actUpdate, type HeldRoute, type Order, requireOrder, routeQuery, wakeSignal } from './messages.ts';
import { afterAllThatIsReady, Lock } from './ordering.ts';

// Local, because a person is waiting and each is one short transaction. Attempts are few for the same reason.
const { readRoutingState, act, chase, postDocument } = proxyLocalActivities<Activities>({
  startToCloseTimeout: '1 minute',
  retry: { initialInterval: '200 ms', maximumAttempts: 5 },
});

const NOT_READ_YET: RoutingState = { status: 'routing', version: 0, desks: [], postingOwed: false, chaseAt: null };
const NO_OUTLINE: RouteOutline = { number: '', type: '', steps: [], added: [], postsOn: null };

/**
 * A workflow's copy of its document, kept true to PostgreSQL, which is the record. Every activity decides from there
 * and returns the whole routing state, so a run can be lost, or start in the middle, and carry on from the right place.
 *
 * The walk and people's actions share a lock. The walk holds it except while it waits, so nothing changes under it.
 */
export class FollowedDocument {
  readonly #id: string;
  readonly #lock = new Lock();
  readonly #alarm = new Alarm();
  #state = NOT_READ_YET;
  /** PostgreSQL may know more than `#state`. */
  #isStale = true;
  #isDatabaseFailing = false;
  #unlock = () => {};

  private constructor(id: string) {
    this.#id = id;
  }

  /** Runs `walk` while the document is routing, and returns its status once it is not and everyone has been answered. */
  static async follow(
    id: string,
    walk: (document: FollowedDocument) => Promise<void>,
  ): Promise<RoutingState['status']> {
    const document = new FollowedDocument(id);
    setHandler(actUpdate, (order) => document.#take(order), { validator: requireOrder });
    setHandler(wakeSignal, () => document.#wake());
    setHandler(routeQuery, () => document.route, { description: 'The route, and the desks that are asked now.' });

    document.#unlock = await document.#lock.take();
    await document.#catchUp();
    await walk(document);
    // An action that is still in hand may send it on its way again.
    while (!document.#isSettled) {
      if ((await document.wait(document.#state.status)) === 'overdue') await document.remindAndEscalate();
      await walk(document);
    }

    const { status } = document.#state;
    // It is still routing only if this run's history has grown long.
    if (status === 'routing') return continueAsNew();
    document.#show(status);
    return status;
  }

  get route(): HeldRoute {
    const { status, version, desks, outline = NO_OUTLINE } = this.#state;
    return { ...outline, status, version, desks };
  }

  get isRouting(): boolean {
    return this.isReadyToPost || !this.#shouldEnd;
  }

  /** It has every approval, its day has come, and posting has not been refused since. */
  get isReadyToPost(): boolean {
    return this.#state.postingOwed;
  }

  /** Takes people's actions until there is something for the walk to look at. Temporal's UI shows `whereItIs`. */
  async wait(whereItIs: string): Promise<'moved' | 'overdue'> {
    this.#show(whereItIs);
    if (!this.#shouldEnd) this.#alarm.ringBy(this.#state.chaseAt);
    const seen = this.#state;
    await this.#whileUnlocked(() => condition(() => this.#state !== seen || this.#hasWork || this.#isSettled));
    await this.#catchUp();
    return this.#alarm.hasRung ? 'overdue' : 'moved';
  }

  remindAndEscalate(): Promise<void> {
    return this.#attempt(async () => {
      const state = await chase(this.#id, new Date().toISOString());
      this.#alarm.hasRung = false;
      return state;
    });
  }

  post(): Promise<void> {
    return this.#attempt(() => postDocument(this.#id));
  }

  get #shouldEnd(): boolean {
    return this.#state.status !== 'routing' || workflowInfo().continueAsNewSuggested;
  }

  get #hasWork(): boolean {
    return this.#isStale || this.#alarm.hasRung || this.isReadyToPost;
  }

  get #isSettled(): boolean {
    return this.#shouldEnd && !this.#hasWork && allHandlersFinished();
  }

  async #take({ action, user, text, mac }: Order): Promise<Outcome['refusal']> {
    const unlock = await this.#lock.take();
    // If the activity fails, it may still have committed.
    this.#isStale = true;
    let outcome: Outcome;
    try {
      const summary = `${action} by ${user}`;
      outcome = await act.executeWithOptions({ summary }, [this.#id, { action, user, text, mac }]);
      this.#adopt(outcome.state);
    } finally {
      unlock();
    }
    // Replay needs one order, so the walk sets its alarm before this answers.
    await afterAllThatIsReady();
    // The last approver is told whether it posted.
    await condition(() => !this.isReadyToPost || this.#isDatabaseFailing);
    return outcome.refusal;
  }

  #wake(): void {
    this.#isStale = true;
    this.#isDatabaseFailing = false;
  }

  async #catchUp(): Promise<void> {
    while (this.#isStale) await this.#attempt(() => readRoutingState(this.#id));
  }

  /** If the activity fails, this pauses for a minute or until there is news, and leaves the work still to be done. */
  async #attempt(activity: () => Promise<RoutingState>): Promise<void> {
    try {
      this.#adopt(await activity());
    } catch (error) {
      // A local activity's failure comes as it was thrown, and not inside an `ActivityFailure`.
      if (!(error instanceof TemporalFailure) || isCancellation(error)) throw error;
      this.#isDatabaseFailing = true;
      await this.#whileUnlocked(() => condition(() => !this.#isDatabaseFailing, '1 minute'));
    }
  }

  async #whileUnlocked(waiting: () => Promise<unknown>): Promise<void> {
    this.#unlock();
    await waiting();
    this.#unlock = await this.#lock.take();
  }

  #adopt(state: RoutingState): void {
    // Lists of workflows show the memo. No history of release 1 has an outline, so each still replays.
    if (state.outline && !this.#state.outline) upsertMemo({ number: state.outline.number, type: state.outline.type });
    this.#state = state;
    this.#isStale = false;
    this.#isDatabaseFailing = false;
  }

  /** These details are read by a query, so they add nothing to the history. */
  #show(whereItIs: string): void {
    const { number, type } = this.route;
    setCurrentDetails(number ? `${number} (${type}): ${whereItIs}` : whereItIs);
  }
}
