import type { Context } from '../../activities/engine/context.ts';
import { abandonImport, isRunning } from '../../activities/engine/imports/stored-imports.ts';
import { log } from '../../activities/engine/log.ts';
import { act, readRoutingState } from '../../activities/engine/routing/act.ts';
import { findImport } from '../../db/engine/imports/store.ts';
import type { ImportRunId } from '../../domain/engine/imports/import.ts';
import { forbidden } from '../../domain/engine/problem.ts';
import type { Outcome } from '../../domain/engine/routing/command.ts';
import type { Order } from './definitions/messages.ts';
import type { Orders } from './orders.ts';

// Whoever can reach Temporal can have any activity run, with any arguments. These are the activities of the engine
// that would otherwise do more than PostgreSQL says is owed.

const CLOCKS_DIFFER_BY_MS = 5 * 60_000;

/** An order that is not ours leaves no history row, since the user that it names may have done nothing. */
export async function actOnOrder(context: Context, orders: Orders, documentId: string, order: Order): Promise<Outcome> {
  const command = orders.commandIn(order, documentId);
  if (command) return act(context, command);
  log.warn({ documentId }, 'An action was refused that this installation did not send, or sent too long ago.');
  const { kind, problems } = forbidden(
    'not_authentic',
    'The action did not come from this installation, or took too long to arrive.',
    'Try again. If it goes on, have an operator compare the clocks of the servers.',
  );
  return { state: await readRoutingState(context, documentId), refusal: { kind, problems } };
}

/** Timers ring by Temporal's clock, so its time is used, but only while it is close to ours. */
export function believableTime(claimed: string): string {
  const time = Date.parse(claimed);
  return new Date(Math.abs(time - Date.now()) <= CLOCKS_DIFFER_BY_MS ? time : Date.now()).toISOString();
}

export async function abandonRunningImport(context: Context, run: ImportRunId): Promise<void> {
  const stored = await findImport(context.db, run.importId);
  if (stored && isRunning(stored)) await abandonImport(context, run);
}
