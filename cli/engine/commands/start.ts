import { readInstance } from '../../../db/engine/instance.ts';
import { invalid } from '../../../domain/engine/problem.ts';
import { SERVER_CATALOG } from '../../../server/capabilities/catalog.ts';
import { buildApp } from '../../../server/engine/app.ts';
import { WORKFLOW_CATALOG } from '../../../workflows/capabilities/catalog.ts';
import { whenOrphaned } from '../embedded/orphaned.ts';
import type { CliManifest } from '../manifest.ts';
import { print, progress } from '../output.ts';
import { type Runtime, startDispatcher, startMail, withRuntime } from '../runtime.ts';
import {
  checkInstance,
  listen,
  requireDemoToStayHere,
  type ServeOptions,
  servicesOf,
  untilSignalled,
} from '../serve.ts';
import { smtpFor } from '../settings/mail.ts';

const USUAL_PORT = 3000;

interface StartOptions extends ServeOptions {
  readonly demo?: boolean;
}

async function prepareDemo(
  { context }: Runtime,
  options: StartOptions,
  manifests: readonly CliManifest[],
): Promise<void> {
  requireDemoToStayHere(options);
  if (!(await readInstance(context.db)).isSetUp)
    await (await import('../../demo/load-demo.ts')).loadDemo(context, manifests, progress);
  if ((await readInstance(context.db)).demo) return;
  const remedy = 'Leave out --demo, or name another --data.';
  throw invalid('not_a_demo', null, `${options.data} holds a real institution.`, remedy);
}

async function runEverything(
  runtime: Runtime,
  options: StartOptions,
  manifests: readonly CliManifest[],
): Promise<void> {
  const { services, settings } = runtime;
  if (options.demo) await prepareDemo(runtime, options, manifests);
  const instance = await checkInstance(runtime, options);
  const smtp = smtpFor(settings, instance);
  if (settings.smtp && !smtp) progress('The demo sends no mail, since SMTP_URL is not on this machine.');
  progress('Starting the workflow worker and the pages…');
  const { dispatcher, failed } = await startDispatcher(runtime, smtp ? 'on' : 'off');
  const site = servicesOf(runtime, dispatcher, instance);
  const url = await listen(runtime, await buildApp(site, SERVER_CATALOG), options, USUAL_PORT);
  const siteUrl = settings.siteUrl ?? url;
  const mail = await startMail(runtime, dispatcher, smtp, siteUrl);
  await dispatcher.startUpkeep(WORKFLOW_CATALOG.schedules);
  const signalled = untilSignalled();
  await services.announce(url);

  if (services.temporalUiUrl) progress(`Temporal’s own pages are at ${services.temporalUiUrl}`);
  if (smtp) progress(`Mail goes through ${smtp.host}, with links to ${siteUrl} (COUNTERSIGN_URL changes that).`);
  if (!instance.isSetUp)
    progress(`Open the address below to set up. From another machine you will need this code: ${site.setUpCode}`);
  print(options, { url }, `Countersign is ready at ${url}`);
  await Promise.race([signalled, failed, mail.failed]);
  progress('Stopping…');
}

export function start(options: StartOptions, manifests: readonly CliManifest[]): Promise<void> {
  whenOrphaned(() => process.exit(1));
  return withRuntime({ dataDir: options.data, role: 'server', temporal: true, onProgress: progress }, (runtime) =>
    runEverything(runtime, options, manifests),
  );
}
