import { readChecklist, readClosing } from '../../../activities/engine/closing/read-closing.ts';
import { startClosing } from '../../../activities/engine/closing/run-closing.ts';
import { lookupsOf } from '../../../activities/engine/context.ts';
import type { Actor } from '../../../domain/engine/access/actor.ts';
import { nameOfTarget, progressOf } from '../../../domain/engine/closing/closing.ts';
import { invalid } from '../../../domain/engine/problem.ts';
import { type CommonOptions, print, progress } from '../output.ts';
import { actingAs, type Runtime, startDispatcher, withInstitution } from '../runtime.ts';

interface Options extends CommonOptions {
  readonly year?: string;
  readonly period?: string;
  readonly checklist?: boolean;
  readonly dryRun?: boolean;
  readonly yes?: boolean;
  readonly as?: string;
}

const checklistFor = ({ context }: Runtime, actor: Actor, { year, period }: Options) =>
  readChecklist(context, actor, { fiscalYear: year, period });

async function showChecklist(runtime: Runtime, actor: Actor, options: Options): Promise<void> {
  const checklist = await checklistFor(runtime, actor, options);
  const lines = [
    `Before closing ${nameOfTarget(await lookupsOf(runtime.context), checklist)}:`,
    ...checklist.items.map(({ claim, fault, blocks }) =>
      fault === null ? `ok    ${claim}.` : `${blocks ? 'STOP' : 'warn'}  ${claim}. Not met: ${fault}`,
    ),
  ];
  print(options, { ok: checklist.mayClose, ...checklist }, lines.join('\n'));
  if (!checklist.mayClose) process.exitCode = 1;
}

async function run(runtime: Runtime, actor: Actor, options: Options): Promise<void> {
  const { context } = runtime;
  const { fiscalYear, period } = await checklistFor(runtime, actor, options);
  const { dispatcher, failed } = await startDispatcher(runtime);
  const id = await startClosing(context, actor, { fiscalYear, period, isDryRun: options.dryRun });
  const workflow = await dispatcher.startClosing(id);
  const current = () => readClosing(context, actor, id);
  const reporter = setInterval(() => {
    current().then(
      (closing) =>
        progress(
          `${progressOf(context.catalog, closing).find(({ state }) => state === 'running')?.title ?? 'Finishing'}…`,
        ),
      () => {},
    );
  }, 2000);
  await Promise.race([workflow.result(), failed]).finally(() => clearInterval(reporter));

  const closing = await current();
  const { done: _done, ...result } = closing;
  const steps = progressOf(context.catalog, closing);
  const name = nameOfTarget(await lookupsOf(context), closing);
  const outcome = closing.isDryRun ? `That was a dry run for ${name}. Nothing was changed.` : `Closed through ${name}.`;
  const lines = steps
    .filter(({ state }) => state === 'done')
    .flatMap(({ title, results }) => [title, ...results.map((said) => `  ${said}`)]);
  const ok = closing.status === 'done';
  print(options, { ok, ...result, steps }, [...lines, ...(ok ? [outcome] : [])].join('\n'));
  if (ok) return;
  progress(`The close stopped. ${closing.problem}`);
  process.exitCode = 1;
}

export function close(options: Options): Promise<void> {
  const { checklist, dryRun, yes, year, period } = options;
  // A repeated command must never close the next period by default.
  if (!checklist && !dryRun && !(yes && year && period))
    throw invalid(
      'required',
      null,
      'A close cannot be undone, so it needs --year, --period and --yes.',
      'Try --checklist or --dry-run first.',
    );
  return withInstitution(options, { temporal: !checklist }, async (runtime) =>
    (checklist ? showChecklist : run)(runtime, await actingAs(runtime, options.as), options),
  );
}
