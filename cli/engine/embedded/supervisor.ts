import { setTimeout as sleep } from 'node:timers/promises';
import type { ServiceName } from './layout.ts';
import { poll } from './poll.ts';
import type { TetheredProcess } from './tethered-process.ts';

const PORT_ATTEMPTS = 5;
/** Generous, because PostgreSQL may have a crash to recover from. */
const READY_TIMEOUT_MS = 120_000;
const MAX_RESTARTS = 5;
const RESTART_DELAY_MS = 100;
/** A service that has stayed up this long is forgiven its earlier deaths. */
const STABLE_MS = 10 * 60_000;

export interface ServiceDefinition<Ports> {
  name: ServiceName;
  choosePorts(): Promise<Ports>;
  launch(ports: Ports): Promise<TetheredProcess>;
  isReady(ports: Ports, launched: TetheredProcess): boolean | Promise<boolean>;
}

export interface Surroundings {
  env: NodeJS.ProcessEnv;
  onProgress: (message: string) => void;
}

export interface Supervised {
  lost: Promise<Error>;
  stop(): Promise<void>;
}

/** Starts a service, returns once it is ready, and keeps it running on the same ports. */
export async function supervise<Ports>(
  service: ServiceDefinition<Ports>,
  onProgress: (message: string) => void,
): Promise<Supervised & { ports: Ports }> {
  const { ports, launched } = await startOnFreePorts(service);
  let current = launched;
  let stopping = false;

  async function keepRunning(): Promise<Error | undefined> {
    for (let restarts = 0; ; restarts++) {
      const since = performance.now();
      await current.exited;
      if (stopping) return undefined;
      if (performance.now() - since > STABLE_MS) restarts = 0;
      if (restarts === MAX_RESTARTS) return current.failure(`stopped for good after ${MAX_RESTARTS} restarts`);

      onProgress(`${service.name} stopped unexpectedly; starting it again`);
      await sleep(RESTART_DELAY_MS * 2 ** restarts);
      if (stopping) return undefined;
      current = await service.launch(ports);
      if (stopping) await current.stop();
    }
  }

  const outcome = keepRunning().catch((cause) => new Error(`${service.name} could not restart: ${cause}`, { cause }));
  return {
    ports,
    lost: new Promise((resolve) => void outcome.then((error) => error && resolve(error))),
    async stop() {
      stopping = true;
      await current.stop();
      await outcome;
    },
  };
}

/** Launches it, and waits. If it does not become ready, it is stopped and `failure` says why. */
export async function launchOn<Ports>(service: ServiceDefinition<Ports>, ports: Ports) {
  const launched = await service.launch(ports);
  const state = await poll(READY_TIMEOUT_MS, async () => {
    if (!launched.isRunning()) return 'exited';
    return (await service.isReady(ports, launched)) ? 'ready' : undefined;
  });
  if (state === 'ready') return { launched, failure: null };
  await launched.stop();
  return {
    launched,
    failure: launched.failure(state === 'exited' ? 'could not start' : 'did not become ready in time'),
  };
}

export async function startOnFreePorts<Ports>(service: ServiceDefinition<Ports>) {
  for (let attempt = 1; ; attempt++) {
    const ports = await service.choosePorts();
    const { launched, failure } = await launchOn(service, ports);
    if (!failure) return { ports, launched };
    const lostPortRace = /address already in use/i.test(launched.output());
    if (!lostPortRace || attempt === PORT_ATTEMPTS) throw failure;
  }
}
