import { openRun, previewDepreciation, readRun } from '../../../activities/capabilities/assets/depreciate.ts';
import type { Actor } from '../../../domain/engine/access/actor.ts';
import { formatMonth } from '../../../domain/engine/calendar.ts';
import { type Amount, formatAmount } from '../../../domain/engine/money.ts';
import { counted } from '../../../domain/engine/words.ts';
import { startDepreciation } from '../../../workflows/capabilities/assets/start.ts';
import { type CommonOptions, print, progress } from '../../engine/output.ts';
import { actingAs, type Runtime, startDispatcher, withInstitution } from '../../engine/runtime.ts';

interface Options extends CommonOptions {
  readonly month?: string;
  readonly dryRun?: boolean;
  readonly as?: string;
}

const chargeOf = (assets: number, { thisYear, earlierYears }: Record<'thisYear' | 'earlierYears', Amount>): string =>
  `${counted(assets, 'asset')}, ${formatAmount(thisYear)} for this year and ${formatAmount(earlierYears)} for earlier years`;

async function preview({ context }: Runtime, actor: Actor, options: Options): Promise<void> {
  const result = await previewDepreciation(context, actor, { month: options.month });
  const lines = [
    ...result.byClass.map((one) => `${one.class}: ${chargeOf(one.assets, one)}`),
    ...(result.locked > 0 ? [`Left out while a document routes: ${counted(result.locked, 'asset')}.`] : []),
    `Would charge through ${formatMonth(result.month)}: ${chargeOf(result.due, result)}.`,
  ];
  print(options, { ok: true, ...result }, lines.join('\n'));
}

async function run(runtime: Runtime, actor: Actor, options: Options): Promise<void> {
  const { dispatcher, failed } = await startDispatcher(runtime);
  const id = await openRun(runtime.context, actor, { month: options.month });
  const workflow = await startDepreciation(dispatcher, id);
  const current = () => readRun(runtime.context, actor, id);
  const reporter = setInterval(() => {
    current().then(
      ({ done, due }) => progress(`Charged ${done.toLocaleString('en-US')} of ${counted(due, 'asset')}`),
      () => {},
    );
  }, 2000);
  await Promise.race([workflow.result(), failed]).finally(() => clearInterval(reporter));

  const { lastTag: _lastTag, ...result } = await current();
  const ok = result.problem === null;
  print(options, { ok, ...result }, `Charged through ${formatMonth(result.month)}: ${chargeOf(result.done, result)}.`);
  if (ok) return;
  progress(`The run stopped early. ${result.problem}`);
  process.exitCode = 1;
}

export const depreciate = (options: Options): Promise<void> =>
  withInstitution(options, { temporal: !options.dryRun }, async (runtime) =>
    (options.dryRun ? preview : run)(runtime, await actingAs(runtime, options.as), options),
  );
