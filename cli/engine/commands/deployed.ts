import { log } from '../../../activities/engine/log.ts';
import { problem, Refusal } from '../../../domain/engine/problem.ts';
import { WORKFLOW_CATALOG } from '../../../workflows/capabilities/catalog.ts';
import { whenOrphaned } from '../embedded/orphaned.ts';
import { print } from '../output.ts';
import { connectDispatcher, type Runtime, startDispatcher, startMail, withRuntime } from '../runtime.ts';
import { checkInstance, listen, type ServeOptions, servicesOf, untilSignalled } from '../serve.ts';
import { smtpFor } from '../settings/mail.ts';

// The two halves of `start`, of which a deployment runs as many as it likes.

function requireSettings(env: NodeJS.ProcessEnv): void {
  // The key too, since one made on first use would differ from machine to machine.
  const needed = [
    'DATABASE_URL',
    'TEMPORAL_ADDRESS',
    'COUNTERSIGN_KEY',
    ...(env.SMTP_URL || env.OIDC_ISSUER ? ['COUNTERSIGN_URL'] : []),
  ];
  const problems = needed
    .filter((name) => !env[name])
    .map((name) =>
      problem('invalid_setting', name, `${name} is not set.`, 'Every web and worker process needs the same.'),
    );
  if (problems.length > 0) throw new Refusal('invalid', problems);
}

async function runPart({ data }: ServeOptions, work: (runtime: Runtime) => Promise<unknown>): Promise<void> {
  requireSettings(process.env);
  whenOrphaned(() => process.exit(1));
  log.level = 'info';
  await withRuntime({ dataDir: data, role: 'part', temporal: true, onProgress() {} }, async (runtime) => {
    await work(runtime);
    log.info('Stopping.');
  });
}

export const web = (options: ServeOptions): Promise<void> =>
  runPart(options, async (runtime) => {
    const instance = await checkInstance(runtime, options);
    const dispatcher = await connectDispatcher(runtime, smtpFor(runtime.settings, instance) ? 'on' : 'off', {
      mayBeDown: true,
    });
    const site = servicesOf(runtime, dispatcher, instance);
    const [{ buildApp }, { SERVER_CATALOG }] = await Promise.all([
      import('../../../server/engine/app.ts'),
      import('../../../server/capabilities/catalog.ts'),
    ]);
    const url = await listen(runtime, await buildApp(site, SERVER_CATALOG), options);
    const signalled = untilSignalled();
    const setUpCode = instance.isSetUp ? undefined : site.setUpCode;
    const toSetUp = setUpCode ? `\nTo set it up you will need this code: ${setUpCode}` : '';
    print(options, { url, setUpCode }, `Countersign is ready at ${url}${toSetUp}`);
    await signalled;
  });

export const worker = (options: ServeOptions): Promise<void> =>
  runPart(options, async (runtime) => {
    const instance = await checkInstance(runtime, options);
    const smtp = smtpFor(runtime.settings, instance);
    const { dispatcher, failed } = await startDispatcher(runtime, smtp ? 'on' : 'off');
    const mail = await startMail(runtime, dispatcher, smtp, runtime.settings.siteUrl ?? '');
    await dispatcher.startUpkeep(WORKFLOW_CATALOG.schedules);
    const { buildProbes } = await import('../../../server/engine/probes.ts');
    const url = await listen(runtime, buildProbes(servicesOf(runtime, dispatcher, instance)), options);
    const signalled = untilSignalled();
    print(options, { url }, `The worker is ready, and answers probes at ${url}`);
    await Promise.race([signalled, failed, mail.failed]);
  });
