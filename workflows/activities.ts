import { heartbeat } from '@temporalio/activity';
import type { Context } from '../activities/context.ts';
import { abandonImport, runImport } from '../activities/imports/stored-imports.ts';
import { keepHouse } from '../activities/keep-house.ts';
import { act, readRoutingState } from '../activities/routing/act.ts';
import { chase } from '../activities/routing/chase.ts';
import { postDocument } from '../activities/routing/post-document.ts';
import type { ImportRunId } from '../domain/imports/import.ts';
import type { Command } from '../domain/routing/command.ts';
import type { Engine } from './engine.ts';
import { wakeStranded } from './wake-stranded.ts';

/** Lets Temporal notice within seconds that the process doing a long job has died. */
async function withHeartbeat<Result>(work: Promise<Result>): Promise<Result> {
  const timer = setInterval(heartbeat, 3000);
  return work.finally(() => clearInterval(timer));
}

/** The activities that workflows may call. Saved histories hold these names. */
export const activitiesOf = (context: Context, engine: Engine) => ({
  readRoutingState: (documentId: string) => readRoutingState(context, documentId),
  act: (command: Command) => act(context, command),
  chase: (documentId: string, asOf: string) => chase(context, documentId, asOf),
  postDocument: (documentId: string) => postDocument(context, documentId),
  runImport: (run: ImportRunId) => withHeartbeat(runImport(context, run)),
  abandonImport: (run: ImportRunId) => abandonImport(context, run),
  keepHouse: () => withHeartbeat(keepHouse(context)),
  wakeStranded: () => withHeartbeat(wakeStranded(context, engine)),
});

export type Activities = ReturnType<typeof activitiesOf>;
