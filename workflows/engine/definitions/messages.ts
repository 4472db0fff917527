import { defineQuery, defineSignal, defineUpdate } from '@temporalio/workflow';
import type { Command, Outcome, RouteOutline, RoutingState } from '../../../domain/engine/routing/command.ts';

/** A person's action. It answers with the refusal, if there was one. */
export const actUpdate = defineUpdate<Outcome['refusal'], [Command]>('act');

/** Postgres may know more than the workflow does. */
export const wakeSignal = defineSignal('wake');

/** The route as the workflow holds it. `desks` are those that are asked now. */
export type HeldRoute = Pick<RoutingState, 'status' | 'version' | 'desks'> & RouteOutline;

export const routeQuery = defineQuery<HeldRoute>('route');
