import { defineQuery, defineSignal, defineUpdate } from '@temporalio/workflow';
import type { Outcome, RouteOutline, RoutingState } from '../../../domain/engine/routing/command.ts';

/** A person's command, with the proof that this installation sent it. The workflow passes it on unread. */
export interface Order {
  /** These two only label it in Temporal's UI. */
  readonly action: string;
  readonly user: string;
  readonly text: string;
  readonly mac: string;
}

const MAX_LABEL_LENGTH = 100;

/** What this refuses never enters the history. It is not run on replay, so the bare commands of release 1 pass. */
export function requireOrder(order: Order): void {
  const labels = [order.action, order.user];
  const isText = [...labels, order.text, order.mac].every((part) => typeof part === 'string');
  if (!isText || labels.some(({ length }) => length > MAX_LABEL_LENGTH)) throw new TypeError('That is not an order.');
}

/** A person's action. It answers with the refusal, if there was one. */
export const actUpdate = defineUpdate<Outcome['refusal'], [Order]>('act');

/** Postgres may know more than the workflow does. */
export const wakeSignal = defineSignal('wake');

/** The route as the workflow holds it. `desks` are those that are asked now. */
export type HeldRoute = Pick<RoutingState, 'status' | 'version' | 'desks'> & RouteOutline;

export const routeQuery = defineQuery<HeldRoute>('route');
