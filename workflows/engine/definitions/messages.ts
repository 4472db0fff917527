import { defineSignal, defineUpdate } from '@temporalio/workflow';
import type { Command, Outcome } from '../../../domain/engine/routing/command.ts';

/** A person's action. It answers with the refusal, if there was one. */
export const actUpdate = defineUpdate<Outcome['refusal'], [Command]>('act');

/** Postgres may know more than the workflow does. */
export const wakeSignal = defineSignal('wake');
